//! `convert` and `predictor`: the commands that write files.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use forewarn_core::{Machine, Model};
use forewarn_formats::{ErrorKind, Format, PredictorFormat, predictor_text, write_or_compose};
use serde_json::json;

use super::{counted, listing};
use crate::failure::{Failure, Outcome};
use crate::input::Job;
use crate::output::Output;

pub fn convert(job: &Job, target: &Path, product: bool, output: &mut Output) -> Outcome {
    let format = model_format(target)?;
    if product {
        listing::survey(job, &listing::PRODUCT)?;
    }
    let product = product.then(|| job.model.product(&job.budget)).transpose().map_err(|error| job.failure(error))?;
    let (names, losses) = write_model(job, product.as_ref().unwrap_or(&job.model), format, target, output)?;
    match job.json {
        true => output.json(&json!({ "files": names, "losses": losses }))?,
        false => output.line(&format!("Wrote {}.", names.join(" and ")))?,
    }
    Ok(true)
}

pub fn model_format(target: &Path) -> Result<Format, Failure> {
    format_of(target, Format::from_extension, Format::ALL.iter().map(|format| format.extension()))
}

/// Gives the names of the files, and the losses, of which it has warned.
pub fn write_model(
    job: &Job,
    model: &Model,
    format: Format,
    target: &Path,
    output: &Output,
) -> Result<(Vec<String>, Vec<String>), Failure> {
    // With no room for states, this only succeeds where the format needs no product.
    let mut unlisted = job.budget.clone();
    unlisted.max_states = 0;
    let written = match write_or_compose(model, format, &unlisted) {
        Err(error) if error.kind() == ErrorKind::TooManyStates => {
            listing::survey(job, &listing::PRODUCT)?;
            write_or_compose(model, format, &job.budget)
        }
        written => written,
    };
    let written = written.map_err(|error| Failure::at(target, Failure::from(error).0))?;
    let mut files = vec![(target.to_owned(), written.text)];
    files.extend(written.companion.map(|(suffix, text)| (target.with_extension(suffix), text)));
    files.iter().try_for_each(|(path, text)| save(path, text))?;
    written.losses.iter().for_each(|loss| output.note("warning", loss));
    Ok((files.iter().map(|(path, _)| path.display().to_string()).collect(), written.losses))
}

pub fn predictor(job: &Job, target: Option<&Path>, minimise: bool, output: &mut Output) -> Outcome {
    let extensions = PredictorFormat::ALL.iter().map(|format| format.extension());
    let format = target
        .map_or(Ok(PredictorFormat::Json), |path| format_of(path, PredictorFormat::from_extension, extensions))?;
    if let Some(path) = target.filter(|path| job.files.iter().any(|file| is_same_file(file, path))) {
        return Err(Failure::at(path, "this is the model, which the predictor would replace"));
    }
    let machine = Machine::in_time(&listing::plant(job, &listing::PREDICTOR, output)?, &job.budget);
    let mut machine = machine.map_err(|error| job.failure(error))?;
    if minimise || matches!(format, PredictorFormat::C | PredictorFormat::Rust) {
        machine = machine.minimised();
    }
    let text = predictor_text(&machine, &job.model.name, format)?;
    let Some(target) = target else {
        write!(output, "{text}")?;
        return Ok(true);
    };
    save(target, &text)?;
    match job.json {
        true => output.json(&json!({ "files": [target.display().to_string()], "states": machine.states.len() }))?,
        false => output.line(&format!("Wrote {}: {}.", target.display(), counted(machine.states.len(), "state")))?,
    }
    Ok(true)
}

fn format_of<'a, F>(
    path: &Path,
    parse: fn(&str) -> Option<F>,
    known: impl Iterator<Item = &'a str>,
) -> Result<F, Failure> {
    path.extension().and_then(|extension| parse(&extension.to_string_lossy().to_lowercase())).ok_or_else(|| {
        Failure::at(path, format!("the extension must name a format: {}", known.collect::<Vec<_>>().join(", ")))
    })
}

pub fn is_same_file(first: &Path, second: &Path) -> bool {
    fs::canonicalize(first).is_ok_and(|first| fs::canonicalize(second).is_ok_and(|second| first == second))
}

/// Replaces a file only once the new text is whole, since it may be the only copy of a model.
fn save(path: &Path, text: &impl Display) -> Result<(), Failure> {
    let Some(existing) = fs::canonicalize(path).ok().filter(|path| path.is_file()) else {
        return write_file(path, text).map_err(|error| Failure::at(path, error));
    };
    let mut draft = existing.clone().into_os_string();
    draft.push(format!(".{}.part", std::process::id()));
    let draft = PathBuf::from(draft);
    let replaced = write_file(&draft, text)
        .and_then(|()| fs::set_permissions(&draft, fs::metadata(&existing)?.permissions()))
        .and_then(|()| fs::rename(&draft, &existing));
    replaced.map_err(|error| {
        let _ = fs::remove_file(&draft);
        Failure::at(path, error)
    })
}

fn write_file(path: &Path, text: &impl Display) -> io::Result<()> {
    let mut file = BufWriter::new(File::create(path)?);
    write!(file, "{text}")?;
    file.flush()
}
