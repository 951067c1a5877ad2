//! A derived graph as it crosses to the page.

use forewarn_core::{Bend, Interval, Place, Point, Property, Route};
use serde::{Deserialize, Serialize};

/// The same for a node whatever else is shown, until the model changes.
pub type NodeKey = u64;

/// The shown part of a derived graph, laid out.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Diagram {
    pub nodes: Vec<DiagramNode>,
    pub links: Vec<DiagramLink>,
    /// The shapes of arrows, with a node's index as its state's id.
    pub routes: Vec<Route>,
    pub bends: Vec<Bend>,
    /// How many nodes the whole has; `None` if that is past the budget.
    pub total: Option<u64>,
    /// Whether it is small enough to be shown whole from the start.
    pub is_small: bool,
    /// Whether so much is unfolded that no more can be.
    pub is_full: bool,
    /// What the marked witness refutes.
    pub refuted: Option<Property>,
    /// The index of the node to look at first.
    pub focus: usize,
}

/// A pair, a belief or a plant state.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct DiagramNode {
    pub key: NodeKey,
    /// The name on one line.
    pub label: String,
    /// The name as a card shows it. Empty if the label fits a state's usual shape.
    pub lines: Vec<Vec<Phrase>>,
    /// In a network, where every automaton is.
    pub whereabouts: Vec<Phrase>,
    pub interval: Interval,
    pub position: Point,
    pub width: f64,
    pub height: f64,
    pub initial: bool,
    /// Whether all its states are.
    pub faulty: bool,
    /// Where the stepper is.
    pub current: bool,
    pub sets_bound: bool,
    /// Whether the witness's property is lost here.
    pub spoils: bool,
    /// How many of its successors are not shown.
    pub hidden: usize,
    /// The first few of its states.
    pub places: Vec<Place>,
    /// An observation sequence that leads here.
    pub path: Vec<String>,
}

/// A piece of a node's name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Phrase {
    /// Where an automaton is. The first is its name and a colon, or empty if it is the only one.
    Part { automaton: String, states: String },
    /// Our words, not the user's.
    Remark(String),
}

impl Phrase {
    /// What stands between two on a line.
    pub const GAP: &str = "\u{2003}";
}

/// A transition between two nodes, by their indices.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct DiagramLink {
    pub from: usize,
    pub to: usize,
    /// The event's name, or how many steps a gap stands for.
    pub event: String,
    pub strand: Option<Strand>,
    /// Whether it stands for the middle of a path that is too long to show.
    pub is_gap: bool,
}

/// Which path of the explanation a link lies on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Strand {
    /// The way to a pair or belief that explains the verdict.
    Reason,
    FaultyRun,
    HealthyRun,
}
