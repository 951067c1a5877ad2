//! Variables, and the expressions that a model has over them. Each expression is kept as it was written.

use serde::{Deserialize, Serialize};

use crate::{EventId, Expression, Transition};

/// A value that is part of the plant's state.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Variable {
    /// Its name, which no other variable or definition has.
    pub name: String,
    /// The values that it can hold.
    pub domain: Domain,
    /// Those that it can start with, such as `3`, `true` or `open`. If none is listed, it can start with any.
    pub initial: Vec<String>,
}

/// The values of a [`Variable`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Domain {
    /// `false` and `true`.
    Boolean,
    /// The whole numbers in a range.
    Integer {
        /// The least.
        min: i32,
        /// The greatest.
        max: i32,
    },
    /// Named values.
    Enumeration(Vec<String>),
}

/// A name for an expression: a constant, or an algebraic variable.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Definition {
    /// Its name, which no other variable or definition has.
    pub name: String,
    /// What it stands for.
    pub expression: String,
}

/// One way to take a transition. A transition that has clauses is taken only by one of them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Clause {
    /// One of the automaton's transitions.
    pub transition: Transition,
    /// What must hold before it, such as `level < 9`. It may be empty.
    pub guard: String,
    /// What it assigns, such as `level := level + 1`. It may be empty.
    pub update: String,
}

/// A condition on the whole network.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Constraint {
    /// When it must hold.
    pub kind: ConstraintKind,
    /// What must hold.
    pub condition: String,
    /// As [`Automaton::role`](crate::Automaton::role).
    pub role: Option<String>,
    /// Left out of the analysis.
    pub excluded: bool,
}

/// When a [`Constraint`] must hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum ConstraintKind {
    /// Before this event.
    Needs(EventId),
    /// In every state: a move into one that breaks it cannot happen.
    Invariant,
    /// At the start.
    Initial,
}

impl Variable {
    /// A variable that can start with any of its values.
    pub fn new(name: impl Into<String>, domain: Domain) -> Self {
        Self { name: name.into(), domain, initial: Vec::new() }
    }
}

impl Domain {
    /// The number of the value with this index.
    pub(crate) fn number(&self, index: u32) -> i32 {
        if let Self::Integer { min, .. } = self { min.wrapping_add_unsigned(index) } else { index as i32 }
    }

    /// `|level=3`. A literal is quoted where it needs it, so that different values never give one name.
    pub(crate) fn piece_of_name(&self, variable: &str, text: &str) -> String {
        match self {
            Self::Enumeration(_) => format!("|{variable}={}", Expression::name(text)),
            _ => format!("|{variable}={text}"),
        }
    }

    /// A value by its number: 0 for `false`, 1 for `true`, and its index for a literal.
    pub(crate) fn text(&self, number: i32) -> String {
        match self {
            Self::Boolean => (number != 0).to_string(),
            Self::Integer { .. } => number.to_string(),
            Self::Enumeration(literals) => literals[number as usize].clone(),
        }
    }
}

impl Definition {
    /// A name for this expression.
    pub fn new(name: impl Into<String>, expression: impl Into<String>) -> Self {
        Self { name: name.into(), expression: expression.into() }
    }
}

impl Clause {
    /// A clause with this guard and update, either of which may be empty.
    pub fn new(transition: Transition, guard: impl Into<String>, update: impl Into<String>) -> Self {
        Self { transition, guard: guard.into(), update: update.into() }
    }
}

impl Constraint {
    /// A constraint of the plant itself.
    pub fn new(kind: ConstraintKind, condition: impl Into<String>) -> Self {
        Self { kind, condition: condition.into(), role: None, excluded: false }
    }
}
