//! One model, with each result computed when it is first needed.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use forewarn_core::{Budget, Chance, Distance, Error, Machine, Model, Plant, Property, Relation, Solver, Witness};

use crate::measure::Measure;
use crate::size::Size;
use crate::stepping::{Reached, drawn_states};
use crate::trail::Trail;

/// A 32-bit module has less memory to give than a process.
pub(crate) const MAX_MEMORY: u64 = 1 << 30;

pub(crate) type NewSolver = fn(&Model, &Budget) -> Result<Solver, Error>;

pub(crate) struct Cache {
    pub model: Rc<Model>,
    pub budget: Budget,
    pub new_solver: NewSolver,
    solver: OnceCell<Result<Solver, Error>>,
    drawn_states: OnceCell<Result<Vec<Reached>, Error>>,
    trail: OnceCell<Result<RefCell<Trail>, Error>>,
    relation: OnceCell<Result<Relation, Error>>,
    machine: OnceCell<Result<Machine, Error>>,
    first_witness: OnceCell<Result<Option<Witness>, Error>>,
    /// For the horizon that was last asked for.
    chance: Cell<Option<Chance>>,
}

impl Cache {
    pub fn new(model: Rc<Model>, budget: Budget, new_solver: NewSolver) -> Self {
        let (solver, drawn_states, trail, relation, machine, first_witness) = Default::default();
        Self {
            model,
            budget,
            new_solver,
            solver,
            drawn_states,
            trail,
            relation,
            machine,
            first_witness,
            chance: Cell::default(),
        }
    }

    pub fn solver(&self) -> Result<&Solver, Error> {
        cached(&self.solver, || (self.new_solver)(&self.model, &self.budget))
    }

    /// The budget for the model under other faults or sensors.
    pub fn for_similar_models(&self) -> Budget {
        self.solver().map_or_else(|_| self.budget.clone(), |solver| solver.for_similar_models(&self.budget))
    }

    pub fn size(&self) -> Result<Size, Error> {
        Size::of(self.solver()?, &self.budget)
    }

    pub fn drawn_states(&self) -> Result<&Vec<Reached>, Error> {
        cached(&self.drawn_states, || drawn_states(self.solver()?, &Measure::of(&self.model), &self.budget))
    }

    pub fn trail(&self) -> Result<&RefCell<Trail>, Error> {
        cached(&self.trail, || Ok(RefCell::new(Trail::new(self.solver()?.stepper(&self.budget)?))))
    }

    /// This can take seconds, or be refused, where the solver has every answer.
    pub fn plant(&self) -> Result<&Plant, Error> {
        self.solver()?.plant(&self.budget)
    }

    /// `p[1]`, `p[2]`, … in observations.
    pub fn bounds(&self) -> Result<&[Distance], Error> {
        self.solver()?.bounds(&self.budget)
    }

    pub fn relation(&self) -> Result<&Relation, Error> {
        cached(&self.relation, || Relation::new(self.plant()?, &self.budget))
    }

    /// Against the first thing that the plant cannot do: raise the alarm, or warn one observation sooner.
    pub fn first_witness(&self) -> Result<&Option<Witness>, Error> {
        cached(&self.first_witness, || {
            let (solver, budget) = (self.solver()?, &self.budget);
            let Some(lead) = solver.lead(budget)?.finite() else { return Ok(None) };
            let property = if solver.alarm_before_fault(budget)? { Property::Lead(lead + 1) } else { Property::Alarm };
            solver.refute(property, budget)
        })
    }

    pub fn chance(&self, horizon: u32) -> Result<Chance, Error> {
        let chance = match self.chance.take().filter(|chance| chance.horizon() == horizon) {
            Some(chance) => chance,
            None => Chance::new(&self.model, self.plant()?, horizon, &self.budget)?,
        };
        self.chance.set(Some(chance.clone()));
        Ok(chance)
    }

    pub fn machine(&self) -> Result<&Machine, Error> {
        cached(&self.machine, || Machine::new(self.plant()?, &self.budget))
    }
}

fn cached<T>(cell: &OnceCell<Result<T, Error>>, compute: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
    cell.get_or_init(compute).as_ref().map_err(Error::clone)
}
