//! Writes a sketch for Graphviz's `dot`, and reads its drawing. Only numbers cross, so no name needs escaping.

use forewarn_core::{Bend, Point, Route, StateId};

use crate::metrics::NODE_HEIGHT;
use crate::ranking::Ranking;
use crate::sketch::{Edge, Layout, Sketch};

/// Graphviz counts in inches of this many points, and a point here is a pixel.
const INCH: f64 = 72.0;
const NODE_GAP: f64 = 18.0;
const RANK_GAP: f64 = 28.0;
/// Between a label and the arrows on either side of it.
const LABEL_MARGIN: f64 = 2.0;
/// How much farther our loops reach than Graphviz's.
const LOOP_ROOM: f64 = 28.0;

/// The colour by which an edge that was turned round is known again.
const TURNED: &str = "red";

/// A way to run Graphviz.
pub trait Graphviz {
    /// What `dot -Tplain` prints for a graph, or `None` if it fails.
    fn plain(&self, graph: &str) -> Option<String>;
}

/// One of the ways to put a sketch to `dot`.
#[derive(Clone, Copy)]
pub(crate) struct Attempt<'a> {
    pub ranking: &'a Ranking,
    pub downwards: bool,
    /// Which order the edges come in.
    pub order: usize,
}

impl Attempt<'_> {
    pub fn run(self, sketch: &Sketch, graphviz: &dyn Graphviz) -> Option<Layout> {
        self.read(sketch, &graphviz.plain(&self.write(sketch))?)
    }

    fn write(self, sketch: &Sketch) -> String {
        let direction = if self.downwards { "TB" } else { "LR" };
        let (nodesep, ranksep, height) = (NODE_GAP / INCH, RANK_GAP / INCH, NODE_HEIGHT / INCH);
        let mut graph = format!(
            "digraph {{\nrankdir={direction} nodesep={nodesep:.3} ranksep={ranksep:.3}\n\
             node [fixedsize=true label=\"\" height={height:.3}]\nedge [arrowhead=none]\n"
        );
        for (node, width) in sketch.widths.iter().enumerate() {
            let height = sketch.height(node);
            let card =
                if height == NODE_HEIGHT { String::new() } else { format!(" shape=box height={:.3}", height / INCH) };
            graph += &format!("{node} [width={:.3}{card}]\n", width / INCH);
        }
        let mut edges: Vec<_> = sketch.edges.iter().enumerate().collect();
        edges.sort_by_key(|&(at, _)| self.rank(at));
        for (_, edge) in edges {
            let (tail, head, colour) =
                if self.ranking.turns(edge) { (edge.to, edge.from, TURNED) } else { (edge.from, edge.to, "black") };
            graph += &format!("{tail} -> {head} [color={colour} label=<{}>]\n", self.blank_label(edge));
        }
        graph + "}\n"
    }

    /// The given order, its reverse, and then fixed shuffles.
    fn rank(self, at: usize) -> u32 {
        match self.order {
            0 => at as u32,
            1 => !(at as u32),
            order => (at as u32 + 1).wrapping_mul(0x9e37_79b9_u32.wrapping_pow(order as u32)),
        }
    }

    /// An empty table of the label's size.
    fn blank_label(self, edge: &Edge) -> String {
        let room = 2.0 * LABEL_MARGIN + if edge.from == edge.to { LOOP_ROOM } else { 0.0 };
        let (width, height) = match self.downwards {
            true => (edge.label_width + room, edge.label_height),
            false => (edge.label_width, edge.label_height + room),
        };
        format!(
            "<table border=\"0\" cellspacing=\"0\" cellpadding=\"0\">\
             <tr><td width=\"{width:.0}\" height=\"{height:.0}\"></td></tr></table>"
        )
    }

    /// `None` unless every node has its place.
    fn read(self, sketch: &Sketch, plain: &str) -> Option<Layout> {
        let mut positions = vec![None; sketch.widths.len()];
        let (mut routes, mut bends, mut top) = (Vec::new(), Vec::new(), 0.0);
        for line in plain.lines() {
            match line.split_whitespace().collect::<Vec<_>>()[..] {
                ["graph", _, _, height] => top = height.parse().ok()?,
                ["node", node, x, y, ..] => *positions.get_mut(node.parse::<usize>().ok()?)? = Some(point(x, y, top)?),
                ["edge", tail, head, count, ref rest @ .., x, y, _style, colour] => {
                    let (from, to) = if colour == TURNED { (head, tail) } else { (tail, head) };
                    let (from, to): (usize, usize) = (from.parse().ok()?, to.parse().ok()?);
                    let centres = [(*positions.get(from)?)?, (*positions.get(to)?)?];
                    let (from, to) = (StateId::new(from), StateId::new(to));
                    if from == to {
                        bends.push(Bend { from, to, amount: if self.downwards { 0.0 } else { -90.0 } });
                        continue;
                    }
                    let pairs = rest.chunks_exact(2).take(count.parse().ok()?);
                    let mut spline: Vec<_> = pairs.map(|pair| point(pair[0], pair[1], top)).collect::<Option<_>>()?;
                    if colour == TURNED {
                        spline.reverse();
                    }
                    let mut route = Route::new(from, to, centres, spline);
                    route.label = point(x, y, top);
                    routes.extend(route.is_well_formed().then_some(route));
                }
                _ => {}
            }
        }
        Some(Layout { positions: positions.into_iter().collect::<Option<_>>()?, routes, bends })
    }
}

