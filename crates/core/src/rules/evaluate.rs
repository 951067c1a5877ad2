//! A term's value in one state.

use super::term::{Term, Undefined};
use crate::{Operator, StateId};

/// A state, as terms read it.
pub(crate) trait Valuation {
    fn value(&self, variable: usize) -> i64;
    fn state(&self, automaton: usize) -> StateId;
}

/// Evaluates each definition at most once in a state.
pub(crate) struct Evaluator<'a> {
    definitions: &'a [Term],
    /// Each definition's value, and the round in which it was found.
    known: Vec<(u64, Result<i64, Undefined>)>,
    round: u64,
}

impl<'a> Evaluator<'a> {
    pub fn new(definitions: &'a [Term]) -> Self {
        Self { definitions, known: vec![(0, Ok(0)); definitions.len()], round: 1 }
    }

    /// Must come between two different states.
    pub fn forget(&mut self) {
        self.round += 1;
    }

    #[inline]
    pub fn holds(&mut self, term: &Term, state: &impl Valuation) -> Result<bool, Undefined> {
        Ok(self.value(term, state)? != 0)
    }

    /// Most terms are leaves, which need no call.
    #[inline]
    pub fn value(&mut self, term: &Term, state: &impl Valuation) -> Result<i64, Undefined> {
        match *term {
            Term::Constant(value) => Ok(value),
            Term::Variable(variable) => Ok(state.value(variable)),
            _ => self.compound(term, state),
        }
    }

    fn compound(&mut self, term: &Term, state: &impl Valuation) -> Result<i64, Undefined> {
        match term {
            Term::Constant(_) | Term::Variable(_) => self.value(term, state),
            &Term::InState(automaton, wanted) => Ok((state.state(automaton) == wanted).into()),
            &Term::Definition(at) => {
                if self.known[at].0 != self.round {
                    self.known[at] = (self.round, self.value(&self.definitions[at], state));
                }
                self.known[at].1
            }
            Term::Not(inner) => Ok(1 - self.value(inner, state)?),
            Term::Abs(inner) => self.value(inner, state)?.checked_abs().ok_or(Undefined::Overflow),
            Term::And(terms) | Term::Or(terms) => {
                let deciding = i64::from(matches!(term, Term::Or(_)));
                for term in terms {
                    if self.value(term, state)? == deciding {
                        return Ok(deciding);
                    }
                }
                Ok(1 - deciding)
            }
            Term::Binary(operator, operands) => match self.value(&operands[0], state)? {
                0 if *operator == Operator::Implies => Ok(1),
                left => operator.apply(left, self.value(&operands[1], state)?),
            },
            Term::If(branches, otherwise) => {
                for (condition, value) in branches {
                    if self.holds(condition, state)? {
                        return self.value(value, state);
                    }
                }
                self.value(otherwise, state)
            }
        }
    }
}
