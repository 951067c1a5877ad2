//! The page's questions, and the worker's answers. A worker keeps one [`Session`] and hands it each message.

mod arranger;
mod cache;
mod diagrams;
mod files;
mod graphviz;
mod lesson;
mod look_alikes;
mod messages;
mod protocol;
mod refusal;
mod session;
mod stepping;
#[cfg(test)]
mod tests;
mod verdicts;

pub use diagrams::figure_3;
pub use lesson::{DrawnPair, DrawnState, Lesson, LessonFrame, LessonPhase, LessonStep};
pub use messages::message_handler;
pub use protocol::*;
pub use session::Session;
