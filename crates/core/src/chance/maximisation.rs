//! The maximisation step: weights under which the counted moves are likelier.
//!
//! One transition serves many plant states, each with a total weight `Z` of its own, so there is no closed form. But
//! `Z` is linear in the weights of one automaton, and `-ln Z` lies above its tangent. That bound falls apart into one
//! concave term for each weight, which is highest at `weight × counted / expected`. Any step towards that point raises
//! the likelihood (minorise-maximise), so the step may stop short at a floor.

use crate::plant::weights::Weights;
use crate::wide::Wide;
use crate::{EventId, Plant};

/// A weight is not lowered past the point at which the logs would be expected to hold its transition so often.
const LEAST_EXPECTED: f64 = 0.01;
/// Nor does a step take it beyond this, or its inverse.
const GREATEST_WEIGHT: f64 = 1e300;
/// In a network each automaton's step moves the others' best.
const NETWORK_SWEEPS: usize = 4;

/// Changes the weights of the components in `free`. `weights` must list every transition.
pub(super) fn maximise(plant: &Plant, counts: &[Wide], free: &[usize], weights: &mut Weights) {
    for _ in 0..if weights.components.len() == 1 { 1 } else { NETWORK_SWEEPS } {
        for &component in free {
            improve(plant, counts, component, weights);
        }
    }
}

fn improve(plant: &Plant, counts: &[Wide], component: usize, weights: &mut Weights) {
    let graph = plant.graph();
    let mut sums = vec![(Wide::ZERO, Wide::ZERO); weights.components[component].len()];
    let mut probabilities = Vec::new();
    for state in graph.nodes() {
        let edges = graph.edges(state);
        let counts = &counts[graph.first_edge(state)..][..edges.len()];
        let departures: Wide = counts.iter().copied().sum();
        if departures.is_zero() {
            continue;
        }
        probabilities.clear();
        weights.push_probabilities(plant, state, &mut probabilities);
        for ((&edge, &count), &probability) in edges.iter().zip(counts).zip(&probabilities) {
            if let Some(at) = weights.maker(plant, component, state, edge) {
                let (counted, expected) = &mut sums[at];
                *counted += count;
                *expected += departures * probability;
            }
        }
    }
    for ((_, weight), (counted, expected)) in weights.components[component].iter_mut().zip(sums) {
        if !expected.is_zero() {
            let wanted = counted.max(expected.min(Wide::new(LEAST_EXPECTED)));
            let best = (Wide::new(*weight) * wanted / expected).narrow();
            *weight = best.clamp(weight.min(1.0 / GREATEST_WEIGHT), weight.max(GREATEST_WEIGHT));
        }
    }
}

/// Moves each event's weight onto its transitions in one of the `free` components. No probability changes.
///
/// A monitored event can happen without a transition, so it keeps its weight.
pub(super) fn fold_events(free: &[usize], monitored: &[EventId], weights: &mut Weights) {
    let mut owners = vec![None; weights.events.len()];
    let mut fits = vec![true; weights.events.len()];
    for event in monitored {
        fits[event.index()] = false;
    }
    for &component in free {
        for (transition, weight) in &weights.components[component] {
            let event = transition.event.index();
            if *owners[event].get_or_insert(component) == component {
                fits[event] &= (weight * weights.events[event]).is_normal();
            }
        }
    }
    for &component in free {
        for (transition, weight) in &mut weights.components[component] {
            let event = transition.event.index();
            if fits[event] && owners[event] == Some(component) {
                *weight *= weights.events[event];
            }
        }
    }
    for (event, weight) in weights.events.iter_mut().enumerate() {
        if fits[event] && owners[event].is_some() {
            *weight = 1.0;
        }
    }
}

/// Where one automaton makes every move, scales each state's weights to a sum of 1. No probability changes.
pub(super) fn normalise(free: &[usize], weights: &mut Weights) {
    let &[only] = free else { return };
    for leaving in weights.components[only].chunk_by_mut(|a, b| a.0.from == b.0.from) {
        let total: f64 = leaving.iter().map(|entry| entry.1).sum();
        if leaving.iter().all(|entry| (entry.1 / total).is_normal()) {
            for (_, weight) in leaving {
                *weight /= total;
            }
        }
    }
}
