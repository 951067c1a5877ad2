//! Graphviz DOT. Automata are only a convention in it, so Forewarn writes attributes of its own beside the styling.

mod graph;
mod labels;
mod read;
mod tokens;
mod write;

pub(crate) use read::read;
pub(crate) use tokens::recognise;
pub(crate) use write::{TARGET, label, string};
