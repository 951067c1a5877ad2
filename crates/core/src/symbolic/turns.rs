//! A shortcut and a sure method take turns, since neither's cost can be told beforehand.

use crate::diagram::{Forest, Halt, Outcome};

/// In tests the first turn is so short that even on a small model either may finish first.
const FIRST_TURN: u64 = if cfg!(test) { 1 } else { 20_000 };
const LAST_TURN: u64 = 10_000_000;

/// The answer of whichever finishes first. The shortcut may give up. Each starts again at its turn, but finds its
/// earlier work in the cache.
pub(super) fn first_to_finish<T>(
    forest: &Forest,
    shortcut: impl Fn() -> Outcome<Option<T>>,
    sure: impl Fn() -> Outcome<T>,
) -> Outcome<T> {
    let (mut turn, mut is_sure_in_play) = (FIRST_TURN, true);
    while turn <= LAST_TURN {
        match is_sure_in_play.then(|| forest.attempt(2 * turn, &sure)) {
            Some(Ok(Some(answer))) => return Ok(answer),
            Some(Err(Halt::OutOfMemory)) => is_sure_in_play = false,
            Some(Err(halt)) => return Err(halt),
            _ => {}
        }
        match forest.attempt(turn, &shortcut) {
            Ok(Some(Some(answer))) => return Ok(answer),
            Ok(None) => {}
            Ok(Some(None)) | Err(Halt::OutOfMemory) => break,
            Err(halt) => return Err(halt),
        }
        turn *= 3;
    }
    sure()
}
