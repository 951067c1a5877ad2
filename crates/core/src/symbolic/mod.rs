//! The engine that never lists the plant: sets of states are decision diagrams, and each event is a relation.

mod abstraction;
mod analysis;
mod belief;
mod bounds;
mod diagnosis;
mod distances;
mod drawn;
mod encoding;
mod lasso;
mod moves;
mod paths;
mod plant;
mod problems;
mod stairs;
mod thinning;
mod turns;
mod twin;
mod witness;

pub(crate) use analysis::{Analysis, Sensors};
pub(crate) use belief::Belief;
pub(crate) use distances::Measure;
pub(crate) use plant::SymbolicPlant;

use std::cell::OnceCell;

use crate::diagram::{Halt, Outcome};
use crate::{Budget, Error};

fn lazily<T>(cell: &OnceCell<T>, compute: impl FnOnce() -> Outcome<T>) -> Outcome<&T> {
    if let Some(known) = cell.get() {
        return Ok(known);
    }
    let value = compute()?;
    Ok(cell.get_or_init(|| value))
}

fn refusal(halt: Halt, budget: &Budget) -> Error {
    match halt {
        Halt::OutOfMemory | Halt::Tired => Error::OutOfMemory { limit: budget.max_memory },
        Halt::Cancelled => Error::Cancelled,
        Halt::Bug => crate::witness::missing_witness(),
    }
}
