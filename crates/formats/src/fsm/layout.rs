//! The lines of a file and their fields, however they are separated.

use std::borrow::Cow;

use crate::cells::{BLANKS, Cell, split_long_row};
use crate::text::{filled_lines, is_digits};

/// More fields than any line has a use for, even with a spreadsheet's empty ones.
const MAX_FIELDS: usize = 1 << 14;
const MAX_TITLE_LINES: usize = 5;

/// What comes before the first state.
pub(super) struct Head<'a> {
    /// The line with the number of states.
    pub line: &'a str,
    pub title_lines: usize,
    pub count_lines: usize,
    pub count: usize,
    /// VEiP's second number: so many of the first states are initial.
    pub initial_count: Option<usize>,
    /// The delimiter of lines that have no tab.
    pub delimiter: char,
}

/// Finds the one or two numbers that a state's header follows.
pub(super) fn head(text: &str) -> Option<Head<'_>> {
    let top: Vec<&str> = lines(text).take(MAX_TITLE_LINES + 3).collect();
    let attempt = |title_lines: usize, count_lines: usize, delimiter: char| {
        let words = top.get(title_lines..title_lines + count_lines)?.iter().flat_map(|line| {
            line.trim_matches(is_filler).split(move |c: char| c.is_whitespace() || c == '"' || c == delimiter)
        });
        let number = |word: &str| word.parse().ok().filter(|_| is_digits(word));
        let numbers: Vec<usize> = words.filter(|word| !word.is_empty()).take(3).map(number).collect::<Option<_>>()?;
        let (count, initial_count) = match numbers[..] {
            [count] => (count, None),
            [count, initial_count] => (count, Some(initial_count)),
            _ => return None,
        };
        let fits = match top.get(title_lines + count_lines) {
            Some(line) => header(&fields(line, delimiter, initial_count.is_some())).is_some(),
            None => title_lines == 0 && count == 0,
        };
        fits.then(|| Head { line: top[title_lines], title_lines, count_lines, count, initial_count, delimiter })
    };
    let places = (0..=MAX_TITLE_LINES).flat_map(|title_lines| [(title_lines, 1), (title_lines, 2)]);
    places
        .flat_map(|place| [BLANKS, ';', ','].map(|delimiter| (place, delimiter)))
        .find_map(|((title_lines, count_lines), delimiter)| attempt(title_lines, count_lines, delimiter))
}

/// A spreadsheet saves an empty row as its delimiters.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    filled_lines(text).filter(|line| !line.chars().all(is_filler))
}

fn is_filler(c: char) -> bool {
    c.is_whitespace() || matches!(c, ';' | ',' | '"')
}

/// VEiP's names hold no blanks, so in its files a tab is only one more blank.
pub(super) fn fields(line: &str, delimiter: char, is_veip: bool) -> Vec<Cell<'_>> {
    let is_tabbed = line.trim().contains('\t') && !(is_veip && delimiter == BLANKS);
    let delimiter = if is_tabbed { '\t' } else { delimiter };
    let unquoted = |_| {
        let cell = |text| Cell { text: Cow::Borrowed(text), at: text.as_ptr().addr() - line.as_ptr().addr() };
        line.split(delimiter).map(str::trim).map(cell).take(MAX_FIELDS).collect()
    };
    let mut cells = split_long_row(line, delimiter, MAX_FIELDS).map_or_else(unquoted, |(cells, _)| cells);
    cells.retain(|cell| !cell.text.is_empty());
    cells
}

/// Whether the state is marked, and how many transitions follow.
pub(super) fn header(row: &[Cell<'_>]) -> Option<(bool, usize)> {
    let [_, marked, length, ..] = row else { return None };
    matches!(marked.text.as_ref(), "0" | "1").then_some((marked.text == "1", length.text.parse().ok()?))
}
