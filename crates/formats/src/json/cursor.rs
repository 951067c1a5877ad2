//! A pull parser for JSON. Unlike a serde visitor it knows the offset of every value, so a warning or a late error has
//! a place, and a field can be passed over and read later. It never recurses.

use std::borrow::Cow;

use crate::error::{Error, Result};
use crate::source::Source;
use crate::text::{after_comments, quoted, span};

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub source: &'a Source<'a>,
    at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        Self { source, at: 0 }
    }

    /// Where the next token starts.
    #[inline]
    pub fn offset(&mut self) -> usize {
        self.peek();
        self.at
    }

    /// Calls `member` at the value of each member, with its key and the key's offset.
    pub fn object(&mut self, mut member: impl FnMut(&mut Self, &str, usize) -> Result<()>) -> Result<()> {
        self.expect(b'{', "an object")?;
        let mut has_more = !self.eat(b'}');
        while has_more {
            let at = self.offset();
            let key = self.key()?;
            member(self, &key, at)?;
            has_more = self.continues(b'}')?;
        }
        Ok(())
    }

    /// Calls `item` at each item.
    pub fn array(&mut self, mut item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        self.expect(b'[', "a list")?;
        let mut has_more = !self.eat(b']');
        while has_more {
            item(self)?;
            has_more = self.continues(b']')?;
        }
        Ok(())
    }

    pub fn string(&mut self) -> Result<Cow<'a, str>> {
        let start = self.offset();
        self.expect(b'"', "text in double quotes")?;
        let text = self.source.text;
        let (mut has_escape, mut end) = (false, self.at);
        loop {
            match text.as_bytes().get(end) {
                Some(b'"') => break,
                Some(b'\\') => (has_escape, end) = (true, end + 2),
                Some(b'\n' | b'\r') | None => return Err(self.source.error(start, "this quote is never closed")),
                Some(_) => end += 1,
            }
        }
        self.at = end + 1;
        if !has_escape {
            return Ok(text[start + 1..self.at - 1].into());
        }
        serde_json::from_str(&text[start..self.at])
            .map(Cow::Owned)
            .map_err(|_| self.source.error(start, "this text has an invalid escape; a backslash is written \\\\"))
    }

    pub fn boolean(&mut self) -> Result<bool> {
        if self.eat_word("true") {
            Ok(true)
        } else if self.eat_word("false") {
            Ok(false)
        } else {
            Err(self.expected("true or false"))
        }
    }

    pub fn number(&mut self) -> Result<f64> {
        let word = self.word();
        let value = word.parse().ok().filter(|value: &f64| value.is_finite());
        let value = value.ok_or_else(|| self.expected("a finite number"))?;
        self.at += word.len();
        Ok(value)
    }

    /// `None` for `null`.
    pub fn optional<T>(&mut self, value: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        if self.eat_word("null") { Ok(None) } else { value(self).map(Some) }
    }

    /// Passes over a value that lies inside `depth` brackets, checking its syntax and nesting.
    pub fn skip(&mut self, depth: usize) -> Result<()> {
        let mut closers = Vec::new();
        loop {
            if closers.last() == Some(&b'}') {
                self.key()?;
            }
            match self.peek() {
                Some(opener @ (b'{' | b'[')) => {
                    self.source.check_depth(depth + closers.len() + 1, self.at)?;
                    self.at += 1;
                    let closer = if opener == b'{' { b'}' } else { b']' };
                    if !self.eat(closer) {
                        closers.push(closer);
                        continue;
                    }
                }
                Some(b'"') => drop(self.string()?),
                Some(b'-' | b'0'..=b'9') => drop(self.number()?),
                _ if self.eat_word("true") || self.eat_word("false") || self.eat_word("null") => {}
                _ => return Err(self.expected("a value")),
            }
            loop {
                let Some(&closer) = closers.last() else { return Ok(()) };
                if self.continues(closer)? {
                    break;
                }
                closers.pop();
            }
        }
    }

    pub fn end(&mut self) -> Result<()> {
        self.peek().map_or(Ok(()), |_| Err(self.expected("the end of the file")))
    }

    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        let bytes = self.source.text.as_bytes();
        while bytes.get(self.at).is_some_and(u8::is_ascii_whitespace) {
            self.at += 1;
        }
        if let Some(b'/' | b'#' | 0x80..) = bytes.get(self.at) {
            self.at = self.source.offset_of(after_comments(&self.source.text[self.at..]));
        }
        bytes.get(self.at).copied()
    }

    fn key(&mut self) -> Result<Cow<'a, str>> {
        let key = self.string()?;
        self.expect(b':', "a colon")?;
        Ok(key)
    }

    /// After an item: whether another follows. A comma before the closing bracket is harmless.
    #[inline]
    fn continues(&mut self, closer: u8) -> Result<bool> {
        if self.eat(b',') {
            return Ok(!self.eat(closer));
        }
        self.expect(closer, if closer == b'}' { "a comma or }" } else { "a comma or ]" }).map(|()| false)
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        self.at += usize::from(is_next);
        is_next
    }

    #[inline]
    fn expect(&mut self, byte: u8, what: &str) -> Result<()> {
        if self.eat(byte) { Ok(()) } else { Err(self.expected(what)) }
    }

    /// The number or bare word that comes next, which is not passed over.
    pub fn word(&mut self) -> &'a str {
        let rest = &self.source.text[self.offset()..];
        &rest[..span(rest, |c| c.is_ascii_alphanumeric() || matches!(c, '+' | '-' | '.'))]
    }

    fn eat_word(&mut self, word: &str) -> bool {
        let is_next = self.word().eq_ignore_ascii_case(word);
        self.at += if is_next { word.len() } else { 0 };
        is_next
    }

    #[cold]
    fn expected(&mut self, what: &str) -> Error {
        let found = match (self.word(), self.source.text[self.at..].chars().next()) {
            (_, None) => "the end of the file".into(),
            (_, Some('"')) => "text in quotes".into(),
            ("", Some(c)) => quoted(c.encode_utf8(&mut [0; 4])),
            (word, _) => quoted(word),
        };
        self.source.error(self.at, format!("expected {what}, found {found}"))
    }
}
