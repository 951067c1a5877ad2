//! Numbers of states, which can pass every integer type.

use std::fmt;

use serde::{Deserialize, Serialize};

/// How many there are of something: exact below 2⁵³, and approximate beyond. In JSON it is a number.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Deserialize)]
#[serde(transparent)]
pub struct Count(pub(crate) f64);

impl Count {
    const LARGEST_EXACT: f64 = ((1u64 << 53) - 1) as f64;

    /// The number, unless it is too large to be exact.
    pub fn exact(self) -> Option<u64> {
        (self.0 <= Self::LARGEST_EXACT).then_some(self.0 as u64)
    }

    /// The number, of whatever size.
    pub fn approximate(self) -> f64 {
        self.0
    }
}

impl From<usize> for Count {
    fn from(count: usize) -> Self {
        Self(count as f64)
    }
}

impl Serialize for Count {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // A compact format does not say which type follows, so it always gets the same.
        match self.exact().filter(|_| serializer.is_human_readable()) {
            Some(exact) => serializer.serialize_u64(exact),
            None => serializer.serialize_f64(self.0),
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.exact() {
            Some(exact) => exact.fmt(f),
            None => write!(f, "about {:.2e}", self.0),
        }
    }
}
