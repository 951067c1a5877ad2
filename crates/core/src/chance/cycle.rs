//! Sums over all the walks inside one component of silent moves: `(I - S)⁻¹`, from either side.
//!
//! States are eliminated as Grassmann, Taksar and Heyman do. A pivot is the sum of the ways out of a state, never 1
//! less the way back, so nothing is subtracted and even the least result keeps its digits.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::memory::{block, bytes};
use crate::wide::Wide;
use crate::{Budget, Error};

/// Members of the component, counted from 0, each with a number.
pub(super) type Row = Vec<(u32, Wide)>;

/// Elimination may take so many steps, and as many again as a few sweeps would, before iteration is considered.
const EXACT_STEPS: usize = 1 << 20;
const EXACT_SWEEPS: usize = 32;
/// Iteration suits a component that half of all walks leave within so many moves, wherever they start.
const LONGEST_HALF_LIFE: usize = 256;
/// Iteration ends when every state's next term is below this share of its sum.
const NEGLIGIBLE: f64 = 1e-18;
/// What a state and a move take during elimination, in tables that double.
pub(super) const STATE_BYTES: u64 = 512;
pub(super) const MOVE_BYTES: u64 = 128;

pub(super) enum Cycle {
    /// It is never left, so it leads to no observation and no fault.
    Closed,
    Eliminated(Vec<Pivot>),
    /// The moves, of a component too tangled to eliminate and soon left.
    Iterated(Vec<Row>),
}

pub(super) struct Pivot {
    state: u32,
    /// The probability of not coming back through earlier pivots alone.
    leaving: Wide,
    /// The moves to later pivots.
    onward: Row,
    /// The moves from later pivots, divided by `leaving`.
    inward: Row,
}

impl Cycle {
    /// From the moves inside the component, and each member's probability of leaving it in one move.
    pub fn new(moves: Vec<Row>, exits: Vec<Wide>, budget: &Budget) -> Result<Self, Error> {
        if exits.iter().all(|exit| exit.is_zero()) {
            return Ok(Self::Closed);
        }
        let mut rest = Remainder::new(&moves, exits);
        let mut patience = Some(EXACT_STEPS + EXACT_SWEEPS * rest.entries);
        let mut queue: BinaryHeap<_> = (0..moves.len() as u32).map(|q| Reverse((rest.fill(q), q))).collect();
        let (mut pivots, mut done) = (Vec::with_capacity(moves.len()), vec![false; moves.len()]);
        let (mut steps, mut reported) = (0usize, 0);
        while let Some(Reverse((fill, state))) = queue.pop() {
            if done[state as usize] || fill != rest.fill(state) {
                continue;
            }
            steps = steps.saturating_add(fill);
            let most_entries = (rest.entries as u64 + fill as u64).min((moves.len() as u64).pow(2));
            let queued = 2 * (queue.capacity() * size_of::<(usize, u32)>()) as u64;
            let room = budget.afford(STATE_BYTES * moves.len() as u64 + MOVE_BYTES * most_entries + queued);
            if patience.take_if(|most| steps > *most || room.is_err()).is_some() && is_soon_left(&moves) {
                return Ok(Self::Iterated(moves));
            }
            room?;
            if steps - reported > 1 << 18 {
                budget.report("states of a silent cycle", pivots.len())?;
                reported = steps;
            }
            let pivot = rest.eliminate(state);
            done[state as usize] = true;
            queue.extend(pivot.onward.iter().chain(&pivot.inward).map(|&(q, _)| Reverse((rest.fill(q), q))));
            if queue.len() > 8 * moves.len() {
                let left = (0..moves.len() as u32).filter(|&q| !done[q as usize]);
                queue = left.map(|q| Reverse((rest.fill(q), q))).collect();
            }
            pivots.push(pivot);
        }
        Ok(Self::Eliminated(pivots))
    }

    /// Turns what enters each member into its expected number of visits.
    pub fn spread(&self, values: &mut [Wide]) {
        match self {
            Self::Closed => values.fill(Wide::ZERO),
            Self::Eliminated(pivots) => {
                for pivot in pivots {
                    let value = values[pivot.state as usize] / pivot.leaving;
                    values[pivot.state as usize] = value;
                    scatter(&pivot.onward, value, values);
                }
                for pivot in pivots.iter().rev() {
                    let returning = dot(&pivot.inward, values);
                    values[pivot.state as usize] += returning;
                }
            }
            Self::Iterated(moves) => sum_series(values, |term, next| {
                for (row, &value) in moves.iter().zip(term) {
                    scatter(row, value, next);
                }
            }),
        }
    }

