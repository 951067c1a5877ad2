//! Reads durations and weights.

use forewarn_core::Transition;
use rustc_hash::FxHashMap;

use super::cursor::Cursor;
use super::entries::{entry, shown};
use crate::builder::{Builder, Draft};
use crate::error::Result;
use crate::memory::{in_list, in_table};
use crate::text::quoted;

const SHAPE: &str = "a transition's weight is [from, event, to, weight]";

pub(super) fn duration(cursor: &mut Cursor<'_>) -> Result<u32> {
    let (at, word) = (cursor.offset(), cursor.word());
    let value = cursor.number()?;
    let cause = if value < 0.0 {
        format!("a duration is 0 or more, not {}", quoted(word))
    } else if value.fract() != 0.0 {
        format!("a duration is a whole number, not {}; choose a smaller unit of time", quoted(word))
    } else if value > f64::from(u32::MAX) {
        format!("a duration is at most {}, not {}; choose a larger unit of time", u32::MAX, quoted(word))
    } else {
        return Ok(value as u32);
    };
    Err(cursor.source.error(at, cause))
}

pub(super) fn weight(cursor: &mut Cursor<'_>) -> Result<f64> {
    let (at, word) = (cursor.offset(), cursor.word());
    let value = cursor.number()?;
    if value <= 0.0 {
        return Err(cursor.source.error(at, format!("a weight is greater than 0, not {}", quoted(word))));
    }
    Ok(value)
}

/// Reads an automaton's `weights`, once it has all its transitions.
pub(super) fn read(cursor: &mut Cursor<'_>, builder: &Builder<'_>, draft: &mut Draft<'_>) -> Result<()> {
    let source = cursor.source;
    let mut unmatched = FxHashMap::default();
    cursor.array(|cursor| {
        let at = cursor.offset();
        let (transition, weight) = entry(cursor, builder, draft, SHAPE, weight)?;
        source.charge(in_list::<(Transition, f64)>() + in_table::<(Transition, usize)>(), at)?;
        if unmatched.insert(transition, at).is_some() {
            return Err(source.error(at, format!("duplicate weight for {}", shown(transition, builder, draft))));
        }
        if weight != 1.0 {
            draft.automaton.weights.push((transition, weight));
        }
        Ok(())
    })?;
    for transition in &draft.automaton.transitions {
        unmatched.remove(transition);
    }
    match unmatched.into_iter().min_by_key(|&(_, at)| at) {
        Some((transition, at)) => {
            let transition = shown(transition, builder, draft);
            Err(source.error(at, format!("this weight is for {transition}, but there is no such transition")))
        }
        None => Ok(()),
    }
}
