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
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    needs_single_automaton: bool,
}

impl Error {
    /// Whether [`write()`](crate::write()) would succeed on the product of the model's automata.
    pub fn needs_single_automaton(&self) -> bool {
        self.needs_single_automaton
    }

    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self { message: cause.into(), needs_single_automaton: false }
    }

    pub(crate) fn in_file(file: &str, cause: impl fmt::Display) -> Self {
        Self::new(format!("{file}: {cause}"))
    }

    pub(crate) fn on_line(file: &str, line: u64, cause: impl fmt::Display) -> Self {
        Self::new(format!("{file}:{line}: {cause}"))
    }

    pub(crate) fn not_single(cause: String) -> Self {
        Self { message: cause, needs_single_automaton: true }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
