//! The plant with a probability on each move, and the sums over its silent moves.

use std::collections::BTreeMap;

use super::components::Components;
use super::cycle::{Cycle, MOVE_BYTES, Row, STATE_BYTES};
use crate::graph::{Edge, Label};
use crate::memory::bytes;
use crate::plant::weights::Weights;
use crate::wide::Wide;
use crate::{Budget, Error, EventId, Plant};

/// Some states, each once, with a probability or an expected number of visits.
pub(super) type Masses = Vec<(u32, Wide)>;

/// The most that one step takes for each state that it touches.
const STEP_BYTES: u64 = 160;

pub(super) struct Chain {
    pub plant: Plant,
    pub components: Components,
    /// By the number of the move.
    probabilities: Vec<Wide>,
    /// By component.
    walks: Vec<Walks>,
    cycle_bytes: u64,
}

enum Walks {
    /// A lone state's expected visits for each entry, or 0 if it is never left.
    Lone(Wide),
    Cycle(Box<Cycle>),
}

#[derive(Clone, Copy)]
pub(super) struct Move {
    /// Its place among all the plant's moves.
    pub number: usize,
    pub edge: Edge,
    pub probability: Wide,
}

impl Chain {
    pub fn new(plant: &Plant, weights: &Weights, budget: &Budget) -> Result<Self, Error> {
        let graph = plant.graph();
        let per_state = Components::WORKING_BYTES + size_of::<Walks>() as u64;
        let per_move = size_of::<Wide>() as u64;
        budget.afford(per_state * graph.len() as u64 + per_move * graph.edge_count() as u64)?;
        let mut probabilities = Vec::with_capacity(graph.edge_count());
        for state in graph.nodes() {
            if state % 65_536 == 65_535 {
                budget.report("states weighed", state as usize)?;
            }
            weights.push_probabilities(plant, state, &mut probabilities);
        }
        let components = Components::new(graph);
        let walks = Vec::with_capacity(components.len());
        let mut chain = Self { plant: plant.clone(), components, probabilities, walks, cycle_bytes: 0 };
        for component in 0..chain.components.len() {
            let walks = chain.sum_walks(component, budget)?;
            if let Walks::Cycle(cycle) = &walks {
                chain.cycle_bytes += cycle.bytes();
            }
            chain.walks.push(walks);
        }
        Ok(chain)
    }

    fn sum_walks(&self, component: usize, budget: &Budget) -> Result<Walks, Error> {
        let stays = |step: &Move| !step.edge.label.observable() && self.component(step.edge.target) == component;
        let exit =
            |state: u32| self.moves(state).filter(|step| !stays(step)).map(|step| step.probability).sum::<Wide>();
        let members = self.components.members(component);
        if let [state] = *members {
            let exit = exit(state);
            return Ok(Walks::Lone(if exit.is_zero() { exit } else { Wide::ONE / exit }));
        }
        let budget = budget.beside(self.bytes());
        let moves: usize = members.iter().map(|&state| self.silent(state).count()).sum();
        budget.afford(STATE_BYTES * members.len() as u64 + MOVE_BYTES * moves as u64)?;
        let first = self.components.positions(component).start as u32;
        let entry = |step: Move| (self.components.position[step.edge.target as usize] - first, step.probability);
        let rows: Vec<Row> =
            members.iter().map(|&state| self.moves(state).filter(stays).map(entry).collect()).collect();
        let exits = members.iter().map(|&state| exit(state)).collect();
        Ok(Walks::Cycle(Box::new(Cycle::new(rows, exits, &budget)?)))
    }

    pub fn component(&self, state: u32) -> usize {
        self.components.of[state as usize] as usize
    }

    /// Silent ones first.
    #[inline]
    pub fn moves(&self, state: u32) -> impl Iterator<Item = Move> {
        let graph = self.plant.graph();
        let numbered = (graph.first_edge(state)..).zip(graph.edges(state));
        numbered.map(|(number, &edge)| Move { number, edge, probability: self.probabilities[number] })
    }

    #[inline]
    pub fn silent(&self, state: u32) -> impl Iterator<Item = Move> {
        self.moves(state).take_while(|step| !step.edge.label.observable())
    }

