//! Finds where time goes back within a case.
//!
//! The order of day and month is never guessed. The log is followed in every order that its dates allow.

use std::cmp::Ordering;

use super::cases::LogCase;
use super::moment::{DateOrder, Moment};
use super::row::Warning;
use crate::text::quoted;

/// After so many places, the rest are only counted.
const MOST_WARNINGS: u64 = 5;

pub(super) struct Chronology {
    /// The last moment and its line: of the events with no case, and then of each case.
    last: Vec<Option<(Moment, u64)>>,
    /// Never empty.
    readings: Vec<Reading>,
    warned: u64,
    has_met_unreadable: bool,
}

/// What the log's times do if its dates are read in one order.
struct Reading {
    order: DateOrder,
    rises: u64,
    falls: u64,
    first_fall: Option<u64>,
    /// The first fall that got no warning at once: its line, and its description.
    first_untold: Option<(u64, String)>,
}

impl Default for Chronology {
    fn default() -> Self {
        let reading = |order| Reading { order, rises: 0, falls: 0, first_fall: None, first_untold: None };
        Self { last: Vec::new(), readings: DateOrder::ALL.map(reading).into(), warned: 0, has_met_unreadable: false }
    }
}

impl Chronology {
    pub fn check(&mut self, time: &str, line: u64, case: Option<&LogCase>) -> Option<Warning> {
        let fits = |moment: &Moment| self.readings.iter().any(|reading| moment.allows(reading.order));
        let Some(moment) = Moment::parse(time).filter(fits) else {
            return self.unchecked(line, || format!("{} cannot be read as a time", quoted(time)));
        };
        self.readings.retain(|reading| moment.allows(reading.order));
        let slot = case.map_or(0, |case| case.index + 1);
        if self.last.len() <= slot {
            self.last.resize(slot + 1, None);
        }
        let (previous, previous_line) = self.last[slot].replace((moment, line))?;
        let Some(steps) =
            self.readings.iter().map(|reading| moment.compare(previous, reading.order)).collect::<Option<Vec<_>>>()
        else {
            let cause = || format!("{} is not written like the time on line {previous_line}", quoted(time));
            return self.unchecked(line, cause);
        };
        let describe = || {
            let within = case.map(|case| format!(" in case {}", quoted(&case.name))).unwrap_or_default();
            format!("time goes back{within}: {} is before the time on line {previous_line}", quoted(time))
        };
        let is_told = self.warned < MOST_WARNINGS && steps.iter().all(|step| step.is_lt());
        for (reading, step) in self.readings.iter_mut().zip(steps) {
            match step {
                Ordering::Greater => reading.rises += 1,
                Ordering::Equal => {}
                Ordering::Less => {
                    reading.falls += 1;
                    reading.first_fall.get_or_insert(line);
                    if !is_told {
                        reading.first_untold.get_or_insert_with(|| (line, describe()));
                    }
                }
            }
        }
        self.warned += u64::from(is_told);
        is_told.then(|| (line, format!("{}; events are taken in the order of the file", describe())))
    }

    /// What only the whole log shows.
    pub fn conclusion(&self) -> Option<Warning> {
        if self.readings.iter().all(|reading| reading.rises == 0 && reading.falls > 1) {
            let text = "the log runs newest first, so its predictions are wrong; sort it oldest first";
            return Some((self.readings[0].first_fall?, text.into()));
        }
        let (reading, (line, fall)) =
            self.readings.iter().find_map(|reading| Some((reading, reading.first_untold.as_ref()?)))?;
        let more = match reading.falls - self.warned - 1 {
            0 => String::new(),
            1 => ", and so in 1 more place".to_owned(),
            count => format!(", and so in {count} more places"),
        };
        let is_sure = self.readings.iter().all(|other| other.first_untold == reading.first_untold);
        let condition =
            format!("the dates do not show the order of day and month; with {}, ", reading.order.in_words());
        Some((*line, format!("{}{fall}{more}", if is_sure { "" } else { &condition })))
    }

    pub fn bytes(&self) -> usize {
        self.last.capacity() * size_of::<Option<(Moment, u64)>>()
    }

    fn unchecked(&mut self, line: u64, cause: impl Fn() -> String) -> Option<Warning> {
        let is_first = !std::mem::replace(&mut self.has_met_unreadable, true);
        is_first.then(|| (line, format!("{}, so the order of such events is not checked", cause())))
    }
}
