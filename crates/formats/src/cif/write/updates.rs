//! Reshapes updates into those that CIF has.

use forewarn_core::{Expression, Update};

use crate::strict::Result;
use crate::strict::edges::{Edge, assigned, literal_named};
use crate::strict::types::{Type, Types};
use crate::text::quoted;

/// How many edges one clause with `any` may become.
const MOST_CHOICES: usize = 1024;

/// The updates with each assignment replaced by what `change` makes of it and its variable, if anything.
pub(super) fn rewritten(updates: &[Update], change: &impl Fn(&str, &Update) -> Option<Update>) -> Vec<Update> {
    let rewrite = |update: &Update| match update {
        Update::Assign { variable, .. } | Update::Any { variable } => change(variable, update),
        Update::If { branches, otherwise } => {
            let branches: Vec<_> =
                branches.iter().map(|(condition, updates)| (condition.clone(), rewritten(updates, change))).collect();
            let otherwise = rewritten(otherwise, change);
            let is_empty = otherwise.is_empty() && branches.iter().all(|(_, updates)| updates.is_empty());
            (!is_empty).then_some(Update::If { branches, otherwise })
        }
        _ => Some(update.clone()),
    };
    updates.iter().filter_map(rewrite).collect()
}

/// An edge for each choice of values, since CIF has no `x := any`.
pub(super) fn spell_out_choices(edge: Edge, types: &Types<'_>) -> Result<Vec<Edge>> {
    let mut edges = vec![edge.clone()];
    for name in assigned(&edge.updates)? {
        let is_choice = |variable: &str, update: &Update| variable == name && matches!(update, Update::Any { .. });
        if rewritten(&edge.updates, &|variable, update| is_choice(variable, update).then(|| update.clone())).is_empty()
        {
            continue;
        }
        let values: Vec<Expression> = match &types.variables[types.variable(name)?] {
            Type::Boolean => [false, true].map(Expression::Boolean).into(),
            &Type::Integer(min, max) => (min..=max).take(MOST_CHOICES + 1).map(Expression::Integer).collect(),
            Type::Enumeration(_, all) => all.iter().map(|each| literal_named(each, types)).collect::<Result<_>>()?,
        };
        if edges.len() * values.len() > MOST_CHOICES {
            return Err(format!("a free choice of {} that takes more than {MOST_CHOICES} edges", quoted(name)));
        }
        let choose = |edge: &Edge, value: &Expression| {
            let chosen = Update::Assign { variable: name.into(), value: value.clone() };
            let change = |variable: &str, update: &Update| {
                Some(if is_choice(variable, update) { &chosen } else { update }.clone())
            };
            Edge { updates: rewritten(&edge.updates, &change), ..edge.clone() }
        };
        edges = edges.iter().flat_map(|edge| values.iter().map(|value| choose(edge, value))).collect();
    }
    Ok(edges)
}
