//! The geometry of a drawn graph: where each state, arrow and label lies.

use std::collections::BTreeMap;

use forewarn_core::{Event, Model, StateId};
use forewarn_layout::metrics::NODE_HEIGHT;
pub use forewarn_layout::metrics::{LONGEST_NAME, node_width};
use forewarn_worker::Diagram;
use kurbo::{CubicBez, ParamCurveExtrema, Point, Rect, Size, Vec2};

use super::{labels, routing};
use crate::document::edits::Link;

pub const RADIUS: f64 = NODE_HEIGHT / 2.0;

#[derive(Default)]
pub struct Scene {
    /// In the order of their ids.
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
}

/// A circle, or a pill if the name needs the room.
#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub id: StateId,
    pub name: String,
    pub centre: Point,
    pub width: f64,
    /// For an initial state, the direction that its arrow comes from.
    pub entry: Option<Vec2>,
    pub faulty: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Arrow {
    pub link: Link,
    /// From rim to rim.
    pub curve: CubicBez,
    /// As in [`forewarn_core::Bend`].
    pub bend: f64,
    pub events: Vec<EventLabel>,
    /// How many events stand on each line of the label. Any others are only counted.
    pub lines: Vec<usize>,
    pub label: Rect,
}

#[derive(Clone, Debug, PartialEq)]
pub struct EventLabel {
    pub name: String,
    pub observable: bool,
    pub fault: bool,
}

/// An arrow before it has a shape.
#[derive(Default)]
pub(super) struct Bundle {
    pub events: Vec<EventLabel>,
    pub bend: Option<f64>,
}

/// By the indices of the two nodes.
pub(super) type Bundles = BTreeMap<(usize, usize), Bundle>;

impl Scene {
    /// The given states of an automaton, in the order of their ids, with the transitions among them.
    pub fn of_automaton(model: &Model, tab: usize, places: &[(StateId, Point)]) -> Self {
        let automaton = &model.automata[tab];
        let node = |&(id, centre): &(StateId, Point)| {
            let state = &automaton.states[id.index()];
            Node::new(id, &state.name, centre, state.initial, state.faulty)
        };
        let index = |id: StateId| places.binary_search_by_key(&id, |place| place.0).ok();
        let mut bundles = Bundles::new();
        for t in &automaton.transitions {
            if let Some(ends) = index(t.from).and_then(|from| Some((from, index(t.to)?))) {
                bundles.entry(ends).or_default().events.push(EventLabel::from(&model.events[t.event.index()]));
            }
        }
        for bend in automaton.bends.iter().filter(|_| places.len() == automaton.states.len()) {
            bundles.entry((bend.from.index(), bend.to.index())).and_modify(|bundle| bundle.bend = Some(bend.amount));
        }
        Self::new(places.iter().map(node).collect(), bundles)
    }

    pub fn of_diagram(diagram: &Diagram, model: &Model) -> Self {
        let nodes = diagram.nodes.iter().enumerate().map(|(index, node)| {
            let (centre, faulty) = (Point::new(node.position.x, node.position.y), node.places.iter().all(|p| p.faulty));
            Node::new(StateId::new(index), &node.label, centre, node.initial, faulty)
        });
        let mut bundles = Bundles::new();
        for link in &diagram.links {
            let known = model.find_event(&link.event).map(|event| model.events[event.index()].clone());
            let event = known.unwrap_or_else(|| Event::new(&link.event));
            bundles.entry((link.from, link.to)).or_default().events.push(EventLabel::from(&event));
        }
        Self::new(nodes.collect(), bundles)
    }

    fn new(mut nodes: Vec<Node>, bundles: Bundles) -> Self {
        let mut arrows = routing::route(&mut nodes, bundles);
        labels::place(&nodes, &mut arrows);
        Self { nodes, arrows }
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
        let all = self.nodes.iter().map(Node::rect).chain(entries).chain(arrows).reduce(|a, b| a.union(b));
        all.unwrap_or_default().inflate(14.0, 14.0).expand()
    }
}

impl Node {
    fn new(id: StateId, name: &str, centre: Point, initial: bool, faulty: bool) -> Self {
        let (width, entry) = (node_width(name), initial.then_some(Vec2::new(-1.0, 0.0)));
        Self { id, name: name.to_owned(), centre, width, entry, faulty }
    }

    pub fn rect(&self) -> Rect {
        Rect::from_center_size(self.centre, Size::new(self.width, NODE_HEIGHT))
    }

    /// Negative inside.
    pub fn distance(&self, point: Point) -> f64 {
        let offset = point - self.centre;
        Vec2::new((offset.x.abs() - (self.width / 2.0 - RADIUS)).max(0.0), offset.y).length() - RADIUS
    }

    /// Where a ray from the centre leaves the state. `direction` has length 1.
    pub fn rim(&self, direction: Vec2) -> Point {
        let straight = self.width / 2.0 - RADIUS;
        let (x, y) = (direction.x.abs(), direction.y.abs());
        let reach = match RADIUS * x < straight * y {
            true => RADIUS / y,
            false => straight * x + (RADIUS * RADIUS - (straight * y).powi(2)).max(0.0).sqrt(),
        };
        self.centre + direction * reach
    }

    /// The arrow into an initial state.
    pub fn entry_line(&self) -> Option<[Point; 2]> {
        self.entry.map(|direction| [self.rim(direction) + direction * 30.0, self.rim(direction)])
    }
}

impl Arrow {
    pub fn is_loop(&self) -> bool {
        self.link.0 == self.link.1
    }

    pub fn is_unobservable(&self) -> bool {
        self.events.iter().all(|event| !event.observable)
    }

    pub fn is_fault(&self) -> bool {
        self.events.iter().all(|event| event.fault)
    }

    /// The events of each line of the label, and how many more there are after the last.
    pub fn label_lines(&self) -> (Vec<&[EventLabel]>, usize) {
        let mut rest = &self.events[..];
        (self.lines.iter().filter_map(|&count| rest.split_off(..count)).collect(), rest.len())
    }
}

impl From<&Event> for EventLabel {
    fn from(event: &Event) -> Self {
        Self { name: event.name.clone(), observable: event.observable, fault: event.fault }
    }
}
