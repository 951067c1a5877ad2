//! Typing a name in place.

use forewarn_core::StateId;

use super::Editor;
use crate::document::edits::{self, Link, Selection};
use crate::document::label::{self, Entry};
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
                let entries = label::entries_on(self.document.model(), self.document.tab(), link);
                (label::write(&entries), Selection::of_link(link))
            }
            Named::Note(index) => {
                let text = self.document.automaton().notes[index].text.clone();
                (text, Selection { note: Some(index), ..Selection::default() })
            }
        };
        (self.selection, self.naming) = (selection, Some(Naming { target, draft, replaces: true, transaction }));
    }

    /// Opens the label that holds a clause, to be changed rather than replaced.
    pub fn open_clause(&mut self, tab: usize, clause: usize) {
        let clause = self.document.model().automata.get(tab).and_then(|automaton| automaton.clauses.get(clause));
        let Some(link) = clause.map(|clause| (clause.transition.from, clause.transition.to)) else { return };
        self.show(tab, vec![link.0, link.1]);
        self.rename(Named::Arrow(link));
        if let Some(naming) = &mut self.naming {
            naming.replaces = false;
        }
    }

    /// Whether an arrow's draft is more than a list of events, or may become so.
    pub fn is_typing_clauses(&self) -> bool {
        let Some(Naming { target: Named::Arrow(_), draft, replaces: false, .. }) = &self.naming else { return false };
        self.document.model().has_expressions() || label::has_clause(&format!("{draft}x"))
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
            Named::State(state) => edits::rename_state(model, tab, state, &draft),
            Named::Arrow(link) => {
                let mut entries = label::read(&draft)?;
                label::drop_bare_keywords(model, &mut entries);
                if !entries.is_empty() {
                    label::set_entries(model, tab, link, &entries);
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
        if self.is_typing_clauses() || label::has_clause(&naming.draft) {
            return Vec::new();
        }
        let draft = if naming.replaces { "" } else { naming.draft.as_str() };
        let (settled, begun) = draft.rsplit_once(',').unwrap_or(("", draft));
        let (settled, begun) = (names::split_events(settled).unwrap_or_default(), begun.trim().to_lowercase());
        let known = self.document.model().events.iter().map(|event| event.name.as_str());
        let fitting =
            known.filter(|name| name.to_lowercase().starts_with(&begun) && !settled.iter().any(|other| other == name));
        let completed = |name| {
            (name, {
                let events = settled.iter().map(String::as_str).chain([name]);
                label::write(&events.map(Entry::plain).collect::<Vec<_>>())
            })
        };
        fitting.take(MOST_OFFERED).map(completed).collect()
    }
}
