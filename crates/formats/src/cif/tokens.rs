//! Splits CIF into tokens. A token is a slice of the text, so it is also its own place.

use crate::text::span;

/// Those that shape the syntax. A name that is spelled like one starts with `$`.
#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "alg", "alphabet", "and", "any", "automaton", "bool", "case", "const", "cont", "controllable", "def", "der", "dict",
    "disables", "disc", "dist", "div", "do", "edge", "elif", "else", "end", "enum", "equation", "event", "false",
    "func", "goto", "group", "if", "import", "in", "initial", "input", "int", "invariant", "list", "location",
    "marked", "mod", "monitor", "namespace", "needs", "not", "now", "or", "plant", "print", "printfile", "real",
    "requirement", "self", "set", "string", "supervisor", "svgcopy", "svgfile", "svgin", "svgmove", "svgout", "switch",
    "tau", "time", "true", "tuple", "type", "uncontrollable", "urgent", "void", "when",
];

const LONG_SIGNS: &[&str] = &["<=>", "<=", ">=", "!=", "=>", ":=", ".."];

/// The tokens of a text, without comments and annotations. An error is a place and a cause, and is the last item.
pub(super) struct Tokens<'a> {
    rest: &'a str,
}

type Lexed<'a, T> = Result<T, (&'a str, &'static str)>;

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    fn skip_comments(&mut self) -> Lexed<'a, ()> {
        loop {
            self.rest = self.rest.trim_start();
            if self.rest.starts_with("//") {
                self.rest = &self.rest[span(self.rest, |c| c != '\n' && c != '\r')..];
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                self.rest = comment.split_once("*/").ok_or((self.rest, "this comment is never closed"))?.1;
            } else {
                return Ok(());
            }
        }
    }

    fn token(&mut self) -> Lexed<'a, Option<&'a str>> {
        self.skip_comments()?;
        let text = self.rest;
        let Some(first) = text.chars().next() else { return Ok(None) };
        let length = match first {
            '"' => string_length(text).ok_or((text, "this string is never closed"))?,
            '@' => span(text, |c| is_in_word(c) || c == '@' || c == ':'),
            '0'..='9' => number_length(text),
            _ if starts_name(text) => name_length(text),
            _ => LONG_SIGNS.iter().find(|sign| text.starts_with(**sign)).map_or(first.len_utf8(), |sign| sign.len()),
        };
        self.rest = &text[length..];
        Ok(Some(&text[..length]))
    }

    fn token_after_annotations(&mut self) -> Lexed<'a, Option<&'a str>> {
        loop {
            let token = self.token()?;
            let Some(annotation) = token.filter(|token| token.starts_with('@')) else { return Ok(token) };
            self.skip_comments()?;
            let mut depth = 0_usize;
            while depth > 0 || self.rest.starts_with('(') {
                match self.token()?.ok_or((annotation, "this annotation is never closed"))? {
                    "(" => depth += 1,
                    ")" => depth -= 1,
                    _ => {}
                }
            }
        }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Lexed<'a, &'a str>;

    fn next(&mut self) -> Option<Self::Item> {
        self.token_after_annotations().inspect_err(|_| self.rest = "").transpose()
    }
}

/// Whether a token is a name, with or without dots.
pub(super) fn is_name(token: &str) -> bool {
    starts_name(token) && !is_keyword(token)
}

pub(super) fn is_keyword(token: &str) -> bool {
    KEYWORDS.binary_search(&token).is_ok()
}

pub(super) fn is_number(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_digit())
}

/// An identifier without the `$` that sets it apart from a keyword.
pub(super) fn plain(identifier: &str) -> &str {
    identifier.strip_prefix('$').unwrap_or(identifier)
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn starts_identifier(text: &str) -> bool {
    plain(text).starts_with(|c: char| c.is_alphabetic() || c == '_')
}

fn starts_name(text: &str) -> bool {
    starts_identifier(text.strip_prefix(['.', '^']).unwrap_or(text))
}

fn name_length(text: &str) -> usize {
    let mut rest = text.strip_prefix(['.', '^']).unwrap_or(text);
    loop {
        rest = plain(rest).trim_start_matches(is_in_word);
        match rest.strip_prefix('.') {
            Some(next) if starts_identifier(next) => rest = next,
            _ => return text.len() - rest.len(),
        }
    }
}

fn number_length(text: &str) -> usize {
    let after_digits = |start: usize| start + span(&text[start..], |c| c.is_ascii_digit());
    let mut end = after_digits(0);
    for marks in [&["."][..], &["e", "E", "e-", "E-", "e+", "E+"]] {
        if let Some(mark) = marks.iter().find(|mark| text[end..].strip_prefix(**mark).is_some_and(is_number)) {
            end = after_digits(end + mark.len());
        }
    }
    end
}

fn string_length(text: &str) -> Option<usize> {
    let mut characters = text.char_indices().skip(1);
    loop {
        match characters.next()? {
            (at, '"') => return Some(at + 1),
            (_, '\n' | '\r') => return None,
            (_, '\\') => _ = characters.next(),
            _ => {}
        }
    }
}
