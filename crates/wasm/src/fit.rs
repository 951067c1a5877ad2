//! `Analysis.fit`: feeds a log to the fitter.

use std::collections::BTreeSet;

use forewarn_core::{Budget, Fitter, Model, Plant, Rejection};
use forewarn_formats::{CaseColumn, ErrorKind, LogOptions, LogReader, write_json};
use js_sys::{Array, JSON};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::values::{explain, file_bytes, from_js, to_js};

#[derive(Default, Deserialize)]
pub struct Options {
    rounds: Option<u32>,
    skip_unknown: Option<bool>,
    column: Option<String>,
    case_column: Option<Cases>,
    encoding: Option<String>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "case_column is a column's heading, or false")]
enum Cases {
    Column(String),
    Any(bool),
}

impl Options {
    fn reading(&self, encoding: Option<String>) -> LogOptions {
        let mut reading = LogOptions::default();
        reading.column.clone_from(&self.column);
        reading.encoding = encoding;
        reading.skip_unknown = self.skip_unknown.unwrap_or(false);
        reading.case_column = match &self.case_column {
            Some(Cases::Column(heading)) => CaseColumn::Chosen(heading.clone()),
            Some(Cases::Any(false)) => CaseColumn::None,
            Some(Cases::Any(true)) | None => CaseColumn::Automatic,
        };
        reading
    }
}

#[derive(Serialize)]
struct Fit {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    model: JsValue,
    cases: usize,
    observations: u64,
    log_likelihoods: Vec<f64>,
    converged: bool,
    warnings: Vec<String>,
}

pub fn fit(model: &Model, plant: &Plant, log: JsValue, options: Options, budget: &Budget) -> Result<JsValue, JsError> {
    let mut feed = Feed {
        fitter: Fitter::new(model, plant, budget).map_err(explain)?,
        skips_unknown: options.skip_unknown.unwrap_or(false),
        skipped: BTreeSet::new(),
        warnings: Vec::new(),
    };
    if let Some(bytes) = file_bytes(&log) {
        // Text has reached us as UTF-8, whatever its file's encoding was.
        let encoding = if log.is_string() { Some("utf-8".into()) } else { options.encoding.clone() };
        feed.file(&bytes, model, &options.reading(encoding), budget)?;
    } else if let Some(runs) = log.dyn_ref::<Array>() {
        feed.runs(runs, budget)?;
    } else {
        return Err(JsError::new("a log is a string, a Uint8Array, an ArrayBuffer or a list of runs"));
    }
    let fit = feed.fitter.fit(options.rounds.unwrap_or(Fitter::ROUNDS), budget).map_err(explain)?;
    to_js(&Fit {
        model: JSON::parse(&write_json(&fit.model)).map_err(|_| JsError::new("the fitted model is too large"))?,
        cases: fit.cases,
        observations: fit.observations,
        log_likelihoods: fit.log_likelihoods,
        converged: fit.converged,
        warnings: feed.warnings,
    })
}

struct Feed {
    fitter: Fitter,
    skips_unknown: bool,
    /// The events that have had their warning.
    skipped: BTreeSet<String>,
    warnings: Vec<String>,
}

impl Feed {
    fn file(&mut self, bytes: &[u8], model: &Model, reading: &LogOptions, budget: &Budget) -> Result<(), JsError> {
        let mut reader = LogReader::new(bytes, "log", model.events.iter().map(|event| event.name.clone()), reading);
        while let Some(entry) = reader.next() {
            let entry = entry.map_err(explain_log)?;
            let place = || match &entry.case {
                Some(case) => format!("log, line {}, case `{}`", entry.line, case.name),
                None => format!("log, line {}", entry.line),
            };
            let case = entry.case.as_ref().map_or(0, |case| case.index + 1);
            self.observe(case, &entry.event, place, &budget.beside(reader.case_bytes()))?;
        }
        self.warnings.extend(reader.finish());
        Ok(())
    }

    fn runs(&mut self, runs: &Array, budget: &Budget) -> Result<(), JsError> {
        for (case, run) in runs.iter().enumerate() {
            // A string would pass for a list of its characters.
            if !run.is_array() {
                return Err(JsError::new(&format!("log[{case}] is no run; a run is a list of events")));
            }
            let events: Vec<String> = from_js(run, &format!("log[{case}]"))?;
            for (step, event) in events.iter().enumerate() {
                self.observe(case, event, || format!("log[{case}][{step}]"), budget)?;
            }
        }
        Ok(())
    }

    fn observe(
        &mut self,
        case: usize,
        event: &str,
        place: impl Fn() -> String,
        budget: &Budget,
    ) -> Result<(), JsError> {
        let cause = match self.fitter.observe(case, event, budget).map_err(explain)? {
            Ok(()) => return Ok(()),
            Err(rejection @ Rejection::Unobservable { .. }) => rejection.to_string(),
            Err(Rejection::Unknown { .. }) if self.skips_unknown => format!("the model has no event `{event}`"),
            Err(rejection @ Rejection::Unknown { .. }) => {
                return Err(JsError::new(&format!("{}: {rejection}; skip_unknown skips such events", place())));
            }
            Err(rejection) => return Err(JsError::new(&format!("{}: {rejection}", place()))),
        };
        if self.skipped.insert(event.to_owned()) {
            self.warnings.push(format!("{}: {cause}, so it is skipped here and below", place()));
        }
        Ok(())
    }
}

fn explain_log(error: forewarn_formats::Error) -> JsError {
    let advice = match error.kind() {
        ErrorKind::EventColumn => "; the option column chooses where the events are",
        ErrorKind::CaseColumn => "; the option case_column chooses where the cases are",
        ErrorKind::Encoding => "; the option encoding takes the name of the log's encoding",
        _ => "",
    };
    JsError::new(&format!("{error}{advice}"))
}
