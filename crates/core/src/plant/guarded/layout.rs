//! Where the automata's states and the variables' values lie in a key.

use crate::plant::store::Field;
use crate::rules::evaluate::Valuation;
use crate::rules::values::Values;
use crate::{Model, StateId};

pub(super) struct Layout<'a> {
    /// One for each automaton of the model, then one for each variable. These indices are the key's slots.
    pub fields: Vec<Field>,
    pub values: &'a [Values],
    pub first_variable: usize,
    pub fault: Field,
    pub words: usize,
}

/// A key, as terms read it.
pub(super) struct Keyed<'a> {
    pub layout: &'a Layout<'a>,
    pub key: &'a [u64],
}

impl<'a> Layout<'a> {
    /// `fields` are those of the automata that take part, of the variables, and of the fault.
    pub fn new(model: &Model, values: &'a [Values], fields: &[Field], words: usize) -> Self {
        let (fault, mut rest) = (fields[fields.len() - 1], fields[..fields.len() - 1].iter().copied());
        let own = model.automata.iter().map(|automaton| if automaton.excluded { None } else { rest.next() });
        let mut fields: Vec<Field> = own.map(Option::unwrap_or_default).collect();
        fields.extend(rest);
        Self { fields, values, first_variable: model.automata.len(), fault, words }
    }

    #[inline]
    pub fn variable(&self, variable: usize) -> Field {
        self.fields[self.first_variable + variable]
    }
}

impl Valuation for Keyed<'_> {
    #[inline]
    fn value(&self, variable: usize) -> i64 {
        self.layout.values[variable].value(self.layout.variable(variable).get(self.key))
    }

    #[inline]
    fn state(&self, automaton: usize) -> StateId {
        StateId(self.layout.fields[automaton].get(self.key))
    }
}
