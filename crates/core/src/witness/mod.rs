//! Why a property fails: a shortest observation sequence, and two runs that produce it.

mod runs;
mod search;
mod sentence;

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use crate::diagnosis::{Doubts, Extent};
use crate::graph::Label;
use crate::plant::distances::{NEVER, least, packed};
use crate::{Analysis, Budget, Distance, Error, Interval, Place, Plant, PlantStateId, Property};
use runs::{Histories, Tail};
pub(crate) use search::Observer;
use search::shortest;

/// The reason for a "no".
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Witness {
    /// What it refutes.
    pub property: Property,
    /// A shortest observation sequence after which the property is lost.
    pub observation: Vec<String>,
    /// The optimal prediction after it.
    pub prediction: Interval,
    /// A run that produces the observation and goes on to the fault. Against diagnosability, it has had the fault
    /// and goes on for ever or stops.
    pub faulty: Run,
    /// A run that produces the observation and stays healthy for as long as it can. Against diagnosability, it
    /// looks like the faulty one all along. `None` if every run starts faulty.
    pub healthy: Option<Run>,
    /// The reason in one plain sentence.
    pub explanation: String,
}

/// A path through the plant.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Run {
    /// An initial state.
    pub start: Place,
    /// The transitions taken.
    pub steps: Vec<Step>,
    /// How many of the steps produce the witness's observation.
    pub shared: usize,
    /// What happens after the last step.
    pub ending: Ending,
    /// For a loop, the index of the first step that is repeated.
    pub loop_from: Option<usize>,
}

/// One transition of a [`Run`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// The event's name.
    pub event: String,
    /// Whether the observer sees it.
    pub observable: bool,
    /// The state entered.
    pub to: Place,
}

/// How a [`Run`] ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Ending {
    /// It has just had the fault.
    Fault,
    /// It is still healthy.
    Healthy,
    /// It cannot go on.
    DeadEnd,
    /// It repeats its last steps for ever.
    Loop,
}

impl Analysis {
    /// `None` if the property holds, and otherwise a witness against it. Quadratic in the plant at worst.
    pub fn refute(&self, property: Property, budget: &Budget) -> Result<Option<Witness>, Error> {
        let holds = match property {
            _ if self.lead() == Distance::Infinite => true,
            Property::Diagnosable => return self.refute_hindsight(property, 0, budget),
            Property::Interval { i: 0, j } => return self.refute_hindsight(property, packed(j), budget),
            Property::Interval { i, j } => self.bounds().get(i as usize - 1).is_some_and(|&bound| j >= bound),
            Property::Lead(i) => Distance::Finite(i) <= self.lead(),
            Property::Alarm => self.alarm_before_fault(),
        };
        if holds {
            return Ok(None);
        }
        Witness::of_early_doubt(&self.plant, property, &Observer::new(&self.plant, self.beliefs.as_ref()), budget)
            .map(Some)
    }

    /// `(0, j)`-predictability asks only that each faulty run, sooner or later, gets a prediction within `j`.
    fn refute_hindsight(&self, property: Property, tolerance: u32, budget: &Budget) -> Result<Option<Witness>, Error> {
        let (observer, doubts) = self.doubts(tolerance, Extent::All, budget)?;
        Witness::of_lasting_doubt(&self.plant, property, tolerance, &observer, &doubts, budget)
    }
}

impl Plant {
    /// A shortest observation sequence that can lead to both states, if `p ~ q`.
    pub fn confusion(&self, p: PlantStateId, q: PlantStateId, budget: &Budget) -> Result<Option<Vec<String>>, Error> {
        let reversed = self.graph().reversed();
        let (to_p, to_q) = (least(&reversed, |state| state == p.0), least(&reversed, |state| state == q.0));
        let remaining = |(first, second): (u32, u32)| to_p[first as usize].max(to_q[second as usize]);
        let found = shortest(self, &Observer::new(self, None), &remaining, &|pair| pair == (p.0, q.0), budget)?;
        Ok(found.map(|found| names(self, &found.observation)))
    }
}

