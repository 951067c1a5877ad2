//! The crate's one error type.

use std::fmt;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why something could not be read or written. It displays as `file:line:column: cause`, with as much of the place as
/// is known.
///
/// ```
/// use forewarn_formats::{ReadOptions, read};
///
/// let error = read(&[("m.fsm", b"1\n\nA\t0\t1\na\tB\n")], &ReadOptions::default()).unwrap_err();
/// assert_eq!(error.to_string(), "m.fsm:4:3: the target state \"B\" has no block of its own");
/// assert_eq!((error.file(), error.line(), error.column()), (Some("m.fsm"), Some(4), Some(3)));
/// assert_eq!(error.cause(), "the target state \"B\" has no block of its own");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

/// Boxed, because the readers return a `Result` for every token.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    file: Option<String>,
    line: Option<u64>,
    column: Option<u64>,
    cause: String,
}

/// What would help with an [`Error`]. Messages name no option, so that each front end can name its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file or the model has to change.
    Invalid,
    /// The bytes are no text in the encoding that was named or guessed.
    Encoding,
    /// A file is past [`ReadOptions::max_bytes`](crate::ReadOptions::max_bytes).
    FileTooLarge,
    /// A file is past [`ReadOptions::max_depth`](crate::ReadOptions::max_depth).
    TooDeep,
    /// The files or a product are past the limit on states, or past one that follows from it.
    TooManyStates,
    /// Reading, writing or a product is past the limit on memory.
    OutOfMemory,
    /// The format holds one automaton, and the model is a network; or the format has no variables or guards.
    NeedsSingleAutomaton,
    /// A log's events are not found: see [`LogOptions::column`](crate::LogOptions::column).
    EventColumn,
    /// A log's cases are not found: see [`LogOptions::case_column`](crate::LogOptions::case_column).
    CaseColumn,
}

impl Error {
    /// What kind of error this is, or which limit was met.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The name that the file was given under. `None` if the error is about no file.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The line, from 1. `None` if the error is about a whole file.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// The column in characters, from 1. `None` if the error is about a whole file or line.
    pub fn column(&self) -> Option<u64> {
        self.0.column
    }

    /// The message without its place.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// Whether [`write()`](crate::write()) would succeed on the product of the model's automata.
    pub fn needs_single_automaton(&self) -> bool {
        self.kind() == ErrorKind::NeedsSingleAutomaton
    }

    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self(Box::new(Details { kind: ErrorKind::Invalid, file: None, line: None, column: None, cause: cause.into() }))
    }

    pub(crate) fn in_file(file: &str, cause: impl fmt::Display) -> Self {
        let mut error = Self::new(cause.to_string());
        error.0.file = Some(file.into());
        error
    }

    pub(crate) fn on_line(file: &str, line: u64, cause: impl fmt::Display) -> Self {
        let mut error = Self::in_file(file, cause);
        error.0.line = Some(line);
        error
    }

    pub(crate) fn at(file: &str, line: u64, column: u64, cause: impl fmt::Display) -> Self {
        let mut error = Self::on_line(file, line, cause);
        error.0.column = Some(column);
        error
    }

    pub(crate) fn of_kind(mut self, kind: ErrorKind) -> Self {
        self.0.kind = kind;
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = self.file() {
            f.write_str(file)?;
            for number in [self.line(), self.column()].into_iter().flatten() {
                write!(f, ":{number}")?;
            }
            f.write_str(": ")?;
        }
        f.write_str(self.cause())
    }
}

impl std::error::Error for Error {}
