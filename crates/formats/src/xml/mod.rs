//! The formats that are XML.

mod element;
mod entities;
mod geometry;
pub(crate) mod ides;
pub(crate) mod jflap;
pub(crate) mod supremica;
mod tree;
pub(crate) mod ultrades;
pub(crate) mod wmod;

pub(crate) use entities::{escape, unescape};

const EXPECTATION: &str = "this is not XML, which starts with <";
const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

/// The role of an automaton that Supremica gives this type or kind.
fn role(kind: Option<&str>) -> Option<String> {
    match kind?.trim().to_lowercase().as_str() {
        "" | "plant" | "undefined" => None,
        "spec" => Some("specification".into()),
        other => Some(other.into()),
    }
}
