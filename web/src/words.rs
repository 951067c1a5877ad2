//! Numbers in words.

pub use forewarn_worker::{amount, count};

pub fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", count(number), if number == 1 { "" } else { "s" })
}

/// To four significant digits, as a fitted weight has more than a field can show.
pub fn significant(number: f64) -> String {
    let rounded: f64 = format!("{number:.3e}").parse().unwrap_or(number);
    if (1e-4..1e7).contains(&rounded) { rounded.to_string() } else { format!("{rounded:e}") }
}

/// A probability. Only the impossible is 0%, and only the certain 100%.
pub fn percent(probability: f64) -> String {
    match probability {
        _ if probability > 0.0 && probability < 0.01 => "<1%".to_owned(),
        _ if probability > 0.99 && probability < 1.0 => ">99%".to_owned(),
        _ => format!("{:.0}%", probability * 100.0),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_probability_is_rounded_to_an_end() {
        let written = [0.0, 1e-300, 0.004, 0.68, 0.996, 1.0].map(super::percent);
        assert_eq!(written, ["0%", "<1%", "<1%", "68%", ">99%", "100%"]);
    }
}
