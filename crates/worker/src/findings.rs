//! All that a report says of a model. Each part fails alone, so that one limit does not cost the rest.

use forewarn_core::{
    Budget, EngineChoice, Error, Model, Problem, Property, SensorChoice, Solver, Witness, choose_sensors,
};
use serde::{Deserialize, Serialize};

use crate::allowance;
use crate::measure::Measure;
use crate::refusal::in_words;
use crate::size::Size;
use crate::stepping::{Reached, drawn_states};
use crate::verdicts::{self, FaultAlone, Verdicts, fault_alone};

/// Each set of sensors costs an analysis. For one goal, the sets tried times the plant's transitions stay below this.
const SENSOR_WORK: f64 = 2e6;
const FEWEST_SENSOR_SETS: usize = 4;
/// The size of a plant that is held as sets says little about the work, so there the clock limits the extras: the
/// sensors for one goal, and all the faults alone.
const SENSORS_MS: u64 = 4_000;
const FAULTS_MS: u64 = 8_000;
const TOO_SLOW: &str = "The plant is too large for that to fit a report's time. The page can go on for longer.";

/// A finding, or why it is missing.
pub type Part<T> = Result<T, String>;

/// The facts of a report.
#[derive(Debug, Serialize, Deserialize)]
pub struct Findings {
    pub summary: Part<Verdicts>,
    pub size: Option<Size>,
    pub diagnosis: Part<Diagnosed>,
    /// Empty unless there are several kinds of fault.
    pub by_fault: Vec<(String, Part<FaultAlone>)>,
    /// Each with its healthy interval in the model's measure.
    pub states: Part<Vec<Reached>>,
    /// Of the next longer lead, the alarm and diagnosability, those that are known to fail.
    pub shortfalls: Vec<Shortfall>,
    pub problems: Part<Vec<Problem>>,
    /// For a model with weights in which a fault can occur.
    pub alarms: Option<Part<forewarn_core::AlarmCurve>>,
}

/// Diagnosability, in either measure.
#[derive(Debug, Serialize, Deserialize)]
pub struct Diagnosed {
    /// In plain words.
    pub verdict: String,
    pub diagnosable: bool,
    witness: Option<Witness>,
}

/// A property that fails: why, and what would mend it with the present sensors kept.
#[derive(Debug, Serialize, Deserialize)]
pub struct Shortfall {
    pub property: Property,
    pub witness: Part<Option<Witness>>,
    pub sensors: Part<SensorChoice>,
}

pub(crate) fn gather(model: &Model, budget: &Budget) -> Findings {
    let solver = Solver::new(model, budget);
    let measure = Measure::of(model);
    let summary = ask(&solver, |solver| verdicts::summary(solver, measure.clone(), budget));
    let size = ask(&solver, |solver| Size::of(solver, budget)).ok();
    let diagnosis = ask(&solver, |solver| diagnose(solver, &measure, budget));
    let states = ask(&solver, |solver| drawn_states(solver, &measure, budget));
    let problems = ask(&solver, |solver| solver.problems(budget));

    let mut witnesses = Vec::new();
    for property in summary.iter().flat_map(failed_predictions) {
        witnesses.push((property, ask(&solver, |solver| solver.refute(property, budget))));
    }
    if let Ok(Diagnosed { diagnosable: false, witness, .. }) = &diagnosis {
        witnesses.push((measure.diagnosable(), Ok(witness.clone())));
    }
    let is_valid = solver.is_ok();
    let is_on_sets = solver.as_ref().is_ok_and(|solver| solver.engine() == EngineChoice::Symbolic);
    let budget = &solver.as_ref().map_or_else(|_| budget.clone(), |solver| solver.for_similar_models(budget));
    // The searches that follow build plants of their own, and need the memory.
    drop(solver);

    let sensor_budget = sensor_budget(size, budget);
    // Each search starts by building the plant, so if one has no time for that, none has.
    let mut is_too_slow = false;
    let shortfall = |(property, witness)| {
        let search = || extra(|| choose_sensors(model, property, true, &sensor_budget));
        let sensors = match is_too_slow {
            true => Err(TOO_SLOW.to_owned()),
            false => allowance::within(is_on_sets.then_some(SENSORS_MS), search),
        };
        is_too_slow = sensors.as_ref().is_err_and(|cause| cause == TOO_SLOW);
        Shortfall { property, witness, sensors }
    };
    let shortfalls = witnesses.into_iter().map(shortfall).collect();
    let alone = |(fault, model)| (fault, extra(|| fault_alone(Solver::new, &model, budget)));
    let each_alone = || if is_valid { model.split_by_fault().map(alone).collect() } else { Vec::new() };
    let by_fault = allowance::within(is_on_sets.then_some(FAULTS_MS), each_alone);
    let is_at_risk = model.has_weights() && summary.as_ref().is_ok_and(|summary| summary.max_lead.finite().is_some());
    let alarms = is_at_risk.then(|| match size {
        Some(size) if !size.can_be_listed => Err(size.too_large_for("A simulation")),
        _ => crate::chance::alarms_for_report(model, budget).map_err(in_words),
    });
    Findings { summary, size, diagnosis, by_fault, states, shortfalls, problems, alarms }
}

fn ask<T>(solver: &Result<Solver, Error>, question: impl FnOnce(&Solver) -> Result<T, Error>) -> Part<T> {
    solver.as_ref().map_err(Error::clone).and_then(question).map_err(in_words)
}

fn extra<T>(work: impl FnOnce() -> Result<T, Error>) -> Part<T> {
    match if allowance::is_spent() { Err(Error::Cancelled) } else { work() } {
        Err(Error::Cancelled) if allowance::is_spent() => Err(TOO_SLOW.to_owned()),
        outcome => outcome.map_err(in_words),
    }
}

fn failed_predictions(summary: &Verdicts) -> Vec<Property> {
    let Some(lead) = summary.max_lead.finite() else { return Vec::new() };
    let alarm = (!summary.alarm_before_fault).then(|| summary.measure.alarm());
    [summary.measure.lead(lead + 1)].into_iter().chain(alarm).collect()
}

fn sensor_budget(size: Option<Size>, budget: &Budget) -> Budget {
    let affordable = size.map_or(0.0, |size| SENSOR_WORK / size.transitions.approximate().max(1.0));
    let mut budget = budget.clone();
    budget.max_sensor_sets = budget.max_sensor_sets.min(FEWEST_SENSOR_SETS.max(affordable as usize));
    budget
}

fn diagnose(solver: &Solver, measure: &Measure, budget: &Budget) -> Result<Diagnosed, Error> {
    Ok(if measure.is_time() {
        let found = solver.time_diagnose(budget)?;
        Diagnosed { verdict: found.verdict, diagnosable: found.diagnosable, witness: found.witness }
    } else {
        let found = solver.diagnose(budget)?;
        Diagnosed { verdict: found.verdict, diagnosable: found.diagnosable, witness: found.witness }
    })
}
