//! The search for any automaton, state or event.

use forewarn_core::Model;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::document::search::{Found, search};
use crate::state::action::CanvasAction;
use crate::views::kit::{menu_item, typed, use_dispatch, use_document};

const MOST_LISTED: usize = 30;

#[component]
pub fn Find() -> Html {
    let (dispatch, model, text, input) = (use_dispatch(), use_document().model, use_state(String::new), use_node_ref());
    use_effect_with(input.clone(), |input| {
        if let Some(input) = input.cast::<HtmlElement>() {
            _ = input.focus();
        }
    });
    let found = if text.trim().is_empty() { Vec::new() } else { search(&model, &text, MOST_LISTED) };
    let (best, sender, setter) = (found.first().cloned(), dispatch.clone(), text.setter());
    let onkeydown = move |event: KeyboardEvent| {
        if let Some(best) = best.clone().filter(|_| event.key() == "Enter") {
            event.prevent_default();
            sender.send(CanvasAction::ShowFound(best));
        }
    };
    let item = |found: &Found| {
        let (name, kind) = described(found, &model);
        menu_item(name.to_owned(), kind, dispatch.to(CanvasAction::ShowFound(found.clone())))
    };
    html! {
        <>
            <input ref={input} type="search" class="find" aria-label="Find a state, event or automaton"
                placeholder="State, event or automaton" value={(*text).clone()} {onkeydown}
                oninput={move |event: InputEvent| setter.set(typed(&event))} />
            { for found.iter().map(item) }
            if found.is_empty() && !text.trim().is_empty() { <p class="quiet">{ "Nothing has that in its name." }</p> }
        </>
    }
}

fn described<'a>(found: &'a Found, model: &'a Model) -> (&'a str, String) {
    match *found {
        Found::Automaton(index) => (&model.automata[index].name, "Automaton".to_owned()),
        Found::Event(ref name) => (name, "Event".to_owned()),
        Found::State(index, state) => {
            let automaton = &model.automata[index];
            (&automaton.states[state.index()].name, format!("State of {}", automaton.name))
        }
    }
}
