//! Variables, definitions and constraints. Only their shape is checked, so that a half-typed model opens whole.

use forewarn_core::{Constraint, ConstraintKind, Definition, Domain, Variable};

use super::cursor::Cursor;
use super::fields::fields;
use super::string::string;
use crate::builder::Builder;
use crate::error::Result;
use crate::memory::{in_list, on_heap};
use crate::text::{is_any, put, quoted};

const VARIABLE: &[&str] = &["name", "type", "min", "max", "values", "initial"];
const CONSTRAINT: &[&str] = &["event", "needs", "invariant", "initial", "role", "excluded"];

/// A name or an expression.
pub(super) fn text(cursor: &mut Cursor<'_>) -> Result<String> {
    let at = cursor.offset();
    let text = cursor.string()?;
    cursor.source.charge(on_heap(text.len()), at)?;
    Ok(text.into_owned())
}

/// Text, or a number or truth value without quotes.
fn value(cursor: &mut Cursor<'_>) -> Result<String> {
    match cursor.peek() {
        Some(b'-' | b'0'..=b'9') => cursor.number().map(|number| number.to_string()),
        Some(b't' | b'f' | b'T' | b'F') => cursor.boolean().map(|truth| truth.to_string()),
        _ => text(cursor),
    }
}

fn items<'a, T>(cursor: &mut Cursor<'a>, mut item: impl FnMut(&mut Cursor<'a>) -> Result<T>) -> Result<Vec<T>> {
    let mut items = Vec::new();
    cursor.array(|cursor| {
        cursor.source.charge(in_list::<T>(), cursor.offset())?;
        items.push(item(cursor)?);
        Ok(())
    })?;
    Ok(items)
}

pub(super) fn read_variables(cursor: &mut Cursor<'_>) -> Result<Vec<Variable>> {
    items(cursor, read_variable)
}

fn read_variable(cursor: &mut Cursor<'_>) -> Result<Variable> {
    let (source, at) = (cursor.source, cursor.offset());
    let (mut name, mut kind, mut min, mut max, mut literals) = (None, None, None, None, None);
    let mut initial = Vec::new();
    fields(cursor, VARIABLE, "a variable", |cursor, field| {
        match field {
            "name" => name = Some(text(cursor)?),
            "type" => kind = Some(cursor.string()?),
            "min" => min = Some(bound(cursor)?),
            "max" => max = Some(bound(cursor)?),
            "values" => literals = Some(items(cursor, text)?),
            _ if cursor.peek() == Some(b'[') => initial = items(cursor, value)?,
            _ => initial = vec![value(cursor)?],
        }
        Ok(())
    })?;
    let name = name.ok_or_else(|| source.error(at, "this variable has no \"name\""))?;
    let may_be = |words: &[&str]| kind.as_ref().is_none_or(|kind| is_any(kind, words));
    let domain = match (min, max, literals) {
        (Some(min), Some(max), None) if may_be(&["integer", "int"]) => Domain::Integer { min, max },
        (None, None, Some(literals)) if may_be(&["enumeration", "enum"]) => Domain::Enumeration(literals),
        (None, None, None) if kind.is_some() && may_be(&["boolean", "bool"]) => Domain::Boolean,
        _ => {
            let choices = "\"min\" and \"max\", or \"values\", or \"type\": \"boolean\"";
            return Err(source.error(at, format!("variable {} needs either {choices}", quoted(&name))));
        }
    };
    let mut variable = Variable::new(name, domain);
    variable.initial = initial;
    Ok(variable)
}

fn bound(cursor: &mut Cursor<'_>) -> Result<i32> {
    let (at, word) = (cursor.offset(), cursor.word());
    let number = cursor.number()?;
    if f64::from(number as i32) != number {
        let cause = format!("a bound is a whole number from {} to {}, not {}", i32::MIN, i32::MAX, quoted(word));
        return Err(cursor.source.error(at, cause));
    }
    Ok(number as i32)
}

