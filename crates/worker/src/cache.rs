//! One model, with each result computed when it is first needed.

use std::cell::OnceCell;
use std::rc::Rc;

use forewarn_core::{Analysis, Budget, Error, Machine, Model, Plant, Property, Relation, Witness};

/// A 32-bit module has less memory to give than a process.
pub(crate) const MAX_MEMORY: u64 = 1 << 30;

pub(crate) struct Cache {
    pub model: Rc<Model>,
    pub budget: Budget,
    plant: OnceCell<Result<Plant, Error>>,
    analysis: OnceCell<Result<Analysis, Error>>,
    relation: OnceCell<Result<Relation, Error>>,
    machine: OnceCell<Result<Machine, Error>>,
    first_witness: OnceCell<Result<Option<Witness>, Error>>,
}

impl Cache {
    pub fn new(model: Rc<Model>, budget: Budget) -> Self {
        let (plant, analysis, relation, machine, first_witness) = Default::default();
        Self { model, budget, plant, analysis, relation, machine, first_witness }
    }

    pub fn plant(&self) -> Result<&Plant, Error> {
        cached(&self.plant, || Plant::new(&self.model, &self.budget))
    }

    pub fn analysis(&self) -> Result<&Analysis, Error> {
        cached(&self.analysis, || Analysis::new(self.plant()?, &self.budget))
    }

    pub fn relation(&self) -> Result<&Relation, Error> {
        cached(&self.relation, || Relation::new(self.plant()?, &self.budget))
    }

    /// Against the first thing that the plant cannot do: raise the alarm, or warn one observation sooner.
    pub fn first_witness(&self) -> Result<&Option<Witness>, Error> {
        cached(&self.first_witness, || {
            let analysis = self.analysis()?;
            let Some(lead) = analysis.lead().finite() else { return Ok(None) };
            let property = if analysis.alarm_before_fault() { Property::Lead(lead + 1) } else { Property::Alarm };
            analysis.refute(property, &self.budget)
        })
    }

    pub fn machine(&self) -> Result<&Machine, Error> {
        cached(&self.machine, || Machine::new(self.plant()?, &self.budget))
    }
}

fn cached<T>(cell: &OnceCell<Result<T, Error>>, compute: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
    cell.get_or_init(compute).as_ref().map_err(Error::clone)
}
