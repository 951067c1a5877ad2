//! Works out from a log's opening lines how it is laid out.

use super::table::{Column, Table};
use super::{Interpreter, Layout, ambiguous, no_column};
use crate::cells::{BLANKS, Cell, DELIMITERS, split_row};
use crate::log::lines::Line;
use crate::log::row::Problem;
use crate::log::stamps::{is_clear_stamp, is_stamp};
use crate::text::{folded, is_any};

/// Headings of the event column, the surest first.
const EVENT_HEADINGS: &[&str] = &[
    "event",
    "eventname",
    "events",
    "observation",
    "observations",
    "evt",
    "conceptname",
    "ereignis",
    "événement",
    "evenement",
    "evento",
];
const TIME_HEADINGS: &[&str] = &["time", "timestamp", "date", "datetime", "t", "ts", "step", "index", "no", ""];
const MAX_TITLE_LINES: usize = 20;

impl Interpreter {
    /// The layout that this line announces, if it is a header.
    pub(super) fn header(&self, text: &str) -> Option<Layout> {
        let knows = |cell: &Cell<'_>| self.vocabulary.knows(&cell.text);
        let is_time = |cell: &Cell<'_>| is_any(&folded(&cell.text), TIME_HEADINGS);
        if self.vocabulary.knows(text.trim()) && self.column.is_none() {
            return None;
        }
        rows(text).find_map(|(delimiter, cells)| {
            let heading = |name: &&str| cells.iter().position(|cell| folded(&cell.text) == *name);
            let named = match &self.column {
                Some(column @ Column::Named(_)) => column.find(&cells),
                _ => EVENT_HEADINGS.iter().find_map(heading),
            }?;
            let others = || cells.iter().enumerate().filter(|(index, _)| *index != named).map(|(_, cell)| cell);
            let is_case = |cell: &Cell<'_>| self.is_case_heading(&cell.text);
            let is_usual = |cell: &Cell<'_>| is_time(cell) || is_case(cell) && (delimiter != BLANKS || !knows(cell));
            let is_list = others().any(|cell| knows(cell) && !is_usual(cell)) && self.column.is_none();
            let is_data = knows(&cells[named])
                && !matches!((&self.column, &self.layout), (Some(Column::Named(_)), Layout::Unknown))
                && !others().any(|cell| is_usual(cell) && !cell.text.is_empty() && !knows(cell));
            let index = match self.column {
                _ if is_list || is_data || others().any(|cell| is_clear_stamp(&cell.text)) => return None,
                Some(Column::Numbered(index)) => index,
                // Blanks also separate the words of a title, and of a timestamp.
                None if delimiter == BLANKS && cells.len() == 1 => return Some(Layout::Unknown),
                None if delimiter == BLANKS && others().any(is_case) && others().all(is_usual) => named,
                None if delimiter == BLANKS => return others().all(is_time).then_some(Layout::Stamped),
                _ => named,
            };
            let heading = Some(cells.get(index)?.text.to_string());
            let delimiter = if cells.len() == 1 { ',' } else { delimiter };
            Some(Layout::Table(Table { heading, ..Table::new(delimiter, index, cells.len()) }))
        })
    }

    /// The layout of a log that has shown no header, or `None` if this line may be a title.
    pub(super) fn first_row(&self, line: &Line) -> Result<Option<Layout>, Problem> {
        let knows = |text: &str| self.vocabulary.knows(text);
        let can_wait = self.held.len() < MAX_TITLE_LINES;
        let tokens = self.vocabulary.tokens(&line.text);
        let known = tokens.iter().filter(|token| knows(&token.text)).count();
        let is_header = || rows(&line.text).any(|(delimiter, cells)| delimiter != BLANKS && self.are_headings(&cells));
        if can_wait && line.has_successor && is_header() {
            return Ok(None);
        }
        let table = match &self.column {
            Some(Column::Named(name)) => {
                let is_data =
                    rows(&line.text).any(|(d, cells)| d != BLANKS && cells.iter().any(|cell| knows(&cell.text)));
                return if can_wait && !is_data { Ok(None) } else { Err(no_column(name, line)) };
            }
            Some(Column::Numbered(index)) => {
                self.numbered_table(line, *index, known > 0 && 2 * known >= tokens.len())?
            }
            None => match self.case_table(line, can_wait)? {
                Some(table) => Some(table),
                None if known == tokens.len() => return Ok(Some(Layout::List)),
                None => self.stamped_table(line)?,
            },
        };
        if let Some(table) = table {
            return Ok(Some(Layout::Table(table)));
        }
        let events = self.without_stamp(&tokens);
        let is_stamped = events.len() < tokens.len();
        let unknown = events.iter().filter(|token| !knows(&token.text)).count();
        let reads_as_title = events.first().is_some_and(|first| !knows(&first.text)) && unknown >= known;
        // One unknown word from a live pipe is a mistake that deserves its answer now.
        if can_wait && reads_as_title && (line.has_successor || unknown > 1 && !is_stamped) {
            return Ok(None);
        }
        Ok(Some(if is_stamped { Layout::Stamped } else { Layout::List }))
    }

