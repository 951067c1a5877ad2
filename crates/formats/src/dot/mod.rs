//! Graphviz DOT. Automata are only a convention in it, so Forewarn writes attributes of its own beside the styling.

mod assembly;
mod attributes;
mod dialect;
mod drawn;
mod entities;
mod events;
mod graph;
mod groups;
mod labels;
mod parse;
mod read;
mod roles;
mod style;
mod tokens;
mod write;

pub(crate) use write::{label, string};

use crate::descriptor::{Declares, Descriptor, Signature, Writer};

pub(crate) const DESCRIPTOR: Descriptor = Descriptor {
    name: "Graphviz DOT",
    extensions: &["dot", "gv"],
    signature: Signature::Opening(tokens::recognise),
    expectation: "this is not a DOT graph, which starts with digraph {",
    declares: Declares::Nothing,
    read: read::read,
    markup_bytes: 50,
    writer: Some(Writer::Fitted(write::TARGET)),
};
