//! The solver's questions in time. A witness in time comes from [`Solver::refute`], for a property in time.

use super::{Solver, Stepper};
use crate::plant::times::no_durations;
use crate::{Budget, Distance, Error, EventId, Property, TimeDiagnosis, TimeInterval, TimeSummary};

/// Each of these is an [`Error::Inconsistent`] unless the model [has durations](crate::Model::has_durations).
impl Solver {
    /// The verdicts in the model's unit of time.
    pub fn time_report(&self, budget: &Budget) -> Result<TimeSummary, Error> {
        self.engine.time_report(budget)
    }

    /// Decides diagnosability in time, with a witness if it fails.
    pub fn time_diagnose(&self, budget: &Budget) -> Result<TimeDiagnosis, Error> {
        let witness = self.refute(Property::DiagnosableInTime, budget)?;
        Ok(TimeDiagnosis::new(self.engine.min_distance(budget)? != Distance::Infinite, witness))
    }

    /// For each of [`drawn_states`](Self::drawn_states), the hull in time of the healthy plant states that have it.
    pub fn time_drawn_states(&self, budget: &Budget) -> Result<Vec<Option<TimeInterval>>, Error> {
        self.engine.time_drawn_states(budget)
    }

    /// The prediction in time after some observations, such as a witness's.
    pub fn time_prediction_after(&self, observation: &[String], budget: &Budget) -> Result<TimeInterval, Error> {
        let mut stepper = self.stepper(budget)?;
        for event in observation {
            stepper.observe(event, budget)?.map_err(|rejection| Error::Inconsistent(rejection.to_string()))?;
        }
        stepper.time_prediction().ok_or_else(no_durations)
    }
}

impl Stepper {
    /// When the fault can come in time, counted from the last observation; `None` if no event has a duration.
    pub fn time_prediction(&self) -> Option<TimeInterval> {
        self.estimator.time_prediction()
    }

    /// For each of [`belief`](Self::belief), the hull in time of the belief's healthy states that have it.
    pub fn time_belief(&self, budget: &Budget) -> Result<Vec<Option<TimeInterval>>, Error> {
        self.estimator.time_belief(budget)
    }

    /// The same events as [`options`](Self::options), with their predictions in time. Empty without durations.
    pub fn time_options(&self, budget: &Budget) -> Result<Vec<(EventId, TimeInterval)>, Error> {
        self.estimator.time_options(budget)
    }
}
