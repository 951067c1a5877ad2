//! What each plant state consists of, and its name.

use super::store::Field;
use super::stored::Stored;
use super::times::Times;
use crate::memory::{bytes, string};
use crate::{EventId, Model, Naming, Problem, StateId};

/// The part of a plant that does not depend on the sensors.
pub(crate) struct States {
    pub event_names: Vec<String>,
    pub components: Vec<Component>,
    pub variables: Vec<Stored>,
    pub naming: Naming,
    pub initial: Vec<u32>,
    pub faulty: Vec<bool>,
    pub fault_is_marked: bool,
    pub model_problems: Vec<Problem>,
    /// Sorted: each state, event and automaton where a pattern or a monitor stays because the clauses of its loop are
    /// disabled. The loop's weight does not count there.
    pub idle: Vec<(u32, EventId, u32)>,
    pub keys: Vec<u64>,
    pub key_words: usize,
    /// What the names of the events and of the automata's states take.
    pub name_bytes: u64,
    /// `None` if no event has a duration.
    pub times: Option<Times>,
}

/// An automaton that takes part. Its state names lie end to end in one string.
pub(crate) struct Component {
    pub automaton: usize,
    pub field: Field,
    pub names: String,
    pub name_ends: Vec<usize>,
}

impl States {
    /// What [`name_bytes`](Self::name_bytes) will be.
    pub fn measure_names(model: &Model) -> u64 {
        let states = model.automata.iter().filter(|automaton| !automaton.excluded).flat_map(|a| &a.states);
        states.map(|state| (state.name.len() + size_of::<usize>()) as u64).sum::<u64>()
            + model.events.iter().map(|event| string(&event.name)).sum::<u64>()
            + model.variables.iter().map(Stored::bytes).sum::<u64>()
            + Naming::new(model).bytes()
    }

    pub fn key(&self, state: u32) -> &[u64] {
        &self.keys[state as usize * self.key_words..][..self.key_words]
    }

    pub fn part(&self, state: u32, component: &Component) -> StateId {
        StateId(component.field.get(self.key(state)))
    }

    /// For each automaton of the model, which of its states occur. Empty for one that is left out.
    pub fn reached(&self, model: &Model) -> Vec<Vec<bool>> {
        let mut reached = vec![Vec::new(); model.automata.len()];
        for component in &self.components {
            let reached = &mut reached[component.automaton];
            reached.resize(component.name_ends.len(), false);
            for state in 0..self.faulty.len() as u32 {
                reached[self.part(state, component).index()] = true;
            }
        }
        reached
    }

    pub fn bytes(&self) -> u64 {
        let times = self.times.as_ref().map_or(0, Times::bytes);
        times + bytes(&self.keys) + bytes(&self.faulty) + bytes(&self.initial) + bytes(&self.idle) + self.name_bytes
    }
}

impl Component {
    pub fn name(&self, state: StateId) -> &str {
        let start = state.index().checked_sub(1).map_or(0, |before| self.name_ends[before]);
        &self.names[start..self.name_ends[state.index()]]
    }
}
