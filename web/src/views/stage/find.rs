//! The search for any automaton, state or event.

use forewarn_core::Model;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::document::search::{Found, search};
use crate::editor::Editor;
use crate::shared::Shared;
use crate::state::action::CanvasAction;
use crate::views::kit::{menu_item, typed, use_dispatch, use_part};

const MOST_LISTED: usize = 30;

#[component]
pub fn Find() -> Html {
    let (dispatch, editor, input) = (use_dispatch(), use_part::<Shared<Editor>>(), use_node_ref());
    let (model, text) = (editor.document.model(), &editor.search);
    use_effect_with(input.clone(), |input| {
        if let Some(input) = input.cast::<HtmlElement>() {
            _ = input.focus();
        }
    });
    let (found, sender) = (search(model, text, MOST_LISTED), dispatch.clone());
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            event.prevent_default();
            sender.send(CanvasAction::ShowBestFound);
        }
    };
    let item = |found: &Found| {
        let (name, kind) = described(found, model);
        menu_item(name.to_owned(), kind, dispatch.to(CanvasAction::ShowFound(found.clone())))
    };
    html! {
        <>
            <input ref={input} type="search" class="find" aria-label="Find a state, event or automaton"
                placeholder="State, event or automaton" value={text.clone()} {onkeydown}
                oninput={dispatch.on(|event: InputEvent| CanvasAction::TypeSearch(typed(&event)))} />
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
