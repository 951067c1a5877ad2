//! The typed form of expressions and updates, which every engine reads.
//!
//! Every value is an `i64`: a truth value is 0 or 1, and a literal is the number of its name.

use crate::{Operator, StateId};

/// The numbers are indices in the model's lists.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Term {
    Constant(i64),
    Variable(usize),
    /// Definitions never refer to each other in a cycle.
    Definition(usize),
    InState(usize, StateId),
    Not(Box<Term>),
    Abs(Box<Term>),
    And(Vec<Term>),
    Or(Vec<Term>),
    Binary(Operator, Box<[Term; 2]>),
    If(Vec<(Term, Term)>, Box<Term>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Action {
    Assign(usize, Term),
    Any(usize),
    If(Vec<(Term, Vec<Action>)>, Vec<Action>),
}

/// Why a term has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Undefined {
    Overflow,
    DivisionByZero,
}

impl Term {
    pub const TRUE: Self = Self::Constant(1);
}

impl Operator {
    #[inline]
    pub(crate) fn apply(self, left: i64, right: i64) -> Result<i64, Undefined> {
        let value = match self {
            Self::Iff | Self::Equal => Some((left == right).into()),
            Self::Implies | Self::LessOrEqual => Some((left <= right).into()),
            Self::NotEqual => Some((left != right).into()),
            Self::Less => Some((left < right).into()),
            Self::Greater => Some((left > right).into()),
            Self::GreaterOrEqual => Some((left >= right).into()),
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide | Self::Modulo if right == 0 => return Err(Undefined::DivisionByZero),
            Self::Divide => left.checked_div(right),
            Self::Modulo => Some(left.wrapping_rem(right)),
            Self::Min => Some(left.min(right)),
            Self::Max => Some(left.max(right)),
        };
        value.ok_or(Undefined::Overflow)
    }
}
