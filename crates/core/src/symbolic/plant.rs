//! The plant as sets of states. Nothing here depends on the sensors.

use std::cell::OnceCell;
use std::ops::Deref;

use super::distances::Distances;
use super::encoding::{Encoding, encode};
use super::{lazily, refusal};
use crate::diagram::{Mask, Outcome, Set, Tuple};
use crate::{Budget, Count, Error, Model, Place};

pub(crate) struct SymbolicPlant {
    pub model: Model,
    model_bytes: u64,
    encoding: Encoding,
    pub(super) healthy: Set,
    pub(super) faulty: Set,
    /// An initial state. Of several states that would do, a witness takes the one most like it.
    pub(super) home: Tuple,
    /// A mask of each level. A forest can number only so many, so a stepper must not make new ones for ever.
    pub(super) single_levels: Vec<Mask>,
    pub states: Count,
    transitions: OnceCell<Count>,
    dead_ends: OnceCell<Set>,
    can_fail: OnceCell<Set>,
    can_pass: OnceCell<Set>,
    pub(super) in_time: OnceCell<Distances>,
}

impl Deref for SymbolicPlant {
    type Target = Encoding;

    fn deref(&self) -> &Encoding {
        &self.encoding
    }
}

impl SymbolicPlant {
    /// `None` if finding the states takes more than so many steps.
    pub fn new(model: &Model, most_steps: u64, budget: &Budget) -> Result<Option<Self>, Error> {
        let budget = &budget.beside(model.approximate_bytes());
        let Some(encoding) = encode(model, most_steps, budget)? else { return Ok(None) };
        encoding.forest.spend(budget);
        Self::of(model, encoding).map(Some).map_err(|halt| refusal(halt, budget))
    }

    fn of(model: &Model, encoding: Encoding) -> Outcome<Self> {
        let Encoding { forest, reachable, initial, layout, .. } = &encoding;
        let with_bit = |bit: u32| forest.intersection(reachable, &forest.node(&[(bit, Set::any())])?);
        Ok(Self {
            model: model.clone(),
            model_bytes: model.approximate_bytes(),
            healthy: with_bit(0)?,
            faulty: with_bit(1)?,
            home: forest.nearest(initial, &vec![0; layout.order.len()])?,
            single_levels: (1..=layout.height()).map(|level| forest.mask([level])).collect(),
            states: Count(forest.count(reachable)?),
            transitions: OnceCell::new(),
            dead_ends: OnceCell::new(),
            can_fail: OnceCell::new(),
            can_pass: OnceCell::new(),
            in_time: OnceCell::new(),
            encoding,
        })
    }

    /// Does some work on the plant within a budget.
    pub fn work<T>(&self, budget: &Budget, work: impl FnOnce() -> Outcome<T>) -> Result<T, Error> {
        self.forest.spend(&budget.beside(self.model_bytes));
        let outcome = self.forest.afford(0).and_then(|()| self.forest.attempt(budget.most_steps, work));
        outcome.and_then(|done| done.ok_or(crate::diagram::Halt::Tired)).map_err(|halt| refusal(halt, budget))
    }

    pub fn bytes(&self) -> u64 {
        self.forest.bytes() + self.model_bytes
    }

    pub fn transitions(&self) -> Outcome<Count> {
        let relations: Vec<_> = self.moves.list.iter().map(|own| own.relation).collect();
        lazily(&self.transitions, || self.forest.count_moves(&self.reachable, &relations).map(Count)).copied()
    }

    pub(super) fn starts_faulty(&self) -> Outcome<bool> {
        self.forest.meets(&self.initial, &self.faulty)
    }

    pub(super) fn dead_ends(&self) -> Outcome<&Set> {
        lazily(&self.dead_ends, || {
            let moving = self.forest.step(&self.reachable, &self.moves.backward, &self.reachable)?;
            self.forest.difference(&self.reachable, &moving)
        })
    }

    /// The states with a way to a fault, and the faulty ones.
    pub(super) fn can_fail(&self) -> Outcome<&Set> {
        lazily(&self.can_fail, || self.forest.closure(&self.faulty, &self.moves.backward, &self.reachable))
    }

    /// The healthy states with a transition into a faulty one.
    pub(super) fn about_to_fail(&self) -> Outcome<Set> {
        let failing = self.moves.only(&self.forest, |own| self.faults.iter().any(|fault| fault.0 == own.event))?;
        self.forest.step(&self.faulty, &failing.backward, &self.healthy)
    }

    /// The faulty states from which some path takes time.
    pub(super) fn can_pass(&self) -> Outcome<&Set> {
        lazily(&self.can_pass, || {
            let timed = self.moves.only(&self.forest, |own| self.duration(own.event) > 0)?;
            let passing = self.forest.step(&self.faulty, &timed.backward, &self.faulty)?;
            self.forest.closure(&passing, &self.moves.backward, &self.faulty)
        })
    }

    pub(super) fn duration(&self, event: crate::EventId) -> u64 {
        self.model.events[event.index()].duration.into()
    }

    /// A slot's value in a state.
    pub(super) fn value(&self, state: &[u32], slot: usize) -> u32 {
        self.layout.entry(state, slot).copied().unwrap_or(0)
    }

    pub(super) fn place(&self, state: &[u32]) -> Place {
        let parts =
            self.included().map(|at| self.model.automata[at].states[self.value(state, at) as usize].name.clone());
        let values = self
            .model
            .variables
            .iter()
            .zip(self.layout.slots.first_variable..)
            .map(|(variable, slot)| variable.domain.text(variable.domain.number(self.value(state, slot))));
        let (parts, values): (Vec<String>, Vec<String>) = (parts.collect(), values.collect());
        let mut name = parts.join("|");
        name.extend(
            self.model.variables.iter().zip(&values).map(|(own, text)| own.domain.piece_of_name(&own.name, text)),
        );
        Place { name, faulty: self.value(state, self.layout.slots.fault()) == 1, parts, values }
    }

    /// About what so many places take.
    pub(super) fn place_bytes(&self, count: usize) -> u64 {
        let home = self.place(&self.home);
        count as u64 * (256 + 4 * home.name.len() + 64 * (home.parts.len() + home.values.len())) as u64
    }

    /// The automata that take part.
    pub(super) fn included(&self) -> impl Iterator<Item = usize> {
        (0..self.model.automata.len()).filter(|&at| !self.model.automata[at].excluded)
    }
}
