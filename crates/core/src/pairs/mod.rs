//! The reachable pairs of the twin plant, a row at a time and with no ε-reduction. Quadratic at worst.
//!
//! Row `p` holds each `q` with `p ~ q`. Advancing it sends its new members through `p`'s transitions: one by one
//! when they are few, and 64 rows at once when they are many (see [`batch`]).

mod batch;
mod row;
mod table;

use std::collections::VecDeque;

use crate::budget::Strategy;
use crate::graph::by_label;
use crate::marks::Marks;
use crate::memory::bytes;
use crate::{Budget, Error, Plant};
use batch::Batch;
pub(crate) use row::Row;
use row::Shape;
use table::Table;

/// The pairs that matter. Each test must hold for a state whenever it holds for a successor.
pub(crate) struct Scope<'a> {
    pub first: &'a dyn Fn(u32) -> bool,
    pub second: &'a dyn Fn(u32) -> bool,
    /// The search ends once such a first state looks like a `spoiling` one.
    pub decisive: &'a dyn Fn(u32) -> bool,
    pub spoiling: &'a dyn Fn(u32) -> bool,
}

pub(crate) struct PairSearch<'a> {
    plant: &'a Plant,
    strategy: Strategy,
    table: Table,
    second: Vec<bool>,
    decisive: &'a dyn Fn(u32) -> bool,
    spoiling: &'a dyn Fn(u32) -> bool,
    decided: bool,
    batch: Option<Box<Batch>>,
    /// Rows that wait for a full batch.
    heavy: Vec<u32>,
    advanced_pairs: u64,
    scratch: Scratch,
}

struct Scratch {
    fresh: Vec<u32>,
    images: Vec<Vec<u32>>,
    wanted_events: Marks,
    marks: Marks,
    bits: Vec<u64>,
}

impl<'a> PairSearch<'a> {
    pub fn new(plant: &'a Plant, scope: &Scope<'a>, budget: &Budget) -> Result<Self, Error> {
        let (count, events) = (plant.state_count(), plant.states.event_names.len());
        budget.afford(plant.bytes() + Self::fixed_bytes(plant))?;
        let words = count.div_ceil(64);
        let most_sparse = match budget.strategy {
            Strategy::SparseRows => usize::MAX / 2,
            Strategy::DenseRows | Strategy::BatchedRows => 0,
            // Bits are faster, so a list only saves memory, which a small plant need not do.
            _ if count <= 16_384 => (words / 8).max(4),
            _ => 2 * words,
        };
        let table = Table {
            rows: vec![Row::default(); count],
            first: plant.graph().nodes().map(scope.first).collect(),
            shape: Shape { words, most_sparse },
            queue: VecDeque::with_capacity(count),
            queued: vec![false; count],
            heap_bytes: 0,
            most_heap_bytes: budget.available() - plant.bytes() - Self::fixed_bytes(plant),
            overflowed: false,
        };
        let scratch = Scratch {
            fresh: Vec::new(),
            images: vec![Vec::new(); events],
            wanted_events: Marks::new(events),
            marks: Marks::new(count),
            bits: vec![0; words],
        };
        let mut search = Self {
            plant,
            strategy: budget.strategy,
            table,
            second: plant.graph().nodes().map(scope.second).collect(),
            decisive: scope.decisive,
            spoiling: scope.spoiling,
            decided: false,
            batch: None,
            heavy: Vec::new(),
            advanced_pairs: 0,
            scratch,
        };
        let initial = plant.states.initial.iter().copied();
        let seconds: Vec<u32> = initial.clone().filter(|&state| search.second[state as usize]).collect();
        search.table.spread(&seconds, initial, &mut search.scratch.bits);
        Ok(search)
    }

    /// Each state has a row, three flags, a mark, and a place in the queue and in the list of fresh members.
    pub fn fixed_bytes(plant: &Plant) -> u64 {
        plant.state_count() as u64 * (size_of::<Row>() as u64 + 16) + 28 * plant.states.event_names.len() as u64
    }

    /// Runs a whole search.
    pub fn run(plant: &'a Plant, scope: &Scope<'a>, budget: &Budget) -> Result<Self, Error> {
        let mut search = Self::new(plant, scope, budget)?;
        loop {
            search.advance(1 << 22, budget, 0)?;
            if search.is_complete() {
                return Ok(search);
            }
        }
    }

    pub fn is_complete(&self) -> bool {
        self.decided || self.table.queue.is_empty() && self.heavy.is_empty()
    }

    /// Whether the search ended early, at a decisive pair.
    pub fn is_decided(&self) -> bool {
        self.decided
    }

    pub fn into_rows(self) -> Vec<Row> {
        self.table.rows
    }

