//! Several relations as one, each filed under its highest level.

use super::cache::Operation;
use super::forest::Core;
use super::relations::Change;
use super::{Forest, Relation};

pub(crate) struct System {
    /// By level, sorted.
    changes: Vec<Vec<Change>>,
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
        Self { changes: Vec::new(), modes: None, lowest: u32::MAX, has_identity: false, firing, stepping: firing }
    }

    #[inline]
    pub(super) fn at(&self, level: u32) -> &[Change] {
        self.changes.get(level as usize).map_or(&[], Vec::as_slice)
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

impl Forest {
    /// `modes` are the highest levels, from the top, and have two values each. What a relation does without changing
    /// a mode is filed under the next level that it involves, where saturation makes far less of it.
    pub fn system(&self, relations: &[Relation], modes: &[u32]) -> System {
        self.core.borrow_mut().system(relations, modes)
    }
}

impl Core {
    fn system(&mut self, relations: &[Relation], modes: &[u32]) -> System {
        let first = self.new_operations(2);
        let has_identity = relations.contains(&Relation::IDENTITY);
        let mut system = System { stepping: first + 1, has_identity, ..System::still(first) };
        let top = relations.iter().map(|&relation| self.relations.level(relation)).max().unwrap_or(0);
        let is_mode = modes.contains(&top);
        system.changes.resize(top as usize + 1, Vec::new());
        let mut below = [Vec::new(), Vec::new()];
        for &relation in relations {
            let level = self.relations.level(relation);
            if is_mode && level < top {
                below.iter_mut().for_each(|own| own.push(relation));
                continue;
            }
            for &change in self.relations.changes(relation) {
                match is_mode && change.from == change.to && change.below != Relation::IDENTITY {
                    true => below[change.from as usize].push(change.below),
                    false => system.changes[level as usize].push(change),
                }
            }
        }
        for (level, changes) in (0..).zip(&mut system.changes).filter(|(_, changes)| !changes.is_empty()) {
            system.lowest = system.lowest.min(level);
            changes.sort_unstable();
            changes.dedup();
        }
        if is_mode {
            let systems = below.map(|relations| self.system(&relations, modes));
            system.lowest = system.lowest.min(systems[0].lowest).min(systems[1].lowest);
            system.modes = Some((top, Box::new(systems)));
        }
        system
    }
}
