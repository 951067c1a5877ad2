//! Parses a Lua table of constants. Nothing is run, and nesting takes no stack.

use std::borrow::Cow;
use std::fmt::Display;
use std::iter::successors;

use crate::error::{Error, Result};
use crate::memory::{in_list, on_heap};
use crate::source::Source;
use crate::text::{quoted, span};

/// A table's fields in the order of the file, each before those inside it. The first is the whole table.
pub(super) struct Document<'a> {
    source: &'a Source<'a>,
    nodes: Vec<Node<'a>>,
}

struct Node<'a> {
    key: Cow<'a, str>,
    /// A string's content, or a number or word as it is written. `None` for a table.
    text: Option<Cow<'a, str>>,
    at: usize,
    /// The first node that is not inside this one.
    end: usize,
}

/// A key and its value.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    document: &'a Document<'a>,
    index: usize,
}

/// Whether the text starts as a Lua table with keys, which JSON never does.
pub(crate) fn recognise(text: &str) -> bool {
    let Some(inside) = after_return(text).strip_prefix('{').map(after_comments) else { return false };
    inside.starts_with('[') || bare_key(inside).is_some()
}

fn after_return(text: &str) -> &str {
    let text = after_comments(text);
    text.strip_prefix("return").map_or(text, after_comments)
}

fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        text = match text.strip_prefix("--[[") {
            Some(comment) => comment.split_once("]]").map_or(&comment[comment.len()..], |(_, after)| after),
            None if text.starts_with("--") => &text[span(text, |c| c != '\n' && c != '\r')..],
            None => return text,
        };
    }
}

/// The `name` of `name = …`, and what follows the sign.
fn bare_key(text: &str) -> Option<(&str, &str)> {
    let (key, after) = text.split_at(span(text, |c| c.is_ascii_alphanumeric() || c == '_'));
    after_comments(after).strip_prefix('=').filter(|_| !key.is_empty()).map(|value| (key, value))
}

impl<'a> Document<'a> {
    pub fn parse(source: &'a Source<'a>) -> Result<Self> {
        let mut cursor = Cursor { source, rest: after_return(source.text) };
        let mut nodes = vec![Node { key: "".into(), text: None, at: cursor.at(), end: 1 }];
        cursor.expect('{')?;
        // Each open table, with the number of its fields that have no key.
        let mut open = vec![(0, 0usize)];
        while let Some((table, listed)) = open.last_mut() {
            if cursor.take('}') {
                nodes[*table].end = nodes.len();
                open.pop();
            } else {
                let at = cursor.at();
                let key = cursor.key()?;
                let text = if cursor.take('{') { None } else { Some(cursor.constant(key.is_some())?) };
                let key = key.unwrap_or_else(|| {
                    *listed += 1;
                    listed.to_string().into()
                });
                let is_table = text.is_none();
                source.charge(in_list::<Node<'_>>() + owned_bytes(&key) + text.as_ref().map_or(0, owned_bytes), at)?;
                nodes.push(Node { key, text, at, end: nodes.len() + 1 });
                if is_table {
                    open.push((nodes.len() - 1, 0));
                    source.check_depth(open.len(), at)?;
                    continue;
                }
            }
            if !(cursor.take(',') || cursor.take(';') || open.is_empty() || cursor.rest.starts_with('}')) {
                return Err(cursor.unexpected(", or }"));
            }
        }
        if !after_comments(cursor.rest).is_empty() {
            return Err(cursor.unexpected("the end of the file"));
        }
        Ok(Self { source, nodes })
    }

    pub fn root(&'a self) -> Field<'a> {
        Field { document: self, index: 0 }
    }
}

#[expect(clippy::ptr_arg, reason = "only an owned text takes memory")]
fn owned_bytes(text: &Cow<'_, str>) -> usize {
    if let Cow::Owned(text) = text { on_heap(text.capacity()) } else { 0 }
}

impl<'a> Field<'a> {
    fn node(self) -> &'a Node<'a> {
        &self.document.nodes[self.index]
    }

    pub fn key(self) -> &'a str {
        &self.node().key
    }

    pub fn at(self) -> usize {
        self.node().at
    }

    pub fn error(self, cause: impl Display) -> Error {
        self.document.source.error(self.at(), cause)
    }

    /// Its value, which must not be a table.
    pub fn text(self) -> Result<&'a str> {
        let text = self.node().text.as_deref().map(str::trim);
        text.ok_or_else(|| self.error(format!("{} must be a single value, not a table", quoted(self.key()))))
    }

    /// Itself, if it is a table.
    pub fn table(self) -> Result<Self> {
        let refuse = || self.error(format!("{} must be a table", quoted(self.key())));
        self.node().text.is_none().then_some(self).ok_or_else(refuse)
    }

