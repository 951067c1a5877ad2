//! The cheapest set that has a member of every given set, by branch and bound.

use crate::order::sort_by_rank;

/// Recurses once for each member chosen, so no deeper than there are sets.
pub(super) struct HittingSearch<'a> {
    sets: &'a [Vec<usize>],
    weights: &'a [u128],
    chosen: Vec<bool>,
    banned: Vec<bool>,
    best: Option<Vec<bool>>,
    best_weight: u128,
    /// No answer is lighter than this, so one that reaches it ends the search.
    floor: u128,
    steps_left: &'a mut u64,
}

pub(super) struct OutOfSteps;

impl<'a> HittingSearch<'a> {
    /// The lightest hitting set with a weight in `range`, whose start must be a true lower bound.
    pub fn lightest(
        sets: &'a [Vec<usize>],
        weights: &'a [u128],
        range: std::ops::Range<u128>,
        steps_left: &'a mut u64,
    ) -> Result<Option<Vec<bool>>, OutOfSteps> {
        let (chosen, banned) = (vec![false; weights.len()], vec![false; weights.len()]);
        let mut search =
            Self { sets, weights, chosen, banned, best: None, best_weight: range.end, floor: range.start, steps_left };
        // A set with one member leaves no choice, and would only deepen the recursion.
        sets.iter().filter(|set| set.len() == 1).for_each(|set| search.chosen[set[0]] = true);
        let weight = (0..weights.len()).filter(|&member| search.chosen[member]).map(|member| weights[member]).sum();
        search.descend(&(0..sets.len()).collect::<Vec<_>>(), weight)?;
        Ok(search.best)
    }

    fn descend(&mut self, open: &[usize], weight: u128) -> Result<(), OutOfSteps> {
        *self.steps_left = self.steps_left.checked_sub(1 + open.len() as u64).ok_or(OutOfSteps)?;
        let mut open: Vec<usize> =
            open.iter().copied().filter(|&set| !self.sets[set].iter().any(|&member| self.chosen[member])).collect();
        sort_by_rank(&mut open, |set| self.allowed(set).count() as u128);
        if self.lower_bound(&open).is_none_or(|rest| weight + rest >= self.best_weight) {
            return Ok(());
        }
        let Some(&tightest) = open.first() else {
            (self.best, self.best_weight) = (Some(self.chosen.clone()), weight);
            return Ok(());
        };
        let mut members: Vec<usize> = self.allowed(tightest).collect();
        sort_by_rank(&mut members, |member| self.weights[member]);
        for &member in &members {
            if self.best_weight > self.floor {
                self.chosen[member] = true;
                self.descend(&open, weight + self.weights[member])?;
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
    fn lower_bound(&self, open: &[usize]) -> Option<u128> {
        let mut left = self.weights.to_vec();
        let mut bound = 0;
        for &set in open {
            let charge = self.allowed(set).map(|member| left[member]).min()?;
            self.allowed(set).for_each(|member| left[member] -= charge);
            bound += charge;
        }
        Some(bound)
    }
}
