//! The predictor machine as data, as a drawing and as source code.

mod c;
mod data;
mod identifiers;
mod rust;
mod tables;

use std::fmt;

use forewarn_core::{Machine, MachineState};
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

/// Writes a predictor as it is; minimise it first for smaller output. `name` is the title, and in C the prefix of
/// every identifier. Any names give valid code. A machine from [`Machine::in_time`] also gives its predictions in
/// time.
///
/// # Errors
/// A machine that has no state, or refers to a state or event that it lacks.
///
/// ```
/// use forewarn_core::{Budget, Machine, Plant};
/// use forewarn_formats::{PredictorFormat, ReadOptions, read, write_predictor};
///
/// let table = "from,event,to,initial,to_faulty\nok,rattle,worn,yes,no\nworn,stop,dead,no,yes\n";
/// let model = read(&[("pump.csv", table.as_bytes())], &ReadOptions::default())?.model;
/// let budget = Budget::default();
/// let machine = Machine::new(&Plant::new(&model, &budget)?, &budget)?.minimised();
/// assert!(write_predictor(&machine, "pump", PredictorFormat::C)?.contains("PUMP_EVENT_RATTLE"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_predictor(machine: &Machine, name: &str, format: PredictorFormat) -> Result<String, Error> {
    Ok(predictor_text(machine, name, format)?.to_string())
}

/// The text of [`write_predictor`], for `write!`. JSON names every state of every belief and can be far larger than
/// the machine, so it is written as it is made.
///
/// # Errors
/// As [`write_predictor`].
pub fn predictor_text<'a>(
    machine: &'a Machine,
    name: &'a str,
    format: PredictorFormat,
) -> Result<impl fmt::Display, Error> {
    let is_sound = |state: &MachineState| {
        state.belief.iter().all(|member| member.index() < machine.plant_states.len())
            && state.next.is_sorted_by(|a, b| a.0 < b.0)
            && state
                .next
                .iter()
                .all(|&(event, to)| (event as usize) < machine.events.len() && to.index() < machine.states.len())
    };
    if machine.states.is_empty() || !machine.states.iter().all(is_sound) {
        return Err(Error::new("the predictor has no state, or refers to a state or event that it lacks"));
    }
    Ok(match format {
        PredictorFormat::Json => Text::Json { machine, name },
        PredictorFormat::Dot => Text::Whole(data::drawing(machine, name)),
        PredictorFormat::C => Text::Whole(c::write(machine, name)),
        PredictorFormat::Rust => Text::Whole(rust::write(machine, name)),
    })
}

enum Text<'a> {
    Json { machine: &'a Machine, name: &'a str },
    Whole(String),
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Json { machine, name } => data::json(machine, name, f),
            Self::Whole(text) => f.write_str(text),
        }
    }
}
