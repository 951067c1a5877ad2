//! `check`: a guard for a model.

use forewarn_core::{Distance, Property, TimeInterval, Witness};
use serde::Serialize;

use super::{solver, time, witness};
use crate::failure::Outcome;
use crate::input::Job;
use crate::output::Output;

#[derive(Serialize)]
struct Checked {
    property: Property,
    holds: bool,
    witness: Option<Witness>,
    /// The prediction after a witness in time.
    #[serde(skip_serializing_if = "Option::is_none")]
    time: Option<TimeInterval>,
}

#[derive(Serialize)]
struct Summary<'a> {
    holds: bool,
    /// Against the first property that fails.
    witness: Option<&'a Witness>,
    results: &'a [Checked],
}

pub fn check(job: &Job, properties: &[Property], output: &mut Output) -> Outcome {
    time::require_durations(job, properties)?;
    let solver = solver::prepare(job, output)?;
    let mut results = Vec::new();
    for &property in properties {
        let witness = solver.refute(property, &job.budget).map_err(|error| job.failure(error))?;
        let timed = witness.as_ref().filter(|_| property.is_in_time());
        let time = timed.map(|witness| solver.time_prediction_after(&witness.observation, &job.budget)).transpose();
        let time = time.map_err(|error| job.failure(error))?;
        results.push(Checked { property, holds: witness.is_none(), witness, time });
    }
    let first = results.iter().find_map(|result| result.witness.as_ref());
    if job.json {
        output.json(&Summary { holds: first.is_none(), witness: first, results: &results })?;
        return Ok(first.is_none());
    }
    let lead = solver.lead(&job.budget).map_err(|error| job.failure(error))?;
    let vacuous = if lead == Distance::Infinite { ", since no fault can occur" } else { "" };
    for result in &results {
        let property = result.property.in_words(&job.model.time_unit);
        output.line(&format!("{}: {property}{vacuous}", if result.holds { "holds" } else { "FAILS" }))?;
        if let Some(reason) = &result.witness {
            witness::show(reason, result.time, &job.model, output)?;
        }
    }
    let witnesses = results.iter().filter_map(|result| result.witness.as_ref());
    witness::note_waiting(witnesses, &job.model, "--in-time", output)?;
    Ok(first.is_none())
}