    pub fn fields(self) -> impl Iterator<Item = Self> {
        let within = move |index: usize| (index < self.node().end).then_some(Self { index, ..self });
        successors(within(self.index + 1), move |field| within(field.node().end))
    }

    /// As in Lua, the last field with the key counts.
    pub fn get(self, key: &str) -> Option<Self> {
        self.fields().filter(|field| field.key().eq_ignore_ascii_case(key)).last()
    }
}

struct Cursor<'a> {
    source: &'a Source<'a>,
    rest: &'a str,
}

impl<'a> Cursor<'a> {
    /// Where the next token starts.
    fn at(&mut self) -> usize {
        self.rest = after_comments(self.rest);
        self.source.offset_of(self.rest)
    }

    fn take(&mut self, sign: char) -> bool {
        self.rest = after_comments(self.rest);
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, sign: char) -> Result<()> {
        if self.take(sign) { Ok(()) } else { Err(self.unexpected(sign)) }
    }

    fn unexpected(&mut self, wanted: impl Display) -> Error {
        let at = self.at();
        let found = self.rest.split_whitespace().next().map_or("the end of the file".into(), quoted);
        self.source.error(at, format!("expected {wanted}, but found {found}"))
    }

    fn key(&mut self) -> Result<Option<Cow<'a, str>>> {
        if self.take('[') {
            let key = self.constant(false)?;
            self.expect(']')?;
            self.expect('=')?;
            return Ok(Some(key));
        }
        let Some((key, rest)) = bare_key(self.rest) else { return Ok(None) };
        self.rest = rest;
        Ok(Some(key.into()))
    }

    /// Nadzoru writes numbers in the user's locale, so after a key `20,5` is one number.
    fn constant(&mut self, has_key: bool) -> Result<Cow<'a, str>> {
        let at = self.at();
        if let Some(quote) = self.rest.chars().next().filter(|c| matches!(c, '"' | '\'')) {
            return self.string(quote, at);
        }
        let word = |text| span(text, |c| c.is_ascii_alphanumeric() || matches!(c, '.' | '+' | '-' | '#' | '_'));
        let mut length = word(self.rest);
        if length == 0 {
            return Err(self.unexpected("a value"));
        }
        if let Some(fraction) = self.rest[length..].strip_prefix(',')
            && has_key
            && self.rest[..length].parse::<i64>().is_ok()
            && fraction.starts_with(|c: char| c.is_ascii_digit())
        {
            length += 1 + word(fraction);
        }
        let (text, rest) = self.rest.split_at(length);
        self.rest = rest;
        Ok(text.into())
    }

    fn string(&mut self, quote: char, at: usize) -> Result<Cow<'a, str>> {
        let mut rest = &self.rest[1..];
        // An escape gives a byte, which may be part of a character.
        let mut bytes = Vec::new();
        loop {
            let (plain, after) = rest.split_at(span(rest, |c| c != quote && !matches!(c, '\\' | '\n' | '\r')));
            if let Some(after) = after.strip_prefix(quote) {
                self.rest = after;
                if bytes.is_empty() {
                    return Ok(plain.into());
                }
                bytes.extend(plain.bytes());
                let text = String::from_utf8(bytes).map(Cow::Owned);
                return text.map_err(|_| self.source.error(at, "the escapes in this string are not UTF-8"));
            }
            let escape =
                after.strip_prefix('\\').ok_or_else(|| self.source.error(at, "this string is never closed"))?;
            let unknown = || self.source.error(self.source.offset_of(after), "unknown escape; write \\\\ for \\");
            let (byte, length) = escaped(escape).ok_or_else(unknown)?;
            bytes.extend(plain.bytes().chain([byte]));
            rest = &escape[length..];
        }
    }
}

/// The byte that the text after a backslash stands for, and the length of that text.
fn escaped(text: &str) -> Option<(u8, usize)> {
    match *text.as_bytes() {
        [b'\r', b'\n', ..] => Some((b'\n', 2)),
        [b'n' | b'\n' | b'\r', ..] => Some((b'\n', 1)),
        [b'r', ..] => Some((b'\r', 1)),
        [b't', ..] => Some((b'\t', 1)),
        [sign @ (b'\\' | b'"' | b'\''), ..] => Some((sign, 1)),
        [b'x', ..] => Some((u8::from_str_radix(text.get(1..3)?, 16).ok()?, 3)),
        _ => {
            let length = text.bytes().take(3).take_while(u8::is_ascii_digit).count();
            Some((text[..length].parse().ok()?, length))
        }
    }
}
