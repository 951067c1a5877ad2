//! The verdicts in time, in a form that any engine can give.

use serde::{Deserialize, Serialize};

use crate::{Time, Witness};

/// How early and how precisely the fault can be predicted, in the model's unit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TimeSummary {
    /// The least time before a fault; infinite if none can occur.
    pub min_distance: Time,
    /// The largest `i` with a finite bound, or 0; infinite if no fault can occur.
    pub max_lead: Time,
    /// The corners of the staircase. The least `j` for a lead is that of the first corner whose `i` is no less.
    pub bounds: Vec<TimeBound>,
    /// Whether the lead is 1 or more.
    pub predictable: bool,
    /// Whether the fault is always known to be certain before it happens, given that time keeps passing.
    pub alarm_before_fault: bool,
    /// The model's unit of time. It may be empty.
    pub unit: String,
    /// The verdict in plain words.
    pub verdict: String,
}

/// A corner of the staircase: the model is `(i, j)`-predictable in time, and not for a larger `i` or a smaller `j`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TimeBound {
    /// The lead.
    pub i: u64,
    /// The longest wait.
    pub j: Time,
}

/// Whether every fault is known for certain once enough time has passed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TimeDiagnosis {
    /// The answer.
    pub diagnosable: bool,
    /// The verdict in plain words.
    pub verdict: String,
    /// If not, two runs that show it.
    pub witness: Option<Witness>,
}

impl TimeSummary {
    pub(crate) fn new(min_distance: Time, bounds: Vec<TimeBound>, alarm: bool, unit: &str) -> Self {
        let best = bounds.iter().rfind(|bound| bound.j != Time::Infinite);
        let (max_lead, verdict) = match best {
            _ if min_distance == Time::Infinite => (Time::Infinite, "No fault can occur.".to_owned()),
            Some(&TimeBound { i, j }) => {
                let lead = Time::Finite(i).in_words(unit);
                (Time::Finite(i), format!("Every fault is announced at least {lead} ahead, and then comes within {j}."))
            }
            None if alarm => {
                (Time::Finite(0), "Every fault is announced, but it can then come before any time passes.".to_owned())
            }
            None => (Time::Finite(0), "A fault can come with no sure warning.".to_owned()),
        };
        let predictable = max_lead > Time::Finite(0);
        Self { min_distance, max_lead, bounds, predictable, alarm_before_fault: alarm, unit: unit.to_owned(), verdict }
    }
}

impl TimeDiagnosis {
    pub(crate) fn new(can_fail: bool, witness: Option<Witness>) -> Self {
        let verdict = match &witness {
            _ if !can_fail => "No fault can occur.",
            None => "Every fault is known once enough time has passed.",
            Some(witness) if witness.faulty.loop_from.is_some() => "A fault can stay unnoticed however long one waits.",
            Some(_) => "A fault can still be unnoticed when no more time can pass.",
        };
        Self { diagnosable: witness.is_none(), verdict: verdict.to_owned(), witness }
    }
}
