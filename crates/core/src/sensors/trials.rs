//! What the search for sensors asks of an engine.

use super::trial;
use crate::engine::{Built, build};
use crate::symbolic::{Analysis, Sensors, SymbolicPlant};
use crate::{Budget, Error, Model, Plant, Property, Witness};

/// Plants up to this size are listed, since the list serves every set of sensors.
const MOST_LISTED: usize = 100_000;

/// A plant, to be analysed under many sets of sensors. A set is a flag for each event.
pub(super) enum Trials {
    Listed(Plant),
    Sets(Box<SymbolicPlant>),
}

impl Trials {
    pub fn new(model: &Model, budget: &Budget) -> Result<Self, Error> {
        Ok(match build(model, budget)? {
            Built::Listed(plant) => Self::Listed(plant),
            Built::Sets { plant, can_list: true } if plant.states <= MOST_LISTED.into() => {
                drop(plant);
                Self::Listed(Plant::new(model, budget)?)
            }
            Built::Sets { plant, .. } => Self::Sets(plant),
        })
    }

    pub fn holds(&self, set: &[bool], goal: Property, budget: &Budget) -> Result<bool, Error> {
        self.under(set, budget, |plant, budget| trial::holds(plant, goal, &budget), |analysis| analysis.holds(goal))
    }

    /// The witness for a goal that is known to fail.
    pub fn witness(&self, set: &[bool], goal: Property, budget: &Budget) -> Result<Option<Witness>, Error> {
        self.under(set, budget, |plant, budget| trial::witness(plant, goal, &budget), |analysis| analysis.refute(goal))
    }

    /// The same, unless finding it would take longer than the few trials that it saves.
    pub fn cheap_witness(&self, set: &[bool], goal: Property, budget: &Budget) -> Result<Option<Witness>, Error> {
        self.under(set, budget, |plant, budget| trial::cheap_witness(plant, goal, budget), |own| own.refute(goal))
    }

    /// The budget for one of many trials. Those of a list are short, so only the search reports progress.
    pub fn among_many(&self, budget: &Budget) -> Budget {
        if matches!(self, Self::Listed(_)) { budget.quiet() } else { budget.clone() }
    }

    fn under<T>(
        &self,
        set: &[bool],
        budget: &Budget,
        of_list: impl FnOnce(&Plant, Budget) -> Result<T, Error>,
        of_sets: impl FnOnce(Analysis) -> crate::diagram::Outcome<T>,
    ) -> Result<T, Error> {
        match self {
            Self::Listed(plant) => {
                of_list(&plant.with_sensors(set.to_vec(), budget)?, budget.beside(plant.move_bytes()))
            }
            Self::Sets(plant) => {
                plant.work(budget, || of_sets(Analysis { plant, sensors: &Sensors::new(plant, set.to_vec())? }))
            }
        }
    }
}
