//! The list of model formats.

use serde::{Deserialize, Serialize};

/// A file format for models. Each can be read and written.
///
/// ```
/// use forewarn_formats::Format;
///
/// assert_eq!(Format::from_extension("JFF"), Some(Format::Jflap));
/// assert_eq!(Format::Jflap.extension(), "jff");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Format {
    /// Forewarn's own, which holds everything.
    Json,
    /// UMDES, DESUMA and MDESops.
    Fsm,
    /// A libFAUDES generator.
    Gen,
    /// Supremica's flat XML export.
    SupremicaXml,
    /// A Waters or Supremica module.
    Wmod,
    /// A JFLAP finite automaton.
    Jflap,
    /// A Graphviz drawing.
    Dot,
    /// A transition table with commas or semicolons.
    Csv,
    /// A transition table with tabs.
    Tsv,
}

impl Format {
    /// Every format, Forewarn's own first.
    pub const ALL: &[Self] = &[
        Self::Json,
        Self::Fsm,
        Self::Gen,
        Self::SupremicaXml,
        Self::Wmod,
        Self::Jflap,
        Self::Dot,
        Self::Csv,
        Self::Tsv,
    ];

    /// The format of a file extension, in any letter case, with or without its dot.
    pub fn from_extension(extension: &str) -> Option<Self> {
        match extension.trim_start_matches('.').to_ascii_lowercase().as_str() {
            "gv" => Some(Self::Dot),
            extension => Self::ALL.iter().copied().find(|format| format.extension() == extension),
        }
    }

    /// Its usual extension, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Fsm => "fsm",
            Self::Gen => "gen",
            Self::SupremicaXml => "xml",
            Self::Wmod => "wmod",
            Self::Jflap => "jff",
            Self::Dot => "dot",
            Self::Csv => "csv",
            Self::Tsv => "tsv",
        }
    }

    /// Its name, for a menu or a sentence.
    pub fn name(self) -> &'static str {
        match self {
            Self::Json => "Forewarn JSON",
            Self::Fsm => "UMDES/DESUMA",
            Self::Gen => "libFAUDES",
            Self::SupremicaXml => "Supremica XML",
            Self::Wmod => "Supremica module",
            Self::Jflap => "JFLAP",
            Self::Dot => "Graphviz DOT",
            Self::Csv => "CSV table",
            Self::Tsv => "TSV table",
        }
    }
}
