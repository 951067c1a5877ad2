//! The paths through each derived graph that explain the verdict.

use forewarn_core::{Distance, EventId, Plant, PlantStateId, Predictor, Property, Run, Witness};

use super::graph::{States, pair};
use super::wire::Strand;

/// Of a long path, only so many nodes at its start and at its end are shown.
const HEAD: usize = 6;
const TAIL: usize = 18;
const MOST_BOUNDS: usize = 3;

/// A path from a root, with its middle left out if it is long.
pub(super) struct Walk {
    pub stops: Vec<Stop>,
    /// All that it observes, in the gap too.
    pub observation: Vec<String>,
    pub strand: Option<Strand>,
}

pub(super) struct Stop {
    pub states: States,
    /// How many steps lie before it, and how many observations.
    pub steps: usize,
    pub observed: usize,
    /// The event that enters it; `None` at the start.
    pub event: Option<String>,
}

impl Walk {
    fn starting(states: States, strand: Option<Strand>) -> Self {
        Self { stops: vec![Stop { states, steps: 0, observed: 0, event: None }], observation: Vec::new(), strand }
    }

    fn step(&mut self, event: &str, is_observable: bool, states: States) {
        self.observation.extend(is_observable.then(|| event.to_owned()));
        let steps = self.stops.last().map_or(0, |stop| stop.steps + 1);
        self.stops.push(Stop { states, steps, observed: self.observation.len(), event: Some(event.to_owned()) });
        if self.stops.len() > HEAD + TAIL {
            self.stops.remove(HEAD);
        }
    }

    pub fn end(&self) -> &States {
        &self.stops[self.stops.len() - 1].states
    }
}

/// For the last few finite bounds, the property that is just too tight. Its witness ends in a pair that sets the bound.
pub(super) fn tightened_bounds(bounds: &[Distance]) -> Vec<Property> {
    let tightened = |(at, bound): (usize, &Distance)| {
        Some(Property::Interval { i: at as u32 + 1, j: Distance::Finite(bound.finite()?.checked_sub(1)?) })
    };
    bounds.iter().enumerate().rev().filter_map(tightened).take(MOST_BOUNDS).collect()
}

/// The beliefs along an observation sequence, as far as the plant can produce it.
pub(super) fn of_beliefs(plant: &Plant, observation: &[String], strand: Option<Strand>) -> Walk {
    let belief = |predictor: &Predictor| {
        let mut states = predictor.belief();
        states.sort_unstable();
        states
    };
    let mut predictor = Predictor::new(plant);
    let mut walk = Walk::starting(belief(&predictor), strand);
    for event in observation {
        if predictor.observe(event).is_err() {
            break;
        }
        walk.step(event, true, belief(&predictor));
    }
    walk
}

pub(super) fn of_run(plant: &Plant, run: &Run, strand: Strand) -> Option<Walk> {
    let (start, moves) = resolve(plant, run, run.steps.len())?;
    let mut walk = Walk::starting(vec![start], Some(strand));
    for (event, to) in moves {
        walk.step(plant.event_name(event), plant.is_observable(event), vec![to]);
    }
    Some(walk)
}

/// The two runs side by side for as long as they look alike: silent moves one at a time, observations together.
pub(super) fn of_pairs(plant: &Plant, witness: &Witness) -> Option<Walk> {
    let healthy = witness.healthy.as_ref().unwrap_or(&witness.faulty);
    let (mut p, first) = resolve(plant, &witness.faulty, witness.faulty.shared)?;
    let (mut q, second) = resolve(plant, healthy, healthy.shared)?;
    let (mut first, mut second) = (first.into_iter().peekable(), second.into_iter().peekable());
    let is_silent = |&(event, _): &Move| !plant.is_observable(event);
    let mut walk = Walk::starting(pair(p, q), Some(Strand::Reason));
    loop {
        let event;
        if let Some(silent) = first.next_if(is_silent) {
            (event, p) = silent;
        } else if let Some(silent) = second.next_if(is_silent) {
            (event, q) = silent;
        } else if let Some(together) = first.next().zip(second.next()) {
            ((event, p), (_, q)) = together;
        } else {
            return Some(walk);
        }
        walk.step(plant.event_name(event), plant.is_observable(event), pair(p, q));
    }
}

type Move = (EventId, PlantStateId);

/// A run's start and first moves, from names back to ids.
fn resolve(plant: &Plant, run: &Run, count: usize) -> Option<(PlantStateId, Vec<Move>)> {
    let start = plant.initial_states().find(|&state| plant.place(state) == run.start)?;
    let (mut here, mut moves) = (start, Vec::new());
    for step in run.steps.iter().take(count) {
        let is_step = |&(event, to): &Move| plant.event_name(event) == step.event && plant.place(to) == step.to;
        let found = plant.transitions(here).find(is_step)?;
        here = found.1;
        moves.push(found);
    }
    Some((start, moves))
}
