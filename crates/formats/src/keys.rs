//! Finds a state by the key that a file calls it. In a large file most of the reading time is spent here, waiting for
//! memory, so a short key lies in the table itself and not behind a pointer.

use std::borrow::Cow;

use forewarn_core::StateId;
use rustc_hash::FxHashMap;

use crate::memory::{in_table, on_heap};

#[derive(Default)]
pub(crate) struct Keys<'a> {
    short: FxHashMap<[u32; 3], StateId>,
    long: FxHashMap<Cow<'a, str>, StateId>,
}

impl<'a> Keys<'a> {
    /// The memory that a key takes here, if it is a copy.
    pub fn bytes_for(key: &str) -> usize {
        match packed(key) {
            Some(_) => in_table::<([u32; 3], StateId)>(),
            None => in_table::<(Cow<'_, str>, StateId)>() + on_heap(key.len()),
        }
    }

    pub fn get(&self, key: &str) -> Option<StateId> {
        packed(key).map_or_else(|| self.long.get(key), |short| self.short.get(&short)).copied()
    }

    /// `None` for a key that is unknown or long.
    pub fn get_short<'k>(&self, keys: impl Iterator<Item = &'k str>) -> Vec<Option<StateId>> {
        let keys: Vec<_> = keys.map(packed).collect();
        keys.iter().map(|key| self.short.get(key.as_ref()?).copied()).collect()
    }

    /// Whether the key is new.
    pub fn insert(&mut self, key: Cow<'a, str>, state: StateId) -> bool {
        match packed(&key) {
            Some(short) => self.short.insert(short, state).is_none(),
            None => self.long.insert(key, state).is_none(),
        }
    }
}

/// Up to 12 bytes, filled up with one that UTF-8 never has.
fn packed(key: &str) -> Option<[u32; 3]> {
    let mut bytes = [0xFF; 16];
    bytes[..12].get_mut(..key.len())?.copy_from_slice(key.as_bytes());
    let all = u128::from_le_bytes(bytes);
    Some([all as u32, (all >> 32) as u32, (all >> 64) as u32])
}
