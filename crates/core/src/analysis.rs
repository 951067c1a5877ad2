//! The table `p[i]` and the alarm, from beliefs where they are few and from pairs where they are not.
//!
//! Neither count can be told beforehand. Beliefs get a head start linear in the plant; then the two searches take
//! turns and the first to finish answers, which keeps the worst case quadratic.

use std::fmt;

use crate::beliefs::{BeliefSearch, Beliefs};
use crate::budget::Strategy;
use crate::memory::bytes;
use crate::pairs::{PairSearch, Row, Scope};
use crate::plant::distances::{NEVER, distance, packed};
use crate::{Budget, Distance, Error, Plant};

/// How early and how precisely a plant's fault can be predicted.
pub struct Analysis {
    pub(crate) plant: Plant,
    /// All the beliefs, if they were few enough; witnesses and diagnosis then use them too.
    pub(crate) beliefs: Option<Beliefs>,
    bounds: Vec<Distance>,
    alarm: bool,
}

pub(crate) enum Found {
    Beliefs(Beliefs),
    Pairs(Vec<Row>),
}

/// For each lead, the latest that the fault comes when it could also come that soon.
struct Table<'a> {
    plant: &'a Plant,
    latest: Vec<u32>,
    alarm: bool,
}

impl Analysis {
    /// Analyses the plant, in time quadratic in it at worst.
    pub fn new(plant: &Plant, budget: &Budget) -> Result<Self, Error> {
        let rows = plant.initial_dmin();
        if rows == NEVER {
            return Ok(Self { plant: plant.clone(), beliefs: None, bounds: Vec::new(), alarm: true });
        }
        // The table is held twice: as it is filled, and as it is given.
        let budget = &budget.beside(u64::from(rows) * (4 + size_of::<Distance>() as u64));
        budget.afford(plant.bytes())?;
        let mut table = Table { plant, latest: (0..=rows).collect(), alarm: !plant.starts_faulty() };
        // Once the alarm is lost, every row of the table is infinite.
        let scope = Scope {
            first: &|state| plant.healthy(state) && plant.dmin(state) != NEVER,
            second: &|state| plant.healthy(state),
            decisive: &|state| plant.step_into_fault(state).is_some(),
            spoiling: &|state| plant.dmax(state) == NEVER,
        };
        let beliefs = match search(plant, &scope, budget)? {
            Found::Beliefs(beliefs) => {
                for belief in beliefs.graph.nodes().map(|belief| beliefs.members(belief)) {
                    let latest = packed(plant.hull(belief).max);
                    belief.iter().for_each(|&state| table.record(state, || latest));
                }
                Some(beliefs)
            }
            Found::Pairs(rows) => {
                (0..).zip(&rows).for_each(|(state, row)| table.record(state, || latest_in(plant, row)));
                None
            }
        };
        Ok(Self { plant: plant.clone(), beliefs, bounds: table.bounds(), alarm: table.alarm })
    }

    /// `p[1]`, `p[2]`, … up to the initial `dmin`: the least `j` for which the plant is `(i, j)`-predictable.
    /// Empty if no fault can occur, or one can before any observation.
    pub fn bounds(&self) -> &[Distance] {
        &self.bounds
    }

    /// The largest `i` with a finite `p[i]`, or 0. Infinite if no fault can occur.
    pub fn lead(&self) -> Distance {
        match self.plant.initial_dmin() {
            NEVER => Distance::Infinite,
            _ => Distance::Finite(self.bounds.partition_point(|&bound| bound != Distance::Infinite) as u32),
        }
    }

    /// Whether the observer always knows that the fault is certain before it happens.
    pub fn alarm_before_fault(&self) -> bool {
        self.alarm
    }

    /// What it holds beside the plant.
    pub(crate) fn bytes(&self) -> u64 {
        bytes(&self.bounds) + self.beliefs.as_ref().map_or(0, Beliefs::bytes)
    }
}

impl fmt::Debug for Analysis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Analysis").field("lead", &self.lead()).field("alarm", &self.alarm).finish_non_exhaustive()
    }
}

