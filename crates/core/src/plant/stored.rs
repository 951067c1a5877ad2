//! A variable in the plant's keys, and its values by name.

use super::store::Field;
use crate::memory::{block, string};
use crate::{Domain, Expression, Variable};

pub(crate) struct Stored {
    pub name: String,
    pub domain: Domain,
    pub field: Field,
    /// The most bytes of a value's text, and of its piece of a state's name.
    pub widths: (usize, usize),
}

impl Stored {
    pub fn new(variable: &Variable, field: Field) -> Self {
        let (plain, quoted) = match &variable.domain {
            Domain::Enumeration(literals) => (
                literals.iter().map(String::len).max().unwrap_or(0),
                literals.iter().map(|literal| Expression::name(literal).len()).max().unwrap_or(0),
            ),
            _ => ("-2147483648".len(), "-2147483648".len()),
        };
        let widths = (plain, variable.name.len() + quoted + 2);
        Self { name: variable.name.clone(), domain: variable.domain.clone(), field, widths }
    }

    pub fn bytes(variable: &Variable) -> u64 {
        let literals = match &variable.domain {
            Domain::Enumeration(literals) => literals.iter().map(|literal| string(literal)).sum(),
            _ => 0,
        };
        size_of::<Self>() as u64 + block(variable.name.len()) + literals
    }

    /// As in [`PossibleValues::ranges`](crate::PossibleValues::ranges).
    pub fn number(&self, key: &[u64]) -> i32 {
        self.domain.number(self.field.get(key))
    }

    pub fn text(&self, key: &[u64]) -> String {
        self.domain.text(self.number(key))
    }

    pub fn piece_of_name(&self, key: &[u64]) -> String {
        self.domain.piece_of_name(&self.name, &self.text(key))
    }
}
