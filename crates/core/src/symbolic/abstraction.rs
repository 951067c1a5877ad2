//! Leaves out what is far from the fault. The twin plant of the rest is small, and has every pair of the true one.

use std::collections::BTreeSet;

use super::SymbolicPlant;
use super::moves::Move;
use super::twin::{Pairs, Twin};
use crate::diagram::{Mask, Outcome, Set};

pub(super) struct Abstraction {
    twin: Twin,
    /// The levels kept: in a state, and in each half of a pair.
    kept: Mask,
    first: Mask,
    second: Mask,
}

/// Ever larger sets of levels around the fault, each within half of the plant and twice the size of the one before.
pub(super) fn neighbourhoods(plant: &SymbolicPlant) -> Vec<BTreeSet<u32>> {
    let (height, mut found) = (plant.layout.height(), Vec::<BTreeSet<u32>>::new());
    let spans: Vec<BTreeSet<u32>> = plant.moves.list.iter().map(|own| plant.forest.levels_of(own.relation)).collect();
    let mut near = BTreeSet::from([height]);
    loop {
        let wider: BTreeSet<u32> = spans.iter().filter(|span| !span.is_disjoint(&near)).flatten().copied().collect();
        if wider.len() <= near.len() || wider.len() > height as usize / 2 {
            found.extend((near.len() > 1 && found.last() != Some(&near)).then_some(near));
            return found;
        }
        near = wider;
        if found.last().is_none_or(|last| near.len() >= 2 * last.len()) {
            found.push(near.clone());
        }
    }
}

impl Abstraction {
    pub fn new(plant: &SymbolicPlant, observable: &[bool], levels: &BTreeSet<u32>) -> Outcome<Self> {
        let (forest, mut moves) = (&plant.forest, Vec::new());
        for own in &plant.moves.list {
            moves.extend(forest.blurred(own.relation, levels)?.into_iter().map(|relation| Move { relation, ..*own }));
        }
        let mask = |level_of: fn(&u32) -> u32| forest.mask(levels.iter().map(level_of));
        let twin = Twin::new(plant, &moves, observable)?;
        Ok(Self { twin, kept: mask(|&n| n), first: mask(|n| 2 * n), second: mask(|n| 2 * n - 1) })
    }

    /// The healthy states that look like one of these, and perhaps others.
    pub fn look_alikes(&self, plant: &SymbolicPlant, states: &Set) -> Outcome<Set> {
        let (forest, pairs) = (&plant.forest, self.twin.reachable(&plant.forest, Pairs::Healthy)?);
        let pairs = forest.restriction(pairs, &self.first, &forest.projection(states, &self.kept)?)?;
        forest.restriction(&plant.healthy, &self.kept, &forest.projection(&pairs, &self.second)?)
    }
}
