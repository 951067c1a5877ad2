//! Writes CIF that has the same plant as the model. What has no such form asks for the product.

mod document;
mod names;
mod owners;
mod printer;
mod symbols;
mod updates;

use forewarn_core::{ConstraintKind, Expression, Model};

use self::document::{Document, kind_of};
use self::names::{Name, ROOT};
use self::owners::Network;
use self::symbols::Symbols;
use super::marks::{HEADING, Mark};
use crate::descriptor::Target;
use crate::fitting::{check_expressions, renaming_loss};
use crate::losses::Feature;
use crate::strict::types::Types;
use crate::strict::{Result, edges};
use crate::text::listed;

pub(super) const TARGET: Target<Result<String>> = Target {
    holds: &[
        Feature::Networks,
        Feature::Variables,
        Feature::FaultCondition,
        Feature::FaultEvents,
        Feature::FaultyStates,
        Feature::Controllability,
        Feature::UnusedEvents,
        Feature::BlockedEvents,
        Feature::Roles,
    ],
    // What is legal depends on the scope, so the writer renames.
    legal_name: str::to_owned,
    write,
    companion: None,
};

fn write(model: &mut Model, losses: &mut Vec<String>) -> Result<String> {
    check_expressions(model)?;
    let empty = model.automata.iter().filter(|automaton| automaton.states.is_empty());
    let empty = listed(empty.map(|automaton| automaton.name.as_str()));
    losses.extend(empty.map(|names| format!("Automata that have no state are not written: {names}.")));
    model.automata.retain(|automaton| !automaton.states.is_empty());
    losses.extend(lost_roles(model));

    let types = Types::new(model)?;
    let edges: Result<_> = model.automata.iter().map(|automaton| edges::of(automaton, &types)).collect();
    let mut network = Network::new(model, edges?, &types, losses)?;
    for edges in &mut network.edges {
        for edge in std::mem::take(edges) {
            edges.extend(updates::spell_out_choices(edge, &types)?);
        }
    }

    let mut symbols = Symbols::new(model, &network, &types);
    let fault = edges::parse(&model.fault_condition)?;
    let defined = match &fault {
        Expression::Name(name) => model.definitions.iter().position(|definition| definition.name == *name),
        _ => None,
    };
    let condition = match defined {
        Some(index) => Some(symbols.definitions[index].clone()),
        None => (!model.fault_condition.trim().is_empty()).then(|| symbols.names.fresh(ROOT, "fault_condition")),
    };
    losses.extend(renaming_loss(&symbols.names.changes));
    let mut document = Document::new(model, &network, &symbols, &types)?;
    if let Some(name) = condition.as_ref().filter(|_| defined.is_none()) {
        document.definition(name, &fault)?;
    }
    let marks = marks(model, &symbols, condition.as_ref());
    if !marks.is_empty() {
        losses.push("CIF has no observability or faults, so they go in comments that only Forewarn reads.".into());
    }
    Ok(format!("{HEADING}\n{marks}\n{}", document.text()))
}

fn lost_roles(model: &Model) -> Option<String> {
    let automata = model.automata.iter().filter(|automaton| kind_of(automaton.role.as_deref()).is_none());
    let constraints = model.constraints.iter().filter(|constraint| match constraint.kind {
        ConstraintKind::Initial => constraint.role.is_some(),
        _ => kind_of(constraint.role.as_deref()).is_none(),
    });
    let names = automata.map(|each| each.name.as_str()).chain(constraints.map(|each| each.condition.as_str()));
    listed(names).map(|names| format!("Roles that CIF does not have are lost: {names}."))
}

/// The comments for what is unobservable, and for the fault.
fn marks(model: &Model, symbols: &Symbols<'_>, condition: Option<&Name>) -> String {
    let events = || model.events.iter().zip(&symbols.events);
    let hidden = events().filter(|(event, _)| !event.observable).map(|(_, name)| (Mark::Unobservable, name));
    let faults = events().filter(|(event, _)| event.fault).map(|(_, name)| (Mark::Fault, name));
    let states = model.automata.iter().zip(&symbols.states).flat_map(|(each, names)| each.states.iter().zip(names));
    let faulty = states.filter(|(state, _)| state.faulty).map(|(_, name)| (Mark::Faulty, name));
    let all = hidden.chain(faults).chain(faulty).chain(condition.map(|name| (Mark::Condition, name)));
    all.map(|(mark, name)| mark.line(&symbols.names.full(name))).collect()
}
