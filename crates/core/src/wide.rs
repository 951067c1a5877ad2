//! Numbers from 0 up, with the precision of an `f64` and a range that no log or weight can exhaust.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul};

const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

const UNIT_BITS: i64 = 256;
const UNIT: f64 = power_of_two(UNIT_BITS);
const LOW: f64 = power_of_two(-UNIT_BITS / 2);
const HIGH: f64 = power_of_two(UNIT_BITS / 2);

/// `fraction × UNIT^scale`, with the fraction in `LOW..HIGH`. Each number has one form, so the derived order is right.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Wide {
    scale: i64,
    fraction: f64,
}

impl Wide {
    pub const ZERO: Self = Self { scale: i64::MIN / 4, fraction: 0.0 };
    pub const ONE: Self = Self { scale: 0, fraction: 1.0 };

    /// `value` must be finite, and not negative.
    pub fn new(value: f64) -> Self {
        Self::scaled(value, 0)
    }

    #[inline]
    fn scaled(mut fraction: f64, mut scale: i64) -> Self {
        debug_assert!(fraction.is_finite() && fraction >= 0.0);
        if fraction == 0.0 {
            return Self::ZERO;
        }
        while fraction < LOW {
            (fraction, scale) = (fraction * UNIT, scale - 1);
        }
        while fraction >= HIGH {
            (fraction, scale) = (fraction / UNIT, scale + 1);
        }
        Self { scale, fraction }
    }

    pub fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    /// The nearest `f64`, which may be 0 or infinite.
    #[inline]
    pub fn narrow(self) -> f64 {
        let factor = if self.scale < 0 { 1.0 / UNIT } else { UNIT };
        (0..self.scale.abs().min(6)).fold(self.fraction, |value, _| value * factor)
    }

    pub fn ln(self) -> f64 {
        self.fraction.ln() + self.scale as f64 * UNIT.ln()
    }

    pub fn sqrt(self) -> Self {
        let odd = if self.scale % 2 == 0 { 1.0 } else { UNIT };
        Self::scaled((self.fraction * odd).sqrt(), self.scale.div_euclid(2))
    }

    pub fn max(self, other: Self) -> Self {
        if self < other { other } else { self }
    }

    pub fn min(self, other: Self) -> Self {
        if self < other { self } else { other }
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (large, small) = if self.scale < other.scale { (other, self) } else { (self, other) };
        match large.scale - small.scale {
            0 => Self::scaled(large.fraction + small.fraction, large.scale),
            1 => Self::scaled(large.fraction + small.fraction / UNIT, large.scale),
            _ => large,
        }
    }
}

impl AddAssign for Wide {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::scaled(self.fraction * other.fraction, self.scale + other.scale)
    }
}

impl Div for Wide {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        assert!(!other.is_zero(), "division by zero");
        Self::scaled(self.fraction / other.fraction, self.scale - other.scale)
    }
}

impl Sum for Wide {
    #[inline]
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}
