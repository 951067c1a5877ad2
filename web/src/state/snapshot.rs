//! The state as components see it. Each field is a context, and a component draws again only when one that it uses
//! has changed.

use forewarn_core::{Automaton, Model};

use super::chrome::Chrome;
use super::documents::Documents;
use super::highlight::Highlight;
use super::panel::Panel;
use super::play::Play;
use super::stepper::Stepper;
use crate::document::Document;
use crate::editor::Editor;
use crate::shared::Shared;
use crate::work::answers::Answers;
use crate::work::scheduler::Activity;

#[derive(Clone, PartialEq)]
pub struct Snapshot {
    pub document: OpenDocument,
    pub editor: Shared<Editor>,
    pub documents: Shared<Documents>,
    pub answers: Shared<Answers>,
    pub activity: Activity,
    pub stepper: Shared<Stepper>,
    pub play: Shared<Play>,
    pub panel: Shared<Panel>,
    pub chrome: Shared<Chrome>,
    pub highlight: Highlight,
}

#[derive(Clone, PartialEq)]
pub struct OpenDocument {
    pub model: Shared<Model>,
    pub observations: Shared<Vec<String>>,
    /// The index of the automaton that is being edited.
    pub tab: usize,
    pub can_undo: bool,
    pub can_redo: bool,
}

impl Snapshot {
    pub fn would_lose_work(&self) -> bool {
        self.documents.would_lose_work() || self.editor.draft().is_some_and(|draft| draft.is_unapplied())
    }
}

impl OpenDocument {
    pub(super) fn of(document: &Document) -> Self {
        Self {
            model: document.model().clone().into(),
            observations: document.observations.clone().into(),
            tab: document.tab(),
            can_undo: document.can_undo(),
            can_redo: document.can_redo(),
        }
    }

    pub fn automaton(&self) -> &Automaton {
        &self.model.automata[self.tab]
    }

    pub fn is_blank(&self) -> bool {
        self.model.automata.iter().all(|automaton| automaton.states.is_empty())
    }
}
