//! An automaton's transitions and clauses as edges that can be taken wherever their guards hold.

use std::collections::BTreeSet;

use forewarn_core::{Automaton, Clause, Expression, Meaning, Operator, StateId, Transition, Update};
use rustc_hash::FxHashMap;

use super::Result;
use super::types::{Type, Types};
use crate::text::quoted;

#[derive(Clone)]
pub(crate) struct Edge {
    pub transition: Transition,
    /// A state that another automaton must be in.
    pub follows: Option<(usize, StateId)>,
    /// All must hold.
    pub guards: Vec<Expression>,
    pub updates: Vec<Update>,
}

pub(crate) fn parse(text: &str) -> Result<Expression> {
    if text.trim().is_empty() {
        return Ok(Expression::Boolean(true));
    }
    Expression::parse(text).map_err(|_| format!("the expression {}", quoted(text)))
}

/// An edge for each way to move, with guards that keep its updates in range.
pub(crate) fn of(automaton: &Automaton, types: &Types<'_>) -> Result<Vec<Edge>> {
    let mut clauses: FxHashMap<Transition, Vec<&Clause>> = FxHashMap::default();
    for clause in &automaton.clauses {
        clauses.entry(clause.transition).or_default().push(clause);
    }
    let mut edges = Vec::new();
    for &transition in &automaton.transitions {
        let Some(clauses) = clauses.get(&transition) else {
            edges.push(Edge { transition, follows: None, guards: Vec::new(), updates: Vec::new() });
            continue;
        };
        for clause in clauses {
            let guard = parse(&clause.guard)?;
            types.of(&guard)?;
            let mut guards = match guard {
                Expression::Boolean(true) => Vec::new(),
                Expression::And(terms) => terms,
                guard => vec![guard],
            };
            let mut updates =
                Update::parse(&clause.update).map_err(|_| format!("the update {}", quoted(&clause.update)))?;
            assigned(&updates)?;
            for guard in range_guards(&mut updates, types)? {
                if !guards.contains(&guard) {
                    guards.push(guard);
                }
            }
            edges.push(Edge { transition, follows: None, guards, updates });
        }
    }
    Ok(edges)
}

/// What must hold for the updates to stay in range.
fn range_guards(updates: &mut [Update], types: &Types<'_>) -> Result<Vec<Expression>> {
    let mut guards = Vec::new();
    for update in updates {
        match update {
            Update::Assign { variable, value } => guards.extend(assignment_guards(variable, value, types)?),
            Update::If { branches, otherwise } => {
                let otherwise = range_guards(otherwise, types)?;
                let mut is_needed = !otherwise.is_empty();
                let mut cases = Vec::new();
                for (condition, updates) in branches {
                    types.of(condition)?;
                    let inner = range_guards(updates, types)?;
                    is_needed |= !inner.is_empty();
                    cases.push((condition.clone(), Expression::And(inner)));
                }
                if is_needed {
                    guards.push(Expression::If { branches: cases, otherwise: Box::new(Expression::And(otherwise)) });
                }
            }
            _ => {}
        }
    }
    Ok(guards)
}

fn assignment_guards(variable: &str, value: &mut Expression, types: &Types<'_>) -> Result<Vec<Expression>> {
    let compared = |operator, bound| Expression::binary(operator, value.clone(), bound);
    match (&types.variables[types.variable(variable)?], types.of(value)?) {
        (Type::Boolean, Type::Boolean) => Ok(Vec::new()),
        (&Type::Integer(min, max), Type::Integer(least, most)) if most < min || max < least => {
            // CIF refuses a value that can never fit, even where a guard rules it out.
            *value = number(min);
            Ok(vec![Expression::Boolean(false)])
        }
        (&Type::Integer(min, max), Type::Integer(least, most)) => {
            let lower = (least < min).then(|| compared(Operator::GreaterOrEqual, number(min)));
            let upper = (max < most).then(|| compared(Operator::LessOrEqual, Expression::Integer(max)));
            Ok(lower.into_iter().chain(upper).collect())
        }
        (Type::Enumeration(own, allowed), Type::Enumeration(other, possible)) if *own == other => {
            let foreign = possible.difference(allowed);
            foreign.map(|literal| Ok(compared(Operator::NotEqual, literal_named(literal, types)?))).collect()
        }
        _ => Err(format!("an update that gives {} a value of another type", quoted(variable))),
    }
}

/// CIF has no literal for the lowest number of 32 bits.
pub(crate) fn number(value: i64) -> Expression {
    if value == i64::from(i32::MIN) {
        return Expression::binary(Operator::Subtract, Expression::Integer(value + 1), Expression::Integer(1));
    }
    Expression::Integer(value)
}

pub(crate) fn literal_named(name: &str, types: &Types<'_>) -> Result<Expression> {
    if types.scope.resolve(name) == Some(Meaning::Literal) {
        return Ok(Expression::Name(name.into()));
    }
    Err(format!("the name {} for both a value and something else", quoted(name)))
}

/// The variables that the updates may assign. Two assignments of one could disagree, so they are an obstacle.
pub(crate) fn assigned(updates: &[Update]) -> Result<BTreeSet<&str>> {
    let mut all = BTreeSet::new();
    for update in updates {
        let mut own = BTreeSet::new();
        match update {
            Update::Assign { variable, .. } | Update::Any { variable } => own.extend([variable.as_str()]),
            Update::If { branches, otherwise } => {
                for updates in branches.iter().map(|(_, updates)| updates).chain([otherwise]) {
                    own.extend(assigned(updates)?);
                }
            }
            _ => return Err(format!("the update {}", quoted(&update.to_string()))),
        }
        if let Some(twice) = own.into_iter().find(|&variable| !all.insert(variable)) {
            return Err(format!("an update that may assign {} twice", quoted(twice)));
        }
    }
    Ok(all)
}
