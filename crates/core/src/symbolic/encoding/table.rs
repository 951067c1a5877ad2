//! The tuples over which one event is worked out: only the slots that it involves, before and after.

use rustc_hash::FxHashMap;

use super::slots::{Layout, Slot};
use crate::diagram::{Forest, Mask, Outcome, Relation, Set};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Column {
    Before(Slot),
    After(Slot),
    /// Whether this automaton assigns the slot.
    Assigned(Slot, usize),
}

pub(super) struct Table<'a> {
    pub forest: &'a Forest,
    pub layout: &'a Layout,
    /// From the bottom up.
    columns: Vec<Column>,
    /// Each column's level here, and a mask of that alone.
    masks: FxHashMap<Column, (u32, Mask)>,
    before: Mask,
    pub all: Set,
}

impl<'a> Table<'a> {
    /// Slots with one value get no column.
    pub fn new(forest: &'a Forest, layout: &'a Layout, columns: impl Iterator<Item = Column>) -> Outcome<Self> {
        let place = |column: &Column| match *column {
            Column::Assigned(slot, automaton) => (layout.level(slot), 0, automaton),
            Column::After(slot) => (layout.level(slot), 1, 0),
            Column::Before(slot) => (layout.level(slot), 2, 0),
        };
        let mut columns: Vec<Column> = columns.filter(|column| place(column).0.is_some()).collect();
        columns.sort_by_key(place);
        let values = |column: &Column| match *column {
            Column::Before(slot) | Column::After(slot) => 0..layout.slots.counts[slot],
            Column::Assigned(..) => 0..2,
        };
        let all = forest.product(&Set::end(), columns.iter().map(values))?;
        let masks = (1..).zip(&columns).map(|(level, &column)| (column, (level, forest.mask([level])))).collect();
        let before = mask(forest, &columns, |column| matches!(column, Column::Before(_)));
        Ok(Self { forest, layout, columns, masks, before, all })
    }

    /// The column that has a slot's value after the event.
    pub fn after(&self, slot: Slot) -> Column {
        Some(Column::After(slot)).filter(|column| self.masks.contains_key(column)).unwrap_or(Column::Before(slot))
    }

    /// The tuples of a set that have this value in a column. One that is absent has any.
    pub fn with(&self, set: &Set, column: Column, value: u32) -> Outcome<Set> {
        match self.masks.get(&column) {
            Some((_, mask)) => self.forest.restriction(set, mask, &self.forest.singleton(&[value])?),
            None => Ok(set.clone()),
        }
    }

    /// The tuples in which a slot has one of these values before and after.
    pub fn changing(&self, slot: Slot, mut changes: Vec<(u32, u32)>) -> Outcome<Set> {
        let Some((level, before)) = self.masks.get(&Column::Before(slot)) else {
            return Ok(if changes.is_empty() { Set::empty() } else { self.all.clone() });
        };
        changes.sort_unstable();
        changes.dedup();
        let is_written = self.masks.contains_key(&Column::After(slot));
        let mut edges = Vec::new();
        for own in changes.chunk_by(|a, b| a.0 == b.0) {
            let targets = is_written.then(|| own.iter().map(|change| change.1));
            edges.push((own[0].0, self.forest.product(&Set::end(), targets.into_iter())?));
        }
        let both = is_written.then(|| self.forest.mask([level - 1, *level]));
        self.forest.restriction(&self.all, both.as_ref().unwrap_or(before), &self.forest.node(&edges)?)
    }

    pub fn unchanged(&self, slot: Slot) -> Outcome<Set> {
        self.changing(slot, (0..self.layout.slots.counts[slot]).map(|value| (value, value)).collect())
    }

    /// The values before that some tuple of the set has, as short tuples.
    pub fn sources(&self, set: &Set) -> Outcome<Set> {
        self.forest.projection(set, &self.before)
    }

    /// The tuples that start as none of the set does.
    pub fn elsewhere(&self, set: &Set) -> Outcome<Set> {
        self.forest.difference(&self.all, &self.forest.restriction(&self.all, &self.before, &self.sources(set)?)?)
    }

    /// Where [`sources`](Self::sources) lie in a plant state.
    pub fn mask_in_plant(&self) -> Mask {
        self.forest.mask(self.read().filter_map(|slot| self.layout.level(slot)))
    }

    /// `None` for an empty set.
    pub fn relation(&self, set: &Set) -> Outcome<Option<Relation>> {
        if set.is_empty() {
            return Ok(None);
        }
        let values = mask(self.forest, &self.columns, |column| !matches!(column, Column::Assigned(..)));
        let column = |slot: Slot| {
            Some((self.layout.level(slot)?, self.layout.slots.counts[slot], self.after(slot) == Column::After(slot)))
        };
        let columns: Vec<_> = self.read().filter_map(column).collect();
        self.forest.relation(&self.forest.projection(set, &values)?, &columns).map(Some)
    }

    fn read(&self) -> impl Iterator<Item = Slot> {
        self.columns.iter().filter_map(|column| if let Column::Before(slot) = column { Some(*slot) } else { None })
    }
}

fn mask(forest: &Forest, columns: &[Column], is_kept: impl Fn(Column) -> bool) -> Mask {
    forest.mask((1..).zip(columns).filter(|&(_, &column)| is_kept(column)).map(|(level, _)| level))
}
