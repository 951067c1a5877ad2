//! Sensor costs as exact integers, so that no mix of huge, tiny and fractional costs loses one to rounding.
//!
//! A cost is the shortest decimal that reads back as its `f64`: what the user typed. So 0.1 + 0.2 ties with 0.3.

use num_bigint::BigUint;

use crate::{Error, Event};

/// The low bits of a weight break ties: first by the number of new sensors, then by the number of all.
const TIE_BITS: u32 = 24;

pub(super) struct Costs {
    /// For each event. One that is never chosen weighs nothing, so its cost cannot lengthen the others.
    pub weights: Vec<BigUint>,
    /// Each cost in units of ten to the power of `exponent`.
    units: Vec<BigUint>,
    exponent: i32,
}

impl Costs {
    pub fn new(events: &[Event], may_be_observed: impl Fn(usize) -> bool) -> Result<Self, Error> {
        if let Some(event) = events.iter().find(|event| !event.cost.is_finite() || event.cost < 0.0) {
            return Err(Error::Inconsistent(format!("event `{}` has the cost {}", event.name, event.cost)));
        }
        let cost = |at: usize| if may_be_observed(at) { events[at].cost } else { 0.0 };
        let decimals: Vec<(u64, i32)> = (0..events.len()).map(|at| decimal(cost(at))).collect();
        let exponent = decimals.iter().map(|&(_, exponent)| exponent).min().unwrap_or(0);
        let in_units = |&(digits, own): &(u64, i32)| BigUint::from(10u32).pow(own.abs_diff(exponent)) * digits;
        let units: Vec<BigUint> = decimals.iter().map(in_units).collect();
        let weight = |(units, event): (&BigUint, &Event)| {
            (units << (2 * TIE_BITS)) + (u64::from(!event.observable) << TIE_BITS | 1)
        };
        Ok(Self { weights: units.iter().zip(events).map(weight).collect(), units, exponent })
    }

    /// For each event, how many others weigh less.
    pub fn ranks(&self) -> Vec<u128> {
        let mut sorted: Vec<&BigUint> = self.weights.iter().collect();
        sorted.sort_unstable();
        self.weights.iter().map(|weight| sorted.partition_point(|&other| other < weight) as u128).collect()
    }

    /// The cost of a set, rounded once.
    pub fn total(&self, set: &[bool]) -> Result<f64, Error> {
        let units: BigUint = self.units.iter().zip(set).filter(|(_, chosen)| **chosen).map(|(units, _)| units).sum();
        let total = format!("{units}e{}", self.exponent).parse::<f64>().ok().filter(|total| total.is_finite());
        total.ok_or_else(|| Error::Inconsistent(format!("the cheapest sensors cost more than {:e}", f64::MAX)))
    }
}

/// A cost in a sentence, without hundreds of zeros.
pub(super) fn in_words(cost: f64) -> String {
    if cost == 0.0 || (1e-9..1e21).contains(&cost) { cost.to_string() } else { format!("{cost:e}") }
}

/// The digits, of which there are at most 17, and the power of ten of the last.
fn decimal(cost: f64) -> (u64, i32) {
    let text = format!("{:e}", cost.abs());
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let digits = || mantissa.bytes().filter(u8::is_ascii_digit);
    let value = digits().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'));
    (value, exponent.parse().unwrap_or(0) + 1 - digits().count() as i32)
}
