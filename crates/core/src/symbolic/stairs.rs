//! A distance, as one set of states for each value. A stair is built when it is first needed, and only for a value at
//! which the set changes, so the size of the costs does not matter.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::sync::Arc;

use super::moves::{Move, Moves};
use super::paths::{Path, Walker};
use crate::diagram::{Forest, Halt, Outcome, Set, Tuple};

/// Moves by their cost.
pub(super) struct Clock {
    pub free: Moves,
    costly: Vec<(u64, Moves)>,
}

/// The stair of `v` has the seed, and what leads within the bound, by free moves and then one of cost `c`, to the
/// stair of `v - c`.
pub(super) struct Stairs {
    clock: Arc<Clock>,
    pub seed: Set,
    /// The stair of every negative value. If it is empty the stairs grow, and otherwise they shrink.
    below: Set,
    bound: Set,
    known: RefCell<Vec<(u64, Set)>>,
    /// The values at which the set may change next.
    due: RefCell<BTreeSet<u64>>,
}

impl Clock {
    pub fn new(forest: &Forest, moves: &Moves, cost: impl Fn(&Move) -> u64) -> Outcome<Arc<Self>> {
        let costs: BTreeSet<u64> = moves.list.iter().map(&cost).filter(|&cost| cost > 0).collect();
        let costly = costs.into_iter().map(|own| Ok((own, moves.only(forest, |step| cost(step) == own)?)));
        Ok(Arc::new(Self { free: moves.only(forest, |own| cost(own) == 0)?, costly: costly.collect::<Outcome<_>>()? }))
    }

    pub fn highest_cost(&self) -> u64 {
        self.costly.last().map_or(0, |group| group.0)
    }
}

impl Stairs {
    /// Stair `v` has the states that can reach the goal at a cost of `v` at most.
    pub fn nearest(clock: &Arc<Clock>, goal: Set, bound: Set) -> Self {
        Self::farthest(clock, goal, Set::empty(), bound)
    }

    /// Stair `v` has the states with a path that costs more than `v` and ends in `ends`, and those that are `stuck`.
    pub fn farthest(clock: &Arc<Clock>, stuck: Set, ends: Set, bound: Set) -> Self {
        let (known, due) = (RefCell::default(), RefCell::new([0].into()));
        Self { clock: clock.clone(), seed: stuck, below: ends, bound, known, due }
    }

    pub fn at(&self, forest: &Forest, value: u64) -> Outcome<Set> {
        while self.due.borrow().first().is_some_and(|&due| due <= value) {
            self.climb(forest)?;
        }
        Ok(self.known_at(Some(value)))
    }

    /// The least value above this one at which the set changes.
    pub fn next_change(&self, forest: &Forest, after: u64) -> Outcome<Option<u64>> {
        let known = || self.known.borrow().iter().map(|stair| stair.0).find(|&value| value > after);
        while known().is_none() && !self.due.borrow().is_empty() {
            self.climb(forest)?;
        }
        Ok(known())
    }

    /// The least value whose stair passes a test that all later ones pass too.
    pub fn first(&self, forest: &Forest, mut passes: impl FnMut(&Set) -> Outcome<bool>) -> Outcome<Option<u64>> {
        let stair = |at: usize| self.known.borrow()[at].clone();
        let (mut low, mut high) = (0, self.known.borrow().len());
        while low < high {
            let middle = low.midpoint(high);
            if passes(&stair(middle).1)? { high = middle } else { low = middle + 1 }
        }
        if low < self.known.borrow().len() {
            return Ok(Some(stair(low).0));
        }
        while !self.due.borrow().is_empty() {
            if let Some((value, set)) = self.climb(forest)?
                && passes(&set)?
            {
                return Ok(Some(value));
            }
        }
        Ok(None)
    }

    /// The highest stair so far.
    pub fn top(&self) -> Set {
        self.known_at(Some(u64::MAX))
    }

    fn known_at(&self, value: Option<u64>) -> Set {
        let known = self.known.borrow();
        let count = known.partition_point(|stair| Some(stair.0) <= value);
        known[..count].last().map_or(&self.below, |stair| &stair.1).clone()
    }

    /// Looks at the next value that is due, and gives its stair if that is a new one.
    fn climb(&self, forest: &Forest) -> Outcome<Option<(u64, Set)>> {
        let value = *self.due.borrow().first().ok_or(Halt::Bug)?;
        let mut parts = vec![self.seed.clone()];
        for (cost, moves) in &self.clock.costly {
            parts.push(forest.step(&self.known_at(value.checked_sub(*cost)), &moves.backward, &self.bound)?);
        }
        let set = forest.closure(&forest.union_of(parts)?, &self.clock.free.backward, &self.bound)?;
        self.due.borrow_mut().remove(&value);
        if value > 0 && set == self.top() {
            return Ok(None);
        }
        self.due.borrow_mut().extend(self.clock.costly.iter().map(|(cost, _)| value + cost));
        self.known.borrow_mut().push((value, set.clone()));
        Ok(Some((value, set)))
    }

    /// The states whose distance is this value or better: no more for the nearest, and no less for the farthest.
    pub fn reaching(&self, forest: &Forest, value: u64) -> Outcome<Set> {
        match value.checked_sub(u64::from(!self.below.is_empty())) {
            Some(value) => self.at(forest, value),
            None => Ok(self.below.clone()),
        }
    }

    /// A path that costs exactly the distance of its start, and then goes on by free moves to `goal`.
    pub fn descent(&self, walker: Walker, start: Tuple, mut distance: u64, goal: &Set) -> Outcome<Path> {
        let (forest, mut path) = (walker.forest, Path::at(start));
        while distance > 0 {
            let (here, mut exits) = (self.reaching(forest, distance)?, Vec::new());
            for (cost, moves) in self.clock.costly.iter().filter(|(cost, _)| *cost <= distance) {
                let next = self.reaching(forest, distance - cost)?;
                exits.push((*cost, moves, forest.step(&next, &moves.backward, &here)?, next));
            }
            let any_exit = forest.union_of(exits.iter().map(|exit| exit.2.clone()).collect())?;
            walker.extend(&mut path, &self.clock.free, &any_exit, &here)?;
            let last = forest.singleton(path.end())?;
            let mut taken = None;
            for (cost, moves, exit, next) in &exits {
                if taken.is_none() && forest.meets(&last, exit)? {
                    walker.step(&mut path, moves, next)?;
                    taken = Some(*cost);
                }
            }
            distance -= taken.ok_or(Halt::Bug)?;
        }
        walker.extend(&mut path, &self.clock.free, goal, &self.reaching(forest, 0)?)?;
        Ok(path)
    }
}
