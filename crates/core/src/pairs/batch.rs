//! Advances 64 rows at once, at a cost that does not depend on how full they are.
//!
//! Transposed, the rows become one word for each second state, whose bits say which rows hold it. A transition of
//! the second state is then a single OR for all 64 rows. The transposition works across whole rows, so the compiler
//! turns it into vector instructions.

use super::row::set_bit;
use super::table::Table;
use crate::Plant;
use crate::graph::{Edge, Graph, Label};
use crate::memory::bytes;
use crate::order::sort_by_rank;

pub(super) struct Batch {
    words: usize,
    /// The silent moves as `(from, to)` slots, in an order that closes the columns in one pass.
    closure: Vec<(u32, u32)>,
    /// For each observable event, its transitions as `(from, to)` slots.
    moves: Vec<Vec<(u32, u32)>>,
    spoiling: Vec<u64>,
    /// The events of the rows in hand.
    labels: Vec<Label>,
    columns: Vec<u64>,
    image: Vec<u64>,
}

impl Batch {
    pub fn new(plant: &Plant, second: &[bool], is_spoiling: &dyn Fn(u32) -> bool) -> Self {
        let graph = plant.graph();
        let words = graph.len().div_ceil(64);
        let slot = |state: u32| state % 64 * words as u32 + state / 64;
        let mut moves = vec![Vec::new(); plant.states.event_names.len()];
        for (from, edge) in graph.all_edges().filter(|(_, e)| e.label.observable() && second[e.target as usize]) {
            moves[edge.label.event().index()].push((slot(from), slot(edge.target)));
        }
        let closure = closure_order(graph, second).into_iter().map(|(from, to)| (slot(from), slot(to))).collect();
        let mut spoiling = vec![0; words];
        graph.nodes().filter(|&state| is_spoiling(state)).for_each(|state| set_bit(&mut spoiling, state));
        let (columns, image) = (vec![0; 64 * words], vec![0; 64 * words]);
        Self { words, closure, moves, spoiling, labels: Vec::new(), columns, image }
    }

    /// A bound on what making one takes.
    pub fn most_bytes(plant: &Plant) -> u64 {
        plant.graph().search_bytes() + 16 * (plant.state_count() + plant.transition_count()) as u64
    }

    pub fn bytes(&self) -> u64 {
        2 * bytes(&self.columns) + bytes(&self.closure) + self.moves.iter().map(bytes).sum::<u64>()
    }

    /// Prepares to advance these rows, and estimates the cost.
    pub fn plan(&mut self, plant: &Plant, firsts: &[u32]) -> u64 {
        self.labels.clear();
        self.labels.extend(firsts.iter().flat_map(|&first| plant.graph().observable(first)).map(|edge| edge.label));
        self.labels.sort_unstable();
        self.labels.dedup();
        let moves: usize = self.labels.iter().map(|label| self.moves[label.event().index()].len()).sum();
        ((self.labels.len() as u64 + 2) * self.columns.len() as u64 + (moves + self.closure.len()) as u64) / 2
    }

    /// Advances the rows last planned. True if a decisive pair was among them.
    pub fn advance(
        &mut self,
        plant: &Plant,
        table: &mut Table,
        firsts: &[u32],
        decisive: &dyn Fn(u32) -> bool,
    ) -> bool {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt") {
            // SAFETY: the processor has just been found to have the features that the function is compiled for.
            #[expect(unsafe_code)]
            return unsafe { self.advance_with_avx2(plant, table, firsts, decisive) };
        }
        self.advance_inline(plant, table, firsts, decisive)
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,popcnt")]
    fn advance_with_avx2(
        &mut self,
        plant: &Plant,
        table: &mut Table,
        firsts: &[u32],
        decisive: &dyn Fn(u32) -> bool,
    ) -> bool {
        self.advance_inline(plant, table, firsts, decisive)
    }

    #[inline(always)]
    fn advance_inline(
        &mut self,
        plant: &Plant,
        table: &mut Table,
        firsts: &[u32],
        decisive: &dyn Fn(u32) -> bool,
    ) -> bool {
        let (graph, words) = (plant.graph(), self.words);
        self.columns.fill(0);
        for (&first, bits) in firsts.iter().zip(self.columns.chunks_exact_mut(words)) {
            table.update(first, |row, _| row.take_pending_bits(bits));
        }
        transpose(&mut self.columns, words);
        for &(from, to) in &self.closure {
            self.columns[to as usize] |= self.columns[from as usize];
        }

        self.image.copy_from_slice(&self.columns);
        transpose(&mut self.image, words);
        let mut decided = false;
        for (&first, closed) in firsts.iter().zip(self.image.chunks_exact(words)) {
            table.update(first, |row, shape| row.add_bits(closed, false, shape));
            decided |= decisive(first) && closed.iter().zip(&self.spoiling).any(|(a, b)| a & b != 0);
            for edge in graph.silent(first) {
                table.update(edge.target, |row, shape| row.add_bits(closed, true, shape));
            }
        }

        for &label in &self.labels {
            self.image.fill(0);
            for &(from, to) in &self.moves[label.event().index()] {
                self.image[to as usize] |= self.columns[from as usize];
            }
            transpose(&mut self.image, words);
            for (&first, image) in firsts.iter().zip(self.image.chunks_exact(words)) {
                for edge in graph.labelled(first, label) {
                    table.update(edge.target, |row, shape| row.add_bits(image, true, shape));
                }
            }
        }
        decided
    }
}

/// Silent moves in topological order. A silent cycle first pools its members in one of them, then shares the pool.
fn closure_order(graph: &Graph, second: &[bool]) -> Vec<(u32, u32)> {
    let keep = |edge: &Edge| !edge.label.observable() && second[edge.target as usize];
    let component = graph.components(keep);
    let mut states: Vec<u32> = graph.nodes().filter(|&state| graph.silent(state).any(keep)).collect();
    sort_by_rank(&mut states, |state| (u32::MAX - component[state as usize]).into());
    let mut order = Vec::new();
    for members in states.chunk_by(|&a, &b| component[a as usize] == component[b as usize]) {
        order.extend(members[1..].iter().map(|&member| (member, members[0])));
        order.extend(members[1..].iter().map(|&member| (members[0], member)));
        for &member in members {
            order.extend(graph.silent(member).filter(|edge| keep(edge)).map(|edge| (member, edge.target)));
        }
    }
    order
}

/// Transposes each 64 × 64 block of a matrix of 64 rows, `words` wide.
#[inline(always)]
fn transpose(matrix: &mut [u64], words: usize) {
    swap_quarters::<32>(matrix, words, 0x0000_0000_ffff_ffff);
    swap_quarters::<16>(matrix, words, 0x0000_ffff_0000_ffff);
    swap_quarters::<8>(matrix, words, 0x00ff_00ff_00ff_00ff);
    swap_quarters::<4>(matrix, words, 0x0f0f_0f0f_0f0f_0f0f);
    swap_quarters::<2>(matrix, words, 0x3333_3333_3333_3333);
    swap_quarters::<1>(matrix, words, 0x5555_5555_5555_5555);
}

#[inline(always)]
fn swap_quarters<const SIZE: usize>(matrix: &mut [u64], words: usize, low_halves: u64) {
    for band in matrix.chunks_exact_mut(2 * SIZE * words) {
        let (upper, lower) = band.split_at_mut(SIZE * words);
        for (upper, lower) in upper.iter_mut().zip(lower) {
            let difference = (*upper >> SIZE ^ *lower) & low_halves;
            *upper ^= difference << SIZE;
            *lower ^= difference;
        }
    }
}
