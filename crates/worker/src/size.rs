//! How large the plant is, and how that is said.

use forewarn_core::{Budget, Count, Error, Solver};
use serde::{Deserialize, Serialize};

/// Longer numbers are easier to read as powers of ten.
const MOST_IN_DIGITS: u64 = 999_999_999;
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Size {
    pub states: Count,
    pub transitions: Count,
    /// Whether the states are few enough for the views that need a list of them.
    pub can_be_listed: bool,
}

impl Size {
    pub(crate) fn of(solver: &Solver, budget: &Budget) -> Result<Self, Error> {
        let (states, transitions) = solver.size(budget)?;
        Ok(Self { states, transitions, can_be_listed: states <= budget.max_states.into() })
    }

    /// Why `what` cannot be had for this plant.
    pub fn too_large_for(self, what: &str) -> String {
        let states = amount(self.states, "state");
        format!("{what} needs a list of the plant's states, and {states} are too many to list.")
    }
}

/// A number in groups of three digits.
pub fn count(number: impl ToString) -> String {
    let digits = number.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// "1 state", "20,000 states", "about 1.4 × 10⁴⁰ states".
pub fn amount(number: Count, noun: &str) -> String {
    if let Some(exact @ ..=MOST_IN_DIGITS) = number.exact() {
        return format!("{} {noun}{}", count(exact), if exact == 1 { "" } else { "s" });
    }
    match format!("{:.1e}", number.approximate()).split_once('e') {
        Some((mantissa, exponent)) => {
            let exponent: String = exponent.bytes().map(|digit| SUPERSCRIPTS[usize::from(digit - b'0')]).collect();
            format!("about {mantissa}\u{a0}×\u{a0}10{exponent} {noun}s")
        }
        None => format!("over 10³⁰⁸ {noun}s"),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_count_of_any_size_reads_well() {
        let said = |number: f64| {
            let number = postcard::from_bytes(&number.to_le_bytes()).unwrap();
            super::amount(number, "state").replace('\u{a0}', " ")
        };
        assert_eq!(
            [1.0, 999_999_999.0, 9.99e9, 1.44e40, f64::INFINITY].map(said),
            [
                "1 state",
                "999,999,999 states",
                "about 1.0 × 10¹⁰ states",
                "about 1.4 × 10⁴⁰ states",
                "over 10³⁰⁸ states"
            ]
        );
    }
}
