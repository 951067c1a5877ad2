//! Copying an automaton, with the events, variables and conditions that are its own.

use std::collections::BTreeSet;

use forewarn_core::{ConstraintKind, EventId, Expression, Model, Scope};

use super::expressions::Mentions;
use super::network::{alphabet, has_automaton};
use super::{edits, names};

/// Adds a copy. It has the `shared` events in common with the original, and its own copies of the others, and of the
/// variables that the original alone assigns. A condition on any of these holds for the copy too.
pub fn duplicate(model: &mut Model, index: usize, shared: &BTreeSet<EventId>) {
    let mut renamed = as_the_copy_sees_it(model, index);
    let mut copy = renamed.automata.swap_remove(index);
    let kinds: Vec<_> = model.constraints.iter().map(|constraint| constraint.kind).collect();
    for event in alphabet(&copy).difference(shared) {
        let (mut own, id) = (model.events[event.index()].clone(), EventId::new(model.events.len()));
        own.name = names::numbered_after(&own.name, |name| model.find_event(name).is_some());
        edits::replace_event(&mut copy, *event, id);
        edits::replace_needed_event(&mut renamed.constraints, *event, id);
        model.events.push(own);
    }

    let (mut mentions, events) = (Mentions::of_automaton(&copy), alphabet(&copy));
    for (at, constraint) in renamed.constraints.iter().enumerate() {
        let is_others = matches!(kinds[at], ConstraintKind::Needs(_))
            && !matches!(constraint.kind, ConstraintKind::Needs(event) if events.contains(&event));
        if *constraint != model.constraints[at] && !is_others {
            mentions.add_text(&constraint.condition);
            model.constraints.push(constraint.clone());
        }
    }
    if renamed.fault_condition != model.fault_condition
        && let (Ok(old), Ok(new)) =
            (Expression::parse(&model.fault_condition), Expression::parse(&renamed.fault_condition))
    {
        mentions.add_text(&renamed.fault_condition);
        model.fault_condition = Expression::Or(vec![old, new]).to_string();
    }
    mentions.follow_definitions(&renamed);
    for (at, definition) in renamed.definitions.into_iter().enumerate() {
        if definition.name != model.definitions[at].name && mentions.names.contains(&definition.name) {
            model.definitions.push(definition);
        }
    }
    for (at, variable) in renamed.variables.into_iter().enumerate() {
        if variable.name != model.variables[at].name {
            model.variables.push(variable);
        }
    }
    model.automata.push(copy);
}

/// The model with new names for the automaton, its own variables, and the definitions that depend on either.
fn as_the_copy_sees_it(model: &Model, index: usize) -> Model {
    let (mut renamed, scope) = (model.clone(), Scope::new(model));
    let mut given = BTreeSet::new();
    let mut fresh = |old: &str| {
        let name = names::numbered_after(old, |name| scope.resolve(name).is_some() || given.contains(name));
        given.insert(name.clone());
        name
    };
    let name = names::numbered_after(&model.automata[index].name, |name| has_automaton(model, name));
    renamed.rename_automaton(index, &name);

    let mut own = Mentions::of_automaton(&model.automata[index]).assigned;
    for (_, other) in model.automata.iter().enumerate().filter(|(other, _)| *other != index) {
        own = &own - &Mentions::of_automaton(other).assigned;
    }
    for (at, variable) in model.variables.iter().enumerate().filter(|(_, variable)| own.contains(&variable.name)) {
        renamed.rename_variable(at, &fresh(&variable.name));
    }
    let next_dependent = |renamed: &Model| {
        let mut pairs = model.definitions.iter().zip(&renamed.definitions);
        pairs.position(|(old, new)| old.name == new.name && old.expression != new.expression)
    };
    while let Some(at) = next_dependent(&renamed) {
        renamed.rename_definition(at, &fresh(&model.definitions[at].name));
    }
    renamed
}
