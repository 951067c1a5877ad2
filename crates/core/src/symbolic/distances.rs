//! The least and the greatest distance to the fault, in observations or in time.

use std::cell::OnceCell;
use std::sync::Arc;

use super::stairs::{Clock, Stairs};
use super::{SymbolicPlant, lazily};
use crate::diagram::{Outcome, Set};
use crate::plant::times::{FOR_EVER, time};
use crate::{Distance, Interval, TimeInterval};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Measure {
    Observations,
    Time,
}

/// The least and the greatest distance of some states, with [`FOR_EVER`] for infinity.
#[derive(Clone, Copy)]
pub(crate) struct Hull(pub u64, pub u64);

pub(super) struct Distances {
    measure: Measure,
    pub clock: Arc<Clock>,
    nearest: Stairs,
    farthest: OnceCell<Stairs>,
}

/// Distances together with their plant.
#[derive(Clone, Copy)]
pub(super) struct Gauge<'a> {
    pub plant: &'a SymbolicPlant,
    pub distances: &'a Distances,
}

pub(super) fn distance(count: u64) -> Distance {
    if count == FOR_EVER { Distance::Infinite } else { Distance::Finite(count.min(u32::MAX.into()) as u32) }
}

impl From<Hull> for Interval {
    fn from(Hull(min, max): Hull) -> Self {
        Self { min: distance(min), max: distance(max) }
    }
}

impl From<Hull> for TimeInterval {
    fn from(Hull(min, max): Hull) -> Self {
        Self { min: time(min), max: time(max) }
    }
}

impl Distances {
    pub fn new(plant: &SymbolicPlant, measure: Measure, clock: Arc<Clock>) -> Self {
        let nearest = Stairs::nearest(&clock, plant.faulty.clone(), plant.reachable.clone());
        Self { measure, clock, nearest, farthest: OnceCell::new() }
    }
}

impl<'a> Gauge<'a> {
    pub fn measure(self) -> Measure {
        self.distances.measure
    }

    pub fn nearest(self) -> &'a Stairs {
        &self.distances.nearest
    }

    /// In observations it counts those of a healthy path, one fewer than `dmax`. In time, the step into the fault
    /// is part of the path.
    pub fn farthest(self) -> Outcome<&'a Stairs> {
        let (plant, forest, clock) = (self.plant, &self.plant.forest, &self.distances.clock);
        lazily(&self.distances.farthest, || {
            let (never_failing, ends) = match self.measure() {
                Measure::Time => (forest.difference(&plant.healthy, plant.can_fail()?)?, &plant.reachable),
                Measure::Observations => {
                    (forest.union(plant.dead_ends()?, &clock.free.endless(forest, &plant.healthy)?)?, &plant.healthy)
                }
            };
            let stuck = forest.closure(&never_failing, &plant.moves.backward, &plant.healthy)?;
            Ok(Stairs::farthest(clock, stuck, ends.clone(), plant.healthy.clone()))
        })
    }

    /// What the greatest distance adds to the cost of a path.
    pub fn offset(self) -> u64 {
        (self.measure() == Measure::Observations).into()
    }

    /// The least distance from the start.
    pub fn soonest(self) -> Outcome<u64> {
        let (plant, forest) = (self.plant, &self.plant.forest);
        if plant.faulty.is_empty() {
            return Ok(FOR_EVER);
        }
        Ok(self.nearest().first(forest, |stair| forest.meets(&plant.initial, stair))?.unwrap_or(FOR_EVER))
    }

    pub fn least(self, states: &Set) -> Outcome<u64> {
        let forest = &self.plant.forest;
        if !forest.meets(states, &self.nearest().top())? && !forest.meets(states, self.plant.can_fail()?)? {
            return Ok(FOR_EVER);
        }
        Ok(self.nearest().first(forest, |stair| forest.meets(states, stair))?.unwrap_or(FOR_EVER))
    }

    pub fn greatest(self, states: &Set) -> Outcome<u64> {
        let forest = &self.plant.forest;
        if !forest.meets(states, &self.plant.healthy)? {
            return Ok(0);
        }
        if self.plant.faulty.is_empty() || forest.meets(states, &self.farthest()?.seed)? {
            return Ok(FOR_EVER);
        }
        let longest = self.farthest()?.first(forest, |stair| Ok(!forest.meets(states, stair)?))?;
        Ok(longest.map_or(FOR_EVER, |cost| cost + self.offset()))
    }

    pub fn hull(self, states: &Set) -> Outcome<Hull> {
        Ok(Hull(self.least(states)?, self.greatest(states)?))
    }

    /// The states whose greatest distance is above the tolerance.
    pub fn late(self, tolerance: u64) -> Outcome<Set> {
        match tolerance.checked_sub(self.offset()) {
            _ if tolerance == FOR_EVER => Ok(Set::empty()),
            _ if self.plant.faulty.is_empty() => Ok(self.plant.healthy.clone()),
            Some(cost) => self.farthest()?.at(&self.plant.forest, cost),
            None => Ok(self.plant.healthy.clone()),
        }
    }
}
