//! A model's faults, one kind at a time.

use crate::{Event, Model};

#[derive(Clone, Copy, PartialEq)]
enum Kind<'a> {
    Events(&'a str),
    States,
    Condition,
}

impl Model {
    /// For each failure type, or fault event that has no type, its name and the model with no other fault.
    /// Faulty states count as one more kind, named "faulty states", and so does the "fault condition". Empty unless
    /// there are several kinds.
    pub fn split_by_fault(&self) -> impl Iterator<Item = (String, Model)> {
        let mut kinds = Vec::new();
        for event in self.events.iter().filter(|event| event.fault) {
            if !kinds.contains(&kind_of(event)) {
                kinds.push(kind_of(event));
            }
        }
        kinds.extend(self.has_faulty_state().then_some(Kind::States));
        kinds.extend(self.has_fault_condition().then_some(Kind::Condition));
        if kinds.len() == 1 {
            kinds.clear();
        }
        kinds.into_iter().map(|kind| {
            let mut model = self.clone();
            model.events.iter_mut().for_each(|event| event.fault &= kind == kind_of(event));
            let states = model.automata.iter_mut().flat_map(|automaton| &mut automaton.states);
            states.for_each(|state| state.faulty &= kind == Kind::States);
            if kind != Kind::Condition {
                model.fault_condition.clear();
            }
            let name = match kind {
                Kind::Events(name) => name,
                Kind::States => "faulty states",
                Kind::Condition => "fault condition",
            };
            (name.to_owned(), model)
        })
    }
}

fn kind_of(event: &Event) -> Kind<'_> {
    Kind::Events(event.fault_type.as_deref().unwrap_or(&event.name))
}
