//! A breadth-first search drowns in the moves of parts that do not matter. So it takes turns with one that first finds
//! out, by saturation, which few moves it needs.

use std::cell::{OnceCell, RefCell};

use super::lazily;
use super::moves::{Move, Moves};
use super::turns::first_to_finish;
use crate::diagram::{Forest, Outcome};

/// Most searches end within so many steps. In tests they are so few that small models get thinned too.
const FIRST_STEPS: u64 = if cfg!(test) { 10 } else { 500_000 };

/// Drops ever smaller groups of moves. It can be interrupted, and goes on where it was.
struct Thinning {
    kept: Vec<Move>,
    group: usize,
    /// Where the next group starts.
    at: usize,
}

/// What a search finds with all the moves, or with a few that `suffice` for it to find something.
pub(super) fn search_with<T>(
    forest: &Forest,
    moves: &Moves,
    suffice: impl Fn(&Moves) -> Outcome<bool>,
    search: impl Fn(&Moves) -> Outcome<T>,
) -> Outcome<T> {
    let thinning = RefCell::new(Thinning { kept: moves.list.clone(), group: moves.list.len().div_ceil(2), at: 0 });
    let few = OnceCell::new();
    let thinned = || {
        let thinning = &mut *thinning.borrow_mut();
        while thinning.group > 0 {
            thinning.try_next(|fewer| suffice(&moves.with(forest, fewer.to_vec())?))?;
        }
        search(lazily(&few, || moves.with(forest, thinning.kept.clone()))?)
    };
    match forest.attempt(FIRST_STEPS, || search(moves))? {
        Some(found) => Ok(found),
        None => first_to_finish(forest, || search(moves).map(Some), thinned),
    }
}

impl Thinning {
    fn try_next(&mut self, suffice: impl Fn(&[Move]) -> Outcome<bool>) -> Outcome<()> {
        let fewer = [&self.kept[..self.at], self.kept.get(self.at + self.group..).unwrap_or(&[])].concat();
        if suffice(&fewer)? {
            self.kept = fewer;
        } else {
            self.at += self.group;
        }
        if self.at >= self.kept.len() {
            (self.at, self.group) = (0, if self.group > 1 { self.group.div_ceil(2) } else { 0 });
        }
        Ok(())
    }
}
