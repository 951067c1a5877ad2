//! `sensors`: what to observe.

use forewarn_core::{Property, choose_sensors};

use super::{solver, time, witness};
use crate::failure::Outcome;
use crate::input::Job;
use crate::output::Output;

pub fn sensors(job: &Job, goal: Property, keep: bool, output: &mut Output) -> Outcome {
    time::require_durations(job, &[goal])?;
    solver::prepare(job, output)?;
    let choice = choose_sensors(&job.model, goal, keep, &job.budget).map_err(|error| job.failure(error))?;
    if !choice.optimal {
        let flags =
            if choice.sets_tried < job.budget.max_sensor_sets { "--max-memory or --max-sets" } else { "--max-sets" };
        output.note("warning", &format!("the budget ran out, so a cheaper set may exist; {flags} raises it"));
    }
    if job.json {
        output.json(&choice)?;
        return Ok(choice.feasible);
    }
    output.line(&choice.verdict)?;
    for (heading, events) in
        [("observe   ", &choice.observe), ("new       ", &choice.added), ("not needed", &choice.unneeded)]
    {
        if !events.is_empty() {
            output.line(&format!("  {heading}  {}", events.join("  ")))?;
        }
    }
    if let Some(reason) = &choice.witness {
        output.line("With every candidate observed:")?;
        witness::show(reason, None, &job.model, output)?;
        witness::note_waiting([reason], &job.model, "--in-time", output)?;
    } else if let Property::Lead(_) = goal {
        output.line("The lead is counted in observations of the chosen events.")?;
    }
    Ok(choice.feasible)
}
