//! Transition tables, as CSV or TSV.
//!
//! A row with `from`, `event` and `to` is a transition. A row with one state alone describes that state, and a row with
//! an event alone puts it in the alphabet.

mod header;
mod read;
mod write;

pub(crate) use header::Header;
pub(crate) use read::read;
pub(crate) use write::{CSV, TSV};
