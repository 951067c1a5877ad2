//! `predict`: answers each observation as it comes.

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Write};

use forewarn_core::{Distance, Interval, Predictor, Rejection};
use forewarn_formats::{LogOptions, LogReader};
use serde::Serialize;

use crate::args::Log;
use crate::failure::{Failure, Outcome};
use crate::input::Job;
use crate::output::Output;

#[derive(Serialize)]
struct Prediction<'a> {
    step: u64,
    event: Option<&'a str>,
    min: Distance,
    max: Distance,
}

pub fn predict(job: &Job, log: &Log, output: &mut Output) -> Outcome {
    let (name, input): (String, Box<dyn BufRead>) = match log.path.as_ref().filter(|path| path.as_os_str() != "-") {
        Some(path) => {
            let file = File::open(path).map_err(|error| Failure::at(path, error))?;
            (path.display().to_string(), Box::new(BufReader::new(file)))
        }
        None => {
            if io::stdin().is_terminal() {
                output.note("note", "type the observed events, and Enter after each");
            }
            ("standard input".to_owned(), Box::new(io::stdin().lock()))
        }
    };
    let mut options = LogOptions::default();
    (options.column, options.encoding) = (log.column.clone(), log.log_encoding.clone().or(job.encoding.clone()));
    let entries = LogReader::new(input, &name, job.model.events.iter().map(|event| event.name.clone()), &options);

    let mut predictor = Predictor::new(&job.plant(output)?);
    let (mut step, mut skipped) = (0, HashSet::new());
    answer(step, None, predictor.prediction(), job.json, output)?;
    for entry in entries {
        let entry = entry?;
        match predictor.observe(&entry.event) {
            Ok(interval) => {
                step += 1;
                answer(step, Some(&entry.event), interval, job.json, output)?;
            }
            Err(rejection @ Rejection::Unobservable { .. }) => {
                if skipped.insert(entry.event) {
                    output.note(
                        "note",
                        &format!("{name}, line {}: {rejection}, so it is skipped here and below", entry.line),
                    );
                }
            }
            Err(rejection) => {
                output.note("error", &format!("{name}, line {}: {rejection}", entry.line));
                return Ok(false);
            }
        }
        if output.is_closed() {
            break;
        }
    }
    if step == 0 {
        output.note("note", &format!("{name} has no observation"));
    }
    Ok(true)
}

fn answer(step: u64, event: Option<&str>, interval: Interval, json: bool, output: &mut Output) -> io::Result<()> {
    if json {
        output.json(&Prediction { step, event, min: interval.min, max: interval.max })?;
    } else {
        let (event, bounds) = (event.unwrap_or("(start)"), interval.to_string());
        output.line(&format!("{step:>4}  {event:<12}  {bounds:<9}  {}", interval.in_words()))?;
    }
    output.flush()
}
