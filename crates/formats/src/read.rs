//! From files to one model: decoding, recognition by content, and the joining of several files.

use std::borrow::Cow;

use forewarn_core::Model;

use crate::encoding::decode_file;
use crate::error::{Error, Result};
use crate::source::Source;
use crate::{Format, fsm, json, network};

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

pub fn read(files: &[(&str, &[u8])], options: &ReadOptions) -> Result<Loaded, Error> {
    let mut warnings = Vec::new();
    let mut parts = Vec::new();
    let mut format = Format::Json;
    for &(file, bytes) in files {
        let text: Cow<str> = decode_file(file, bytes, options.encoding.as_deref(), &mut warnings)?;
        let source = Source::new(file, &text, options);
        if fsm::recognise(&text) {
            format = Format::Fsm;
        }
        parts.push((file, if fsm::recognise(&text) { fsm::read(&source)? } else { json::read(&source)? }));
        warnings.extend(source.take_warnings());
    }
    let (model, suggested_events) = network::join(parts, &mut warnings);
    Ok(Loaded { model, format, warnings, suggested_events })
}

pub fn apply_failure_map(_: &mut Model, _: &str, _: &[u8], _: &ReadOptions) -> Result<bool, Error> {
    Ok(false)
}
