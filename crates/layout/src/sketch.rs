//! What a layout is given, and what it gives back.

use forewarn_core::{Bend, Point, Route};
use serde::{Deserialize, Serialize};

use crate::metrics::NODE_HEIGHT;

/// A graph, with only what a layout needs. It holds no names.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sketch {
    /// The width of each node.
    pub widths: Vec<f64>,
    /// The height of each node. Empty if all have a state's usual shape.
    pub heights: Vec<f64>,
    /// At most one from each node to each node.
    pub edges: Vec<Edge>,
    /// The nodes that the drawing starts from.
    pub roots: Vec<usize>,
    /// Whether it must run downwards. Otherwise it runs to the right, unless that is much worse.
    pub downwards: bool,
}

impl Sketch {
    pub(crate) fn height(&self, node: usize) -> f64 {
        self.heights.get(node).copied().unwrap_or(NODE_HEIGHT)
    }
}

/// An arrow between two nodes, and the room that its label needs.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label_width: f64,
    pub label_height: f64,
}

/// A drawing of a [`Sketch`]. A state's id here is its node's index there.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Layout {
    /// The centre of each node.
    pub positions: Vec<Point>,
    /// The arrows that were routed.
    pub routes: Vec<Route>,
    /// The side of each loop for which room was kept.
    pub bends: Vec<Bend>,
}

impl From<Vec<Point>> for Layout {
    fn from(positions: Vec<Point>) -> Self {
        Self { positions, ..Self::default() }
    }
}
