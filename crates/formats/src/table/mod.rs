//! Transition tables, as CSV or TSV.
//!
//! A row with `from`, `event` and `to` is a transition. A row with one state alone describes that state, and a row with
//! an event alone puts it in the alphabet.

mod formula;
mod header;
mod read;
mod row;
mod write;

use header::Header;

use crate::descriptor::{Declares, Descriptor, Signature, Writer};

pub(crate) const CSV: Descriptor = Descriptor {
    name: "CSV table",
    extensions: &["csv"],
    signature: Signature::Layout(|text| Header::find(text).is_some_and(|header| header.delimiter != '\t')),
    expectation: header::EXPECTATION,
    declares: Declares::Nothing,
    read: read::read,
    markup_bytes: 24,
    writer: Some(Writer::Fitted(write::CSV)),
};

pub(crate) const TSV: Descriptor = Descriptor {
    name: "TSV table",
    extensions: &["tsv"],
    signature: Signature::Layout(|text| Header::find(text).is_some_and(|header| header.delimiter == '\t')),
    writer: Some(Writer::Fitted(write::TSV)),
    ..CSV
};
