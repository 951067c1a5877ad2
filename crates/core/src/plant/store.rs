//! Product states packed into words, and the table that numbers them.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::memory::{bytes, growing, growing_table};

/// Where one value lies in a key. The default takes no room, and holds 0.
#[derive(Clone, Copy, Default)]
pub(crate) struct Field {
    word: usize,
    shift: u32,
    mask: u64,
}

pub(super) struct Store {
    keys: Vec<u64>,
    pub words: usize,
    /// The bits in use, from the top of the first word.
    bits: u32,
    hashed: HashTable<u32>,
    /// Takes over once the states fill enough of the key space: each key's id plus 1.
    direct: Vec<u32>,
    /// The number of keys at which it does so.
    direct_from: usize,
}

impl Field {
    #[inline]
    pub fn get(self, key: &[u64]) -> u32 {
        (key[self.word] >> self.shift & self.mask) as u32
    }

    #[inline]
    pub fn set(self, key: &mut [u64], value: u32) {
        key[self.word] = key[self.word] & !(self.mask << self.shift) | u64::from(value) << self.shift;
    }

    /// Sets all its bits.
    #[inline]
    pub fn fill(self, key: &mut [u64]) {
        key[self.word] |= self.mask << self.shift;
    }
}

impl Store {
    /// A store for tuples of values below these sizes. Keys sort as their tuples do.
    /// The direct table only saves time, so it is not used if it would take more than `spare_bytes`.
    pub fn new(sizes: impl Iterator<Item = u64>, spare_bytes: u64) -> (Self, Vec<Field>) {
        let mut bits = 0u32;
        let place = |size: u64| {
            let width = size.next_power_of_two().trailing_zeros();
            if width == 0 {
                return Field::default();
            }
            if bits % 64 + width > 64 {
                bits = bits.next_multiple_of(64);
            }
            let field = Field { word: bits as usize / 64, shift: 64 - bits % 64 - width, mask: (1 << width) - 1 };
            bits += width;
            field
        };
        let fields = sizes.map(place).collect();
        let words = bits.div_ceil(64) as usize;
        let direct_from = if bits <= 26 && 4 << bits <= spare_bytes { 1 << bits >> 8 } else { usize::MAX };
        (Self { keys: Vec::new(), words, bits, hashed: HashTable::new(), direct: Vec::new(), direct_from }, fields)
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.keys.len() / self.words
    }

    #[inline]
    pub fn bytes(&self) -> u64 {
        growing(&self.keys) + bytes(&self.direct) + growing_table::<u32>(self.hashed.len(), self.hashed.capacity())
    }

    #[inline]
    pub fn key(&self, id: usize) -> &[u64] {
        &self.keys[id * self.words..][..self.words]
    }

    #[inline]
    pub fn find(&self, key: &[u64]) -> Option<u32> {
        if self.direct.is_empty() {
            return self.hashed.find(hash(key), |&id| self.key(id as usize) == key).copied();
        }
        self.direct[(key[0] >> (64 - self.bits)) as usize].checked_sub(1)
    }

    /// The key's id; a new key gets the next one.
    #[inline]
    pub fn intern(&mut self, key: &[u64]) -> u32 {
        if self.direct.is_empty() {
            return self.intern_hashed(key);
        }
        let slot = &mut self.direct[(key[0] >> (64 - self.bits)) as usize];
        if *slot == 0 {
            self.keys.push(key[0]);
            *slot = self.keys.len() as u32;
        }
        *slot - 1
    }

    /// As [`Graph::preload`](crate::graph::Graph::preload), for the slots of keys of one word.
    pub fn preload(&self, keys: impl Iterator<Item = u64>) {
        let slots = keys.filter_map(|key| self.direct.get((key >> (64 - self.bits)) as usize));
        std::hint::black_box(slots.fold(0, |all, slot| all ^ slot));
    }

    fn intern_hashed(&mut self, key: &[u64]) -> u32 {
        let next = self.len();
        let (keys, words) = (&self.keys, self.words);
        let stored = |id: &u32| &keys[*id as usize * words..][..words];
        let entry = self.hashed.entry(hash(key), |id| stored(id) == key, |id| hash(stored(id)));
        let id = *entry.or_insert(next as u32).get();
        if id as usize == next {
            self.keys.extend_from_slice(key);
            if next >= self.direct_from {
                self.go_direct();
            }
        }
        id
    }

    pub fn into_keys(mut self) -> Vec<u64> {
        self.keys.shrink_to_fit();
        self.keys
    }

    fn go_direct(&mut self) {
        self.hashed = HashTable::new();
        self.direct = vec![0; 1 << self.bits];
        for (id, key) in (1..).zip(&self.keys) {
            self.direct[(key >> (64 - self.bits)) as usize] = id;
        }
    }
}

/// Keys fill their words from the top, where a multiplicative hash would not see the bits.
fn hash(key: &[u64]) -> u64 {
    key.iter().fold(0, |hash, word| FxBuildHasher.hash_one(hash ^ word ^ word.swap_bytes() >> 3))
}
