//! Weights from logs, by expectation-maximisation.

use std::fmt;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::chain::Chain;
use super::expectation::{Expectation, expect};
use super::maximisation::{fold_events, maximise, normalise};
use crate::memory::{block, bytes, growing, string};
use crate::plant::weights::Weights;
use crate::rules::Rules;
use crate::wide::Wide;
use crate::{Automaton, Budget, CasePredictors, Error, EventId, Model, Plant, Rejection};

/// The fit has converged when a round adds less to the log-likelihood than this, plus a share of its size.
const LEAST_GAIN: f64 = 1e-4;
const LEAST_RELATIVE_GAIN: f64 = 1e-8;

/// Collects observed runs, at four bytes an observation, and finds weights that make them likely.
pub struct Fitter {
    model: Model,
    plant: Plant,
    weights: Weights,
    events: FxHashMap<String, EventId>,
    predictors: CasePredictors,
    cases: Vec<Vec<EventId>>,
    /// What the model, its weights and the cases' observations take.
    held: u64,
}

/// The result of fitting.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fit {
    /// The model with its new weights.
    pub model: Model,
    /// The cases that had an observation.
    pub cases: usize,
    /// Their observations.
    pub observations: u64,
    /// The natural logarithm of the observations' probability, at first and after each round. It never falls.
    pub log_likelihoods: Vec<f64>,
    /// Whether it ended because a round gained next to nothing.
    pub converged: bool,
}

impl Fitter {
    /// The usual limit on the rounds.
    pub const ROUNDS: u32 = 500;

    /// A fitter that starts from the model's weights. `plant` must be the plant of `model`.
    pub fn new(model: &Model, plant: &Plant, budget: &Budget) -> Result<Self, Error> {
        // Its own copy and the result, and the names of the events in two tables.
        let held = 2 * model_bytes(model) + model.events.iter().map(|event| 6 * string(&event.name)).sum::<u64>();
        let budget = budget.beside(plant.bytes() + held);
        let weights = Weights::complete(model, plant, &budget)?;
        Ok(Self {
            model: model.clone(),
            plant: plant.clone(),
            held: held + weights.bytes(),
            weights,
            events: plant.states.event_names.iter().cloned().zip((0..).map(EventId)).collect(),
            predictors: CasePredictors::new(plant),
            cases: Vec::new(),
        })
    }

    /// Adds an observation to a case. Cases are numbered from 0, and each is a run from the start. The inner result
    /// says why the model cannot produce the event. After either kind of error nothing has been added.
    pub fn observe(&mut self, case: usize, event: &str, budget: &Budget) -> Result<Result<(), Rejection>, Error> {
        let new_cases = case.saturating_add(1).saturating_sub(self.cases.len()) as u64;
        let coming = self.cases.get(case).map_or(new_cases.saturating_mul(64), growing);
        budget.afford(self.bytes().saturating_add(coming))?;
        if let Err(rejection) = self.predictors.observe(case, event) {
            return Ok(Err(rejection));
        }
        if self.cases.len() <= case {
            self.cases.resize(case + 1, Vec::new());
        }
        let run = &mut self.cases[case];
        let cost = |run: &Vec<EventId>| if run.is_empty() { 0 } else { block(bytes(run) as usize) };
        self.held -= cost(run);
        run.push(self.events[event]);
        self.held += cost(run);
        Ok(Ok(()))
    }

    /// Improves the weights until they converge, or for `most_rounds`. The optimum is a local one.
    ///
    /// A transition that was never taken keeps a small weight, and patterns keep theirs.
    pub fn fit(&self, most_rounds: u32, budget: &Budget) -> Result<Fit, Error> {
        // Two copies of the weights, the sums for each of them, and two lists of the cases.
        let budget = &budget.beside(self.bytes() + 4 * self.weights.bytes() + 64 * self.cases.len() as u64);
        budget.afford(1)?;
        let mut cases: Vec<&[EventId]> = self.cases.iter().map(Vec::as_slice).filter(|run| !run.is_empty()).collect();
        if cases.is_empty() {
            return Err(Error::Inconsistent("there is no observation to fit the weights to".to_owned()));
        }
        cases.sort_unstable();
        let runs: Vec<_> = cases.chunk_by(|a, b| a == b).map(|same| (same[0], same.len())).collect();
        let expect = |weights: &Weights, round: usize| {
            let chain = Chain::new(&self.plant, weights, &budget.quiet())?;
            expect(&chain, &runs, budget, || budget.report("rounds of fitting", round))
        };

        let components = &self.plant.states.components;
        let is_free = |&at: &usize| !self.model.automata[components[at].automaton].pattern;
        let free: Vec<usize> = (0..components.len()).filter(is_free).collect();
        let mut weights = self.weights.clone();
        let monitors = |&at: &usize| self.model.automata[components[at].automaton].monitors.iter().copied();
        let monitored: Vec<EventId> = free.iter().flat_map(monitors).collect();
        fold_events(&free, &monitored, &mut weights);
        let mut best = expect(&weights, 0)?;
        let (mut log_likelihoods, mut converged) = (vec![best.likelihood.ln()], false);
        while !converged && log_likelihoods.len() <= most_rounds as usize {
            let mut next = weights.clone();
            let Expectation { counts, likelihood } = best;
            maximise(&self.plant, &counts, &free, &mut next);
            drop(counts);
            best = expect(&next, log_likelihoods.len())?;
            let (before, after) = (likelihood.ln(), best.likelihood.ln());
            converged = after - before < LEAST_GAIN + LEAST_RELATIVE_GAIN * after.abs();
            // At the optimum, rounding can lose a last digit.
            debug_assert!(best.likelihood > likelihood * Wide::new(1.0 - 1e-7), "the likelihood fell");
            if after >= before {
                weights = next;
                log_likelihoods.push(after);
            }
        }
        if monitored.is_empty() {
            normalise(&free, &mut weights);
        }
        let observations = cases.iter().map(|run| run.len() as u64).sum();
        Ok(Fit { model: self.weighed(weights, &free), cases: cases.len(), observations, log_likelihoods, converged })
    }

    fn weighed(&self, mut weights: Weights, free: &[usize]) -> Model {
        let mut model = self.model.clone();
        for (event, &weight) in model.events.iter_mut().zip(&weights.events) {
            event.weight = weight;
        }
        for &component in free {
            let mut listed = std::mem::take(&mut weights.components[component]);
            listed.retain(|entry| entry.1 != 1.0);
            model.automata[self.plant.states.components[component].automaton].weights = listed;
        }
        model
    }

    fn bytes(&self) -> u64 {
        self.held + self.predictors.bytes() + growing(&self.cases)
    }
}

impl fmt::Debug for Fitter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fitter").field("cases", &self.cases.len()).finish_non_exhaustive()
    }
}

/// About what a copy of the model takes.
fn model_bytes(model: &Model) -> u64 {
    let automaton = |automaton: &Automaton| {
        let names: u64 = automaton.states.iter().map(|state| block(state.name.len())).sum();
        names + bytes(&automaton.states) + bytes(&automaton.transitions) + bytes(&automaton.weights)
    };
    let texts = if model.has_expressions() { Rules::bytes(model) } else { 0 };
    texts + bytes(&model.events) + model.automata.iter().map(automaton).sum::<u64>()
}
