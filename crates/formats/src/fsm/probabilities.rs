//! MDESops's fifth field, a transition's probability, to and from weights.

use forewarn_core::{Automaton, Model, Transition};
use rustc_hash::FxHashMap;

use crate::source::Source;
use crate::text::quoted;
use crate::weights;

/// Stands for a probability of 0. The transition stays possible, as it is for every sure answer.
const NEGLIGIBLE: f64 = 1e-12;
/// People round: three times 0.33 is meant as 1.
const ROUNDING: f64 = 0.011;

/// A transition's line in a file that has probabilities.
pub(crate) struct Line {
    pub transition: Transition,
    pub probability: Option<f64>,
    pub at: usize,
}

/// The weights for these lines, which come state by state. A repeated transition has the sum.
pub(crate) fn to_weights(lines: &[Line], automaton: &Automaton, source: &Source<'_>) -> Vec<(Transition, f64)> {
    let mut sums: FxHashMap<Transition, f64> = FxHashMap::default();
    for block in lines.chunk_by(|a, b| a.transition.from == b.transition.from) {
        let total: Option<f64> = block.iter().map(|line| line.probability).sum();
        if total.is_some_and(|total| (total - 1.0).abs() > ROUNDING) {
            let state = quoted(&automaton.states[block[0].transition.from.index()].name);
            let cause = format!("the probabilities from state {state} do not add up to 1; each is read as a share");
            source.warn(block[0].at, cause);
        }
        for line in block {
            let sum = sums.entry(line.transition).or_default();
            *sum = (*sum + weight(line, source)).min(f64::MAX);
        }
    }
    let weights = lines.iter().filter_map(|line| sums.remove_entry(&line.transition));
    weights.filter(|&(_, weight)| weight != 1.0).collect()
}

fn weight(line: &Line, source: &Source<'_>) -> f64 {
    match line.probability {
        Some(probability) if probability > 0.0 => probability,
        Some(_) => {
            let cause = format!("a probability of 0 or less is read as {NEGLIGIBLE:e}; the transition stays possible");
            source.warn(line.at, cause);
            NEGLIGIBLE
        }
        None => {
            source.warn(line.at, "this transition has no probability, though others do; it weighs 1");
            1.0
        }
    }
}

/// The probability of each transition, given those that leave each state. It is empty for a model without weights.
pub(super) fn from_weights(
    model: &Model,
    leaving: &[Vec<&Transition>],
    losses: &mut Vec<String>,
) -> FxHashMap<Transition, f64> {
    let mut probabilities = FxHashMap::default();
    if !weights::any(model) {
        return probabilities;
    }
    let own: FxHashMap<Transition, f64> = weights::of_transitions(&model.automata[0]).into_iter().collect();
    let factors = |transition: &Transition| {
        let of_event = weights::of_event(&model.events[transition.event.index()]);
        [of_event, own.get(transition).copied()].map(|weight| weight.unwrap_or(1.0))
    };
    let mut is_rescaled = false;
    for block in leaving {
        let factors: Vec<[f64; 2]> = block.iter().map(|transition| factors(transition)).collect();
        for ((&&transition, share), factors) in block.iter().zip(shares(&factors)).zip(&factors) {
            is_rescaled |= *factors != [1.0, share];
            probabilities.insert(transition, share);
        }
    }
    if is_rescaled {
        let loss = "Weights become the probabilities of each state's transitions. That keeps this model's risks, but \
                    not those of a network that it joins.";
        losses.push(loss.into());
    }
    probabilities
}

/// Each product's share of their sum.
fn shares(factors: &[[f64; 2]]) -> Vec<f64> {
    let mut products: Vec<f64> = factors.iter().map(|[a, b]| a * b).collect();
    if products.iter().any(|product| !(1e-150..1e150).contains(product)) {
        // Logarithms cost a few digits, but neither overflow nor vanish.
        let logarithms = || factors.iter().map(|[a, b]| a.ln() + b.ln());
        let greatest = logarithms().fold(f64::MIN, f64::max);
        products = logarithms().map(|logarithm| (logarithm - greatest).exp()).collect();
    }
    let total: f64 = products.iter().sum();
    // What already are probabilities keep their digits.
    let total = if (total - 1.0).abs() < 1e-12 { 1.0 } else { total };
    products.iter().map(|product| (product / total).clamp(f64::MIN_POSITIVE, 1.0)).collect()
}
