//! Diagnosability, from the pairs of a faulty state and a healthy one.

use std::cell::OnceCell;

use super::distances::Measure;
use super::lasso::{Lasso, LassoSearch};
use super::moves::{Move, Side};
use super::paths::Path;
use super::stairs::{Clock, Stairs};
use super::turns::first_to_finish;
use super::twin::{ANY_SLACK, Found, Pairs, Quest, SLACK, doubtful, pair};
use super::{Analysis, lazily};
use crate::diagram::{Halt, Outcome, Set};
use crate::plant::times::FOR_EVER;

/// The steps that the probe spends on its likeliest pair, before it tries all at once.
const STEPS_FOR_ONE_PAIR: u64 = 5_000_000;

/// How a fault stays uncertain for ever: a way to a pair with the fewest observations, and on from it.
pub(super) struct Undiagnosed {
    pub prefix: Path,
    pub lasso: Lasso,
}

impl<'a> Analysis<'a> {
    pub fn diagnosis_delay(self) -> Outcome<Option<u32>> {
        Ok(self.delay(Measure::Observations, 0)?.map(|count| count as u32))
    }

    /// `None` if a fault can stay in doubt for ever. The number has a meaning only in observations.
    pub(super) fn delay(self, measure: Measure, tolerance: u64) -> Outcome<Option<u64>> {
        let own = OnceCell::new();
        let sure = || {
            let Some(lasting) = self.lasting(measure, tolerance, &own)? else { return Ok(Some(0)) };
            if !lasting.seed.is_empty() {
                return Ok(None);
            }
            Ok(lasting.first(self.forest(), |stair| Ok(stair.is_empty()))?.map(|longest| longest + 1))
        };
        first_to_finish(self.forest(), || Ok(self.probe(measure, tolerance)?.map(|_| None)), sure)
    }

    pub(super) fn undiagnosed(self, measure: Measure, tolerance: u64) -> Outcome<Option<Undiagnosed>> {
        let (forest, own) = (self.forest(), OnceCell::new());
        let sure = || {
            let Some(lasting) = self.lasting(measure, tolerance, &own)? else { return Ok(None) };
            let endless = lasting.at(forest, FOR_EVER)?;
            if endless.is_empty() {
                return Ok(None);
            }
            let found = self.shortest_way(&endless, ANY_SLACK)?.ok_or(Halt::Bug)?;
            let lasso = self.lasso(measure, &self.likeliest(&found)?, &endless)?.ok_or(Halt::Bug)?;
            self.joined(&found, lasso).map(Some)
        };
        first_to_finish(forest, || Ok(self.probe(measure, tolerance)?.map(Some)), sure)
    }

    fn shortest_way(self, doubts: &Set, slack: u64) -> Outcome<Option<Found>> {
        let (guide, goal) = (self.observations().nearest(), &|pairs: &Set| self.forest().intersection(pairs, doubts));
        self.twin()?.search(self.plant, &Quest { pairs: Pairs::SecondHealthy, guide, second: &Set::any(), goal }, slack)
    }

    fn joined(self, found: &Found, lasso: Lasso) -> Outcome<Undiagnosed> {
        Ok(Undiagnosed { prefix: self.twin()?.trace(self.forest(), found, lasso.path.start.clone())?, lasso })
    }

    fn likeliest(self, found: &Found) -> Outcome<Set> {
        self.forest().singleton(&self.twin()?.walker(self.forest()).pick(&found.goal)?)
    }

    /// False if every fault shows in its own event.
    fn can_doubt(self) -> Outcome<bool> {
        let hides = |&(event, can_spare): &(crate::EventId, bool)| can_spare || !self.sensors.observable[event.index()];
        Ok(!self.plant.faulty.is_empty() && (self.plant.faults.iter().any(hides) || self.plant.starts_faulty()?))
    }

    /// Most real plants hide the soonest fault that they can hide at all for ever, by a short loop. Showing that needs
    /// only the first layers of the twin plant. `None` proves nothing.
    fn probe(self, measure: Measure, tolerance: u64) -> Outcome<Option<Undiagnosed>> {
        if tolerance > 0 || !self.can_doubt()? {
            return Ok(None);
        }
        let bound = doubtful(self.forest())?;
        if let Some(prefix) = self.soonest_doubt()? {
            let onward = || self.lasso(measure, &self.forest().singleton(prefix.end())?, &bound);
            if let Some(lasso) = self.forest().attempt(STEPS_FOR_ONE_PAIR, onward)?.flatten() {
                return Ok(Some(Undiagnosed { prefix, lasso }));
            }
        }
        let Some(found) = self.shortest_way(&bound, SLACK)? else { return Ok(None) };
        self.lasso(measure, &found.goal, &bound)?.map(|lasso| self.joined(&found, lasso)).transpose()
    }

