//! The list of a model's automata, each with where the observer believes it to be.

use yew::prelude::*;

use crate::state::action::{CanvasAction, Spot};
use crate::state::highlight::Highlight;
use crate::views::kit::{self, use_answers, use_dispatch, use_document, use_part};

#[component]
pub fn Outline() -> Html {
    let (document, answers, highlight) = (use_document(), use_answers(), use_part::<Highlight>());
    let model = &document.model;
    let trace = answers.trace().ok().filter(|_| model.automata.len() > 1);
    let is_pointed = |name: &String| highlight.spot == Spot::Event(name.clone()) || highlight.has_event(name);
    let lit: Vec<bool> = model.events.iter().map(|event| is_pointed(&event.name)).collect();
    let lights = model.automata.len() > 1 && lit.contains(&true);
    let entry = |(index, automaton): (usize, &forewarn_core::Automaton)| {
        let believed = trace.and_then(|trace| trace.believed.get(index)).map_or(&[][..], |states| &states[..]);
        let names: Vec<&str> = believed.iter().take(2).map(|state| state.name.as_str()).collect();
        let belief = names.join(", ") + if believed.len() > names.len() { ", …" } else { "" };
        let mut events = automaton.transitions.iter().map(|t| &t.event).chain(&automaton.alphabet);
        html! {
            <Entry key={index} {index} name={automaton.name.clone()} {belief} is_edited={index == document.tab}
                is_excluded={automaton.excluded} is_pattern={automaton.pattern}
                is_lit={lights && events.any(|event| lit[event.index()])} />
        }
    };
    html! {
        <div class="strip" role="group" aria-label="Automata">{ for model.automata.iter().enumerate().map(entry) }</div>
    }
}

#[derive(PartialEq, Properties)]
struct EntryProps {
    index: usize,
    name: String,
    belief: String,
    is_edited: bool,
    is_excluded: bool,
    is_pattern: bool,
    is_lit: bool,
}

#[component]
fn Entry(props: &EntryProps) -> Html {
    let (dispatch, node) = (use_dispatch(), use_node_ref());
    use_effect_with((node.clone(), props.is_edited), |(node, is_edited)| {
        if let Some(entry) = node.cast::<web_sys::HtmlElement>().filter(|_| *is_edited) {
            bring_into_list_view(&entry);
        }
    });
    let class = classes!("tab", props.is_excluded.then_some("excluded"), props.is_lit.then_some("lit"));
    html! {
        <button ref={node} type="button" {class} aria-pressed={props.is_edited.to_string()} title={props.name.clone()}
            onclick={dispatch.to(CanvasAction::ShowAutomaton(props.index))}>
            <span class={kit::dotted(&props.name)}>{ &props.name }</span>
            if props.is_excluded {
                <small>{ "left out" }</small>
            } else if props.is_pattern && props.name != "pattern" {
                <small>{ "pattern" }</small>
            }
            if !props.belief.is_empty() { <small class="belief">{ kit::name(&props.belief) }</small> }
        </button>
    }
}

/// Scrolls the list alone, where `scrollIntoView` would move the page too.
fn bring_into_list_view(entry: &web_sys::HtmlElement) {
    let Some(list) = entry.parent_element() else { return };
    let (inner, outer) = (entry.get_bounding_client_rect(), list.get_bounding_client_rect());
    let excess = |before: f64, after: f64| before.min(0.0) + after.max(0.0);
    list.scroll_by_with_x_and_y(
        excess(inner.left() - outer.left(), inner.right() - outer.right()),
        excess(inner.top() - outer.top(), inner.bottom() - outer.bottom()),
    );
}
