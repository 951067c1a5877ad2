//! Several relations as one, each filed under its highest level.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::cache::Operation;
use super::forest::Core;
use super::relations::Change;
use super::{Forest, Outcome, Relation};

pub(crate) struct System {
    /// Sorted by level and within it.
    changes: Vec<Change>,
    /// Where each level's changes start, and where the last one's end.
    starts: Vec<u32>,
    /// The forest's count of the bytes in systems, of which this one has its part for as long as it lives.
    meter: Option<Arc<AtomicUsize>>,
    /// A mode's level, and the system below each of its two values. If there is one, `changes` has only that level.
    modes: Option<(u32, Box<[System; 2]>)>,
    /// Nothing happens below this level.
    pub(super) lowest: u32,
    pub(super) has_identity: bool,
    pub(super) firing: Operation,
    pub(super) stepping: Operation,
}

impl System {
    /// One with no relation, under which firing is a plain image.
    pub(super) fn still(firing: Operation) -> Self {
        let (changes, starts, meter) = Default::default();
        Self { changes, starts, meter, modes: None, lowest: u32::MAX, has_identity: false, firing, stepping: firing }
    }

    #[inline]
    pub(super) fn at(&self, level: u32) -> &[Change] {
        match self.starts.get(level as usize..level as usize + 2) {
            Some(&[start, end]) => &self.changes[start as usize..end as usize],
            _ => &[],
        }
    }

    fn bytes(&self) -> usize {
        2 * size_of::<Self>() + size_of_val(&self.changes[..]) + size_of_val(&self.starts[..])
    }

    #[inline]
    pub(super) fn has_mode(&self, level: u32) -> bool {
        self.modes.as_ref().is_some_and(|modes| modes.0 == level)
    }

    #[inline]
    pub(super) fn below(&self, level: u32, value: u32) -> &Self {
        match &self.modes {
            Some((mode, systems)) if *mode == level => &systems[value as usize],
            _ => self,
        }
    }
}

impl Drop for System {
    fn drop(&mut self) {
        if let Some(meter) = &self.meter {
            meter.fetch_sub(self.bytes(), Relaxed);
        }
    }
}

impl Forest {
    /// `modes` are the highest levels, from the top, and have two values each. What a relation does without changing
    /// a mode is filed under the next level that it involves, where saturation makes far less of it.
    pub fn system(&self, relations: &[Relation], modes: &[u32]) -> Outcome<System> {
        self.core.borrow_mut().system(relations, modes)
    }
}

impl Core {
    fn system(&mut self, relations: &[Relation], modes: &[u32]) -> Outcome<System> {
        let count: usize = relations.iter().map(|&relation| self.relations.changes(relation).len()).sum();
        self.afford(48 * count as u64)?;
        let top = relations.iter().map(|&relation| self.relations.level(relation)).max().unwrap_or(0);
        let (is_mode, mut own, mut below) = (modes.contains(&top), Vec::new(), [Vec::new(), Vec::new()]);
        for &relation in relations {
            let level = self.relations.level(relation);
            if is_mode && level < top {
                below.iter_mut().for_each(|mode| mode.push(relation));
                continue;
            }
            for &change in self.relations.changes(relation) {
                match is_mode && change.from == change.to && change.below != Relation::IDENTITY {
                    true => below[change.from as usize].push(change.below),
                    false => own.push((level, change)),
                }
            }
        }
        own.sort_unstable();
        own.dedup();
        let mut lowest = own.first().map_or(u32::MAX, |first| first.0);
        let mut systems = None;
        if is_mode {
            let both = [self.system(&below[0], modes)?, self.system(&below[1], modes)?];
            lowest = lowest.min(both[0].lowest).min(both[1].lowest);
            systems = Some((top, Box::new(both)));
        }
        let firing = self.new_operations(2);
        let system = System {
            starts: (0..=top + 1).map(|level| own.partition_point(|change| change.0 < level) as u32).collect(),
            changes: own.iter().map(|change| change.1).collect(),
            meter: Some(self.system_bytes.clone()),
            modes: systems,
            lowest,
            has_identity: relations.contains(&Relation::IDENTITY),
            firing,
            stepping: firing + 1,
        };
        self.system_bytes.fetch_add(system.bytes(), Relaxed);
        Ok(system)
    }
}
