//! What stands above the canvas: the automata's tabs, the description, and questions to the user.

use forewarn_core::Automaton;
use yew::prelude::*;

use super::widgets::{self, Field, button, count, menu, menu_item};
use super::{fault_picker, icons};
use crate::browser;
use crate::document::edits;
use crate::editor::Command;
use crate::keeping::library::Unsaved;
use crate::page::{Menu, Page};

pub fn view(page: &Page) -> Html {
    let description = &page.model().description;
    html! {
        <div class="above">
            { unsaved(page) }
            <div class="automata">
                <div class="strip" role="group" aria-label="Automata">
                    { for page.model().automata.iter().enumerate().map(|(index, automaton)| tab(page, index, automaton)) }
                </div>
                { menu(page, Menu::Automaton, html! { <>{ icons::DOTS.html() }<span class="spoken">{ "Automaton options" }</span></> }, || options(page)) }
                if !description.is_empty() { <p class="description">{ description }</p> }
            </div>
            { fault_picker::view(page) }
            if page.editor.is_huge() { { neighbourhood(page) } }
        </div>
    }
}

fn unsaved(page: &Page) -> Html {
    let cause = match page.home.unsaved {
        Some(Unsaved::Off) => "This browser's storage is off",
        Some(Unsaved::Full) => "This browser's storage is full",
        Some(Unsaved::TooLarge) if page.editor.document.can_undo() => {
            "The model is too large for this browser's storage"
        }
        _ => return Html::default(),
    };
    html! {
        <p class="banner" role="alert">
            <span>{ cause }{ ", so your work is not saved." }</span>
            { button("outlined", "Download it", page.to(|page| page.run(Command::Save))) }
        </p>
    }
}

fn tab(page: &Page, index: usize, automaton: &Automaton) -> Html {
    let believed = page
        .answers
        .trace()
        .ok()
        .and_then(|trace| trace.believed.get(index))
        .filter(|_| page.model().automata.len() > 1);
    let believed = believed.map_or(&[][..], |states| &states[..]);
    let names: Vec<&str> = believed.iter().take(2).map(|state| state.name.as_str()).collect();
    let more = if believed.len() > names.len() { ", …" } else { "" };
    let onclick = page.to(move |page| {
        page.editor.finish_naming();
        page.editor.document.show_tab(index);
        page.editor.refresh();
        page.follow_belief();
    });
    html! {
        <button type="button" class={classes!("tab", automaton.excluded.then_some("excluded"))} {onclick}
            aria-pressed={(index == page.editor.document.tab()).to_string()}>
            <span>{ &automaton.name }</span>
            if automaton.excluded { <small>{ "left out" }</small> } else if automaton.pattern { <small>{ "pattern" }</small> }
            if !names.is_empty() { <small class="belief">{ widgets::name(&names.join(", ")) }{ more }</small> }
        </button>
    }
}

fn options(page: &Page) -> Html {
    let automaton = page.editor.document.automaton();
    let edit = |change: fn(&mut forewarn_core::Model, usize)| {
        page.to(move |page| {
            let before = page.model().automata.len();
            page.editor.document.edit(change);
            if page.model().automata.len() > before {
                page.editor.document.show_tab(before);
            }
            page.editor.forget_targets();
            page.editor.refresh();
            page.editor.fit();
            (page.menu, page.focus) = (None, Some("canvas"));
        })
    };
    let rename = page.on(|page, name: String| {
        page.editor.complaint =
            page.editor.document.edit(|model, tab| edits::rename_automaton(model, tab, &name)).err();
    });
    let describe = page.on(|page, text: String| page.editor.document.edit(|model, _| model.description = text));
    let join = Callback::from(|_| browser::element("join").into_iter().for_each(|input| input.click()));
    let (inclusion, kind) = (
        if automaton.excluded {
            ("Bring it back", "Analyse it again")
        } else {
            ("Leave it out", "Analyse the network without it")
        },
        if automaton.pattern {
            ("Make it part of the plant", "It can block and cause events")
        } else {
            ("Make it a pattern", "It only watches")
        },
    );
    html! {
        <>
            <label>{ "Name" }<Field label="Name of the automaton" value={automaton.name.clone()} oncommit={rename} /></label>
            if page.model().automata.len() > 1 || automaton.excluded || automaton.pattern {
                { menu_item(inclusion.0, inclusion.1, edit(|model, tab| model.automata[tab].excluded ^= true)) }
                { menu_item(kind.0, kind.1, edit(|model, tab| model.automata[tab].pattern ^= true)) }
            }
            if page.model().automata.len() > 1 {
                { menu_item("Delete it", "Undo brings it back", edit(|model, tab| _ = model.automata.remove(tab))) }
            }
            <hr />
            { menu_item("Add an automaton", "Shared events move them together", edit(|model, _| edits::add_automaton(model, false))) }
            { menu_item("Add a fault pattern", "The fault as a sequence of events", edit(|model, _| edits::add_automaton(model, true))) }
            { menu_item("Add from files", "More automata, or a failure map", join) }
            <hr />
            <label>{ "Note" }<Field label="Note on the model" value={page.model().description.clone()} oncommit={describe} /></label>
        </>
    }
}

fn neighbourhood(page: &Page) -> Html {
    let find = page.on(|page, name: String| match page.editor.document.automaton().find_state(name.trim()) {
        Some(state) => page.editor.show(page.editor.document.tab(), vec![state]),
        None => page.warn(format!("There is no state “{name}”.")),
    });
    let total = count(page.editor.document.automaton().states.len());
    html! {
        <div class="neighbourhood">
            <span>{ format!("Showing {} of {total} states, round the belief or the selection.", page.editor.scene.nodes.len()) }</span>
            <label>{ "Go to" }<Field label="Go to state" value="" oncommit={find} /></label>
        </div>
    }
}
