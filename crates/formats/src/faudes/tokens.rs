//! The tokens of libFAUDES files, which look like XML but mostly are not.

use std::borrow::Cow;

use crate::error::{Error, Result};
use crate::memory::in_list;
use crate::source::Source;
use crate::text::{is_any, is_digits, quoted, span};
use crate::xml::unescape;

pub(super) enum Token<'a> {
    Begin(Tag<'a>),
    /// The end of the innermost section. `<X/>` gives one too.
    End,
    Name(Cow<'a, str>),
    /// Bare digits: an index, where `"3"` is a name.
    Integer(&'a str),
    /// `+Co+`, without the signs.
    Option(&'a str),
    /// `0x3`.
    Flags(u64),
    /// `1.5`. For a state, libFAUDES cuts off the fraction.
    Fraction(&'a str),
    /// `-1`: a name where one has to come, and otherwise an attribute.
    Negative(&'a str),
    Binary,
}

pub(super) struct Tag<'a> {
    pub name: &'a str,
    attributes: Vec<(&'a str, &'a str)>,
}

impl<'a> Tag<'a> {
    pub fn is(&self, names: &[&str]) -> bool {
        is_any(self.name, names)
    }

    pub fn get(&self, key: &str) -> Option<Cow<'a, str>> {
        self.attributes.iter().find(|(name, _)| is_any(name, &[key])).map(|(_, value)| unescape(value))
    }
}

pub(super) struct Tokens<'a> {
    pub source: &'a Source<'a>,
    /// Where the last token starts.
    pub at: usize,
    position: usize,
    open: Vec<(&'a str, usize)>,
    is_in_empty_tag: bool,
}

/// The name of the first tag, if only comments and declarations come before it. This serves for XML too.
pub(crate) fn first_tag(text: &str) -> Option<&str> {
    let rest = after_comments(text)?.strip_prefix('<')?;
    Some(&rest[..span(rest, is_word_character)])
}

/// `None` if a comment is never closed.
fn after_comments(mut text: &str) -> Option<&str> {
    loop {
        text = text.trim_start_matches(is_separator);
        text = match text.as_bytes() {
            [b'%', ..] => &text[span(text, |c| c != '\n' && c != '\r')..],
            [b'<', b'!', b'-', b'-', ..] => text[4..].split_once("-->")?.1,
            [b'<', b'!', b'[', ..] => return Some(text),
            [b'<', b'?', ..] => text[2..].split_once("?>").or_else(|| text.split_once('>'))?.1,
            [b'<', b'!', b'D', ..] => after_doctype(text)?,
            [b'<', b'!', ..] => text.split_once('>')?.1,
            _ => return Some(text),
        };
    }
}

/// A document type may hold `>` in quotes, and whole declarations in square brackets.
fn after_doctype(mut text: &str) -> Option<&str> {
    let mut is_in_brackets = false;
    loop {
        text = &text[text.find(['>', '"', '\'', '[', ']', '<'])?..];
        let (sign, rest) = text.split_at(1);
        text = match sign {
            ">" if !is_in_brackets => return Some(rest),
            "\"" | "'" => rest.split_once(sign)?.1,
            "<" if rest.starts_with("!--") => rest[3..].split_once("-->")?.1,
            _ => rest,
        };
        is_in_brackets = sign == "[" || is_in_brackets && sign != "]";
    }
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || c.is_ascii_control()
}

fn is_word_character(c: char) -> bool {
    !c.is_whitespace() && !matches!(c, '<' | '>' | '/' | '=')
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        Self { source, at: 0, position: 0, open: Vec::new(), is_in_empty_tag: false }
    }

    /// An error at the last token.
    pub fn error(&self, cause: impl std::fmt::Display) -> Error {
        self.source.error(self.at, cause)
    }

    /// The next token inside the innermost section, or `None` at its end or the file's.
    pub fn inner(&mut self) -> Result<Option<Token<'a>>> {
        Ok(self.next()?.filter(|token| !matches!(token, Token::End)))
    }

    /// Passes over the rest of the innermost section.
    pub fn leave(&mut self) -> Result<()> {
        let depth = self.open.len();
        while self.open.len() >= depth && self.next()?.is_some() {}
        Ok(())
    }

    pub fn next(&mut self) -> Result<Option<Token<'a>>> {
        if std::mem::take(&mut self.is_in_empty_tag) {
            self.open.pop();
            return Ok(Some(Token::End));
        }
        let text = self.source.text;
        let unclosed = || self.source.error(self.position, "a comment after this is never closed");
        let rest = after_comments(&text[self.position..]).ok_or_else(unclosed)?;
        self.at = text.len() - rest.len();
        // Events are counted without a check.
        self.source.charge(0, self.at)?;
        let (token, after) = match (rest.chars().next(), self.open.last()) {
            (None, None) => return Ok(None),
            (None, Some(&(name, at))) => return Err(self.source.error(at, format!("{} is never closed", tag(name)))),
            (Some('<'), _) if rest.starts_with("<![CDATA[") => {
                let (name, after) =
                    rest[9..].split_once("]]>").ok_or_else(|| self.error("this CDATA is never closed"))?;
                (Token::Name(name.into()), after)
            }
            (Some('+'), _) => self.option(&rest[1..])?,
            (Some('='), _) => {
                let data = &rest[1 + span(&rest[1..], |c| !matches!(c, '=' | '<' | '>'))..];
                let after = data.strip_prefix('=').ok_or_else(|| self.error(unquoted('=', "binary data")))?;
                (Token::Binary, after.trim_start_matches('='))
            }
            (Some('<'), _) => self.tag(&rest[1..])?,
            (Some('>'), _) => return Err(self.error("this > closes no tag")),
            (Some('"' | '\''), _) => self.quote(rest).map(|(name, after)| (Token::Name(unescape(name)), after))?,
            _ => {
                let (word, after) = rest.split_at(span(rest, |c| !is_separator(c) && c != '<' && c != '>'));
                (classify(word), after)
            }
        };
        self.position = text.len() - after.len();
        Ok(Some(token))
    }

    /// An option ends at its second `+`, wherever that is.
    fn option(&self, text: &'a str) -> Result<(Token<'a>, &'a str)> {
        let (letters, rest) = text.split_at(span(text, |c| !matches!(c, '+' | '<' | '>')));
        let after = rest.strip_prefix('+').ok_or_else(|| self.error(unquoted('+', "an option")))?;
        if letters.contains(is_separator) {
            let cause = format!("as in libFAUDES, {} between two + is read as one option", quoted(letters));
            self.source.warn(self.at, cause);
        }
        Ok((Token::Option(letters), after))
    }

    fn quote(&self, text: &'a str) -> Result<(&'a str, &'a str)> {
        text[1..].split_once(&text[..1]).ok_or_else(|| self.error("this quote is never closed"))
    }

    fn tag(&mut self, text: &'a str) -> Result<(Token<'a>, &'a str)> {
        let word = |text: &'a str| text.split_at(span(text, is_word_character));
        if let Some((name, after)) = text.strip_prefix('/').map(word) {
            return match (self.open.pop(), after.trim_start().strip_prefix('>')) {
                (Some((open, _)), Some(after)) if is_any(open, &[name]) => Ok((Token::End, after)),
                (Some((open, _)), _) => Err(self.error(format!("expected the end of {}", tag(open)))),
                (None, _) => Err(self.error(format!("{} ends here but never began", tag(name)))),
            };
        }
        let (name, mut rest) = word(text);
        self.open.push((name, self.at));
        self.source.check_depth(self.open.len(), self.at)?;
        let mut attributes = Vec::new();
        loop {
            rest = rest.trim_start();
            if let Some(after) = rest.strip_prefix('>').or_else(|| rest.strip_prefix("/>")) {
                self.is_in_empty_tag = rest.starts_with('/');
                return Ok((Token::Begin(Tag { name, attributes }), after));
            }
            let (key, after) = word(rest);
            let Some(value) = after.trim_start().strip_prefix('=').map(str::trim_start) else {
                return Err(self.error(format!("expected key=\"value\" or > in the tag {}", tag(name))));
            };
            let (value, after) = if value.starts_with(['"', '\'']) { self.quote(value)? } else { word(value) };
            self.source.meter().scoped(|| self.source.charge(attributes.len() * in_list::<[&str; 2]>(), self.at))?;
            attributes.push((key, value));
            rest = after;
        }
    }
}

fn unquoted(sign: char, what: &str) -> String {
    format!("this {sign} starts {what} that is never closed; put a name that starts with {sign} in quotes")
}

/// A tag's name for a message.
pub(super) fn tag(name: &str) -> String {
    format!("<{}>", quoted(name).trim_matches('"'))
}

pub(super) fn classify(word: &str) -> Token<'_> {
    let is_fraction =
        word.bytes().all(|byte| byte.is_ascii_digit() || b"-.".contains(&byte)) && word.parse::<f64>().is_ok();
    if is_digits(word) {
        Token::Integer(word)
    } else if let Some(flags) = word.strip_prefix("0x").and_then(|digits| u64::from_str_radix(digits, 16).ok()) {
        Token::Flags(flags)
    } else if is_fraction && word.starts_with('-') {
        Token::Negative(word)
    } else if is_fraction {
        Token::Fraction(word)
    } else {
        Token::Name(unescape(word))
    }
}
