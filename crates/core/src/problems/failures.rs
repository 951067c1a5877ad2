//! Updates that leave a range, overflows and divisions by zero, each of which disables a move.

use std::collections::BTreeMap;

use super::kinds::{Problem, ProblemKind};
use crate::rules::term::Undefined;
use crate::{Domain, Error, Model, Site};

/// More problems of one kind than this are only counted.
const MOST_NAMED: usize = 20;

#[derive(Clone, Copy)]
pub(crate) enum Failure {
    OutOfRange { variable: usize, value: i64 },
    Undefined(Undefined),
}

/// The first failure of each kind at each site.
#[derive(Clone, Default)]
pub(crate) struct Failures {
    out_of_range: BTreeMap<Site, (usize, i64)>,
    undefined: BTreeMap<Site, Undefined>,
}

impl From<Undefined> for Failure {
    fn from(cause: Undefined) -> Self {
        Self::Undefined(cause)
    }
}

impl Failures {
    pub fn note(&mut self, site: Site, failure: Failure) {
        match failure {
            Failure::OutOfRange { variable, value } => {
                self.out_of_range.entry(site).or_insert((variable, value));
            }
            Failure::Undefined(cause) => {
                self.undefined.entry(site).or_insert(cause);
            }
        }
    }

    /// Why no start is left, if a condition failed.
    pub fn first_error(&self, model: &Model) -> Option<Error> {
        let (&site, &cause) = self.undefined.first_key_value()?;
        Some(Error::at(site, model, 0, format!("it {} at the start", in_words(cause))))
    }

    /// `literals` has the name of each literal's number.
    pub fn problems(&self, model: &Model, literals: &[String]) -> Vec<Problem> {
        let leaves = |&(variable, value): &(usize, i64)| {
            let name = &model.variables[variable].name;
            match model.variables[variable].domain {
                Domain::Integer { min, max } => format!("would set `{name}` to {value}, outside {min}..{max}"),
                _ => format!("would set `{name}` to `{}`, which is not one of its values", literals[value as usize]),
            }
        };
        let mut problems = described(model, ProblemKind::OutOfRange, &self.out_of_range, leaves);
        problems.extend(described(model, ProblemKind::Arithmetic, &self.undefined, |&cause| in_words(cause).into()));
        problems
    }
}

fn in_words(cause: Undefined) -> &'static str {
    match cause {
        Undefined::Overflow => "overflows 64 bits",
        Undefined::DivisionByZero => "divides by zero",
    }
}

fn described<T>(
    model: &Model,
    kind: ProblemKind,
    all: &BTreeMap<Site, T>,
    does: impl Fn(&T) -> String,
) -> Vec<Problem> {
    let problem = |(&site, failure): (&Site, &T)| {
        let places = match site {
            Site::Guard { automaton, clause } | Site::Update { automaton, clause } => {
                vec![(automaton, model.automata[automaton].clauses[clause].transition.from)]
            }
            _ => Vec::new(),
        };
        let (site, does) = (site.describe(model), does(failure));
        Problem { kind, message: format!("In some state, {site} {does}, so that move is left out."), places }
    };
    let mut problems: Vec<Problem> = all.iter().take(MOST_NAMED).map(problem).collect();
    if let Some(last) = problems.last_mut().filter(|_| all.len() > MOST_NAMED) {
        last.message += &format!(" The like happens in {} more.", all.len() - MOST_NAMED);
    }
    problems
}
