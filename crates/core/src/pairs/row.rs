//! One state's look-alikes: a sorted list while they are few, then a row of bits.

use smallvec::SmallVec;

type List = SmallVec<[u32; 4]>;

#[derive(Clone, Default)]
pub(crate) struct Row {
    /// Every member, until `dense` takes over.
    sparse: List,
    dense: Option<Box<Dense>>,
    /// Members not yet advanced, beside those in `Dense::pending`. A list spares a trickle the scan of a whole row.
    pending: List,
}

#[derive(Clone)]
struct Dense {
    known: Box<[u64]>,
    pending: Box<[u64]>,
    pending_count: usize,
}

/// The size of a row of bits, and the most members that a list holds.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub words: usize,
    pub most_sparse: usize,
}

#[inline(always)]
pub(super) fn set_bit(bits: &mut [u64], at: u32) {
    bits[at as usize / 64] |= 1 << (at % 64);
}

#[inline(always)]
pub(super) fn ones(bits: &[u64]) -> impl Iterator<Item = u32> {
    (0u32..).zip(bits).flat_map(|(index, &word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| index * 64 + rest.trailing_zeros())
    })
}

impl Row {
    #[inline]
    pub fn contains(&self, state: u32) -> bool {
        match &self.dense {
            Some(dense) => dense.known[state as usize / 64] >> (state % 64) & 1 == 1,
            None => self.sparse.binary_search(&state).is_ok(),
        }
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = u32> {
        self.sparse.iter().copied().chain(ones(self.dense.as_ref().map_or(&[], |dense| &dense.known)))
    }

    pub fn len(&self) -> usize {
        let bits = |dense: &Dense| dense.known.iter().map(|word| word.count_ones() as usize).sum();
        self.dense.as_deref().map_or(self.sparse.len(), bits)
    }

    #[inline]
    pub(super) fn pending_count(&self) -> usize {
        self.pending.len() + self.dense.as_ref().map_or(0, |dense| dense.pending_count)
    }

    #[inline]
    pub fn heap_bytes(&self) -> u64 {
        let list = |list: &List| if list.spilled() { 16 + 4 * list.capacity() } else { 0 };
        (list(&self.sparse) + list(&self.pending) + self.dense.as_ref().map_or(0, |d| 80 + 16 * d.known.len())) as u64
    }

    /// Adds distinct states; the new ones become pending if asked.
    #[inline]
    pub(super) fn add_list(&mut self, states: &[u32], pend: bool, shape: Shape) {
        if self.dense.is_none() && self.sparse.len() + states.len() <= shape.most_sparse {
            return self.add_sparse(states, pend);
        }
        let dense = densify(&mut self.dense, &mut self.sparse, shape);
        for &state in states {
            let (word, bit) = (state as usize / 64, 1 << (state % 64));
            if dense.known[word] & bit == 0 {
                dense.known[word] |= bit;
                if pend && self.pending.len() < shape.words / 4 {
                    self.pending.push(state);
                } else if pend {
                    dense.pending[word] |= bit;
                    dense.pending_count += 1;
                }
            }
        }
    }

    fn add_sparse(&mut self, states: &[u32], pend: bool) {
        let mut fresh: SmallVec<[u32; 32]> = states.iter().copied().filter(|&state| !self.contains(state)).collect();
        if pend {
            self.pending.extend_from_slice(&fresh);
        }
        // Merges from the back, so that each old member moves once.
        fresh.sort_unstable();
        let mut unplaced = self.sparse.len();
        self.sparse.extend_from_slice(&fresh);
        for (shift, &state) in fresh.iter().enumerate().rev() {
            let at = self.sparse[..unplaced].partition_point(|&known| known < state);
            self.sparse.copy_within(at..unplaced, at + shift + 1);
            self.sparse[at + shift] = state;
            unplaced = at;
        }
    }

    /// Adds a row of bits; the new ones become pending if asked.
    #[inline(always)]
    pub(super) fn add_bits(&mut self, bits: &[u64], pend: bool, shape: Shape) {
        if self.dense.is_none()
            && bits.iter().map(|word| word.count_ones() as usize).sum::<usize>() <= shape.most_sparse
        {
            return self.add_list(&ones(bits).collect::<Vec<_>>(), pend, shape);
        }
        let dense = densify(&mut self.dense, &mut self.sparse, shape);
        let (keep, mut count) = (if pend { u64::MAX } else { 0 }, 0);
        for ((known, pending), &word) in dense.known.iter_mut().zip(&mut dense.pending).zip(bits) {
            let fresh = word & !*known & keep;
            *known |= word;
            *pending |= fresh;
            count += u64::from(fresh.count_ones());
        }
        dense.pending_count += count as usize;
    }

    #[inline]
    pub(super) fn take_pending_list(&mut self, list: &mut Vec<u32>) {
        list.clear();
        list.extend_from_slice(&std::mem::take(&mut self.pending));
        if let Some(dense) = self.dense.as_mut().filter(|dense| dense.pending_count > 0) {
            ones(&dense.pending).for_each(|state| list.push(state));
            dense.pending.fill(0);
            dense.pending_count = 0;
        }
    }

    /// `bits` must be clear.
    pub(super) fn take_pending_bits(&mut self, bits: &mut [u64]) {
        if let Some(dense) = &mut self.dense {
            dense.pending.swap_with_slice(bits);
            dense.pending_count = 0;
        }
        std::mem::take(&mut self.pending).iter().for_each(|&state| set_bit(bits, state));
    }
}

#[inline]
fn densify<'a>(dense: &'a mut Option<Box<Dense>>, sparse: &mut List, shape: Shape) -> &'a mut Dense {
    dense.get_or_insert_with(|| {
        let clear = || vec![0; shape.words].into_boxed_slice();
        let mut known = clear();
        std::mem::take(sparse).iter().for_each(|&state| set_bit(&mut known, state));
        Box::new(Dense { known, pending: clear(), pending_count: 0 })
    })
}
