//! Relations between tuples. One has nodes only at the levels that it reads or changes.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::forest::Core;
use super::nodes::Node;
use super::{Forest, Outcome, Set};
use crate::memory::{block, bytes, growing_table};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Relation(pub(super) u32);

/// One way to change a level's value, and what then happens below.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Change {
    pub from: u32,
    pub to: u32,
    pub below: Relation,
}

/// Each relation's highest level and its changes there, sorted. They are few, and never collected.
pub(super) struct Relations {
    all: Vec<(u32, Arc<[Change]>)>,
    unique: FxHashMap<(u32, Arc<[Change]>), Relation>,
    reversed: FxHashMap<Relation, Relation>,
    paired: FxHashMap<[Relation; 2], Relation>,
    change_bytes: u64,
}

impl Relation {
    /// Leaves each tuple as it is.
    pub const IDENTITY: Self = Self(0);
}

/// Those of a sorted list that start from a value.
#[inline]
pub(super) fn starting(changes: &[Change], from: u32) -> std::ops::Range<usize> {
    let first = changes.partition_point(|change| change.from < from);
    first..first + changes[first..].iter().take_while(|change| change.from == from).count()
}

impl Relations {
    pub fn new() -> Self {
        let (unique, reversed, paired) = Default::default();
        Self { all: vec![(0, Arc::from([]))], unique, reversed, paired, change_bytes: 0 }
    }

    pub fn bytes(&self) -> u64 {
        let unique = growing_table::<[usize; 4]>(self.unique.len(), self.unique.capacity());
        let memos = 16 * (self.reversed.capacity() + self.paired.capacity()) as u64;
        bytes(&self.all) + unique + memos + self.change_bytes
    }

    #[inline]
    pub fn level(&self, relation: Relation) -> u32 {
        self.all[relation.0 as usize].0
    }

    #[inline]
    pub fn changes(&self, relation: Relation) -> &[Change] {
        &self.all[relation.0 as usize].1
    }
}

/// A level of a relation in the making: its number, its count of values, and whether it can change.
type Column = (u32, u32, bool);

impl Forest {
    /// The relation that a set, which is not empty, lists. A column that can change takes two of the set's levels,
    /// the old value above the new. Columns come from the bottom up.
    pub fn relation(&self, table: &Set, columns: &[Column]) -> Outcome<Relation> {
        self.core.borrow_mut().tabulate(table.node(), columns, &mut FxHashMap::default())
    }

    pub fn reversed(&self, relation: Relation) -> Outcome<Relation> {
        self.core.borrow_mut().reverse(relation)
    }

    /// Both at once on two tuples that are interleaved: level `n` of the first is `2n`, and of the second `2n - 1`.
    pub fn paired(&self, first: Relation, second: Relation) -> Outcome<Relation> {
        self.core.borrow_mut().pair([first, second])
    }

    /// The levels that it reads or changes.
    pub fn levels_of(&self, relation: Relation) -> BTreeSet<u32> {
        let relations = &self.core.borrow().relations;
        let (mut seen, mut open) = (FxHashSet::from_iter([Relation::IDENTITY]), vec![relation]);
        while let Some(relation) = open.pop() {
            if seen.insert(relation) {
                open.extend(relations.changes(relation).iter().map(|change| change.below));
            }
        }
        seen.into_iter().map(|relation| relations.level(relation)).filter(|&level| level > 0).collect()
    }

    /// Relations that together do at the kept levels all that this one can, and neither read nor change the others.
    /// They are not for counting, nor for [`relates`](Self::relates).
    pub fn blurred(&self, relation: Relation, kept: &BTreeSet<u32>) -> Outcome<Vec<Relation>> {
        self.core.borrow_mut().blur(relation, kept, &mut FxHashMap::default())
    }

    pub fn relates(&self, mut relation: Relation, from: &[u32], to: &[u32]) -> bool {
        let relations = &self.core.borrow().relations;
        for (at, (&from, &to)) in from.iter().zip(to).enumerate().rev() {
            if relations.level(relation) as usize == at + 1 {
                let changes = relations.changes(relation);
                let Some(change) = changes[starting(changes, from)].iter().find(|change| change.to == to) else {
                    return false;
                };
                relation = change.below;
            } else if from != to {
                return false;
            }
        }
        true
    }
}

