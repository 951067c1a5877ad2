//! Works out how a log is laid out, and takes the events from each line.
//!
//! Only what is shown to be no event is dropped: a title above a header, a header, a timestamp, another column. In any
//! doubt the text is passed on, so that the caller reports it.

use std::collections::VecDeque;

use super::lines::{Line, PIECE_BYTES};
use super::stamps::{is_clear_stamp, is_stamp, is_stamp_word};
use super::vocabulary::{Token, Vocabulary};
use super::{LogEntry, Problem};
use crate::cells::{BLANKS, Cell, DELIMITERS, split_row};
use crate::text::{folded, is_any, quoted};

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

type Out = VecDeque<LogEntry>;

pub(super) struct Interpreter {
    vocabulary: Vocabulary,
    column: Option<Column>,
    layout: Layout,
    /// Whether an event has been passed on, after which no title or new header can come.
    has_begun: bool,
    /// Opening lines that are a title if a header follows, and unknown events if none does.
    held: Vec<Line>,
    /// The start of a row with an open quote, or the end of a piece of a long line.
    unfinished: Option<Line>,
}

enum Column {
    Named(String),
    Numbered(usize),
}

enum Layout {
    Unknown,
    /// Events and nothing else.
    List,
    /// A timestamp, and events.
    Stamped,
    Table(Table),
}

struct Table {
    delimiter: char,
    index: usize,
    width: usize,
    /// The heading of the event column. With it, or with `--column`, other cells are surely no events.
    heading: Option<String>,
}

impl Interpreter {
    pub fn new(vocabulary: Vocabulary, column: Option<&str>) -> Self {
        let column = column.map(str::trim).map(|column| match column.parse::<usize>() {
            Ok(number @ 1..) => Column::Numbered(number - 1),
            _ => Column::Named(column.to_owned()),
        });
        Self { vocabulary, column, layout: Layout::Unknown, has_begun: false, held: Vec::new(), unfinished: None }
    }

    pub fn take(&mut self, mut line: Line, out: &mut Out) -> Result<(), Problem> {
        if let Some(start) = self.unfinished.take() {
            line = Line { number: start.number, text: start.text + &line.text, ..line };
        }
        if !line.is_complete {
            return self.take_piece(line, out);
        }
        if self.is_filler(&line.text) {
            return Ok(());
        }
        if !self.has_begun {
            if let Some(layout) = self.header(&line.text) {
                self.layout = layout;
                self.held.clear();
                return Ok(());
            }
            if matches!(self.layout, Layout::Unknown) {
                let Some(layout) = self.first_row(&line)? else {
                    self.held.push(line);
                    return Ok(());
                };
                self.layout = layout;
                self.release_held(out);
            }
            self.has_begun = true;
        }
        self.take_row(line, out)
    }

    pub fn finish(&mut self, out: &mut Out) -> Result<(), Problem> {
        if let Some(line) = self.unfinished.take() {
            if line.is_complete {
                return Err((line.number, "this quote is never closed".into()));
            }
            self.take_list(&line, out);
        }
        if let (Some(Column::Named(name)), Some(line)) = (&self.column, self.held.first()) {
            return Err(no_column(name, line));
        }
        self.release_held(out);
        Ok(())
    }

    /// A line too long to hold can only be a list. A name may straddle the cut, so the end waits for the next piece.
    fn take_piece(&mut self, mut line: Line, out: &mut Out) -> Result<(), Problem> {
        if self.column.is_some() || matches!(self.layout, Layout::Table(_)) {
            return Err((line.number, format!("this row is longer than {PIECE_BYTES} bytes")));
        }
        (self.layout, self.has_begun) = (Layout::List, true);
        self.release_held(out);
        let safe = line.text.len().saturating_sub(self.vocabulary.reach());
        let (done, rest): (Vec<_>, _) =
            self.vocabulary.tokens(&line.text).into_iter().partition(|token| token.at < safe);
        let cut = rest.first().map_or(line.text.len(), |token| token.at);
        emit(&done, line.number, out);
        line.text.drain(..cut);
        self.unfinished = Some(line);
        Ok(())
    }

