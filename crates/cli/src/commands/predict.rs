//! `predict`: answers each observation as it comes, with one predictor for each case.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, IsTerminal, Write};
use std::path::Path;

use forewarn_core::{Distance, Error, Rejection, TimeInterval, risk_in_words};
use forewarn_formats::{CaseColumn, ErrorKind, LogEntry, LogOptions, LogReader};
use serde::Serialize;

use super::cases::{Cases, Outlook};
use crate::args::{Log, MEGABYTE};
use crate::failure::{Failure, Outcome};
use crate::input::Job;
use crate::output::Output;

pub type Reader = LogReader<Box<dyn BufRead>>;

#[derive(Serialize)]
struct Prediction<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    case: Option<&'a str>,
    step: u64,
    event: Option<&'a str>,
    min: Distance,
    max: Distance,
    #[serde(skip_serializing_if = "Option::is_none")]
    time: Option<TimeInterval>,
    #[serde(skip_serializing_if = "Option::is_none")]
    risk: Option<Vec<f64>>,
}

#[derive(Clone, Copy, Default)]
struct Progress {
    steps: u64,
    has_stopped: bool,
}

/// A log that is being followed.
struct Follower<'a> {
    job: &'a Job,
    name: &'a str,
    cases: Cases,
    /// Of the events with no case, and then of each case.
    progress: Vec<Progress>,
    /// The unobservable events that have had their note.
    noted: HashSet<String>,
}

pub fn predict(job: &Job, path: Option<&Path>, log: &Log, horizon: Option<u32>, output: &mut Output) -> Outcome {
    let path = path.filter(|path| path.as_os_str() != "-");
    let name = path.map_or("standard input".to_owned(), |path| path.display().to_string());
    let events = job.model.events.iter().map(|event| event.name.clone());
    let mut reader = LogReader::new(open(path, output)?, &name, events, &options(job, log));

    let cases = Cases::new(job, horizon, output)?;
    answer(None, 0, None, cases.at_start(), job, output)?;
    let mut follower = Follower { job, name: &name, cases, progress: Vec::new(), noted: HashSet::new() };
    let outcome = follower.follow(&mut reader, log, output);

    // The rest of a file may show why an event was impossible, as when it runs newest first. A pipe may never end.
    let is_file = fs::metadata(path.unwrap_or(Path::new("/dev/stdin"))).is_ok_and(|metadata| metadata.is_file());
    if outcome.is_ok() && is_file && follower.has_stopped() && !output.is_closed() {
        while matches!(reader.next(), Some(Ok(_))) && follower.afford(&reader).is_ok() {}
    }
    for warning in reader.finish() {
        output.note("warning", &warning);
    }
    outcome?;
    follower.sum_up(output);
    Ok(!follower.has_stopped())
}

pub fn open(path: Option<&Path>, output: &Output) -> Result<Box<dyn BufRead>, Failure> {
    if let Some(path) = path {
        return Ok(Box::new(BufReader::new(File::open(path).map_err(|error| Failure::at(path, error))?)));
    }
    if io::stdin().is_terminal() {
        output.note("note", "type the observed events, and Enter after each");
    }
    Ok(Box::new(io::stdin().lock()))
}

pub fn options(job: &Job, log: &Log) -> LogOptions {
    let mut options = LogOptions::default();
    options.column.clone_from(&log.column);
    options.encoding = log.log_encoding.clone().or(job.encoding.clone());
    options.skip_unknown = log.skip_unknown;
    options.case_column = match &log.case_column {
        Some(column) => CaseColumn::Chosen(column.clone()),
        None if log.no_cases => CaseColumn::None,
        None => CaseColumn::Automatic,
    };
    options
}

/// Adds the flag that helps.
pub fn log_failure(error: forewarn_formats::Error) -> Failure {
    let advice = match error.kind() {
        ErrorKind::EventColumn => "--column chooses where the events are",
        ErrorKind::CaseColumn => "--case-column chooses where the cases are",
        ErrorKind::Encoding => "--log-encoding takes the name of the log's encoding",
        _ => return error.into(),
    };
    Failure(format!("{error}; {advice}"))
}

