//! Tells timestamps and row numbers from what could be the name of an event.

use crate::text::{is_any, is_digits};

const CALENDAR: &[&str] = &[
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
    "monday",
    "tuesday",
    "wednesday",
    "thursday",
    "friday",
    "saturday",
    "sunday",
];
const ZONES: &[&str] = &["am", "pm", "utc", "gmt", "cet", "cest"];
const UNITS: &[&str] = &["t", "z", "h", "s", "ms", "us", "ns"];

/// Whether the text is a number, a date or a time.
pub(super) fn is_stamp(text: &str) -> bool {
    let text = text.trim_start_matches(['[', '(', '+', '-']);
    let mut words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    // `t1` and `s2` are likelier names than times.
    (text.starts_with(|c: char| c.is_ascii_digit()) || words.clone().next().is_some_and(is_calendar_word))
        && text.contains(|c: char| c.is_ascii_digit())
        && text.chars().all(|c| c.is_alphanumeric() || c.is_whitespace() || "-+:./,'[]()".contains(c))
        && words.all(|word| is_stamp_word(word) || is_any(word, UNITS))
}

/// Whether the text is a stamp that no one would take for a name, as they might `7` or `5s`.
pub(super) fn is_clear_stamp(text: &str) -> bool {
    is_stamp(text) && !is_digits(text.trim_end_matches(char::is_alphabetic))
}

/// Whether the word can be a part of a timestamp that has blanks.
pub(super) fn is_stamp_word(word: &str) -> bool {
    is_calendar_word(word) || is_any(word, ZONES)
}

/// The number of the month with this English name, from 1.
pub(super) fn month_number(word: &str) -> Option<u16> {
    (1..=12).zip(CALENDAR).find(|(_, name)| is_name(word, name)).map(|(number, _)| number)
}

pub(super) fn is_weekday(word: &str) -> bool {
    is_calendar_word(word) && month_number(word).is_none()
}

fn is_calendar_word(word: &str) -> bool {
    CALENDAR.iter().any(|name| is_name(word, name))
}

fn is_name(word: &str, name: &str) -> bool {
    is_any(word, &[name, &name[..3]])
}
