//! Finds the witness against a property in a listed plant.

use std::cmp::Reverse;

use super::runs::{Prefixes, Suffix};
use super::search::shortest;
use super::{Ending, Run, Witness, missing_witness};
use crate::graph::Label;
use crate::memory::{bytes, string};
use crate::plant::distances::{self, NEVER, least, packed};
use crate::second_side::SecondSide;
use crate::verifier::{Extent, Verifier};
use crate::{Analysis, Budget, Distance, Error, Plant, PlantStateId, Property};

impl Analysis {
    /// `None` if the property holds, and otherwise a witness against it. Quadratic in the plant at worst.
    pub fn refute(&self, property: Property, budget: &Budget) -> Result<Option<Witness>, Error> {
        let budget = &budget.beside(self.bytes());
        let holds = match property {
            Property::IntervalInTime { .. }
            | Property::LeadInTime(_)
            | Property::AlarmInTime
            | Property::DiagnosableInTime => return self.refute_in_time(property, budget),
            _ if self.lead() == Distance::Infinite => true,
            Property::Diagnosable => return self.refute_diagnosability(property, 0, budget),
            Property::Interval { i: 0, j } => return self.refute_diagnosability(property, packed(j), budget),
            Property::Interval { i, j } => self.bounds().get(i as usize - 1).is_some_and(|&bound| j >= bound),
            Property::Lead(i) => Distance::Finite(i) <= self.lead(),
            Property::Alarm => self.alarm_before_fault(),
        };
        if holds {
            return Ok(None);
        }
        Witness::against_predictability(
            &self.plant,
            property,
            &SecondSide::new(&self.plant, self.beliefs.as_ref()),
            budget,
        )
        .map(Some)
    }

    /// `(0, j)`-predictability asks only that each faulty run, sooner or later, gets a prediction within `j`.
    fn refute_diagnosability(
        &self,
        property: Property,
        tolerance: u32,
        budget: &Budget,
    ) -> Result<Option<Witness>, Error> {
        let (second_side, verifier) = self.verifier(tolerance, Extent::All, budget)?;
        Witness::against_diagnosability(&self.plant, property, tolerance, &second_side, &verifier, budget)
    }
}

impl Plant {
    /// A shortest observation sequence that can lead to both states, if `p ~ q`.
    pub fn confusion(&self, p: PlantStateId, q: PlantStateId, budget: &Budget) -> Result<Option<Vec<String>>, Error> {
        budget.afford(self.bytes() + distances::bytes(self.graph()))?;
        let reversed = self.graph().reversed();
        let (to_p, to_q) = (least(&reversed, |state| state == p.0), least(&reversed, |state| state == q.0));
        drop(reversed);
        let budget = &budget.beside(bytes(&to_p) + bytes(&to_q));
        let remaining = |(first, second): (u32, u32)| to_p[first as usize].max(to_q[second as usize]);
        let found = shortest(self, &SecondSide::new(self, None), &remaining, &|pair| pair == (p.0, q.0), budget)?;
        Ok(found.map(|found| names(self, &found.observation)))
    }
}

impl Witness {
    /// The witness against an interval, a lead or the alarm, which must be known to fail.
    pub(crate) fn against_predictability(
        plant: &Plant,
        property: Property,
        second_side: &SecondSide,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let (lead, tolerance) = match property {
            Property::Interval { i, j } => (i, packed(j)),
            Property::Lead(i) => (i, NEVER - 1),
            _ => (1, NEVER - 1),
        };
        let alarm = property == Property::Alarm;
        let critical =
            |state: u32| if alarm { plant.step_into_fault(state).is_some() } else { plant.dmin(state) <= lead };
        let lost_at_start = if alarm { plant.starts_faulty() } else { plant.initial_dmin() < lead };
        let observation = if lost_at_start {
            Vec::new()
        } else {
            let remaining = |(first, second): (u32, u32)| match plant.dmin(first) {
                dmin if dmin == NEVER || !plant.healthy(first) || second_side.dmax[second as usize] <= tolerance => {
                    NEVER
                }
                dmin => dmin.saturating_sub(lead),
            };
            shortest(plant, second_side, &remaining, &|(first, _)| critical(first), budget)?
                .ok_or_else(missing_witness)?
                .observation
        };

        let budget = &budget.beside(second_side.bytes() + name_bytes(plant, &observation));
        let prefixes = Prefixes::new(plant, &observation, budget)?;
        let belief = prefixes.belief();
        let budget = &budget.beside(prefixes.bytes() + bytes(&belief));
        budget.afford(plant.bytes() + plant.graph().search_bytes())?;
        let states = || belief.iter().copied();
        let faulty = match alarm && !lost_at_start {
            true => states().find_map(|p| Some((p, Suffix::ending_in_fault(vec![plant.step_into_fault(p)?])))),
            false => states()
                .min_by_key(|&p| (plant.dmin(p), plant.healthy(p) || !plant.states.initial.contains(&p)))
                .and_then(|p| Some((p, Suffix::soonest_fault(plant, p)?))),
        };
        let healthiest = states().filter(|&q| plant.healthy(q)).min_by_key(|&q| Reverse(plant.dmax(q)));
        let healthy = healthiest.and_then(|q| Some((q, Suffix::longest_healthy(plant, q)?)));
        let (faulty, healthy) = runs(&prefixes, faulty.ok_or_else(missing_witness)?, healthy, budget)?;
        Ok(Self::new(property, names(plant, &observation), plant.hull(&belief), faulty, healthy))
    }

