//! Which keys become states: invariants, initial conditions and the fault condition, within the budget.

use super::layout::{Keyed, Layout};
use crate::memory::growing;
use crate::plant::store::Store;
use crate::problems::Failures;
use crate::rules::Rules;
use crate::rules::evaluate::Evaluator;
use crate::rules::term::Term;
use crate::{Budget, Error, Site};

pub(super) struct Entry<'a> {
    pub store: &'a mut Store,
    layout: &'a Layout<'a>,
    budget: &'a Budget,
    /// What a new state must meet.
    pub conditions: Vec<(Site, &'a Term)>,
    fault: Option<&'a Term>,
    evaluator: Evaluator<'a>,
    pub failures: Failures,
    /// The states that the keys have led to since this list was emptied, with repeats.
    pub entered: Vec<u32>,
    /// The memory that the search holds beside.
    pub held: u64,
    key: Vec<u64>,
    work: u32,
}

impl<'a> Entry<'a> {
    pub fn new(store: &'a mut Store, layout: &'a Layout<'a>, rules: &'a Rules, budget: &'a Budget) -> Self {
        Self {
            store,
            layout,
            budget,
            conditions: Vec::new(),
            fault: rules.fault.as_ref(),
            evaluator: Evaluator::new(&rules.definitions),
            failures: Failures::default(),
            entered: Vec::new(),
            held: 0,
            key: vec![0; layout.words],
            work: 0,
        }
    }

    #[inline]
    pub fn bytes(&self) -> u64 {
        self.held + self.store.bytes() + growing(&self.entered)
    }

    /// Counts a step of work towards the next report.
    #[inline]
    pub fn tick(&mut self) -> Result<(), Error> {
        self.work = self.work.wrapping_add(1);
        if self.work.is_multiple_of(32_768) { self.budget.report("plant states", self.store.len()) } else { Ok(()) }
    }

    #[inline]
    pub fn enter(&mut self, key: &[u64]) -> Result<(), Error> {
        self.tick()?;
        let known = self.store.len();
        let state = match self.conditions.is_empty() && self.fault.is_none() {
            true => Some(self.store.intern(key)),
            // A key that is known has been through all this.
            false => self.store.find(key).or_else(|| self.admit(key)),
        };
        self.entered.extend(state);
        if self.store.len() > known || self.entered.len() > 32 {
            self.budget.check_states(self.store.len() as u64)?;
            self.budget.afford(self.bytes())?;
        }
        Ok(())
    }

    fn admit(&mut self, key: &[u64]) -> Option<u32> {
        let (state, mut failed) = (Keyed { layout: self.layout, key }, None);
        self.evaluator.forget();
        for &(site, term) in &self.conditions {
            match self.evaluator.holds(term, &state) {
                Ok(true) => {}
                Ok(false) => return None,
                Err(cause) => failed = failed.or(Some((site, cause))),
            }
        }
        self.key.copy_from_slice(key);
        match self.fault.map(|term| self.evaluator.holds(term, &state)) {
            Some(Ok(true)) => self.layout.fault.set(&mut self.key, 1),
            Some(Err(cause)) => failed = failed.or(Some((Site::FaultCondition, cause))),
            _ => {}
        }
        if let Some((site, cause)) = failed {
            self.failures.note(site, cause.into());
            return None;
        }
        Some(self.store.intern(&self.key))
    }
}
