//! The least `j` for every `i` at once: the greatest `tmax(q)` over healthy pairs `p ~ q` with `next(p) < i`.

use rustc_hash::FxHashMap;

use super::goal::warning_after;
use super::{TimeBound, TimeSummary};
use crate::analysis::{Found, search};
use crate::beliefs::Beliefs;
use crate::memory::{bytes, growing_table, table};
use crate::pairs::{Row, Scope};
use crate::plant::times::{FOR_EVER, Times, time};
use crate::{Analysis, Budget, Error, Plant};

struct Staircase<'a> {
    plant: &'a Plant,
    times: &'a Times,
    /// For each warning that can be left, the latest that the fault comes in a look-alike.
    latest: FxHashMap<u64, u64>,
    /// No warning from here up matters: it is beyond the initial `tmin`, or beyond an infinite step.
    limit: u64,
    alarm: bool,
}

impl Analysis {
    /// The verdicts in time. Known beliefs are read again; pairs are searched again, since a search in observations
    /// may have stopped at a cycle that takes no time.
    pub(crate) fn time_report(&self, budget: &Budget) -> Result<TimeSummary, Error> {
        let (plant, times) = (&self.plant, self.plant.times()?);
        let budget = &budget.beside(self.bytes());
        let soonest = times.earliest(&plant.states.initial);
        let mut stairs =
            Staircase { plant, times, latest: FxHashMap::default(), limit: soonest, alarm: !plant.starts_faulty() };
        let scope = Scope {
            first: &|state| plant.healthy(state) && times.tmin(state) != FOR_EVER,
            second: &|state| plant.healthy(state),
            decisive: &|state| plant.step_into_fault(state).is_some(),
            spoiling: &|state| times.tmax(state) == FOR_EVER,
        };
        match &self.beliefs {
            _ if soonest == FOR_EVER => {}
            Some(beliefs) => stairs.read_beliefs(beliefs, budget)?,
            None => match search(plant, &scope, budget)? {
                Found::Beliefs(beliefs) => stairs.read_beliefs(&beliefs, &budget.beside(beliefs.bytes()))?,
                Found::Pairs(rows) => stairs.read_rows(&rows, budget)?,
            },
        }
        let steps = table::<(u64, u64)>(stairs.latest.capacity());
        budget.afford(plant.bytes() + steps + stairs.latest.len() as u64 * (16 + size_of::<TimeBound>() as u64))?;
        let mut steps = Vec::with_capacity(stairs.latest.len());
        steps.extend(stairs.latest.iter().map(|(&next, &latest)| (next, latest)).filter(|step| step.0 < stairs.limit));
        steps.sort_unstable();
        Ok(TimeSummary::new(time(soonest), corners(steps, stairs.limit, soonest), stairs.alarm, &times.unit))
    }
}

impl Staircase<'_> {
    fn read_beliefs(&mut self, beliefs: &Beliefs, budget: &Budget) -> Result<(), Error> {
        let budget = &budget.beside(self.plant.bytes() + 8 * self.plant.state_count() as u64);
        budget.afford(0)?;
        let next: Vec<u64> = self.plant.graph().nodes().map(|state| self.next(state)).collect();
        for belief in beliefs.graph.nodes().map(|belief| beliefs.members(belief)) {
            let least = belief.iter().map(|&state| next[state as usize]).min().unwrap_or(FOR_EVER);
            if self.matters(least) {
                self.record(belief, least, self.times.latest(belief), budget)?;
            }
        }
        Ok(())
    }

    fn read_rows(&mut self, rows: &Vec<Row>, budget: &Budget) -> Result<(), Error> {
        let budget = &budget.beside(self.plant.bytes() + bytes(rows) + rows.iter().map(Row::heap_bytes).sum::<u64>());
        for (state, row) in (0..).zip(rows) {
            let next = self.next(state);
            if self.matters(next) {
                let finite_or_stop = |most: u64, q| Some(self.times.tmax(q).max(most)).filter(|&most| most != FOR_EVER);
                let latest = row.iter().try_fold(0, finite_or_stop).unwrap_or(FOR_EVER);
                self.record(&[state], next, latest, budget)?;
            }
        }
        Ok(())
    }

    /// The least warning that is left after the state's next transition.
    fn next(&self, state: u32) -> u64 {
        let edges = if self.plant.healthy(state) { self.plant.graph().edges(state) } else { &[] };
        edges.iter().map(|edge| warning_after(self.plant, self.times, edge)).min().unwrap_or(FOR_EVER)
    }

    fn matters(&self, next: u64) -> bool {
        next < self.limit || next == 0 && self.alarm
    }

    /// Takes in states, the least `next` among them, and the greatest `tmax` among their look-alikes.
    fn record(&mut self, states: &[u32], next: u64, latest: u64, budget: &Budget) -> Result<(), Error> {
        if latest == FOR_EVER {
            self.limit = self.limit.min(next);
            self.alarm &= states.iter().all(|&state| self.plant.step_into_fault(state).is_none());
            return Ok(());
        }
        budget.afford(growing_table::<(u64, u64)>(self.latest.len(), self.latest.capacity()))?;
        let known = self.latest.entry(next).or_default();
        *known = latest.max(*known);
        Ok(())
    }
}

/// Each step is a warning that can be left, and the latest fault in a look-alike; they are sorted, and below `limit`.
/// One at `next` raises `j` for every `i` above it, so it ends the stair below at `i = next`.
pub(crate) fn corners(steps: Vec<(u64, u64)>, limit: u64, soonest: u64) -> Vec<TimeBound> {
    let (mut corners, mut j) = (Vec::with_capacity(steps.len() + 2), 0);
    for (next, latest) in steps {
        if latest > j {
            corners.extend((next > 0).then_some(TimeBound { i: next, j: time(j) }));
            j = latest;
        }
    }
    if limit > 0 && soonest != FOR_EVER {
        corners.push(TimeBound { i: limit, j: time(j) });
    }
    if limit < soonest {
        corners.push(TimeBound { i: soonest, j: time(FOR_EVER) });
    }
    corners
}
