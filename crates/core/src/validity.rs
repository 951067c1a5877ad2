//! What every engine needs to know of a model before it starts.

use crate::graph::Label;
use crate::memory::{bytes, string};
use crate::{Automaton, Error, Model};

impl Model {
    /// Refuses a model that has no plant, expressions aside.
    pub(crate) fn validate(&self) -> Result<(), Error> {
        if self.automata.iter().all(|automaton| automaton.excluded) {
            return Err(Error::NoAutomaton);
        }
        self.automata.iter().filter(|automaton| !automaton.excluded).try_for_each(|own| self.validate_automaton(own))
    }

    fn validate_automaton(&self, automaton: &Automaton) -> Result<(), Error> {
        let (states, events) = (automaton.states.len(), self.events.len().min(Label::MAX_EVENTS));
        let fits = |t: &crate::Transition| t.from.index().max(t.to.index()) < states && t.event.index() < events;
        let in_range = automaton.alphabet.iter().chain(&automaton.monitors).all(|event| event.index() < events)
            && automaton.transitions.iter().all(fits);
        if !in_range {
            return Err(Error::Inconsistent(format!("automaton `{}` uses an unknown state or event", automaton.name)));
        }
        if !automaton.states.iter().any(|state| state.initial) {
            return Err(Error::NoInitialState { automaton: automaton.name.clone() });
        }
        Ok(())
    }

    /// About what a copy takes.
    pub(crate) fn approximate_bytes(&self) -> u64 {
        let automaton = |own: &Automaton| {
            let names: u64 = own.states.iter().map(|state| string(&state.name)).sum();
            let routes = 160 * own.routes.len() as u64;
            bytes(&own.states) + names + bytes(&own.transitions) + bytes(&own.weights) + routes
        };
        let events: u64 = self.events.iter().map(|event| 2 * string(&event.name)).sum();
        let texts = crate::rules::Rules::bytes(self) / 8;
        bytes(&self.automata) + self.automata.iter().map(automaton).sum::<u64>() + bytes(&self.events) + events + texts
    }
}