    fn numbered_table(&self, line: &Line, index: usize, is_data: bool) -> Result<Option<Table>, Problem> {
        let fitting = |test: &dyn Fn(&[Cell<'_>]) -> bool| {
            let (delimiter, cells) = rows(&line.text).find(|(_, cells)| index < cells.len() && test(cells))?;
            Some(Table::new(delimiter, index, cells.len()))
        };
        let table = fitting(&|cells| self.vocabulary.knows(&cells[index].text))
            .or_else(|| fitting(&|cells| is_data || cells.first().is_some_and(|cell| is_stamp(&cell.text))));
        if table.is_none() && (is_data || self.held.len() >= MAX_TITLE_LINES) {
            let cause = format!("this row has no column {}, which was chosen for the events", index + 1);
            return Err(Problem::of_event_column(line.number, cause));
        }
        Ok(table)
    }

    /// A row with a timestamp in one cell and an event in another.
    fn stamped_table(&self, line: &Line) -> Result<Option<Table>, Problem> {
        for (delimiter, cells) in rows(&line.text).filter(|(delimiter, _)| *delimiter != BLANKS) {
            let known: Vec<usize> =
                (0..cells.len()).filter(|&index| self.vocabulary.knows(&cells[index].text)).collect();
            let stamps = || cells.iter().filter(|cell| self.vocabulary.is_stamp(&cell.text));
            let has_clear_stamp = stamps().any(|cell| is_clear_stamp(&cell.text));
            let has_header = self.header_above(delimiter, cells.len());
            let filled = cells.iter().filter(|cell| !cell.text.is_empty()).count();
            // A mere number makes a table only under a header, or in front with no other unknown word.
            let is_numbered = self.vocabulary.is_stamp(&cells[0].text) && stamps().count() + 1 == filled;
            let has_number = cells.iter().any(|cell| is_stamp(&cell.text) && !self.vocabulary.knows(&cell.text));
            match known[..] {
                [index] if has_clear_stamp || is_numbered || has_header && has_number => {
                    return Ok(Some(Table::new(delimiter, index, cells.len())));
                }
                [_, _, ..] if has_clear_stamp => return Err(ambiguous(line)),
                _ => {}
            }
        }
        Ok(None)
    }

    /// Whether the last held line has as many cells as the first row, and neither an event nor a timestamp.
    fn header_above(&self, delimiter: char, width: usize) -> bool {
        let cells = self.held.last().and_then(|line| split_row(&line.text, delimiter).ok());
        let is_heading = |cell: &Cell<'_>| !self.vocabulary.knows(&cell.text) && !is_stamp(&cell.text);
        cells.is_some_and(|(cells, _)| width > 1 && cells.len() == width && cells.iter().all(is_heading))
    }

    /// Takes the header from the held lines, and drops the title above it.
    pub(super) fn take_header(&mut self, table: &Table) -> Option<Line> {
        let Table { delimiter, width, index, .. } = *table;
        let at = match self.held_header(delimiter, width) {
            // A row such as `M1,run` only looks like a header.
            Some((at, cells)) if !self.vocabulary.knows(&cells[index].text) => at,
            _ if self.header_above(delimiter, width) => self.held.len() - 1,
            _ => return None,
        };
        self.held.drain(..=at).next_back()
    }
}

/// The line split by each delimiter that it has, and lastly by blanks.
pub(super) fn rows(text: &str) -> impl Iterator<Item = (char, Vec<Cell<'_>>)> {
    let split = DELIMITERS.into_iter().chain([BLANKS]).filter_map(|d| Some((d, split_row(text, d).ok()?.0)));
    split.filter(|(delimiter, cells)| cells.len() > usize::from(*delimiter != BLANKS))
}