impl Witness {
    /// The witness against an interval, a lead or the alarm, which must be known to fail.
    pub(crate) fn of_early_doubt(
        plant: &Plant,
        property: Property,
        observer: &Observer,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let (lead, tolerance) = match property {
            Property::Interval { i, j } => (i, packed(j)),
            Property::Lead(i) => (i, NEVER - 1),
            Property::Alarm | Property::Diagnosable => (1, NEVER - 1),
        };
        let alarm = property == Property::Alarm;
        let critical =
            |state: u32| if alarm { plant.step_into_fault(state).is_some() } else { plant.dmin(state) <= lead };
        let lost_at_start = if alarm { plant.starts_faulty() } else { plant.initial_dmin() < lead };
        let observation = if lost_at_start {
            Vec::new()
        } else {
            let remaining = |(first, second): (u32, u32)| match plant.dmin(first) {
                dmin if dmin == NEVER || !plant.healthy(first) || observer.dmax[second as usize] <= tolerance => NEVER,
                dmin => dmin.saturating_sub(lead),
            };
            shortest(plant, observer, &remaining, &|(first, _)| critical(first), budget)?.ok_or_else(lost)?.observation
        };

        let histories = Histories::new(plant, &observation, budget)?;
        let belief = histories.belief();
        let states = || belief.iter().copied();
        let faulty = match alarm && !lost_at_start {
            true => states().find_map(|p| histories.run(p, Tail::ending_in_fault(vec![plant.step_into_fault(p)?]))),
            false => states()
                .min_by_key(|&p| (plant.dmin(p), plant.healthy(p) || !plant.states.initial.contains(&p)))
                .and_then(|p| histories.run(p, Tail::soonest_fault(plant, p)?)),
        };
        let healthiest = states().filter(|&q| plant.healthy(q)).min_by_key(|&q| Reverse(plant.dmax(q)));
        let healthy = healthiest.and_then(|q| histories.run(q, Tail::longest_health(plant, q)?));
        Ok(Self::new(property, names(plant, &observation), plant.hull(&belief), faulty.ok_or_else(lost)?, healthy))
    }

    /// The witness against diagnosability, if some doubt may last.
    pub(crate) fn of_lasting_doubt(
        plant: &Plant,
        property: Property,
        tolerance: u32,
        observer: &Observer,
        doubts: &Doubts,
        budget: &Budget,
    ) -> Result<Option<Self>, Error> {
        if doubts.delay().is_some() {
            return Ok(None);
        }
        let remaining = |(first, second): (u32, u32)| match observer.dmax[second as usize] > tolerance {
            true => plant.dmin(first),
            false => NEVER,
        };
        let found = shortest(plant, observer, &remaining, &|pair| doubts.may_last(pair), budget)?.ok_or_else(lost)?;
        let histories = Histories::new(plant, &found.observation, budget)?;
        let belief = histories.belief();

        // The observer may have been the beliefs, but the healthy run needs states.
        let pairs = belief.iter().filter(|&&q| plant.dmax(q) > tolerance).map(|&q| (found.first, q));
        let doubts = Doubts::from(plant, &Observer::new(plant, None), tolerance, pairs.clone(), Extent::All, budget)?;
        let pair = pairs.clone().find(|&pair| doubts.may_last(pair)).ok_or_else(lost)?;
        let lasso = doubts.lasso(plant, pair).ok_or_else(lost)?;
        let faulty = histories.run(pair.0, Tail::of_side(&lasso, true, &doubts.pairs)).ok_or_else(lost)?;
        let healthy = histories.run(pair.1, Tail::of_side(&lasso, false, &doubts.pairs));
        Ok(Some(Self::new(property, names(plant, &found.observation), plant.hull(&belief), faulty, healthy)))
    }

    fn new(
        property: Property,
        observation: Vec<String>,
        prediction: Interval,
        faulty: Run,
        healthy: Option<Run>,
    ) -> Self {
        let mut witness = Self { property, observation, prediction, faulty, healthy, explanation: String::new() };
        witness.explanation = sentence::explain(&witness);
        witness
    }
}

fn names(plant: &Plant, observation: &[Label]) -> Vec<String> {
    observation.iter().map(|label| plant.event_name(label.event()).to_owned()).collect()
}

/// The theory rules this out; should the code be wrong, an error beats a verdict with no reason.
fn lost() -> Error {
    Error::Inconsistent("a property fails but no witness was found, which is a bug in Forewarn".to_owned())
}
