//! The parser's position among the tokens.

use std::fmt::Display;

use crate::cif::syntax::Expression;
use crate::cif::texts::{check_depth, unsupported};
use crate::cif::tokens::{Tokens, is_name};
use crate::error::{Error, Result};
use crate::memory::in_list;
use crate::source::Source;
use crate::text::quoted;

/// A token in its list, and its share of the tree, whose shortest lists have room for four.
const TOKEN_BYTES: usize = in_list::<&str>() + 2 * in_list::<Expression<'_>>();

pub(super) struct Cursor<'s, 'a> {
    pub source: &'s Source<'a>,
    tokens: Vec<&'a str>,
    position: usize,
    depth: usize,
}

impl<'s, 'a> Cursor<'s, 'a> {
    pub fn new(source: &'s Source<'a>) -> Result<Self> {
        let mut tokens = Vec::new();
        for token in Tokens::new(source.text) {
            let token = token.map_err(|(at, cause)| source.error(source.offset_of(at), cause))?;
            let is_in_tree = !matches!(token, ";" | ":" | "goto");
            source.charge(if is_in_tree { TOKEN_BYTES } else { in_list::<&str>() }, source.offset_of(token))?;
            tokens.push(token);
        }
        Ok(Self { source, tokens, position: 0, depth: 0 })
    }

    /// A token that is still to come. Past the end it is empty.
    pub fn ahead(&self, count: usize) -> &'a str {
        let text = self.source.text;
        self.tokens.get(self.position + count).copied().unwrap_or(&text[text.len()..])
    }

    pub fn peek(&self) -> &'a str {
        self.ahead(0)
    }

    pub fn take(&mut self) -> &'a str {
        let token = self.peek();
        self.position += 1;
        token
    }

    pub fn accept(&mut self, token: &str) -> bool {
        let is_next = self.peek() == token;
        self.position += usize::from(is_next);
        is_next
    }

    pub fn expect(&mut self, token: &str) -> Result<()> {
        if self.accept(token) { Ok(()) } else { Err(self.expected(quoted(token))) }
    }

    pub fn name(&mut self) -> Result<&'a str> {
        if is_name(self.peek()) { Ok(self.take()) } else { Err(self.expected("a name")) }
    }

    pub fn identifier(&mut self) -> Result<&'a str> {
        if self.peek().contains(['.', '^']) { Err(self.expected("a name without dots")) } else { self.name() }
    }

    /// One item or more, with commas between them.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.accept(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// A list that may be empty, and the token that closes it.
    pub fn list_until<T>(&mut self, close: &str, item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let items = if self.peek() == close { Vec::new() } else { self.list(item)? };
        self.expect(close).map(|()| items)
    }

    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        check_depth(self.source, self.depth, self.source.offset_of(self.peek()))?;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    pub fn error(&self, token: &str, cause: impl Display) -> Error {
        self.source.error(self.source.offset_of(token), cause)
    }

    pub fn expected(&self, what: impl Display) -> Error {
        let found = if self.peek().is_empty() { "the end of the file".into() } else { quoted(self.peek()) };
        self.error(self.peek(), format!("expected {what}, but found {found}"))
    }

    /// Refuses what starts at the next token.
    pub fn refuse(&self, what: impl Display) -> Error {
        self.error(self.peek(), unsupported(what))
    }
}
