//! Changes to a model's variables, definitions and conditions. An expression is kept even if it has an error.

use forewarn_core::{Constraint, ConstraintKind, Definition, Domain, Model, Scope, Site, Variable};

use super::expressions::Mentions;
use super::{edits, names};

const NEW_RANGE: Domain = Domain::Integer { min: 0, max: 9 };

/// Values come as they were typed.
#[derive(Clone, Debug)]
pub enum VariableEdit {
    AddVariable,
    /// Adds the variable that expressions already know by this name.
    Declare(String),
    AddDefinition,
    AddConstraint(ConstraintKind),
    /// Of a variable or a definition.
    Rename(Site, String),
    Domain(usize, String),
    Start(usize, String),
    Expression(Site, String),
    /// The event that needs a constraint.
    Event(usize, String),
    ToggleExcluded(usize),
    Delete(Site),
}

pub fn apply(model: &mut Model, edit: VariableEdit) -> Result<(), String> {
    match edit {
        VariableEdit::AddVariable => add_variable(model, free_name(model, "x"), NEW_RANGE),
        VariableEdit::Declare(name) => declare(model, &name),
        VariableEdit::AddDefinition => model.definitions.push(Definition::new(free_name(model, "limit"), "0")),
        VariableEdit::AddConstraint(ConstraintKind::Needs(event)) if event.index() >= model.events.len() => {}
        VariableEdit::AddConstraint(kind) => model.constraints.push(Constraint::new(kind, "true")),
        VariableEdit::Rename(site, name) => rename(model, site, &name)?,
        VariableEdit::Domain(index, typed) => set_domain(model, index, &typed)?,
        VariableEdit::Start(index, typed) => {
            let variable = item(&mut model.variables, index)?;
            variable.initial = start(&typed, variable)?;
        }
        VariableEdit::Expression(site, typed) => {
            let text = match site {
                Site::Definition(index) => &mut item(&mut model.definitions, index)?.expression,
                Site::Constraint(index) => &mut item(&mut model.constraints, index)?.condition,
                Site::FaultCondition => &mut model.fault_condition,
                _ => return Ok(()),
            };
            typed.trim().clone_into(text);
        }
        VariableEdit::Event(index, name) => {
            let event = model.find_event(&name).or(model.find_event(name.trim()));
            let event = event.ok_or_else(|| format!("There is no event “{name}”."))?;
            item(&mut model.constraints, index)?.kind = ConstraintKind::Needs(event);
            edits::tidy(model, 0);
        }
        VariableEdit::ToggleExcluded(index) => item(&mut model.constraints, index)?.excluded ^= true,
        VariableEdit::Delete(site) => delete(model, site),
    }
    Ok(())
}

// An edit comes from a view, which may be a moment behind the model.
fn item<T>(items: &mut [T], index: usize) -> Result<&mut T, &'static str> {
    items.get_mut(index).ok_or("That row is gone.")
}

fn free_name(model: &Model, stem: &str) -> String {
    let scope = Scope::new(model);
    names::unused(stem, |name| scope.resolve(name).is_some())
}

fn add_variable(model: &mut Model, name: String, domain: Domain) {
    let mut variable = Variable::new(name, domain);
    variable.initial.push(first_value(&variable.domain));
    model.variables.push(variable);
}

/// A name in the text at `site` that means nothing.
pub fn undeclared(model: &Model, site: Site) -> Option<String> {
    let scope = Scope::new(model);
    Mentions::of_site(model, site).names.into_iter().find(|name| scope.resolve(name).is_none() && !name.contains('.'))
}

/// It is a number, unless fewer expressions are wrong with a boolean.
fn declare(model: &mut Model, name: &str) {
    if Scope::new(model).resolve(name).is_some() {
        return;
    }
    let errors = |domain: &Domain| {
        let mut trial = model.clone();
        add_variable(&mut trial, name.to_owned(), domain.clone());
        trial.check_expressions().len()
    };
    let domain = if errors(&Domain::Boolean) < errors(&NEW_RANGE) { Domain::Boolean } else { NEW_RANGE };
    add_variable(model, name.to_owned(), domain);
}

fn rename(model: &mut Model, site: Site, typed: &str) -> Result<(), String> {
    let old = match site {
        Site::Variable(index) => item(&mut model.variables, index)?.name.clone(),
        Site::Definition(index) => item(&mut model.definitions, index)?.name.clone(),
        _ => return Ok(()),
    };
    let scope = Scope::new(model);
    let name = names::checked(typed, &old, "a variable, definition or value", |name| scope.resolve(name).is_some())?;
    match site {
        Site::Variable(index) if name != old => model.rename_variable(index, &name),
        Site::Definition(index) if name != old => model.rename_definition(index, &name),
        _ => {}
    }
    Ok(())
}

