//! Typing a name in place.

use forewarn_core::StateId;

use super::Editor;
use crate::document::edits::{self, Link, Selection};
use crate::document::{Transaction, names};

const MOST_OFFERED: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Named {
    State(StateId),
    Arrow(Link),
    Note(usize),
}

impl Named {
    /// The one thing that is selected.
    pub(super) fn of(selection: &Selection) -> Option<Self> {
        let arrow = selection.only_link().map(Self::Arrow);
        selection.only_state().map(Self::State).or(arrow).or(selection.note.map(Self::Note))
    }
}

#[derive(Clone)]
pub struct Naming {
    pub target: Named,
    pub draft: String,
    /// Whether the draft is still the old text, which the first key replaces.
    pub replaces: bool,
    /// Naming a new thing is one undo step with making it.
    transaction: Transaction,
}

impl Editor {
    pub fn rename(&mut self, target: Named) {
        let transaction = self.document.begin();
        self.start_naming(target, transaction);
    }

    pub(super) fn start_naming(&mut self, target: Named, transaction: Transaction) {
        self.refresh();
        let (draft, selection) = match target {
            Named::State(state) => {
                (self.document.automaton().states[state.index()].name.clone(), Selection::of_state(state))
            }
            Named::Arrow(link) => {
                let events = edits::events_on(self.document.model(), self.document.tab(), link);
                (names::join_events(events.iter().map(String::as_str)), Selection::of_link(link))
            }
            Named::Note(index) => {
                let text = self.document.automaton().notes[index].text.clone();
                (text, Selection { note: Some(index), ..Selection::default() })
            }
        };
        (self.selection, self.naming) = (selection, Some(Naming { target, draft, replaces: true, transaction }));
    }

    pub fn type_name(&mut self, draft: String) {
        if let Some(naming) = &mut self.naming {
            (naming.draft, naming.replaces) = (draft, false);
        }
    }

    /// Takes a key that came before the name's input had the focus, so that it is not mistaken for a command.
    /// Returns whether it did.
    pub fn type_ahead(&mut self, key: &str) -> bool {
        let Some(naming) = &self.naming else { return false };
        let mut draft = if naming.replaces { String::new() } else { naming.draft.clone() };
        match key {
            "Enter" => self.finish_naming(),
            "Backspace" | "Delete" => {
                draft.pop();
                self.type_name(draft);
            }
            _ if key.chars().count() == 1 => self.type_name(draft + key),
            _ => return false,
        }
        true
    }

    /// Keeps what was typed. An empty or unusable draft leaves the old name.
    pub fn finish_naming(&mut self) {
        let Some(Naming { target, draft, transaction, replaces: false }) = self.naming.take() else { return };
        let outcome = self.document.edit_in(transaction, |model, tab| match target {
            Named::State(state) => edits::rename_state(&mut model.automata[tab], state, &draft),
            Named::Arrow(link) => {
                let events = names::split_events(&draft)?;
                if !events.is_empty() {
                    edits::set_events(model, tab, link, &events);
                }
                Ok(())
            }
            Named::Note(index) => {
                match draft.trim() {
                    "" => _ = model.automata[tab].notes.remove(index),
                    text => model.automata[tab].notes[index].text = text.to_owned(),
                }
                Ok(())
            }
        });
        self.complaint = outcome.err();
        self.refresh();
    }

    /// The known events that could finish an arrow's draft, each with the draft that results.
    pub fn offered_events(&self) -> Vec<(&str, String)> {
        let Some(naming @ Naming { target: Named::Arrow(_), .. }) = &self.naming else { return Vec::new() };
        let draft = if naming.replaces { "" } else { naming.draft.as_str() };
        let (settled, begun) = draft.rsplit_once(',').unwrap_or(("", draft));
        let (settled, begun) = (names::split_events(settled).unwrap_or_default(), begun.trim().to_lowercase());
        let known = self.document.model().events.iter().map(|event| event.name.as_str());
        let fitting =
            known.filter(|name| name.to_lowercase().starts_with(&begun) && !settled.iter().any(|other| other == name));
        let completed = |name| (name, names::join_events(settled.iter().map(String::as_str).chain([name])));
        fitting.take(MOST_OFFERED).map(completed).collect()
    }
}
