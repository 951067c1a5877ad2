//! Turns the guards and actions of an edge into clauses.

use super::evaluate::{Evaluator, NEXT, has_operator, operands, variable_term};
use super::loops::Scoped;
use super::scope::{Names, Scope, values};
use super::term::Term;
use crate::error::Result;
use crate::text::quoted;
use crate::xml::element::Element;

/// The most combinations of next values that one edge may leave open.
const MAX_CHOICES: usize = 4096;

/// One way to take an edge.
#[derive(Clone, Default)]
pub(super) struct Way {
    pub guard: String,
    pub update: String,
    pub assigned: Vec<usize>,
}

/// Variables, and their values after the move.
type Assignments = Vec<(usize, Term)>;

/// A guard `x' == e` assigns `x`, and `x' == x'` frees it. For any other next value, there is a way for each value.
pub(super) fn ways<'a>(
    names: &Names<'a>,
    guards: &[Scoped<'a>],
    actions: &[Element<'a>],
    scope: &Scope<'a>,
) -> Result<Vec<Way>> {
    let mut assignments = Assignments::new();
    for &action in actions {
        assignments.push(assignment(names, action, scope)?);
    }
    let mut conjuncts = Vec::new();
    for (guard, scope) in guards {
        split(*guard, scope, &mut conjuncts)?;
    }
    let (mut conditions, mut free) = (Vec::new(), Vec::new());
    for (conjunct, scope) in conjuncts {
        let evaluator = Evaluator::new(names, scope).for_model(&[]);
        match equation(evaluator, conjunct)? {
            Some((variable, None)) => free.push(variable),
            Some((variable, Some(value))) if !is_assigned(&assignments, variable) => {
                assignments.push((variable, fitted(names, variable, evaluator.term(value)?, value)?));
            }
            _ => conditions.push((conjunct, scope)),
        }
    }
    let choices = choices(names, assignments, &conditions)?;
    let (is_only, mut ways) = (choices.len() == 1, Vec::new());
    for next in choices {
        let mut guard = Term::truth(true);
        for &(condition, scope) in &conditions {
            if guard.holds() != Some(false) {
                let condition_term = Evaluator::new(names, scope).for_model(&next).condition(condition)?;
                names.spend(guard.text.len() / 16, condition)?;
                guard = Term::binary("&", guard, condition_term).map_err(|cause| condition.error(cause))?;
            }
        }
        if is_only || guard.holds() != Some(false) {
            ways.push(way(names, guard, &next, &free));
        }
    }
    if ways.is_empty() {
        ways.push(way(names, Term::truth(false), &[], &[]));
    }
    Ok(ways)
}

fn way(names: &Names<'_>, guard: Term, next: &[(usize, Term)], free: &[usize]) -> Way {
    let mut updates: Vec<(usize, &str)> = next.iter().map(|(variable, value)| (*variable, &value.text[..])).collect();
    updates.extend(free.iter().filter(|&&variable| !is_assigned(next, variable)).map(|&variable| (variable, "any")));
    let text = |&(variable, value): &(usize, &str)| format!("{} := {value}", variable_term(names, variable).text);
    Way {
        guard: if guard.holds() == Some(true) { String::new() } else { guard.text },
        update: updates.iter().map(text).collect::<Vec<_>>().join(", "),
        assigned: updates.iter().map(|(variable, _)| *variable).collect(),
    }
}

fn is_assigned(assignments: &[(usize, Term)], variable: usize) -> bool {
    assignments.iter().any(|(assigned, _)| *assigned == variable)
}

fn assignment<'a>(names: &Names<'a>, action: Element<'a>, scope: &Scope<'a>) -> Result<(usize, Term)> {
    if !has_operator(action, &["=", "+=", "-=", "*=", "/=", "%="]) {
        return Err(action.error("an action must assign a variable, with =, += or the like"));
    }
    let (evaluator, [target, value]) = (Evaluator::new(names, scope).for_model(&[]), operands(action)?);
    let (variable, mut value) = (evaluator.variable(target)?, evaluator.term(value)?);
    let operator = action.require("Operator")?.trim_end_matches('=');
    if !operator.is_empty() {
        value = Term::binary(operator, variable_term(names, variable), value).map_err(|cause| action.error(cause))?;
    }
    Ok((variable, fitted(names, variable, value, action)?))
}

fn fitted(names: &Names<'_>, variable: usize, value: Term, at: Element<'_>) -> Result<Term> {
    value.into_kind(variable_term(names, variable).kind).map_err(|cause| at.error(cause))
}

fn reads_next(expression: Element<'_>) -> bool {
    expression.descendants().any(|part| has_operator(part, &[NEXT]))
}

/// Takes a conjunction apart as far as it reads next values.
fn split<'s, 'a>(
    guard: Element<'a>,
    scope: &'s Scope<'a>,
    conjuncts: &mut Vec<(Element<'a>, &'s Scope<'a>)>,
) -> Result<()> {
    if has_operator(guard, &["&", "&&"]) && reads_next(guard) {
        return operands::<2>(guard)?.into_iter().try_for_each(|part| split(part, scope, conjuncts));
    }
    conjuncts.push((guard, scope));
    Ok(())
}

/// The variable and the value of `x' == e`. `x' == x'` has no value.
fn equation<'a>(evaluator: Evaluator<'_, 'a>, guard: Element<'a>) -> Result<Option<(usize, Option<Element<'a>>)>> {
    if !has_operator(guard, &["=="]) {
        return Ok(None);
    }
    let [left, right] = operands(guard)?;
    Ok(match (next_of(evaluator, left)?, next_of(evaluator, right)?) {
        (Some(one), Some(other)) if one == other => Some((one, None)),
        (Some(variable), None) if !reads_next(right) => Some((variable, Some(right))),
        (None, Some(variable)) if !reads_next(left) => Some((variable, Some(left))),
        _ => None,
    })
}

fn next_of<'a>(evaluator: Evaluator<'_, 'a>, expression: Element<'a>) -> Result<Option<usize>> {
    if !has_operator(expression, &[NEXT]) {
        return Ok(None);
    }
    let [operand] = operands(expression)?;
    evaluator.variable(operand).map(Some)
}

/// The assignments, with each combination of the next values that the conditions read and that they leave open.
fn choices<'a>(
    names: &Names<'a>,
    assignments: Assignments,
    conditions: &[(Element<'a>, &Scope<'a>)],
) -> Result<Vec<Assignments>> {
    let mut choices = vec![assignments];
    for &(condition, scope) in conditions {
        for part in condition.descendants() {
            let Some(id) = next_of(Evaluator::new(names, scope), part)? else { continue };
            if is_assigned(&choices[0], id) {
                continue;
            }
            let (variable, mut longer) = (&names.variables[id], Vec::new());
            for (choice, value) in choices.iter().flat_map(|choice| values(&variable.domain).map(move |v| (choice, v)))
            {
                if longer.len() == MAX_CHOICES {
                    let name = quoted(&variable.name);
                    let cause = format!("the next value of {name} leaves more than {MAX_CHOICES} choices; assign it");
                    return Err(part.error(cause));
                }
                names.spend(choice.iter().map(|(_, value)| size_of::<Term>() + value.text.len()).sum(), part)?;
                longer.push(choice.iter().cloned().chain([(id, Term::of(value))]).collect());
            }
            choices = longer;
        }
    }
    Ok(choices)
}
