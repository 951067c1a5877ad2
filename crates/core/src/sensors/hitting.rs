//! The cheapest set that has a member of every given set, by branch and bound.

use std::ops::{AddAssign, Range, SubAssign};

use num_bigint::BigUint;

use crate::order::sort_by_rank;

/// Recurses once for each member chosen, so no deeper than there are sets.
struct HittingSearch<'a, W> {
    sets: &'a [Vec<usize>],
    weights: &'a [W],
    /// Numbers in the order of the weights.
    ranks: &'a [u128],
    chosen: Vec<bool>,
    banned: Vec<bool>,
    best: Option<Vec<bool>>,
    best_weight: W,
    /// No answer is lighter than this, so one that reaches it ends the search.
    floor: W,
    steps_left: &'a mut u64,
}

pub(super) struct OutOfSteps;

/// The lightest hitting set with a weight in `range`, whose start must be a true lower bound.
pub(super) fn lightest(
    sets: &[Vec<usize>],
    weights: &[BigUint],
    ranks: &[u128],
    range: Range<&BigUint>,
    steps_left: &mut u64,
) -> Result<Option<Vec<bool>>, OutOfSteps> {
    // Ordinary costs fit machine integers, which are many times faster. No sum in the search passes the total.
    if weights.iter().sum::<BigUint>().bits() <= 128 {
        let narrow = |weight: &BigUint| u128::try_from(weight).unwrap_or(u128::MAX);
        let weights: Vec<u128> = weights.iter().map(narrow).collect();
        return HittingSearch::run(sets, &weights, ranks, narrow(range.start)..narrow(range.end), steps_left);
    }
    HittingSearch::run(sets, weights, ranks, range.start.clone()..range.end.clone(), steps_left)
}

impl<'a, W> HittingSearch<'a, W>
where
    W: Clone + Default + Ord + for<'w> AddAssign<&'w W> + for<'w> SubAssign<&'w W>,
{
    fn run(
        sets: &'a [Vec<usize>],
        weights: &'a [W],
        ranks: &'a [u128],
        Range { start: floor, end: best_weight }: Range<W>,
        steps_left: &'a mut u64,
    ) -> Result<Option<Vec<bool>>, OutOfSteps> {
        let (chosen, banned) = (vec![false; weights.len()], vec![false; weights.len()]);
        let mut search = Self { sets, weights, ranks, chosen, banned, best: None, best_weight, floor, steps_left };
        // A set with one member leaves no choice, and would only deepen the recursion.
        let mut weight = W::default();
        for set in sets.iter().filter(|set| set.len() == 1) {
            if !std::mem::replace(&mut search.chosen[set[0]], true) {
                weight += &weights[set[0]];
            }
        }
        search.descend(&(0..sets.len()).collect::<Vec<_>>(), weight)?;
        Ok(search.best)
    }

    fn descend(&mut self, open: &[usize], weight: W) -> Result<(), OutOfSteps> {
        *self.steps_left = self.steps_left.checked_sub(1 + open.len() as u64).ok_or(OutOfSteps)?;
        let mut open: Vec<usize> =
            open.iter().copied().filter(|&set| !self.sets[set].iter().any(|&member| self.chosen[member])).collect();
        sort_by_rank(&mut open, |set| self.allowed(set).count() as u128);
        if self.lower_bound(&open, weight.clone()).is_none_or(|bound| bound >= self.best_weight) {
            return Ok(());
        }
        let Some(&tightest) = open.first() else {
            (self.best, self.best_weight) = (Some(self.chosen.clone()), weight);
            return Ok(());
        };
        let mut members: Vec<usize> = self.allowed(tightest).collect();
        sort_by_rank(&mut members, |member| self.ranks[member]);
        for &member in &members {
            if self.best_weight > self.floor {
                self.chosen[member] = true;
                let mut heavier = weight.clone();
                heavier += &self.weights[member];
                self.descend(&open, heavier)?;
                self.chosen[member] = false;
                self.banned[member] = true;
            }
        }
        members.iter().for_each(|&member| self.banned[member] = false);
        Ok(())
    }

    fn allowed(&self, set: usize) -> impl Iterator<Item = usize> {
        self.sets[set].iter().copied().filter(|&member| !self.banned[member])
    }

    /// Each set in turn charges its members what the cheapest has left. `None` if some set cannot be hit.
    fn lower_bound(&self, open: &[usize], mut bound: W) -> Option<W> {
        let mut left = self.weights.to_vec();
        for &set in open {
            let charge = self.allowed(set).map(|member| &left[member]).min()?.clone();
            self.allowed(set).for_each(|member| left[member] -= &charge);
            bound += &charge;
        }
        Some(bound)
    }
}
