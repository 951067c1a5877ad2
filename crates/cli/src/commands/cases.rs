//! A predictor for each case of a log, on whichever engine suits the plant.

use forewarn_core::{Budget, CasePredictors, EngineChoice, Error, Interval, Rejection, Solver, Stepper, TimeInterval};

use super::listing;
use super::risk::{self, Risks};
use super::solver;
use crate::failure::Failure;
use crate::input::Job;
use crate::output::Output;

/// A plant this small is soon listed, and its list follows a long log faster than sets do.
const WORTH_LISTING: usize = 300_000;

/// What a stepper takes beside its belief, which the engine counts.
const STEPPER_BYTES: u64 = 144;

/// What is known at one moment of a case.
pub struct Outlook {
    pub interval: Interval,
    pub time: Option<TimeInterval>,
    pub risk: Option<Vec<f64>>,
}

pub enum Cases {
    Listed { predictors: Box<CasePredictors>, risks: Option<Box<Risks>> },
    Sets { start: Stepper, steppers: Vec<Stepper> },
}

impl Cases {
    pub fn new(job: &Job, horizon: Option<u32>, output: &Output) -> Result<Self, Failure> {
        let Some(horizon) = horizon else {
            return Self::of(&solver::prepare(job, output)?, &job.budget).map_err(|error| job.failure(error));
        };
        let plant = listing::plant(job, &listing::RISK, output)?;
        let risks = Risks::new(&risk::chance(job, &plant, horizon, output)?);
        Ok(Self::Listed { predictors: Box::new(CasePredictors::new(&plant)), risks: Some(Box::new(risks)) })
    }

    fn of(solver: &Solver, budget: &Budget) -> Result<Self, Error> {
        let wants_list = solver.engine() == EngineChoice::Explicit
            || budget.engine == EngineChoice::Auto && solver.size(budget)?.0 <= WORTH_LISTING.into();
        Ok(match wants_list.then(|| solver.plant(budget)) {
            Some(Ok(plant)) => Self::Listed { predictors: Box::new(CasePredictors::new(plant)), risks: None },
            _ => Self::Sets { start: solver.stepper(budget)?, steppers: Vec::new() },
        })
    }

    /// Only until the first observation.
    pub fn at_start(&self) -> Outlook {
        match self {
            Self::Listed { predictors, risks } => Outlook {
                interval: predictors.prediction(0),
                time: predictors.time_prediction(0),
                risk: risks.as_deref().map(Risks::at_start),
            },
            Self::Sets { start, .. } => Outlook::of(start),
        }
    }

    /// The inner result is the model's answer. The caller holds `held` bytes of the budget.
    pub fn observe(
        &mut self,
        case: usize,
        event: &str,
        budget: &Budget,
        held: u64,
    ) -> Result<Result<Outlook, Rejection>, Error> {
        let held = held + if matches!(self, Self::Sets { .. }) { self.bytes() } else { 0 };
        match self {
            Self::Listed { predictors, risks } => Ok(predictors.observe(case, event).and_then(|interval| {
                let risk = risks.as_mut().map(|risks| risks.observe(case, event)).transpose()?;
                Ok(Outlook { interval, time: predictors.time_prediction(case), risk })
            })),
            Self::Sets { start, steppers } => {
                if steppers.len() <= case {
                    steppers.resize_with(case + 1, || start.clone());
                }
                let stepper = &mut steppers[case];
                Ok(stepper.observe(event, &budget.beside(held))?.map(|_| Outlook::of(stepper)))
            }
        }
    }

    /// The memory in use, but for sets of states, which keep to the budget of each observation.
    pub fn bytes(&self) -> u64 {
        match self {
            Self::Listed { predictors, risks } => predictors.bytes() + risks.as_deref().map_or(0, Risks::bytes),
            Self::Sets { steppers, .. } => {
                steppers.len() as u64 * STEPPER_BYTES + (steppers.capacity() * size_of::<Stepper>()) as u64
            }
        }
    }
}

impl Outlook {
    fn of(stepper: &Stepper) -> Self {
        Self { interval: stepper.prediction(), time: stepper.time_prediction(), risk: None }
    }
}
