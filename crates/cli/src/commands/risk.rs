//! What `predict --horizon` adds, and the start of each command that needs the risk.

use forewarn_core::{Chance, Plant, Rejection, RiskFilter};

use crate::failure::Failure;
use crate::input::Job;
use crate::output::Output;

pub fn chance(job: &Job, plant: &Plant, horizon: u32, output: &Output) -> Result<Chance, Failure> {
    let chance = Chance::new(&job.model, plant, horizon, &job.budget).map_err(|error| job.failure(error))?;
    if !job.model.has_weights() {
        let advice = "--weight or `forewarn fit` sets them";
        output.note("note", &format!("no weight is set, so all moves are taken as equally likely; {advice}"));
    }
    Ok(chance)
}

/// A filter for each case.
pub struct Risks {
    start: RiskFilter,
    cases: Vec<Option<RiskFilter>>,
    held: u64,
}

impl Risks {
    pub fn new(chance: &Chance) -> Self {
        Self { start: chance.filter(), cases: Vec::new(), held: chance.bytes() }
    }

    pub fn at_start(&self) -> Vec<f64> {
        self.start.risk()
    }

    pub fn observe(&mut self, case: usize, event: &str) -> Result<Vec<f64>, Rejection> {
        if self.cases.len() <= case {
            self.cases.resize(case + 1, None);
        }
        let before = self.cases[case].as_ref().map_or(0, RiskFilter::bytes);
        let filter = self.cases[case].get_or_insert_with(|| self.start.clone());
        let outcome = filter.observe(event);
        self.held = self.held - before + filter.bytes();
        outcome.map(|()| filter.risk())
    }

    /// With the plant.
    pub fn bytes(&self) -> u64 {
        self.held + (self.cases.capacity() * size_of::<Option<RiskFilter>>()) as u64
    }
}
