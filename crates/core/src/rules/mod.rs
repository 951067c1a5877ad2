//! A model's expressions, with their names resolved and their types checked. Nothing here lists states.

mod check;
pub(crate) mod estimate;
pub(crate) mod evaluate;
mod names;
pub(crate) mod network;
mod rename;
mod scope;
pub(crate) mod term;
mod typing;
pub(crate) mod values;

pub use check::SiteError;
pub(crate) use check::{Rule, Rules};
pub use names::Meaning;
pub use scope::Scope;
pub use typing::ValueType;
