//! The rows of the lists that say more about an automaton's transitions.

use forewarn_core::Transition;

use super::cursor::Cursor;
use crate::builder::{Builder, Draft};
use crate::error::Result;
use crate::text::quoted;

/// Reads `[from, event, to, value]`. `shape` is the message for anything else.
pub(super) fn entry<T>(
    cursor: &mut Cursor<'_>,
    builder: &Builder<'_>,
    draft: &Draft<'_>,
    shape: &str,
    read_value: fn(&mut Cursor<'_>) -> Result<T>,
) -> Result<(Transition, T)> {
    let (source, at) = (cursor.source, cursor.offset());
    if cursor.peek() != Some(b'[') {
        return Err(source.error(at, shape));
    }
    let (mut from, mut event, mut to, mut value) = (None, None, None, None);
    let mut count = 0;
    cursor.array(|cursor| {
        let item_at = cursor.offset();
        count += 1;
        match count {
            1 => from = Some(draft.require(&cursor.string()?, source, item_at)?),
            2 => {
                let name = cursor.string()?;
                let unknown = || source.error(item_at, format!("unknown event {}", quoted(&name)));
                event = Some(builder.find_event(&name).ok_or_else(unknown)?);
            }
            3 => to = Some(draft.require(&cursor.string()?, source, item_at)?),
            4 => value = Some(read_value(cursor)?),
            _ => return Err(source.error(at, shape)),
        }
        Ok(())
    })?;
    match (from, event, to, value) {
        (Some(from), Some(event), Some(to), Some(value)) => Ok((Transition { from, event, to }, value)),
        _ => Err(source.error(at, shape)),
    }
}

pub(super) fn shown(transition: Transition, builder: &Builder<'_>, draft: &Draft<'_>) -> String {
    let [from, to] = [transition.from, transition.to].map(|state| quoted(&draft.automaton.states[state.index()].name));
    format!("[{from}, {}, {to}]", quoted(&builder.part.model.events[transition.event.index()].name))
}
