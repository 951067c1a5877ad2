//! Bounds on a term's value over many states at once, by interval arithmetic. They are exact for a single state.

use super::term::Term;
use crate::{Operator, StateId};

/// The least and the greatest value that a term may have.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    pub min: i64,
    pub max: i64,
    /// If they differ, a part of the state that the term reads and that has several values.
    pub open: Option<usize>,
}

/// The error means that the term may have no value, and holds the same as [`Span::open`]. If that is `None`, it has a
/// value in none of the states.
pub(crate) type Estimate = Result<Span, Option<usize>>;

/// A set of states, as terms read it.
pub(crate) trait Spans {
    fn value(&self, variable: usize) -> Span;
    fn is_in(&self, automaton: usize, state: StateId) -> Span;
}

/// Estimates each definition at most once for a set.
pub(crate) struct Estimates<'a> {
    definitions: &'a [Term],
    known: Vec<(u64, Estimate)>,
    round: u64,
}

impl Span {
    pub fn new(min: i64, max: i64, open: Option<usize>) -> Self {
        Self { min, max, open: open.filter(|_| min != max) }
    }

    pub fn exactly(value: i64) -> Self {
        Self::new(value, value, None)
    }

    pub fn is(self, value: i64) -> bool {
        self.min == value && self.max == value
    }
}

impl<'a> Estimates<'a> {
    pub fn new(definitions: &'a [Term]) -> Self {
        Self { definitions, known: vec![(0, Err(None)); definitions.len()], round: 1 }
    }

    /// Must come between two different sets.
    pub fn forget(&mut self) {
        self.round += 1;
    }

    pub fn of(&mut self, term: &Term, set: &impl Spans) -> Estimate {
        match term {
            &Term::Constant(value) => Ok(Span::exactly(value)),
            &Term::Variable(variable) => Ok(set.value(variable)),
            &Term::InState(automaton, state) => Ok(set.is_in(automaton, state)),
            &Term::Definition(at) => {
                if self.known[at].0 != self.round {
                    self.known[at] = (self.round, self.of(&self.definitions[at], set));
                }
                self.known[at].1
            }
            Term::Not(inner) => self.of(inner, set).map(|span| Span::new(1 - span.max, 1 - span.min, span.open)),
            Term::Abs(inner) => {
                let Span { min, max, open } = self.of(inner, set)?;
                let negated = min.checked_neg().ok_or(open)?;
                Ok(Span::new(min.max(-max).max(0), max.max(negated), open))
            }
            Term::And(terms) => self.chain(terms, 0, set),
            Term::Or(terms) => self.chain(terms, 1, set),
            Term::Binary(operator, operands) => match self.of(&operands[0], set)? {
                left if *operator == Operator::Implies && left.is(0) => Ok(Span::exactly(1)),
                left => binary(*operator, left, self.of(&operands[1], set).map_err(|open| left.open.or(open))?),
            },
            Term::If(branches, otherwise) => self.conditional(branches, otherwise, set),
        }
    }

    fn chain(&mut self, terms: &[Term], deciding: i64, set: &impl Spans) -> Estimate {
        let mut open = None;
        for term in terms {
            let span = self.of(term, set).map_err(|later| open.or(later))?;
            if span.is(deciding) {
                return Ok(span);
            }
            open = open.or(span.open);
        }
        Ok(if open.is_some() { Span::new(0, 1, open) } else { Span::exactly(1 - deciding) })
    }

    fn conditional(&mut self, branches: &[(Term, Term)], otherwise: &Term, set: &impl Spans) -> Estimate {
        let (mut min, mut max, mut open) = (i64::MAX, i64::MIN, None);
        let branches = branches.iter().map(|(condition, value)| (condition, value));
        for (condition, value) in branches.chain([(&Term::TRUE, otherwise)]) {
            let condition = self.of(condition, set).map_err(|later| open.or(later))?;
            if condition.is(0) {
                continue;
            }
            open = open.or(condition.open);
            let value = self.of(value, set).map_err(|later| open.or(later))?;
            (min, max, open) = (min.min(value.min), max.max(value.max), open.or(value.open));
            if condition.is(1) {
                break;
            }
        }
        Ok(Span::new(min, max, open))
    }
}

fn binary(operator: Operator, left: Span, right: Span) -> Estimate {
    let open = left.open.or(right.open);
    let apply = |left: i64, right: i64| operator.apply(left, right).map_err(|_| open);
    let are_apart = left.max < right.min || right.max < left.min;
    match operator {
        _ if open.is_none() => apply(left.min, right.min).map(Span::exactly),
        Operator::Iff | Operator::Equal | Operator::NotEqual if !are_apart => Ok(Span::new(0, 1, open)),
        Operator::Divide | Operator::Modulo if right.min <= 0 && 0 <= right.max => Err(right.open.or(open)),
        Operator::Modulo => {
            let most = if right.min > 0 { right.max - 1 } else { -(right.min + 1) };
            Ok(Span::new(left.min.clamp(-most, 0), left.max.clamp(0, most), open))
        }
        // Each of the rest is monotone in either operand, so its extremes lie at the corners.
        _ => {
            let (mut min, mut max) = (i64::MAX, i64::MIN);
            for (a, b) in [(left.min, right.min), (left.min, right.max), (left.max, right.min), (left.max, right.max)] {
                let value = apply(a, b)?;
                (min, max) = (min.min(value), max.max(value));
            }
            Ok(Span::new(min, max, open))
        }
    }
}
