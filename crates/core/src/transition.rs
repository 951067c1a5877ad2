//! A move of one automaton.

use serde::{Deserialize, Serialize};

use crate::{EventId, StateId};

/// A move of one automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Transition {
    /// The state left.
    pub from: StateId,
    /// What happens.
    pub event: EventId,
    /// The state entered.
    pub to: StateId,
}
