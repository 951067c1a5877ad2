//! Fields and variants.

use forewarn_core::{EventId, Model, StateId};
use forewarn_formats::{Format, LikelyFaults, Loaded, LogEntry, LogOptions, PredictorFormat, ReadOptions, Written};

use crate::assertions::{discriminants, fields};

fields!(LikelyFaults { events: Vec<EventId>, states: Vec<(usize, StateId)>, .. });
fields!(LogEntry { line: u64, event: String, .. });
fields!(LogOptions { column: Option<String>, encoding: Option<String>, .. });
fields!(Loaded { model: Model, format: Format, warnings: Vec<String>, suggested_events: Vec<String>, .. });
fields!(ReadOptions { max_bytes: u64, max_depth: usize, max_states: usize, encoding: Option<String>, .. });
fields!(Written { text: String, losses: Vec<String>, companion: Option<(String, String)>, .. });

fn format(value: Format) {
    match value {
        Format::Json => {}
        Format::Fsm => {}
        Format::Gen => {}
        Format::SupremicaXml => {}
        Format::Wmod => {}
        Format::Jflap => {}
        Format::Dot => {}
        Format::Csv => {}
        Format::Tsv => {}
        _ => {}
    }
}

discriminants!(Format: Json, Fsm, Gen, SupremicaXml, Wmod, Jflap, Dot, Csv, Tsv);

fn predictor_format(value: PredictorFormat) {
    match value {
        PredictorFormat::Json => {}
        PredictorFormat::Dot => {}
        PredictorFormat::C => {}
        PredictorFormat::Rust => {}
        _ => {}
    }
}

discriminants!(PredictorFormat: Json, Dot, C, Rust);
