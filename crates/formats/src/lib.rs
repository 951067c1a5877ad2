//! Bytes to models and back, for Forewarn: its own JSON, other tools' automata, event logs, and predictors as source
//! code.
//!
//! [`read`] recognises a file by its content, and refuses by name and place what it cannot represent. [`write()`] says
//! what the target format loses. Nothing here opens a file, and no input makes it panic.
//!
//! ```
//! use forewarn_formats::{Format, ReadOptions, likely_faults, read, write};
//!
//! let pump = "2\n\nok\t1\t2\nrun\tok\tc\to\nfail\tdead\tuc\tuo\n\ndead\t0\t0\n";
//! let mut model = read(&[("pump.fsm", pump.as_bytes())], &ReadOptions::default())?.model;
//!
//! // The format has no faults, so the user picks among the likely ones.
//! for event in likely_faults(&model).events {
//!     model.events[event.index()].fault = true;
//! }
//! assert!(write(&model, Format::Json)?.losses.is_empty());
//! assert!(write(&model, Format::Fsm)?.losses[0].contains("\"fail\""));
//! # Ok::<(), forewarn_formats::Error>(())
//! ```

#![warn(missing_docs, missing_debug_implementations)]

mod builder;
mod cells;
mod cif;
mod declarations;
mod descriptor;
mod detect;
mod dot;
mod encoding;
mod error;
mod faudes;
mod faults;
mod files;
mod fitting;
mod format;
mod fsm;
mod imports;
mod json;
mod keys;
mod log;
mod losses;
mod memory;
mod nadzoru;
mod names;
mod network;
mod options;
mod predictor;
mod properties;
mod read;
mod source;
mod spelling;
mod strict;
mod table;
mod text;
mod weights;
mod write;
mod xml;

pub use error::{Error, ErrorKind};
pub use faults::{LikelyFaults, likely_faults};
pub use format::Format;
pub use imports::{Import, imports};
pub use json::{read_json, write_json};
pub use log::{CaseColumn, LogCase, LogEntry, LogOptions, LogReader};
pub use options::ReadOptions;
pub use predictor::{PredictorFormat, predictor_text, write_predictor};
pub use read::{Loaded, apply_failure_map, read};
pub use write::{Written, write, write_or_compose};
