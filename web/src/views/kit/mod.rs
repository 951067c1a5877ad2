//! Small parts that many views use.

mod answered;
mod completion;
mod controls;
mod expression;
mod field;
mod glossary;
mod hooks;
pub mod icons;
mod places;
mod term;
pub mod window;
mod words;

pub use crate::words::{amount, count, counted};
pub use answered::{Retry, answered};
pub use completion::use_completer;
pub use controls::{Dropdown, FileInput, button, icon_button, menu_item, switch, table_head, toggle};
pub use expression::{ExpressionField, excerpt, flaw};
pub use field::{Field, number_field, typed};
pub use glossary::Concept;
pub use hooks::{Dispatch, use_answers, use_dispatch, use_document, use_interval, use_part, use_stepping};
pub use places::{belief, belief_in_brief, place, place_after, use_naming};
pub use term::Term;
pub use words::{dotted, event_chip, name, plain, sentence, svg};
