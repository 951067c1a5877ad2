//! A path that ends in a loop, or stops. The nearest is looked for first, so one is found long before all states are.

use super::moves::{Move, Moves, peel};
use super::paths::{Path, Walker};
use crate::diagram::{Outcome, Set};

/// The steps spent on looking nearby. In tests they are so few that small models take both ways.
const STEPS_NEARBY: u64 = if cfg!(test) { 100 } else { 2_000_000 };

pub(super) struct Lasso {
    pub path: Path,
    /// The index of the first step that is repeated; `None` if the path stops.
    pub loop_from: Option<usize>,
}

/// Picks the tuples of a set at which a path may stop.
type Stopping<'a> = dyn Fn(&Set) -> Outcome<Set> + 'a;

pub(super) struct LassoSearch<'a> {
    walker: Walker<'a>,
    moves: &'a Moves,
    /// A loop needs one of these.
    counted: Moves,
    uncounted: Moves,
}

impl<'a> LassoSearch<'a> {
    pub fn new(walker: Walker<'a>, moves: &'a Moves, counts: &dyn Fn(&Move) -> bool) -> Outcome<Self> {
        let (counted, uncounted) = (moves.only(walker.forest, counts)?, moves.only(walker.forest, |own| !counts(own))?);
        Ok(Self { walker, moves, counted, uncounted })
    }

    pub fn find(&self, starts: &Set, bound: &Set, stopping: &Stopping) -> Outcome<Option<Lasso>> {
        let forest = self.walker.forest;
        if let Some(near) = forest.attempt(STEPS_NEARBY, || self.nearest(starts, bound, stopping))? {
            return Ok(near);
        }
        // A far loop is found sooner among all that can be reached, which saturation finds with no layers.
        let reached = forest.closure(starts, &self.moves.forward, bound)?;
        match self.stop(starts, &reached, &stopping(&reached)?)? {
            None => self.looping(starts, &reached),
            stop => Ok(stop),
        }
    }

    fn nearest(&self, starts: &Set, bound: &Set, stopping: &Stopping) -> Outcome<Option<Lasso>> {
        let forest = self.walker.forest;
        let (mut ring, mut ball, mut radius) = (starts.clone(), starts.clone(), 0u64);
        loop {
            if let Some(stop) = self.stop(starts, &ball, &stopping(&ring)?)? {
                return Ok(Some(stop));
            }
            if (ring.is_empty() || radius == 0 || radius.is_power_of_two())
                && let Some(lasso) = self.looping(starts, &ball)?
            {
                return Ok(Some(lasso));
            }
            if ring.is_empty() {
                return Ok(None);
            }
            ring = forest.difference(&forest.step(&ring, &self.moves.forward, bound)?, &ball)?;
            ball = forest.union(&ball, &ring)?;
            radius += 1;
        }
    }

    /// The tuples of a set that lie on a loop within it, or between two.
    fn cyclic(&self, set: &Set) -> Outcome<Set> {
        let forest = self.walker.forest;
        let backward = [&self.counted.backward, &self.uncounted.backward];
        [backward, [&self.counted.forward, &self.uncounted.forward]].iter().try_fold(set.clone(), |set, systems| {
            peel(&set, |kept| forest.closure(&forest.step(kept, systems[0], kept)?, systems[1], kept))
        })
    }

    /// A strongly connected part of `cyclic` with a counted move in it, and the tuples that such a move leaves.
    pub fn component(&self, mut cyclic: Set) -> Outcome<(Set, Set)> {
        let forest = self.walker.forest;
        loop {
            let first = forest.singleton(&self.walker.pick(&cyclic)?)?;
            let onward = forest.closure(&first, &self.moves.forward, &cyclic)?;
            let component = forest.closure(&first, &self.moves.backward, &onward)?;
            let leaving = forest.step(&component, &self.counted.backward, &component)?;
            if !leaving.is_empty() {
                return Ok((component, leaving));
            }
            cyclic = self.cyclic(&forest.difference(&onward, &component)?)?;
        }
    }

    fn stop(&self, starts: &Set, ball: &Set, stops: &Set) -> Outcome<Option<Lasso>> {
        let path = (!stops.is_empty()).then(|| self.walker.short_way(self.moves, starts, stops, ball)).transpose()?;
        Ok(path.map(|path| Lasso { path, loop_from: None }))
    }

    fn looping(&self, starts: &Set, ball: &Set) -> Outcome<Option<Lasso>> {
        let cyclic = self.cyclic(ball)?;
        if cyclic.is_empty() {
            return Ok(None);
        }
        let (component, leaving) = self.component(cyclic)?;
        let mut path = self.walker.short_way(self.moves, starts, &leaving, ball)?;
        let (forest, loop_from) = (self.walker.forest, Some(path.steps.len()));
        let knot = forest.singleton(path.end())?;
        let after = forest.step(&knot, &self.counted.forward, &component)?;
        let back = self.walker.short_way(self.moves, &after, &knot, &component)?;
        path.steps.push((self.counted.between(forest, path.end(), &back.start)?, back.start));
        path.steps.extend(back.steps);
        Ok(Some(Lasso { path, loop_from }))
    }
}
