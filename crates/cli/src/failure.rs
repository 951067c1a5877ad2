//! Why a command ends with exit status 2.

use std::io;

use forewarn_formats::ErrorKind;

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
        let advice = match error.kind() {
            ErrorKind::Encoding => "; --encoding takes the name of the file's encoding",
            ErrorKind::FileTooLarge => "; --max-file-size (in MB) raises it",
            ErrorKind::TooDeep => "; --max-depth raises it",
            ErrorKind::TooManyStates if error.file().is_some() => "; --max-states raises it",
            ErrorKind::TooManyStates => "; --max-states raises the limit",
            ErrorKind::OutOfMemory => "; --max-memory raises the limit",
            _ => "",
        };
        Self(format!("{error}{advice}"))
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self(format!("cannot write the result: {error}"))
    }
}
