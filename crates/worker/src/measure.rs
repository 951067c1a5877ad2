//! What an answer counts: observations, or time. Both are given as [`Time`]s, so that one view serves both.

use forewarn_core::{Distance, Interval, Model, Property, Time, TimeInterval};
use serde::{Deserialize, Serialize};

/// A model with durations is answered in time. For its answers in observations, the page takes its durations away.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Measure {
    #[default]
    Observations,
    /// In this unit, which may have no name.
    Time(String),
}

impl Measure {
    pub fn of(model: &Model) -> Self {
        if model.has_durations() { Self::Time(model.time_unit.clone()) } else { Self::Observations }
    }

    pub fn is_time(&self) -> bool {
        matches!(self, Self::Time(_))
    }

    /// "observations", "minutes".
    pub fn unit(&self) -> &str {
        match self {
            Self::Observations => "observations",
            Self::Time(unit) if unit.is_empty() => "time units",
            Self::Time(unit) => unit,
        }
    }

    /// "1 observation", "30 minutes".
    pub fn amount(&self, count: u64) -> String {
        Time::Finite(count).in_words(self.unit())
    }

    /// "Fault in 30 to 45 minutes".
    pub fn prediction(&self, interval: TimeInterval) -> String {
        match self {
            Self::Observations => Interval { min: narrowed(interval.min), max: narrowed(interval.max) }.in_words(),
            Self::Time(unit) => interval.in_words(unit),
        }
    }

    pub fn lead(&self, lead: u64) -> Property {
        if self.is_time() { Property::LeadInTime(lead) } else { Property::Lead(clamped(lead)) }
    }

    pub fn interval(&self, Promise { i, j }: Promise) -> Property {
        match self {
            Self::Observations => Property::Interval { i: clamped(i), j: narrowed(j) },
            Self::Time(_) => Property::IntervalInTime { i, j },
        }
    }

    pub fn alarm(&self) -> Property {
        if self.is_time() { Property::AlarmInTime } else { Property::Alarm }
    }

    pub fn diagnosable(&self) -> Property {
        if self.is_time() { Property::DiagnosableInTime } else { Property::Diagnosable }
    }
}

/// Every fault is announced at least `i` ahead, and then comes within `j`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Promise {
    pub i: u64,
    pub j: Time,
}

/// The lead that a property asks for, if that is all that it asks.
pub fn wanted_lead(property: Property) -> Option<u64> {
    match property {
        Property::Lead(lead) => Some(lead.into()),
        Property::LeadInTime(lead) => Some(lead),
        _ => None,
    }
}

/// An interval in observations, in the form that the views take.
pub fn widened(Interval { min, max }: Interval) -> TimeInterval {
    TimeInterval { min: as_time(min), max: as_time(max) }
}

/// A number of observations, in that form.
pub fn as_time(distance: Distance) -> Time {
    distance.finite().map(u64::from).into()
}

fn narrowed(time: Time) -> Distance {
    time.finite().map(clamped).into()
}

/// No plant has a path so long, so a larger count has the same answer.
fn clamped(count: u64) -> u32 {
    count.min(i32::MAX as u64) as u32
}
