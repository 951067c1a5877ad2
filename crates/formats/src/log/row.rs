//! What the readers of text and of XES hand on.

use std::collections::VecDeque;

use crate::error::ErrorKind;

/// What is wrong on a line.
pub(super) struct Problem {
    pub line: u64,
    pub cause: String,
    pub kind: ErrorKind,
}

impl Problem {
    pub fn new(line: u64, cause: String) -> Self {
        Self { line, cause, kind: ErrorKind::Invalid }
    }

    pub fn of_encoding(line: u64, cause: String) -> Self {
        Self { line, cause, kind: ErrorKind::Encoding }
    }

    pub fn of_event_column(line: u64, cause: String) -> Self {
        Self { line, cause, kind: ErrorKind::EventColumn }
    }

    pub fn of_case_column(line: u64, cause: String) -> Self {
        Self { line, cause, kind: ErrorKind::CaseColumn }
    }
}

/// A line's number, and what is doubtful there.
pub(super) type Warning = (u64, String);

/// One event, as the log writes it.
#[derive(Clone, Default)]
pub(super) struct Row {
    pub line: u64,
    pub event: String,
    pub case: Option<String>,
    /// The number of its XES trace, where that is a case of its own whatever its name.
    pub trace: Option<u64>,
    pub time: Option<String>,
    pub lifecycle: Option<String>,
}

#[derive(Default)]
pub(super) struct Findings {
    pub rows: VecDeque<Row>,
    pub warnings: Vec<Warning>,
    pub case_heading: Option<String>,
}
