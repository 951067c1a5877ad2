//! A plant as a model again.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::weights::Weights;
use crate::{Automaton, Budget, Error, EventId, Model, Plant, State, StateId, Transition};

impl Model {
    /// The model's plant as a single automaton, which has the same analysis and risks. It has no coordinates.
    pub fn product(&self, budget: &Budget) -> Result<Model, Error> {
        let plant = Plant::new(self, budget)?;
        let states = plant.state_count() as u64 * (size_of::<State>() as u64 + 8);
        let transitions = plant.transition_count() as u64 * size_of::<Transition>() as u64;
        let budget = budget.beside(plant.bytes() + plant.distinct_name_bytes() + states + transitions);
        let is_weighed = self.automata.iter().any(|automaton| !automaton.excluded && !automaton.weights.is_empty());
        let weights = is_weighed.then(|| Weights::given(self, &plant, &budget)).transpose()?;
        let most_weights = if is_weighed { plant.transition_count() } else { 0 };
        let weight_bytes = most_weights as u64 * size_of::<(Transition, f64)>() as u64;
        budget.afford(1 + weight_bytes + weights.as_ref().map_or(0, Weights::bytes))?;
        let order = plant.states();
        let mut rank = vec![StateId(0); order.len()];
        order.iter().enumerate().for_each(|(at, state)| rank[state.index()] = StateId::new(at));

        let mut names = plant.distinct_names();
        let mut product = Automaton::new("product");
        product.states.reserve_exact(plant.state_count());
        product.transitions.reserve_exact(plant.transition_count());
        product.weights.reserve_exact(most_weights);
        let mut used = vec![false; self.events.len()];
        for &source in &order {
            let parts = || plant.parts(source).map(|(at, part)| (&self.automata[at], part.index()));
            let mut state = State::new(std::mem::take(&mut names[source.index()]));
            state.faulty = plant.is_faulty(source);
            state.marked = parts().all(|(automaton, part)| automaton.pattern || automaton.states[part].marked);
            state.forbidden = parts().any(|(automaton, part)| automaton.states[part].forbidden);
            product.states.push(state);
            let first = product.transitions.len();
            for (event, target) in plant.transitions(source) {
                used[event.index()] = true;
                product.transitions.push(Transition { from: rank[source.index()], event, to: rank[target.index()] });
            }
            if let Some(weights) = &weights {
                let weighed = product.transitions[first..].iter().copied().zip(weights.merged(&plant, source.0)?);
                product.weights.extend(weighed.filter(|(_, weight)| *weight != 1.0));
            }
        }
        plant.initial_states().for_each(|state| product.states[rank[state.index()].index()].initial = true);
        product.alphabet = (0..used.len()).filter(|&event| !used[event]).map(EventId::new).collect();
        let (name, description, events) = (self.name.clone(), self.description.clone(), self.events.clone());
        Ok(Model {
            name,
            description,
            events,
            automata: vec![product],
            time_unit: self.time_unit.clone(),
            ..Model::default()
        })
    }
}

impl Plant {
    /// The most that [`distinct_names`](Self::distinct_names) takes.
    pub(crate) fn distinct_name_bytes(&self) -> u64 {
        let names: u64 = self.graph().nodes().map(|state| self.name_bytes(state)).sum();
        names + 48 * self.state_count() as u64
    }

    /// A different name for each state, by id.
    pub(crate) fn distinct_names(&self) -> Vec<String> {
        let mut names = vec![String::new(); self.state_count()];
        let mut taken = HashTable::with_capacity(names.len());
        for state in self.states() {
            let hash = |name: &str| FxBuildHasher.hash_one(name);
            let is_taken = |name: &str| taken.find(hash(name), |&other: &u32| names[other as usize] == name).is_some();
            let mut name = self.state_name(state);
            if self.is_faulty(state) && is_taken(&name) {
                name = [&name, " (faulty)"].concat();
            }
            while is_taken(&name) {
                name.push('\'');
            }
            taken.insert_unique(hash(&name), state.0, |&other| hash(&names[other as usize]));
            names[state.index()] = name;
        }
        names
    }
}