    /// Two runs that go the same way to the soonest fault, if that is silent, and of which only the first has it.
    fn soonest_doubt(self) -> Outcome<Option<Path>> {
        let (forest, plant, gauge) = (self.forest(), self.plant, self.observations());
        let start = forest.intersection(&plant.initial, &gauge.nearest().at(forest, gauge.soonest()?)?)?;
        let run =
            gauge.nearest().descent(self.walker(), self.walker().pick(&start)?, gauge.soonest()?, &plant.faulty)?;
        let is_seen = |own: &Move| self.sensors.observable[own.event.index()];
        if run.steps.last().is_none_or(|(own, _)| is_seen(own)) {
            return Ok(None);
        }
        let (mut path, mut before) = (Path::at(pair(&run.start, &run.start)), &run.start);
        for (own, state) in &run.steps {
            if !is_seen(own) {
                path.steps.push((Move { side: Side::First, ..*own }, pair(state, before)));
            }
            path.steps.push((
                Move { side: if is_seen(own) { Side::Both } else { Side::Second }, ..*own },
                pair(state, state),
            ));
            before = state;
        }
        path.steps.pop();
        Ok(Some(path))
    }

    /// The pairs whose first state is faulty, and whose second has a `dmax` above the tolerance.
    fn doubts(self, tolerance: u64) -> Outcome<Set> {
        if !self.can_doubt()? {
            return Ok(Set::empty());
        }
        let (forest, twin) = (self.forest(), self.twin()?);
        let doubts = forest.intersection(twin.reachable(forest, Pairs::SecondHealthy)?, &doubtful(forest)?)?;
        if tolerance == 0 {
            return Ok(doubts);
        }
        forest.restriction(&doubts, &twin.second, &self.observations().late(tolerance)?)
    }

    /// The faulty states in which a run is over.
    fn stops(self, measure: Measure) -> Outcome<Set> {
        match measure {
            Measure::Observations => self.forest().intersection(self.plant.dead_ends()?, &self.plant.faulty),
            Measure::Time => self.forest().difference(&self.plant.faulty, self.plant.can_pass()?),
        }
    }

    /// Whether the faulty side gets on by this move.
    fn counts(self, measure: Measure, own: &Move) -> bool {
        own.side != Side::Second && (measure == Measure::Observations || self.plant.duration(own.event) > 0)
    }

    /// `None` if there is no doubt at all. Only the stairs for a tolerance of 0 are kept; others go in `own`.
    fn lasting<'c>(
        self,
        measure: Measure,
        tolerance: u64,
        own: &'c OnceCell<Option<Stairs>>,
    ) -> Outcome<&'c Option<Stairs>>
    where
        'a: 'c,
    {
        lazily(if tolerance == 0 { &self.sensors.lasting[measure as usize] } else { own }, || {
            let doubts = self.doubts(tolerance)?;
            (!doubts.is_empty()).then(|| self.stairs_of(measure, doubts)).transpose()
        })
    }

    /// How long the doubts can last: in observations, or else in moves that take time.
    fn stairs_of(self, measure: Measure, doubts: Set) -> Outcome<Stairs> {
        let (forest, twin, mut ends) = (self.forest(), self.twin()?, self.stops(measure)?);
        if measure == Measure::Observations {
            ends = forest.union(&ends, &self.silent().endless(forest, &self.plant.faulty)?)?;
        }
        let stuck = forest.closure(&forest.restriction(&doubts, &twin.first, &ends)?, &twin.moves.backward, &doubts)?;
        let clock = Clock::new(forest, &twin.moves, |own| match measure {
            Measure::Observations => (own.side == Side::Both).into(),
            Measure::Time => self.counts(measure, own).into(),
        })?;
        Ok(Stairs::farthest(&clock, stuck, doubts.clone(), doubts))
    }

    fn lasso(self, measure: Measure, starts: &Set, bound: &Set) -> Outcome<Option<Lasso>> {
        let (forest, twin, stops) = (self.forest(), self.twin()?, self.stops(measure)?);
        let counts = |own: &Move| self.counts(measure, own);
        let search = LassoSearch::new(twin.walker(forest), &twin.moves, &counts)?;
        search.find(starts, bound, &|pairs| forest.restriction(pairs, &twin.first, &stops))
    }
}
