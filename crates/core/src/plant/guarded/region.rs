//! The keys that leave some slots open, as at the start or after `x := any`, and those of them that meet conditions.

use super::layout::Layout;
use crate::rules::estimate::{Estimates, Span, Spans};
use crate::rules::term::Term;
use crate::{Budget, Error, Model, Site, StateId};

/// A search may halve a region this often for each state that a plant may have, and at least so often.
const HALVINGS_PER_STATE: u64 = 4;
const LEAST_HALVINGS: u64 = 1 << 20;

/// What one slot may hold: the entries `first..=last` of a sorted list, or those very indices if the list is empty.
#[derive(Clone, Copy)]
pub(super) struct Choice<'a> {
    list: &'a [u32],
    first: u32,
    last: u32,
}

/// A choice for each slot.
pub(super) struct Region<'a> {
    pub layout: &'a Layout<'a>,
    pub choices: Vec<Choice<'a>>,
}

/// Finds the parts of a region in which conditions hold, without trying each key.
pub(super) struct Sieve<'a> {
    conditions: Vec<(Site, &'a Term)>,
    estimates: Estimates<'a>,
    model: &'a Model,
    budget: &'a Budget,
}

enum Verdict {
    All,
    Nothing,
    /// A condition has a value nowhere.
    Undefined,
    /// It depends on this slot. The conditions before this one hold.
    Open {
        slot: usize,
        condition: usize,
    },
}

impl<'a> Choice<'a> {
    pub fn only(index: u32) -> Self {
        Self { list: &[], first: index, last: index }
    }

    /// Those listed, or else all `count`.
    pub fn among(list: &'a [u32], count: u64) -> Self {
        Self { list, first: 0, last: (if list.is_empty() { count } else { list.len() as u64 } - 1) as u32 }
    }

    fn index(self, entry: u32) -> u32 {
        self.list.get(entry as usize).copied().unwrap_or(entry)
    }
}

impl Region<'_> {
    pub fn size(&self) -> u64 {
        self.choices.iter().fold(1, |size, choice| size.saturating_mul(u64::from(choice.last - choice.first) + 1))
    }

    /// Visits the first `most` keys. `key` gives the fault bit.
    pub fn visit(
        &self,
        key: &mut [u64],
        most: u64,
        mut visit: impl FnMut(&[u64]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut wheels = Vec::new();
        for (&field, &choice) in self.layout.fields.iter().zip(&self.choices) {
            field.set(key, choice.index(choice.first));
            if choice.first < choice.last {
                wheels.push((field, choice, choice.first));
            }
        }
        for _ in 0..self.size().min(most) {
            visit(key)?;
            for (field, choice, entry) in wheels.iter_mut().rev() {
                *entry = if *entry == choice.last { choice.first } else { *entry + 1 };
                field.set(key, choice.index(*entry));
                if *entry != choice.first {
                    break;
                }
            }
        }
        Ok(())
    }
}

impl Spans for Region<'_> {
    fn value(&self, variable: usize) -> Span {
        let slot = self.layout.first_variable + variable;
        let choice = self.choices[slot];
        let (min, max) = self.layout.values[variable].bounds(choice.index(choice.first), choice.index(choice.last));
        Span::new(min, max, Some(slot))
    }

    fn is_in(&self, automaton: usize, state: StateId) -> Span {
        let choice = self.choices[automaton];
        let may_be = (choice.index(choice.first)..=choice.index(choice.last)).contains(&state.0);
        Span::new((may_be && choice.first == choice.last).into(), may_be.into(), Some(automaton))
    }
}

impl<'a> Sieve<'a> {
    pub fn new(whole: &[(Site, &'a Term)], definitions: &'a [Term], model: &'a Model, budget: &'a Budget) -> Self {
        let mut conditions = Vec::new();
        for &(site, term) in whole {
            match term {
                Term::And(terms) => conditions.extend(terms.iter().map(|term| (site, term))),
                _ => conditions.push((site, term)),
            }
        }
        Self { conditions, estimates: Estimates::new(definitions), model, budget }
    }

    /// Halves the region until each part is decided, and gives each part with the number of its keys to try: all where
    /// the conditions hold, and one where a condition has no value, so that the failure gets noted.
    pub fn sift(
        &mut self,
        region: &mut Region<'_>,
        mut found: impl FnMut(&Region<'_>, u64) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let most = (self.budget.max_states as u64).saturating_mul(HALVINGS_PER_STATE).max(LEAST_HALVINGS);
        // Each slot that was halved, its choice before that, and the first condition that was undecided.
        let mut halved = Vec::new();
        let (mut undecided, mut halvings) = (0, 0);
        loop {
            match self.judge(region, undecided) {
                Verdict::Nothing => {}
                Verdict::All => found(region, region.size())?,
                Verdict::Undefined => found(region, 1)?,
                Verdict::Open { slot, condition } => {
                    halvings += 1;
                    if halvings > most {
                        let cause = "too many mixes of values would have to be tried to meet it".to_owned();
                        return Err(Error::at(self.conditions[condition].0, self.model, 0, cause));
                    }
                    if halvings % 4096 == 0 {
                        self.budget.report_large("mixes of values", halvings)?;
                    }
                    let choice = &mut region.choices[slot];
                    halved.push((slot, *choice, condition));
                    choice.last = choice.first.midpoint(choice.last);
                    undecided = condition;
                    continue;
                }
            }
            loop {
                let Some(&(slot, whole, condition)) = halved.last() else { return Ok(()) };
                let choice = &mut region.choices[slot];
                if choice.last < whole.last {
                    (choice.first, choice.last, undecided) = (choice.last + 1, whole.last, condition);
                    break;
                }
                *choice = whole;
                halved.pop();
            }
        }
    }

    fn judge(&mut self, region: &Region<'_>, undecided: usize) -> Verdict {
        self.estimates.forget();
        let mut verdict = Verdict::All;
        for (condition, (_, term)) in self.conditions.iter().enumerate().skip(undecided) {
            let open = match self.estimates.of(term, region) {
                Ok(span) if span.is(0) => return Verdict::Nothing,
                Ok(span) if span.is(1) => continue,
                Ok(span) => span.open,
                Err(open) => open,
            };
            if matches!(verdict, Verdict::All) {
                verdict = open.map_or(Verdict::Undefined, |slot| Verdict::Open { slot, condition });
            }
        }
        verdict
    }
}
