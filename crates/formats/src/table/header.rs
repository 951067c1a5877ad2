//! Finds a table's header, which gives its delimiter and the meaning of its columns.

use crate::cells::{BLANKS, Cell, DELIMITERS, split_row};
use crate::text::{filled_lines, folded};

pub(super) const EXPECTATION: &str = "this table has no header with the columns from, event and to";
/// The bytes of a header, and so a bound on its cells.
pub(super) const LONGEST: usize = 1 << 16;
const MAX_TITLE_LINES: usize = 30;

/// Each column, and its folded headings.
const COLUMNS: &[(&str, &[&str])] = &[
    ("from", &["from", "source", "src", "fromstate", "sourcestate", "currentstate", "state", "origin"]),
    ("event", &["event", "label", "eventname", "input", "symbol", "trigger", "action"]),
    ("to", &["to", "target", "dest", "dst", "destination", "tostate", "targetstate", "nextstate", "next"]),
    ("observable", &["observable", "obs"]),
    ("unobservable", &["unobservable", "hidden", "silent"]),
    ("fault", &["fault", "faultevent", "failure"]),
    ("fault_type", &["faulttype", "failuretype"]),
    ("cost", &["cost", "sensorcost"]),
    ("sensable", &["sensable"]),
    ("controllable", &["controllable"]),
    ("initial", &["initial", "frominitial", "initialstate", "init", "start"]),
    ("faulty", &["faulty", "faultystate"]),
    ("from_faulty", &["fromfaulty"]),
    ("to_faulty", &["tofaulty"]),
    ("marked", &["marked", "accepting", "final"]),
    ("forbidden", &["forbidden"]),
    ("x", &["x"]),
    ("y", &["y"]),
    ("automaton", &["automaton", "component"]),
    ("pattern", &["pattern"]),
    ("role", &["role"]),
];

pub(crate) struct Header<'a> {
    pub delimiter: char,
    pub(super) line: &'a str,
    pub(super) cells: Vec<Cell<'a>>,
    /// The meaning of each cell. Of two headings for one column, the one earlier in [`COLUMNS`] has it.
    pub(super) columns: Vec<Option<&'static str>>,
}

impl<'a> Header<'a> {
    /// The first line that names `from`, `event` and `to`.
    pub fn find(text: &'a str) -> Option<Self> {
        let delimiters = || DELIMITERS.into_iter().chain([BLANKS]);
        let lines = || filled_lines(text).take(MAX_TITLE_LINES);
        // Blanks come last: a title can have those three words too.
        delimiters().find_map(|delimiter| {
            lines().find_map(|line| Self::parse(&text[line.as_ptr().addr() - text.as_ptr().addr()..], delimiter))
        })
    }

    /// The header that `text` starts with. A quoted heading may hold line breaks.
    fn parse(text: &'a str, delimiter: char) -> Option<Self> {
        let head = (0..=LONGEST.min(text.len())).rev().find_map(|end| text.get(..end))?;
        let (cells, length) = split_row(head, delimiter).ok()?;
        if length == head.len() && head.len() < text.len() {
            return None;
        }
        let line = &text[..length];
        let headings: Vec<String> = cells.iter().map(|cell| folded(&cell.text)).collect();
        let mut columns = vec![None; cells.len()];
        for (column, names) in COLUMNS {
            let is = |heading: &str, name: &str| heading == name || heading.strip_prefix("is") == Some(name);
            if let Some(name) = names.iter().find(|name| headings.iter().any(|heading| is(heading, name))) {
                for (meaning, _) in columns.iter_mut().zip(&headings).filter(|(_, heading)| is(heading, name)) {
                    *meaning = Some(*column);
                }
            }
        }
        let header = Self { delimiter, line, cells, columns };
        ["from", "event", "to"].iter().all(|column| header.index(column).is_some()).then_some(header)
    }

    pub(super) fn index(&self, column: &str) -> Option<usize> {
        self.columns.iter().position(|meaning| *meaning == Some(column))
    }
}
