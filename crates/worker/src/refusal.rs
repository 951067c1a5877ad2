//! Why a query has no answer, in words for the page.

use forewarn_core::Error;

pub(crate) enum Refusal {
    Core(Error),
    Words(String),
}

pub(crate) type Outcome<T> = Result<T, Refusal>;

pub(crate) fn in_words(error: Error) -> String {
    let advice = match error {
        Error::TooManyStates { .. } => " Leave an automaton out, or use the command line, which can go further.",
        Error::TooManyBeliefs { .. } | Error::OutOfMemory { .. } => " The command line can go further.",
        _ => "",
    };
    let mut message = format!("{error}.{advice}");
    if let Some(first) = message.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    message
}

impl Refusal {
    pub fn in_words(self) -> String {
        match self {
            Self::Core(error) => in_words(error),
            Self::Words(words) => words,
        }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Core(error)
    }
}

impl From<forewarn_formats::Error> for Refusal {
    fn from(error: forewarn_formats::Error) -> Self {
        Self::Words(error.to_string())
    }
}
