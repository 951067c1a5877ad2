//! Event logs, read as they arrive. Memory grows with the cases, never with the events.

mod cases;
mod chronology;
mod gzip;
mod interpreter;
mod lines;
mod moment;
mod options;
mod row;
mod skipped;
mod source;
mod stamps;
mod vocabulary;
mod xes;

use std::collections::BTreeMap;
use std::fmt;
use std::io::BufRead;
use std::sync::Arc;

use self::cases::Cases;
pub use self::cases::LogCase;
use self::chronology::Chronology;
pub use self::options::{CaseColumn, LogOptions};
use self::row::{Findings, Problem, Row};
use self::skipped::Skipped;
use self::source::Source;
use self::vocabulary::Vocabulary;
use crate::error::Error;
use crate::text::is_any;

/// The transitions of XES's standard life cycle at which an activity has not been completed.
const INCOMPLETE: &[&str] = &[
    "schedule",
    "assign",
    "reassign",
    "start",
    "suspend",
    "resume",
    "withdraw",
    "autoskip",
    "manualskip",
    "ate_abort",
    "pi_abort",
];

/// One event of a log.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LogEntry {
    /// Its line, from 1.
    pub line: u64,
    /// Its name, which the model may not know.
    pub event: String,
    /// Whether the model has the event. [`LogOptions::skip_unknown`] leaves out the entries where it does not.
    pub is_known: bool,
    /// Its case, if the log has cases. Each case needs a predictor of its own.
    pub case: Option<LogCase>,
}

/// The events of a log: one a line, separated by blanks or commas, in a column of a table, or in XES. The log may be
/// compressed with gzip.
///
/// A line's events come as soon as that line has arrived. Only opening lines that look like a title wait for the line
/// that settles what they are. The iterator ends after an error.
///
/// ```
/// use forewarn_formats::{LogOptions, LogReader};
///
/// let log = "Time;Machine;Event\r\n08:00:07;M1;valve open\r\n08:00:01;M1;stop\r\n";
/// let events = ["valve open", "stop"].map(String::from);
/// let mut reader = LogReader::new(log.as_bytes(), "shift.csv", events, &LogOptions::default());
/// let entries: Vec<_> = reader.by_ref().collect::<Result<_, _>>()?;
/// assert_eq!((entries[0].line, entries[0].event.as_str()), (2, "valve open"));
/// assert_eq!(entries[1].case.as_ref().unwrap().name, "M1");
/// assert!(reader.finish()[0].starts_with("shift.csv:3: time goes back"));
/// # Ok::<(), forewarn_formats::Error>(())
/// ```
pub struct LogReader<R> {
    name: String,
    source: Source<R>,
    vocabulary: Arc<Vocabulary>,
    skips_unknown: bool,
    found: Findings,
    cases: Cases,
    chronology: Chronology,
    unknown: Skipped,
    incomplete: Skipped,
    error: Option<Error>,
}

impl<R: BufRead> LogReader<R> {
    /// A reader that has read nothing yet. `name` is for messages, and `events` are all the model's event names,
    /// unobservable ones included.
    pub fn new(input: R, name: &str, events: impl IntoIterator<Item = String>, options: &LogOptions) -> Self {
        let vocabulary = Arc::new(Vocabulary::new(events));
        Self {
            name: name.to_owned(),
            source: Source::new(input, vocabulary.clone(), options),
            vocabulary,
            skips_unknown: options.skip_unknown,
            found: Findings::default(),
            cases: Cases::default(),
            chronology: Chronology::default(),
            unknown: Skipped::default(),
            incomplete: Skipped::default(),
            error: None,
        }
    }

    /// The heading of the table's column that tells the cases apart, once the header has been read.
    pub fn case_heading(&self) -> Option<&str> {
        self.found.case_heading.as_deref()
    }

    /// How often each unknown event has been skipped so far. Only the first 1,000 names are kept.
    pub fn skipped(&self) -> &BTreeMap<String, u64> {
        self.unknown.by_name()
    }

    /// The bytes of memory that the reader holds for the cases so far.
    pub fn case_bytes(&self) -> u64 {
        (self.cases.bytes() + self.chronology.bytes()) as u64
    }

    /// The warnings that have arisen since the last call, for following a live log. They are few, however long it is.
    pub fn take_warnings(&mut self) -> Vec<String> {
        self.found.warnings.drain(..).map(|(line, text)| format!("{}:{line}: {text}", self.name)).collect()
    }

    /// The warnings that have not been taken, and then those about all that was read: its order, and what was skipped.
    pub fn finish(mut self) -> Vec<String> {
        self.found.warnings.extend(self.chronology.conclusion());
        let mut warnings = self.take_warnings();
        let skipped = [
            self.incomplete.summary("whose lifecycle:transition is not \"complete\""),
            self.unknown.summary("that the model does not have"),
        ];
        warnings.extend(skipped.into_iter().flatten().map(|text| format!("{}: {text}", self.name)));
        warnings
    }

    /// The row's entry, unless it is skipped.
    fn entry(&mut self, row: Row) -> Option<LogEntry> {
        let mut event = row.event;
        if let Some(transition) = &row.lifecycle {
            // Process mining tools join an activity and its transition with a plus.
            let joined = [transition.clone(), transition.to_lowercase()].map(|suffix| format!("{event}+{suffix}"));
            if let Some(name) = joined.iter().find(|name| self.vocabulary.knows(name)) {
                event.clone_from(name);
            } else if is_any(transition, INCOMPLETE) {
                self.incomplete.count(&joined[1]);
                return None;
            }
        }
        let spelling = self.vocabulary.spelling(&event);
        if let Some(name) = spelling {
            event.clone_from(name);
        } else if self.skips_unknown {
            self.unknown.count(&event);
            return None;
        }
        let case = row.case.map(|name| self.cases.case(&name, row.trace, row.line, &mut self.found.warnings));
        if let Some(time) = &row.time {
            self.found.warnings.extend(self.chronology.check(time, row.line, case.as_ref()));
        }
        Some(LogEntry { line: row.line, event, is_known: spelling.is_some(), case })
    }
}

impl<R: BufRead> Iterator for LogReader<R> {
    type Item = Result<LogEntry, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(row) = self.found.rows.pop_front() {
                if let Some(entry) = self.entry(row) {
                    return Some(Ok(entry));
                }
            } else if self.source.has_ended() {
                return self.error.take().map(Err);
            } else if let Err(Problem { line, cause, kind }) = self.source.advance(&mut self.found) {
                self.error = Some(Error::on_line(&self.name, line, cause).of_kind(kind));
            }
        }
    }
}

impl<R> fmt::Debug for LogReader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LogReader").field("name", &self.name).finish_non_exhaustive()
    }
}
