//! The columns of a table, and what its headings say they hold.

use crate::cells::{BLANKS, Cell};
use crate::log::moment::Moment;
use crate::log::row::Row;
use crate::log::stamps::{is_clear_stamp, is_stamp};
use crate::text::folded;

/// What a case column is named after, the surest first. Each may be followed by one of `IDENTIFIERS`.
const CASE_NOUNS: &[&str] = &[
    "caseconcept",
    "case",
    "trace",
    "processinstance",
    "instance",
    "machine",
    "asset",
    "device",
    "equipment",
    "serial",
    "unit",
    "engine",
    "vehicle",
    "run",
    "session",
    "episode",
    "maschine",
    "anlage",
    "gerät",
    "seriennummer",
    "fall",
    "cas",
    "caso",
    "máquina",
    "maquina",
];
/// So many of `CASE_NOUNS` can mean nothing else.
const SURE_CASE_NOUNS: usize = 4;
const IDENTIFIERS: &[&str] = &["id", "", "name", "no", "nr", "num", "number", "key", "identifier", "code", "tag"];
/// Headings of the time, the surest first.
const CLOCK_HEADINGS: &[&str] = &[
    "timetimestamp",
    "timestamp",
    "datetime",
    "time",
    "eventtime",
    "completetimestamp",
    "completetime",
    "endtimestamp",
    "endtime",
    "starttimestamp",
    "starttime",
    "ts",
    "t",
    "epoch",
    "unixtime",
    "seconds",
    "elapsed",
    "zeitstempel",
    "zeit",
    "uhrzeit",
    "heure",
    "hora",
];
const CLOCK_UNITS: &[&str] = &["", "s", "sec", "seconds", "ms", "us", "ns", "min", "h", "utc", "local"];
const DATE_HEADINGS: &[&str] = &["date", "eventdate", "datum", "fecha"];

pub(super) enum Column {
    Named(String),
    Numbered(usize),
}

pub(super) struct Table {
    pub delimiter: char,
    /// The event column.
    pub index: usize,
    pub width: usize,
    /// The heading of the event column. With it, or with a chosen column, other cells are surely no events.
    pub heading: Option<String>,
    pub case: Option<usize>,
    pub lifecycle: Option<usize>,
    /// The time, after the date where that has a column of its own.
    pub time: Vec<usize>,
}

impl Column {
    pub fn new(choice: &str) -> Self {
        match choice.trim().parse::<usize>() {
            Ok(number @ 1..) => Self::Numbered(number - 1),
            _ => Self::Named(choice.trim().to_owned()),
        }
    }

    pub fn find(&self, header: &[Cell<'_>]) -> Option<usize> {
        match self {
            Self::Named(name) => header.iter().position(|cell| cell.text.to_lowercase() == name.to_lowercase()),
            Self::Numbered(index) => Some(*index).filter(|&index| index < header.len()),
        }
    }
}

impl Table {
    pub fn new(delimiter: char, index: usize, width: usize) -> Self {
        Self { delimiter, index, width, heading: None, case: None, lifecycle: None, time: Vec::new() }
    }

    /// Finds the columns of the time and the life cycle by their headings.
    pub fn read_headings(&mut self, header: &[Cell<'_>]) {
        let find = |test: &dyn Fn(&str) -> bool| {
            (0..header.len()).find(|&index| self.is_free(index) && test(&folded(&header[index].text)))
        };
        let clock = CLOCK_HEADINGS.iter().find_map(|noun| find(&|heading| is_compound(heading, noun, CLOCK_UNITS)));
        let date = find(&|heading| DATE_HEADINGS.contains(&heading));
        let lifecycle = find(&|heading| ["lifecycletransition", "lifecycle"].contains(&heading));
        (self.time, self.lifecycle) = (date.into_iter().chain(clock).collect(), lifecycle);
    }

    /// Finds the time by the look of the first row, if no heading has named it.
    pub fn find_time(&mut self, cells: &[Cell<'_>], has_header: bool) {
        if !self.time.is_empty() {
            return;
        }
        let moment = |index: usize| Moment::parse(&cells.get(index).filter(|_| self.is_free(index))?.text);
        let is_clock = |index: usize| matches!(moment(index), Some(Moment::Clock { .. }));
        self.time = match (0..cells.len()).find(|&index| is_clock(index)) {
            Some(date) if !cells[date].text.contains(':') && is_clock(date + 1) => vec![date, date + 1],
            Some(index) => vec![index],
            None if !has_header && moment(0).is_some() => vec![0],
            None => Vec::new(),
        };
    }

    /// Whether the column is known to hold something that is no event, whatever it looks like.
    pub fn is_about_event(&self, index: usize) -> bool {
        [self.case, self.lifecycle].contains(&Some(index))
    }

    fn is_free(&self, index: usize) -> bool {
        index != self.index && self.case != Some(index)
    }

    /// All that a row says but its event, whose name has spilt over `spill` further cells.
    pub fn context(&self, cells: &[Cell<'_>], spill: usize, line: u64) -> Row {
        let text = |index: usize| {
            let cell = cells.get(if index > self.index { index + spill } else { index })?;
            Some(cell.text.as_ref()).filter(|text| !text.is_empty())
        };
        let parts: Vec<&str> = self.time.iter().filter_map(|&index| text(index)).collect();
        let joined = parts.join(" ");
        let time = match parts[..] {
            [] => None,
            // The time may hold a date of its own.
            [_, time] if Moment::parse(&joined).is_none() => Some(time.to_owned()),
            _ => Some(joined),
        };
        Row {
            line,
            case: self.case.map(|index| text(index).unwrap_or_default().to_owned()),
            time,
            lifecycle: self.lifecycle.and_then(text).map(str::to_owned),
            ..Row::default()
        }
    }

    /// Where blanks separate the columns, they also cut a timestamp in two. This joins it again.
    pub fn mend_time(&self, cells: &mut Vec<Cell<'_>>) {
        if let (BLANKS, &[at]) = (self.delimiter, &self.time[..])
            && cells.len() > self.width
            && at + 1 < cells.len()
            && is_stamp(&cells[at].text)
            && is_clear_stamp(&cells[at + 1].text)
        {
            let clock = cells.remove(at + 1);
            cells[at].text = format!("{} {}", cells[at].text, clock.text).into();
        }
    }
}

/// How surely a heading names the case: the lower, the surer.
pub(super) fn case_rank(heading: &str) -> Option<usize> {
    let heading = folded(heading);
    CASE_NOUNS
        .iter()
        .position(|noun| is_compound(&heading, noun, IDENTIFIERS) || heading.strip_prefix("id") == Some(noun))
}

pub(super) fn is_sure_case_heading(heading: &str) -> bool {
    case_rank(heading).is_some_and(|rank| rank < SURE_CASE_NOUNS)
}

pub(super) fn is_clock_heading(heading: &str) -> bool {
    let heading = folded(heading);
    DATE_HEADINGS.contains(&heading.as_str())
        || CLOCK_HEADINGS.iter().any(|noun| is_compound(&heading, noun, CLOCK_UNITS))
}

fn is_compound(heading: &str, noun: &str, endings: &[&str]) -> bool {
    heading.strip_prefix(noun).is_some_and(|ending| endings.contains(&ending))
}
