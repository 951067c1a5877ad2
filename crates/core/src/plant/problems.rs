//! The problems that show in the plant's graph.

use super::distances::NEVER;
use crate::problems::{MOST_NAMED_STATES, Oddity, in_order};
use crate::words::some_of;
use crate::{Plant, PlantStateId, Problem};

impl Plant {
    /// What is odd about the model, in linear time.
    pub fn problems(&self) -> Vec<Problem> {
        let (graph, mut oddities) = (self.graph(), Vec::new());
        let mut add = |oddity: Oddity, faulty: bool, states: &mut dyn Iterator<Item = u32>| {
            let states: Vec<_> = states.filter(|&state| self.healthy(state) != faulty).map(PlantStateId).collect();
            if !states.is_empty() {
                let name = |&state: &PlantStateId| self.states.naming.in_a_sentence(&self.place(state));
                let names = some_of(states.iter().take(MOST_NAMED_STATES).map(name).collect(), states.len());
                oddities.push(oddity.problem(&names, states.iter().flat_map(|&state| self.parts(state))));
            }
        };
        add(Oddity::FaultyAtStart, true, &mut self.states.initial.iter().copied());
        for faulty in [false, true] {
            add(Oddity::DeadEnd { faulty }, faulty, &mut graph.nodes().filter(|&state| graph.edges(state).is_empty()));
        }
        let cycling = self.states_on_silent_cycles();
        for faulty in [false, true] {
            add(Oddity::SilentCycle { faulty }, faulty, &mut cycling.iter().copied());
        }
        let is_marked = (self.initial_dmin() == NEVER).then_some(self.states.fault_is_marked);
        in_order(self.states.model_problems.clone(), is_marked, oddities)
    }

    fn states_on_silent_cycles(&self) -> Vec<u32> {
        let graph = self.graph();
        if self.moves.observable.iter().all(|&observable| observable) {
            return Vec::new();
        }
        let component = graph.components(|edge| !edge.label.observable());
        let cycles =
            |&state: &u32| graph.silent(state).any(|e| component[e.target as usize] == component[state as usize]);
        graph.nodes().filter(cycles).collect()
    }
}
