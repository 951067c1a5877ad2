//! A problem and its kinds.

use serde::{Deserialize, Serialize};

use crate::StateId;

pub(crate) const MOST_PLACES: usize = 100;

/// Something that does not stop the analysis, but may not be what was meant.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Problem {
    /// What it is.
    pub kind: ProblemKind,
    /// Where it is, and what the analysis made of it.
    pub message: String,
    /// The first hundred states concerned, each with its automaton's index.
    pub places: Vec<(usize, StateId)>,
}

/// The kinds of [`Problem`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ProblemKind {
    /// Nothing is marked as a fault.
    NoFault,
    /// No marked fault can be reached.
    UnreachableFault,
    /// A run can start faulty.
    FaultyAtStart,
    /// A state with no way on.
    DeadEnd,
    /// A cycle of unobservable events.
    SilentCycle,
    /// A state that no run reaches.
    Unreachable,
    /// A transition from a faulty state to one that is not marked faulty.
    LeavesFault,
    /// An event of a pattern, or a fault event, that no automaton has, though one has a name like it. See
    /// [`Problem::renaming`].
    MisspeltEvent,
    /// An event of a pattern that no automaton of the plant can perform, with no likely other name.
    UnknownEvent,
    /// An update that would take a variable out of its range, so that the move cannot happen.
    OutOfRange,
    /// An overflow or a division by zero, so that the move cannot happen.
    Arithmetic,
}
