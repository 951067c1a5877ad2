//! A shortest observation sequence that leads to a wanted pair: A* over the twin plant.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::beliefs::Beliefs;
use crate::graph::{Graph, Label, twin_moves};
use crate::plant::distances::{NEVER, packed};
use crate::{Budget, Error, Plant};

/// The second side of a pair: the plant again, or its beliefs where those are known.
pub(crate) struct Observer<'a> {
    pub graph: &'a Graph,
    pub dmax: Cow<'a, [u32]>,
    initial: &'a [u32],
}

type Pair = (u32, u32);

pub(super) struct Found {
    pub observation: Vec<Label>,
    pub first: u32,
}

struct Visit {
    observations: u32,
    parent: Option<(Pair, Label)>,
}

impl<'a> Observer<'a> {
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
}

/// `remaining` is a consistent lower bound on the observations still needed, and `NEVER` for a hopeless pair.
pub(super) fn shortest(
    plant: &Plant,
    observer: &Observer,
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
    let afford = |visits: usize, open: usize| budget.afford(plant.bytes() + 48 * visits as u64 + 16 * open as u64);
    for &first in &plant.states.initial {
        for &second in observer.initial {
            reach(&mut visits, &mut open, (first, second), Visit { observations: 0, parent: None });
        }
        afford(visits.capacity(), open.capacity())?;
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
        twin_moves((plant.graph(), observer.graph), pair, |label, next| {
            let visit = Visit { observations: observations + label.cost(), parent: Some((pair, label)) };
            reach(&mut visits, &mut open, next, visit);
        });
        afford(visits.capacity(), open.capacity())?;
        expanded += 1;
        if expanded.is_multiple_of(32_768) {
            budget.report("pairs searched for a witness", visits.len())?;
        }
    }
    Ok(None)
}
