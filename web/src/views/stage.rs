//! What stands above the canvas: the automata's tabs, the description, and questions to the user.

use forewarn_core::Automaton;
use yew::prelude::*;

use super::kit::{self, Dropdown, Field, button, count, icons, menu_item};
use super::kit::{use_answers, use_dispatch, use_document, use_part};
use crate::document::edit::Edit;
use crate::drawing::placement;
use crate::editor::{Command, Editor};
use crate::runtime::browser;
use crate::shared::Shared;
use crate::state::action::{CanvasAction, Menu};
use crate::state::documents::Documents;
use crate::storage::library::Unsaved;

#[component]
pub fn Stage() -> Html {
    let document = use_document();
    let description = &document.model.description;
    let options = html! { <>{ icons::DOTS.html() }<span class="spoken">{ "Automaton options" }</span></> };
    html! {
        <div class="above">
            <UnsavedBanner />
            <div class="automata">
                <Tabs />
                <Dropdown menu={Menu::Automaton} label={options}><AutomatonOptions /></Dropdown>
                if !description.is_empty() { <p class="description">{ description }</p> }
            </div>
            if placement::is_huge(document.automaton()) { <Neighbourhood /> }
        </div>
    }
}

#[component]
fn UnsavedBanner() -> Html {
    let (dispatch, document, documents) = (use_dispatch(), use_document(), use_part::<Shared<Documents>>());
    let cause = match documents.unsaved() {
        Some(Unsaved::Off) => "This browser's storage is off",
        Some(Unsaved::Full) => "This browser's storage is full",
        Some(Unsaved::TooLarge) if document.can_undo => "The model is too large for this browser's storage",
        _ => return Html::default(),
    };
    html! {
        <p class="banner" role="alert">
            <span>{ cause }{ ", so your work is not saved." }</span>
            { button("outlined", "Download it", dispatch.to(Command::Save)) }
        </p>
    }
}

#[component]
fn Tabs() -> Html {
    let (dispatch, document, answers) = (use_dispatch(), use_document(), use_answers());
    let trace = answers.trace().ok().filter(|_| document.model.automata.len() > 1);
    let tab = |(index, automaton): (usize, &Automaton)| {
        let believed = trace.and_then(|trace| trace.believed.get(index)).map_or(&[][..], |states| &states[..]);
        let names: Vec<&str> = believed.iter().take(2).map(|state| state.name.as_str()).collect();
        let more = if believed.len() > names.len() { ", …" } else { "" };
        html! {
            <button type="button" class={classes!("tab", automaton.excluded.then_some("excluded"))}
                aria-pressed={(index == document.tab).to_string()}
                onclick={dispatch.to(CanvasAction::ShowAutomaton(index))}>
                <span>{ &automaton.name }</span>
                if automaton.excluded {
                    <small>{ "left out" }</small>
                } else if automaton.pattern {
                    <small>{ "pattern" }</small>
                }
                if !names.is_empty() { <small class="belief">{ kit::name(&names.join(", ")) }{ more }</small> }
            </button>
        }
    };
    html! {
        <div class="strip" role="group" aria-label="Automata">
            { for document.model.automata.iter().enumerate().map(tab) }
        </div>
    }
}

#[component]
fn AutomatonOptions() -> Html {
    let (dispatch, document) = (use_dispatch(), use_document());
    let (automaton, index, is_network) = (document.automaton(), document.tab, document.model.automata.len() > 1);
    let item = |(title, detail): (&'static str, &'static str), edit: Edit| menu_item(title, detail, dispatch.to(edit));
    let inclusion = if automaton.excluded {
        ("Bring it back", "Analyse it again")
    } else {
        ("Leave it out", "Analyse the network without it")
    };
    let kind = if automaton.pattern {
        ("Make it part of the plant", "It can block and cause events")
    } else {
        ("Make it a pattern", "It only watches")
    };
    html! {
        <>
            <label>
                { "Name" }
                <Field label="Name of the automaton" value={automaton.name.clone()}
                    oncommit={dispatch.on(move |name| Edit::RenameAutomaton(index, name))} />
            </label>
            if is_network || automaton.excluded || automaton.pattern {
                { item(inclusion, Edit::ToggleExcluded(index)) }
                { item(kind, Edit::TogglePattern(index)) }
            }
            if is_network { { item(("Delete it", "Undo brings it back"), Edit::DeleteAutomaton(index)) } }
            <hr />
            { item(("Add an automaton", "Shared events move them together"), Edit::AddAutomaton { pattern: false }) }
            { item(("Add a fault pattern", "The fault as a sequence of events"), Edit::AddAutomaton { pattern: true }) }
            { menu_item("Add from files", "More automata, or a failure map", (|_| browser::click("join")).into()) }
            <hr />
            <label>
                { "Note" }
                <Field label="Note on the model" value={document.model.description.clone()}
                    oncommit={dispatch.on(Edit::Description)} />
            </label>
        </>
    }
}

#[component]
fn Neighbourhood() -> Html {
    let (dispatch, editor) = (use_dispatch(), use_part::<Shared<Editor>>());
    let (shown, total) = (editor.scene.nodes.len(), count(editor.document.automaton().states.len()));
    html! {
        <div class="neighbourhood">
            <span>{ format!("Showing {shown} of {total} states, round the belief or the selection.") }</span>
            <label>
                { "Go to" }<Field label="Go to state" value="" oncommit={dispatch.on(CanvasAction::FindState)} />
            </label>
        </div>
    }
}
