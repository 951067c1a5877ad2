//! The geometry of a drawn graph: where each state, arrow and label lies.

use forewarn_core::{Bend, Model, Route, StateId};
pub use forewarn_layout::metrics::LONGEST_NAME;
use kurbo::{Point, Rect};

use super::note::NoteBox;
pub use super::parts::{Arrow, EventLabel, Node, RADIUS};
use super::parts::{Bundles, bundles};
use super::{labels, routing};
use crate::document::edits::Link;

#[derive(Default)]
pub struct Scene {
    /// In the order of their ids.
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
    pub notes: Vec<NoteBox>,
}

impl Scene {
    /// The given states of an automaton, in the order of their ids, with the transitions among them.
    pub fn of_automaton(model: &Model, tab: usize, places: &[(StateId, Point)]) -> Self {
        let automaton = &model.automata[tab];
        let node = |&(id, centre): &(StateId, Point)| {
            let state = &automaton.states[id.index()];
            Node::new(id, &state.name, centre, state.initial, state.faulty)
        };
        let index = |id: StateId| places.binary_search_by_key(&id, |place| place.0).ok();
        let mut bundles = bundles(model, tab, index);
        if places.len() == automaton.states.len() {
            shape(&mut bundles, &automaton.bends, &automaton.routes);
        }
        let notes = automaton.notes.iter().map(NoteBox::new).collect();
        Self { notes, ..Self::new(places.iter().map(node).collect(), bundles) }
    }

    pub(super) fn new(mut nodes: Vec<Node>, bundles: Bundles) -> Self {
        let mut arrows = routing::route(&mut nodes, bundles);
        labels::place(&nodes, &mut arrows);
        Self { nodes, arrows, notes: Vec::new() }
    }

    pub fn node(&self, id: StateId) -> Option<&Node> {
        self.nodes.binary_search_by_key(&id, |node| node.id).ok().map(|index| &self.nodes[index])
    }

    pub fn arrow(&self, link: Link) -> Option<&Arrow> {
        self.arrows.iter().find(|arrow| arrow.link == link)
    }

    /// All that is drawn, with a margin.
    pub fn bounds(&self) -> Rect {
        let entries = self.nodes.iter().filter_map(Node::entry_line).map(|[from, to]| Rect::from_points(from, to));
        let arrows = self.arrows.iter().map(|arrow| arrow.curve.bounding_box().union(arrow.label));
        let notes = self.notes.iter().map(|note| note.rect);
        let all = self.nodes.iter().map(Node::rect).chain(entries).chain(arrows).chain(notes).reduce(|a, b| a.union(b));
        all.unwrap_or_default().inflate(14.0, 14.0).expand()
    }
}

/// For a scene in which each state's id is its node's index.
pub(super) fn shape<'a>(bundles: &mut Bundles<'a>, bends: &[Bend], routes: &'a [Route]) {
    for bend in bends {
        if let Some(bundle) = bundles.get_mut(&(bend.from.index(), bend.to.index())) {
            bundle.bend = Some(bend.amount);
        }
    }
    for route in routes {
        if let Some(bundle) = bundles.get_mut(&(route.from.index(), route.to.index())) {
            bundle.route = Some(route);
        }
    }
}
