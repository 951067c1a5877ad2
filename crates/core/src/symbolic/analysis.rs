//! A plant under one choice of sensors.

use std::cell::OnceCell;

use super::abstraction::{Abstraction, neighbourhoods};
use super::distances::{Distances, Gauge, Measure};
use super::moves::Moves;
use super::paths::Walker;
use super::stairs::{Clock, Stairs};
use super::twin::Twin;
use super::{SymbolicPlant, lazily};
use crate::diagram::{Forest, Outcome};

/// What depends on the sensors, each part found when it is first needed.
pub(crate) struct Sensors {
    pub(super) observable: Vec<bool>,
    pub(super) seen: Moves,
    in_observations: Distances,
    twin: OnceCell<Twin>,
    abstractions: OnceCell<Vec<Abstraction>>,
    /// For each measure, how long a fault can stay in doubt.
    pub(super) lasting: [OnceCell<Option<Stairs>>; 2],
}

/// The questions about a plant and its sensors.
#[derive(Clone, Copy)]
pub(crate) struct Analysis<'a> {
    pub plant: &'a SymbolicPlant,
    pub sensors: &'a Sensors,
}

impl Sensors {
    pub fn new(plant: &SymbolicPlant, observable: Vec<bool>) -> Outcome<Self> {
        let clock = Clock::new(&plant.forest, &plant.moves, |own| observable[own.event.index()].into())?;
        let seen = plant.moves.only(&plant.forest, |own| observable[own.event.index()])?;
        let in_observations = Distances::new(plant, Measure::Observations, clock);
        let (twin, abstractions, lasting) = Default::default();
        Ok(Self { observable, seen, in_observations, twin, abstractions, lasting })
    }
}

impl<'a> Analysis<'a> {
    pub(super) fn forest(self) -> &'a Forest {
        &self.plant.forest
    }

    pub(super) fn walker(self) -> Walker<'a> {
        Walker { forest: self.forest(), home: &self.plant.home }
    }

    pub(super) fn silent(self) -> &'a Moves {
        &self.sensors.in_observations.clock.free
    }

    pub(super) fn observations(self) -> Gauge<'a> {
        Gauge { plant: self.plant, distances: &self.sensors.in_observations }
    }

    pub(super) fn gauge(self, measure: Measure) -> Outcome<Gauge<'a>> {
        let plant = self.plant;
        if measure == Measure::Observations {
            return Ok(self.observations());
        }
        let distances = lazily(&plant.in_time, || {
            let clock = Clock::new(&plant.forest, &plant.moves, |own| plant.duration(own.event))?;
            Ok(Distances::new(plant, measure, clock))
        })?;
        Ok(Gauge { plant, distances })
    }

    /// The coarsest first.
    pub(super) fn abstractions(self) -> Outcome<&'a Vec<Abstraction>> {
        let abstraction = |levels: &_| Abstraction::new(self.plant, &self.sensors.observable, levels);
        lazily(&self.sensors.abstractions, || neighbourhoods(self.plant).iter().map(abstraction).collect())
    }

    pub(super) fn twin(self) -> Outcome<&'a Twin> {
        lazily(&self.sensors.twin, || Twin::new(self.plant, &self.plant.moves.list, &self.sensors.observable))
    }
}
