//! What every engine answers. It speaks of the model's automata, states and events, never of a list of plant states.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::{
    Budget, Count, Diagnosis, Distance, Error, EventId, Interval, Place, Plant, PossibleValues, Problem, Property,
    Rejection, StateId, TimeInterval, TimeSummary, Witness,
};

/// How a plant is analysed. Verdicts are the same either way; of several shortest witnesses, each may give another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum EngineChoice {
    /// Whichever suits the model's structure.
    #[default]
    Auto,
    /// On a list of its states.
    Explicit,
    /// On sets of states, which are never listed.
    Symbolic,
}

/// What a set of plant states says of one state of one automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DrawnState {
    /// The automaton's index in the model.
    pub automaton: usize,
    /// Its state.
    pub state: StateId,
    /// The hull of the intervals of the healthy plant states that have it, if there are any.
    pub healthy: Option<Interval>,
    /// Whether a faulty plant state has it.
    pub faulty: bool,
}

/// The methods mean what those of [`Solver`](crate::Solver) do. Each question stands alone, so that an engine may stop
/// as soon as it has that answer, and each can fail, so that it may do its work late.
pub(crate) trait Engine: Send + Sync {
    fn kind(&self) -> EngineChoice;
    /// The order of automata and variables, if it has one.
    fn order(&self) -> Option<Arc<[usize]>>;
    /// The fewest observations before a fault.
    fn min_distance(&self, budget: &Budget) -> Result<Distance, Error>;
    /// The plant's states and transitions.
    fn size(&self, budget: &Budget) -> Result<(Count, Count), Error>;
    fn bounds(&self, budget: &Budget) -> Result<&[Distance], Error>;
    fn lead(&self, budget: &Budget) -> Result<Distance, Error>;
    fn alarm_before_fault(&self, budget: &Budget) -> Result<bool, Error>;
    fn refute(&self, property: Property, budget: &Budget) -> Result<Option<Witness>, Error>;
    fn diagnose(&self, budget: &Budget) -> Result<Diagnosis, Error>;
    fn diagnosis_delay(&self, budget: &Budget) -> Result<Option<u32>, Error>;
    fn problems(&self, budget: &Budget) -> Result<Vec<Problem>, Error>;
    fn drawn_states(&self, budget: &Budget) -> Result<Vec<DrawnState>, Error>;
    fn look_alikes(&self, automaton: usize, state: StateId, budget: &Budget) -> Result<Vec<StateId>, Error>;
    fn time_report(&self, budget: &Budget) -> Result<TimeSummary, Error>;
    fn time_drawn_states(&self, budget: &Budget) -> Result<Vec<Option<TimeInterval>>, Error>;
    fn estimator(&self, budget: &Budget) -> Result<Box<dyn Estimator>, Error>;
    /// The memory that it holds between questions.
    fn bytes(&self) -> u64;
    /// The one question that an engine may refuse whatever the budget.
    fn plant(&self, budget: &Budget) -> Result<&Plant, Error>;
}

/// An engine's state estimate. The methods mean what those of [`Stepper`](crate::Stepper) do.
pub(crate) trait Estimator: Send + Sync {
    fn prediction(&self) -> Interval;
    fn observe(&mut self, event: &str, budget: &Budget) -> Result<Result<Interval, Rejection>, Error>;
    fn options(&self, budget: &Budget) -> Result<Vec<(EventId, Interval)>, Error>;
    fn time_prediction(&self) -> Option<TimeInterval>;
    fn time_options(&self, budget: &Budget) -> Result<Vec<(EventId, TimeInterval)>, Error>;
    fn belief(&self, budget: &Budget) -> Result<Vec<DrawnState>, Error>;
    fn time_belief(&self, budget: &Budget) -> Result<Vec<Option<TimeInterval>>, Error>;
    fn belief_size(&self, budget: &Budget) -> Result<Count, Error>;
    fn places(&self, most: usize, budget: &Budget) -> Result<Vec<Place>, Error>;
    fn values(&self, budget: &Budget) -> Result<Vec<PossibleValues>, Error>;
    fn duplicate(&self) -> Box<dyn Estimator>;
}
