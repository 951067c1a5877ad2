//! `fit`: weights from logs.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use forewarn_core::{Fitter, Rejection};
use forewarn_formats::LogReader;
use serde_json::json;

use super::export::{is_same_file, model_format, write_model};
use super::predict::{Reader, log_failure, open, options};
use super::{counted, listing};
use crate::args::Log;
use crate::failure::{Failure, Outcome};
use crate::input::Job;
use crate::output::Output;

/// The logs read so far.
struct Collector<'a> {
    job: &'a Job,
    fitter: Fitter,
    /// No two logs share a case, whatever its name.
    cases: usize,
    /// The unobservable events that have had their note.
    noted: HashSet<String>,
}

pub fn fit(job: &Job, logs: &[PathBuf], flags: &Log, target: &Path, rounds: u32, output: &mut Output) -> Outcome {
    let format = model_format(target)?;
    if logs.iter().any(|log| is_same_file(log, target)) {
        return Err(Failure::at(target, "this is a log, which the model would replace"));
    }
    let fitter = Fitter::new(&job.model, &listing::plant(job, &listing::FIT, output)?, &job.budget);
    let fitter = fitter.map_err(|error| job.failure(error))?;
    let mut collector = Collector { job, fitter, cases: 0, noted: HashSet::new() };
    let mut is_empty = true;
    for path in logs {
        let path = Some(path.as_path()).filter(|path| path.as_os_str() != "-");
        let name = path.map_or("standard input".to_owned(), |path| path.display().to_string());
        let events = job.model.events.iter().map(|event| event.name.clone());
        let mut reader = LogReader::new(open(path, output)?, &name, events, &options(job, flags));
        let observations = collector.read(&mut reader, &name, output);
        for warning in reader.finish() {
            output.note("warning", &warning);
        }
        match observations? {
            None => return Ok(false),
            Some(0) => output.note("note", &format!("{name} has no observation")),
            Some(_) => is_empty = false,
        }
    }
    if is_empty {
        return Err(Failure("there is no observation to fit the weights to".to_owned()));
    }
    let fit = collector.fitter.fit(rounds, &job.budget).map_err(|error| job.failure(error))?;
    drop(collector);
    let (files, losses) = write_model(job, &fit.model, format, target, output)?;
    if !fit.converged {
        output.note("warning", "the likelihood was still rising; --max-rounds raises the limit");
    }
    let rounds = fit.log_likelihoods.len() - 1;
    if job.json {
        output.json(&json!({
            "files": files, "losses": losses, "cases": fit.cases, "observations": fit.observations,
            "rounds": rounds, "converged": fit.converged, "log_likelihoods": fit.log_likelihoods,
        }))?;
    } else {
        let (observations, cases) = (counted(fit.observations, "observation"), counted(fit.cases, "case"));
        output.line(&format!("Wrote {}: weights fitted to {observations} in {cases}.", files.join(" and ")))?;
        let (before, after, rounds) = (fit.log_likelihoods[0], fit.log_likelihoods[rounds], counted(rounds, "round"));
        output.line(&format!("The log-likelihood went from {before:.2} to {after:.2} in {rounds}."))?;
    }
    Ok(true)
}

impl Collector<'_> {
    /// The number of observations, or `None` after saying which one the model cannot produce.
    fn read(&mut self, reader: &mut Reader, name: &str, output: &Output) -> Result<Option<u64>, Failure> {
        let (first, mut observations) = (self.cases, 0);
        while let Some(entry) = reader.next() {
            let entry = entry.map_err(log_failure)?;
            if self.cases == first
                && let Some(heading) = reader.case_heading()
            {
                output.note("note", &format!("{name}: the column `{heading}` holds the cases"));
            }
            for warning in reader.take_warnings() {
                output.note("warning", &warning);
            }
            let case = first + entry.case.as_ref().map_or(0, |case| case.index + 1);
            self.cases = self.cases.max(case + 1);
            let place = || format!("{name}, line {}", entry.line);
            let outcome = self.fitter.observe(case, &entry.event, &self.job.budget.beside(reader.case_bytes()));
            match outcome.map_err(|error| Failure(format!("{}: {}", place(), self.job.failure(error).0)))? {
                Ok(()) => observations += 1,
                Err(rejection @ Rejection::Unobservable { .. }) => {
                    if self.noted.insert(entry.event.clone()) {
                        output.note("note", &format!("{}: {rejection}, so it is skipped here and below", place()));
                    }
                }
                Err(rejection) => {
                    let within = entry.case.as_ref().map(|case| format!(", case `{}`", case.name)).unwrap_or_default();
                    let advice = if entry.is_known { "" } else { "; --skip-unknown skips such events" };
                    output.note("error", &format!("{}{within}: {rejection}{advice}", place()));
                    return Ok(None);
                }
            }
        }
        Ok(Some(observations))
    }
}
