//! Counts skipped events by name.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::text::quoted;

/// Free text can have endless names, and long ones.
const MOST_NAMES: usize = 1000;
const LONGEST_NAME: usize = 256;
const NAMES_SHOWN: usize = 20;

#[derive(Default)]
pub(super) struct Skipped {
    by_name: BTreeMap<String, u64>,
    total: u64,
}

impl Skipped {
    pub fn count(&mut self, name: &str) {
        let name = name.char_indices().nth(LONGEST_NAME).map_or(name, |(end, _)| &name[..end]);
        self.total += 1;
        if let Some(count) = self.by_name.get_mut(name) {
            *count += 1;
        } else if self.by_name.len() < MOST_NAMES {
            self.by_name.insert(name.to_owned(), 1);
        }
    }

    pub fn by_name(&self) -> &BTreeMap<String, u64> {
        &self.by_name
    }

    /// The counts in words, the largest first. `which` is the clause that says what these events are.
    pub fn summary(&self, which: &str) -> Option<String> {
        if self.total == 0 {
            return None;
        }
        let mut shown: Vec<_> = self.by_name.iter().collect();
        shown.sort_by_key(|&(_, count)| Reverse(count));
        shown.truncate(NAMES_SHOWN);
        let mut parts: Vec<_> = shown.iter().map(|(name, count)| format!("{} ({count})", quoted(name))).collect();
        let rest = self.total - shown.iter().map(|&(_, count)| count).sum::<u64>();
        if rest > 0 {
            parts.push(format!("others ({rest})"));
        }
        let noun = if self.total == 1 { "event" } else { "events" };
        Some(format!("skipped {} {noun} {which}: {}", self.total, parts.join(", ")))
    }
}