    pub fn bytes(&self) -> u64 {
        let images: u64 = self.scratch.images.iter().map(bytes).sum();
        Self::fixed_bytes(self.plant)
            + images
            + self.table.heap_bytes
            + self.batch.as_ref().map_or(0, |batch| batch.bytes())
    }

    /// Does about `work` steps of a few nanoseconds. After an error the search is spoilt.
    pub fn advance(&mut self, work: u64, budget: &Budget, other_bytes: u64) -> Result<(), Error> {
        let fixed_bytes = other_bytes + self.plant.bytes() + self.bytes() - self.table.heap_bytes;
        self.table.most_heap_bytes = budget.available().saturating_sub(fixed_bytes);
        let mut spent = 0;
        while spent < work && !self.is_complete() && !self.table.overflowed {
            match self.table.queue.pop_front() {
                Some(first) if self.is_heavy(first) => self.heavy.push(first),
                Some(first) => spent += self.advance_row(first),
                None => spent += self.advance_heavy(),
            }
            if self.heavy.len() == 64 {
                spent += self.advance_heavy();
            }
        }
        if self.table.overflowed {
            return Err(Error::OutOfMemory { limit: budget.max_memory });
        }
        budget.report_large("look-alike pairs", self.advanced_pairs)
    }

    /// The cost of advancing a row's pending members one by one.
    fn row_cost(&self, first: u32) -> u64 {
        self.table.rows[first as usize].pending_count() as u64 * (2 + self.plant.graph().edges(first).len() as u64)
    }

    /// Whether the row would pay for its share of a batch.
    #[inline]
    fn is_heavy(&self, first: u32) -> bool {
        match self.strategy {
            Strategy::BatchedRows => true,
            Strategy::SparseRows | Strategy::DenseRows => false,
            _ => self.table.rows[first as usize].pending_count() >= (self.table.shape.words / 2).max(8),
        }
    }

    fn advance_heavy(&mut self) -> u64 {
        let firsts = std::mem::take(&mut self.heavy);
        if self.batch.is_none() {
            // Batches only save time, so they may take no more than a part of what is left.
            let needed = Batch::most_bytes(self.plant);
            if 2 * needed > self.table.most_heap_bytes.saturating_sub(self.table.heap_bytes) {
                return firsts.iter().map(|&first| self.advance_row(first)).sum();
            }
            self.table.most_heap_bytes -= needed;
        }
        let batch = self.batch.get_or_insert_with(|| Box::new(Batch::new(self.plant, &self.second, self.spoiling)));
        let cost = batch.plan(self.plant, &firsts);
        if self.strategy != Strategy::BatchedRows && cost > firsts.iter().map(|&first| self.row_cost(first)).sum() {
            return firsts.iter().map(|&first| self.advance_row(first)).sum();
        }
        for &first in &firsts {
            self.table.queued[first as usize] = false;
            self.advanced_pairs += self.table.rows[first as usize].pending_count() as u64;
        }
        if let Some(batch) = &mut self.batch {
            self.decided |= batch.advance(self.plant, &mut self.table, &firsts, self.decisive);
        }
        cost
    }

    /// Advances one row's pending members, one by one.
    fn advance_row(&mut self, first: u32) -> u64 {
        let graph = self.plant.graph();
        let cost = 8 + self.row_cost(first);
        let Scratch { fresh, images, wanted_events, marks, bits } = &mut self.scratch;
        let second = &self.second;
        self.table.queued[first as usize] = false;
        self.table.update(first, |row, shape| {
            row.take_pending_list(fresh);
            let (pending, mut next) = (fresh.len(), 0);
            marks.clear();
            while let Some(&state) = fresh.get(next) {
                let targets = graph.silent(state).map(|edge| edge.target);
                fresh.extend(targets.filter(|&q| second[q as usize] && !row.contains(q) && marks.insert(q)));
                next += 1;
            }
            if fresh.len() > pending {
                row.add_list(&fresh[pending..], false, shape);
            }
        });
        self.advanced_pairs += fresh.len() as u64;
        self.decided |= (self.decisive)(first) && fresh.iter().any(|&state| (self.spoiling)(state));
        self.table.spread(fresh, graph.silent(first).map(|edge| edge.target), bits);

        let moves = graph.observable(first);
        wanted_events.clear();
        for edge in moves {
            wanted_events.insert(edge.label.event().0);
        }
        for &state in fresh.iter() {
            for edge in graph.observable(state) {
                if wanted_events.contains(edge.label.event().0) && second[edge.target as usize] {
                    images[edge.label.event().index()].push(edge.target);
                }
            }
        }
        for group in by_label(moves) {
            let image = &mut images[group[0].label.event().index()];
            if image.len() > 1 {
                marks.clear();
                image.retain(|&state| marks.insert(state));
            }
            if !image.is_empty() {
                self.table.spread(image, group.iter().map(|edge| edge.target), bits);
                image.clear();
            }
        }
        cost
    }
}