fn delete(model: &mut Model, site: Site) {
    match site {
        Site::Variable(index) if index < model.variables.len() => _ = model.variables.remove(index),
        Site::Definition(index) if index < model.definitions.len() => _ = model.definitions.remove(index),
        Site::Constraint(index) if index < model.constraints.len() => {
            model.constraints.remove(index);
            edits::tidy(model, 0);
        }
        _ => {}
    }
}

/// A start that is no longer a value gives way to the first value.
fn set_domain(model: &mut Model, index: usize, typed: &str) -> Result<(), String> {
    let domain = domain(typed)?;
    let mut known = model.variables.iter().map(|own| &own.name).chain(model.definitions.iter().map(|own| &own.name));
    if let Domain::Enumeration(literals) = &domain
        && let Some(taken) = known.find(|name| literals.contains(name))
    {
        return Err(format!("“{taken}” is a variable or definition, so it cannot be one of the values “{typed}”."));
    }
    let variable = item(&mut model.variables, index)?;
    let had_start = !variable.initial.is_empty();
    variable.initial.retain(|text| value(&domain, text).is_some());
    if had_start && variable.initial.is_empty() {
        variable.initial.push(first_value(&domain));
    }
    variable.domain = domain;
    Ok(())
}

pub fn domain_text(domain: &Domain) -> String {
    match domain {
        Domain::Integer { min, max } => format!("{min}..{max}"),
        Domain::Enumeration(literals) => {
            let is_misread = |text: &str| self::domain(text).as_ref() != Ok(domain);
            let text = names::join_events(literals.iter().map(String::as_str));
            let quoted = literals.iter().map(|literal| names::quote(literal, |_| true));
            if is_misread(&text) { quoted.collect::<Vec<_>>().join(", ") } else { text }
        }
        _ => "bool".to_owned(),
    }
}

pub fn start_text(variable: &Variable) -> String {
    let words = variable.initial.iter().map(|value| names::quote(value, |c| c == ',' || value == "any"));
    if variable.initial.is_empty() { "any".to_owned() } else { words.collect::<Vec<_>>().join(", ") }
}

fn domain(typed: &str) -> Result<Domain, String> {
    let refusal = || format!("Values are a range such as 0..9, bool, or names such as open, shut. “{typed}” is none.");
    let words = names::split(typed, |c| c == ',')?;
    let bare: Vec<&str> = words.iter().filter(|word| !word.quoted).map(|word| word.text.as_str()).collect();
    match bare[..] {
        ["bool" | "boolean"] | ["false", "true"] | ["true", "false"] if bare.len() == words.len() => {
            return Ok(Domain::Boolean);
        }
        [range] if words.len() == 1 => {
            let (min, max) = range.split_once("..").ok_or_else(refusal)?;
            return match (min.trim().parse(), max.trim().parse()) {
                (Ok(min), Ok(max)) if min <= max => Ok(Domain::Integer { min, max }),
                (Ok(_), Ok(_)) => Err(format!("The range “{range}” is empty. Put the smaller number first.")),
                _ => Err(format!("A range has two whole numbers within ±{}, and “{range}” has not.", i32::MAX)),
            };
        }
        _ if words.is_empty() || bare.iter().any(|word| word.parse::<f64>().is_ok_and(f64::is_finite)) => {
            return Err(refusal());
        }
        _ => {}
    }
    let mut literals: Vec<String> = Vec::new();
    for word in words {
        if literals.contains(&word.text) {
            return Err(format!("“{}” stands twice in “{typed}”.", word.text));
        }
        literals.push(word.text);
    }
    Ok(Domain::Enumeration(literals))
}

fn start(typed: &str, variable: &Variable) -> Result<Vec<String>, String> {
    let mut values = Vec::new();
    for text in if typed.trim() == "any" { Vec::new() } else { names::split_events(typed)? } {
        let Some(value) = value(&variable.domain, &text) else {
            let (name, domain) = (&variable.name, domain_text(&variable.domain));
            return Err(format!("“{name}” cannot start at “{text}”. Its values are {domain}."));
        };
        if !values.contains(&value) {
            values.push(value);
        }
    }
    Ok(values)
}

/// As the model spells it, if it is one of the domain's.
fn value(domain: &Domain, text: &str) -> Option<String> {
    match domain {
        Domain::Integer { min, max } => {
            text.parse::<i32>().ok().filter(|number| (min..=max).contains(&number)).map(|number| number.to_string())
        }
        Domain::Enumeration(literals) => literals.iter().find(|literal| *literal == text).cloned(),
        _ => matches!(text, "true" | "false").then(|| text.to_owned()),
    }
}

fn first_value(domain: &Domain) -> String {
    match domain {
        Domain::Integer { min, .. } => min.to_string(),
        Domain::Enumeration(literals) => literals.first().cloned().unwrap_or_default(),
        _ => "false".to_owned(),
    }
}