    /// Turns what each member gains in one move into what a walk from it gains before it has left.
    pub fn gather(&self, values: &mut [Wide]) {
        match self {
            Self::Closed => values.fill(Wide::ZERO),
            Self::Eliminated(pivots) => {
                for pivot in pivots {
                    scatter(&pivot.inward, values[pivot.state as usize], values);
                }
                for pivot in pivots.iter().rev() {
                    let state = pivot.state as usize;
                    values[state] = (values[state] + dot(&pivot.onward, values)) / pivot.leaving;
                }
            }
            Self::Iterated(moves) => sum_series(values, |term, next| {
                for (row, value) in moves.iter().zip(next) {
                    *value = dot(row, term);
                }
            }),
        }
    }

    pub fn bytes(&self) -> u64 {
        let row = |row: &Row| block(bytes(row) as usize);
        block(size_of::<Self>())
            + match self {
                Self::Closed => 0,
                Self::Eliminated(all) => bytes(all) + all.iter().map(|p| row(&p.onward) + row(&p.inward)).sum::<u64>(),
                Self::Iterated(moves) => bytes(moves) + moves.iter().map(row).sum::<u64>(),
            }
    }
}

/// The chain on the states that are not yet eliminated, without their loops.
struct Remainder {
    moves: Vec<FxHashMap<u32, Wide>>,
    sources: Vec<FxHashSet<u32>>,
    exits: Vec<Wide>,
    /// The moves made so far, here and in the pivots.
    entries: usize,
}

impl Remainder {
    fn new(moves: &[Row], exits: Vec<Wide>) -> Self {
        let (empty, sources) = (vec![FxHashMap::default(); moves.len()], vec![FxHashSet::default(); moves.len()]);
        let mut remainder = Self { moves: empty, sources, exits, entries: 0 };
        for (from, row) in (0..).zip(moves) {
            for &(to, probability) in row {
                remainder.add(from, to, probability);
            }
        }
        remainder
    }

    fn add(&mut self, from: u32, to: u32, probability: Wide) {
        if from != to {
            *self.moves[from as usize].entry(to).or_insert_with(|| {
                self.sources[to as usize].insert(from);
                self.entries += 1;
                Wide::ZERO
            }) += probability;
        }
    }

    /// The most moves that eliminating a state adds. The least goes first (Markowitz's rule).
    fn fill(&self, state: u32) -> usize {
        self.moves[state as usize].len().saturating_mul(self.sources[state as usize].len())
    }

    fn eliminate(&mut self, state: u32) -> Pivot {
        let mut onward: Row = std::mem::take(&mut self.moves[state as usize]).into_iter().collect();
        let mut sources: Vec<u32> = std::mem::take(&mut self.sources[state as usize]).into_iter().collect();
        // A table's order differs between machines, and rounding would follow it.
        onward.sort_unstable_by_key(|entry| entry.0);
        sources.sort_unstable();
        let exit = self.exits[state as usize];
        let leaving = exit + onward.iter().map(|entry| entry.1).sum();
        for &(to, _) in &onward {
            self.sources[to as usize].remove(&state);
        }
        let mut inward = Row::with_capacity(sources.len());
        for from in sources {
            let through = self.moves[from as usize].remove(&state).unwrap_or(Wide::ZERO) / leaving;
            self.exits[from as usize] += through * exit;
            for &(to, probability) in &onward {
                self.add(from, to, through * probability);
            }
            inward.push((from, through));
        }
        Pivot { state, leaving, onward, inward }
    }
}

fn dot(row: &Row, values: &[Wide]) -> Wide {
    row.iter().map(|&(state, factor)| factor * values[state as usize]).sum()
}

fn scatter(row: &Row, value: Wide, values: &mut [Wide]) {
    for &(state, factor) in row {
        values[state as usize] += factor * value;
    }
}

fn is_soon_left(moves: &[Row]) -> bool {
    let mut staying = vec![Wide::ONE; moves.len()];
    (0..LONGEST_HALF_LIFE).any(|_| {
        staying = moves.iter().map(|row| dot(row, &staying)).collect();
        staying.iter().all(|stay| stay.narrow() <= 0.5)
    })
}

/// Adds to `sums` the terms that `step` makes from them, one from another.
fn sum_series(sums: &mut [Wide], step: impl Fn(&[Wide], &mut [Wide])) {
    let (mut term, mut next) = (sums.to_vec(), sums.to_vec());
    let negligible = Wide::new(NEGLIGIBLE);
    while term.iter().zip(&*sums).any(|(&term, &sum)| term > sum * negligible) {
        next.fill(Wide::ZERO);
        step(&term, &mut next);
        std::mem::swap(&mut term, &mut next);
        for (sum, &term) in sums.iter_mut().zip(&term) {
            *sum += term;
        }
    }
}
