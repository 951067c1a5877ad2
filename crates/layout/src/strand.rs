//! Winds a long chain or ring into rows. `dot` would draw it as one line, too small to read when fitted.

use std::collections::BTreeSet;

use forewarn_core::Point;

use crate::metrics::NODE_HEIGHT;
use crate::sketch::Sketch;

/// A shorter strand reads best as one line.
const FEWEST_NODES: usize = 9;
/// The length of an arrow beyond its label's.
const SLACK: f64 = 44.0;
/// Of the whole drawing's width to its height.
const ASPECT: f64 = 2.0;

impl Sketch {
    /// The centre of each node, if the graph is one long chain or ring that may run to the right.
    pub(crate) fn wound(&self) -> Option<Vec<Point>> {
        let count = self.widths.len();
        if self.downwards || count < FEWEST_NODES {
            return None;
        }
        let (order, is_ring) = self.strand()?;
        let label_width = self.edges.iter().map(|edge| edge.label_width).fold(0.0, f64::max);
        let label_height = self.edges.iter().map(|edge| edge.label_height).fold(0.0, f64::max);
        let column_pitch = (self.widths.iter().copied().fold(0.0, f64::max) + label_width + SLACK).round();
        // A loop with its label fits between two rows.
        let row_pitch = NODE_HEIGHT + 2.0 * (label_height + SLACK);
        // In two rows, a ring's last node comes to lie under its first.
        let rows = if is_ring { 2.0 } else { (count as f64 * column_pitch / (ASPECT * row_pitch)).sqrt().ceil() };
        let columns = count.div_ceil(rows as usize);
        let mut points = vec![Point::default(); count];
        for (at, node) in order.into_iter().enumerate() {
            let (row, step) = (at / columns, at % columns);
            let column = if row % 2 == 0 { step } else { columns - 1 - step };
            points[node] = Point { x: column as f64 * column_pitch, y: row as f64 * row_pitch };
        }
        Some(points)
    }

    /// The nodes from one end to the other, and whether the ends are joined.
    fn strand(&self) -> Option<(Vec<usize>, bool)> {
        let mut neighbours = vec![BTreeSet::new(); self.widths.len()];
        for edge in self.edges.iter().filter(|edge| edge.from != edge.to) {
            neighbours[edge.from].insert(edge.to);
            neighbours[edge.to].insert(edge.from);
        }
        if neighbours.iter().any(|others| others.len() > 2) {
            return None;
        }
        let mut starts = self.roots.iter().copied().chain(0..neighbours.len());
        let end = starts.clone().find(|&node| neighbours[node].len() < 2);
        let mut order = vec![end.or_else(|| starts.next())?];
        // A ring is walked the way that its arrows point.
        let onwards = self.edges.iter().find(|edge| edge.from == order[0] && edge.to != order[0]);
        let mut next = onwards.map(|edge| edge.to).or_else(|| neighbours[order[0]].first().copied());
        while let Some(node) = next.filter(|&node| node != order[0]) {
            next = neighbours[node].iter().copied().find(|other| Some(other) != order.last());
            order.push(node);
        }
        (order.len() == neighbours.len()).then_some((order, end.is_none()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sketch::Edge;

    fn wound(nodes: usize, edges: impl Iterator<Item = (usize, usize)>) -> Option<Vec<Point>> {
        let edges = edges.map(|(from, to)| Edge { from, to, label_width: 30.0, label_height: 18.0 });
        Sketch {
            widths: vec![56.0; nodes],
            heights: Vec::new(),
            edges: edges.collect(),
            roots: vec![0],
            downwards: false,
        }
        .wound()
    }

    #[test]
    fn a_ring_goes_out_and_comes_back_under_its_root() {
        let points = wound(10, (0..10).map(|node| (node, (node + 9) % 10))).unwrap();
        assert_eq!([points[0], points[9], points[1]].map(|at| (at.x, at.y)), [(0.0, 0.0), (130.0, 0.0), (0.0, 180.0)]);
    }

    #[test]
    fn each_link_of_a_chain_joins_neighbours_in_a_row_or_a_column() {
        let points = wound(40, (1..40).flat_map(|node| [(node - 1, node), (node, node)])).unwrap();
        for pair in points.windows(2) {
            assert!([(130.0, 0.0), (0.0, 180.0)].contains(&((pair[1].x - pair[0].x).abs(), pair[1].y - pair[0].y)));
        }
        assert!(points[39].y > 0.0);
    }

    #[test]
    fn a_fork_or_a_second_piece_is_no_strand() {
        let chain = || (1..12).map(|node| (node - 1, node));
        assert_eq!(wound(12, chain().chain([(3, 7)])), None);
        assert_eq!(wound(13, chain()), None);
    }
}
