//! Event logs, read as they arrive and in bounded memory.

mod interpreter;
mod lines;
mod stamps;
mod vocabulary;

use std::collections::VecDeque;
use std::io::BufRead;

use self::interpreter::Interpreter;
use self::lines::Lines;
use self::vocabulary::Vocabulary;
use crate::error::Error;

/// Choices for reading a log.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LogOptions {
    /// The column of a table that holds the events: its heading, or its number from 1.
    pub column: Option<String>,
    /// The encoding of a log without a byte-order mark, such as `windows-1250`, in place of a guess.
    pub encoding: Option<String>,
}

/// One event of a log.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LogEntry {
    /// Its line, from 1.
    pub line: u64,
    /// Its name, which the model may not know.
    pub event: String,
}

/// The events of a log: one a line, separated by blanks or commas, or in a column of a table.
///
/// A line's events come as soon as that line has arrived. Only opening lines that look like a title wait for the line
/// that settles what they are. The iterator ends after an error.
///
/// ```
/// use forewarn_formats::{LogOptions, LogReader};
///
/// let log = "Time;Event\r\n08:00:01;valve open\r\n08:00:07;stop\r\n";
/// let events = ["valve open", "stop"].map(String::from);
/// let entries: Vec<_> =
///     LogReader::new(log.as_bytes(), "shift.csv", events, &LogOptions::default()).collect::<Result<_, _>>()?;
/// assert_eq!((entries[0].line, entries[0].event.as_str()), (2, "valve open"));
/// assert_eq!(entries.len(), 2);
/// # Ok::<(), forewarn_formats::Error>(())
/// ```
pub struct LogReader<R> {
    name: String,
    lines: Lines<R>,
    interpreter: Interpreter,
    ready: VecDeque<LogEntry>,
    error: Option<Error>,
    has_ended: bool,
}

/// A line's number, and what is wrong there.
type Problem = (u64, String);

impl<R: BufRead> LogReader<R> {
    /// A reader that has read nothing yet. `name` is for messages, and `events` are all the model's event names,
    /// unobservable ones included.
    pub fn new(input: R, name: &str, events: impl IntoIterator<Item = String>, options: &LogOptions) -> Self {
        Self {
            name: name.to_owned(),
            lines: Lines::new(input, options.encoding.clone()),
            interpreter: Interpreter::new(Vocabulary::new(events), options.column.as_deref()),
            ready: VecDeque::new(),
            error: None,
            has_ended: false,
        }
    }

    fn advance(&mut self) -> Result<(), Problem> {
        match self.lines.next()? {
            Some(line) => self.interpreter.take(line, &mut self.ready),
            None => {
                self.has_ended = true;
                self.interpreter.finish(&mut self.ready)
            }
        }
    }
}

impl<R: BufRead> Iterator for LogReader<R> {
    type Item = Result<LogEntry, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() && !self.has_ended {
            if let Err((line, cause)) = self.advance() {
                self.error = Some(Error::on_line(&self.name, line, cause));
                self.has_ended = true;
            }
        }
        let Some(mut entry) = self.ready.pop_front() else { return self.error.take().map(Err) };
        if let Some(name) = self.interpreter.vocabulary.spelling(&entry.event) {
            entry.event.clone_from(name);
        }
        Some(Ok(entry))
    }
}
