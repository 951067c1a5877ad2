//! Takes the events from each line of a log.
//!
//! Only what is shown to be no event is dropped: a title above a header, a header, a timestamp, another column. In any
//! doubt the text is passed on, so that the caller reports it.

mod cases;
mod layout;
mod table;

use std::sync::Arc;

use self::table::{Column, Table};
use super::lines::{Line, PIECE_BYTES};
use super::options::{CaseColumn, LogOptions};
use super::row::{Findings, Problem, Row};
use super::stamps::{is_clear_stamp, is_stamp, is_stamp_word};
use super::vocabulary::{Token, Vocabulary};
use crate::cells::{Cell, split_row};
use crate::text::quoted;

pub(super) struct Interpreter {
    vocabulary: Arc<Vocabulary>,
    column: Option<Column>,
    case_column: Option<Column>,
    /// Whether a column with a usual heading holds the cases.
    finds_cases: bool,
    layout: Layout,
    has_header: bool,
    /// Whether an event has been passed on, after which no title or new header can come.
    has_begun: bool,
    /// Opening lines that are a title if a header follows, and unknown events if none does.
    held: Vec<Line>,
    /// The start of a row with an open quote, or the end of a piece of a long line.
    unfinished: Option<Line>,
}

enum Layout {
    Unknown,
    /// Events and nothing else.
    List,
    /// A timestamp, and events.
    Stamped,
    Table(Table),
}

impl Interpreter {
    pub fn new(vocabulary: Arc<Vocabulary>, options: &LogOptions) -> Self {
        Self {
            vocabulary,
            column: options.column.as_deref().map(Column::new),
            case_column: match &options.case_column {
                CaseColumn::Chosen(choice) => Some(Column::new(choice)),
                CaseColumn::Automatic | CaseColumn::None => None,
            },
            finds_cases: options.case_column == CaseColumn::Automatic,
            layout: Layout::Unknown,
            has_header: false,
            has_begun: false,
            held: Vec::new(),
            unfinished: None,
        }
    }

