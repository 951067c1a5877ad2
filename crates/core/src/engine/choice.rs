//! Whether to list a plant or to hold it as sets. Only the model's structure and the work done decide.

use super::EngineChoice;
use crate::symbolic::SymbolicPlant;
use crate::{Budget, Count, Error, Model, Plant};

/// A plant this small is listed in a few milliseconds, and every view can use the list.
const SMALL_PLANT: usize = 20_000;

/// An automaton this large is itself a list, which sets would not shorten.
const LARGE_AUTOMATON: usize = 2_000;

/// If sets take more than these steps, a plant of up to so many states is listed after all.
const FIRST_STEPS: u64 = 10_000_000;
const MEDIUM_PLANT: usize = 300_000;

pub(crate) enum Built {
    Listed(Plant),
    Sets {
        plant: Box<SymbolicPlant>,
        /// Whether a question that is hard on sets may turn to a list.
        can_list: bool,
    },
}

/// The steps on sets that take about as long as analysing a list of so many transitions.
pub(super) fn patience(transitions: Count) -> u64 {
    (2.0 * transitions.approximate()) as u64 + 500_000
}

pub(crate) fn build(model: &Model, budget: &Budget) -> Result<Built, Error> {
    let listed = |most_states: usize| {
        let mut budget = budget.clone();
        budget.max_states = budget.max_states.min(most_states);
        Plant::new(model, &budget).map(Built::Listed)
    };
    let sets = |most_steps: u64| {
        let plant = SymbolicPlant::new(model, most_steps, budget)?;
        let plant = Box::new(plant.ok_or(Error::OutOfMemory { limit: budget.max_memory })?);
        let can_list = budget.engine == EngineChoice::Auto && plant.states <= budget.max_states.into();
        Ok(Built::Sets { plant, can_list })
    };
    let sizes = || model.automata.iter().filter(|own| !own.excluded).map(|own| own.states.len());
    let is_network = sizes().count() + model.variables.len() > 1;
    // Who lowers the limit on states wants larger plants refused.
    let is_limited = budget.max_states < Budget::default().max_states;
    match budget.engine {
        EngineChoice::Symbolic => sets(u64::MAX),
        EngineChoice::Auto if is_network && !is_limited => match sizes().any(|size| size > LARGE_AUTOMATON) {
            true => first_that_fits(&[&|| listed(usize::MAX), &|| sets(u64::MAX)]),
            false => first_that_fits(&[
                &|| listed(if budget.order.is_some() { 0 } else { SMALL_PLANT }),
                &|| sets(FIRST_STEPS),
                &|| listed(MEDIUM_PLANT),
                &|| sets(u64::MAX),
                &|| listed(usize::MAX),
            ]),
        },
        _ => listed(usize::MAX),
    }
}

/// If none fits, the refusal names the limit that is most worth raising.
fn first_that_fits(tries: &[&dyn Fn() -> Result<Built, Error>]) -> Result<Built, Error> {
    let mut refusals = Vec::new();
    for attempt in tries {
        match attempt() {
            Err(error @ (Error::TooManyStates { .. } | Error::OutOfMemory { .. } | Error::NotSymbolic(_))) => {
                refusals.push(error);
            }
            outcome => return outcome,
        }
    }
    let telling = refusals.into_iter().max_by_key(|error| match error {
        Error::OutOfMemory { .. } => 2,
        Error::TooManyStates { .. } => 1,
        _ => 0,
    });
    Err(telling.unwrap_or(Error::NoAutomaton))
}
