//! Why a property fails: a shortest observation sequence, and two runs that produce it.

mod in_time;
mod refute;
mod runs;
mod search;
mod sentence;
mod waiting;

use serde::{Deserialize, Serialize};

use crate::{Error, Interval, Place, Property};
pub(crate) use sentence::Timing;
pub use waiting::Waiting;

/// The reason for a "no".
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Witness {
    /// What it refutes.
    pub property: Property,
    /// A shortest observation sequence after which the property is lost.
    pub observation: Vec<String>,
    /// The optimal prediction after it, in observations even if the property is in time.
    pub prediction: Interval,
    /// A run that produces the observation and goes on to the fault. Against diagnosability, it has had the fault
    /// and goes on for ever or stops.
    pub faulty: Run,
    /// A run that produces the observation and stays healthy for as long as it can. Against diagnosability, it
    /// looks like the faulty one all along. `None` if every run starts faulty.
    pub healthy: Option<Run>,
    /// The reason in one plain sentence.
    pub explanation: String,
}

/// A path through the plant.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Run {
    /// An initial state.
    pub start: Place,
    /// The transitions taken.
    pub steps: Vec<Step>,
    /// How many of the steps produce the witness's observation.
    pub shared: usize,
    /// What happens after the last step.
    pub ending: Ending,
    /// For a loop, the index of the first step that is repeated.
    pub loop_from: Option<usize>,
}

/// One transition of a [`Run`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// The event's name.
    pub event: String,
    /// Whether the observer sees it.
    pub observable: bool,
    /// The state entered.
    pub to: Place,
}

/// How a [`Run`] ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Ending {
    /// It has just had the fault; or, against diagnosability in time, it has had it and no more time can pass.
    Fault,
    /// It is still healthy.
    Healthy,
    /// It cannot go on.
    DeadEnd,
    /// It repeats its last steps for ever.
    Loop,
}

impl Witness {
    pub(crate) fn new(
        property: Property,
        observation: Vec<String>,
        prediction: Interval,
        faulty: Run,
        healthy: Option<Run>,
    ) -> Self {
        let mut witness = Self { property, observation, prediction, faulty, healthy, explanation: String::new() };
        witness.explanation = sentence::explain(&witness);
        witness
    }

    /// The same, explained as one against an interval, a lead or the alarm in time.
    pub(crate) fn timed(self, timing: &Timing) -> Self {
        Self { explanation: sentence::explain_in_time(&self, timing), ..self }
    }
}

/// The theory rules this out; should the code be wrong, an error beats a verdict with no reason.
pub(crate) fn missing_witness() -> Error {
    Error::Inconsistent("a property fails but no witness was found, which is a bug in Forewarn".to_owned())
}
