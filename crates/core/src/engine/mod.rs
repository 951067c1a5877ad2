//! The engines, and the choice among them.

mod explicit;
mod interface;

pub use interface::DrawnState;
pub(crate) use interface::{Engine, Estimator};

use crate::{Budget, Error, Model};

/// The engine that suits the model.
pub(crate) fn choose(model: &Model, budget: &Budget) -> Result<Box<dyn Engine>, Error> {
    Ok(Box::new(explicit::Explicit::new(model, budget)?))
}
