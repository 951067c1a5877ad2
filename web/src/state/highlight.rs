//! What the user points at or has selected in any view, so that the others can light it.

use forewarn_core::{Model, Place};

use super::action::Spot;
use crate::document::edits::Selection;
use crate::editor::Editor;

#[derive(Clone, Default, PartialEq)]
pub struct Highlight {
    pub spot: Spot,
    /// The automaton whose drawing is pointed at, or else the edited one.
    automaton: usize,
    /// A drawn state: its index among a plant state's parts, and its name.
    state: Option<(usize, String)>,
    /// Those of a drawn arrow.
    events: Vec<String>,
}

impl Highlight {
    pub(super) fn new(spot: &Spot, editor: &Editor) -> Self {
        let (automaton, hover) = editor.hovered();
        let Some(scene) = editor.scenes().nth(automaton) else { return Self::default() };
        let selection = Some(&editor.selection).filter(|_| automaton == editor.document.tab());
        let node = hover.state().or(selection.and_then(Selection::only_state)).and_then(|state| scene.node(state));
        let arrow = hover.link().or(selection.and_then(Selection::only_link)).and_then(|link| scene.arrow(link));
        Self {
            spot: spot.clone(),
            automaton,
            state: node.and_then(|node| Some((part_index(editor.document.model(), automaton)?, node.name.clone()))),
            events: arrow.iter().flat_map(|arrow| &arrow.events).map(|event| event.name.clone()).collect(),
        }
    }

    pub fn automaton(&self) -> usize {
        self.automaton
    }

    pub fn has_events(&self) -> bool {
        !self.events.is_empty()
    }

    pub fn has_place(&self, place: &Place) -> bool {
        match &self.spot {
            Spot::Places(places) => places.contains(place),
            _ => self.state.as_ref().is_some_and(|(part, name)| place.parts.get(*part) == Some(name)),
        }
    }

    pub fn has_event(&self, name: &str) -> bool {
        self.events.iter().any(|event| event == name)
    }
}

/// The state that a plant state has in one automaton.
pub fn part_in<'a>(model: &Model, automaton: usize, place: &'a Place) -> Option<&'a str> {
    place.parts.get(part_index(model, automaton)?).map(String::as_str)
}

fn part_index(model: &Model, automaton: usize) -> Option<usize> {
    let before = model.automata[..automaton].iter().filter(|automaton| !automaton.excluded);
    (!model.automata[automaton].excluded).then(|| before.count())
}
