//! A state of the whole system, as each automaton's state.

use serde::{Deserialize, Serialize};

/// A plant state, by name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Place {
    /// Its parts, joined by `|`.
    pub name: String,
    /// Whether a fault has happened.
    pub faulty: bool,
    /// The state of each automaton that is not excluded.
    pub parts: Vec<String>,
}
