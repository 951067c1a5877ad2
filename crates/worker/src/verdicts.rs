//! Verdicts and witnesses in the model's measure, for all faults together or for one of them.

use std::ops::Range;

use forewarn_core::{Budget, Count, Error, Model, Problem, Property, Solver, Time, Witness};
use serde::{Deserialize, Serialize};

use crate::cache::{Cache, NewSolver};
use crate::findings::Part;
use crate::measure::{Measure, Promise, as_time};
use crate::refusal::{Outcome, Refusal, in_words};

/// How early and how precisely the fault can be predicted.
#[derive(Debug, Serialize, Deserialize)]
pub struct Verdicts {
    pub measure: Measure,
    /// Infinite if no fault can occur, as is `max_lead`.
    pub min_distance: Time,
    pub max_lead: Time,
    /// The least `j` for each `i`; in time, only the largest `i` for each `j`.
    pub bounds: Vec<Promise>,
    pub alarm_before_fault: bool,
    /// In plain words.
    pub verdict: String,
    pub problems: Vec<Problem>,
}

/// When a fault is known to have happened.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Detection {
    /// The plant is not diagnosable.
    Never,
    /// Within so many observations.
    Within(u32),
    AsTimePasses,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Diagnosability {
    pub measure: Measure,
    pub detection: Detection,
    /// Empty unless there are several kinds of fault.
    pub faults: Vec<String>,
    /// Of the plant, as a guide to what each fault alone would cost.
    pub states: Count,
}

/// The verdicts if the model had no other fault.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FaultAlone {
    pub measure: Measure,
    pub lead: Time,
    pub alarm: bool,
    pub detection: Detection,
}

pub(crate) fn summary(solver: &Solver, measure: Measure, budget: &Budget) -> Result<Verdicts, Error> {
    if measure.is_time() {
        let summary = solver.time_report(budget)?;
        return Ok(Verdicts {
            measure,
            min_distance: summary.min_distance,
            max_lead: summary.max_lead,
            bounds: summary.bounds.iter().map(|corner| Promise { i: corner.i, j: corner.j }).collect(),
            alarm_before_fault: summary.alarm_before_fault,
            verdict: summary.verdict,
            problems: solver.problems(budget)?,
        });
    }
    let summary = solver.report(budget)?;
    Ok(Verdicts {
        measure,
        min_distance: as_time(summary.min_distance),
        max_lead: as_time(summary.max_lead),
        bounds: summary.bounds.iter().map(|row| Promise { i: row.i.into(), j: as_time(row.j) }).collect(),
        alarm_before_fault: summary.alarm_before_fault,
        verdict: summary.verdict,
        problems: summary.problems,
    })
}

pub(crate) fn diagnosability(cache: &Cache) -> Result<Diagnosability, Error> {
    let measure = Measure::of(&cache.model);
    let detection = detection(cache.solver()?, &measure, &cache.budget)?;
    let faults = cache.model.split_by_fault().map(|(fault, _)| fault).collect();
    Ok(Diagnosability { measure, detection, faults, states: cache.size()?.states })
}

pub(crate) fn faults_alone(cache: &Cache, which: Range<usize>) -> Vec<(String, Part<FaultAlone>)> {
    let budget = cache.for_similar_models();
    let alone = |(fault, model)| (fault, fault_alone(cache.new_solver, &model, &budget).map_err(in_words));
    cache.model.split_by_fault().take(which.end).skip(which.start).map(alone).collect()
}

pub(crate) fn fault_alone(new_solver: NewSolver, model: &Model, budget: &Budget) -> Result<FaultAlone, Error> {
    let (solver, measure) = (new_solver(model, budget)?, Measure::of(model));
    let (lead, alarm) = if measure.is_time() {
        let summary = solver.time_report(budget)?;
        (summary.max_lead, summary.alarm_before_fault)
    } else {
        (as_time(solver.lead(budget)?), solver.alarm_before_fault(budget)?)
    };
    Ok(FaultAlone { lead, alarm, detection: detection(&solver, &measure, budget)?, measure })
}

fn detection(solver: &Solver, measure: &Measure, budget: &Budget) -> Result<Detection, Error> {
    Ok(match measure {
        Measure::Observations => solver.diagnosis_delay(budget)?.map_or(Detection::Never, Detection::Within),
        Measure::Time(_) if solver.time_diagnose(budget)?.diagnosable => Detection::AsTimePasses,
        Measure::Time(_) => Detection::Never,
    })
}

pub(crate) fn witness(cache: &Cache, property: Property, fault: Option<String>) -> Outcome<Option<Witness>> {
    let Some(fault) = fault else { return Ok(cache.solver()?.refute(property, &cache.budget)?) };
    let found = cache.model.split_by_fault().find(|(name, _)| *name == fault);
    let (_, model) = found.ok_or_else(|| Refusal::Words(format!("`{fault}` is no longer one of several faults.")))?;
    Ok((cache.new_solver)(&model, &cache.for_similar_models())?.refute(property, &cache.budget)?)
}
