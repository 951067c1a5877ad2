//! What a format's module says about itself: how it is known, read and written.

use forewarn_core::Model;

use crate::builder::Part;
use crate::error::Result;
use crate::losses::Feature;
use crate::source::Source;

/// One format.
pub(crate) struct Descriptor {
    /// For a menu or a sentence.
    pub name: &'static str,
    /// In lower case and without the dot, the usual one first.
    pub extensions: &'static [&'static str],
    pub signature: Signature,
    /// What to tell of a file that has the extension, but the signature of no format.
    pub expectation: &'static str,
    pub declares: Declares,
    pub read: for<'a> fn(&'a Source<'a>) -> Result<Part>,
    /// About how many bytes a written state or transition takes besides its names.
    pub markup_bytes: usize,
    /// `None` for a format that is only read.
    pub writer: Option<Writer>,
}

/// How a file is known by its content.
pub(crate) enum Signature {
    /// The name of its first tag, in any letter case.
    Root(&'static [&'static str]),
    /// A start that no other format has.
    Opening(fn(&str) -> bool),
    /// The shape of its lines, which is tried only when no opening fits.
    Layout(fn(&str) -> bool),
}

/// The names that a file lists before it uses them. Among the others, a slip of the hand makes a new one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Declares {
    Nothing,
    States,
    StatesAndEvents,
}

pub(crate) enum Writer {
    /// Writes every model as it is.
    Lossless(fn(&Model) -> String),
    /// Writes a model that has been fitted to the format.
    Fitted(Target),
    /// As `Fitted`, but may meet something in the fitted model that only its product can do without.
    Partial(Target<Result<String, Obstacle>>),
}

/// What keeps a model out of a format, as a noun: "an invariant".
pub(crate) type Obstacle = String;

/// What a format holds, and how it is written.
pub(crate) struct Target<Text = String> {
    /// Any other feature that a model has is listed as a loss.
    pub holds: &'static [Feature],
    /// The nearest name that the format allows. It must still be legal with `_2` after it.
    pub legal_name: fn(&str) -> String,
    /// Gets a model that fits, with exactly one automaton unless the format holds networks, and may add losses.
    pub write: fn(&mut Model, &mut Vec<String>) -> Text,
    pub companion: Option<Companion>,
}

/// A second file that some models need.
pub(crate) struct Companion {
    /// The end of its name.
    pub suffix: &'static str,
    pub write: fn(&Model) -> Option<String>,
}

impl<Text> Target<Text> {
    pub fn holds(&self, feature: Feature) -> bool {
        self.holds.contains(&feature)
    }
}
