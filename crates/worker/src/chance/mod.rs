//! Answers about chance: the risk after some observations, the odds of moves, and what an alarm on the risk can do.

mod fit;
#[cfg(test)]
mod tests;

use forewarn_core::{AlarmCurve, AlarmTrial, Budget, Chance, Distance, Error, Model, Plant, PlantStateId, Rejection};
use serde::{Deserialize, Serialize};

use crate::cache::Cache;
use crate::stepping::MOST_BELIEVED;
pub(crate) use fit::fit;
pub use fit::{Fitted, Shift};

/// What is not sure must not be rounded to 1.
const ALMOST_SURE: f64 = 1.0 - f64::EPSILON;

/// What follows from the observations so far.
#[derive(Debug, Serialize, Deserialize)]
pub struct Risk {
    /// The probability of a fault within 0, 1, … observations, up to the horizon.
    pub curve: Vec<f64>,
    /// For each automaton, the likeliest of the states that the last observation entered.
    pub entered: Vec<Vec<(String, f64)>>,
}

/// The probabilities of a [`Play`](crate::Play)'s moves.
#[derive(Debug, Serialize, Deserialize)]
pub struct Odds {
    pub taken: Vec<f64>,
    /// Of all the ways on, listed or not.
    pub options: Vec<f64>,
}

/// The alarm that is tried, and the runs that it is tried on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Simulation {
    pub horizon: u32,
    pub lead: u32,
    pub runs: u32,
    /// The observations watched in each run.
    pub length: u32,
    pub seed: u32,
}

impl Default for Simulation {
    fn default() -> Self {
        let trial = AlarmTrial::default();
        Self { horizon: 5, lead: trial.lead, runs: trial.runs, length: trial.length, seed: 1 }
    }
}

impl Simulation {
    fn trial(self) -> AlarmTrial {
        let mut trial = AlarmTrial::default();
        (trial.lead, trial.runs, trial.length, trial.seed) = (self.lead, self.runs, self.length, self.seed.into());
        trial
    }
}

/// After as many of the events as can be followed.
pub(crate) fn risk(cache: &Cache, events: &[String], horizon: u32) -> Result<Risk, Error> {
    let mut filter = cache.chance(horizon)?.filter();
    for event in events {
        if !matches!(filter.observe(event), Ok(()) | Err(Rejection::Unobservable { .. })) {
            break;
        }
    }
    let mut drawn = filter.drawn_states();
    drawn.sort_by(|a, b| (b.healthy + b.faulty).total_cmp(&(a.healthy + a.faulty)));
    let mut entered = vec![Vec::new(); cache.model.automata.len()];
    for state in drawn {
        if entered[state.automaton].len() < MOST_BELIEVED {
            let name = &cache.model.automata[state.automaton].states[state.state.index()].name;
            entered[state.automaton].push((name.clone(), state.healthy + state.faulty));
        }
    }
    // A sum of shares is 1 only up to rounding, and a share may round to 1 beside a tiny one.
    for states in &mut entered {
        let range = if states.len() == 1 { (1.0, 1.0) } else { (f64::MIN_POSITIVE, ALMOST_SURE) };
        for (_, probability) in states {
            *probability = probability.clamp(range.0, range.1);
        }
    }
    let (plant, mut curve) = (cache.plant()?, filter.risk());
    let sure_from = filter.states().into_iter().map(|(state, _)| plant.interval(state).max).max();
    let unsure = sure_from.and_then(Distance::finite).map_or(usize::MAX, |max| max as usize);
    for risk in curve.iter_mut().take(unsure) {
        *risk = risk.min(ALMOST_SURE);
    }
    Ok(Risk { curve, entered })
}

/// The choices are read as [`play`](crate::stepping::play) reads them.
pub(crate) fn odds(cache: &Cache, choices: &[usize], horizon: u32) -> Result<Odds, Error> {
    let (plant, chance) = (cache.plant()?, cache.chance(horizon)?);
    let mut targets: Vec<PlantStateId> = plant.initial_states().collect();
    let mut odds = Odds { taken: Vec::new(), options: vec![1.0 / targets.len() as f64; targets.len()] };
    let only_start = (targets.len() == 1).then_some(&0);
    for &choice in only_start.into_iter().chain(choices) {
        let Some(&state) = targets.get(choice) else { break };
        odds.taken.push(odds.options[choice]);
        odds.options = chance.moves(state);
        targets = plant.transitions(state).map(|(_, to)| to).collect();
    }
    Ok(odds)
}

pub(crate) fn alarms(cache: &Cache, simulation: Simulation) -> Result<AlarmCurve, Error> {
    cache.chance(simulation.horizon)?.alarms(&simulation.trial(), &cache.budget)
}

/// With the usual settings, and keeping nothing.
pub(crate) fn alarms_for_report(model: &Model, budget: &Budget) -> Result<AlarmCurve, Error> {
    let simulation = Simulation::default();
    Chance::new(model, &Plant::new(model, budget)?, simulation.horizon, budget)?.alarms(&simulation.trial(), budget)
}
