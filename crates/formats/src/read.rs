//! From files to one model: decoding, recognition by content, and the joining of several files.

use std::borrow::Cow;

use forewarn_core::Model;

use crate::builder::Part;
use crate::detect::{Content, detect, is_failure_map};
use crate::encoding::decode_file;
use crate::error::{Error, Result};
use crate::faudes::{self, failure_map};
use crate::source::Source;
use crate::spelling::warn_of_near_twins;
use crate::xml::{jflap, supremica, wmod};
use crate::{Format, dot, fsm, json, network, table};

const MEGABYTE: u64 = 1 << 20;

/// Limits and choices for reading.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The size of one file: 256 MB.
    pub max_bytes: u64,
    /// The nesting of brackets or elements: 256.
    pub max_depth: usize,
    /// The states of all automata together: 5 million.
    pub max_states: usize,
    /// The encoding of files without a byte-order mark, such as `windows-1250`, in place of a declaration or guess.
    pub encoding: Option<String>,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self { max_bytes: 256 * MEGABYTE, max_depth: 256, max_states: 5_000_000, encoding: None }
    }
}

/// A model, and what was noticed while reading it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Loaded {
    /// The network of all the files' automata.
    pub model: Model,
    /// The format of the first model file.
    pub format: Format,
    /// What was guessed, repaired or ignored, each with its file and place.
    pub warnings: Vec<String>,
    /// Events that a file hints are faults, such as those on red DOT edges. They are not marked.
    pub suggested_events: Vec<String>,
}

/// Reads `(file name, bytes)` pairs as one model. Each file is recognised by its content.
///
/// Several files become one network, whose events are shared by name. A libFAUDES failure map among them marks the
/// faults.
///
/// # Errors
/// A file that is invalid, past a limit, or uses a construct that a model cannot express.
///
/// ```
/// use forewarn_formats::{Format, ReadOptions, read};
///
/// let pump = "<Generator> <A> run wear +o+ </A> <T> ok run ok  ok wear worn </T> <I> ok </I> </Generator>";
/// let belt = "from,event,to,initial\nstill,run,moving,yes\n";
/// let map = "<FailureTypes> F1 <FailureEvents> wear </FailureEvents> </FailureTypes>";
/// let files = [("map.txt", map.as_bytes()), ("pump.gen", pump.as_bytes()), ("belt.csv", belt.as_bytes())];
///
/// let loaded = read(&files, &ReadOptions::default())?;
/// assert_eq!((loaded.format, loaded.model.automata.len()), (Format::Gen, 2));
/// assert_eq!(loaded.model.events[1].fault_type.as_deref(), Some("F1"));
/// # Ok::<(), forewarn_formats::Error>(())
/// ```
pub fn read(files: &[(&str, &[u8])], options: &ReadOptions) -> Result<Loaded, Error> {
    let (mut warnings, mut parts, mut maps) = (Vec::new(), Vec::new(), Vec::new());
    let mut first_format = None;
    let mut state_count = 0;
    for &(file, bytes) in files {
        let text = decode(file, bytes, options, &mut warnings)?;
        let source = Source::new(file, without_padding(&text), options).after_states(state_count);
        let Some((format, part)) = read_part(&source)? else {
            maps.push((file, text));
            continue;
        };
        state_count += part.model.automata.iter().map(|automaton| automaton.states.len()).sum::<usize>();
        first_format.get_or_insert(format);
        warnings.extend(source.take_warnings());
        parts.push((file, part));
    }
    let format = first_format.ok_or_else(|| match maps.first() {
        Some((file, _)) => Error::in_file(file, "this is a failure map, not a model; open it together with its model"),
        None => Error::new("there is no file to read"),
    })?;
    let (mut model, suggested_events) = network::join(parts, &mut warnings);
    for (file, text) in maps {
        failure_map::apply(&Source::new(file, without_padding(&text), options), &mut model)?;
    }
    Ok(Loaded { model, format, warnings, suggested_events })
}