    /// The witness against diagnosability, if the verifier has an indeterminate cycle or dead end.
    pub(crate) fn against_diagnosability(
        plant: &Plant,
        property: Property,
        tolerance: u32,
        second_side: &SecondSide,
        verifier: &Verifier,
        budget: &Budget,
    ) -> Result<Option<Self>, Error> {
        if verifier.delay().is_some() {
            return Ok(None);
        }
        let budget = &budget.beside(verifier.bytes());
        let remaining = |(first, second): (u32, u32)| match second_side.dmax[second as usize] > tolerance {
            true => plant.dmin(first),
            false => NEVER,
        };
        let found = shortest(plant, second_side, &remaining, &|pair| verifier.is_indeterminate(pair), budget)?
            .ok_or_else(missing_witness)?;
        let budget = &budget.beside(second_side.bytes() + name_bytes(plant, &found.observation));
        let prefixes = Prefixes::new(plant, &found.observation, budget)?;
        let belief = prefixes.belief();
        let budget = &budget.beside(prefixes.bytes() + bytes(&belief));

        // The second side may have been the beliefs, but the healthy run needs states.
        let pairs = belief.iter().filter(|&&q| plant.dmax(q) > tolerance).map(|&q| (found.first, q));
        let verifier =
            Verifier::explore(plant, &SecondSide::new(plant, None), tolerance, pairs.clone(), verifier.extent, budget)?;
        let pair = pairs.clone().find(|&pair| verifier.is_indeterminate(pair)).ok_or_else(missing_witness)?;
        let budget = &budget.beside(verifier.bytes());
        budget.afford(plant.bytes() + verifier.search_bytes())?;
        let lasso = verifier.lasso(plant, pair).ok_or_else(missing_witness)?;
        let mut faulty = (pair.0, Suffix::of_side(&lasso, true, &verifier.pairs));
        let last = faulty.1.edges.last().map_or(pair.0, |edge| edge.target);
        if faulty.1.ending == Ending::DeadEnd && !plant.graph().edges(last).is_empty() {
            // Only time has stopped.
            faulty.1.ending = Ending::Fault;
        }
        let healthy = (pair.1, Suffix::of_side(&lasso, false, &verifier.pairs));
        let (faulty, healthy) = runs(&prefixes, faulty, Some(healthy), budget)?;
        Ok(Some(Self::new(property, names(plant, &found.observation), plant.hull(&belief), faulty, healthy)))
    }
}

/// The faulty and the healthy run, each from a state of the belief and its way on.
/// By name, they can outweigh the plant.
pub(super) fn runs(
    prefixes: &Prefixes,
    faulty: (u32, Suffix),
    healthy: Option<(u32, Suffix)>,
    budget: &Budget,
) -> Result<(Run, Option<Run>), Error> {
    let size = |(state, suffix): &(u32, Suffix)| prefixes.run_bytes(*state, suffix);
    budget.afford(prefixes.plant.bytes() + size(&faulty) + healthy.as_ref().map_or(0, size))?;
    let run = |(state, suffix)| prefixes.run(state, suffix);
    Ok((run(faulty).ok_or_else(missing_witness)?, healthy.and_then(run)))
}

pub(super) fn name_bytes(plant: &Plant, observation: &[Label]) -> u64 {
    observation.iter().map(|label| string(plant.event_name(label.event()))).sum()
}

pub(super) fn names(plant: &Plant, observation: &[Label]) -> Vec<String> {
    observation.iter().map(|label| plant.event_name(label.event()).to_owned()).collect()
}
