//! A shortest observation sequence that leads to a wanted pair: A* over the twin plant.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::graph::{Label, twin_moves};
use crate::memory::{growing_array, growing_table};
use crate::plant::distances::NEVER;
use crate::second_side::SecondSide;
use crate::{Budget, Error, Plant};

type Pair = (u32, u32);

pub(super) struct Found {
    pub observation: Vec<Label>,
    pub first: u32,
}

struct Visit {
    observations: u32,
    parent: Option<(Pair, Label)>,
}

/// `remaining` is a consistent lower bound on the observations still needed, or `NEVER` if no goal can follow.
pub(super) fn shortest(
    plant: &Plant,
    second_side: &SecondSide,
    remaining: &dyn Fn(Pair) -> u32,
    goal: &dyn Fn(Pair) -> bool,
    budget: &Budget,
) -> Result<Option<Found>, Error> {
    let mut visits: FxHashMap<Pair, Visit> = FxHashMap::default();
    // Among equal estimates the deepest pair goes first, which heads straight for the goal.
    let mut open = BinaryHeap::new();
    let reach = |visits: &mut FxHashMap<Pair, Visit>, open: &mut BinaryHeap<_>, pair: Pair, visit: Visit| {
        let remaining = remaining(pair);
        if remaining != NEVER && visits.get(&pair).is_none_or(|known| visit.observations < known.observations) {
            open.push((Reverse(visit.observations + remaining), visit.observations, Reverse(pair)));
            visits.insert(pair, visit);
        }
    };
    let fixed_bytes = plant.bytes() + second_side.bytes();
    let afford = |visits: &FxHashMap<Pair, Visit>, open: &BinaryHeap<_>| {
        let visits = growing_table::<(Pair, Visit)>(visits.len(), visits.capacity());
        budget.afford(fixed_bytes + visits + growing_array::<[u32; 4]>(open.len(), open.capacity()))
    };
    for &first in &plant.states.initial {
        for &second in second_side.initial {
            reach(&mut visits, &mut open, (first, second), Visit { observations: 0, parent: None });
        }
        afford(&visits, &open)?;
    }

    let mut expanded = 0usize;
    while let Some((_, observations, Reverse(pair))) = open.pop() {
        if visits[&pair].observations < observations {
            continue;
        }
        if goal(pair) {
            let steps = std::iter::successors(visits[&pair].parent, |(parent, _)| visits[parent].parent);
            let mut observation: Vec<Label> =
                steps.map(|(_, label)| label).filter(|label| label.observable()).collect();
            observation.reverse();
            return Ok(Some(Found { observation, first: pair.0 }));
        }
        twin_moves((plant.graph(), second_side.graph), pair, |label, next| {
            let visit = Visit { observations: observations + label.cost(), parent: Some((pair, label)) };
            reach(&mut visits, &mut open, next, visit);
        });
        afford(&visits, &open)?;
        expanded += 1;
        if expanded.is_multiple_of(32_768) {
            budget.report("pairs searched for a witness", visits.len())?;
        }
    }
    Ok(None)
}
