//! The events that can be observed next. Two rows of them show, and a button says how many more there are.

use forewarn_core::{Time, TimeInterval};
use forewarn_worker::Trace;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use crate::state::action::{Spot, StepperAction};
use crate::views::kit::{self, Dispatch, count, use_answers, use_dispatch, use_document};

const MOST_OPTIONS: usize = 200;
/// More get smaller buttons.
const FEW_OPTIONS: usize = 8;

#[component]
pub fn Next() -> Html {
    let (dispatch, answers, list) = (use_dispatch(), use_answers(), use_node_ref());
    let (is_unfolded, out_of_sight) = (use_state_eq(|| false), use_out_of_sight(&list));
    let has_fault = use_document().model.has_fault();
    let toggle = {
        let is_unfolded = is_unfolded.clone();
        move |_| is_unfolded.set(!*is_unfolded)
    };
    let trace = answers.trace().ok();
    let unlisted = trace.map_or(0, |trace| trace.options.len().saturating_sub(MOST_OPTIONS));
    let many = trace.is_some_and(|trace| trace.options.len() > FEW_OPTIONS).then_some("dense");
    html! {
        <div class="line">
            <h2>{ "Next" }</h2>
            <div class={classes!("options", many, is_unfolded.then_some("unfolded"))} ref={list}>
                { trace.map(|trace| options(trace, has_fault, &dispatch)) }
                if unlisted > 0 { <span class="quiet">{ format!("and {} more, to be typed", count(unlisted)) }</span> }
            </div>
            if out_of_sight > 0 {
                <button type="button" class="link unfold" aria-expanded={is_unfolded.to_string()} onclick={toggle}>
                    if *is_unfolded { { "Fewer" } } else { { format!("{} more", count(out_of_sight + unlisted)) } }
                </button>
            }
        </div>
    }
}

/// How many of the list's buttons lie past its second row, after each drawing and each change of its size.
#[hook]
fn use_out_of_sight(list: &NodeRef) -> usize {
    let out_of_sight = use_state_eq(|| 0);
    let (node, setter) = (list.clone(), out_of_sight.setter());
    use_effect(move || {
        let watch = node.cast::<Element>().and_then(|list| {
            let measured = list.clone();
            // An observer reports once as it starts, after the layout, so measuring forces none.
            let listener = Closure::<dyn Fn()>::new(move || setter.set(past_second_row(&measured)));
            let observer = ResizeObserver::new(listener.as_ref().unchecked_ref()).ok()?;
            observer.observe(&list);
            Some((observer, listener))
        });
        move || {
            if let Some((observer, _listener)) = watch {
                observer.disconnect();
            }
        }
    });
    *out_of_sight
}

fn past_second_row(list: &Element) -> usize {
    let children = std::iter::successors(list.first_element_child(), Element::next_element_sibling);
    let areas: Vec<_> =
        children.filter(|child| child.tag_name() == "BUTTON").map(|child| child.get_bounding_client_rect()).collect();
    areas.chunk_by(|a, b| b.top() < a.bottom()).skip(2).map(<[_]>::len).sum()
}

fn options(trace: &Trace, has_fault: bool, dispatch: &Dispatch) -> Html {
    if trace.options.is_empty() {
        return html! { <span class="quiet">{ "Nothing more can be observed." }</span> };
    }
    let option = |(event, next): &(String, TimeInterval)| {
        let (onmouseenter, onmouseleave) = dispatch.pointing(Spot::Event(event.clone()));
        html! {
            <button type="button" class="observe" aria-label={format!("Observe {event}")}
                title={has_fault.then(|| trace.measure.prediction(*next))}
                onclick={dispatch.to(StepperAction::Observe(event.clone()))} {onmouseenter} {onmouseleave}>
                <b class={kit::dotted(event)}>{ kit::name(event) }</b>
                if has_fault { <small>{ "→ " }{ briefly(*next) }</small> }
            </button>
        }
    };
    trace.options.iter().take(MOST_OPTIONS).map(option).collect()
}

/// When the fault comes, in two or three words.
pub fn briefly(interval: TimeInterval) -> String {
    match (interval.min, interval.max) {
        (Time::Infinite, _) => "never".to_owned(),
        (_, Time::Finite(0)) => "now".to_owned(),
        (min, max) if min == max => format!("in {min}"),
        (min, max) => format!("in {min} to {max}"),
    }
}
