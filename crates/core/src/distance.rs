//! Time, counted in observations.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::words::observations;

/// A number of observations, or infinity. In JSON infinity is `null`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "Option<u32>", into = "Option<u32>")]
pub enum Distance {
    /// So many observations.
    Finite(u32),
    /// No bound.
    Infinite,
}

/// A prediction: the fault comes no sooner than `min` observations from now, and no later than `max`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Interval {
    /// The earliest moment.
    pub min: Distance,
    /// The latest moment; infinite if the fault may never come.
    pub max: Distance,
}

impl Distance {
    /// The number, unless it is infinite.
    pub fn finite(self) -> Option<u32> {
        match self {
            Self::Finite(count) => Some(count),
            Self::Infinite => None,
        }
    }
}

impl Interval {
    /// The smallest interval that holds both.
    #[must_use]
    pub fn hull(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    /// The prediction in plain words, such as "Fault in 1 to 2 observations".
    pub fn in_words(self) -> String {
        match (self.min.finite(), self.max.finite()) {
            (None, _) => "No fault can come".to_owned(),
            (Some(0), None) => "A fault is possible now, or never".to_owned(),
            (Some(0), Some(0)) => "The fault has happened".to_owned(),
            (Some(0), Some(max)) => format!("Fault now, or within {}", observations(max)),
            (Some(min), None) => format!("Fault in {min} or more observations, or never"),
            (Some(min), Some(max)) if min == max => format!("Fault in exactly {}", observations(max)),
            (Some(min), Some(max)) => format!("Fault in {min} to {}", observations(max)),
        }
    }
}

impl From<Option<u32>> for Distance {
    fn from(count: Option<u32>) -> Self {
        count.map_or(Self::Infinite, Self::Finite)
    }
}

impl From<Distance> for Option<u32> {
    fn from(distance: Distance) -> Self {
        distance.finite()
    }
}

impl fmt::Display for Distance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(count) => count.fmt(f),
            Self::Infinite => f.pad("∞"),
        }
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}, {}]", self.min, self.max)
    }
}
