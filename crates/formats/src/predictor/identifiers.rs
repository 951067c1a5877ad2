//! Identifiers for generated code.

use crate::names::legalise;

/// With a prefix and a suffix, an identifier stays within the 63 characters that C99 must tell apart.
const LONGEST: usize = 24;

/// The runs of ASCII letters and digits, in capitals and joined by `_`. No keyword of C or Rust is in capitals.
pub(super) fn identifier(name: &str, fallback: &str) -> String {
    let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let mut joined = words.collect::<Vec<_>>().join("_").to_ascii_uppercase();
    if !joined.starts_with(|c: char| c.is_ascii_alphabetic()) {
        joined = format!("{fallback}_{joined}");
    }
    joined.truncate(LONGEST);
    joined.trim_end_matches('_').into()
}

/// A distinct identifier for each event.
pub(super) fn event_identifiers(events: &[String]) -> Vec<String> {
    let mut identifiers: Vec<String> = events.iter().map(|event| identifier(event, "E")).collect();
    legalise(&mut identifiers, str::to_owned);
    identifiers
}
