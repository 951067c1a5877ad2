//! One function for each command.

mod alarms;
mod cases;
mod check;
mod export;
mod fit;
mod listing;
mod memory;
mod predict;
mod relation;
mod risk;
mod sensors;
mod solver;
mod time;
mod verdicts;
mod witness;

pub use alarms::alarms;
pub use check::check;
pub use export::{convert, predictor};
pub use fit::fit;
pub use memory::confined;
pub use predict::predict;
pub use relation::relation;
pub use sensors::sensors;
pub use verdicts::{analyze, diagnose};

fn yes_or_no(answer: bool) -> String {
    if answer { "yes" } else { "no" }.to_owned()
}

fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}
