//! The states and arrows of a drawing.

use std::collections::BTreeMap;

use forewarn_core::{Event, Model, Route, StateId};
use forewarn_layout::metrics::{LONGEST_NAME, NODE_HEIGHT, node_width};
use kurbo::{Point, Rect, Size, Vec2};

use super::dotted::{self, Group};
use super::spline::Spline;
use crate::document::edits::{Link, clauses_by_transition};
use crate::document::label::on_one_line;

pub const RADIUS: f64 = NODE_HEIGHT / 2.0;
const CARD_CORNER: f64 = 12.0;

/// In a busier drawing some arrow passes everywhere, and avoiding them only costs time.
pub(super) const MOST_AVOIDED_ARROWS: usize = 80;

/// Farther than any drawing reaches, and near enough for a browser's single-precision geometry.
const FARTHEST: f64 = 1e6;

/// Where a point of the model is drawn.
pub(super) fn located(at: forewarn_core::Point) -> Point {
    Point::new(at.x.clamp(-FARTHEST, FARTHEST), at.y.clamp(-FARTHEST, FARTHEST))
}

/// A circle, or a pill if the name needs the room.
#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub id: StateId,
    pub name: String,
    pub centre: Point,
    pub width: f64,
    /// More than the usual only for a card of a derived graph.
    pub height: f64,
    /// For an initial state, the direction that its arrow comes from.
    pub entry: Option<Vec2>,
    pub faulty: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Arrow {
    pub link: Link,
    /// From rim to rim.
    pub curve: Spline,
    /// As in [`forewarn_core::Bend`]. For a routed arrow, the bend that comes nearest to its shape.
    pub bend: f64,
    /// Those with no clause come first, and are called plain.
    pub events: Vec<EventLabel>,
    /// How many plain events stand on each line of the label. Any others are only counted.
    pub lines: Vec<usize>,
    pub label: Rect,
    /// Where its route keeps room for the label.
    pub(super) label_room: Option<Point>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct EventLabel {
    pub name: String,
    /// The name, cut short if it is long.
    pub shown: String,
    pub observable: bool,
    pub fault: bool,
    /// Each is a guard and an update.
    pub clauses: Vec<[String; 2]>,
}

/// An arrow before it has a shape.
#[derive(Default)]
pub(super) struct Bundle<'a> {
    pub events: Vec<EventLabel>,
    pub bend: Option<f64>,
    pub route: Option<&'a Route>,
}

/// By the indices of the two nodes.
pub(super) type Bundles<'a> = BTreeMap<(usize, usize), Bundle<'a>>;

/// The arrows among the states to which `index` gives a node.
pub(super) fn bundles<'a>(model: &Model, tab: usize, index: impl Fn(StateId) -> Option<usize>) -> Bundles<'a> {
    let (automaton, mut bundles) = (&model.automata[tab], Bundles::new());
    let (clauses, group) = (clauses_by_transition(automaton), Group::of(model, automaton));
    let text = |text: &str| group.expression(&on_one_line(text));
    for t in &automaton.transitions {
        if let Some(ends) = index(t.from).and_then(|from| Some((from, index(t.to)?))) {
            let own = clauses.get(t).into_iter().flatten();
            let clauses = own.map(|clause| [text(&clause.guard), text(&clause.update)]).collect();
            let event = &model.events[t.event.index()];
            let label = EventLabel { clauses, shown: group.event(&event.name, LONGEST_NAME), ..event.into() };
            bundles.entry(ends).or_default().events.push(label);
        }
    }
    for bundle in bundles.values_mut() {
        bundle.events.sort_by_key(|event| !event.clauses.is_empty());
    }
    bundles
}

impl Node {
    pub(super) fn new(id: StateId, name: &str, centre: Point, initial: bool, faulty: bool) -> Self {
        let (width, entry) = (node_width(name), initial.then_some(Vec2::new(-1.0, 0.0)));
        Self { id, name: name.to_owned(), centre, width, height: NODE_HEIGHT, entry, faulty }
    }

    pub fn rect(&self) -> Rect {
        Rect::from_center_size(self.centre, Size::new(self.width, self.height))
    }

    /// The radius of its corners.
    pub fn corner(&self) -> f64 {
        if self.height == NODE_HEIGHT { RADIUS } else { CARD_CORNER }
    }

    /// Negative inside.
    pub fn distance(&self, point: Point) -> f64 {
        let offset = point - self.centre;
        let beyond = |offset: f64, side: f64| (offset.abs() - (side / 2.0 - self.corner())).max(0.0);
        Vec2::new(beyond(offset.x, self.width), beyond(offset.y, self.height)).length() - self.corner()
    }

    /// Where a ray from the centre leaves the state. `direction` has length 1.
    pub fn rim(&self, direction: Vec2) -> Point {
        let straight = self.width / 2.0 - RADIUS;
        let (x, y) = (direction.x.abs(), direction.y.abs());
        let reach = match RADIUS * x < straight * y {
            _ if self.height != NODE_HEIGHT => (self.width / x).min(self.height / y) / 2.0,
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

    /// The plain events of each line of the label, and how many more there are after the last.
    pub fn label_lines(&self) -> (Vec<&[EventLabel]>, usize) {
        let mut rest = &self.events[..self.events.partition_point(|event| event.clauses.is_empty())];
        (self.lines.iter().filter_map(|&count| rest.split_off(..count)).collect(), rest.len())
    }
}

impl From<&Event> for EventLabel {
    fn from(event: &Event) -> Self {
        let shown = dotted::shortened(&event.name, LONGEST_NAME);
        Self { name: event.name.clone(), shown, observable: event.observable, fault: event.fault, clauses: Vec::new() }
    }
}
