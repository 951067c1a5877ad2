//! Declares variables, and reads the values that they start with.

use forewarn_core::{Constraint, ConstraintKind, Domain, Variable};
use rustc_hash::FxHashSet;

use super::evaluate::{Evaluator, content, has_operator, operands};
use super::scope::{ACCEPTING, Names, Scope};
use super::term::Value;
use crate::error::Result;
use crate::memory::{in_list, in_table, on_heap};
use crate::text::{is_any, quoted};
use crate::xml::element::Element;

pub(super) fn declare<'a>(names: &mut Names<'a>, component: Element<'a>, scope: &Scope<'a>) -> Result<()> {
    let evaluator = Evaluator::new(names, scope);
    let own_name = evaluator.required_name(component)?;
    let name = scope.full_name(&own_name);
    let mut domain = Domain::clone(&*evaluator.range(content(component, "VariableRange")?)?);
    let mut bytes = in_list::<Variable>() + in_table::<(String, usize)>() + 2 * on_heap(name.len());
    let is_empty = match &mut domain {
        Domain::Enumeration(literals) => {
            bytes += literals.iter().map(|literal| size_of::<String>() + on_heap(literal.len())).sum::<usize>();
            let mut seen = FxHashSet::default();
            literals.retain(|literal| seen.insert(literal.clone()));
            literals.is_empty()
        }
        Domain::Integer { min, max } => min > max,
        _ => false,
    };
    names.keep(bytes, component)?;
    if is_empty {
        return Err(component.error(format!("the range of {} is empty", quoted(&name))));
    }
    if names.literals.contains(name.as_str())
        || scope.instance.constants.contains_key(own_name.as_str())
        || names.variable_ids.insert(name.clone(), names.variables.len()).is_some()
    {
        return Err(component.error(format!("the name {} is declared twice", quoted(&name))));
    }
    for marking in component.all("VariableMarking") {
        let proposition = marking.children().next().and_then(|identifier| identifier.get("Name"));
        if let Some(proposition) = proposition.filter(|proposition| !is_any(proposition, &[ACCEPTING])) {
            marking.warn(format!("the proposition {} of {} is ignored", quoted(proposition), quoted(&name)));
        }
    }
    names.variables.push(Variable::new(name, domain));
    Ok(())
}

/// Lists a variable's first values, or else returns the condition that they meet.
pub(super) fn initialise<'a>(
    names: &mut Names<'a>,
    id: usize,
    component: Element<'a>,
    scope: &Scope<'a>,
) -> Result<Option<Constraint>> {
    let (evaluator, predicate) = (Evaluator::new(names, scope), content(component, "VariableInitial")?);
    let Variable { name, domain, .. } = &names.variables[id];
    let mut values = Vec::new();
    if !predicate.is("BinaryExpression")
        && let Some(value) = evaluator.term(predicate)?.value
        && predicate.get("Name") != Some("true")
    {
        let shown = quoted(&value.text());
        predicate.warn(format!("{shown} is read as the first value of {}, and not as a condition", quoted(name)));
        values.push(value);
    } else if !list_values(evaluator, id, predicate, &mut values)? {
        let condition = evaluator.for_model(&[]).condition(predicate)?;
        names.keep(in_list::<Constraint>() + on_heap(condition.text.len()), predicate)?;
        return Ok((condition.holds() != Some(true)).then(|| Constraint::new(ConstraintKind::Initial, condition.text)));
    }
    if let Some(value) = values.iter().find(|value| !contains(domain, value)) {
        return Err(predicate.error(format!("{} is outside the range of {}", quoted(&value.text()), quoted(name))));
    }
    let mut seen = FxHashSet::default();
    names.variables[id].initial = values.iter().map(Value::text).filter(|value| seen.insert(value.clone())).collect();
    Ok(None)
}

/// Whether the predicate has the form `x == 1 | x == 2`.
fn list_values<'a>(
    evaluator: Evaluator<'_, 'a>,
    id: usize,
    predicate: Element<'a>,
    values: &mut Vec<Value>,
) -> Result<bool> {
    if !has_operator(predicate, &["|", "||", "=="]) {
        return Ok(false);
    }
    let [left, right] = operands(predicate)?;
    if !has_operator(predicate, &["=="]) {
        return Ok(list_values(evaluator, id, left, values)? && list_values(evaluator, id, right, values)?);
    }
    let (left, right) = (evaluator.term(left)?, evaluator.term(right)?);
    let (variable, other) = if left.variable.is_some() { (left, right) } else { (right, left) };
    let value = other.value.filter(|_| variable.variable == Some(id));
    let is_listed = value.is_some();
    values.extend(value);
    Ok(is_listed)
}

fn contains(domain: &Domain, value: &Value) -> bool {
    match (domain, value) {
        (Domain::Integer { min, max }, Value::Number(number)) => (i64::from(*min)..=i64::from(*max)).contains(number),
        (Domain::Enumeration(literals), Value::Literal(literal)) => literals.contains(literal),
        _ => false,
    }
}
