//! From files to one model: decoding, recognition by content, and the joining of several files.

use forewarn_core::Model;

use crate::builder::Part;
use crate::descriptor::{Declares, Descriptor};
use crate::detect::{detect, is_failure_map};
use crate::error::{Error, ErrorKind, Result};
use crate::faudes::failure_map;
use crate::files::Files;
use crate::format::Format;
use crate::options::ReadOptions;
use crate::source::Source;
use crate::spelling::{warn_of_invisible_characters, warn_of_near_twins};
use crate::xml::wmod;
use crate::{cif, memory, network};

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
    /// Whether one of the warnings is a guess that [`ReadOptions::encoding`] would replace.
    pub encoding_was_guessed: bool,
    /// About how many bytes the model holds, for a caller whose limit on memory also covers the analysis.
    pub memory: u64,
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
    let mut files = Files::decode(files, options)?;
    wmod::link(&mut files);
    cif::link(&mut files)?;
    let (mut warnings, mut parts, mut maps) = (Vec::new(), Vec::new(), Vec::new());
    let mut first_format = None;
    for file in &files.list {
        let source = Source::new(file, &files);
        warnings.extend(file.guess.clone());
        if file.is_imported {
            continue;
        }
        if is_failure_map(source.text) {
            maps.push(source);
            continue;
        }
        let (format, part) = read_part(&source)?;
        let states: usize = part.model.automata.iter().map(|automaton| automaton.states.len()).sum();
        files.state_count.set(files.state_count.get() + states);
        first_format.get_or_insert(format);
        warnings.extend(source.take_warnings());
        parts.push((file.name, part));
    }
    let format = first_format.ok_or_else(|| match maps.first() {
        Some(map) => Error::in_file(map.file, "this is a failure map, not a model; open it together with its model"),
        None => Error::new("there is no file to read"),
    })?;
    let (mut model, suggested_events) = network::join(parts, &mut warnings)?;
    for map in &maps {
        failure_map::apply(map, &mut model)?;
    }
    let encoding_was_guessed = files.list.iter().any(|file| file.guess.is_some());
    let memory = memory::of_model(&model) as u64;
    Ok(Loaded { model, format, warnings, suggested_events, encoding_was_guessed, memory })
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
    match Files::decode(&[(file, bytes)], options) {
        Ok(files) if is_failure_map(files.list[0].text()) => {
            failure_map::apply(&Source::new(&files.list[0], &files), model).map(|()| true)
        }
        Err(error) if matches!(error.kind(), ErrorKind::FileTooLarge | ErrorKind::OutOfMemory) => Err(error),
        _ => Ok(false),
    }
}

fn read_part<'a>(source: &'a Source<'a>) -> Result<(Format, Part)> {
    let format = detect(source)?;
    let Descriptor { read, declares, .. } = *format.descriptor();
    let mut part = source.meter().scoped(|| read(source))?;
    source.meter().count(memory::of_model(&part.model) + network::bytes_to_join(&part.model));
    if declares != Declares::StatesAndEvents {
        warn_of_near_twins(source, "events", part.model.events.iter().map(|event| event.name.as_str()));
    }
    if declares == Declares::Nothing {
        for automaton in &part.model.automata {
            warn_of_near_twins(source, "states", automaton.states.iter().map(|state| state.name.as_str()));
        }
    }
    if format != Format::Json {
        let Model { events, automata, .. } = &part.model;
        let states = automata.iter().flat_map(|automaton| &automaton.states);
        warn_of_invisible_characters(source, "events", events.iter().map(|event| event.name.as_str()));
        warn_of_invisible_characters(source, "states", states.map(|state| state.name.as_str()));
        warn_of_invisible_characters(source, "automata", automata.iter().map(|automaton| automaton.name.as_str()));
        network::separate_automaton_names(&mut part.model);
    }
    Ok((format, part))
}
