//! Small parts that many views use.

mod answered;
mod controls;
mod field;
mod glossary;
mod hooks;
pub mod icons;
mod term;
pub mod window;
mod words;

pub use crate::words::{count, counted};
pub use answered::{Retry, answered};
pub use controls::{Dropdown, FileInput, button, icon_button, menu_item, switch, table_head, toggle};
pub use field::{Field, number_field, typed};
pub use glossary::Concept;
pub use hooks::{Dispatch, use_answers, use_dispatch, use_document, use_interval, use_part, use_stepping};
pub use term::Term;
pub use words::{belief, event_chip, name, place, plain, sentence, svg};
