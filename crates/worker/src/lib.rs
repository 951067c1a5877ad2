//! The page's questions, and the worker's answers. A worker keeps one [`Session`] and hands it each message.

mod allowance;
mod arranger;
mod cache;
mod chance;
mod diagrams;
mod files;
mod findings;
mod graphviz;
mod key_pairs;
mod lesson;
mod look_alikes;
#[cfg(test)]
mod look_alikes_tests;
mod matrix;
mod measure;
mod messages;
mod pair;
mod protocol;
mod refusal;
mod session;
mod size;
mod stepping;
#[cfg(test)]
mod tests;
mod trail;
mod verdicts;
mod zoom;

pub use chance::{Fitted, Odds, Risk, Shift, Simulation};
pub use diagrams::figure_3;
pub use findings::{Diagnosed, Findings, Part, Shortfall};
pub use key_pairs::{KeyPair, KeyPairs};
pub use lesson::{DrawnPair, DrawnState, Lesson, LessonFrame, LessonPhase, LessonStep};
pub use matrix::{Matrix, MatrixCell, MatrixDetail, MatrixHead, Tile};
pub use measure::{Measure, Promise, as_time, wanted_lead, widened};
pub use messages::message_handler;
pub use pair::Pair;
pub use protocol::*;
pub use session::Session;
pub use size::{Size, amount, count};
pub use verdicts::{Detection, Diagnosability, FaultAlone, Verdicts};
pub use zoom::{Square, Zoom};