    #[inline]
    pub fn showing(&self, state: u32, event: EventId) -> impl Iterator<Item = Move> {
        let (graph, label) = (self.plant.graph(), Label::new(event, true));
        let edges = graph.edges(state);
        let before = edges.partition_point(|edge| edge.label < label);
        let numbered = (graph.first_edge(state) + before..).zip(&edges[before..]);
        let shown = numbered.take_while(move |(_, edge)| edge.label == label);
        shown.map(|(number, &edge)| Move { number, edge, probability: self.probabilities[number] })
    }

    pub fn start(&self) -> Masses {
        let initial = &self.plant.states.initial;
        initial.iter().map(|&state| (state, Wide::new(1.0 / initial.len() as f64))).collect()
    }

    /// Every state that silent moves reach, with its expected visits before the next observation; 0 where none can
    /// come. Each component lies together, before those that it leads to.
    pub fn visits(&self, entered: &[(u32, Wide)]) -> Masses {
        let position = |state: u32| self.components.position[state as usize] as usize;
        let mut waiting: BTreeMap<usize, Wide> = entered.iter().map(|&(state, mass)| (position(state), mass)).collect();
        let mut visits = Masses::with_capacity(entered.len());
        while let Some((last, mass)) = waiting.pop_last() {
            let (state, done) = (self.components.states[last], visits.len());
            let component = self.component(state);
            match &self.walks[component] {
                Walks::Lone(stay) => visits.push((state, mass * *stay)),
                Walks::Cycle(cycle) => {
                    let entering = |at| if at == last { mass } else { waiting.remove(&at).unwrap_or(Wide::ZERO) };
                    let mut values: Vec<Wide> = self.components.positions(component).map(entering).collect();
                    cycle.spread(&mut values);
                    visits.extend(self.components.members(component).iter().copied().zip(values));
                }
            }
            for &(state, mass) in &visits[done..] {
                for step in self.silent(state).filter(|step| self.component(step.edge.target) != component) {
                    *waiting.entry(position(step.edge.target)).or_insert(Wide::ZERO) += mass * step.probability;
                }
            }
        }
        visits
    }

    /// The distribution over the states that an observation enters, empty if it is impossible, and its probability.
    pub fn enter(&self, visits: &[(u32, Wide)], event: EventId) -> (Masses, Wide) {
        let mut entered = Masses::new();
        for &(state, mass) in visits {
            for step in self.showing(state, event) {
                // Merging before the list grows keeps it in proportion to the states, not the moves.
                if entered.len() == entered.capacity() && entered.len() >= 1024 {
                    merge(&mut entered);
                    entered.reserve_exact(entered.len());
                }
                entered.push((step.edge.target, mass * step.probability));
            }
        }
        merge(&mut entered);
        let total: Wide = entered.iter().map(|entry| entry.1).sum();
        for (_, mass) in &mut entered {
            *mass = *mass / total;
        }
        (entered, total)
    }

    /// Sets each member's value to what a silent walk from it gains in all, if a visit to a state gains `gain`.
    /// The components that this one leads to must have their values.
    pub fn gather(&self, component: usize, values: &mut [Wide], gain: impl Fn(u32) -> Wide) {
        let direct = |state: u32| {
            let leaving = self.silent(state).filter(|step| self.component(step.edge.target) != component);
            gain(state) + leaving.map(|step| step.probability * values[step.edge.target as usize]).sum()
        };
        let members = self.components.members(component);
        match &self.walks[component] {
            Walks::Lone(stay) => values[members[0] as usize] = direct(members[0]) * *stay,
            Walks::Cycle(cycle) => {
                let mut gains: Vec<Wide> = members.iter().map(|&state| direct(state)).collect();
                cycle.gather(&mut gains);
                for (&state, gain) in members.iter().zip(gains) {
                    values[state as usize] = gain;
                }
            }
        }
    }

    /// Beside the plant.
    pub fn bytes(&self) -> u64 {
        self.components.bytes() + bytes(&self.probabilities) + bytes(&self.walks) + self.cycle_bytes
    }

    /// The most that following one observation takes.
    pub fn step_bytes(&self) -> u64 {
        STEP_BYTES * self.plant.state_count() as u64
    }
}

fn merge(masses: &mut Masses) {
    masses.sort_by_key(|entry| entry.0);
    masses.dedup_by(|later, kept| {
        let is_same = later.0 == kept.0;
        if is_same {
            kept.1 += later.1;
        }
        is_same
    });
}
