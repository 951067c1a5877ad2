//! The variables' possible values under the belief.

use forewarn_core::{Error, PossibleValues, Rejection};

use crate::cache::Cache;

/// After as many of the events as can be followed.
pub(crate) fn after(cache: &Cache, events: &[String]) -> Result<Vec<PossibleValues>, Error> {
    let mut stepper = cache.solver()?.stepper(&cache.budget)?;
    for event in events {
        if !matches!(stepper.observe(event, &cache.budget)?, Ok(_) | Err(Rejection::Unobservable { .. })) {
            break;
        }
    }
    stepper.values(&cache.budget)
}