impl Core {
    fn relate(&mut self, level: u32, mut changes: Vec<Change>) -> Outcome<Relation> {
        changes.sort_unstable();
        let entry = (level, Arc::<[Change]>::from(changes));
        if let Some(&known) = self.relations.unique.get(&entry) {
            return Ok(known);
        }
        let relation = Relation(self.relations.all.len() as u32);
        self.relations.change_bytes += block(16 + size_of_val(&*entry.1));
        self.relations.all.push(entry.clone());
        self.relations.unique.insert(entry, relation);
        self.tick()?;
        Ok(relation)
    }

    fn tabulate(&mut self, node: Node, columns: &[Column], memo: &mut FxHashMap<Node, Relation>) -> Outcome<Relation> {
        let Some((&(level, count, can_change), lower)) = columns.split_last() else { return Ok(Relation::IDENTITY) };
        if let Some(&known) = memo.get(&node) {
            return Ok(known);
        }
        let mut changes = Vec::new();
        for at in self.nodes.span(node) {
            let old = self.nodes.edges[at];
            let targets = if can_change { self.nodes.span(old.child) } else { at..at + 1 };
            if changes.len() + targets.len() > changes.capacity() {
                self.afford(48 * (changes.len() + targets.len()) as u64)?;
            }
            for at in targets {
                let new = self.nodes.edges[at];
                changes.push(Change { from: old.value, to: new.value, below: self.tabulate(new.child, lower, memo)? });
            }
        }
        let is_indifferent = |change: &Change| change.from == change.to && change.below == changes[0].below;
        let relation = match changes.len() == count as usize && changes.iter().all(is_indifferent) {
            true => changes[0].below,
            false => self.relate(level, changes)?,
        };
        memo.insert(node, relation);
        Ok(relation)
    }

    fn blur(
        &mut self,
        relation: Relation,
        kept: &BTreeSet<u32>,
        memo: &mut FxHashMap<Relation, Vec<Relation>>,
    ) -> Outcome<Vec<Relation>> {
        let level = self.relations.level(relation);
        if kept.first().is_none_or(|&lowest| level < lowest) {
            return Ok(vec![Relation::IDENTITY]);
        }
        if let Some(known) = memo.get(&relation) {
            return Ok(known.clone());
        }
        let mut changes = BTreeSet::new();
        for at in 0..self.relations.changes(relation).len() {
            let change = self.relations.changes(relation)[at];
            changes.extend(self.blur(change.below, kept, memo)?.into_iter().map(|below| Change { below, ..change }));
        }
        let blurred = match kept.contains(&level) {
            true => vec![self.relate(level, changes.into_iter().collect())?],
            false => Vec::from_iter(BTreeSet::from_iter(changes.into_iter().map(|change| change.below))),
        };
        memo.insert(relation, blurred.clone());
        Ok(blurred)
    }

    fn reverse(&mut self, relation: Relation) -> Outcome<Relation> {
        if relation == Relation::IDENTITY {
            return Ok(relation);
        }
        if let Some(&known) = self.relations.reversed.get(&relation) {
            return Ok(known);
        }
        let mut changes = self.relations.changes(relation).to_vec();
        for change in &mut changes {
            *change = Change { from: change.to, to: change.from, below: self.reverse(change.below)? };
        }
        let reversed = self.relate(self.relations.level(relation), changes)?;
        self.relations.reversed.insert(relation, reversed);
        Ok(reversed)
    }

    fn pair(&mut self, both: [Relation; 2]) -> Outcome<Relation> {
        if both == [Relation::IDENTITY; 2] {
            return Ok(Relation::IDENTITY);
        }
        if let Some(&known) = self.relations.paired.get(&both) {
            return Ok(known);
        }
        let [first, second] = both.map(|relation| self.relations.level(relation));
        let (side, level) = if first >= second { (0, 2 * first) } else { (1, 2 * second - 1) };
        let mut changes = self.relations.changes(both[side]).to_vec();
        for change in &mut changes {
            let mut below = both;
            below[side] = change.below;
            change.below = self.pair(below)?;
        }
        let paired = self.relate(level, changes)?;
        self.relations.paired.insert(both, paired);
        Ok(paired)
    }
}
