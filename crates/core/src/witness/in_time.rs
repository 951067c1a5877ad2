//! Finds the witness against a property in time, in a listed plant.

use std::cmp::Reverse;

use super::refute::{name_bytes, names, runs};
use super::runs::{Prefixes, Suffix};
use super::search::shortest;
use super::{Ending, Timing, Witness, missing_witness};
use crate::beliefs::Beliefs;
use crate::graph::{Edge, Label};
use crate::memory::bytes;
use crate::plant::distances::{self, NEVER, least};
use crate::plant::times::{FOR_EVER, Times};
use crate::second_side::SecondSide;
use crate::time::Goal;
use crate::verifier::Extent;
use crate::{Analysis, Budget, Error, Plant, Property};

impl Analysis {
    /// `budget` is what is left beside the analysis.
    pub(super) fn refute_in_time(&self, property: Property, budget: &Budget) -> Result<Option<Witness>, Error> {
        if property != Property::DiagnosableInTime {
            if Goal::new(&self.plant, property)?.holds(self.beliefs.as_ref(), budget)? {
                return Ok(None);
            }
            return Witness::against_goal(&self.plant, property, self.beliefs.as_ref(), budget).map(Some);
        }
        self.plant.times()?;
        let (second_side, verifier) = self.verifier(0, Extent::AllInTime, budget)?;
        Witness::against_diagnosability(&self.plant, property, 0, &second_side, &verifier, budget)
    }
}

impl Witness {
    /// The witness against an interval, a lead or the alarm in time, which must be known to fail.
    pub(crate) fn against_goal(
        plant: &Plant,
        property: Property,
        beliefs: Option<&Beliefs>,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let goal = Goal::new(plant, property)?;
        let (times, lost_at_start) = (goal.times, goal.is_lost_at_start());
        let observation = if lost_at_start { Vec::new() } else { confusing_observation(&goal, beliefs, budget)? };

        let budget = &budget.beside(name_bytes(plant, &observation));
        let prefixes = Prefixes::new(plant, &observation, budget)?;
        let belief = prefixes.belief();
        let budget = &budget.beside(prefixes.bytes() + bytes(&belief));
        budget.afford(plant.bytes() + plant.graph().search_bytes())?;
        let start = if lost_at_start {
            let initial = plant.states.initial.iter().copied();
            initial.min_by_key(|&p| (times.tmin(p), plant.healthy(p))).map(|p| (p, None))
        } else {
            let chances = belief.iter().filter_map(|&p| Some((p, goal.last_chance(p)?)));
            chances.min_by_key(|(_, edge)| times.tmin(edge.target)).map(|(p, edge)| (p, Some(edge)))
        };
        let (p, first) = start.ok_or_else(missing_witness)?;
        let from = first.map_or(p, |edge| edge.target);
        let rest = soonest_fault(plant, times, from).ok_or_else(missing_witness)?;
        let faulty = Suffix::ending_in_fault(first.into_iter().chain(rest).collect());

        // The entered states come first in the belief, so this is one, and its time counts from the observation.
        let latest = belief.iter().copied().filter(|&q| plant.healthy(q)).min_by_key(|&q| Reverse(times.tmax(q)));
        let healthy = latest.and_then(|q| Some((q, longest_healthy(plant, times, q)?)));
        let (faulty, healthy) = runs(&prefixes, (p, faulty), healthy, budget)?;
        let (too_soon_for, latest) = (goal.lead.filter(|_| lost_at_start), times.latest(&belief));
        let timing = Timing { unit: &times.unit, too_soon_for, left: times.tmin(from), latest };
        Ok(Self::new(property, names(plant, &observation), plant.hull(&belief), faulty, healthy).timed(&timing))
    }
}

/// A shortest observation sequence after which one run has its last chance, and another is late.
fn confusing_observation(goal: &Goal, beliefs: Option<&Beliefs>, budget: &Budget) -> Result<Vec<Label>, Error> {
    let plant = goal.plant;
    let second_side = SecondSide::new(plant, beliefs);
    budget.afford(plant.bytes() + 2 * second_side.bytes() + distances::bytes(plant.graph()))?;
    let to_last_chance = least(&plant.graph().reversed(), |state| goal.last_chance(state).is_some());
    let is_late = |second: u32| match beliefs {
        Some(beliefs) => beliefs.members(second).iter().any(|&state| goal.is_late(state)),
        None => goal.is_late(second),
    };
    let late: Vec<bool> = second_side.graph.nodes().map(is_late).collect();
    let remaining = |(first, second): (u32, u32)| match late[second as usize] {
        true => to_last_chance[first as usize],
        false => NEVER,
    };
    let budget = &budget.beside(bytes(&to_last_chance) + bytes(&late));
    let found = shortest(plant, &second_side, &remaining, &|(first, _)| goal.last_chance(first).is_some(), budget)?;
    Ok(found.ok_or_else(missing_witness)?.observation)
}

/// To the fault in `tmin`.
fn soonest_fault(plant: &Plant, times: &Times, state: u32) -> Option<Vec<Edge>> {
    let tight = |from, edge: &Edge| times.tmin(edge.target).saturating_add(times.duration(edge)) == times.tmin(from);
    plant.graph().path(state, tight, |state| !plant.healthy(state))
}

/// Up to the step that brings the fault at `tmax`, or healthy for ever.
fn longest_healthy(plant: &Plant, times: &Times, state: u32) -> Option<Suffix> {
    let graph = plant.graph();
    if times.tmax(state) == FOR_EVER {
        let stays = |edge: &Edge| times.tmax(edge.target) == FOR_EVER;
        // A cycle that takes no time will do only where no fault can follow.
        let counts = |edge: &Edge| times.duration(edge) > 0 || times.tmin(edge.target) == FOR_EVER;
        return graph.lasso(state, stays, counts, |state| graph.edges(state).is_empty()).map(Suffix::from);
    }
    let tight = |from, edge: &Edge| times.tmax(edge.target) + times.duration(edge) == times.tmax(from);
    let mut edges = graph.path(state, tight, |state| !plant.healthy(state))?;
    edges.pop();
    Some(Suffix { edges, ending: Ending::Healthy, loop_from: None })
}
