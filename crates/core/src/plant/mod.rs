//! The plant: the reachable product of a model's automata, with a bit that says whether a fault has happened.

pub(crate) mod distances;
mod flatten;
mod guarded;
mod problems;
mod product;
mod states;
mod store;
mod stored;
pub(crate) mod times;
pub(crate) mod weights;

use std::fmt;
use std::sync::Arc;

use crate::graph::{Edge, Graph, Label};
use crate::memory::{block, bytes};
use crate::problems::in_model;
use crate::{Budget, Error, EventId, Interval, Model, Place, PlantStateId, StateId};
use distances::{NEVER, distance};
use states::States;
use times::Times;

/// What is analysed: valid by construction, immutable and cheap to clone.
///
/// Methods that take an id panic if it comes from another plant.
#[derive(Clone)]
pub struct Plant {
    pub(crate) states: Arc<States>,
    pub(crate) moves: Arc<Moves>,
}

pub(crate) struct Moves {
    pub graph: Graph,
    pub observable: Vec<bool>,
    pub dmin: Vec<u32>,
    pub dmax: Vec<u32>,
}

impl Plant {
    /// Composes the model and finds every state's distances to the fault, in time linear in the plant.
    pub fn new(model: &Model, budget: &Budget) -> Result<Self, Error> {
        let (mut states, graph) = product::compose(model, budget)?;
        budget.afford(states.bytes() + graph.bytes() + distances::bytes(&graph))?;
        states.model_problems.extend(in_model(model, &states.reached(model)));
        let observable = model.events.iter().map(|event| event.observable).collect();
        let reversed = graph.reversed();
        if model.has_durations() {
            let left = budget.beside(states.bytes() + 2 * graph.bytes());
            states.times = Some(Times::new(model, (&graph, &reversed), &states.faulty, &left)?);
            budget.afford(states.bytes() + graph.bytes() + distances::bytes(&graph))?;
        }
        Ok(Self::assemble(Arc::new(states), graph, &reversed, observable))
    }

    /// The same plant under other sensors.
    pub(crate) fn with_sensors(&self, observable: Vec<bool>, budget: &Budget) -> Result<Self, Error> {
        budget.afford(self.bytes() + self.graph().bytes() + distances::bytes(self.graph()))?;
        let relabel = |label: Label| Label::new(label.event(), observable[label.event().index()]);
        let edges = self.graph().all_edges().map(|(from, edge)| (from, Edge { label: relabel(edge.label), ..edge }));
        let graph = Graph::from_edges(self.state_count(), edges);
        let reversed = graph.reversed();
        Ok(Self::assemble(self.states.clone(), graph, &reversed, observable))
    }

    fn assemble(states: Arc<States>, graph: Graph, reversed: &Graph, observable: Vec<bool>) -> Self {
        let dmin = distances::least(reversed, |state| states.faulty[state as usize]);
        let dmax = distances::greatest(&graph, reversed, &states.faulty);
        Self { states, moves: Arc::new(Moves { graph, observable, dmin, dmax }) }
    }

    /// The number of states. Their ids count from 0.
    pub fn state_count(&self) -> usize {
        self.graph().len()
    }

    /// The number of transitions.
    pub fn transition_count(&self) -> usize {
        self.graph().edge_count()
    }

    /// Every state, in the order of the model's states; a faulty state comes after its healthy twin.
    pub fn states(&self) -> Vec<PlantStateId> {
        let mut states: Vec<_> = self.graph().nodes().map(PlantStateId).collect();
        self.sort(&mut states);
        states
    }

    pub(crate) fn sort(&self, states: &mut [PlantStateId]) {
        states.sort_unstable_by_key(|state| self.states.key(state.0));
    }

    /// The states in which a run can start.
    pub fn initial_states(&self) -> impl Iterator<Item = PlantStateId> {
        self.states.initial.iter().map(|&state| PlantStateId(state))
    }

    /// The transitions out of a state, silent ones first.
    pub fn transitions(&self, state: PlantStateId) -> impl Iterator<Item = (EventId, PlantStateId)> {
        self.graph().edges(state.0).iter().map(|edge| (edge.label.event(), PlantStateId(edge.target)))
    }

    /// Whether a fault has happened in this state.
    pub fn is_faulty(&self, state: PlantStateId) -> bool {
        self.states.faulty[state.index()]
    }