/// Marks the faults that a libFAUDES failure map lists. Returns `false`, and changes nothing, for any other file.
///
/// # Errors
/// A map that is invalid or names an event that the model lacks, or a file past the size limit. The model is then
/// unchanged.
///
/// ```
/// use forewarn_core::Model;
/// use forewarn_formats::{ReadOptions, apply_failure_map};
///
/// let mut model = Model::new("Pump");
/// model.ensure_event("wear");
/// let map = b"<FailureTypes> F1 <FailureEvents> wear </FailureEvents> </FailureTypes>";
/// assert!(!apply_failure_map(&mut model, "pump.dot", b"digraph {}", &ReadOptions::default())?);
/// assert!(apply_failure_map(&mut model, "map.txt", map, &ReadOptions::default())?);
/// assert!(model.events[0].fault);
/// # Ok::<(), forewarn_formats::Error>(())
/// ```
pub fn apply_failure_map(model: &mut Model, file: &str, bytes: &[u8], options: &ReadOptions) -> Result<bool, Error> {
    check_size(file, bytes, options)?;
    match decode(file, bytes, options, &mut Vec::new()) {
        Ok(text) if is_failure_map(&text) => {
            failure_map::apply(&Source::new(file, without_padding(&text), options), model).map(|()| true)
        }
        _ => Ok(false),
    }
}

/// `None` for a failure map.
fn read_part<'a>(source: &'a Source<'a>) -> Result<Option<(Format, Part)>> {
    let (format, mut part) = match detect(source)? {
        Content::FailureMap => return Ok(None),
        Content::Table(header) => {
            (if header.delimiter == '\t' { Format::Tsv } else { Format::Csv }, table::read(source, &header)?)
        }
        Content::Model(format @ Format::Fsm) => (format, fsm::read(source)?),
        Content::Model(format @ Format::Gen) => (format, faudes::read(source)?),
        Content::Model(format @ Format::SupremicaXml) => (format, supremica::read(source)?),
        Content::Model(format @ Format::Wmod) => (format, wmod::read(source)?),
        Content::Model(format @ Format::Jflap) => (format, jflap::read(source)?),
        Content::Model(format @ Format::Dot) => (format, dot::read(source)?),
        Content::Model(_) => (Format::Json, json::read(source)?),
    };
    let declares_states = !matches!(format, Format::Csv | Format::Tsv | Format::Dot);
    if !declares_states || format == Format::Jflap {
        warn_of_near_twins(source, "events", part.model.events.iter().map(|event| event.name.as_str()));
    }
    for automaton in part.model.automata.iter().filter(|_| !declares_states) {
        warn_of_near_twins(source, "states", automaton.states.iter().map(|state| state.name.as_str()));
    }
    if format != Format::Json {
        network::separate_automaton_names(&mut part.model);
    }
    Ok(Some((format, part)))
}

fn check_size(file: &str, bytes: &[u8], options: &ReadOptions) -> Result<()> {
    let limit = match options.max_bytes {
        limit if bytes.len() as u64 <= limit => return Ok(()),
        limit if limit.is_multiple_of(MEGABYTE) => format!("{} MB", limit / MEGABYTE),
        limit => format!("{limit} bytes"),
    };
    Err(Error::in_file(
        file,
        format!("the file is larger than the limit of {limit}; --max-file-size (in MB) raises it"),
    ))
}

fn decode<'a>(file: &str, bytes: &'a [u8], options: &ReadOptions, warnings: &mut Vec<String>) -> Result<Cow<'a, str>> {
    check_size(file, bytes, options)?;
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(Error::in_file(file, "this is a workbook or an archive; save the table as CSV, or unpack it"));
    }
    let text = decode_file(file, bytes, options.encoding.as_deref(), warnings)?;
    if without_padding(&text).contains('\0') {
        return Err(Error::in_file(file, "this is not text; if it is UTF-16, say so with --encoding"));
    }
    Ok(text)
}

/// The text without a repeated byte-order mark, and without the Ctrl-Z or zeros that old programs end a file with.
fn without_padding(text: &str) -> &str {
    text.trim_start_matches('\u{FEFF}').trim_end_matches(['\0', '\x1A'])
}