impl Follower<'_> {
    /// Reads until the log ends, its only run stops, or nobody listens.
    fn follow(&mut self, reader: &mut Reader, log: &Log, output: &mut Output) -> Result<(), Failure> {
        while let Some(entry) = reader.next() {
            let entry = entry.map_err(log_failure)?;
            if self.progress.is_empty()
                && log.case_column.is_none()
                && let Some(heading) = reader.case_heading()
            {
                let advice = "--case-column chooses another, and --no-cases none";
                output.note("note", &format!("{}: the column `{heading}` holds the cases; {advice}", self.name));
            }
            for warning in reader.take_warnings() {
                output.note("warning", &warning);
            }
            self.observe(&entry, reader, output)?;
            self.afford(reader).map_err(|cause| Failure(format!("{}, line {}: {cause}", self.name, entry.line)))?;
            if output.is_closed() || matches!(self.progress[..], [Progress { has_stopped: true, .. }]) {
                break;
            }
        }
        Ok(())
    }

    fn observe(&mut self, entry: &LogEntry, reader: &Reader, output: &mut Output) -> Result<(), Failure> {
        let case = entry.case.as_ref().map(|case| case.name.as_str());
        let slot = entry.case.as_ref().map_or(0, |case| case.index + 1);
        if self.progress.len() <= slot {
            self.progress.resize(slot + 1, Progress::default());
        }
        if self.progress[slot].has_stopped {
            return Ok(());
        }
        let place = || format!("{}, line {}", self.name, entry.line);
        let outlook = self.cases.observe(slot, &entry.event, &self.job.budget, self.bytes(reader));
        let outlook = outlook.map_err(|error| match error {
            Error::OutOfMemory { .. } if self.case_count() > 1 => Failure(format!("{}: {}", place(), self.refusal())),
            error => Failure(format!("{}: {}", place(), self.job.failure(error).0)),
        })?;
        let progress = &mut self.progress[slot];
        match outlook {
            Ok(outlook) => {
                progress.steps += 1;
                answer(case, progress.steps, Some(&entry.event), outlook, self.job, output)?;
            }
            Err(rejection @ Rejection::Unobservable { .. }) => {
                if self.noted.insert(entry.event.clone()) {
                    output.note("note", &format!("{}: {rejection}, so it is skipped here and below", place()));
                }
            }
            Err(rejection) => {
                progress.has_stopped = true;
                let within = case.map(|name| format!(", case `{name}`")).unwrap_or_default();
                let advice = if entry.is_known { "" } else { "; --skip-unknown skips such events" };
                output.note("error", &format!("{}{within}: {rejection}{advice}", place()));
            }
        }
        Ok(())
    }

    /// The memory beside the predictors.
    fn bytes(&self, reader: &Reader) -> u64 {
        reader.case_bytes() + (self.progress.capacity() * size_of::<Progress>()) as u64
    }

    fn afford(&self, reader: &Reader) -> Result<(), String> {
        let fits = self.case_count() == 0 || self.cases.bytes() + self.bytes(reader) <= self.job.budget.max_memory;
        if fits { Ok(()) } else { Err(self.refusal()) }
    }

    fn refusal(&self) -> String {
        let (cases, limit) = (self.case_count(), self.job.budget.max_memory / MEGABYTE);
        format!("{cases} cases need more than {limit} MiB of working memory; --max-memory raises the limit")
    }

    fn case_count(&self) -> usize {
        self.progress.len().saturating_sub(1)
    }

    fn has_stopped(&self) -> bool {
        self.progress.iter().any(|progress| progress.has_stopped)
    }

    fn sum_up(&self, output: &Output) {
        let stopped = self.progress.iter().skip(1).filter(|progress| progress.has_stopped).count();
        if stopped > 0 {
            let share = format!("{stopped} of {}", self.case_count());
            output.note("note", &format!("{}: cases that were not followed past their error: {share}", self.name));
        } else if self.progress.iter().all(|progress| progress.steps == 0 && !progress.has_stopped) {
            output.note("note", &format!("{} has no observation", self.name));
        }
    }
}

fn answer(
    case: Option<&str>,
    step: u64,
    event: Option<&str>,
    Outlook { interval, time, risk }: Outlook,
    job: &Job,
    output: &mut Output,
) -> io::Result<()> {
    if job.json {
        output.json(&Prediction { case, step, event, min: interval.min, max: interval.max, time, risk })?;
    } else {
        let event = event.unwrap_or("(start)");
        let (bounds, words) = match time {
            Some(time) => {
                (time.to_string(), format!("{}; {interval} in observations", time.in_words(&job.model.time_unit)))
            }
            None => (interval.to_string(), interval.in_words()),
        };
        let farthest = risk.and_then(|risk| risk.into_iter().zip(0..).last());
        let risk = farthest.map(|(risk, within)| format!("; {}", risk_in_words(risk, within))).unwrap_or_default();
        let case = case.map(|name| format!("  (case {name})")).unwrap_or_default();
        output.line(&format!("{step:>4}  {event:<12}  {bounds:<9}  {words}{risk}{case}"))?;
    }
    output.flush()
}
