//! The weights of a model that a file can hold, and how they are spelt.

use forewarn_core::{Automaton, Event, Model, Transition};
use rustc_hash::{FxHashMap, FxHashSet};

/// Whether a weight is valid, and not the default.
fn counts(weight: f64) -> bool {
    weight.is_finite() && weight > 0.0 && weight != 1.0
}

pub(crate) fn of_event(event: &Event) -> Option<f64> {
    counts(event.weight).then_some(event.weight)
}

/// Each weighted transition once, in the list's order. An edit may have left a weight whose transition is gone.
pub(crate) fn of_transitions(automaton: &Automaton) -> Vec<(Transition, f64)> {
    if automaton.weights.is_empty() {
        return Vec::new();
    }
    let mut last: FxHashMap<Transition, f64> = automaton.weights.iter().copied().collect();
    let existing: FxHashSet<&Transition> =
        automaton.transitions.iter().filter(|transition| last.contains_key(transition)).collect();
    let weighted = automaton.weights.iter().filter_map(|(transition, _)| last.remove_entry(transition));
    weighted.filter(|(transition, weight)| counts(*weight) && existing.contains(transition)).collect()
}

pub(crate) fn any(model: &Model) -> bool {
    model.events.iter().any(|event| of_event(event).is_some())
        || model.automata.iter().any(|automaton| !of_transitions(automaton).is_empty())
}

/// The shortest digits that give the number back, with an exponent in place of a long row of zeros.
pub(crate) fn spelt(weight: f64) -> String {
    if (1e-6..1e15).contains(&weight) { weight.to_string() } else { format!("{weight:e}") }
}
