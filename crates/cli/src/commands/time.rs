//! What the commands add for a model with durations.

use std::io;

use forewarn_core::{Budget, Error, Model, Property, Solver, Time, TimeSummary, Waiting};
use serde::Serialize;

use super::yes_or_no;
use crate::failure::Failure;
use crate::input::Job;
use crate::output::Output;

/// Of a longer staircase, this many corners show at each end.
const CORNERS_AT_AN_END: usize = 12;

/// A verdict in observations, and beside it the one in time.
#[derive(Serialize)]
pub struct WithTime<T, U> {
    #[serde(flatten)]
    pub untimed: T,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time: Option<U>,
}

pub type Question<T> = fn(&Solver, &Budget) -> Result<T, Error>;

/// Asks the first question, and the second too if the model has durations.
pub fn ask<T, U>(
    model: &Model,
    solver: &Solver,
    budget: &Budget,
    (untimed, timed): (Question<T>, Question<U>),
) -> Result<WithTime<T, U>, Error> {
    let untimed = untimed(solver, budget)?;
    Ok(WithTime { untimed, time: model.has_durations().then(|| timed(solver, budget)).transpose()? })
}

pub fn require_durations(job: &Job, properties: &[Property]) -> Result<(), Failure> {
    if !job.model.has_durations() && properties.iter().any(|property| property.is_in_time()) {
        return Err(Failure("--in-time: no event has a duration; --duration EVENT=N gives one".to_owned()));
    }
    Ok(())
}

pub fn show_summary(summary: &TimeSummary, output: &mut Output) -> io::Result<()> {
    output.line(&format!("In time: {}", summary.verdict))?;
    let (lead, alarm) = (summary.max_lead.in_words(&summary.unit), yes_or_no(summary.alarm_before_fault));
    output.line(&format!("Lead: {lead}. Alarm before the fault, as time keeps passing: {alarm}."))?;
    let (mut rows, mut from) = (Vec::new(), 1);
    for (at, corner) in summary.bounds.iter().enumerate() {
        if at < CORNERS_AT_AN_END || summary.bounds.len() - at <= CORNERS_AT_AN_END {
            let leads = if from == corner.i { from.to_string() } else { format!("{from} to {}", corner.i) };
            rows.push([leads, corner.j.to_string()]);
        } else if at == CORNERS_AT_AN_END {
            rows.push(["…".to_owned(), "(--json has every row)".to_owned()]);
        }
        from = corner.i + 1;
    }
    if !rows.is_empty() {
        let units = Time::Finite(2).in_words(&summary.unit).replacen('2', "i", 1);
        output.line("")?;
        output.line(&format!("After a warning at least {units} ahead, the fault comes within j:"))?;
        output.table(["i", "j"], &rows)?;
    }
    Ok(())
}

/// The flags that count time in the waiting automaton's events alone, as a shell would take them.
pub fn flags(waiting: &Waiting, model: &Model) -> Vec<String> {
    let mut wanted = vec![0; model.events.len()];
    for event in &waiting.events {
        wanted[event.index()] = 1;
    }
    let changed = model.events.iter().zip(wanted).filter(|(event, wanted)| event.duration != *wanted);
    let flag = |name: &str, duration: u32| {
        let is_plain = name.chars().all(|c| c.is_alphanumeric() || "_-.:/+@".contains(c));
        let joint = if name.starts_with('-') { '=' } else { ' ' };
        match is_plain {
            true => format!("--duration{joint}{name}={duration}"),
            false => format!("--duration{joint}'{}={duration}'", name.replace('\'', r"'\''")),
        }
    };
    changed.map(|(event, wanted)| flag(&event.name, wanted)).collect()
}