pub(super) fn read_definitions(cursor: &mut Cursor<'_>) -> Result<Vec<Definition>> {
    items(cursor, |cursor| {
        let at = cursor.offset();
        let (mut name, mut expression) = (None, None);
        fields(cursor, &["name", "expression"], "a definition", |cursor, field| {
            match field {
                "name" => name = Some(text(cursor)?),
                _ => expression = Some(value(cursor)?),
            }
            Ok(())
        })?;
        let definition = name.zip(expression).map(|(name, expression)| Definition::new(name, expression));
        definition.ok_or_else(|| cursor.source.error(at, "a definition needs a \"name\" and an \"expression\""))
    })
}

pub(super) fn read_constraints(cursor: &mut Cursor<'_>, builder: &mut Builder<'_>) -> Result<Vec<Constraint>> {
    items(cursor, |cursor| {
        let at = cursor.offset();
        let mut constraint = Constraint::new(ConstraintKind::Invariant, "");
        let (mut event, mut kinds) = (None, Vec::new());
        fields(cursor, CONSTRAINT, "a constraint", |cursor, field| {
            match field {
                "event" => event = Some(builder.event(&cursor.string()?)),
                "role" => constraint.role = cursor.optional(text)?,
                "excluded" => constraint.excluded = cursor.boolean()?,
                _ => {
                    constraint.condition = value(cursor)?;
                    kinds.push(field);
                }
            }
            Ok(())
        })?;
        constraint.kind = match (&kinds[..], event) {
            (["needs"], Some(event)) => ConstraintKind::Needs(event),
            (["invariant"], None) => ConstraintKind::Invariant,
            (["initial"], None) => ConstraintKind::Initial,
            _ => {
                let cause = "a constraint has either \"event\" and \"needs\", or \"invariant\", or \"initial\"";
                return Err(cursor.source.error(at, cause));
            }
        };
        Ok(constraint)
    })
}

pub(super) fn variable(variable: &Variable) -> Option<String> {
    let mut out = format!("{{ \"name\": {}", string(&variable.name));
    match &variable.domain {
        Domain::Boolean => out.push_str(", \"type\": \"boolean\""),
        Domain::Integer { min, max } => put!(out, ", \"min\": {min}, \"max\": {max}"),
        Domain::Enumeration(literals) => {
            let literals: Vec<String> = literals.iter().map(|literal| string(literal)).collect();
            put!(out, ", \"values\": [{}]", literals.join(", "));
        }
        _ => return None,
    }
    let spelt = |value: &String| {
        let needs_no_quotes = match variable.domain {
            Domain::Boolean => value == "true" || value == "false",
            Domain::Integer { .. } => value.parse().is_ok_and(|number: i32| number.to_string() == *value),
            _ => false,
        };
        if needs_no_quotes { value.clone() } else { string(value) }
    };
    match &variable.initial[..] {
        [] => {}
        [only] => put!(out, ", \"initial\": {}", spelt(only)),
        several => put!(out, ", \"initial\": [{}]", several.iter().map(spelt).collect::<Vec<_>>().join(", ")),
    }
    Some(out + " }")
}

pub(super) fn definition(definition: &Definition) -> String {
    format!("{{ \"name\": {}, \"expression\": {} }}", string(&definition.name), string(&definition.expression))
}

/// `event_names` are quoted already. `None` for a constraint on an event that does not exist.
pub(super) fn constraint(constraint: &Constraint, event_names: &[String]) -> Option<String> {
    let kind = match constraint.kind {
        ConstraintKind::Needs(event) => format!("\"event\": {}, \"needs\"", event_names.get(event.index())?),
        ConstraintKind::Invariant => "\"invariant\"".into(),
        ConstraintKind::Initial => "\"initial\"".into(),
        _ => return None,
    };
    let mut out = format!("{{ {kind}: {}", string(&constraint.condition));
    if let Some(role) = &constraint.role {
        put!(out, ", \"role\": {}", string(role));
    }
    if constraint.excluded {
        out.push_str(", \"excluded\": true");
    }
    Some(out + " }")
}
