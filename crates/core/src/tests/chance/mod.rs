//! Risks, alarms and fitting.

mod alarms;
mod brute_force;
mod fit;
mod risks;

use super::model;
use super::random::{Dice, small_model};
use crate::{Budget, Chance, Model, Plant};

fn plant_of(model: &Model) -> Plant {
    Plant::new(model, &Budget::default()).unwrap()
}

fn chance(model: &Model, horizon: u32) -> Chance {
    Chance::new(model, &plant_of(model), horizon, &Budget::default()).unwrap()
}

/// As [`model`], with a weight for each of the first transitions, through all automata.
fn weighed(text: &str, weights: &[f64]) -> Model {
    let (mut model, mut weights) = (model(text), weights.iter().copied());
    for automaton in &mut model.automata {
        automaton.weights = automaton.transitions.iter().copied().zip(weights.by_ref()).collect();
    }
    model
}

fn random_model(seed: u64) -> Model {
    let (mut model, mut dice) = (small_model(seed), Dice(!seed));
    let hidden = dice.below(8);
    let mut weight = || [0.25, 0.5, 1.0, 1.0, 2.0, 3.0][dice.below(6)];
    for (index, event) in model.events.iter_mut().enumerate() {
        event.weight = weight();
        event.observable &= index != hidden;
    }
    for automaton in &mut model.automata {
        let distinct: std::collections::BTreeSet<_> = automaton.transitions.iter().copied().collect();
        automaton.weights = distinct.into_iter().map(|transition| (transition, weight())).collect();
    }
    model
}

fn risk_after(model: &Model, horizon: u32, log: &[&str]) -> Vec<f64> {
    let mut filter = chance(model, horizon).filter();
    log.iter().for_each(|event| filter.observe(event).unwrap());
    filter.risk()
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64], tolerance: f64) {
    let is_close = found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(is_close && found.len() == expected.len(), "{found:?} is not {expected:?}");
}
