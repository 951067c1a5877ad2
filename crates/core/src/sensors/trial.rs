//! Tries one set of sensors, and learns from a failure.

use rustc_hash::FxHashMap;

use crate::pairs::{PairSearch, Scope};
use crate::plant::distances::NEVER;
use crate::second_side::SecondSide;
use crate::time::Goal;
use crate::verifier::{Extent, Verifier};
use crate::{Analysis, Budget, Distance, Error, Model, Plant, Property, Run, Step, Witness};

/// Plants up to this size go straight to pairs, whose rows are then a few words long.
const SMALL_PLANT: usize = 4096;

/// Room for some 20,000 pairs.
const CHEAP_WITNESS_BYTES: u64 = 1 << 20;

/// Decides a lead, the alarm or diagnosability, with no table and no witness.
pub(super) fn holds(plant: &Plant, goal: Property, budget: &Budget) -> Result<bool, Error> {
    if goal == Property::DiagnosableInTime {
        plant.times()?;
        let verifier = match plant.state_count() > SMALL_PLANT {
            true => {
                let analysis = Analysis::new(plant, budget)?;
                analysis.verifier(0, Extent::AllInTime, &budget.beside(analysis.bytes()))?.1
            }
            false => Verifier::of_twin_plant(plant, 0, Extent::AllInTime, budget)?,
        };
        return Ok(verifier.delay().is_some());
    }
    if goal.is_in_time() {
        return Goal::new(plant, goal)?.holds(None, budget);
    }
    if plant.state_count() > SMALL_PLANT {
        let analysis = Analysis::new(plant, budget)?;
        return match goal {
            Property::Lead(lead) => Ok(analysis.lead() >= Distance::Finite(lead)),
            Property::Alarm => Ok(analysis.alarm_before_fault()),
            _ => Ok(analysis.diagnosis_delay(budget)?.is_some()),
        };
    }
    let decisive: &dyn Fn(u32) -> bool = match goal {
        Property::Lead(0) => return Ok(true),
        Property::Lead(lead) if plant.initial_dmin() < lead => return Ok(false),
        Property::Lead(lead) => &move |state| plant.dmin(state) <= lead,
        Property::Alarm if plant.starts_faulty() => return Ok(false),
        Property::Alarm => &|state| plant.step_into_fault(state).is_some(),
        _ => return Ok(Verifier::of_twin_plant(plant, 0, Extent::Delay, budget)?.delay().is_some()),
    };
    let first = &|state| plant.healthy(state) && plant.dmin(state) != NEVER;
    let may_never_fail = &|state| plant.dmax(state) == NEVER;
    let scope = Scope { first, second: may_never_fail, decisive, spoiling: may_never_fail };
    Ok(!PairSearch::run(plant, &scope, budget)?.is_decided())
}

/// The witness for a goal that is known to fail.
pub(super) fn witness(plant: &Plant, goal: Property, budget: &Budget) -> Result<Option<Witness>, Error> {
    if plant.state_count() > SMALL_PLANT || matches!(goal, Property::Diagnosable | Property::DiagnosableInTime) {
        return Analysis::new(plant, budget)?.refute(goal, budget);
    }
    if goal.is_in_time() {
        return Witness::against_goal(plant, goal, None, budget).map(Some);
    }
    Witness::against_predictability(plant, goal, &SecondSide::new(plant, None), budget).map(Some)
}

/// The witness, unless finding it would take longer than the few trials that it saves.
pub(super) fn cheap_witness(plant: &Plant, goal: Property, mut budget: Budget) -> Result<Option<Witness>, Error> {
    if plant.state_count() <= SMALL_PLANT {
        budget = budget.beside(budget.available().saturating_sub(plant.bytes() + CHEAP_WITNESS_BYTES));
    }
    match witness(plant, goal, &budget) {
        Err(Error::OutOfMemory { .. }) => Ok(None),
        found => found,
    }
}

/// A witness reduced to what must stay true for it to stand under other sensors.
pub(super) struct Counterexample {
    /// Pairs of event sequences that must look the same.
    alike: Vec<[Vec<usize>; 2]>,
    /// The events from there to the fault, of which at most so many may be seen.
    approach: (Vec<usize>, usize),
}

impl Counterexample {
    pub fn new(model: &Model, witness: &Witness) -> Self {
        let ids: FxHashMap<&str, usize> = model.events.iter().map(|event| event.name.as_str()).zip(0..).collect();
        let events = |steps: &[Step]| steps.iter().map(|step| ids[step.event.as_str()]).collect::<Vec<_>>();
        let faulty = &witness.faulty;
        let both = |part: fn(&Run) -> &[Step]| {
            [faulty, witness.healthy.as_ref().unwrap_or(faulty)].map(|run| events(part(run)))
        };
        let mut approach = (Vec::new(), 0);
        let mut alike = vec![both(|run| &run.steps[..run.shared])];
        match witness.property {
            Property::Lead(lead)
                if witness.observation.is_empty() && witness.prediction.min < Distance::Finite(lead) =>
            {
                (alike, approach) = (Vec::new(), (events(&faulty.steps), lead as usize - 1));
            }
            Property::Lead(lead) => approach = (events(&faulty.steps[faulty.shared..]), lead as usize),
            Property::Alarm if faulty.start.faulty => alike.clear(),
            // In time, a last chance stays one under more sensors.
            Property::Alarm | Property::AlarmInTime | Property::LeadInTime(_) | Property::IntervalInTime { .. } => {}
            _ => {
                alike = vec![
                    both(|run| &run.steps[..run.loop_from.unwrap_or(run.steps.len())]),
                    both(|run| &run.steps[run.loop_from.unwrap_or(run.steps.len())..]),
                ];
            }
        }
        Self { alike, approach }
    }

    pub fn stands(&self, observed: &[bool]) -> bool {
        let seen = |event: &&usize| observed[**event];
        self.approach.0.iter().filter(seen).count() <= self.approach.1
            && self.alike.iter().all(|[a, b]| a.iter().filter(seen).eq(b.iter().filter(seen)))
    }
}
