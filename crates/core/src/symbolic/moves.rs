//! Groups of events, ready to be followed forwards and backwards.

use super::turns::first_to_finish;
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
    /// The levels of the fault bits.
    modes: Vec<u32>,
}

impl Moves {
    pub fn new(forest: &Forest, list: Vec<Move>, modes: &[u32]) -> Outcome<Self> {
        let forward: Vec<Relation> = list.iter().map(|own| own.relation).collect();
        let backward = forward.iter().map(|&relation| forest.reversed(relation)).collect::<Outcome<Vec<_>>>()?;
        let (forward, backward) = (forest.system(&forward, modes)?, forest.system(&backward, modes)?);
        Ok(Self { list, forward, backward, modes: modes.to_vec() })
    }

    pub fn only(&self, forest: &Forest, is_wanted: impl Fn(&Move) -> bool) -> Outcome<Self> {
        self.with(forest, self.list.iter().copied().filter(is_wanted).collect())
    }

    /// Other moves of the same tuples.
    pub fn with(&self, forest: &Forest, list: Vec<Move>) -> Outcome<Self> {
        Self::new(forest, list, &self.modes)
    }

    /// One that is known to lead from the one tuple to the other.
    pub fn between(&self, forest: &Forest, from: &[u32], to: &[u32]) -> Outcome<Move> {
        self.list.iter().copied().find(|own| forest.relates(own.relation, from, to)).ok_or(Halt::Bug)
    }

    /// The tuples of a set from which these moves can go on for ever within it.
    pub fn endless(&self, forest: &Forest, set: &Set) -> Outcome<Set> {
        let step_by_step = || peel(set, |kept| forest.step(kept, &self.backward, kept)).map(Some);
        // Some move recurs in an endless path. One move seldom comes often in a path that ends, however long that is.
        let move_by_move = || {
            let mut rest = set.clone();
            for own in &self.list {
                let backward = forest.reversed(own.relation)?;
                let recurring =
                    peel(&rest, |kept| forest.closure(&forest.image(kept, backward, kept)?, &self.backward, kept))?;
                rest = forest.difference(&rest, &recurring)?;
            }
            forest.difference(set, &rest)
        };
        first_to_finish(forest, step_by_step, move_by_move)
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