/// Graphviz's `y` runs upwards.
fn point(x: &str, y: &str, top: f64) -> Option<Point> {
    let (x, y) = (x.parse::<f64>().ok()? * INCH, (top - y.parse::<f64>().ok()?) * INCH);
    (x.is_finite() && y.is_finite()).then(|| Point { x: x.round(), y: y.round() })
}

#[cfg(test)]
mod tests {
    use super::*;

    const PLAIN: &str = "graph 1 4 2\nnode 0 0.5 0.5 0.78 0.78 \"\" solid ellipse black lightgrey\n\
        node 1 3.5 0.5 0.78 0.78 \"\" solid ellipse black lightgrey\n\
        edge 0 1 4 1 0.5 1.5 0.5 2.5 0.5 3 0.5 <<table border=\"0\"></table>> 2 0.75 solid black\n\
        edge 1 1 4 3.4 1 3.3 1.5 3.7 1.5 3.6 1 <<table border=\"0\"></table>> 3.5 1.75 solid black\nstop\n";

    struct Prints(Option<&'static str>);

    impl Graphviz for Prints {
        fn plain(&self, _: &str) -> Option<String> {
            self.0.map(str::to_owned)
        }
    }

    struct Forbidden;

    impl Graphviz for Forbidden {
        fn plain(&self, _: &str) -> Option<String> {
            panic!("Graphviz was run");
        }
    }

    fn sketch(nodes: usize) -> Sketch {
        let edge = |(from, to)| Edge { from, to, label_width: 30.0, label_height: 18.0 };
        Sketch {
            widths: vec![56.0; nodes],
            heights: Vec::new(),
            edges: [(0, 1), (1, 1)].map(edge).into(),
            roots: vec![0],
            downwards: false,
        }
    }

    #[test]
    fn places_splines_and_labels_are_read_in_pixels_with_y_downwards() {
        let layout = sketch(2).layout(Some(&Prints(Some(PLAIN))));
        let at = |x| Point { x, y: 108.0 };
        assert_eq!(layout.positions, [at(36.0), at(252.0)]);
        let [route] = &layout.routes[..] else { panic!("{layout:?}") };
        assert_eq!(route.spline, [72.0, 108.0, 180.0, 216.0].map(at));
        assert_eq!((route.centres, route.label), ([at(36.0), at(252.0)], Some(Point { x: 144.0, y: 90.0 })));
        assert_eq!(layout.bends, [Bend { from: StateId::new(1), to: StateId::new(1), amount: -90.0 }]);
    }

    #[test]
    fn an_edge_that_was_turned_is_turned_back() {
        let printed = PLAIN.replacen("0.75 solid black", "0.75 solid red", 1).leak();
        let route = &sketch(2).layout(Some(&Prints(Some(printed)))).routes[0];
        assert_eq!((route.from, route.centres[0].x, route.spline[0].x), (StateId::new(1), 252.0, 216.0));
    }

    #[test]
    fn a_failed_or_partial_drawing_gives_way_to_layers() {
        for printed in [None, Some(""), Some("node 7 1 1"), Some("node 0 nan 1"), Some(PLAIN)] {
            assert_eq!(sketch(3).layout(Some(&Prints(printed))), sketch(3).layout(None), "{printed:?}");
        }
    }

    #[test]
    fn a_graph_too_large_is_not_put_to_graphviz() {
        assert_eq!(sketch(2000).layout(Some(&Forbidden)).positions.len(), 2000);
    }
}
