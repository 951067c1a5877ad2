//! A log that the user has opened or pasted, sorted into its cases.

use std::rc::Rc;

use forewarn_core::Model;
use forewarn_formats::{LogOptions, LogReader};
use forewarn_worker::{Packed, Query};

use super::action::{LogSource, Notice, Offer};
use crate::words::counted;

pub struct Log {
    /// `None` for one typed line, whose events are told by their step.
    name: Option<String>,
    /// How much of the history stands before it.
    kept: usize,
    /// Empty for a log with no cases, which is one case.
    case_names: Vec<String>,
    /// For each case, its events and their lines.
    events: Rc<Vec<Vec<String>>>,
    lines: Vec<Vec<u64>>,
}

/// The log, unless it is of no use, and what the user is to be told.
pub(super) fn read(source: LogSource, skip_unknown: bool, model: &Model) -> (Option<Log>, Vec<Notice>) {
    let (name, bytes) = (&source.file.name, &source.file.bytes[..]);
    let mut options = LogOptions::default();
    options.skip_unknown = skip_unknown;
    let mut reader = LogReader::new(bytes, name, model.events.iter().map(|event| event.name.clone()), &options);
    let (mut case_names, mut events, mut lines, mut unknown) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for entry in reader.by_ref() {
        let entry = match entry {
            Ok(entry) => entry,
            Err(error) => return (None, vec![Notice::error(error.to_string())]),
        };
        let case = entry.case.as_ref().map_or(0, |case| case.index);
        if case == events.len() {
            case_names.extend(entry.case.map(|case| case.name));
            events.push(Vec::new());
            lines.push(Vec::new());
        }
        unknown += u64::from(!entry.is_known);
        events[case].push(entry.event);
        lines[case].push(entry.line);
    }

    let mut notices = Vec::new();
    let warnings = reader.finish();
    if !warnings.is_empty() {
        notices.push(Notice::lasting("Noticed in the log:").listing(warnings));
    }
    if events.is_empty() {
        notices.push(Notice::error(format!("{name} has no events.")));
        return (None, notices);
    }
    let has_lines = bytes.contains(&b'\n');
    if unknown > 0 && has_lines {
        let text = format!("{name} has {} that the model does not have.", counted(unknown, "event"));
        notices.push(Notice::lasting(text).offering(Offer::SkipUnknown(source.clone())));
    }
    // Each case is a system of its own, which starts afresh.
    let kept = if case_names.is_empty() { source.kept } else { 0 };
    (Some(Log { name: has_lines.then(|| name.clone()), kept, case_names, events: Rc::new(events), lines }), notices)
}

impl Log {
    pub fn case_names(&self) -> &[String] {
        &self.case_names
    }

    pub(super) fn kept(&self) -> usize {
        self.kept
    }

    pub(super) fn events(&self, case: usize) -> &[String] {
        &self.events[case]
    }

    /// The line that a step of the history came from.
    pub(super) fn place(&self, case: usize, step: usize) -> Option<String> {
        let line = self.lines[case].get(step.checked_sub(self.kept)?)?;
        Some(format!("{}, line {line}", self.name.as_ref()?))
    }

    /// For the prediction at the end of each case.
    pub(super) fn query(&self) -> Option<Query> {
        (!self.case_names.is_empty()).then(|| Query::Cases(Packed(self.events.clone())))
    }
}
