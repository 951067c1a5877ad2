//! Time, counted in the model's own unit.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A sum of durations, or infinity. In JSON infinity is `null`.
///
/// A duration has 32 bits and a plant fewer than 2³¹ states, so no path's sum can overflow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "Option<u64>", into = "Option<u64>")]
pub enum Time {
    /// So many units.
    Finite(u64),
    /// No bound.
    Infinite,
}

/// A prediction in time: the fault comes no sooner than `min` after the last observation, and no later than `max`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct TimeInterval {
    /// The earliest moment.
    pub min: Time,
    /// The latest moment; infinite if the fault may never come.
    pub max: Time,
}

/// Units that are safe to give an `s`. Any other may be a symbol, such as `min`, or of another language.
const COUNTABLE: &str =
    "millisecond second minute hour day week month year tick cycle step stroke flight shift round unit";

impl Time {
    /// The number, unless it is infinite.
    pub fn finite(self) -> Option<u64> {
        match self {
            Self::Finite(count) => Some(count),
            Self::Infinite => None,
        }
    }

    /// "1 minute", "30 minutes", or with no unit "30 time units".
    pub fn in_words(self, unit: &str) -> String {
        let unit = if unit.trim().is_empty() { "time units" } else { unit.trim() };
        let last_word = unit.rsplit(' ').next().unwrap_or(unit);
        match self {
            Self::Infinite => "for ever".to_owned(),
            Self::Finite(1) => format!("1 {}", singular(unit)),
            Self::Finite(count) if COUNTABLE.split(' ').any(|word| word == last_word) => format!("{count} {unit}s"),
            Self::Finite(count) => format!("{count} {unit}"),
        }
    }
}

fn singular(unit: &str) -> String {
    let ends = |endings: &[&str]| endings.iter().any(|ending| unit.ends_with(ending));
    match unit.strip_suffix('s') {
        Some(_) if ends(&["ches", "shes", "sses", "xes"]) => unit[..unit.len() - 2].to_owned(),
        Some(_) if ends(&["ies"]) => format!("{}y", &unit[..unit.len() - 3]),
        Some(stem) if stem.chars().count() > 1 && !ends(&["ss", "us", "is"]) => stem.to_owned(),
        _ => unit.to_owned(),
    }
}

impl TimeInterval {
    /// The smallest interval that holds both.
    #[must_use]
    pub fn hull(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    /// The prediction in plain words, such as "Fault in 30 to 45 minutes".
    pub fn in_words(self, unit: &str) -> String {
        let (earliest, latest) = (self.min.in_words(unit), self.max.in_words(unit));
        match (self.min.finite(), self.max.finite()) {
            (None, _) => "No fault can come".to_owned(),
            (Some(0), None) => "A fault is possible now, or never".to_owned(),
            // Events that take no time may still have to come first.
            (Some(0), Some(0)) => "Fault by now, or before any more time passes".to_owned(),
            (Some(0), Some(_)) => format!("Fault now, or within {latest}"),
            (Some(_), None) => format!("Fault in {earliest} or more, or never"),
            (Some(min), Some(max)) if min == max => format!("Fault in exactly {latest}"),
            (Some(min), Some(_)) => format!("Fault in {min} to {latest}"),
        }
    }
}

impl From<Option<u64>> for Time {
    fn from(count: Option<u64>) -> Self {
        count.map_or(Self::Infinite, Self::Finite)
    }
}

impl From<Time> for Option<u64> {
    fn from(time: Time) -> Self {
        time.finite()
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(count) => count.fmt(f),
            Self::Infinite => f.pad("∞"),
        }
    }
}

impl fmt::Display for TimeInterval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}, {}]", self.min, self.max)
    }
}