    /// A blank line, an empty row, a comment, or a spreadsheet's `sep=;`.
    fn is_filler(&self, text: &str) -> bool {
        let trimmed = text.trim();
        let is_comment =
            trimmed.starts_with("# ")
                && self.vocabulary.tokens(text).first().is_some_and(|first| {
                    !self.vocabulary.knows(&first.text) && !matches!(self.layout, Layout::Table(_))
                });
        let is_hint = trimmed.len() <= 5 && trimmed.starts_with("sep=");
        let is_empty = trimmed.chars().all(|c| c.is_whitespace() || matches!(c, ',' | ';' | '"'));
        trimmed.is_empty() || !self.vocabulary.knows(trimmed) && (is_comment || is_hint || is_empty)
    }

    /// The layout that this line announces, if it is a header.
    fn header(&self, text: &str) -> Option<Layout> {
        let knows = |cell: &Cell<'_>| self.vocabulary.knows(&cell.text);
        let is_time = |cell: &Cell<'_>| is_any(&folded(&cell.text), TIME_HEADINGS);
        if self.vocabulary.knows(text.trim()) && self.column.is_none() {
            return None;
        }
        rows(text).find_map(|(delimiter, cells)| {
            let heading = |name: &&str| cells.iter().position(|cell| folded(&cell.text) == *name);
            let named = match &self.column {
                Some(Column::Named(name)) => {
                    cells.iter().position(|cell| cell.text.to_lowercase() == name.to_lowercase())
                }
                _ => EVENT_HEADINGS.iter().find_map(heading),
            }?;
            let others = || cells.iter().enumerate().filter(|(index, _)| *index != named).map(|(_, cell)| cell);
            let is_list = others().any(|cell| knows(cell) && !is_time(cell)) && self.column.is_none();
            let is_data = knows(&cells[named])
                && !matches!((&self.column, &self.layout), (Some(Column::Named(_)), Layout::Unknown))
                && !others().any(|cell| is_time(cell) && !cell.text.is_empty() && !knows(cell));
            let index = match self.column {
                _ if is_list || is_data || others().any(|cell| is_clear_stamp(&cell.text)) => return None,
                Some(Column::Numbered(index)) => index,
                // Blanks also separate the words of a title, and of a timestamp.
                None if delimiter == BLANKS && cells.len() == 1 => return Some(Layout::Unknown),
                None if delimiter == BLANKS => return others().all(is_time).then_some(Layout::Stamped),
                _ => named,
            };
            let heading = Some(cells.get(index)?.text.to_string());
            let delimiter = if cells.len() == 1 { ',' } else { delimiter };
            Some(Layout::Table(Table { delimiter, index, width: cells.len(), heading }))
        })
    }

