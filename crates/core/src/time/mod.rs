//! Predictability and diagnosability in time. They use the same relation, and the same searches, as in observations.

mod goal;
mod staircase;
mod summary;

pub(crate) use goal::Goal;
pub(crate) use staircase::corners;
pub use summary::{TimeBound, TimeDiagnosis, TimeSummary};
