//! The engines, and the choice among them.

mod choice;
mod either;
mod explicit;
mod interface;
mod symbolic;

pub(crate) use choice::{Built, build};
pub(crate) use explicit::Explicit;
pub use interface::{DrawnState, EngineChoice};
pub(crate) use interface::{Engine, Estimator};

use crate::{Budget, Error, Model};

/// The engine that suits the model.
pub(crate) fn choose(model: &Model, budget: &Budget) -> Result<Box<dyn Engine>, Error> {
    Ok(match build(model, budget)? {
        Built::Listed(plant) => Box::new(Explicit::new(plant)),
        Built::Sets { plant, can_list: false } => Box::new(symbolic::Symbolic::new(*plant, budget)?),
        Built::Sets { plant, .. } => Box::new(either::Either::new(symbolic::Symbolic::new(*plant, budget)?, budget)?),
    })
}
