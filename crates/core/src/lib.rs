//! How early, and how precisely, can a fault of a discrete event system be predicted?
//!
//! This crate decides Grastien's (i,j)-predictability (arXiv:1508.00683), an alarm before the fault, and
//! diagnosability. It explains each "no" with a [`Witness`], runs the optimal [`Predictor`] and chooses sensors. It
//! does no I/O and has no clock; long work takes a [`Budget`]. A [`Solver`] answers for a [`Model`], even one with far
//! too many states to list. [`Plant`] and [`Analysis`] are the explicit engine, for work on a list of the states.
//!
//! ```
//! use forewarn_core::{Automaton, Budget, Distance, Model, Solver, Transition};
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
//! let solver = Solver::new(&model, &budget)?;
//! assert_eq!(solver.bounds(&budget)?, [Distance::Finite(1), Distance::Infinite]);
//!
//! let mut stepper = solver.stepper(&budget)?;
//! assert_eq!(stepper.observe("rattle", &budget)?.unwrap().to_string(), "[1, 1]");
//! # Ok::<(), forewarn_core::Error>(())
//! ```
#![warn(missing_docs, missing_debug_implementations)]

mod analysis;
mod beliefs;
mod budget;
mod cases;
mod chance;
mod count;
mod diagnosis;
mod diagram;
mod distance;
mod duration;
mod engine;
mod error;
mod faults;
mod graph;
mod ids;
mod language;
mod machine;
mod marks;
mod memory;
mod model;
mod naming;
mod order;
mod pairs;
mod paths;
mod place;
mod plant;
mod possible;
mod predictor;
mod problems;
mod property;
mod relation;
mod report;
mod rules;
mod second_side;
mod sensors;
mod site;
mod solver;
mod summary;
mod symbolic;
mod time;
mod transition;
mod validity;
mod variables;
mod verifier;
mod wide;
mod witness;
mod words;

#[cfg(test)]
mod tests;

pub use analysis::Analysis;
pub use budget::{Budget, Progress};
pub use cases::CasePredictors;
pub use chance::{
    AlarmCurve, AlarmPoint, AlarmTrial, Chance, DrawnChance, Fit, Fitter, RiskFilter, Share, risk_in_words,
};
pub use count::Count;
pub use diagnosis::Diagnosis;
pub use distance::{Distance, Interval};
pub use duration::{Time, TimeInterval};
pub use engine::{DrawnState, EngineChoice};
pub use error::Error;
pub use ids::{BeliefId, EventId, PlantStateId, StateId};
pub use language::{Expression, ExpressionError, Operator, Update};
pub use machine::{Machine, MachineState};
pub use model::{Automaton, Bend, Event, Model, Note, Point, Route, State};
pub use naming::Naming;
pub use place::Place;
pub use plant::Plant;
pub use possible::PossibleValues;
pub use predictor::{Predictor, Rejection};
pub use problems::{Problem, ProblemKind};
pub use property::Property;
pub use relation::{Relation, TwinSize};
pub use report::{Bound, Report};
pub use rules::{Meaning, Scope, SiteError, ValueType};
pub use sensors::{SensorChoice, choose_sensors};
pub use site::Site;
pub use solver::{Solver, Stepper};
pub use summary::Summary;
pub use time::{TimeBound, TimeDiagnosis, TimeSummary};
pub use transition::Transition;
pub use variables::{Clause, Constraint, ConstraintKind, Definition, Domain, Variable};
pub use witness::{Ending, Run, Step, Waiting, Witness};
