//! Tells an object's known fields from the others.

use super::cursor::Cursor;
use crate::error::Result;
use crate::source::Source;
use crate::text::quoted;

/// Calls `value` at each field of an object that is one of `known`.
pub(super) fn fields<'a>(
    cursor: &mut Cursor<'a>,
    known: &'static [&'static str],
    owner: &'static str,
    mut value: impl FnMut(&mut Cursor<'a>, &'static str) -> Result<()>,
) -> Result<()> {
    let mut seen = Fields::new(known, owner);
    cursor.object(|cursor, key, at| match seen.identify(cursor.source, key, at)? {
        Some(field) => value(cursor, field),
        None => cursor.skip(0),
    })
}

/// The fields that one object may have, and those that it has shown.
pub(super) struct Fields {
    known: &'static [&'static str],
    owner: &'static str,
    seen: u32,
}

impl Fields {
    pub fn new(known: &'static [&'static str], owner: &'static str) -> Self {
        Self { known, owner, seen: 0 }
    }

    pub fn identify(&mut self, source: &Source<'_>, key: &str, at: usize) -> Result<Option<&'static str>> {
        let Some(index) = self.known.iter().position(|field| field.eq_ignore_ascii_case(key)) else {
            let closest = self.known.iter().find(|field| is_near(field, key));
            let hint = closest.map(|field| format!("; did you mean \"{field}\"?")).unwrap_or_default();
            source.warn(at, format!("unknown field {} of {} is ignored{hint}", quoted(key), self.owner));
            return Ok(None);
        };
        let field = self.known[index];
        if self.seen & 1 << index != 0 {
            return Err(source.error(at, format!("duplicate field \"{field}\"")));
        }
        if field != key {
            source.warn(at, format!("field {} is read as \"{field}\"", quoted(key)));
        }
        self.seen |= 1 << index;
        Ok(Some(field))
    }
}

/// Whether two words differ in one short stretch only.
fn is_near(field: &str, key: &str) -> bool {
    let prefix = field.bytes().zip(key.bytes()).take_while(|(a, b)| a == b).count();
    let suffix = field.bytes().rev().zip(key.bytes().rev()).take_while(|(a, b)| a == b).count();
    prefix + suffix >= 3 && prefix + suffix + 2 >= field.len().max(key.len())
}
