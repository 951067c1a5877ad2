//! For a plant that both engines can take. Sets go first, and give way once a list would have been quicker.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use super::interface::{DrawnState, Engine, EngineChoice, Estimator};
use super::symbolic::Symbolic;
use crate::{
    Budget, Count, Diagnosis, Distance, Error, Plant, Problem, Property, StateId, TimeInterval, TimeSummary, Witness,
};

pub(super) struct Either {
    symbolic: Symbolic,
    /// The steps that one question may take on sets.
    patience: u64,
    prefers_list: AtomicBool,
}

impl Either {
    pub fn new(symbolic: Symbolic, budget: &Budget) -> Result<Self, Error> {
        let patience = super::choice::patience(symbolic.size(budget)?.1);
        Ok(Self { symbolic, patience, prefers_list: AtomicBool::new(false) })
    }

    fn ask<'a, T>(
        &'a self,
        budget: &Budget,
        question: impl Fn(&'a dyn Engine, &Budget) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if !self.prefers_list.load(Relaxed) {
            match question(&self.symbolic, &budget.with_steps(self.patience)) {
                Err(Error::OutOfMemory { .. }) => {}
                answer => return answer,
            }
        }
        let answer = self.symbolic.listed(budget).and_then(|listed| question(listed, &self.symbolic.rest(budget)));
        self.prefers_list.store(answer.is_ok(), Relaxed);
        match answer {
            Err(Error::OutOfMemory { .. } | Error::TooManyStates { .. }) => question(&self.symbolic, budget),
            answer => answer,
        }
    }
}

impl Engine for Either {
    fn kind(&self) -> EngineChoice {
        if self.prefers_list.load(Relaxed) { EngineChoice::Explicit } else { EngineChoice::Symbolic }
    }

    fn order(&self) -> Option<Arc<[usize]>> {
        self.symbolic.order()
    }

    fn min_distance(&self, budget: &Budget) -> Result<Distance, Error> {
        self.ask(budget, Engine::min_distance)
    }

    fn size(&self, budget: &Budget) -> Result<(Count, Count), Error> {
        self.symbolic.size(budget)
    }

    fn bounds(&self, budget: &Budget) -> Result<&[Distance], Error> {
        self.ask(budget, Engine::bounds)
    }

    fn lead(&self, budget: &Budget) -> Result<Distance, Error> {
        self.ask(budget, Engine::lead)
    }

    fn alarm_before_fault(&self, budget: &Budget) -> Result<bool, Error> {
        self.ask(budget, Engine::alarm_before_fault)
    }

    fn refute(&self, property: Property, budget: &Budget) -> Result<Option<Witness>, Error> {
        self.ask(budget, |engine, budget| engine.refute(property, budget))
    }

    fn diagnose(&self, budget: &Budget) -> Result<Diagnosis, Error> {
        self.ask(budget, Engine::diagnose)
    }

    fn diagnosis_delay(&self, budget: &Budget) -> Result<Option<u32>, Error> {
        self.ask(budget, Engine::diagnosis_delay)
    }

    fn problems(&self, budget: &Budget) -> Result<Vec<Problem>, Error> {
        self.ask(budget, Engine::problems)
    }

    fn drawn_states(&self, budget: &Budget) -> Result<Vec<DrawnState>, Error> {
        self.ask(budget, Engine::drawn_states)
    }

    fn look_alikes(&self, automaton: usize, state: StateId, budget: &Budget) -> Result<Vec<StateId>, Error> {
        self.ask(budget, |engine, budget| engine.look_alikes(automaton, state, budget))
    }

    fn time_report(&self, budget: &Budget) -> Result<TimeSummary, Error> {
        self.ask(budget, Engine::time_report)
    }

    fn time_drawn_states(&self, budget: &Budget) -> Result<Vec<Option<TimeInterval>>, Error> {
        self.ask(budget, Engine::time_drawn_states)
    }

    fn estimator(&self, budget: &Budget) -> Result<Box<dyn Estimator>, Error> {
        self.ask(budget, Engine::estimator)
    }

    fn bytes(&self) -> u64 {
        self.symbolic.bytes()
    }

    fn plant(&self, budget: &Budget) -> Result<&Plant, Error> {
        self.symbolic.plant(budget)
    }
}
