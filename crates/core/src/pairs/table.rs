//! The rows of a search of pairs.

use std::collections::VecDeque;

use super::row::{Row, Shape, set_bit};

/// The rows, and the queue of those with pending members.
pub(super) struct Table {
    pub rows: Vec<Row>,
    pub first: Vec<bool>,
    pub shape: Shape,
    pub queue: VecDeque<u32>,
    pub queued: Vec<bool>,
    pub heap_bytes: u64,
    /// One step can fill many rows, so each addition looks at the limit. Past it, nothing more is added.
    pub most_heap_bytes: u64,
    pub overflowed: bool,
}

impl Table {
    #[inline(always)]
    pub fn update(&mut self, first: u32, change: impl FnOnce(&mut Row, Shape)) {
        self.overflowed |= self.heap_bytes > self.most_heap_bytes;
        if !self.first[first as usize] || self.overflowed {
            return;
        }
        let row = &mut self.rows[first as usize];
        self.heap_bytes -= row.heap_bytes();
        change(row, self.shape);
        self.heap_bytes += row.heap_bytes();
        if row.pending_count() > 0 && !std::mem::replace(&mut self.queued[first as usize], true) {
            self.queue.push_back(first);
        }
    }

    /// Adds distinct states to several rows.
    #[inline]
    pub fn spread(&mut self, states: &[u32], firsts: impl Iterator<Item = u32>, bits: &mut [u64]) {
        let mut as_bits = false;
        for (count, first) in firsts.enumerate() {
            if count == 1 && states.len() > self.shape.words.max(self.shape.most_sparse) {
                bits.fill(0);
                states.iter().for_each(|&state| set_bit(bits, state));
                as_bits = true;
            }
            self.update(first, |row, shape| match as_bits {
                true => row.add_bits(bits, true, shape),
                false => row.add_list(states, true, shape),
            });
        }
    }
}
