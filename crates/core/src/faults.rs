//! A model's faults, one kind at a time.

use crate::{Event, Model};

impl Model {
    /// For each failure type, or fault event that has no type, its name and the model with no other fault.
    /// Faulty states count as one more kind, named "faulty states". Empty unless there are several kinds.
    pub fn split_by_fault(&self) -> impl Iterator<Item = (String, Model)> {
        let mut kinds: Vec<Option<&str>> = Vec::new();
        for event in self.events.iter().filter(|event| event.fault) {
            if !kinds.contains(&Some(kind_of(event))) {
                kinds.push(Some(kind_of(event)));
            }
        }
        if self.has_faulty_state() {
            kinds.push(None);
        }
        if kinds.len() == 1 {
            kinds.clear();
        }
        kinds.into_iter().map(|kind| {
            let mut model = self.clone();
            model.events.iter_mut().for_each(|event| event.fault &= kind == Some(kind_of(event)));
            let states = model.automata.iter_mut().flat_map(|automaton| &mut automaton.states);
            states.for_each(|state| state.faulty &= kind.is_none());
            (kind.unwrap_or("faulty states").to_owned(), model)
        })
    }
}

fn kind_of(event: &Event) -> &str {
    event.fault_type.as_deref().unwrap_or(&event.name)
}
