//! Numbers as users type them.

pub fn cost(typed: &str) -> Result<f64, String> {
    number(typed).filter(|cost| *cost >= 0.0).ok_or_else(|| "A cost is a number, 0 or more.".to_owned())
}

/// An empty field is the default.
pub fn weight(typed: &str) -> Result<f64, String> {
    let weight = if typed.trim().is_empty() { Some(1.0) } else { number(typed) };
    weight.filter(|weight| *weight > 0.0).ok_or_else(|| format!("A weight is a number above 0, and “{typed}” is not."))
}

pub fn duration(typed: &str) -> Result<u32, String> {
    match if typed.trim().is_empty() { Some(0.0) } else { number(typed) } {
        None => Err(format!("A duration is a whole number, and “{typed}” is not.")),
        Some(duration) if duration < 0.0 => Err(format!("A duration cannot be negative, as {typed} is.")),
        Some(duration) if duration.fract() != 0.0 => {
            Err(format!("A duration is a whole number. For {typed}, count in a smaller unit."))
        }
        Some(duration) if duration > f64::from(u32::MAX) => {
            Err(format!("A duration can be at most {}. For {typed}, count in a larger unit.", u32::MAX))
        }
        Some(duration) => Ok(duration as u32),
    }
}

fn number(typed: &str) -> Option<f64> {
    typed.trim().parse().ok().filter(|number: &f64| number.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_bad_number_is_told_its_fault() {
        assert_eq!((duration("1e9"), duration(" "), weight("0.25")), (Ok(1_000_000_000), Ok(0), Ok(0.25)));
        for (typed, cause) in [("-1", "negative"), ("1.5", "smaller unit"), ("5e9", "larger unit"), ("NaN", "is not")] {
            assert!(duration(typed).unwrap_err().contains(cause), "{typed}");
        }
        assert!(["0", "-2", "inf", "x"].iter().all(|typed| weight(typed).is_err()));
    }
}
