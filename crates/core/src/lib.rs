//! Interval predictability of faults in discrete event systems.

mod distance;
mod ids;
mod machine;
mod model;

pub use distance::{Distance, Interval};
pub use ids::{BeliefId, EventId, PlantStateId, StateId};
pub use machine::{Machine, MachineState};
pub use model::{Automaton, Bend, Event, Model, Point, State, Transition};
