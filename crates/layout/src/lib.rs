//! Sizes and places for the page's drawings. Graphviz's `dot` lays a graph out where it can; the caller runs it.

mod dot;
mod fallback;
mod layers;
pub mod metrics;
mod quality;
mod ranking;
pub mod rich;
mod sketch;
mod strand;

pub use dot::Graphviz;
pub use sketch::{Edge, Layout, Sketch};

use dot::Attempt;

/// How much better a drawing must be to run downwards where it is asked to run to the right.
const TURNING_COST: f64 = 1.07;

impl Sketch {
    /// The best of a few layouts by Graphviz. With no Graphviz, or a graph too large for it, the states are put in
    /// layers and the arrows left to find their own shapes. A long chain or ring is wound into rows.
    pub fn layout(&self, graphviz: Option<&dyn Graphviz>) -> Layout {
        if let Some(positions) = self.wound() {
            return positions.into();
        }
        let best = graphviz.and_then(|graphviz| self.best_of(graphviz));
        best.unwrap_or_else(|| Layout::from(self.layers()))
    }

    /// Whether Graphviz would be of use, and quick.
    pub fn suits_graphviz(&self) -> bool {
        !self.widths.is_empty() && self.wound().is_none() && !self.rankings().is_empty()
    }

    fn best_of(&self, graphviz: &dyn Graphviz) -> Option<Layout> {
        let directions: &[bool] = if self.downwards { &[true] } else { &[false, true] };
        let mut judged = Vec::new();
        for ranking in &self.rankings() {
            for &downwards in directions {
                let turning = if downwards == self.downwards { 1.0 } else { TURNING_COST };
                let attempts = (0..ranking.orders).map(|order| Attempt { ranking, downwards, order });
                let layouts = attempts.filter_map(|attempt| attempt.run(self, graphviz));
                judged.extend(layouts.map(|layout| (quality::cost(&layout) * turning, layout)));
            }
        }
        judged.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, layout)| layout)
    }
}
