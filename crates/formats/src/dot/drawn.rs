//! The text that Graphviz draws for a label, with `\n` between its lines.

use std::borrow::Cow;

use super::attributes::{Store, Value};
use super::entities;
use crate::error::Result;
use crate::source::Source;
use crate::text::is_any;

/// What the escapes of a label stand for.
#[derive(Clone, Copy)]
pub(super) enum Owner<'n> {
    Node { graph: &'n str, id: &'n str },
    Edge { graph: &'n str, tail: &'n str, head: &'n str },
}

impl<'n> Owner<'n> {
    /// The pieces that replace a backslash and this letter.
    fn expansion(self, letter: char) -> Option<[&'n str; 3]> {
        match (self, letter) {
            (Self::Node { graph: name, .. } | Self::Edge { graph: name, .. }, 'G')
            | (Self::Node { id: name, .. }, 'N')
            | (Self::Edge { tail: name, .. }, 'T')
            | (Self::Edge { head: name, .. }, 'H') => Some([name, "", ""]),
            (Self::Edge { tail, head, .. }, 'E') => Some([tail, "->", head]),
            _ => None,
        }
    }

    /// The bytes that names add to the label.
    fn growth(self, label: &str) -> usize {
        let letters = label.split('\\').skip(1).filter_map(|rest| rest.chars().next());
        letters.filter_map(|letter| self.expansion(letter)).flatten().map(str::len).fold(0, usize::saturating_add)
    }

    /// Puts in the names. Other escapes stay, and so does `\\` unless it is to be `halved`.
    fn substitute(self, text: &str, halved: bool) -> String {
        let mut out = String::with_capacity(text.len());
        let mut chars = text.chars();
        while let Some(c) = chars.next() {
            let Some(letter) = (c == '\\').then(|| chars.next()).flatten() else {
                out.push(c);
                continue;
            };
            match self.expansion(letter) {
                Some(pieces) => out.extend(pieces),
                None if letter == '\\' && halved => out.push('\\'),
                None => out.extend(['\\', letter]),
            }
        }
        out
    }
}

/// Whether the label can differ between two edges that have it.
pub(super) fn names_its_edge(label: &str) -> bool {
    label.split('\\').skip(1).any(|rest| rest.starts_with(['T', 'H', 'E']))
}

/// The drawn text, unless the names in it would make it too long for the limits.
pub(super) fn checked_text<'v>(
    source: &Source<'_>,
    store: &Store<'_>,
    label: &'v Value<'_>,
    owner: Owner<'_>,
    at: usize,
) -> Result<Cow<'v, str>> {
    /// Each step makes a copy, which may double as it grows.
    const COPIES: usize = 4;
    let growth = owner.growth(&label.text);
    store.spend(growth);
    store.check_effort(source, at)?;
    source.meter().scoped(|| source.charge(growth.saturating_add(label.text.len()).saturating_mul(COPIES), at))?;
    Ok(text(label, owner))
}

/// The steps are in Graphviz's order, so a node's name may bring entities and line breaks of its own.
fn text<'v>(label: &'v Value<'_>, owner: Owner<'_>) -> Cow<'v, str> {
    if label.is_html {
        owner.substitute(&html_lines(&label.text), true).into()
    } else if label.text.contains(['\\', '&']) {
        break_lines(&entities::resolve(&owner.substitute(&label.text, false))).into()
    } else {
        Cow::Borrowed(&label.text)
    }
}

/// Whether the label shows nothing, whoever has it.
pub(super) fn is_blank(label: &Value<'_>) -> bool {
    text(label, Owner::Edge { graph: "G", tail: "T", head: "H" }).trim_start().is_empty()
}

/// An identifier or attribute as a name: a doubled backslash is one.
pub(super) fn plain(text: &str) -> String {
    text.replace("\\\\", "\\")
}

/// An HTML identifier as a name.
pub(super) fn without_markup(markup: &str) -> String {
    html_lines(markup).trim().into()
}

/// `\n`, `\l` and `\r` end a line, and any other backslash only protects the next character.
fn break_lines(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        // LaTeX's names for the empty word are meant for dot2tex, which keeps their backslash.
        let is_latex = || ["epsilon", "varepsilon"].iter().any(|name| chars.as_str().starts_with(name));
        if c != '\\' || is_latex() {
            out.push(c);
        } else if let Some(escaped) = chars.next() {
            out.push(if matches!(escaped, 'n' | 'l' | 'r') { '\n' } else { escaped });
        }
    }
    out
}

/// A line for each `<br/>` and each cell of a table. The line ends and tabs of the markup itself are not drawn.
fn html_lines(markup: &str) -> String {
    let mut out = String::new();
    let mut rest = markup;
    loop {
        let (text, after) = rest.split_once('<').unwrap_or((rest, ""));
        out += &entities::resolve(&text.replace(['\n', '\r', '\t'], ""));
        let end = if after.starts_with("!--") { "-->" } else { ">" };
        let Some((tag, after)) = after.split_once(end) else { return out };
        let name = tag.split(|c: char| c == '/' || c.is_whitespace()).next().unwrap_or(tag);
        if is_any(name, &["br", "td"]) || is_any(tag.trim_end(), &["/td"]) {
            out.push('\n');
        }
        rest = after;
    }
}
