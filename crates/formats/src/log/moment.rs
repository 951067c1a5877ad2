//! Reads timestamps far enough to tell which of two is earlier.

use std::cmp::Ordering;

use super::stamps::{is_weekday, month_number};
use crate::text::{is_any, is_digits, number, span};

const SECOND: i64 = 1_000_000_000;
const MINUTE: i64 = 60 * SECOND;
const HOUR: i64 = 60 * MINUTE;
const DAY: i64 = 24 * HOUR;
/// Stands for a year that is not written. It has a 29 February.
const LEAP_YEAR: u16 = 2000;
/// Hours ahead of UTC.
const ZONES: &[(&str, i64)] = &[("z", 0), ("utc", 0), ("gmt", 0), ("cet", 1), ("cest", 2)];
const UNITS: &[(&str, f64)] =
    &[("", 1.0), ("s", 1.0), ("ms", 1e-3), ("us", 1e-6), ("µs", 1e-6), ("ns", 1e-9), ("min", 60.0), ("h", 3600.0)];

/// A way to read a date such as 01/02/03.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum DateOrder {
    Dmy,
    Mdy,
    Ymd,
}

#[derive(Clone, Copy)]
pub(super) enum Moment {
    /// A count from any origin, such as the epoch.
    Number(f64),
    /// `nanos` count from the date's midnight, in UTC if there is a zone.
    Clock { date: Date, nanos: i64, has_zone: bool },
}

#[derive(Clone, Copy)]
pub(super) enum Date {
    Absent,
    /// A month and a day.
    Yearless(u16, u16),
    /// A year, a month and a day.
    Plain([u16; 3]),
    /// Three numbers in an order that the text does not show.
    Unordered([u16; 3]),
}

impl DateOrder {
    pub const ALL: [Self; 3] = [Self::Dmy, Self::Mdy, Self::Ymd];

    pub fn in_words(self) -> &'static str {
        match self {
            Self::Dmy => "the day first",
            Self::Mdy => "the month first",
            Self::Ymd => "the year first",
        }
    }
}

impl Moment {
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim_matches(|c: char| c.is_whitespace() || "[]()\"',;".contains(c)).to_lowercase();
        let digits = text.trim_end_matches(char::is_alphabetic);
        let unit = UNITS.iter().find(|(name, _)| *name == &text[digits.len()..]);
        if let (Some(value), Some((_, seconds))) = (number(digits), unit) {
            return Some(Self::Number(value * seconds));
        }
        let text = with_separators(&text).unwrap_or(text);
        let Some(colon) = text.find(':') else {
            return Some(Self::Clock { date: date(&text)?, nanos: 0, has_zone: false });
        };
        let (before, rest) = text.split_at(text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
        let (time, after) = rest.split_at(span(rest, |c| c.is_ascii_digit() || ":.,".contains(c)));
        let mut nanos = time_of_day(time.trim_end_matches(','))?;
        let mut date_text = before.to_owned();
        let mut offset = None;
        for word in after.replace('.', "").replace('+', " +").split_whitespace() {
            let (name, shift) = word.split_at(span(word, char::is_alphabetic));
            if is_any(name, &["am", "pm"]) && nanos < 13 * HOUR {
                nanos = nanos % (12 * HOUR) + if name == "pm" { 12 * HOUR } else { 0 };
            } else if let Some((_, hours)) = ZONES.iter().find(|(zone, _)| *zone == name) {
                offset = offset.or(Some(hours * HOUR));
            } else if !shift.starts_with(['+', '-']) {
                date_text = format!("{date_text} {word}");
            }
            if shift.starts_with(['+', '-']) {
                offset = Some(zone_offset(shift)?);
            }
        }
        let date = if date_text.trim().is_empty() { Date::Absent } else { date(&date_text)? };
        Some(Self::Clock { date, nanos: nanos - offset.unwrap_or(0), has_zone: offset.is_some() })
    }

    /// Whether its date exists when read in this order.
    pub fn allows(self, order: DateOrder) -> bool {
        match self {
            Self::Clock { date, .. } => date.days(order).is_some(),
            Self::Number(_) => true,
        }
    }

    /// How it lies to the moment before it in the log; `None` if the two are written in ways that do not compare.
    pub fn compare(self, previous: Self, order: DateOrder) -> Option<Ordering> {
        match (self, previous) {
            (Self::Number(now), Self::Number(then)) => now.partial_cmp(&then),
            (Self::Clock { date, nanos, has_zone }, Self::Clock { date: old_date, nanos: old, has_zone: had_zone })
                if has_zone == had_zone && date.period() == old_date.period() =>
            {
                let days = date.days(order)? - old_date.days(order)?;
                let passed = i128::from(days) * i128::from(DAY) + i128::from(nanos - old);
                // A fall of most of the period is midnight or New Year. Hours past 24 are elapsed time, with neither.
                let has_wrapped =
                    date.period().is_some_and(|period| -passed > i128::from(period / 2)) && (old < DAY || has_zone);
                Some(if has_wrapped { Ordering::Greater } else { passed.cmp(&0) })
            }
            _ => None,
        }
    }
}

