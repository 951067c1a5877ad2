//! Layered layout. The layout crates would add a tenth to the page's download, and they recurse.

use std::collections::{BTreeSet, VecDeque};

use forewarn_core::Point;
use serde::{Deserialize, Serialize};

use super::layers::Layers;

pub const NODE_HEIGHT: f64 = 56.0;
const NODE_GAP: f64 = 56.0;

/// Past this many layers crossed by all edges together, only the short edges guide the layout.
const MOST_CROSSED: usize = 20_000;

/// A graph, with only what a layout needs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sketch {
    pub widths: Vec<f64>,
    pub edges: Vec<(usize, usize)>,
    pub roots: Vec<usize>,
    /// The room that an arrow's label needs between layers.
    pub label_width: f64,
    pub downwards: bool,
}

/// An estimate that errs on the wide side, in ems.
pub fn text_width(text: &str) -> f64 {
    let width = |c: char| match c {
        'i' | 'j' | 'l' | 't' | 'f' | 'r' | 'I' | ' ' | ',' | '.' | '|' | ':' | '\'' | '(' | ')' | '[' | ']' => 0.38,
        'm' | 'w' | 'M' | 'W' | '%' | '∞' => 0.92,
        'A'..='Z' => 0.72,
        '\u{2e80}'.. => 1.05,
        _ => 0.62,
    };
    text.chars().map(width).sum()
}

/// A state is a circle, or a pill if its name needs the room.
pub fn node_width(name: &str) -> f64 {
    (15.0 * text_width(name) + 24.0).clamp(NODE_HEIGHT, 420.0)
}

impl Sketch {
    /// The centre of each node.
    pub fn layout(&self) -> Vec<Point> {
        let (order, mut depths) = self.breadth_first();
        let mut rank = vec![0; order.len()];
        order.iter().enumerate().for_each(|(at, &node)| rank[node] = at);
        // Pointing every edge away from the roots keeps the initial state first.
        let forwards = self.edges.iter().map(|&(a, b)| (rank[a].min(rank[b]), rank[a].max(rank[b])));
        let forwards: BTreeSet<_> = forwards.filter(|(a, b)| a != b).collect();
        let mut edges: Vec<_> = forwards.into_iter().map(|(a, b)| (order[a], order[b])).collect();
        // In a larger or denser graph, giving every edge a layer to cross would stretch it into a long thin chain.
        if order.len() <= 12 && 2 * edges.len() <= 3 * order.len() {
            edges.iter().for_each(|&(from, to)| depths[to] = depths[to].max(depths[from] + 1));
        }
        let span = |&(from, to): &(usize, usize)| depths[from].abs_diff(depths[to]);
        if edges.iter().map(span).sum::<usize>() > MOST_CROSSED {
            edges.retain(|edge| span(edge) == 1);
        }
        self.place(&order, &depths, &edges)
    }

    /// The centre of each node, with no care for crossings.
    pub fn plain_layers(&self) -> Vec<Point> {
        let (order, depths) = self.breadth_first();
        self.place(&order, &depths, &[])
    }

    fn place(&self, order: &[usize], depths: &[usize], edges: &[(usize, usize)]) -> Vec<Point> {
        // A node's size along the flow, and across it.
        let size = |&width: &f64| if self.downwards { (NODE_HEIGHT, width) } else { (width, NODE_HEIGHT) };
        let sizes = self.widths.iter().map(|width| size(width).1 + NODE_GAP).collect();
        let mut layers = Layers::new(order, depths, sizes, edges);
        let (across, mut along) = (layers.places(), 0.0);
        let mut points = vec![Point::default(); order.len()];
        for row in &layers.rows {
            let nodes = || row.iter().copied().filter(|&node| node < order.len());
            let thickness = nodes().map(|node| size(&self.widths[node]).0).fold(0.0, f64::max);
            for node in nodes() {
                let (x, y) = ((along + thickness / 2.0).round(), across[node].round());
                points[node] = if self.downwards { Point { x: y, y: x } } else { Point { x, y } };
            }
            along += thickness + self.layer_gap();
        }
        points
    }

    fn layer_gap(&self) -> f64 {
        if self.downwards { 56.0 } else { (self.label_width + 56.0).clamp(96.0, 240.0) }
    }

    /// The nodes in the order found from the roots, then from whatever is left; and each one's depth.
    fn breadth_first(&self) -> (Vec<usize>, Vec<usize>) {
        let mut edges = self.edges.clone();
        edges.sort_unstable();
        let (mut order, mut depths) = (Vec::new(), vec![usize::MAX; self.widths.len()]);
        let mut queue: VecDeque<(usize, usize)> = self.roots.iter().map(|&root| (root, 0)).collect();
        let mut rest = 0..self.widths.len();
        while let Some((node, depth)) = queue.pop_front().or_else(|| Some((rest.next()?, 0))) {
            if depths[node] == usize::MAX {
                depths[node] = depth;
                order.push(node);
                let outgoing = edges[edges.partition_point(|&(from, _)| from < node)..]
                    .iter()
                    .take_while(|&&(from, _)| from == node);
                queue.extend(outgoing.map(|&(_, to)| (to, depth + 1)));
            }
        }
        (order, depths)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crossing_is_undone_and_a_chain_is_straight() {
        let edges = vec![(0, 1), (0, 2), (0, 3), (1, 4), (3, 4), (2, 5), (5, 6)];
        let sketch = Sketch { widths: vec![56.0; 7], edges, roots: vec![0], label_width: 0.0, downwards: false };
        let y: Vec<f64> = sketch.layout().iter().map(|point| point.y).collect();
        assert!((y[2] - y[1]) * (y[2] - y[3]) > 0.0 && (y[2] - y[1]) * (y[5] - y[4]) > 0.0, "{y:?}");
        assert_eq!(y[5], y[6]);
    }

    #[test]
    fn no_two_states_overlap_and_the_root_comes_first() {
        for (count, stride) in [(1, 1), (2, 1), (7, 3), (12, 5), (40, 7), (150, 11), (900, 13)] {
            let edges =
                (0..count).flat_map(|node| [(node, (node + 1) % count), (node, node * stride % count)]).collect();
            let sketch = Sketch {
                widths: vec![80.0; count],
                edges,
                roots: vec![count / 2],
                label_width: 10.0,
                downwards: false,
            };
            let points = sketch.layout();
            for (at, a) in points.iter().enumerate() {
                assert!(a.x >= points[count / 2].x);
                assert!(points[..at].iter().all(|b| (a.x - b.x).abs() >= 80.0 || (a.y - b.y).abs() >= NODE_HEIGHT));
            }
        }
    }
}
