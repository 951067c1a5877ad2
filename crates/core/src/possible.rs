//! What a belief says of one variable.

use serde::{Deserialize, Serialize};

use crate::Domain;

/// The most values and ranges that the text lists.
const MOST_LISTED: usize = 50;

/// The values that a variable can have.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PossibleValues {
    /// Its name.
    pub variable: String,
    /// The least and greatest of each run of values, in order. `false` is 0, `true` is 1, and a literal is its index.
    pub ranges: Vec<(i32, i32)>,
    /// The same for people, as `0..3, 7` or `open, shut`. A very long list ends in `…`.
    pub text: String,
}

impl PossibleValues {
    /// From sorted numbers, each once.
    pub(crate) fn new(variable: &str, domain: &Domain, numbers: &[i32]) -> Self {
        let runs = numbers.chunk_by(|a, b| a.abs_diff(*b) == 1);
        let ranges: Vec<_> = runs.map(|run| (run[0], run[run.len() - 1])).collect();
        let mut items = Vec::new();
        for &(min, max) in ranges.iter().take(MOST_LISTED + 1) {
            if matches!(domain, Domain::Integer { .. }) && min.abs_diff(max) > 1 {
                items.push(format!("{min}..{max}"));
            } else {
                items.extend((min..=max).take(MOST_LISTED + 1).map(|number| domain.text(number)));
            }
        }
        if items.len() > MOST_LISTED {
            items.truncate(MOST_LISTED);
            items.push("…".to_owned());
        }
        Self { variable: variable.to_owned(), ranges, text: items.join(", ") }
    }
}
