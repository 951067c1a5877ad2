//! The symbolic engine behind the common interface.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::explicit::Explicit;
use super::interface::{DrawnState, Engine, EngineChoice, Estimator};
use crate::diagram::Outcome;
use crate::plant::times::no_durations;
use crate::symbolic::{Analysis, Belief, Measure, Sensors, SymbolicPlant};
use crate::{
    Budget, Count, Diagnosis, Distance, Error, EventId, Interval, Place, Plant, PossibleValues, Problem, Property,
    Rejection, StateId, TimeInterval, TimeSummary, Witness,
};

pub(super) struct Symbolic {
    shared: Arc<Shared>,
    bounds: OnceLock<Vec<Distance>>,
    listed: OnceLock<Explicit>,
}

/// What the engine and its estimators all work on.
struct Shared {
    work: Mutex<(SymbolicPlant, Sensors)>,
    /// Each event by name, and whether it is observable.
    events: FxHashMap<String, (EventId, bool)>,
    has_durations: bool,
}

#[derive(Clone)]
struct SetEstimator {
    shared: Arc<Shared>,
    belief: Belief,
}

impl Shared {
    fn with<T>(&self, read: impl FnOnce(Analysis) -> T) -> T {
        let (plant, sensors) = &*self.work.lock().unwrap_or_else(PoisonError::into_inner);
        read(Analysis { plant, sensors })
    }

    fn ask<T>(&self, budget: &Budget, question: impl FnOnce(Analysis) -> Outcome<T>) -> Result<T, Error> {
        self.with(|analysis| analysis.plant.work(budget, || question(analysis)))
    }

    fn ask_in_time<T>(&self, budget: &Budget, question: impl FnOnce(Analysis) -> Outcome<T>) -> Result<T, Error> {
        if self.has_durations { self.ask(budget, question) } else { Err(no_durations()) }
    }
}

impl Symbolic {
    pub fn new(plant: SymbolicPlant, budget: &Budget) -> Result<Self, Error> {
        let events = &plant.model.events;
        let sensors =
            plant.work(budget, || Sensors::new(&plant, events.iter().map(|event| event.observable).collect()))?;
        let events =
            (0..).zip(events).map(|(at, event)| (event.name.clone(), (EventId(at), event.observable))).collect();
        let shared = Shared { has_durations: plant.model.has_durations(), events, work: Mutex::new((plant, sensors)) };
        Ok(Self { shared: Arc::new(shared), bounds: OnceLock::new(), listed: OnceLock::new() })
    }

    /// The explicit engine for the same plant. A refusal takes no time, since the states have been counted.
    pub fn listed(&self, budget: &Budget) -> Result<&Explicit, Error> {
        if let Some(listed) = self.listed.get() {
            return Ok(listed);
        }
        let plant = self.shared.with(|Analysis { plant, .. }| {
            budget.check_states(plant.states.exact().unwrap_or(u64::MAX))?;
            Plant::new(&plant.model, &budget.beside(plant.bytes()))
        })?;
        Ok(self.listed.get_or_init(|| Explicit::new(plant)))
    }

    /// What is left for the diagrams.
    fn share(&self, budget: &Budget) -> Budget {
        budget.beside(self.listed.get().map_or(0, Explicit::bytes))
    }

    /// What is left for the explicit engine.
    pub fn rest(&self, budget: &Budget) -> Budget {
        budget.beside(self.shared.with(|analysis| analysis.plant.bytes()))
    }

    fn ask<T>(&self, budget: &Budget, question: impl FnOnce(Analysis) -> Outcome<T>) -> Result<T, Error> {
        self.shared.ask(&self.share(budget), question)
    }
}

impl Engine for Symbolic {
    fn kind(&self) -> EngineChoice {
        EngineChoice::Symbolic
    }

    fn order(&self) -> Option<Arc<[usize]>> {
        self.shared.with(|analysis| Some(analysis.plant.layout.order.split_last()?.1.into()))
    }

    fn min_distance(&self, budget: &Budget) -> Result<Distance, Error> {
        self.ask(budget, |analysis| analysis.min_distance())
    }

    fn size(&self, budget: &Budget) -> Result<(Count, Count), Error> {
        self.ask(budget, |analysis| Ok((analysis.plant.states, analysis.plant.transitions()?)))
    }

    fn bounds(&self, budget: &Budget) -> Result<&[Distance], Error> {
        if let Some(bounds) = self.bounds.get() {
            return Ok(bounds);
        }
        let bounds = self.ask(budget, |analysis| analysis.bounds())?;
        Ok(self.bounds.get_or_init(|| bounds))
    }

    fn lead(&self, budget: &Budget) -> Result<Distance, Error> {
        let finite = self.bounds(budget)?.partition_point(|&bound| bound != Distance::Infinite);
        Ok(self.min_distance(budget)?.finite().map(|_| finite as u32).into())
    }

    fn alarm_before_fault(&self, budget: &Budget) -> Result<bool, Error> {
        self.ask(budget, |analysis| analysis.holds(Property::Alarm))
    }