    /// The state's `dmin` and `dmax`.
    pub fn interval(&self, state: PlantStateId) -> Interval {
        Interval { min: distance(self.dmin(state.0)), max: distance(self.dmax(state.0)) }
    }

    /// For each automaton that takes part, its index in the model and its state.
    pub fn parts(&self, state: PlantStateId) -> impl Iterator<Item = (usize, StateId)> {
        self.states.components.iter().map(move |component| (component.automaton, self.states.part(state.0, component)))
    }

    /// The state by name.
    pub fn place(&self, state: PlantStateId) -> Place {
        let parts = self.part_names(state.0).map(String::from).collect();
        let values = self.states.variables.iter().map(|variable| variable.text(self.states.key(state.0))).collect();
        Place { name: self.state_name(state), faulty: self.is_faulty(state), parts, values }
    }

    /// The state's parts and values joined by `|`. A healthy state and its faulty twin share a name.
    pub fn state_name(&self, state: PlantStateId) -> String {
        let mut name = self.part_names(state.0).collect::<Vec<_>>().join("|");
        name.extend(self.states.variables.iter().map(|variable| variable.piece_of_name(self.states.key(state.0))));
        name.shrink_to_fit();
        name
    }

    /// The event's name.
    pub fn event_name(&self, event: EventId) -> &str {
        &self.states.event_names[event.index()]
    }

    /// Whether the observer sees the event.
    pub fn is_observable(&self, event: EventId) -> bool {
        self.moves.observable[event.index()]
    }

    fn part_names(&self, state: u32) -> impl Iterator<Item = &str> {
        self.states.components.iter().map(move |component| component.name(self.states.part(state, component)))
    }

    #[inline]
    pub(crate) fn graph(&self) -> &Graph {
        &self.moves.graph
    }

    #[inline]
    pub(crate) fn dmin(&self, state: u32) -> u32 {
        self.moves.dmin[state as usize]
    }

    #[inline]
    pub(crate) fn dmax(&self, state: u32) -> u32 {
        self.moves.dmax[state as usize]
    }

    #[inline]
    pub(crate) fn healthy(&self, state: u32) -> bool {
        !self.states.faulty[state as usize]
    }

    /// The transition by which a healthy state is one step from the fault.
    pub(crate) fn step_into_fault(&self, state: u32) -> Option<Edge> {
        if self.dmin(state) > 1 || !self.healthy(state) {
            return None;
        }
        self.graph().edges(state).iter().copied().find(|edge| !self.healthy(edge.target))
    }

    pub(crate) fn starts_faulty(&self) -> bool {
        self.states.initial.iter().any(|&state| !self.healthy(state))
    }

    pub(crate) fn initial_dmin(&self) -> u32 {
        self.states.initial.iter().map(|&state| self.dmin(state)).min().unwrap_or(NEVER)
    }

    /// The prediction for a belief.
    pub(crate) fn hull(&self, belief: &[u32]) -> Interval {
        let (min, max) =
            belief.iter().fold((NEVER, 0), |(min, max), &q| (self.dmin(q).min(min), self.dmax(q).max(max)));
        Interval { min: distance(min), max: distance(max) }
    }

    pub(crate) fn bytes(&self) -> u64 {
        self.states.bytes() + self.move_bytes()
    }

    /// What the plant does not share with itself under other sensors.
    pub(crate) fn move_bytes(&self) -> u64 {
        self.graph().bytes() + 2 * bytes(&self.moves.dmin)
    }

    /// The heap that the state's name takes.
    pub(crate) fn name_bytes(&self, state: u32) -> u64 {
        let values = self.states.variables.iter().map(|variable| variable.widths.1);
        block(self.part_names(state).map(|name| name.len() + 1).chain(values).sum())
    }

    /// The heap that the state's [`Place`] takes.
    pub(crate) fn place_bytes(&self, state: u32) -> u64 {
        let list = block(self.states.components.len() * size_of::<String>());
        let values = self.states.variables.iter().map(|variable| size_of::<String>() as u64 + block(variable.widths.0));
        self.name_bytes(state)
            + list
            + values.sum::<u64>()
            + self.part_names(state).map(|name| block(name.len())).sum::<u64>()
    }
}

impl fmt::Debug for Plant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Plant")
            .field("states", &self.state_count())
            .field("transitions", &self.transition_count())
            .finish_non_exhaustive()
    }
}
