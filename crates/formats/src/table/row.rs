//! One row of a table, and whether it is data, a remark or a spreadsheet's total.

use rustc_hash::FxHashMap;

use super::formula;
use super::header::{Header, LONGEST};
use crate::cells::{BLANKS, Cell, split_long_row};
use crate::error::Result;
use crate::properties;
use crate::source::Source;
use crate::text::{counted, folded, quoted, span};

/// What spreadsheets and people call a row of figures about the other rows.
const TOTALS: &str = "total totals subtotal grandtotal sum count average mean summe gesamt gesamtergebnis ergebnis \
                      anzahl somme totaux totale suma soma totaal summa razem итого итог всего 合計 合计 总计 集計 합계";

pub(super) struct Row<'r, 'a> {
    pub source: &'a Source<'a>,
    pub indices: &'r FxHashMap<&'static str, usize>,
    pub cells: Vec<Cell<'a>>,
    pub at: usize,
}

impl<'r, 'a> Row<'r, 'a> {
    /// The row that starts `at`, unless it is a comment, and where the next one starts.
    pub fn read(
        source: &'a Source<'a>,
        header: &Header<'_>,
        indices: &'r FxHashMap<&'static str, usize>,
        at: usize,
    ) -> Result<(Option<Self>, usize)> {
        let rest = &source.text[at..];
        let line = &rest[..span(rest, |c| c != '\n' && c != '\r')];
        let has_hash = line.starts_with("# ") || line.starts_with("\"# ");
        // A quote in a comment need not be closed.
        let is_prose = line.starts_with("# ") && split_long_row(line, header.delimiter, 0).is_err();
        if is_prose {
            return Ok((None, at + line.len()));
        }
        let unclosed = |quote| source.error(at + quote, "this quote is never closed");
        let (mut cells, length) = split_long_row(rest, header.delimiter, LONGEST).map_err(unclosed)?;
        for cell in &mut cells {
            formula::unguard(&mut cell.text);
        }
        let row = Self { source, indices, cells, at };
        let is_comment = match &row.cells[..] {
            [only] => only.text.starts_with('#'),
            _ => has_hash && row.is_comment(header, line.starts_with('"')),
        };
        Ok(((!is_comment).then_some(row), at + length))
    }

    /// For a row that starts with `# `. So can a name, and so a row with all its cells is data.
    fn is_comment(&self, header: &Header<'_>, is_quoted: bool) -> bool {
        if self.filled().count() == 1 || header.delimiter == BLANKS && !is_quoted {
            return true;
        }
        if is_quoted {
            return false;
        }
        let is_whole = self.cells.len() >= header.cells.len() && !self.is_beyond(header);
        if is_whole {
            self.source.warn(self.at, "a row that starts with # and has all its cells is read as data");
        } else if ["from", "event", "to"].iter().all(|column| self.get(column).is_some()) {
            let cause = format!("{} starts a comment; if it is a name, put it in quotes", quoted(&self.cells[0].text));
            self.source.warn(self.at, cause);
        }
        !is_whole
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| cell.text.as_ref()).filter(|text| !text.is_empty())
    }

    fn is_beyond(&self, header: &Header<'_>) -> bool {
        let last = self.cells.iter().rposition(|cell| !cell.text.is_empty()).unwrap_or(0);
        header.cells.iter().skip(last).all(|cell| cell.text.is_empty())
    }

    /// The label of a row that looks like a total: a word such as `Total`, and then only figures.
    pub fn total_label(&self) -> Option<&str> {
        let is_figure = |text: &str| {
            text.starts_with('=') || text.chars().all(|c| c.is_numeric() || c.is_whitespace() || ".,'%+-".contains(c))
        };
        let is_total = |word: String| TOTALS.split(' ').any(|total| total == word);
        let mut filled = self.filled();
        let label = filled.next()?;
        let is_word = label.contains(char::is_alphabetic);
        (is_word && filled.all(is_figure) && label.split_whitespace().map(folded).any(is_total)).then_some(label)
    }

    /// False for an empty row or the header again. An error if the cells cannot be matched to the columns.
    pub fn holds_data(&self, header: &Header<'_>) -> Result<bool> {
        let (found, width) = (self.cells.len(), header.cells.len());
        let is_header = found == width && self.cells.iter().zip(&header.cells).all(|(a, b)| a.text == b.text);
        if is_header || self.filled().next().is_none() {
            return Ok(false);
        }
        let advice = match header.delimiter {
            _ if self.is_beyond(header) => "put a name that holds the delimiter in quotes",
            _ if found == 1 => "separate the cells as in the header",
            // With blanks between cells, an empty cell cannot be seen.
            BLANKS if found != width && found != 3 => "fill every cell, or separate them with commas or tabs",
            _ => return Ok(true),
        };
        let found = counted(found, "cell");
        Err(self.source.error(self.at, format!("this row has {found} and the header {width}; {advice}")))
    }

    /// The cell of a column, unless it is empty, and where it is.
    pub fn get(&self, column: &str) -> Option<(&Cell<'a>, usize)> {
        let cell = self.cells.get(*self.indices.get(column)?)?;
        (!cell.text.is_empty()).then_some((cell, self.at + cell.at))
    }

    pub fn flag(&self, column: &str) -> Result<Option<bool>> {
        self.get(column).map(|(cell, at)| properties::flag(self.source, column, &cell.text, at)).transpose()
    }

    pub fn coordinate(&self, column: &str) -> Result<Option<f64>> {
        let Some((cell, at)) = self.get(column) else { return Ok(None) };
        let refuse = || self.source.error(at, format!("{column} must be a number, not {}", quoted(&cell.text)));
        self.source.number(&cell.text, at).map(Some).ok_or_else(refuse)
    }
}
