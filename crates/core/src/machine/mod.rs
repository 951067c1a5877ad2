//! The optimal predictor as a deterministic machine. It can be exponential in the plant, so it has a budget.

mod in_time;
mod minimise;

use crate::beliefs::{BeliefSearch, Beliefs};
use crate::memory::block;
use crate::{BeliefId, Budget, Error, Interval, Plant, PlantStateId, Predictor, TimeInterval};

/// The optimal predictor as a deterministic machine. It starts in its first state.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Machine {
    /// The names of the observable events.
    pub events: Vec<String>,
    /// Its states; [`BeliefId`] indexes this list.
    pub states: Vec<MachineState>,
    /// The names of the plant's states, a faulty one with ` (faulty)` after it where it has a healthy twin.
    pub plant_states: Vec<String>,
    /// The unit of [`MachineState::time`]. It may be empty.
    pub time_unit: String,
}

/// One belief of a [`Machine`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MachineState {
    /// The plant states that the system can be in.
    pub belief: Vec<PlantStateId>,
    /// The prediction here.
    pub interval: Interval,
    /// The prediction in time, in a machine made by [`Machine::in_time`] for a model with durations.
    pub time: Option<TimeInterval>,
    /// For each observation that can come next, in order: its index in [`Machine::events`] and where it leads.
    pub next: Vec<(u32, BeliefId)>,
}

impl Machine {
    /// Builds the whole machine, unless it has more than [`Budget::max_beliefs`] states.
    pub fn new(plant: &Plant, budget: &Budget) -> Result<Self, Error> {
        let mut search = BeliefSearch::new(plant, &plant.states.initial, budget)?;
        while !search.is_complete() {
            search.advance(1 << 16, budget, 0)?;
            if search.beliefs.len() > budget.max_beliefs {
                return Err(Error::TooManyBeliefs { limit: budget.max_beliefs });
            }
            budget.report("beliefs", search.beliefs.len())?;
        }
        let beliefs = search.finish();
        Self::of(plant, &beliefs, beliefs.len(), budget)
    }

    /// The `count` states nearest to a predictor's belief, which comes first, and the transitions among them.
    /// The flag says whether that is all that can follow.
    pub fn around(predictor: &Predictor, count: usize, budget: &Budget) -> Result<(Self, bool), Error> {
        let mut search = BeliefSearch::new(&predictor.plant, &predictor.belief, budget)?;
        while !search.is_complete() && search.beliefs.graph.len() < count {
            search.advance(1, budget, 0)?;
        }
        let (is_complete, beliefs) = (search.is_complete(), search.finish());
        Ok((Self::of(&predictor.plant, &beliefs, beliefs.graph.len(), budget)?, is_complete))
    }

    fn of(plant: &Plant, beliefs: &Beliefs, count: usize, budget: &Budget) -> Result<Self, Error> {
        let state_bytes = |id: u32| {
            let lists = block(size_of_val(beliefs.members(id))) + block(size_of_val(beliefs.graph.edges(id)));
            size_of::<MachineState>() as u64 + lists
        };
        let states: u64 = (0..count as u32).map(state_bytes).sum();
        budget.afford(plant.bytes() + beliefs.bytes() + states + plant.distinct_name_bytes())?;

        let mut events = Vec::new();
        let mut columns = Vec::new();
        for (name, &observable) in plant.states.event_names.iter().zip(&plant.moves.observable) {
            columns.push(events.len() as u32);
            events.extend(observable.then(|| name.clone()));
        }
        let state = |id: u32| {
            let mut belief: Vec<_> = beliefs.members(id).iter().map(|&state| PlantStateId(state)).collect();
            plant.sort(&mut belief);
            let edges = beliefs.graph.edges(id).iter().filter(|edge| (edge.target as usize) < count);
            let mut next = Vec::with_capacity(beliefs.graph.edges(id).len());
            next.extend(edges.map(|edge| (columns[edge.label.event().index()], BeliefId(edge.target))));
            MachineState { belief, interval: plant.hull(beliefs.members(id)), time: None, next }
        };
        Ok(Self {
            events,
            states: (0..count as u32).map(state).collect(),
            plant_states: plant.distinct_names(),
            time_unit: String::new(),
        })
    }
}
