//! The predictor machine as data, as a drawing and as source code.

use forewarn_core::Machine;
use serde::{Deserialize, Serialize};

use crate::error::Error;

/// A form in which to take a predictor away.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum PredictorFormat {
    /// States and transitions as data.
    Json,
    /// A Graphviz drawing.
    Dot,
    /// One C99 file, to compile or to include.
    C,
    /// One `no_std` Rust module.
    Rust,
}

impl PredictorFormat {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Json, Self::Dot, Self::C, Self::Rust];

    /// The format of a file extension, in any letter case, with or without its dot. Both `c` and `h` give C.
    pub fn from_extension(extension: &str) -> Option<Self> {
        match extension.trim_start_matches('.').to_ascii_lowercase().as_str() {
            "h" => Some(Self::C),
            "gv" => Some(Self::Dot),
            extension => Self::ALL.iter().copied().find(|format| format.extension() == extension),
        }
    }

    /// Its usual extension, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Dot => "dot",
            Self::C => "c",
            Self::Rust => "rs",
        }
    }

    /// Its name, for a menu or a sentence.
    pub fn name(self) -> &'static str {
        match self {
            Self::Json => "JSON",
            Self::Dot => "Graphviz DOT",
            Self::C => "C99",
            Self::Rust => "Rust (no_std)",
        }
    }
}

pub fn write_predictor(_: &Machine, _: &str, _: PredictorFormat) -> Result<String, Error> {
    Err(Error::new("this format cannot be written"))
}
