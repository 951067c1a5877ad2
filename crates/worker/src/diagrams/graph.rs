//! The three derived graphs, as one: a node is a list of plant states, and its successors are found when asked for.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use forewarn_core::{EventId, Plant, PlantStateId};

use super::wire::NodeKey;

/// A pair can have as many successors as the plant has pairs.
const MOST_TWIN_MOVES: usize = 20_000;
const MOST_INITIAL_STATES: usize = 200;

/// In the order of their ids, so that a pair and its mirror image are one node.
pub(super) type States = Vec<PlantStateId>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Twin,
    Predictor,
    Product,
}

#[derive(Clone, Copy)]
pub(super) struct Graph<'a> {
    pub plant: &'a Plant,
    pub kind: Kind,
}

pub(super) fn key(states: &[PlantStateId]) -> NodeKey {
    let mut hasher = DefaultHasher::new();
    states.hash(&mut hasher);
    hasher.finish()
}

pub(super) fn pair(p: PlantStateId, q: PlantStateId) -> States {
    vec![p.min(q), p.max(q)]
}

impl Graph<'_> {
    pub fn roots(self) -> Vec<States> {
        let initial: Vec<_> = self.plant.initial_states().take(MOST_INITIAL_STATES).collect();
        match self.kind {
            Kind::Twin => {
                initial.iter().enumerate().flat_map(|(at, &p)| initial[at..].iter().map(move |&q| pair(p, q))).collect()
            }
            Kind::Predictor => vec![self.closure(self.plant.initial_states().collect())],
            Kind::Product => initial.into_iter().map(|state| vec![state]).collect(),
        }
    }

    pub fn successors(self, states: &[PlantStateId]) -> Vec<(EventId, States)> {
        match self.kind {
            Kind::Twin => {
                let moves = self.plant.twin_transitions(states[0], states[1], MOST_TWIN_MOVES);
                moves.into_iter().map(|(event, [p, q])| (event, pair(p, q))).collect()
            }
            Kind::Predictor => {
                let mut targets: BTreeMap<EventId, States> = BTreeMap::new();
                for (event, to) in states.iter().flat_map(|&state| self.plant.transitions(state)) {
                    if self.plant.is_observable(event) {
                        targets.entry(event).or_default().push(to);
                    }
                }
                targets.into_iter().map(|(event, states)| (event, self.closure(states))).collect()
            }
            Kind::Product => self.plant.transitions(states[0]).map(|(event, to)| (event, vec![to])).collect(),
        }
    }

    /// With all that silent moves reach.
    fn closure(self, mut open: States) -> States {
        let mut found = BTreeSet::new();
        while let Some(state) = open.pop() {
            if found.insert(state) {
                let silent = self.plant.transitions(state).take_while(|&(event, _)| !self.plant.is_observable(event));
                open.extend(silent.map(|(_, to)| to));
            }
        }
        found.into_iter().collect()
    }
}
