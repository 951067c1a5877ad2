//! The verdicts, in a form that any engine can give.

use serde::{Deserialize, Serialize};

use crate::report::{Bound, rows, verdict};
use crate::{Count, Distance, Problem};

/// A [`Report`](crate::Report) whose counts can be of any size. Its serde form is
/// the output of `forewarn analyze --json`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Summary {
    /// The fewest observations before a fault; infinite if none can occur.
    pub min_distance: Distance,
    /// The table `p[i]`.
    pub bounds: Vec<Bound>,
    /// The largest `i` with a finite bound, or 0; infinite if no fault can occur.
    pub max_lead: Distance,
    /// Whether the lead is 1 or more.
    pub predictable: bool,
    /// Whether the fault is always known to be certain before it happens.
    pub alarm_before_fault: bool,
    /// The verdict in plain words.
    pub verdict: String,
    /// The number of plant states.
    pub plant_states: Count,
    /// The number of plant transitions.
    pub plant_transitions: Count,
    /// What is odd about the model, as sentences.
    pub warnings: Vec<String>,
    /// The same, with kinds and places.
    pub problems: Vec<Problem>,
}

/// What an engine finds, from which the rest of a [`Summary`] follows.
pub(crate) struct Findings<'a> {
    pub min_distance: Distance,
    pub bounds: &'a [Distance],
    pub lead: Distance,
    pub alarm: bool,
    pub states: Count,
    pub transitions: Count,
    pub problems: Vec<Problem>,
}

impl Summary {
    pub(crate) fn new(found: Findings) -> Self {
        Self {
            min_distance: found.min_distance,
            bounds: rows(found.bounds),
            max_lead: found.lead,
            predictable: found.lead > Distance::Finite(0),
            alarm_before_fault: found.alarm,
            verdict: verdict(found.lead, found.alarm, found.bounds),
            plant_states: found.states,
            plant_transitions: found.transitions,
            warnings: found.problems.iter().map(|problem| problem.message.clone()).collect(),
            problems: found.problems,
        }
    }
}
