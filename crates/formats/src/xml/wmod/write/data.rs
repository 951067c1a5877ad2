//! All the markup of a module that comes from a model's variables and expressions.

use forewarn_core::{ConstraintKind, Domain, Model, Variable};

use super::edges::{Cases, cases};
use super::expressions::Translator;
use super::markup::{binary, identifier, joined, list, number};
use crate::descriptor::Obstacle;
use crate::fitting::renaming_loss;
use crate::text::{listed, put, quoted};
use crate::xml::escape;

#[derive(Default)]
pub(super) struct Data {
    /// Lines of `<ConstantAlias>`.
    pub constants: String,
    /// Lines of `<VariableComponent>`.
    pub variables: String,
    /// Those of each automaton, or none for a model without expressions.
    pub cases: Vec<Cases>,
}

/// The model must have been lowered.
pub(super) fn translate(model: &Model, losses: &mut Vec<String>) -> Result<Data, Obstacle> {
    let mut data = Data::default();
    if !model.has_expressions() {
        return Ok(data);
    }
    let mut translator = Translator::new(model);
    for (variable, conditions) in initial_conditions(model, &mut translator)?.into_iter().enumerate() {
        data.variables += &component(&model.variables[variable], &translator, variable, conditions);
    }
    data.cases = cases(model, &mut translator, losses)?;
    for (name, value) in translator.constants.iter().flatten() {
        let value = list("ConstantAliasExpression", &number(*value));
        put!(data.constants, "    <ConstantAlias Name=\"{}\">{value}</ConstantAlias>\n", escape(name));
    }

    let booleans = model.variables.iter().filter(|variable| variable.domain == Domain::Boolean);
    if let Some(names) = listed(booleans.map(|variable| variable.name.as_str())) {
        losses.push(format!("Boolean variables hold 0 and 1: {names}."));
    }
    let others = model.definitions.iter().zip(&translator.constants).filter(|(_, constant)| constant.is_none());
    if let Some(names) = listed(others.map(|(definition, _)| definition.name.as_str())) {
        losses.push(format!("Definitions are written out where they are read: {names}."));
    }
    losses.extend(renaming_loss(&translator.changes));
    Ok(data)
}

/// Those of each variable. A module has no other constraint.
fn initial_conditions(model: &Model, translator: &mut Translator<'_>) -> Result<Vec<Vec<String>>, Obstacle> {
    let mut conditions = vec![Vec::new(); model.variables.len()];
    for constraint in &model.constraints {
        translator.read.clear();
        let Some(condition) = translator.condition(&constraint.condition)? else { continue };
        match (constraint.kind, translator.read.first(), translator.read.len()) {
            (ConstraintKind::Initial, Some(&Some(variable)), 1) => conditions[variable].push(condition),
            (ConstraintKind::Initial, ..) => {
                return Err(format!("the initial condition {}", quoted(&constraint.condition)));
            }
            _ => return Err(format!("the invariant {}", quoted(&constraint.condition))),
        }
    }
    Ok(conditions)
}

fn component(variable: &Variable, translator: &Translator<'_>, index: usize, mut conditions: Vec<String>) -> String {
    let name = &translator.variables[index];
    let range = match &variable.domain {
        Domain::Integer { min, max } => binary("..", &number(*min), &number(*max)),
        Domain::Enumeration(names) => {
            list("EnumSetExpression", &names.iter().map(|name| translator.literal(name)).collect::<String>())
        }
        _ => binary("..", &number(0), &number(1)),
    };
    let value = |text: &String| match (&variable.domain, text.trim().parse::<i64>()) {
        (Domain::Enumeration(_), _) => translator.literal(text),
        (_, Ok(value)) => number(value),
        _ => number(text.trim() == "true"),
    };
    let own = identifier(name);
    let starts: Vec<_> = variable.initial.iter().map(|text| binary("==", &own, &value(text))).collect();
    if !starts.is_empty() {
        conditions.insert(0, joined("|", &starts));
    } else if conditions.is_empty() {
        conditions.push(binary("==", &own, &own));
    }
    let inside = list("VariableRange", &range) + &list("VariableInitial", &joined("&", &conditions));
    format!("    <VariableComponent Name=\"{}\">{inside}</VariableComponent>\n", escape(name))
}
