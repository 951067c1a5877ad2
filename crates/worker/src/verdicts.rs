//! Diagnosability and witnesses, for all faults together or for one of them.

use forewarn_core::{Analysis, Budget, Error, Model, Plant, Property, Witness};

use crate::cache::Cache;
use crate::protocol::{Diagnosability, FaultVerdict};
use crate::refusal::{Outcome, Refusal};

fn analyse(model: &Model, budget: &Budget) -> Result<Analysis, Error> {
    Analysis::new(&Plant::new(model, budget)?, budget)
}

pub(crate) fn diagnosability(cache: &Cache) -> Result<Diagnosability, Error> {
    let delay = cache.analysis()?.diagnosis_delay(&cache.budget)?;
    let mut by_fault = Vec::new();
    for (fault, model) in cache.model.split_by_fault() {
        let analysis = analyse(&model, &cache.budget)?;
        let delay = analysis.diagnosis_delay(&cache.budget)?;
        by_fault.push(FaultVerdict { fault, lead: analysis.lead(), alarm: analysis.alarm_before_fault(), delay });
    }
    Ok(Diagnosability { delay, by_fault })
}

pub(crate) fn witness(cache: &Cache, property: Property, fault: Option<String>) -> Outcome<Option<Witness>> {
    let Some(fault) = fault else { return Ok(cache.analysis()?.refute(property, &cache.budget)?) };
    let found = cache.model.split_by_fault().find(|(name, _)| *name == fault);
    let (_, model) = found.ok_or_else(|| Refusal(format!("`{fault}` is no longer one of several faults.")))?;
    Ok(analyse(&model, &cache.budget)?.refute(property, &cache.budget)?)
}
