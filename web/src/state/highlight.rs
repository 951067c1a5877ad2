//! What the user points at or has selected in any view, so that the others can light it.

use forewarn_core::{Model, Place};

use super::action::Spot;
use crate::editor::Editor;

#[derive(Clone, Default, PartialEq)]
pub struct Highlight {
    pub spot: Spot,
    /// A drawn state: its index among a plant state's parts, and its name.
    state: Option<(usize, String)>,
    /// Those of a drawn arrow.
    events: Vec<String>,
}

impl Highlight {
    pub(super) fn new(spot: &Spot, editor: &Editor) -> Self {
        let (hover, selection, document) = (editor.hover, &editor.selection, &editor.document);
        let node = hover.state().or(selection.only_state()).and_then(|state| editor.scene.node(state));
        let arrow = hover.link().or(selection.only_link()).and_then(|link| editor.scene.arrow(link));
        Self {
            spot: spot.clone(),
            state: part_index(document.model(), document.tab()).zip(node.map(|node| node.name.clone())),
            events: arrow.iter().flat_map(|arrow| &arrow.events).map(|event| event.name.clone()).collect(),
        }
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
