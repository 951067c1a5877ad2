//! A plant as a model again.

use rustc_hash::FxHashSet;

use crate::{Automaton, Budget, Error, EventId, Model, Plant, State, StateId, Transition};

impl Model {
    /// The model's plant as a single automaton, which has the same analysis. It has no coordinates.
    pub fn product(&self, budget: &Budget) -> Result<Model, Error> {
        let plant = Plant::new(self, budget)?;
        let order = plant.states();
        let mut rank = vec![StateId(0); order.len()];
        order.iter().enumerate().for_each(|(at, state)| rank[state.index()] = StateId::new(at));

        let mut names = plant.distinct_names();
        let mut product = Automaton::new("product");
        let mut used = vec![false; self.events.len()];
        for &source in &order {
            let parts = || plant.parts(source).map(|(at, part)| (&self.automata[at], part.index()));
            let mut state = State::new(std::mem::take(&mut names[source.index()]));
            state.faulty = plant.is_faulty(source);
            state.marked = parts().all(|(automaton, part)| automaton.pattern || automaton.states[part].marked);
            state.forbidden = parts().any(|(automaton, part)| automaton.states[part].forbidden);
            product.states.push(state);
            for (event, target) in plant.transitions(source) {
                used[event.index()] = true;
                product.transitions.push(Transition { from: rank[source.index()], event, to: rank[target.index()] });
            }
        }
        plant.initial_states().for_each(|state| product.states[rank[state.index()].index()].initial = true);
        product.alphabet = (0..used.len()).filter(|&event| !used[event]).map(EventId::new).collect();
        let (name, description, events) = (self.name.clone(), self.description.clone(), self.events.clone());
        Ok(Model { name, description, events, automata: vec![product] })
    }
}

impl Plant {
    /// A different name for each state, by id.
    pub(crate) fn distinct_names(&self) -> Vec<String> {
        let mut names = vec![String::new(); self.state_count()];
        let mut taken = FxHashSet::default();
        for state in self.states() {
            let mut name = self.state_name(state);
            if self.is_faulty(state) && taken.contains(&name) {
                name.push_str(" (faulty)");
            }
            while !taken.insert(name.clone()) {
                name.push('\'');
            }
            names[state.index()] = name;
        }
        names
    }
}
