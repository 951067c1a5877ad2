//! A variable's values, numbered from 0 in the order of its domain.

use rustc_hash::FxHashMap;

use super::names::Names;
use crate::order::sort_by_rank;
use crate::{Domain, Variable};

#[derive(Clone, Debug, Default)]
pub(crate) struct Values {
    /// From 1 to 2³².
    pub count: u64,
    /// The first value of a range.
    least: i64,
    /// An enumeration's values, in order.
    literals: Vec<i64>,
    /// Each of those with its index, sorted.
    indices: Vec<(i64, u32)>,
    /// The indices that it can start with, sorted. Empty for all.
    pub initial: Vec<u32>,
}

impl Values {
    /// The error is the cause.
    pub(super) fn new(variable: &Variable, names: &Names<'_>) -> Result<Self, String> {
        let mut values = Self::default();
        let mut named: FxHashMap<&str, u32> = FxHashMap::default();
        match &variable.domain {
            Domain::Boolean => {
                values.count = 2;
                named.extend([("false", 0), ("true", 1)]);
            }
            &Domain::Integer { min, max } if min > max => return Err(format!("the range {min}..{max} is empty")),
            &Domain::Integer { min, max } => {
                (values.least, values.count) = (min.into(), u64::from(max.abs_diff(min)) + 1)
            }
            Domain::Enumeration(literals) if literals.is_empty() => return Err("it has no value".to_owned()),
            Domain::Enumeration(literals) => {
                for (index, literal) in (0..).zip(literals) {
                    if named.insert(literal, index).is_some() {
                        return Err(format!("it has the value `{literal}` twice"));
                    }
                }
                values.count = literals.len() as u64;
                values.literals = literals.iter().map(|literal| names.literals[literal.as_str()]).collect();
                values.indices = values.literals.iter().copied().zip(0..).collect();
                sort_by_rank(&mut values.indices, |(literal, _)| literal as u128);
            }
        }
        for text in &variable.initial {
            let index = match variable.domain {
                Domain::Integer { .. } => text.trim().parse().ok().and_then(|value| values.index(value)),
                _ => named.get(text.as_str()).copied(),
            };
            values.initial.push(index.ok_or_else(|| format!("it starts as `{text}`, which is not one of its values"))?);
        }
        values.initial.sort_unstable();
        values.initial.dedup();
        Ok(values)
    }

    #[inline]
    pub fn value(&self, index: u32) -> i64 {
        self.literals.get(index as usize).copied().unwrap_or(self.least + i64::from(index))
    }

    /// Bounds on the values from one index to another. Literals have no order.
    pub fn bounds(&self, first: u32, last: u32) -> (i64, i64) {
        if first == last || self.literals.is_empty() { (self.value(first), self.value(last)) } else { (0, i64::MAX) }
    }

    /// `None` for a value that the variable cannot hold.
    #[inline]
    pub fn index(&self, value: i64) -> Option<u32> {
        if self.literals.is_empty() {
            let index = u64::try_from(value.checked_sub(self.least)?).ok()?;
            return (index < self.count).then_some(index as u32);
        }
        self.indices.binary_search_by_key(&value, |entry| entry.0).ok().map(|at| self.indices[at].1)
    }
}
