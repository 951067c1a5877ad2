//! What moves do to a key, as masks, so that those of several automata combine word by word.

use crate::memory::bytes;
use crate::plant::store::Field;

/// Past so many, equal effects are merged. Clauses that overlap would otherwise double them with each automaton.
const MOST_UNMERGED: usize = 16;

/// Alternatives. Each has three rows of a key's length: new bits, the bits that it sets, and those that it frees.
pub(super) struct Effects {
    rows: Vec<u64>,
    words: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Effect<'a> {
    new: &'a [u64],
    set: &'a [u64],
    freed: &'a [u64],
}

impl Effects {
    pub fn new(words: usize) -> Self {
        Self { rows: Vec::new(), words }
    }

    pub fn len(&self) -> usize {
        self.rows.len() / (3 * self.words)
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn bytes(&self) -> u64 {
        bytes(&self.rows)
    }

    /// The most that [`combine`](Self::combine) takes for these.
    pub fn combined_bytes(&self, other: &Self) -> u64 {
        (self.rows.len() as u64 * 40).saturating_mul(other.len() as u64)
    }

    pub fn clear(&mut self) {
        self.rows.clear();
    }

    /// Adds one that does nothing yet.
    #[inline]
    pub fn push(&mut self) {
        self.rows.resize(self.rows.len() + 3 * self.words, 0);
    }

    pub fn pop(&mut self) {
        self.rows.truncate(self.rows.len() - 3 * self.words);
    }

    /// Makes the last one set a field. False if it already sets another value there.
    #[inline]
    pub fn set(&mut self, field: Field, value: u32) -> bool {
        let start = self.rows.len() - 3 * self.words;
        let (new, set) = self.rows[start..].split_at_mut(self.words);
        if field.get(set) != 0 {
            return field.get(new) == value;
        }
        field.set(new, value);
        field.fill(set);
        true
    }

    /// Makes the last one let a field take any value.
    pub fn free(&mut self, field: Field) {
        let start = self.rows.len() - self.words;
        field.fill(&mut self.rows[start..]);
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = Effect<'_>> {
        self.rows.chunks_exact(3 * self.words).map(|rows| {
            let (new, masks) = rows.split_at(self.words);
            let (set, freed) = masks.split_at(self.words);
            Effect { new, set, freed }
        })
    }

    /// Becomes each pair of one of `first` and one of `second` that agree.
    pub fn combine(&mut self, first: &Self, second: &Self) {
        self.clear();
        for a in first.iter() {
            for b in second.iter().filter(|&b| a.agrees_with(b)) {
                for (a, b) in [(a.new, b.new), (a.set, b.set), (a.freed, b.freed)] {
                    self.rows.extend(a.iter().zip(b).map(|(a, b)| a | b));
                }
            }
        }
        if self.rows.len() > MOST_UNMERGED * 3 * self.words && second.len() > 1 {
            let mut distinct: Vec<&[u64]> = self.rows.chunks_exact(3 * self.words).collect();
            distinct.sort_unstable();
            distinct.dedup();
            self.rows = distinct.concat();
        }
    }
}

impl Effect<'_> {
    #[inline]
    fn agrees_with(self, other: Self) -> bool {
        (0..self.new.len()).all(|at| (self.new[at] ^ other.new[at]) & self.set[at] & other.set[at] == 0)
    }

    #[inline]
    pub fn apply(self, source: &[u64], target: &mut [u64]) {
        for (at, word) in target.iter_mut().enumerate() {
            *word = source[at] & !self.set[at] | self.new[at];
        }
    }

    #[inline]
    pub fn frees_any(self) -> bool {
        self.freed.iter().zip(self.set).any(|(freed, set)| freed & !set != 0)
    }

    /// A field that is both set and freed gets the value that is set, the one on which the two agree.
    pub fn frees(self, field: Field) -> bool {
        field.get(self.freed) != 0 && field.get(self.set) == 0
    }
}