    fn refute(&self, property: Property, budget: &Budget) -> Result<Option<Witness>, Error> {
        property.check(self.shared.has_durations)?;
        self.ask(budget, |analysis| analysis.refute(property))
    }

    fn diagnose(&self, budget: &Budget) -> Result<Diagnosis, Error> {
        let witness = self.refute(Property::Diagnosable, budget)?;
        let delay = if witness.is_some() { None } else { self.diagnosis_delay(budget)? };
        Ok(Diagnosis::new(self.min_distance(budget)? != Distance::Infinite, delay, witness))
    }

    fn diagnosis_delay(&self, budget: &Budget) -> Result<Option<u32>, Error> {
        self.ask(budget, |analysis| analysis.diagnosis_delay())
    }

    fn problems(&self, budget: &Budget) -> Result<Vec<Problem>, Error> {
        self.ask(budget, |analysis| analysis.problems())
    }

    fn drawn_states(&self, budget: &Budget) -> Result<Vec<DrawnState>, Error> {
        self.ask(budget, |analysis| analysis.drawn_states(&analysis.plant.reachable))
    }

    fn look_alikes(&self, automaton: usize, state: StateId, budget: &Budget) -> Result<Vec<StateId>, Error> {
        self.ask(budget, |analysis| analysis.look_alikes(automaton, state))
    }

    fn time_report(&self, budget: &Budget) -> Result<TimeSummary, Error> {
        self.shared.ask_in_time(&self.share(budget), |analysis| analysis.time_report())
    }

    fn time_drawn_states(&self, budget: &Budget) -> Result<Vec<Option<TimeInterval>>, Error> {
        self.shared.ask_in_time(&self.share(budget), |analysis| analysis.time_drawn_states(&analysis.plant.reachable))
    }

    fn estimator(&self, budget: &Budget) -> Result<Box<dyn Estimator>, Error> {
        let belief = self.ask(budget, |analysis| analysis.first_belief())?;
        Ok(Box::new(SetEstimator { shared: self.shared.clone(), belief }))
    }

    fn bytes(&self) -> u64 {
        self.shared.with(|analysis| analysis.plant.bytes()) + self.listed.get().map_or(0, Explicit::bytes)
    }

    fn plant(&self, budget: &Budget) -> Result<&Plant, Error> {
        self.listed(budget)?.plant(budget)
    }
}

impl SetEstimator {
    fn expected(&self, budget: &Budget) -> Result<Vec<String>, Error> {
        let options = self.options(budget)?;
        let name = |analysis: Analysis, event: EventId| analysis.plant.model.events[event.index()].name.clone();
        Ok(self.shared.with(|analysis| options.iter().map(|&(event, _)| name(analysis, event)).collect()))
    }
}

impl Estimator for SetEstimator {
    fn prediction(&self) -> Interval {
        self.belief.prediction
    }

    fn observe(&mut self, name: &str, budget: &Budget) -> Result<Result<Interval, Rejection>, Error> {
        let event = name.to_owned();
        let next = match self.shared.events.get(name) {
            None => return Ok(Err(Rejection::Unknown { event, expected: self.expected(budget)? })),
            Some((_, false)) => return Ok(Err(Rejection::Unobservable { event })),
            Some(&(id, true)) => self.shared.ask(budget, |analysis| analysis.observe(&self.belief, id))?,
        };
        let Some(next) = next else {
            return Ok(Err(Rejection::Impossible { event, expected: self.expected(budget)? }));
        };
        self.belief = next;
        Ok(Ok(self.belief.prediction))
    }

    fn options(&self, budget: &Budget) -> Result<Vec<(EventId, Interval)>, Error> {
        self.shared.ask(budget, |analysis| analysis.options(&self.belief, Measure::Observations))
    }

    fn time_prediction(&self) -> Option<TimeInterval> {
        self.belief.time
    }

    fn time_options(&self, budget: &Budget) -> Result<Vec<(EventId, TimeInterval)>, Error> {
        if !self.shared.has_durations {
            return Ok(Vec::new());
        }
        self.shared.ask(budget, |analysis| analysis.options(&self.belief, Measure::Time))
    }

    fn belief(&self, budget: &Budget) -> Result<Vec<DrawnState>, Error> {
        self.shared.ask(budget, |analysis| analysis.drawn_states(&self.belief.states))
    }

    fn time_belief(&self, budget: &Budget) -> Result<Vec<Option<TimeInterval>>, Error> {
        self.shared.ask_in_time(budget, |analysis| analysis.time_drawn_states(&self.belief.states))
    }

    fn belief_size(&self, budget: &Budget) -> Result<Count, Error> {
        self.shared.ask(budget, |analysis| analysis.count(&self.belief.states))
    }

    fn places(&self, most: usize, budget: &Budget) -> Result<Vec<Place>, Error> {
        self.shared.ask(budget, |analysis| analysis.places(&self.belief.states, most))
    }

    fn values(&self, budget: &Budget) -> Result<Vec<PossibleValues>, Error> {
        self.shared.ask(budget, |analysis| analysis.values(&self.belief.states))
    }

    fn duplicate(&self) -> Box<dyn Estimator> {
        Box::new(self.clone())
    }
}
