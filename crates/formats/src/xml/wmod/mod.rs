//! Waters and Supremica modules (`.wmod`).

mod clauses;
mod components;
mod evaluate;
mod events;
mod graph;
mod library;
mod loops;
mod nodes;
mod scope;
mod term;
mod variables;
mod write;

pub(crate) use library::{link, needed_files};

use super::EXPECTATION;
use crate::descriptor::{Declares, Descriptor, Signature, Writer};

pub(crate) const DESCRIPTOR: Descriptor = Descriptor {
    name: "Supremica module",
    extensions: &["wmod"],
    signature: Signature::Root(&["Module"]),
    expectation: EXPECTATION,
    declares: Declares::StatesAndEvents,
    read: components::read,
    markup_bytes: 110,
    writer: Some(Writer::Partial(write::TARGET)),
};