    /// The layout of a log that has shown no header, or `None` if this line may be a title.
    fn first_row(&mut self, line: &Line) -> Result<Option<Layout>, Problem> {
        let knows = |text: &str| self.vocabulary.knows(text);
        let can_wait = self.held.len() < MAX_TITLE_LINES;
        let tokens = self.vocabulary.tokens(&line.text);
        let known = tokens.iter().filter(|token| knows(&token.text)).count();
        let table = match &self.column {
            Some(Column::Named(name)) => {
                let is_data =
                    rows(&line.text).any(|(d, cells)| d != BLANKS && cells.iter().any(|cell| knows(&cell.text)));
                return if can_wait && !is_data { Ok(None) } else { Err(no_column(name, line)) };
            }
            Some(Column::Numbered(index)) => {
                self.numbered_table(line, *index, known > 0 && 2 * known >= tokens.len())?
            }
            None if known == tokens.len() => return Ok(Some(Layout::List)),
            None => self.stamped_table(line)?,
        };
        if let Some(table) = table {
            self.drop_header(table.delimiter, table.width);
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
            Some(Table { delimiter, index, width: cells.len(), heading: None })
        };
        let table = fitting(&|cells| self.vocabulary.knows(&cells[index].text))
            .or_else(|| fitting(&|cells| is_data || cells.first().is_some_and(|cell| is_stamp(&cell.text))));
        if table.is_none() && (is_data || self.held.len() >= MAX_TITLE_LINES) {
            return Err((line.number, format!("this row has no column {}, which --column asks for", index + 1)));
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
                    return Ok(Some(Table { delimiter, index, width: cells.len(), heading: None }));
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

    fn drop_header(&mut self, delimiter: char, width: usize) {
        if self.header_above(delimiter, width) {
            self.held.clear();
        }
    }

    fn release_held(&mut self, out: &mut Out) {
        for line in std::mem::take(&mut self.held) {
            emit(self.without_stamp(&self.vocabulary.tokens(&line.text)), line.number, out);
        }
    }

    fn take_row(&mut self, mut line: Line, out: &mut Out) -> Result<(), Problem> {
        let Layout::Table(table) = &self.layout else {
            self.take_list(&line, out);
            return Ok(());
        };
        let Ok((cells, _)) = split_row(&line.text, table.delimiter) else {
            if line.text.len() > PIECE_BYTES {
                return Err((line.number, "this quote is never closed".into()));
            }
            line.text.push('\n');
            self.unfinished = Some(line);
            return Ok(());
        };
        let knows = |cell: &Cell<'_>| self.vocabulary.knows(&cell.text);
        let is_certain = table.heading.is_some() || self.column.is_some();
        let width = cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1);
        let mut others = cells.iter().enumerate().filter(|(index, _)| *index != table.index).map(|(_, cell)| cell);
        match cells.get(table.index) {
            None if line.text.starts_with("# ") => {}
            None => emit(self.without_stamp(&self.vocabulary.tokens(&line.text)), line.number, out),
            // Delimiters that should have been quoted: in the last column they can only belong to the events.
            Some(cell) if width > table.width && table.index + 1 == table.width => {
                emit(&self.vocabulary.tokens(&line.text[cell.at..]), line.number, out);
            }
            Some(cell) if (!is_certain || cell.text.is_empty()) && others.any(knows) => return Err(ambiguous(&line)),
            Some(cell) if cell.text.is_empty() => {}
            Some(cell) if !knows(cell) && table.heading.as_deref() == Some(&cell.text) => {}
            Some(cell) => {
                let spill =
                    cells.get(table.index + width.saturating_sub(table.width) + 1).filter(|_| width > table.width);
                let joined =
                    spill.map(|next| line.text[cell.at..next.at].trim().trim_end_matches(table.delimiter).trim());
                let event = joined.filter(|name| self.vocabulary.knows(name)).unwrap_or(&cell.text);
                out.push_back(LogEntry { line: line.number, event: event.to_owned() });
            }
        }
        Ok(())
    }

    fn take_list(&self, line: &Line, out: &mut Out) {
        let tokens = self.vocabulary.tokens(&line.text);
        emit(
            if matches!(self.layout, Layout::Stamped) { self.without_stamp(&tokens) } else { &tokens },
            line.number,
            out,
        );
    }

    /// The tokens without the timestamp at their start or end.
    fn without_stamp<'a, 'b>(&self, tokens: &'a [Token<'b>]) -> &'a [Token<'b>] {
        let is_part = |token: &&Token<'_>| {
            !self.vocabulary.knows(&token.text) && (is_stamp(&token.text) || is_stamp_word(&token.text))
        };
        let is_clear = |stamp: &[Token<'_>]| stamp.iter().any(|token| is_clear_stamp(&token.text));
        let (leading, after) = tokens.split_at(tokens.iter().take_while(is_part).count());
        let (before, trailing) = tokens.split_at(tokens.len() - tokens.iter().rev().take_while(is_part).count());
        match (leading, after) {
            _ if is_clear(leading) => after,
            ([number], [_]) if self.vocabulary.is_stamp(&number.text) => after,
            _ if is_clear(trailing) => before,
            _ => tokens,
        }
    }
}

/// The line split by each delimiter that it has, and lastly by blanks.
fn rows(text: &str) -> impl Iterator<Item = (char, Vec<Cell<'_>>)> {
    let split = DELIMITERS.into_iter().chain([BLANKS]).filter_map(|d| Some((d, split_row(text, d).ok()?.0)));
    split.filter(|(delimiter, cells)| cells.len() > usize::from(*delimiter != BLANKS))
}

fn emit(tokens: &[Token<'_>], line: u64, out: &mut Out) {
    out.extend(tokens.iter().map(|token| LogEntry { line, event: token.text.to_string() }));
}

fn no_column(name: &str, line: &Line) -> Problem {
    (line.number, format!("no header up to here has the column {}, which --column asks for", quoted(name)))
}

fn ambiguous(line: &Line) -> Problem {
    (line.number, "more than one column could hold the events; choose one with --column".into())
}
