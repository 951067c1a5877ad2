//! What can be done to the automaton that is being edited, and to the network.

use yew::prelude::*;

use crate::document::edit::Edit;
use crate::document::network::{alphabet, shared_events};
use crate::editor::Command;
use crate::runtime::browser;
use crate::state::action::CanvasAction;
use crate::views::kit::{self, Field, button, menu_item, toggle, use_dispatch, use_document};
use crate::views::plant_only::PlantOnly;

#[component]
pub fn AutomatonOptions() -> Html {
    let (dispatch, document, is_duplicating) = (use_dispatch(), use_document(), use_state(|| false));
    if *is_duplicating {
        return html! { <Duplication /> };
    }
    let (automaton, index, is_network) = (document.automaton(), document.tab, document.model.automata.len() > 1);
    let item = |(title, detail): (&'static str, &'static str), edit: Edit| menu_item(title, detail, dispatch.to(edit));
    let press = |command| dispatch.to(CanvasAction::Press(command));
    let duplicate = Callback::from(move |_| is_duplicating.set(true));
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
            { menu_item("Duplicate it", "Choose the events that stay shared", duplicate) }
            if is_network || automaton.excluded || automaton.pattern {
                { item(inclusion, Edit::ToggleExcluded(index)) }
                { item(kind, Edit::TogglePattern(index)) }
            }
            if is_network { { item(("Delete it", "Undo brings it back"), Edit::DeleteAutomaton(index)) } }
            <hr />
            { item(("Add an automaton", "Shared events move them together"), Edit::AddAutomaton) }
            { item(("Add a fault pattern", "The fault as a sequence of events"), Edit::AddPattern(index)) }
            { menu_item("Add from files", "More automata, or a failure map", (|_| browser::click("join")).into()) }
            <hr />
            <PlantOnly />
            if is_network {
                <p class="inline">
                    { button("outlined", "Fold all", press(Command::FoldAll(true))) }
                    { button("outlined", "Unfold all", press(Command::FoldAll(false))) }
                </p>
            }
            <label>
                { "Note" }
                <Field label="Note on the model" value={document.model.description.clone()}
                    oncommit={dispatch.on(Edit::Description)} />
            </label>
        </>
    }
}

/// At first, what other automata have stays shared.
#[component]
fn Duplication() -> Html {
    let (dispatch, document) = (use_dispatch(), use_document());
    let shared = use_state(|| shared_events(&document.model, document.tab));
    let choice = |id: forewarn_core::EventId| {
        let (mut flipped, setter) = ((*shared).clone(), shared.setter());
        let is_shared = !flipped.insert(id);
        if is_shared {
            flipped.remove(&id);
        }
        let name = &document.model.events[id.index()].name;
        toggle(kit::name(name), is_shared, Callback::from(move |_| setter.set(flipped.clone())))
    };
    html! {
        <>
            <p><b>{ "Which events stay shared?" }</b></p>
            <p class="quiet">
                { "A shared event moves both automata at once. The copy gets its own of each of the others." }
            </p>
            <p class="inline wrap" role="group" aria-label="Shared events">
                { for alphabet(document.automaton()).into_iter().map(choice) }
            </p>
            <p>{ button("primary", "Make the copy", dispatch.to(Edit::Duplicate(document.tab, (*shared).clone()))) }</p>
        </>
    }
}
