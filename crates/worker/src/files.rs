//! Reading and writing files, which can take long enough to belong in a worker.

use forewarn_core::{Machine, Model};
use forewarn_formats::{Format, PredictorFormat, ReadOptions, apply_failure_map, write_json, write_or_compose};
use serde_bytes::ByteBuf;

use crate::cache::Cache;
use crate::findings;
use crate::protocol::{Answer, Opened, Query, Written};
use crate::refusal::{Outcome, Refusal};

pub(crate) fn answer(cache: &Cache, query: Query) -> Outcome<Answer> {
    Ok(match query {
        Query::Read { files, join } => Answer::Read(read(&cache.model, &files, join)?),
        Query::Write(format) => Answer::Written(write(cache, format)?),
        Query::WritePredictor(format) => Answer::Written(write_predictor(cache, format)?),
        Query::Fit { logs, skip_unknown } => Answer::Fitted(Box::new(crate::chance::fit(cache, &logs, skip_unknown)?)),
        Query::Findings => Answer::Findings(Box::new(findings::gather(&cache.model, &cache.budget))),
        _ => return Err(not_here()),
    })
}

pub(crate) fn not_here() -> Refusal {
    Refusal::Words("The question reached the wrong worker.".to_owned())
}

fn read(current: &Model, files: &[(String, ByteBuf)], join: bool) -> Outcome<Opened> {
    let mut options = ReadOptions::default();
    options.max_memory = crate::cache::MAX_MEMORY;
    let own_text = if join { write_json(current) } else { String::new() };
    let own = join.then_some(("the open model", own_text.as_bytes()));
    let sources: Vec<(&str, &[u8])> =
        own.into_iter().chain(files.iter().map(|(name, bytes)| (&name[..], &bytes[..]))).collect();
    let loaded = match (forewarn_formats::read(&sources, &options), files) {
        (Ok(loaded), _) => loaded,
        (Err(error), [(name, bytes)]) => {
            let mut model = current.clone();
            if !apply_failure_map(&mut model, name, bytes, &options)? {
                return Err(error.into());
            }
            return Ok(Opened {
                model,
                warnings: Vec::new(),
                suggested_events: Vec::new(),
                joined: true,
                foreign: false,
            });
        }
        (Err(error), _) => return Err(error.into()),
    };
    let mut model = loaded.model;
    if join {
        (model.name, model.description) = (current.name.clone(), current.description.clone());
    }
    let foreign = join || loaded.format != Format::Json;
    Ok(Opened { model, warnings: loaded.warnings, suggested_events: loaded.suggested_events, joined: join, foreign })
}

fn write(cache: &Cache, format: Format) -> Outcome<Written> {
    let written = write_or_compose(&cache.model, format, &cache.budget)?;
    let files = [(format.extension().to_owned(), written.text)].into_iter().chain(written.companion).collect();
    Ok(Written { files, losses: written.losses })
}

fn write_predictor(cache: &Cache, format: PredictorFormat) -> Outcome<Written> {
    let (machine, name) = (&Machine::in_time(cache.plant()?, &cache.budget)?, &cache.model.name);
    let text = match format {
        PredictorFormat::C | PredictorFormat::Rust => {
            forewarn_formats::write_predictor(&machine.minimised(), name, format)
        }
        _ => forewarn_formats::write_predictor(machine, name, format),
    };
    Ok(Written { files: vec![(format!("predictor.{}", format.extension()), text?)], losses: Vec::new() })
}
