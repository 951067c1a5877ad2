//! All that a report says of a model. Each part fails alone, so that one limit does not cost the rest.

use forewarn_core::{
    Budget, Diagnosis, Distance, DrawnState, Error, Model, Problem, Property, SensorChoice, Solver, Summary, Witness,
    choose_sensors,
};
use serde::{Deserialize, Serialize};

use crate::refusal::Refusal;

/// Each set of sensors costs an analysis. For one goal, the sets tried times the plant's transitions stay below this.
const SENSOR_WORK: f64 = 2e6;
const FEWEST_SENSOR_SETS: usize = 4;

/// A finding, or why it is missing.
pub type Part<T> = Result<T, String>;

/// The facts of a report.
#[derive(Debug, Serialize, Deserialize)]
pub struct Findings {
    pub summary: Part<Summary>,
    pub diagnosis: Part<Diagnosis>,
    /// Empty unless there are several kinds of fault.
    pub by_fault: Vec<(String, Part<FaultAlone>)>,
    pub states: Part<Vec<DrawnState>>,
    /// Of the next longer lead, the alarm and diagnosability, those that are known to fail.
    pub shortfalls: Vec<Shortfall>,
    pub problems: Part<Vec<Problem>>,
}

/// The verdicts if the model had no other fault.
#[derive(Debug, Serialize, Deserialize)]
pub struct FaultAlone {
    pub lead: Distance,
    pub alarm: bool,
    /// `None` if it is not diagnosable.
    pub delay: Option<u32>,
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
    let summary = ask(&solver, |solver| solver.report(budget));
    let diagnosis = ask(&solver, |solver| solver.diagnose(budget));
    let states = ask(&solver, |solver| solver.drawn_states(budget));
    let problems = ask(&solver, |solver| solver.problems(budget));

    let mut witnesses = Vec::new();
    for property in summary.iter().flat_map(failed_predictions) {
        witnesses.push((property, ask(&solver, |solver| solver.refute(property, budget))));
    }
    if let Ok(Diagnosis { diagnosable: false, witness, .. }) = &diagnosis {
        witnesses.push((Property::Diagnosable, Ok(witness.clone())));
    }
    let is_valid = solver.is_ok();
    // The searches that follow build plants of their own, and need the memory.
    drop(solver);

    let sensor_budget = sensor_budget(summary.as_ref().ok(), budget);
    let shortfall = |(property, witness)| {
        let sensors = choose_sensors(model, property, true, &sensor_budget).map_err(in_words);
        Shortfall { property, witness, sensors }
    };
    let shortfalls = witnesses.into_iter().map(shortfall).collect();
    let alone = |(fault, model)| (fault, fault_alone(&model, budget).map_err(in_words));
    let by_fault = if is_valid { model.split_by_fault().map(alone).collect() } else { Vec::new() };
    Findings { summary, diagnosis, by_fault, states, shortfalls, problems }
}

fn ask<T>(solver: &Result<Solver, Error>, question: impl FnOnce(&Solver) -> Result<T, Error>) -> Part<T> {
    solver.as_ref().map_err(Error::clone).and_then(question).map_err(in_words)
}

fn in_words(error: Error) -> String {
    Refusal::from(error).0
}

fn failed_predictions(summary: &Summary) -> Vec<Property> {
    let Some(lead) = summary.max_lead.finite() else { return Vec::new() };
    let alarm = (!summary.alarm_before_fault).then_some(Property::Alarm);
    [Property::Lead(lead + 1)].into_iter().chain(alarm).collect()
}

fn sensor_budget(summary: Option<&Summary>, budget: &Budget) -> Budget {
    let affordable = summary.map_or(0.0, |summary| SENSOR_WORK / summary.plant_transitions.approximate().max(1.0));
    let mut budget = budget.clone();
    budget.max_sensor_sets = budget.max_sensor_sets.min(FEWEST_SENSOR_SETS.max(affordable as usize));
    budget
}

fn fault_alone(model: &Model, budget: &Budget) -> Result<FaultAlone, Error> {
    let solver = Solver::new(model, budget)?;
    let (lead, alarm) = (solver.lead(budget)?, solver.alarm_before_fault(budget)?);
    Ok(FaultAlone { lead, alarm, delay: solver.diagnose(budget)?.delay })
}
