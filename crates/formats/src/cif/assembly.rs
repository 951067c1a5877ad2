//! Walks the tree of components, and makes one model of it.

use forewarn_core::{ConstraintKind, Definition};

use super::expressions::Translator;
use super::marks::HEADING;
use super::network::{Network, Site};
use super::scopes::{Found, ROOT, ScopeId, Scopes, Symbol};
use super::syntax::Declaration;
use crate::builder::{Builder, Part};
use crate::error::{Error, Result};
use crate::source::Source;
use crate::text::listed;

pub(super) fn assemble<'a>(source: &'a Source<'a>, scopes: &'a Scopes<'a>) -> Result<Part> {
    let (mut components, mut symbols) = (Vec::new(), Vec::new());
    walk(scopes, ROOT, &mut components, &mut symbols);
    let (builder, translator) = (Builder::new(source), Translator::new(scopes));
    let mut network = Network { scopes, builder, translator, has_lost_marking: false };
    for &found in &symbols {
        declare(&mut network, found)?;
    }
    let mut inputs = Vec::new();
    for &found in &symbols {
        let (translator, model) = (&mut network.translator, &mut network.builder.part.model);
        match found.symbol {
            Symbol::Declared(Declaration::Discrete(of, starts)) => {
                translator.add_variable(model, found, of, starts.as_deref())?;
            }
            Symbol::Declared(Declaration::Input(of)) => {
                translator.add_variable(model, found, of, Some(&[]))?;
                inputs.push(scopes.absolute(found));
            }
            _ => model.definitions.extend(translator.definition(found)?),
        }
    }
    for scope in components {
        add_component(&mut network, scope)?;
    }
    for input in &inputs {
        network.add_input(input)?;
    }
    if let Some(names) = listed(inputs.iter().map(String::as_str)) {
        source.warn_of_file(format!("input variables change freely, each by an event NAME.change: {names}"));
    }
    let mut part = network.builder.part;
    if part.model.automata.is_empty() && !source.text.starts_with(HEADING) {
        return Err(Error::in_file(
            source.file,
            "there is no automaton; open it together with the file that imports it",
        ));
    }
    let literals = network.translator.numbered.into_iter();
    part.model.definitions.extend(literals.map(|(name, position)| Definition::new(name, position.to_string())));
    Ok(part)
}

/// Lists the components and all else that is declared, in the order of the text.
fn walk<'a>(scopes: &Scopes<'a>, scope: ScopeId, components: &mut Vec<ScopeId>, symbols: &mut Vec<Found<'a>>) {
    components.push(scope);
    for (&name, &symbol) in &scopes.list[scope].symbols {
        match symbol {
            Symbol::Component(inner) => walk(scopes, inner, components, symbols),
            _ => symbols.push(Found { scope, name, symbol }),
        }
    }
}

fn declare<'a>(network: &mut Network<'a>, found: Found<'a>) -> Result<()> {
    match found.symbol {
        Symbol::Declared(Declaration::Event { controllable }) => {
            let event = network.builder.event(&network.scopes.absolute(found));
            network.builder.event_mut(event).controllable = *controllable;
        }
        Symbol::Declared(Declaration::Discrete(of, _) | Declaration::Input(of)) => {
            network.translator.store(found, of)?
        }
        // An argument is checked even if its parameter is never used.
        Symbol::Argument(..) => _ = network.scopes.find(found.scope, found.name)?,
        _ => {}
    }
    Ok(())
}

fn add_component(network: &mut Network<'_>, scope: ScopeId) -> Result<()> {
    let (component, site) = (&network.scopes.list[scope], Site { scope, location: None });
    for conditions in component.bodies.iter().map(|body| &body.conditions) {
        for predicate in &conditions.initial {
            network.constrain(site, ConstraintKind::Initial, None, predicate)?;
        }
        for predicate in &conditions.marked {
            if network.truth(scope, predicate)? != Some(true) {
                network.lose_marking(predicate.at);
            }
        }
        network.add_invariants(site, conditions)?;
    }
    component.automaton().map_or(Ok(()), |automaton| network.add_automaton(scope, automaton))
}
