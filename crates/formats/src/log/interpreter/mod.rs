//! Takes the events from each line of a log.
//!
//! Only what is shown to be no event is dropped: a title above a header, a header, a timestamp, another column. In any
//! doubt the text is passed on, so that the caller reports it.

mod layout;

use std::collections::VecDeque;

use super::lines::{Line, PIECE_BYTES};
use super::stamps::{is_clear_stamp, is_stamp, is_stamp_word};
use super::vocabulary::{Token, Vocabulary};
use super::{LogEntry, Problem};
use crate::cells::{Cell, split_row};
use crate::text::quoted;

type Out = VecDeque<LogEntry>;

pub(super) struct Interpreter {
    pub vocabulary: Vocabulary,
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

fn emit(tokens: &[Token<'_>], line: u64, out: &mut Out) {
    out.extend(tokens.iter().map(|token| LogEntry { line, event: token.text.to_string() }));
}

fn no_column(name: &str, line: &Line) -> Problem {
    (line.number, format!("no header up to here has the column {}, which --column asks for", quoted(name)))
}

fn ambiguous(line: &Line) -> Problem {
    (line.number, "more than one column could hold the events; choose one with --column".into())
}