    pub fn take(&mut self, mut line: Line, out: &mut Findings) -> Result<(), Problem> {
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
            if let Some(mut layout) = self.header(&line.text) {
                if let Layout::Table(table) = &mut layout {
                    self.assign_columns(table, Some(&line), out);
                }
                (self.layout, self.has_header) = (layout, true);
                self.held.clear();
                return Ok(());
            }
            if matches!(self.layout, Layout::Unknown) {
                let delimiter = self.held.iter().find_map(|held| self.case_header_delimiter(held));
                if delimiter.is_some_and(|delimiter| split_row(&line.text, delimiter).is_err()) {
                    return self.await_closing_quote(line);
                }
                let Some(mut layout) = self.first_row(&line)? else {
                    self.held.push(line);
                    return Ok(());
                };
                if let Layout::Table(table) = &mut layout {
                    let header = self.take_header(table);
                    self.has_header = header.is_some();
                    self.assign_columns(table, header.as_ref(), out);
                }
                self.layout = layout;
            }
            if let Layout::Table(table) = &mut self.layout
                && let Ok((cells, _)) = split_row(&line.text, table.delimiter)
            {
                table.find_time(&cells, self.has_header);
            }
            self.begin(line.number, out)?;
        }
        self.take_row(line, out)
    }

    pub fn finish(&mut self, out: &mut Findings) -> Result<(), Problem> {
        if let Some(line) = self.unfinished.take() {
            if line.is_complete {
                return Err(Problem::new(line.number, "this quote is never closed".into()));
            }
            self.take_list(&line, out);
        }
        if let (Some(Column::Named(name)), Some(line)) = (&self.column, self.held.first()) {
            return Err(no_column(name, line));
        }
        match self.held.first() {
            // A header with no rows.
            Some(_) if self.held.last().is_some_and(|last| self.case_header_delimiter(last).is_some()) => Ok(()),
            Some(line) => self.begin(line.number, out),
            None => Ok(()),
        }
    }

    /// A line too long to hold can only be a list. A name may straddle the cut, so the end waits for the next piece.
    fn take_piece(&mut self, mut line: Line, out: &mut Findings) -> Result<(), Problem> {
        if self.column.is_some() || matches!(self.layout, Layout::Table(_)) {
            return Err(Problem::new(line.number, format!("this row is longer than {PIECE_BYTES} bytes")));
        }
        self.layout = Layout::List;
        self.begin(line.number, out)?;
        let safe = line.text.len().saturating_sub(self.vocabulary.reach());
        let (done, rest): (Vec<_>, _) =
            self.vocabulary.tokens(&line.text).into_iter().partition(|token| token.at < safe);
        let cut = rest.first().map_or(line.text.len(), |token| token.at);
        emit(&done, &Row { line: line.number, ..Row::default() }, out);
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

    /// Ends the opening. The lines that are still held are no title.
    fn begin(&mut self, line: u64, out: &mut Findings) -> Result<(), Problem> {
        self.require_case_column(line)?;
        self.has_begun = true;
        for line in std::mem::take(&mut self.held) {
            let fits = |table: &Table| {
                split_row(&line.text, table.delimiter).is_ok_and(|(cells, _)| cells.len() == table.width)
            };
            match &self.layout {
                Layout::Table(table) if fits(table) => self.take_row(line, out)?,
                _ => self.take_stamped(&line.text, Row { line: line.number, ..Row::default() }, out),
            }
        }
        Ok(())
    }

    fn take_row(&mut self, line: Line, out: &mut Findings) -> Result<(), Problem> {
        let Layout::Table(table) = &self.layout else {
            self.take_list(&line, out);
            return Ok(());
        };
        let Ok((mut cells, _)) = split_row(&line.text, table.delimiter) else {
            return self.await_closing_quote(line);
        };
        table.mend_time(&mut cells);
        let context = |spill| table.context(&cells, spill, line.number);
        let knows = |cell: &Cell<'_>| self.vocabulary.knows(&cell.text);
        let is_certain = table.heading.is_some() || self.column.is_some();
        let width = cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1);
        let is_other = |&index: &usize| index != table.index && !table.is_about_event(index);
        let mut others = (0..cells.len()).filter(is_other).map(|index| &cells[index]);
        match cells.get(table.index) {
            None if line.text.starts_with("# ") => {}
            // A row of a case that stops short of its event is like one whose event is empty.
            None if table.case.is_some() && cells.len() > 1 && !cells.iter().any(knows) => {}
            None => self.take_stamped(&line.text, Row { time: None, ..context(0) }, out),
            // Delimiters that should have been quoted: in the last column they can only belong to the events.
            Some(cell) if width > table.width && table.index + 1 == table.width => {
                emit(&self.vocabulary.tokens(&line.text[cell.at..]), &context(0), out);
            }
            Some(cell) if (!is_certain || cell.text.is_empty()) && others.any(knows) => return Err(ambiguous(&line)),
            Some(cell) if cell.text.is_empty() => {}
            Some(cell) if !knows(cell) && table.heading.as_deref() == Some(&cell.text) => {}
            Some(cell) => {
                let spill =
                    cells.get(table.index + width.saturating_sub(table.width) + 1).filter(|_| width > table.width);
                let joined =
                    spill.map(|next| line.text[cell.at..next.at].trim().trim_end_matches(table.delimiter).trim());
                out.rows.push_back(match joined.filter(|name| self.vocabulary.knows(name)) {
                    Some(name) => Row { event: name.to_owned(), ..context(width - table.width) },
                    None => Row { event: cell.text.to_string(), ..context(0) },
                });
            }
        }
        Ok(())
    }

    fn await_closing_quote(&mut self, mut line: Line) -> Result<(), Problem> {
        if line.text.len() > PIECE_BYTES {
            return Err(Problem::new(line.number, "this quote is never closed".into()));
        }
        line.text.push('\n');
        self.unfinished = Some(line);
        Ok(())
    }

    fn take_list(&self, line: &Line, out: &mut Findings) {
        let context = Row { line: line.number, ..Row::default() };
        match self.layout {
            Layout::Stamped => self.take_stamped(&line.text, context, out),
            _ => emit(&self.vocabulary.tokens(&line.text), &context, out),
        }
    }

    /// Takes events that may have a timestamp before or after them.
    fn take_stamped(&self, text: &str, mut context: Row, out: &mut Findings) {
        let tokens = self.vocabulary.tokens(text);
        let events = self.without_stamp(&tokens);
        if let Some(first) = events.first().filter(|_| events.len() < tokens.len()) {
            let stamp = if first.at > tokens[0].at { &text[..first.at] } else { &text[tokens[events.len()].at..] };
            context.time = Some(stamp.trim().to_owned());
        }
        emit(events, &context, out);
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

fn emit(tokens: &[Token<'_>], context: &Row, out: &mut Findings) {
    out.rows.extend(tokens.iter().map(|token| Row { event: token.text.to_string(), ..context.clone() }));
}

fn no_column(name: &str, line: &Line) -> Problem {
    let cause = format!("no header up to here has the column {}, which was chosen for the events", quoted(name));
    Problem::of_event_column(line.number, cause)
}

fn ambiguous(line: &Line) -> Problem {
    Problem::of_event_column(line.number, "more than one column could hold the events".into())
}
