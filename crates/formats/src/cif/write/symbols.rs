//! The CIF name of everything in a model.

use forewarn_core::{Meaning, Model};
use rustc_hash::FxHashMap;

use super::names::{Name, Names, ROOT};
use super::owners::Network;
use crate::strict::types::Types;

/// Each list is in the order of the model's, or of the network's.
pub(super) struct Symbols<'a> {
    pub names: Names,
    /// Their scopes.
    pub automata: Vec<usize>,
    pub states: Vec<Vec<Name>>,
    pub events: Vec<Name>,
    pub variables: Vec<Name>,
    pub definitions: Vec<Name>,
    pub enumerations: Vec<Name>,
    pub literals: FxHashMap<&'a str, Name>,
    types: &'a Types<'a>,
}

impl<'a> Symbols<'a> {
    pub fn new(model: &Model, network: &Network, types: &'a Types<'a>) -> Self {
        let mut names = Names::new();
        let automata: Vec<usize> = network.automata.iter().map(|automaton| names.automaton(&automaton.name)).collect();
        let events = model.events.iter().map(|event| names.dotted(&event.name)).collect();
        let states = (network.automata.iter().zip(&automata))
            .map(|(automaton, &scope)| automaton.states.iter().map(|state| names.local(scope, &state.name)).collect())
            .collect();
        let variables = (model.variables.iter().zip(&network.owners))
            .map(|(variable, &owner)| names.variable(automata[owner], &network.automata[owner].name, &variable.name))
            .collect();
        let definitions = model.definitions.iter().map(|definition| names.dotted(&definition.name)).collect();
        let literals = types.enumerations.iter().flatten().map(|&each| (each, names.local(ROOT, each))).collect();
        let enumerations = types.enumerations.iter().map(|_| names.fresh(ROOT, "Values")).collect();
        Self { names, automata, states, events, variables, definitions, enumerations, literals, types }
    }

    /// What a name in a checked expression stands for.
    pub fn find(&self, name: &str) -> &Name {
        match self.types.scope.resolve(name) {
            Some(Meaning::Variable(index)) => &self.variables[index],
            Some(Meaning::Definition(index)) => &self.definitions[index],
            Some(Meaning::State { automaton, state }) => &self.states[automaton][state.index()],
            _ => &self.literals[name],
        }
    }
}
