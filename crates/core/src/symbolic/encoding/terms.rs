//! A term's value over all the tuples of a table at once.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::table::{Column, Table};
use crate::Operator;
use crate::diagram::{Outcome, Set};
use crate::rules::Rules;
use crate::rules::term::{Term, Undefined};

pub(super) type Value = Result<i64, Undefined>;

/// Each value that occurs, with the tuples that have it.
#[derive(Clone)]
pub(super) struct Cases(pub BTreeMap<Value, Set>);

/// Whether a term reads the state before the event, or after.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum When {
    Before,
    After,
}

pub(super) struct Terms<'a> {
    table: &'a Table<'a>,
    rules: &'a Rules,
    definitions: FxHashMap<(usize, When), Cases>,
}

impl Cases {
    pub fn having(&self, value: i64) -> Set {
        self.0.get(&Ok(value)).cloned().unwrap_or_else(Set::empty)
    }

    pub fn undefined(&self) -> impl Iterator<Item = (Undefined, &Set)> {
        self.0.iter().filter_map(|(value, set)| Some((value.err()?, set)))
    }
}

impl<'a> Terms<'a> {
    pub fn new(table: &'a Table<'a>, rules: &'a Rules) -> Self {
        Self { table, rules, definitions: FxHashMap::default() }
    }

    pub fn cases(&mut self, term: &Term, when: When) -> Outcome<Cases> {
        let table = self.table;
        let column = |slot| if when == When::After { table.after(slot) } else { Column::Before(slot) };
        let found: Vec<(Value, Set)> = match term {
            &Term::Constant(value) => vec![(Ok(value), table.all.clone())],
            &Term::Variable(variable) => {
                let (values, slot) = (&self.rules.variables[variable], table.layout.slots.first_variable + variable);
                let case = |index| Ok((Ok(values.value(index)), table.with(&table.all, column(slot), index)?));
                (0..values.count as u32).map(case).collect::<Outcome<_>>()?
            }
            &Term::InState(automaton, state) => {
                let inside = table.with(&table.all, column(automaton), state.0)?;
                vec![(Ok(0), table.forest.difference(&table.all, &inside)?), (Ok(1), inside)]
            }
            &Term::Definition(at) => return self.definition(at, when),
            Term::Not(inner) => self.mapped(inner, when, |truth| Ok(1 - truth))?,
            Term::Abs(inner) => self.mapped(inner, when, |number| number.checked_abs().ok_or(Undefined::Overflow))?,
            Term::And(terms) => self.chain(terms, 0, when)?,
            Term::Or(terms) => self.chain(terms, 1, when)?,
            Term::Binary(operator, operands) => self.binary(*operator, operands, when)?,
            Term::If(branches, otherwise) => self.conditional(branches, otherwise, when)?,
        };
        let mut groups: BTreeMap<Value, Vec<Set>> = BTreeMap::new();
        for (value, set) in found.into_iter().filter(|(_, set)| !set.is_empty()) {
            groups.entry(value).or_default().push(set);
        }
        let joined = groups.into_iter().map(|(value, sets)| Ok((value, table.forest.union_of(sets)?)));
        joined.collect::<Outcome<_>>().map(Cases)
    }

    /// The cases among some tuples only.
    pub fn cases_in(&mut self, set: &Set, term: &Term, when: When) -> Outcome<Cases> {
        let mut cases = self.cases(term, when)?;
        for own in cases.0.values_mut() {
            *own = self.table.forest.intersection(own, set)?;
        }
        cases.0.retain(|_, own| !own.is_empty());
        Ok(cases)
    }

    fn definition(&mut self, at: usize, when: When) -> Outcome<Cases> {
        if let Some(known) = self.definitions.get(&(at, when)) {
            return Ok(known.clone());
        }
        let cases = self.cases(&self.rules.definitions[at], when)?;
        self.definitions.insert((at, when), cases.clone());
        Ok(cases)
    }

    fn mapped(&mut self, term: &Term, when: When, map: fn(i64) -> Value) -> Outcome<Vec<(Value, Set)>> {
        Ok(self.cases(term, when)?.0.into_iter().map(|(value, set)| (value.and_then(map), set)).collect())
    }

    /// An operand counts only where none before it has decided or failed.
    fn chain(&mut self, terms: &[Term], deciding: i64, when: When) -> Outcome<Vec<(Value, Set)>> {
        let (mut open, mut found) = (self.table.all.clone(), Vec::new());
        for term in terms {
            let mut cases = self.cases_in(&open, term, when)?.0;
            open = cases.remove(&Ok(1 - deciding)).unwrap_or_else(Set::empty);
            found.extend(cases);
        }
        found.push((Ok(1 - deciding), open));
        Ok(found)
    }

    fn binary(&mut self, operator: Operator, [left, right]: &[Term; 2], when: When) -> Outcome<Vec<(Value, Set)>> {
        let (left, right, mut found) = (self.cases(left, when)?, self.cases(right, when)?, Vec::new());
        self.table.forest.afford(left.0.len() as u64 * right.0.len() as u64 * 96)?;
        for (value, set) in left.0 {
            match value {
                Err(_) => found.push((value, set)),
                Ok(0) if operator == Operator::Implies => found.push((Ok(1), set)),
                Ok(first) => {
                    for (second, other) in &right.0 {
                        let value = second.and_then(|second| operator.apply(first, second));
                        found.push((value, self.table.forest.intersection(&set, other)?));
                    }
                }
            }
        }
        Ok(found)
    }

    fn conditional(&mut self, branches: &[(Term, Term)], otherwise: &Term, when: When) -> Outcome<Vec<(Value, Set)>> {
        let (mut open, mut found) = (self.table.all.clone(), Vec::new());
        for (condition, value) in branches {
            let condition = self.cases_in(&open, condition, when)?;
            found.extend(condition.undefined().map(|(cause, set)| (Err(cause), set.clone())));
            found.extend(self.cases_in(&condition.having(1), value, when)?.0);
            open = condition.having(0);
        }
        found.extend(self.cases_in(&open, otherwise, when)?.0);
        Ok(found)
    }
}
