//! Splits a row of delimited text, as spreadsheets save it and as people type it.

use std::borrow::Cow;

use crate::text::span;

/// The delimiters of a table, the least likely to occur inside a cell first.
pub(crate) const DELIMITERS: [char; 4] = ['\t', ';', ',', '|'];
/// As a delimiter, any run of blanks.
pub(crate) const BLANKS: char = ' ';

pub(crate) struct Cell<'a> {
    /// Its content, without quotes and outer blanks.
    pub text: Cow<'a, str>,
    /// Where it starts in the text that was split.
    pub at: usize,
}

/// The cells of the first row of `text`, and the length of that row with its line end. An error is the offset of a
/// quote that is never closed.
pub(crate) fn split_row(text: &str, delimiter: char) -> Result<(Vec<Cell<'_>>, usize), usize> {
    split_long_row(text, delimiter, usize::MAX)
}

/// As [`split_row`], but of the cells after the first `most`, only the first that is filled is kept.
pub(crate) fn split_long_row(text: &str, delimiter: char, most: usize) -> Result<(Vec<Cell<'_>>, usize), usize> {
    let ends_line = |c| c == '\n' || c == '\r';
    let ends_cell = |c: char| c == delimiter || ends_line(c) || delimiter == BLANKS && c.is_whitespace();
    let is_padding = |c: char| c.is_whitespace() && !ends_line(c) && (c != delimiter || delimiter == BLANKS);
    let mut cells = Vec::new();
    let mut at = 0;
    loop {
        at += span(&text[at..], is_padding);
        let rest = &text[at..];
        let mut length = span(rest, |c| !ends_cell(c));
        let mut content = Cow::Borrowed(rest[..length].trim_end());
        if rest.starts_with('"') {
            let (inner, end) = unquote(rest).ok_or(at)?;
            let tail = span(&rest[end..], |c| !ends_cell(c));
            length = end + tail;
            // Text after the closing quote shows that the quotes belong to the content.
            content = if rest[end..length].trim().is_empty() { trimmed(inner) } else { rest[..length].trim().into() };
        }
        let has_room = cells.len() < most || cells.len() == most && !content.is_empty();
        if has_room && (delimiter != BLANKS || length > 0) {
            cells.push(Cell { text: content, at });
        }
        at += length;
        match text[at..].chars().next() {
            None => return Ok((cells, at)),
            Some(c) if ends_line(c) => return Ok((cells, at + 1)),
            Some(c) => at += c.len_utf8(),
        }
    }
}

/// The content of the quoted text at the start, in which a doubled quote is one quote, and its length with the quotes.
pub(crate) fn unquote(text: &str) -> Option<(Cow<'_, str>, usize)> {
    let mut end = 1;
    loop {
        end += text[end..].find('"')? + 1;
        if !text[end..].starts_with('"') {
            let inner = &text[1..end - 1];
            return Some((if inner.contains('"') { inner.replace("\"\"", "\"").into() } else { inner.into() }, end));
        }
        end += 1;
    }
}

fn trimmed(text: Cow<'_, str>) -> Cow<'_, str> {
    match text {
        Cow::Borrowed(text) => text.trim().into(),
        Cow::Owned(text) => text.trim().to_owned().into(),
    }
}
