//! The initial states.

use super::slots::Layout;
use super::table::{Column, Table};
use super::terms::{Terms, When};
use crate::diagram::{Forest, Outcome, Set};
use crate::problems::Failures;
use crate::rules::Rules;
use crate::{ConstraintKind, Model, Site};

/// With the failures that rule a start out.
pub(super) fn initial(forest: &Forest, layout: &Layout, model: &Model, rules: &Rules) -> Outcome<(Set, Failures)> {
    let slots = &layout.slots;
    let table = &Table::new(forest, layout, layout.order.iter().map(|&slot| Column::Before(slot)))?;
    let mut terms = Terms::new(table, rules);
    let states = |slot: usize, is_wanted: fn(&crate::State) -> bool| -> Vec<u32> {
        (0..).zip(&model.automata[slot].states).filter(|(_, state)| is_wanted(state)).map(|(at, _)| at).collect()
    };
    let starts = |&slot: &usize| match slot.checked_sub(slots.first_variable).map(|at| rules.variables.get(at)) {
        None => states(slot, |state| state.initial),
        Some(Some(values)) if !values.initial.is_empty() => values.initial.clone(),
        Some(_) => (0..slots.counts[slot]).collect(),
    };
    let mut unbroken = forest.product(&Set::end(), layout.order.iter().map(starts))?;

    let (mut failed, mut faulty) = (Vec::new(), Vec::new());
    let conditions =
        rules.constraints.iter().filter(|(at, _)| !matches!(model.constraints[*at].kind, ConstraintKind::Needs(_)));
    let conditions = conditions.map(|(at, term)| (Site::Constraint(*at), term));
    for (site, term) in conditions.chain(rules.fault.iter().map(|term| (Site::FaultCondition, term))) {
        let cases = terms.cases(term, When::Before)?;
        failed.extend(cases.undefined().map(|(cause, set)| (site, cause, set.clone())));
        match site {
            Site::FaultCondition => faulty.push(cases.having(1)),
            _ => unbroken = forest.difference(&unbroken, &cases.having(0))?,
        }
    }
    let mut failures = Failures::default();
    for (site, cause, set) in failed {
        if forest.meets(&unbroken, &set)? {
            failures.note(site, cause.into());
            unbroken = forest.difference(&unbroken, &set)?;
        }
    }

    for slot in (0..slots.first_variable).filter(|&slot| !model.automata[slot].excluded) {
        let marked = states(slot, |state| state.initial && state.faulty);
        if !marked.is_empty() {
            faulty.push(table.changing(slot, marked.into_iter().map(|state| (state, state)).collect())?);
        }
    }
    let (faulty, bit) = (forest.intersection(&unbroken, &forest.union_of(faulty)?)?, Column::Before(slots.fault()));
    let healthy = table.with(&forest.difference(&unbroken, &faulty)?, bit, 0)?;
    Ok((forest.union(&healthy, &table.with(&faulty, bit, 1)?)?, failures))
}
