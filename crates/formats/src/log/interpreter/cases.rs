//! Finds a table's case column, and with its help the header and the events.

use super::layout::rows;
use super::table::{Column, Table, case_rank, is_clock_heading, is_sure_case_heading};
use super::{Interpreter, Layout, ambiguous};
use crate::cells::{BLANKS, Cell, split_row};
use crate::log::lines::Line;
use crate::log::row::{Findings, Problem};
use crate::log::stamps::is_stamp;
use crate::text::{folded, is_any, listed, quoted};

/// Headings that name the event column where the first row does not show it.
const ACTIVITY_HEADINGS: &[&str] = &["activity", "activityname", "action", "task", "aktivität", "activité"];

impl Interpreter {
    /// Whether this heading is that of the chosen case column, or a usual one.
    pub(super) fn is_case_heading(&self, heading: &str) -> bool {
        case_rank(heading).is_some()
            || matches!(&self.case_column, Some(Column::Named(name)) if name.to_lowercase() == heading.to_lowercase())
    }

    /// Whether these cells are headings, one of them that of a case or a time.
    pub(super) fn are_headings(&self, cells: &[Cell<'_>]) -> bool {
        let is_usual = |cell: &Cell<'_>| self.is_case_heading(&cell.text) || is_clock_heading(&cell.text);
        let is_known = |cell: &Cell<'_>| self.vocabulary.knows(&cell.text);
        cells.len() > 1
            && cells.iter().any(is_usual)
            && !cells.iter().all(is_known)
            && cells.iter().all(|cell| is_usual(cell) || !is_known(cell) && !is_stamp(&cell.text))
    }

    /// The first held line that is a header of this shape: its place, and its cells.
    pub(super) fn held_header(&self, delimiter: char, width: usize) -> Option<(usize, Vec<Cell<'_>>)> {
        self.held.iter().enumerate().find_map(|(at, line)| {
            let (cells, _) = split_row(&line.text, delimiter).ok()?;
            (cells.len() == width && self.are_headings(&cells)).then_some((at, cells))
        })
    }

    /// The delimiter of this line, if it is a header with a case column and names no event.
    pub(super) fn case_header_delimiter(&self, line: &Line) -> Option<char> {
        let mut splits = rows(&line.text).filter(|(delimiter, cells)| *delimiter != BLANKS && self.are_headings(cells));
        let is_case = |cell: &Cell<'_>| self.is_case_heading(&cell.text) && !self.vocabulary.knows(&cell.text);
        splits.find(|(_, cells)| cells.iter().any(is_case)).map(|(delimiter, _)| delimiter)
    }

    /// A table that is known by its case column, since no heading has named the events.
    pub(super) fn case_table(&self, line: &Line, can_wait: bool) -> Result<Option<Table>, Problem> {
        for (delimiter, cells) in rows(&line.text) {
            let header = self.held_header(delimiter, cells.len()).map(|(_, header)| header).unwrap_or_default();
            // Blanks also separate the words of a title.
            let is_header = |header: &[Cell<'_>]| header.iter().any(|cell| is_sure_case_heading(&cell.text));
            if delimiter == BLANKS && self.case_column.is_none() && !is_header(&header) {
                continue;
            }
            let mut table = Table::new(delimiter, cells.len(), cells.len());
            table.case = match &self.case_column {
                Some(column @ Column::Numbered(_)) => column.find(&cells),
                Some(column) => column.find(&header),
                None => usual_case_columns(&header, None).first().copied(),
            };
            let Some(case) = table.case else { continue };
            // Where `run` is an event, a line that starts with it and has a misspelt event is no header.
            let has_event = |row: &[Cell<'_>]| row.get(case).is_some_and(|cell| self.vocabulary.knows(&cell.text));
            if self.case_column.is_none() && has_event(&header) && has_event(&cells) {
                continue;
            }
            table.read_headings(&header);
            let is_event = |&index: &usize| !table.is_about_event(index) && self.vocabulary.knows(&cells[index].text);
            let known: Vec<usize> = (0..cells.len()).filter(is_event).collect();
            let activity = header.iter().position(|cell| is_any(&folded(&cell.text), ACTIVITY_HEADINGS));
            let index = match (&known[..], activity) {
                (&[index], None) => index,
                (&[index], Some(_)) if !is_stamp(&cells[index].text) => index,
                (_, Some(index)) => index,
                ([], None) if can_wait => continue,
                ([], None) => {
                    let cause = "no column up to here holds an event of the model";
                    return Err(Problem::of_event_column(line.number, cause.into()));
                }
                _ => return Err(ambiguous(line)),
            };
            let heading = header.get(index).map(|cell| cell.text.to_string());
            return Ok(Some(Table { heading, ..Table::new(delimiter, index, cells.len()) }));
        }
        Ok(None)
    }

    /// Settles what the table's other columns hold. `header` is its header, if it has one.
    pub(super) fn assign_columns(&self, table: &mut Table, header: Option<&Line>, found: &mut Findings) {
        let cells = header.and_then(|line| split_row(&line.text, table.delimiter).ok()).unwrap_or_default().0;
        let usual = usual_case_columns(&cells, Some(table.index));
        table.case = match &self.case_column {
            Some(Column::Numbered(index)) => Some(*index).filter(|&index| index < table.width),
            Some(column) => column.find(&cells),
            None => usual.first().copied().filter(|_| self.finds_cases),
        };
        table.read_headings(&cells);
        found.case_heading = table.case.and_then(|index| Some(cells.get(index)?.text.to_string()));
        if let (None, Some(heading), Some(line)) = (&self.case_column, &found.case_heading, header)
            && !is_sure_case_heading(heading)
            && let Some(others) = listed(usual[1..].iter().map(|&index| cells[index].text.as_ref()))
        {
            let text = format!("the cases are taken from the column {}, but {others} could hold them", quoted(heading));
            // A header may be repeated without end.
            found.warnings.clear();
            found.warnings.push((line.number, text));
        }
    }

    /// Refuses a log that lacks the chosen case column, which would run its cases together.
    pub(super) fn require_case_column(&self, line: u64) -> Result<(), Problem> {
        let cause = match (&self.case_column, &self.layout) {
            (None, _) => return Ok(()),
            (_, Layout::Table(table)) if table.case == Some(table.index) => {
                "one column cannot hold both the events and the cases".to_owned()
            }
            (_, Layout::Table(Table { case: Some(_), .. })) => return Ok(()),
            (Some(Column::Named(name)), _) => {
                format!("no header up to here has the column {}, which was chosen for the cases", quoted(name))
            }
            (Some(Column::Numbered(index)), _) => {
                format!("this is no table with a column {}, which was chosen for the cases", index + 1)
            }
        };
        Err(Problem::of_case_column(line, cause))
    }
}

/// The columns with a usual heading for the case, the surest first.
fn usual_case_columns(header: &[Cell<'_>], event: Option<usize>) -> Vec<usize> {
    let ranks = header.iter().enumerate().filter_map(|(index, cell)| Some((case_rank(&cell.text)?, index)));
    let mut ranks: Vec<_> = ranks.filter(|&(_, index)| Some(index) != event).collect();
    ranks.sort_unstable();
    ranks.into_iter().map(|(_, index)| index).collect()
}
