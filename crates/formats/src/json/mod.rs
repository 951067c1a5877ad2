//! Forewarn's own model file.

mod cursor;
mod read;
mod routes;
mod version;
mod weights;
mod write;

pub(crate) use write::string;
pub use write::write_json;

use crate::descriptor::{Declares, Descriptor, Signature, Writer};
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

const FORMAT: &str = "forewarn";
