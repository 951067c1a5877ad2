//! The model's event names, which settle where a name with blanks or commas ends.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::stamps::{is_clear_stamp, is_stamp};
use crate::cells::unquote;
use crate::spelling::composed;
use crate::text::span;

pub(super) struct Vocabulary {
    names: FxHashSet<String>,
    /// The names that are not ASCII, by their form with composed accents.
    accented: FxHashMap<String, String>,
    /// The most words in a name, and the most bytes with its accents apart.
    most_words: usize,
    longest: usize,
    has_numbers: bool,
}

/// One item of a list of events, and where it starts.
pub(super) struct Token<'a> {
    pub text: Cow<'a, str>,
    pub at: usize,
}

impl Vocabulary {
    pub fn new(names: impl IntoIterator<Item = String>) -> Self {
        let names: FxHashSet<String> = names.into_iter().collect();
        let accented = names.iter().filter(|name| !name.is_ascii());
        Self {
            accented: accented.map(|name| (composed(name).into_owned(), name.clone())).collect(),
            most_words: names.iter().map(|name| name.split(is_separator).count()).max().unwrap_or(1),
            longest: names
                .iter()
                .map(|name| name.len() + name.chars().filter(|c| !c.is_ascii()).count() * 2)
                .max()
                .unwrap_or(0),
            has_numbers: names.iter().any(|name| is_stamp(name) && !is_clear_stamp(name)),
            names,
        }
    }

    pub fn knows(&self, name: &str) -> bool {
        self.spelling(name).is_some()
    }

    /// The name as the model has it, which may store its accents in the other way.
    pub fn spelling(&self, name: &str) -> Option<&String> {
        self.names.get(name).or_else(|| self.accented.get(composed(name).as_ref()))
    }

    /// The length of the longest name with its quotes.
    pub fn reach(&self) -> usize {
        2 * self.longest + 2
    }

    /// Whether the text is a timestamp or row number. Among events that are numbers, a number may be a wrong event.
    pub fn is_stamp(&self, text: &str) -> bool {
        !self.knows(text) && if self.has_numbers { is_clear_stamp(text) } else { is_stamp(text) }
    }

    /// Splits a list of events. At each place the longest known name wins, then quoted text, then one word.
    pub fn tokens<'a>(&self, line: &'a str) -> Vec<Token<'a>> {
        if let Some(name) = [line, line.trim()].into_iter().find(|name| self.knows(name)) {
            return vec![Token { text: name.into(), at: 0 }];
        }
        let mut tokens = Vec::new();
        let mut at = span(line, is_separator);
        while at < line.len() {
            let (text, length) = self.first_token(&line[at..]);
            if !text.is_empty() {
                tokens.push(Token { text, at });
            }
            at += length;
            at += span(&line[at..], is_separator);
        }
        tokens
    }

    fn first_token<'a>(&self, text: &'a str) -> (Cow<'a, str>, usize) {
        let ends = text.match_indices(is_separator).map(|(end, _)| end).chain([text.len()]);
        let names = ends.take(self.most_words).take_while(|&end| end <= self.longest).map(|end| &text[..end]);
        if let Some(name) = names.filter(|name| self.knows(name)).last() {
            return (name.into(), name.len());
        }
        if text.starts_with('"')
            && let Some((name, end)) = unquote(text)
            && text[end..].chars().next().is_none_or(is_separator)
        {
            return (if self.knows(&name) { name } else { name.trim().to_owned().into() }, end);
        }
        let word = &text[..span(text, |c| !is_separator(c))];
        let unquoted = word.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
        (unquoted.filter(|name| self.knows(name)).unwrap_or(word).into(), word.len())
    }
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || c == ',' || c == ';'
}
