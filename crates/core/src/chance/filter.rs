//! The risk, stepped online. An observation costs time about linear in the belief and its transitions.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::risks::Chance;
use crate::memory::block;
use crate::wide::Wide;
use crate::words::observations;
use crate::{PlantStateId, Rejection, StateId};

/// Follows observations and says how likely the fault is. Its memory does not grow with them, and a clone is cheap.
#[derive(Clone)]
pub struct RiskFilter {
    chance: Chance,
    entered: Arc<[(u32, Wide)]>,
}

/// How likely one automaton is to be in one of its states.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DrawnChance {
    /// The automaton's index in the model.
    pub automaton: usize,
    /// Its state.
    pub state: StateId,
    /// The probability that it is there, and no fault has happened.
    pub healthy: f64,
    /// The probability that it is there after a fault.
    pub faulty: f64,
}

impl Chance {
    /// The filter before any observation.
    pub fn filter(&self) -> RiskFilter {
        RiskFilter { chance: self.clone(), entered: self.tables.chain.start().into() }
    }
}

impl RiskFilter {
    /// Takes one observation. It accepts just what [`Predictor`](crate::Predictor) does, however unlikely.
    pub fn observe(&mut self, event: &str) -> Result<(), Rejection> {
        let tables = &self.chance.tables;
        let Some(&id) = tables.events.get(event) else {
            return Err(Rejection::Unknown { event: event.to_owned(), expected: self.expected() });
        };
        if !tables.chain.plant.is_observable(id) {
            return Err(Rejection::Unobservable { event: event.to_owned() });
        }
        let (entered, _) = tables.chain.enter(&tables.chain.visits(&self.entered), id);
        if entered.is_empty() {
            return Err(Rejection::Impossible { event: event.to_owned(), expected: self.expected() });
        }
        self.entered = entered.into();
        Ok(())
    }

    /// For each `k` from 0 to the horizon, the probability that the fault has happened or comes with at most `k` more
    /// observations. It is 0 just below the prediction's `min`, and 1 from its `max`.
    pub fn risk(&self) -> Vec<f64> {
        self.chance.risk(&self.entered, 0)
    }

    /// The states that the last observation entered (at first, the initial ones), the likeliest first.
    pub fn states(&self) -> Vec<(PlantStateId, f64)> {
        let mut states: Vec<_> =
            self.entered.iter().map(|&(state, mass)| (PlantStateId(state), mass.narrow())).collect();
        states.sort_by(|first, second| second.1.total_cmp(&first.1));
        states
    }

    /// The same, summed for each state of each automaton, in the model's order.
    pub fn drawn_states(&self) -> Vec<DrawnChance> {
        let plant = &self.chance.tables.chain.plant;
        let mut drawn = BTreeMap::new();
        for &(entered, mass) in self.entered.iter() {
            for (automaton, state) in plant.parts(PlantStateId(entered)) {
                let none = DrawnChance { automaton, state, healthy: 0.0, faulty: 0.0 };
                let sums = drawn.entry((automaton, state)).or_insert(none);
                let sum = if plant.healthy(entered) { &mut sums.healthy } else { &mut sums.faulty };
                *sum = (*sum + mass.narrow()).min(1.0);
            }
        }
        drawn.into_values().collect()
    }

    /// The bytes of heap that it holds beside its [`Chance`].
    pub fn bytes(&self) -> u64 {
        block(size_of_val(&*self.entered) + 2 * size_of::<usize>())
    }

    fn expected(&self) -> Vec<String> {
        let chain = &self.chance.tables.chain;
        let edges =
            chain.visits(&self.entered).into_iter().flat_map(|(state, _)| chain.plant.graph().observable(state));
        let mut events = BTreeSet::new();
        events.extend(edges.map(|edge| edge.label.event()));
        events.into_iter().map(|event| chain.plant.event_name(event).to_owned()).collect()
    }
}

impl fmt::Debug for RiskFilter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RiskFilter").field("risk", &self.risk()).finish_non_exhaustive()
    }
}

/// A risk in plain words, such as "68% within 5 observations". It never rounds to 0% or to 100%.
pub fn risk_in_words(risk: f64, within: u32) -> String {
    let percent = if risk > 0.0 && risk < 0.01 {
        "under 1%".to_owned()
    } else if risk > 0.99 && risk < 1.0 {
        "over 99%".to_owned()
    } else {
        format!("{:.0}%", 100.0 * risk)
    };
    match within {
        0 => format!("{percent} before the next observation"),
        _ => format!("{percent} within {}", observations(within)),
    }
}
