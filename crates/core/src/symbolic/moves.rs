//! Groups of events, ready to be followed forwards and backwards.

use crate::EventId;
use crate::diagram::{Forest, Halt, Outcome, Relation, Set, System};

/// Which state of a pair moves. A lone state counts as both.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Both,
    First,
    Second,
}

#[derive(Clone, Copy)]
pub(crate) struct Move {
    pub event: EventId,
    pub side: Side,
    pub relation: Relation,
}

pub(crate) struct Moves {
    pub list: Vec<Move>,
    pub forward: System,
    pub backward: System,
}

impl Moves {
    pub fn new(forest: &Forest, list: Vec<Move>) -> Outcome<Self> {
        let forward: Vec<Relation> = list.iter().map(|own| own.relation).collect();
        let backward = forward.iter().map(|&relation| forest.reversed(relation)).collect::<Outcome<Vec<_>>>()?;
        Ok(Self { list, forward: forest.system(&forward), backward: forest.system(&backward) })
    }

    pub fn only(&self, forest: &Forest, is_wanted: impl Fn(&Move) -> bool) -> Outcome<Self> {
        Self::new(forest, self.list.iter().copied().filter(is_wanted).collect())
    }

    /// One that is known to lead from the one tuple to the other.
    pub fn between(&self, forest: &Forest, from: &[u32], to: &[u32]) -> Outcome<Move> {
        self.list.iter().copied().find(|own| forest.relates(own.relation, from, to)).ok_or(Halt::Bug)
    }

    /// The tuples of a set from which these moves can go on for ever within it.
    pub fn endless(&self, forest: &Forest, set: &Set) -> Outcome<Set> {
        peel(set, |kept| forest.step(kept, &self.backward, kept))
    }
}

/// Shrinks a set until nothing more goes.
pub(super) fn peel(set: &Set, keep: impl Fn(&Set) -> Outcome<Set>) -> Outcome<Set> {
    let mut set = set.clone();
    loop {
        let kept = keep(&set)?;
        if kept == set {
            return Ok(kept);
        }
        set = kept;
    }
}
