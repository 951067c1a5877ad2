//! libFAUDES: generators (`.gen`) in their token, XML and obsolete forms, and failure-type maps.

pub(crate) mod failure_map;
mod names;
mod read;
mod tokens;
mod write;

pub(crate) use tokens::first_tag;

use crate::descriptor::{Declares, Descriptor, Signature, Writer};

pub(crate) const DESCRIPTOR: Descriptor = Descriptor {
    name: "libFAUDES",
    extensions: &["gen"],
    signature: Signature::Root(read::ROOTS),
    expectation: "this is not a libFAUDES generator, which starts with <Generator>",
    declares: Declares::StatesAndEvents,
    read: read::read,
    markup_bytes: 10,
    writer: Some(Writer::Fitted(write::TARGET)),
};
