//! Concrete runs: up to the end of an observation sequence, and onwards from there.

use super::{Ending, Run, Step};
use crate::graph::{Edge, Label};
use crate::marks::Marks;
use crate::memory::{block, bytes, growing};
use crate::paths::Lasso;
use crate::plant::distances::NEVER;
use crate::{Budget, Error, Plant, PlantStateId};

/// One run to each state that an observation sequence can lead to.
pub(super) struct Prefixes<'a> {
    pub plant: &'a Plant,
    /// Each state reached, with how, and the index of the entry before.
    entries: Vec<(Edge, Option<usize>)>,
    last_layer: usize,
}

/// How a run goes on after the observation sequence.
pub(super) struct Suffix {
    pub edges: Vec<Edge>,
    pub ending: Ending,
    pub loop_from: Option<usize>,
}

impl<'a> Prefixes<'a> {
    pub fn new(plant: &'a Plant, observation: &[Label], budget: &Budget) -> Result<Self, Error> {
        let graph = plant.graph();
        let fixed_bytes = plant.bytes() + 4 * graph.len() as u64;
        let mut marks = Marks::new(graph.len());
        let starts = plant.states.initial.iter().filter(|&&state| marks.insert(state));
        let mut entries: Vec<_> = starts.map(|&target| (Edge { target, ..Edge::default() }, None)).collect();
        let mut layer = 0;
        for label in observation.iter().copied().map(Some).chain([None]) {
            let mut at = layer;
            while let Some(&(Edge { target: state, .. }, _)) = entries.get(at) {
                entries.extend(graph.silent(state).filter(|e| marks.insert(e.target)).map(|&edge| (edge, Some(at))));
                budget.afford(fixed_bytes + growing(&entries))?;
                at += 1;
            }
            let Some(label) = label else { break };
            marks.clear();
            for at in std::mem::replace(&mut layer, entries.len())..entries.len() {
                let moves = graph.labelled(entries[at].0.target, label);
                entries.extend(moves.iter().filter(|e| marks.insert(e.target)).map(|&edge| (edge, Some(at))));
                budget.afford(fixed_bytes + growing(&entries))?;
            }
        }
        Ok(Self { plant, entries, last_layer: layer })
    }

    /// The states at the end, those with shorter runs first.
    pub fn belief(&self) -> Vec<u32> {
        self.entries[self.last_layer..].iter().map(|(edge, _)| edge.target).collect()
    }

    pub fn bytes(&self) -> u64 {
        bytes(&self.entries)
    }

    /// The most that [`run`](Self::run) takes.
    pub fn run_bytes(&self, state: u32, suffix: &Suffix) -> u64 {
        let step = |edge: Edge| {
            let event = self.plant.states.event_names.get(edge.label.event().index()).map_or(0, String::len);
            (size_of::<Step>() + 2 * size_of::<Edge>()) as u64 + block(event) + self.plant.place_bytes(edge.target)
        };
        self.backwards(state).chain(suffix.edges.iter().copied()).map(step).sum()
    }

    /// The steps to a state of the belief, last first. The first step of a run only names its initial state.
    fn backwards(&self, state: u32) -> impl Iterator<Item = Edge> {
        let last = self.entries[self.last_layer..].iter().find(|(edge, _)| edge.target == state);
        std::iter::successors(last, |(_, before)| before.map(|at| &self.entries[at])).map(|&(edge, _)| edge)
    }

    /// The run to a state of the belief, and then along `suffix`.
    pub fn run(&self, state: u32, suffix: Suffix) -> Option<Run> {
        let plant = self.plant;
        let mut edges: Vec<Edge> = self.backwards(state).collect();
        let start = plant.place(PlantStateId(edges.pop()?.target));
        let shared = edges.len();
        let step = |edge: &Edge| Step {
            event: plant.event_name(edge.label.event()).to_owned(),
            observable: edge.label.observable(),
            to: plant.place(PlantStateId(edge.target)),
        };
        let steps = edges.iter().rev().chain(&suffix.edges).map(step).collect();
        Some(Run { start, steps, shared, ending: suffix.ending, loop_from: suffix.loop_from.map(|from| shared + from) })
    }
}

impl Suffix {
    pub fn ending_in_fault(edges: Vec<Edge>) -> Self {
        Self { edges, ending: Ending::Fault, loop_from: None }
    }

    /// To the fault in `dmin` observations.
    pub fn soonest_fault(plant: &Plant, state: u32) -> Option<Self> {
        let tight =
            |from: u32, edge: &Edge| plant.dmin(edge.target).saturating_add(edge.label.cost()) == plant.dmin(from);
        plant.graph().path(state, tight, |state| !plant.healthy(state)).map(Self::ending_in_fault)
    }

    /// Healthy for `dmax - 1` observations, or for ever.
    pub fn longest_healthy(plant: &Plant, mut state: u32) -> Option<Self> {
        let graph = plant.graph();
        if plant.dmax(state) == NEVER {
            let stays = |edge: &Edge| plant.dmax(edge.target) == NEVER;
            return graph.lasso(state, stays, |_| true, |state| graph.edges(state).is_empty()).map(Self::from);
        }
        let mut edges = Vec::new();
        while plant.dmax(state) > 1 {
            let tight =
                |e: &&Edge| plant.healthy(e.target) && plant.dmax(e.target) + e.label.cost() == plant.dmax(state);
            let edge = *graph.edges(state).iter().find(tight)?;
            edges.push(edge);
            state = edge.target;
        }
        Some(Self { edges, ending: Ending::Healthy, loop_from: None })
    }

    /// One side's share of a lasso of pairs. A side that does not move in the loop just stays healthy.
    pub fn of_side(lasso: &Lasso, first: bool, pairs: &[(u32, u32)]) -> Self {
        let moves = |edge: &&Edge| if first { edge.label.moves_first() } else { edge.label.moves_second() };
        let own = |edge: &Edge| {
            let (p, q) = pairs[edge.target as usize];
            Edge { label: edge.label, target: if first { p } else { q } }
        };
        let edges: Vec<Edge> = lasso.edges.iter().filter(moves).map(own).collect();
        let loop_from = lasso.loop_from.map(|from| lasso.edges[..from].iter().filter(moves).count());
        match loop_from.filter(|&from| from < edges.len()) {
            None if !first => Self { edges, ending: Ending::Healthy, loop_from: None },
            loop_from => Self::from(Lasso { edges, loop_from }),
        }
    }
}

impl From<Lasso> for Suffix {
    fn from(Lasso { edges, loop_from }: Lasso) -> Self {
        Self { edges, ending: if loop_from.is_some() { Ending::Loop } else { Ending::DeadEnd }, loop_from }
    }
}
