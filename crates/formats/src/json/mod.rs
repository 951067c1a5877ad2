//! Forewarn's own model file.

mod clauses;
mod cursor;
mod entries;
mod fields;
mod read;
mod routes;
mod string;
mod variables;
mod version;
mod weights;
mod write;

pub(crate) use string::string;
pub use write::write_json;

use forewarn_core::Model;

use crate::descriptor::{Declares, Descriptor, Signature, Writer};
use crate::error::Error;
use crate::files::Files;
use crate::options::ReadOptions;
use crate::source::Source;
use crate::text::after_comments;

pub(crate) const DESCRIPTOR: Descriptor = Descriptor {
    name: "Forewarn JSON",
    extensions: &["json"],
    signature: Signature::Opening(|text| after_comments(text).starts_with('{')),
    expectation: "this is not a Forewarn model, which starts with {",
    declares: Declares::StatesAndEvents,
    read: read::read,
    markup_bytes: 24,
    writer: Some(Writer::Lossless(write_json)),
};

/// Reads what [`write_json`] wrote. Unlike [`read`](crate::read()) it gives no warnings and links no other format,
/// which keeps a WebAssembly module small. `name` is for messages.
///
/// # Errors
/// Text that is no valid model file, or is past a default limit.
pub fn read_json(name: &str, text: &str) -> Result<Model, Error> {
    let options = ReadOptions::default();
    let files = Files::decode(&[(name, text.as_bytes())], &options)?;
    let source = Source::new(&files.list[0], &files);
    Ok(read::read(&source)?.model)
}

const FORMAT: &str = "forewarn";
