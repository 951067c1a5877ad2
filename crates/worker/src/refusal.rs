//! Why a query has no answer, in words for the page.

use forewarn_core::Error;

pub(crate) struct Refusal(pub String);

pub(crate) type Outcome<T> = Result<T, Refusal>;

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let advice = match error {
            Error::TooManyStates { .. } => " Leave an automaton out, or use the command line, which can go further.",
            Error::TooManyBeliefs { .. } | Error::OutOfMemory { .. } => " The command line can go further.",
            _ => "",
        };
        let mut message = format!("{error}.{advice}");
        if let Some(first) = message.get_mut(..1) {
            first.make_ascii_uppercase();
        }
        Self(message)
    }
}

impl From<forewarn_formats::Error> for Refusal {
    fn from(error: forewarn_formats::Error) -> Self {
        Self(error.to_string())
    }
}
