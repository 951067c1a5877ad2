//! Diagnosability, from the pairs of a faulty state and a healthy one.

use super::Analysis;
use super::distances::Measure;
use super::lasso::{Lasso, LassoSearch};
use super::moves::{Move, Side};
use super::stairs::{Clock, Stairs};
use super::twin::{Found, Pairs, Quest, doubtful};
use crate::diagram::{Halt, Outcome, Set};
use crate::plant::times::FOR_EVER;

/// The steps that the quick search for a "no" may take, and the observations that it adds to the soonest fault.
const PROBE_STEPS: u64 = 4_000_000;
const PROBE_SLACK: u64 = 2;

/// How a fault stays uncertain for ever: a shortest way to some pairs, and on from one of them.
pub(super) struct Undiagnosed {
    pub found: Found,
    pub lasso: Lasso,
}

impl Analysis<'_> {
    pub fn diagnosis_delay(self) -> Outcome<Option<u32>> {
        if self.probe(Measure::Observations, 0)?.is_some() {
            return Ok(None);
        }
        let (forest, doubts) = (self.forest(), self.doubts(0)?);
        if doubts.is_empty() {
            return Ok(Some(0));
        }
        let lasting = self.lasting(Measure::Observations, doubts)?;
        let longest = if lasting.seed.is_empty() { lasting.first(forest, |stair| Ok(stair.is_empty()))? } else { None };
        Ok(longest.map(|count| count as u32 + 1))
    }

    pub(super) fn is_diagnosable(self, measure: Measure, tolerance: u64) -> Outcome<bool> {
        if self.probe(measure, tolerance)?.is_some() {
            return Ok(false);
        }
        let doubts = self.doubts(tolerance)?;
        if doubts.is_empty() {
            return Ok(true);
        }
        let lasting = self.lasting(measure, doubts)?;
        Ok(lasting.seed.is_empty() && lasting.at(self.forest(), FOR_EVER)?.is_empty())
    }

    pub(super) fn undiagnosed(self, measure: Measure, tolerance: u64) -> Outcome<Option<Undiagnosed>> {
        if let Some(found) = self.probe(measure, tolerance)? {
            return Ok(Some(found));
        }
        let (forest, doubts) = (self.forest(), self.doubts(tolerance)?);
        if doubts.is_empty() {
            return Ok(None);
        }
        let indeterminate = self.lasting(measure, doubts)?.at(forest, FOR_EVER)?;
        if indeterminate.is_empty() {
            return Ok(None);
        }
        let goal = &|pairs: &Set| forest.intersection(pairs, &indeterminate);
        let quest =
            Quest { pairs: Pairs::SecondHealthy, guide: self.observations().nearest(), second: &Set::any(), goal };
        let found = self.twin()?.find(self.plant, &quest)?;
        let lasso = self.lasso(measure, &found.goal, &indeterminate)?.ok_or(Halt::Bug)?;
        Ok(Some(Undiagnosed { found, lasso }))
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
        let (forest, twin, guide) = (self.forest(), self.twin()?, self.observations().nearest());
        let bound = doubtful(forest)?;
        let goal = &|pairs: &Set| forest.intersection(pairs, &bound);
        let quest = Quest { pairs: Pairs::SecondHealthy, guide, second: &Set::any(), goal };
        self.observations().soonest()?;
        self.stops(measure)?;
        let outcome = forest.attempt(PROBE_STEPS, || {
            let Some(found) = twin.search(self.plant, &quest, PROBE_SLACK)? else { return Ok(None) };
            let nearest = forest.singleton(&twin.walker(forest).pick(&found.goal)?)?;
            let lasso = match forest.attempt(PROBE_STEPS / 4, || self.lasso(measure, &nearest, &bound))?.flatten() {
                None => self.lasso(measure, &found.goal, &bound)?,
                lasso => lasso,
            };
            Ok(lasso.map(|lasso| Undiagnosed { found, lasso }))
        });
        outcome.map(Option::flatten)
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

    /// How long the doubts can last: in observations, or else in moves that take time.
    fn lasting(self, measure: Measure, doubts: Set) -> Outcome<Stairs> {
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
        let search = LassoSearch::new(twin.walker(forest), &twin.moves, |own| self.counts(measure, own))?;
        search.find(starts, bound, |pairs| forest.restriction(pairs, &twin.first, &stops))
    }
}
