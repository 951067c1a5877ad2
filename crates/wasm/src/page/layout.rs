//! Layered layout: dagre for a graph of readable size, and plain breadth-first layers in linear time for any.

use std::collections::VecDeque;

use dagre::graph::Graph;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use forewarn_core::Point;
use serde::{Deserialize, Serialize};

pub const NODE_HEIGHT: f64 = 56.0;
const NODE_GAP: f64 = 56.0;

/// dagre recurses and slows sharply. Its work grows with the layers that edges cross, so that is what is capped.
const MOST_DAGRE_WORK: usize = 1500;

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
        let (order, depths) = self.breadth_first();
        let work =
            self.edges.iter().map(|&(from, to)| 1 + depths[from].abs_diff(depths[to])).sum::<usize>() + order.len();
        (work <= MOST_DAGRE_WORK)
            .then(|| self.with_dagre(&order, &depths))
            .flatten()
            .unwrap_or_else(|| self.plain_layers())
    }

    /// The centre of each node, with no care for crossings.
    pub fn plain_layers(&self) -> Vec<Point> {
        let (order, depths) = self.breadth_first();
        let mut layers = vec![Vec::new(); depths.iter().max().map_or(0, |deepest| deepest + 1)];
        order.iter().for_each(|&node| layers[depths[node]].push(node));
        // A node's size along the flow, and across it.
        let size = |node: usize| {
            if self.downwards { (NODE_HEIGHT, self.widths[node]) } else { (self.widths[node], NODE_HEIGHT) }
        };
        let mut points = vec![Point::default(); order.len()];
        let mut along = 0.0;
        for layer in layers {
            let thickness = layer.iter().map(|&node| size(node).0).fold(0.0, f64::max);
            let mut across = -layer.iter().map(|&node| size(node).1 + NODE_GAP).sum::<f64>() / 2.0;
            for node in layer {
                let step = size(node).1 + NODE_GAP;
                let (x, y) = ((along + thickness / 2.0).round(), (across + step / 2.0).round());
                points[node] = if self.downwards { Point { x: y, y: x } } else { Point { x, y } };
                across += step;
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

    fn with_dagre(&self, order: &[usize], depths: &[usize]) -> Option<Vec<Point>> {
        let mut graph: Graph<NodeLabel, EdgeLabel> =
            Graph::with_options(dagre::graph::GraphOptions { directed: true, multigraph: true, compound: true });
        let mut rank = vec![0; order.len()];
        for (at, &node) in order.iter().enumerate() {
            rank[node] = at;
            graph.set_node(
                node.to_string(),
                Some(NodeLabel { width: self.widths[node], height: NODE_HEIGHT, ..NodeLabel::default() }),
            );
        }
        // Pointing every edge away from the roots keeps the initial state first. In a dense graph, edges within a
        // layer would stretch the drawing into a long thin chain.
        let sparse = self.edges.len() <= 2 * order.len() && order.len() <= 16;
        for &(from, to) in self.edges.iter().filter(|&&(from, to)| from != to && (sparse || depths[from] != depths[to]))
        {
            let (from, to) = if rank[from] < rank[to] { (from, to) } else { (to, from) };
            graph.set_edge(from.to_string(), to.to_string(), Some(EdgeLabel::default()), None);
        }
        let rankdir = if self.downwards { RankDir::TB } else { RankDir::LR };
        let options = LayoutOptions {
            rankdir,
            nodesep: NODE_GAP,
            edgesep: 12.0,
            ranksep: self.layer_gap(),
            ..LayoutOptions::default()
        };
        dagre::layout(&mut graph, Some(options));
        let centre = |node: usize| {
            let label = graph.node(&node.to_string())?;
            Some(Point { x: label.x?.round(), y: label.y?.round() }).filter(|point| (point.x + point.y).is_finite())
        };
        (0..order.len()).map(centre).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
