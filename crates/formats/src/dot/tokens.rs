//! The tokens of the DOT language.

use std::borrow::Cow;

use crate::error::{Error, Result};
use crate::source::Source;
use crate::text::{after_comments, is_any, quoted, span};

#[derive(Clone, PartialEq)]
pub(super) enum Token<'a> {
    Word(&'a str),
    /// Quoted text, in which `\\` is still two characters, as in Graphviz.
    Text(Cow<'a, str>),
    Html(&'a str),
    Arrow,
    Sign(char),
    End,
}

pub(super) struct Tokens<'a> {
    source: &'a Source<'a>,
    pub current: Token<'a>,
    /// Where the current token starts.
    pub at: usize,
    rest: &'a str,
}

/// Whether the text starts as a graph does.
pub(crate) fn recognise(text: &str) -> bool {
    let rest = after_comments(text);
    is_any(&rest[..span(rest, is_word_character)], &["strict", "digraph", "graph"]) && rest.contains('{')
}

fn is_word_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '.' || !c.is_ascii() && !c.is_whitespace()
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a Source<'a>) -> Result<Self> {
        let mut tokens = Self { source, current: Token::End, at: 0, rest: source.text };
        tokens.advance().map(|_| tokens)
    }

    /// Moves on, and returns the token that was current.
    pub fn advance(&mut self) -> Result<Token<'a>> {
        let rest = after_comments(self.rest);
        self.at = self.source.offset_of(rest);
        let (token, after) = match rest.chars().next() {
            None => (Token::End, rest),
            Some('"') => self.text(rest)?,
            Some('<') => self.html(rest)?,
            Some('-') if rest.starts_with("->") => (Token::Arrow, &rest[2..]),
            Some('-') if rest.starts_with("--") => return Err(self.error("undirected edges (--) are not supported")),
            Some('-') if self.rest.len() == rest.len() && matches!(self.current, Token::Word(_)) => {
                return Err(self.error("a name with a hyphen needs quotes"));
            }
            Some(c) if is_word_character(c) || c == '-' && rest[1..].starts_with(is_word_character) => {
                let (word, after) = rest.split_at(c.len_utf8() + span(&rest[c.len_utf8()..], is_word_character));
                (Token::Word(word), after)
            }
            Some(c) => (Token::Sign(c), &rest[c.len_utf8()..]),
        };
        self.rest = after;
        Ok(std::mem::replace(&mut self.current, token))
    }

    pub fn eat(&mut self, token: &Token<'_>) -> Result<bool> {
        if self.current == *token { self.advance().map(|_| true) } else { Ok(false) }
    }

    pub fn eat_keyword(&mut self, keyword: &str) -> Result<bool> {
        let is_next = matches!(self.current, Token::Word(word) if is_any(word, &[keyword]));
        if is_next { self.advance().map(|_| true) } else { Ok(false) }
    }

    pub fn expect(&mut self, sign: char) -> Result<()> {
        if self.eat(&Token::Sign(sign))? { Ok(()) } else { Err(self.expected(&sign.to_string())) }
    }

    pub fn expected(&self, what: &str) -> Error {
        let found = match &self.current {
            Token::Word(text) | Token::Html(text) => quoted(text),
            Token::Text(text) => quoted(text),
            Token::Arrow => quoted("->"),
            Token::Sign(sign) => quoted(&sign.to_string()),
            Token::End => "the end of the file".into(),
        };
        self.error(&format!("expected {what}, found {found}"))
    }

    pub fn error(&self, cause: &str) -> Error {
        self.source.error(self.at, cause)
    }

    /// Quoted text, and any more that `+` joins to it.
    fn text(&self, mut rest: &'a str) -> Result<(Token<'a>, &'a str)> {
        let mut text = Cow::Borrowed("");
        let mut append = |piece: &'a str| text += piece;
        rest = &rest[1..];
        loop {
            let stop = rest.find(['"', '\\']).ok_or_else(|| self.error("this quote is never closed"))?;
            append(&rest[..stop]);
            let (kept, length) = match rest.as_bytes()[stop..] {
                [b'\\', b'"', ..] => ("\"", 2),
                [b'\\', b'\\', ..] => ("\\\\", 2),
                [b'\\', b'\r', b'\n', ..] => ("", 3),
                [b'\\', b'\n' | b'\r', ..] => ("", 2),
                [b'\\', ..] => ("\\", 1),
                _ => {
                    let after = &rest[stop + 1..];
                    let joined = after_comments(after).strip_prefix('+').map(after_comments);
                    let Some(more) = joined.and_then(|more| more.strip_prefix('"')) else {
                        return Ok((Token::Text(text), after));
                    };
                    rest = more;
                    continue;
                }
            };
            append(kept);
            rest = &rest[stop + length..];
        }
    }

    fn html(&self, rest: &'a str) -> Result<(Token<'a>, &'a str)> {
        let mut depth = 0;
        for (at, bracket) in rest.match_indices(['<', '>']) {
            depth = if bracket == "<" { depth + 1 } else { depth - 1 };
            self.source.check_depth(depth, self.at + at)?;
            if depth == 0 {
                return Ok((Token::Html(&rest[1..at]), &rest[at + 1..]));
            }
        }
        Err(self.error("this < is never closed"))
    }
}
