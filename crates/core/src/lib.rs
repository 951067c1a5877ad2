//! How early, and how precisely, can a fault of a discrete event system be predicted?
//!
//! This crate decides Grastien's (i,j)-predictability (arXiv:1508.00683), an alarm before the fault, and
//! diagnosability. It explains each "no" with a [`Witness`], runs the optimal [`Predictor`] and chooses sensors.
//! It does no I/O and has no clock; long work takes a [`Budget`]. Data goes `Model -> Plant -> Analysis`.
//!
//! ```
//! use forewarn_core::{Analysis, Automaton, Budget, Distance, Model, Plant, Predictor, Transition};
//!
//! let mut model = Model::new("Pump");
//! let mut pump = Automaton::new("pump");
//! for (from, event, to) in [("ok", "run", "ok"), ("ok", "rattle", "worn"), ("worn", "run", "dead")] {
//!     let (from, event, to) = (pump.ensure_state(from), model.ensure_event(event), pump.ensure_state(to));
//!     pump.transitions.push(Transition { from, event, to });
//! }
//! pump.states[0].initial = true;
//! pump.states[2].faulty = true;
//! model.automata.push(pump);
//!
//! let budget = Budget::default();
//! let plant = Plant::new(&model, &budget)?;
//! let analysis = Analysis::new(&plant, &budget)?;
//! assert_eq!(analysis.bounds(), [Distance::Finite(1), Distance::Infinite]);
//!
//! let mut predictor = Predictor::new(&plant);
//! assert_eq!(predictor.observe("rattle").unwrap().to_string(), "[1, 1]");
//! # Ok::<(), forewarn_core::Error>(())
//! ```
#![warn(missing_docs)]

mod analysis;
mod beliefs;
mod budget;
mod cases;
mod diagnosis;
mod distance;
mod error;
mod faults;
mod graph;
mod ids;
mod machine;
mod marks;
mod model;
mod order;
mod pairs;
mod plant;
mod predictor;
mod problems;
mod property;
mod relation;
mod report;
mod sensors;
mod witness;
mod words;

#[cfg(test)]
mod tests;

pub use analysis::Analysis;
pub use budget::{Budget, Progress};
pub use cases::CasePredictors;
pub use diagnosis::Diagnosis;
pub use distance::{Distance, Interval};
pub use error::Error;
pub use ids::{BeliefId, EventId, PlantStateId, StateId};
pub use machine::{Machine, MachineState};
pub use model::{Automaton, Bend, Event, Model, Point, State, Transition};
pub use plant::{Place, Plant};
pub use predictor::{Predictor, Rejection};
pub use problems::{Problem, ProblemKind};
pub use property::Property;
pub use relation::{Relation, TwinSize};
pub use report::{Bound, Report};
pub use sensors::{SensorChoice, choose_sensors};
pub use witness::{Ending, Run, Step, Witness};
