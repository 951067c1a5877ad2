//! The rows of a label under its plain events: each event that has a clause, over its guard and its update.

use forewarn_layout::metrics::{LINE_HEIGHT, text_width, wrap_label};
use kurbo::Size;

use super::parts::EventLabel;
use super::rich::shortened;

/// Any others are only counted.
const MOST_CLAUSES: usize = 4;
const LONGEST_TEXT: usize = 32;
const FONT_SIZE: f64 = 12.0;
const TEXT_HEIGHT: f64 = 15.0;
const GAP_HEIGHT: f64 = 5.0;

#[derive(Debug, PartialEq)]
pub enum Row<'a> {
    /// Sets an event apart from the clause above it.
    Gap,
    Event(&'a EventLabel),
    /// A keyword, and the text after it, cut short if it is long.
    Text(&'static str, String),
}

impl Row<'_> {
    pub fn height(&self) -> f64 {
        match self {
            Self::Gap => GAP_HEIGHT,
            Self::Event(_) => LINE_HEIGHT,
            Self::Text(..) => TEXT_HEIGHT,
        }
    }

    fn width(&self) -> f64 {
        match self {
            Self::Gap => 0.0,
            Self::Event(event) => wrap_label([(event.shown.as_str(), event.fault)]).width,
            Self::Text(keyword, text) => FONT_SIZE * (text_width(keyword) + text_width(text) + 0.5),
        }
    }
}

pub fn rows(events: &[EventLabel]) -> Vec<Row<'_>> {
    let mut clauses = events.iter().flat_map(|event| event.clauses.iter().map(move |clause| (event, clause)));
    let mut rows = Vec::new();
    for (event, [guard, update]) in clauses.by_ref().take(MOST_CLAUSES) {
        let texts = [("when ", guard), ("do ", update)].into_iter().filter(|(_, text)| !text.is_empty());
        rows.extend((!rows.is_empty()).then_some(Row::Gap));
        rows.push(Row::Event(event));
        rows.extend(texts.map(|(keyword, text)| Row::Text(keyword, shortened(text, LONGEST_TEXT))));
    }
    let more = clauses.count();
    rows.extend((more > 0).then(|| Row::Text("", format!("+{more} more"))));
    rows
}

/// How many of the plain events stand on each line, and the size of the whole label.
pub(super) fn measure(events: &[EventLabel]) -> (Vec<usize>, Size) {
    let plain = events.iter().filter(|event| event.clauses.is_empty());
    let (label, rows) = (wrap_label(plain.map(|event| (event.shown.as_str(), event.fault))), rows(events));
    let width = rows.iter().map(Row::width).fold(label.width, f64::max);
    (label.lines, Size::new(width, label.height + rows.iter().map(Row::height).sum::<f64>()))
}