impl Date {
    /// The time after which timestamps with such a date repeat.
    fn period(self) -> Option<i64> {
        match self {
            Self::Absent => Some(DAY),
            Self::Yearless(..) => Some(366 * DAY),
            Self::Plain(_) | Self::Unordered(_) => None,
        }
    }

    /// The days from a fixed origin, if there is such a date.
    fn days(self, order: DateOrder) -> Option<i64> {
        let [year, month, day] = match (self, order) {
            (Self::Absent, _) => return Some(0),
            (Self::Yearless(month, day), _) => [LEAP_YEAR, month, day],
            (Self::Plain(date), _) | (Self::Unordered(date), DateOrder::Ymd) => date,
            (Self::Unordered([day, month, year]), DateOrder::Dmy) => [year, month, day],
            (Self::Unordered([month, day, year]), DateOrder::Mdy) => [year, month, day],
        }
        .map(i64::from);
        // Two-digit years as POSIX has them.
        let year = match year {
            0..69 => year + 2000,
            69..100 => year + 1900,
            _ => year,
        };
        // Counting from March puts the leap day last.
        let (year, from_march) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
        let days = 365 * year + year / 4 - year / 100 + year / 400 + (153 * from_march + 2) / 5 + day;
        ((1..=12).contains(&month) && (1..=31).contains(&day)).then_some(days)
    }
}

/// ISO 8601's basic form, `20240102t080005z`, in the extended form.
fn with_separators(text: &str) -> Option<String> {
    let (date, rest) = text.split_once(['t', ' ', '_', '-'])?;
    let (time, zone) = rest.split_at_checked(6)?;
    (date.len() == 8 && is_digits(date) && is_digits(time))
        .then(|| format!("{date} {}:{}:{}{zone}", &time[..2], &time[2..4], &time[4..]))
}

fn date(text: &str) -> Option<Date> {
    let words = text.split(|c: char| !c.is_alphabetic());
    let mut words = words.filter(|word| !is_weekday(word) && !is_any(word, &["", "t", "at", "st", "nd", "rd", "th"]));
    let month = match words.next() {
        Some(word) => Some(month_number(word)?),
        None => None,
    };
    if words.next().is_some() {
        return None;
    }
    let mut fields: Vec<&str> = text.split(|c: char| !c.is_ascii_digit()).filter(|field| !field.is_empty()).collect();
    if let [all] = fields[..]
        && all.len() == 8
    {
        fields = vec![&all[..4], &all[4..6], &all[6..]];
    }
    let numbers = fields.iter().map(|field| field.parse().ok()).collect::<Option<Vec<u16>>>()?;
    let date = match (month, &numbers[..]) {
        (Some(month), &[day]) => Date::Yearless(month, day),
        (Some(month), &[year @ (32..), day] | &[day, year]) => Date::Plain([year, month, day]),
        (None, &[year @ (100..), month, day]) => Date::Plain([year, month, day]),
        (None, &[first, second, third]) => Date::Unordered([first, second, third]),
        _ => return None,
    };
    DateOrder::ALL.iter().any(|&order| date.days(order).is_some()).then_some(date)
}

/// `8:00`, `08:00:05,25`, or a stopwatch's `59:58.5`.
fn time_of_day(text: &str) -> Option<i64> {
    let (whole, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    let fields = whole.split(':').map(|field| field.parse::<u16>().ok().map(i64::from)).collect::<Option<Vec<_>>>()?;
    let whole = match fields[..] {
        [minutes, seconds] if !fraction.is_empty() => minutes * MINUTE + seconds * SECOND,
        [hours, minutes] => hours * HOUR + minutes * MINUTE,
        [hours, minutes, seconds] => hours * HOUR + minutes * MINUTE + seconds * SECOND,
        [hours, minutes, seconds, millis] => hours * HOUR + minutes * MINUTE + seconds * SECOND + millis * 1_000_000,
        _ => return None,
    };
    Some(whole + format!("{fraction:0<9.9}").parse::<i64>().ok()?)
}

/// `+01:00`, `-0530` or `+1`.
fn zone_offset(text: &str) -> Option<i64> {
    let digits = text[1..].replace(':', "");
    let value = i64::from(digits.parse::<u16>().ok()?);
    let offset = if digits.len() > 2 { value / 100 * HOUR + value % 100 * MINUTE } else { value * HOUR };
    Some(if text.starts_with('-') { -offset } else { offset })
}
