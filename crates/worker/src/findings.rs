//! All that a report says of a model. Each part fails alone, so that one limit does not cost the rest.

use forewarn_core::{
    Budget, Count, DrawnState, Error, Model, Problem, Property, SensorChoice, Solver, TimeInterval, Witness,
    choose_sensors,
};
use serde::{Deserialize, Serialize};

use crate::measure::{Measure, widened};
use crate::refusal::Refusal;
use crate::verdicts::{self, FaultAlone, Verdicts, fault_alone};

/// Each set of sensors costs an analysis. For one goal, the sets tried times the plant's transitions stay below this.
const SENSOR_WORK: f64 = 2e6;
const FEWEST_SENSOR_SETS: usize = 4;

/// A finding, or why it is missing.
pub type Part<T> = Result<T, String>;

/// The facts of a report.
#[derive(Debug, Serialize, Deserialize)]
pub struct Findings {
    pub summary: Part<Verdicts>,
    /// The plant's states and transitions.
    pub size: Option<[Count; 2]>,
    pub diagnosis: Part<Diagnosed>,
    /// Empty unless there are several kinds of fault.
    pub by_fault: Vec<(String, Part<FaultAlone>)>,
    /// Each with its healthy interval in the model's measure.
    pub states: Part<Vec<(DrawnState, Option<TimeInterval>)>>,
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
    let size = ask(&solver, |solver| solver.plant(budget).map(|plant| [plant.state_count(), plant.transition_count()]));
    let size = size.ok().map(|counts| counts.map(Count::from));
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
    // The searches that follow build plants of their own, and need the memory.
    drop(solver);

    let sensor_budget = sensor_budget(size, budget);
    let shortfall = |(property, witness)| {
        let sensors = choose_sensors(model, property, true, &sensor_budget).map_err(in_words);
        Shortfall { property, witness, sensors }
    };
    let shortfalls = witnesses.into_iter().map(shortfall).collect();
    let alone = |(fault, model)| (fault, fault_alone(&model, budget).map_err(in_words));
    let by_fault = if is_valid { model.split_by_fault().map(alone).collect() } else { Vec::new() };
    let is_at_risk = model.has_weights() && summary.as_ref().is_ok_and(|summary| summary.max_lead.finite().is_some());
    let alarms = is_at_risk.then(|| crate::chance::alarms_for_report(model, budget).map_err(in_words));
    Findings { summary, size, diagnosis, by_fault, states, shortfalls, problems, alarms }
}

fn ask<T>(solver: &Result<Solver, Error>, question: impl FnOnce(&Solver) -> Result<T, Error>) -> Part<T> {
    solver.as_ref().map_err(Error::clone).and_then(question).map_err(in_words)
}

fn in_words(error: Error) -> String {
    Refusal::from(error).0
}

fn failed_predictions(summary: &Verdicts) -> Vec<Property> {
    let Some(lead) = summary.max_lead.finite() else { return Vec::new() };
    let alarm = (!summary.alarm_before_fault).then(|| summary.measure.alarm());
    [summary.measure.lead(lead + 1)].into_iter().chain(alarm).collect()
}

fn sensor_budget(size: Option<[Count; 2]>, budget: &Budget) -> Budget {
    let affordable = size.map_or(0.0, |[_, transitions]| SENSOR_WORK / transitions.approximate().max(1.0));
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

fn drawn_states(
    solver: &Solver,
    measure: &Measure,
    budget: &Budget,
) -> Result<Vec<(DrawnState, Option<TimeInterval>)>, Error> {
    let states = solver.drawn_states(budget)?.into_iter();
    Ok(match measure {
        Measure::Observations => states.map(|drawn| (drawn, drawn.healthy.map(widened))).collect(),
        Measure::Time(_) => states.zip(solver.time_drawn_states(budget)?).collect(),
    })
}
