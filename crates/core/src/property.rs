//! The questions that can be asked of a plant.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::Distance;

/// Something that holds of a plant, or has a [`Witness`](crate::Witness) against it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Property {
    /// `(i, j)`-predictability: every fault is announced at least `i` observations ahead, and then comes within `j`.
    Interval {
        /// The least warning.
        i: u32,
        /// The longest wait.
        j: Distance,
    },
    /// `i`-predictability: `(i, j)`-predictability for some finite `j`. Every plant has a lead of 0.
    Lead(u32),
    /// The fault is known to be certain before it happens, even if no observation comes in between.
    Alarm,
    /// Every fault is known for certain after it happens.
    Diagnosable,
}

impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Interval { i, j } => write!(f, "({i}, {j})-predictability"),
            Self::Lead(i) => write!(f, "a lead of {i}"),
            Self::Alarm => f.write_str("an alarm before the fault"),
            Self::Diagnosable => f.write_str("diagnosability"),
        }
    }
}
