//! What a run of the plant is compared with in a search of pairs.

use std::borrow::Cow;

use crate::Plant;
use crate::beliefs::Beliefs;
use crate::graph::Graph;
use crate::plant::distances::packed;

/// The second side of a pair: the plant again, or its beliefs where those are known.
pub(crate) struct SecondSide<'a> {
    pub graph: &'a Graph,
    pub dmax: Cow<'a, [u32]>,
    pub initial: &'a [u32],
}

impl<'a> SecondSide<'a> {
    pub fn new(plant: &'a Plant, beliefs: Option<&'a Beliefs>) -> Self {
        match beliefs {
            Some(beliefs) => {
                let dmax = beliefs.graph.nodes().map(|belief| packed(plant.hull(beliefs.members(belief)).max));
                Self { graph: &beliefs.graph, dmax: dmax.collect(), initial: &[0] }
            }
            None => {
                Self { graph: plant.graph(), dmax: Cow::Borrowed(&plant.moves.dmax), initial: &plant.states.initial }
            }
        }
    }

    /// What it holds beside the plant and the beliefs.
    pub fn bytes(&self) -> u64 {
        match &self.dmax {
            Cow::Owned(dmax) => crate::memory::bytes(dmax),
            Cow::Borrowed(_) => 0,
        }
    }
}