impl Table<'_> {
    /// Takes in a state and the largest `dmax` among its look-alikes.
    #[inline]
    fn record(&mut self, state: u32, latest: impl FnOnce() -> u32) {
        let Some(cell) = self.latest.get_mut(self.plant.dmin(state) as usize).filter(|_| self.plant.healthy(state))
        else {
            // With an empty table, a state one observation from the fault still decides the alarm.
            if self.alarm && self.plant.step_into_fault(state).is_some() {
                self.alarm = latest() != NEVER;
            }
            return;
        };
        let decides_alarm = self.alarm && self.plant.step_into_fault(state).is_some();
        if *cell != NEVER || decides_alarm {
            let latest = latest();
            *cell = latest.max(*cell);
            self.alarm &= !(decides_alarm && latest == NEVER);
        }
    }

    /// A pair that spoils a short lead has an ancestor that spoils each longer one, so the running maximum is
    /// exact. It also fills the rows that a search which stopped early did not reach.
    fn bounds(&self) -> Vec<Distance> {
        let running = self.latest.iter().scan(0, |most, &latest| {
            *most = latest.max(*most);
            Some(distance(*most))
        });
        let mut bounds = Vec::with_capacity(self.latest.len() - 1);
        bounds.extend(running.skip(1));
        bounds
    }
}

fn latest_in(plant: &Plant, row: &Row) -> u32 {
    let finite_or_stop = |most: u32, state: u32| Some(plant.dmax(state).max(most)).filter(|&most| most != NEVER);
    row.iter().try_fold(0, finite_or_stop).unwrap_or(NEVER)
}

/// All the beliefs, or the pairs in scope: whichever is found first.
pub(crate) fn search(plant: &Plant, scope: &Scope, budget: &Budget) -> Result<Found, Error> {
    let size = (plant.state_count() + plant.transition_count()) as u64;
    // A step of beliefs takes several times as long as a step of pairs; this gives them about an eighth of the time.
    let (head_start, belief_turn, pair_turn) = match budget.strategy {
        Strategy::Auto => (10_000 + 6 * size, 1 << 16, 1 << 22),
        Strategy::Beliefs => (u64::MAX, 0, 0),
        Strategy::Alternating => (0, 1, 1),
        Strategy::SparseRows | Strategy::DenseRows | Strategy::BatchedRows => (0, 0, 1 << 22),
    };
    let mut beliefs = BeliefSearch::new(plant, &plant.states.initial, budget).ok();
    if let Some(found) = take_turn(&mut beliefs, head_start, budget, 0)? {
        return Ok(found);
    }

    let belief_bytes = beliefs.as_ref().map_or(0, BeliefSearch::bytes);
    if belief_bytes + PairSearch::fixed_bytes(plant) + plant.bytes() > budget.available() / 2 {
        beliefs = None;
    }
    let mut pairs = PairSearch::new(plant, scope, budget);
    while let Ok(search) = &mut pairs {
        if beliefs
            .as_ref()
            .is_some_and(|beliefs| beliefs.bytes() + search.bytes() + plant.bytes() > budget.available() / 2)
        {
            beliefs = None;
        }
        if let Err(error) = search.advance(pair_turn, budget, beliefs.as_ref().map_or(0, BeliefSearch::bytes)) {
            pairs = Err(error);
        } else if search.is_complete() {
            break;
        } else if let Some(found) = take_turn(&mut beliefs, belief_turn, budget, search.bytes())? {
            return Ok(found);
        }
    }
    match pairs {
        Ok(search) => Ok(Found::Pairs(search.into_rows())),
        Err(error @ Error::OutOfMemory { .. }) => {
            // The beliefs may still fit, now that they have all the memory.
            if beliefs.is_none() {
                beliefs = Some(BeliefSearch::new(plant, &plant.states.initial, budget)?);
            }
            take_turn(&mut beliefs, u64::MAX, budget, 0)?.ok_or(error)
        }
        Err(error) => Err(error),
    }
}

/// Advances the beliefs, and gives them up if they outgrow the memory.
fn take_turn(
    beliefs: &mut Option<BeliefSearch>,
    work: u64,
    budget: &Budget,
    other_bytes: u64,
) -> Result<Option<Found>, Error> {
    let Some(mut search) = beliefs.take() else { return Ok(None) };
    match search.advance(work, budget, other_bytes) {
        Ok(()) if search.is_complete() => return Ok(Some(Found::Beliefs(search.finish()))),
        Ok(()) => *beliefs = Some(search),
        Err(Error::OutOfMemory { .. }) => {}
        Err(error) => return Err(error),
    }
    Ok(None)
}
