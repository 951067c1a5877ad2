//! Why a command ends with exit status 2.

use std::io;

/// A message that names the place and the cause.
pub struct Failure(pub String);

/// Whether what was asked for holds.
pub type Outcome = Result<bool, Failure>;

impl Failure {
    pub fn at(path: &std::path::Path, cause: impl std::fmt::Display) -> Self {
        Self(format!("{}: {cause}", path.display()))
    }
}

impl From<forewarn_formats::Error> for Failure {
    fn from(error: forewarn_formats::Error) -> Self {
        Self(error.to_string())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self(format!("cannot write the result: {error}"))
    }
}
