//! `check`: a guard for a model.

use forewarn_core::{Distance, Property, Witness};
use serde::Serialize;

use super::{solver, witness};
use crate::failure::Outcome;
use crate::input::Job;
use crate::output::Output;

#[derive(Serialize)]
struct Checked {
    property: Property,
    holds: bool,
    witness: Option<Witness>,
}

#[derive(Serialize)]
struct Summary<'a> {
    holds: bool,
    /// Against the first property that fails.
    witness: Option<&'a Witness>,
    results: &'a [Checked],
}

pub fn check(job: &Job, properties: &[Property], output: &mut Output) -> Outcome {
    let solver = solver::prepare(job, output)?;
    let mut results = Vec::new();
    for &property in properties {
        let witness = solver.refute(property, &job.budget).map_err(|error| job.failure(error))?;
        results.push(Checked { property, holds: witness.is_none(), witness });
    }
    let first = results.iter().find_map(|result| result.witness.as_ref());
    if job.json {
        output.json(&Summary { holds: first.is_none(), witness: first, results: &results })?;
        return Ok(first.is_none());
    }
    let lead = solver.lead(&job.budget).map_err(|error| job.failure(error))?;
    let vacuous = if lead == Distance::Infinite { ", since no fault can occur" } else { "" };
    for result in &results {
        output.line(&format!("{}: {}{vacuous}", if result.holds { "holds" } else { "FAILS" }, result.property))?;
        if let Some(reason) = &result.witness {
            witness::show(reason, &job.model, output)?;
        }
    }
    Ok(first.is_none())
}
