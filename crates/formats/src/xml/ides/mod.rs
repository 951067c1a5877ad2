//! IDES automata (`.xmd`). Nadzoru 2 saves the same document, with attributes in place of child elements.

mod read;
mod write;

use super::EXPECTATION;
use crate::descriptor::{Declares, Descriptor, Signature, Writer};

pub(crate) const DESCRIPTOR: Descriptor = Descriptor {
    name: "IDES",
    extensions: &["xmd"],
    signature: Signature::Root(&["model"]),
    expectation: EXPECTATION,
    declares: Declares::StatesAndEvents,
    read: read::read,
    markup_bytes: 170,
    writer: Some(Writer::Fitted(write::TARGET)),
};
