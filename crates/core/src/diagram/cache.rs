//! Results of operations, one to a slot, so that a newer result may displace an older one.

use super::nodes::Node;
use crate::memory::bytes;

const FEWEST_SLOTS: usize = 1 << 8;
const MOST_REFILLS: u64 = 100;

/// What was done. The operations with a mask or a system of their own are numbered from `FIRST_FREE`.
pub(super) type Operation = u32;

pub(super) const UNION: Operation = 1;
pub(super) const INTERSECTION: Operation = 2;
pub(super) const DIFFERENCE: Operation = 3;
pub(super) const MEETS: Operation = 4;
pub(super) const IMAGE: Operation = 5;
pub(super) const LEADS: Operation = 6;
pub(super) const FIRST_FREE: Operation = 7;

/// An operation and its operands.
pub(super) type Key = [u32; 4];

pub(super) struct Cache {
    slots: Vec<(Key, Node)>,
    shift: u32,
    /// The results stored since it last grew.
    stored: u64,
}

impl Cache {
    pub fn new() -> Self {
        Self::with_slots(FEWEST_SLOTS)
    }

    fn with_slots(slots: usize) -> Self {
        Self { slots: vec![([0; 4], 0); slots], shift: 64 - slots.ilog2(), stored: 0 }
    }

    pub fn bytes(&self) -> u64 {
        bytes(&self.slots)
    }

    #[inline]
    fn slot(&self, key: Key) -> usize {
        let word = |high: u32, low: u32| u64::from(high) << 32 | u64::from(low);
        let mixed = word(key[0], key[1]).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29) ^ word(key[3], key[2]);
        (mixed.wrapping_mul(0xbf58_476d_1ce4_e5b9) >> self.shift) as usize
    }

    #[inline]
    pub fn get(&self, key: Key) -> Option<Node> {
        let (known, result) = self.slots[self.slot(key)];
        (known == key).then_some(result)
    }

    #[inline]
    pub fn put(&mut self, key: Key, result: Node) {
        let slot = self.slot(key);
        self.slots[slot] = (key, result);
        self.stored += 1;
    }

    /// Doubles once it is half full, up to what is `useful`; or beyond, if it has been filled many times over.
    pub fn adapt(&mut self, useful_bytes: u64, most_bytes: u64) {
        let refills = if 2 * self.bytes() <= useful_bytes { 1 } else { MOST_REFILLS / 4 };
        if 2 * self.stored > refills * self.slots.len() as u64 && 2 * self.bytes() <= most_bytes {
            let old = std::mem::replace(self, Self::with_slots(2 * self.slots.len()));
            for &(key, result) in old.slots.iter().filter(|(key, _)| key[0] != 0) {
                self.put(key, result);
            }
            self.stored = 0;
        }
    }

    /// Whether it is so small for the present question that results are lost and found again without end.
    pub fn is_overrun(&self) -> bool {
        self.stored / MOST_REFILLS > self.slots.len() as u64
    }

    pub fn start_question(&mut self) {
        self.stored = self.stored.min(self.slots.len() as u64);
    }

    pub fn clear(&mut self) {
        self.slots.fill(([0; 4], 0));
    }
}
