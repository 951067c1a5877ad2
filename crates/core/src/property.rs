//! The questions that can be asked of a plant.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::plant::times::no_durations;
use crate::{Distance, Error, Time};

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
    /// `(i, j)`-predictability in the model's unit of time, for `i` of 1 or more.
    IntervalInTime {
        /// The least warning.
        i: u64,
        /// The longest wait.
        j: Time,
    },
    /// `(i, j)`-predictability in time for some finite `j`.
    LeadInTime(u64),
    /// The alarm, given that time keeps passing.
    AlarmInTime,
    /// Every fault is known for certain once enough time has passed.
    DiagnosableInTime,
}

impl Property {
    /// Whether it counts time, not observations.
    pub fn is_in_time(self) -> bool {
        self == self.in_time()
    }

    /// The property with the same numbers, read in time.
    #[must_use]
    pub fn in_time(self) -> Self {
        match self {
            Self::Interval { i, j } => Self::IntervalInTime { i: i.into(), j: j.finite().map(u64::from).into() },
            Self::Lead(i) => Self::LeadInTime(i.into()),
            Self::Alarm => Self::AlarmInTime,
            Self::Diagnosable => Self::DiagnosableInTime,
            in_time => in_time,
        }
    }

    /// Refuses a question that has no meaning for a model.
    pub(crate) fn check(self, has_durations: bool) -> Result<(), Error> {
        match self {
            Self::IntervalInTime { i: 0, .. } => {
                Err(Error::Inconsistent("an interval in time needs a lead of 1 or more".to_owned()))
            }
            _ if self.is_in_time() && !has_durations => Err(no_durations()),
            _ => Ok(()),
        }
    }

    /// Its name, with the model's unit if it is in time: "a lead of 30 minutes".
    pub fn in_words(self, unit: &str) -> String {
        match self {
            Self::LeadInTime(i) => format!("a lead of {}", Time::Finite(i).in_words(unit)),
            _ => self.to_string(),
        }
    }
}

impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Interval { i, j } => write!(f, "({i}, {j})-predictability"),
            Self::Lead(i) => write!(f, "a lead of {i}"),
            Self::Alarm => f.write_str("an alarm before the fault"),
            Self::Diagnosable => f.write_str("diagnosability"),
            Self::IntervalInTime { i, j } => write!(f, "({i}, {j})-predictability in time"),
            Self::LeadInTime(_) => f.write_str(&self.in_words("")),
            Self::AlarmInTime => f.write_str("an alarm before the fault as time passes"),
            Self::DiagnosableInTime => f.write_str("diagnosability in time"),
        }
    }
}
