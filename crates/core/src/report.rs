//! The result that the page, the command line and the JavaScript interface all show.

use serde::{Deserialize, Serialize};

use crate::plant::distances::distance;
use crate::words::observations;
use crate::{Analysis, Distance, Problem};

/// The verdicts on a plant. Its serde form is the output of `forewarn analyze --json`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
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
    pub plant_states: usize,
    /// The number of plant transitions.
    pub plant_transitions: usize,
    /// What is odd about the model, as sentences.
    pub warnings: Vec<String>,
    /// The same, with kinds and places.
    pub problems: Vec<Problem>,
}

/// One row of the table: the plant is `(i, j)`-predictable, and not for a smaller `j`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bound {
    /// The lead.
    pub i: u32,
    /// `p[i]`.
    pub j: Distance,
}

impl Analysis {
    /// The verdicts and the model's problems, in time linear in the plant.
    pub fn report(&self) -> Report {
        let problems = self.plant.problems();
        Report {
            min_distance: distance(self.plant.initial_dmin()),
            bounds: rows(self.bounds()),
            max_lead: self.lead(),
            predictable: self.lead() > Distance::Finite(0),
            alarm_before_fault: self.alarm_before_fault(),
            verdict: verdict(self.lead(), self.alarm_before_fault(), self.bounds()),
            plant_states: self.plant.state_count(),
            plant_transitions: self.plant.transition_count(),
            warnings: problems.iter().map(|problem| problem.message.clone()).collect(),
            problems,
        }
    }
}

pub(crate) fn rows(bounds: &[Distance]) -> Vec<Bound> {
    bounds.iter().enumerate().map(|(at, &j)| Bound { i: at as u32 + 1, j }).collect()
}

pub(crate) fn verdict(lead: Distance, alarm: bool, bounds: &[Distance]) -> String {
    match lead {
        Distance::Infinite => "No fault can occur.".into(),
        Distance::Finite(0) if alarm => {
            "Every fault is announced, but it can then come before the next observation.".into()
        }
        Distance::Finite(0) => "A fault can come with no sure warning.".into(),
        Distance::Finite(lead) => format!(
            "Every fault is announced at least {} ahead, and then comes within {}.",
            observations(lead),
            bounds[lead as usize - 1]
        ),
    }
}
