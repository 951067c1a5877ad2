//! Puts states in layers without Graphviz: at once, at any size, and with no care for arrows or labels.

use std::collections::{BTreeSet, VecDeque};

use forewarn_core::Point;

use crate::layers::Layers;
use crate::metrics::NODE_HEIGHT;
use crate::sketch::Sketch;

const NODE_GAP: f64 = 56.0;

/// Past this many layers crossed by all edges together, only the short edges guide the layout.
const MOST_CROSSED: usize = 20_000;

impl Sketch {
    /// The centre of each node.
    pub fn layers(&self) -> Vec<Point> {
        let (order, mut depths) = self.breadth_first();
        let mut rank = vec![0; order.len()];
        order.iter().enumerate().for_each(|(at, &node)| rank[node] = at);
        // Pointing every edge away from the roots keeps the initial state first.
        let forwards = self.edges.iter().map(|edge| (rank[edge.from], rank[edge.to]));
        let forwards = forwards.map(|(a, b)| (a.min(b), a.max(b)));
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
        let size = |node: usize| {
            let (width, height) = (self.widths[node], self.height(node));
            if self.downwards { (height, width) } else { (width, height) }
        };
        let sizes = (0..self.widths.len()).map(|node| size(node).1 + NODE_GAP).collect();
        let mut layers = Layers::new(order, depths, sizes, edges);
        let across = layers.places();
        let nodes = |depth: usize| layers.rows[depth].iter().copied().filter(|&node| node < order.len());
        let (count, gap) = (layers.rows.len(), self.layer_gap());
        let steps: Vec<f64> =
            (0..count).map(|depth| nodes(depth).map(|node| size(node).0).fold(0.0, f64::max) + gap).collect();

        // A long thin drawing winds back and forth in bands, or it would be too small to read when fitted.
        let extreme = |pick: fn(f64, f64) -> f64| across.iter().copied().reduce(pick).unwrap_or_default();
        let breadth = extreme(f64::max) - extreme(f64::min) + NODE_HEIGHT + 2.0 * NODE_GAP;
        let pitch = steps.iter().copied().fold(0.0, f64::max);
        let bands = (pitch * count as f64 / (2.0 * breadth)).sqrt().floor();
        let per_band = if self.downwards || count <= 8 || bands < 2.0 { count } else { count.div_ceil(bands as usize) };
        let (mut points, mut end) = (vec![Point::default(); order.len()], 0.0);
        for (depth, step) in steps.iter().enumerate() {
            let (band, column) = (depth / per_band, depth % per_band);
            let column = if band % 2 == 0 { column } else { per_band - 1 - column };
            end += step;
            let x = if per_band == count { end - step / 2.0 } else { pitch * column as f64 }.round();
            for node in nodes(depth) {
                let y = (across[node] + breadth * band as f64).round();
                points[node] = if self.downwards { Point { x: y, y: x } } else { Point { x, y } };
            }
        }
        points
    }

    fn layer_gap(&self) -> f64 {
        let label_width = self.edges.iter().map(|edge| edge.label_width).fold(0.0, f64::max);
        if self.downwards { 56.0 } else { (label_width + 56.0).clamp(96.0, 240.0) }
    }

    /// The nodes in the order found from the roots, then from whatever is left; and each one's depth.
    pub(crate) fn breadth_first(&self) -> (Vec<usize>, Vec<usize>) {
        let mut edges: Vec<_> = self.edges.iter().map(|edge| (edge.from, edge.to)).collect();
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
    use crate::sketch::Edge;

    fn layers(widths: Vec<f64>, edges: Vec<(usize, usize)>, root: usize) -> Vec<Point> {
        let edges = edges.into_iter().map(|(from, to)| Edge { from, to, label_width: 10.0, label_height: 18.0 });
        Sketch { widths, heights: Vec::new(), edges: edges.collect(), roots: vec![root], downwards: false }.layers()
    }

    #[test]
    fn a_long_chain_winds_in_bands() {
        let edges = (0..15).map(|node| (node, node + 1)).collect();
        let points = layers(vec![56.0; 16], edges, 0);
        assert_eq!((points[8].x, points[15].x), (points[7].x, points[0].x));
        assert!(points[8].y > points[7].y + NODE_HEIGHT);
    }

    #[test]
    fn a_crossing_is_undone_and_a_chain_is_straight() {
        let edges = vec![(0, 1), (0, 2), (0, 3), (1, 4), (3, 4), (2, 5), (5, 6)];
        let y: Vec<f64> = layers(vec![56.0; 7], edges, 0).iter().map(|point| point.y).collect();
        assert!((y[2] - y[1]) * (y[2] - y[3]) > 0.0 && (y[2] - y[1]) * (y[5] - y[4]) > 0.0, "{y:?}");
        assert_eq!(y[5], y[6]);
    }

    #[test]
    fn no_two_states_overlap_and_the_root_comes_first() {
        for (count, stride) in [(1, 1), (2, 1), (7, 3), (12, 5), (40, 7), (150, 11), (900, 13)] {
            let edges =
                (0..count).flat_map(|node| [(node, (node + 1) % count), (node, node * stride % count)]).collect();
            let points = layers(vec![80.0; count], edges, count / 2);
            for (at, a) in points.iter().enumerate() {
                assert!(a.x >= points[count / 2].x);
                assert!(points[..at].iter().all(|b| (a.x - b.x).abs() >= 80.0 || (a.y - b.y).abs() >= NODE_HEIGHT));
            }
        }
    }
}
