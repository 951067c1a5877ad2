//! Gives each variable to an automaton. In CIF only that one may assign it.

use std::collections::{BTreeMap, BTreeSet};

use forewarn_core::{Automaton, EventId, Model, StateId, Transition, Update};
use rustc_hash::FxHashMap;

use super::updates::rewritten;
use crate::strict::Result;
use crate::strict::edges::{Edge, assigned};
use crate::strict::types::Types;
use crate::text::{listed, quoted};

/// The automata to write, which are the model's and then any new ones.
pub(super) struct Network {
    pub automata: Vec<Automaton>,
    /// For each automaton.
    pub edges: Vec<Vec<Edge>>,
    /// For each variable, the index of an automaton.
    pub owners: Vec<usize>,
}

/// An edge, and the assignments to one variable that were taken from it.
type Way<'a> = (&'a Edge, Vec<Update>);

impl Network {
    /// `edges` are those of the model's automata.
    pub fn new(model: &Model, edges: Vec<Vec<Edge>>, types: &Types<'_>, losses: &mut Vec<String>) -> Result<Self> {
        let mut writers = vec![BTreeSet::new(); model.variables.len()];
        for (index, edges) in edges.iter().enumerate() {
            for edge in edges {
                for name in assigned(&edge.updates)? {
                    writers[types.variable(name)?].insert(index);
                }
            }
        }
        let by_name: FxHashMap<&str, usize> =
            model.automata.iter().enumerate().map(|(index, automaton)| (automaton.name.as_str(), index)).collect();
        let mut network = Self { automata: model.automata.clone(), edges, owners: Vec::new() };
        let mut shared = Vec::new();
        for (variable, writers) in model.variables.iter().zip(&writers) {
            let named = variable.name.rsplit_once('.').and_then(|(prefix, _)| by_name.get(prefix));
            let owner = match writers.first().or(named) {
                Some(&owner) if writers.len() < 2 => owner,
                _ => network.add_keeper(&variable.name, writers)?,
            };
            network.owners.push(owner);
            shared.extend((writers.len() > 1).then_some(variable.name.as_str()));
        }
        let loss = "A variable that several automata assign moves to an automaton of its own, which follows them";
        losses.extend(listed(shared).map(|names| format!("{loss}: {names}.")));
        Ok(network)
    }

    /// Moves all assignments of a variable to a new automaton, which monitors their events. That automaton cannot see
    /// which edge another takes, so edges that assign differently must otherwise do the same.
    fn add_keeper(&mut self, variable: &str, writers: &BTreeSet<usize>) -> Result<usize> {
        let obstacle = |how: &str| format!("{}, which several automata assign{how}", quoted(variable));
        let mut keeper = Automaton::new(format!("{variable}_keeper"));
        let only = keeper.ensure_state("keeping");
        (keeper.states[0].initial, keeper.states[0].marked) = (true, true);
        let mut kept = Vec::new();
        for &writer in writers {
            let mut choices: BTreeMap<(StateId, EventId), Vec<Way<'_>>> = BTreeMap::new();
            for edge in &mut self.edges[writer] {
                let own = rewritten(&edge.updates, &|name, update| (name == variable).then(|| update.clone()));
                edge.updates = rewritten(&edge.updates, &|name, update| (name != variable).then(|| update.clone()));
                choices.entry((edge.transition.from, edge.transition.event)).or_default().push((edge, own));
            }
            for ((from, event), ways) in choices {
                let (first, updates) = &ways[0];
                let is_uniform = ways.iter().all(|(_, own)| own == updates);
                let is_alike = |edge: &Edge| edge.transition == first.transition && edge.updates == first.updates;
                if is_uniform && updates.is_empty() {
                    continue;
                } else if !is_uniform && !ways.iter().all(|(edge, _)| is_alike(edge)) {
                    return Err(obstacle(", one of them as part of a choice"));
                }
                // The guards are needed to choose, or where the event can happen although none of them holds.
                let needs_guards = !is_uniform || self.automata[writer].monitors.contains(&event);
                let transition = Transition { from: only, event, to: only };
                for (edge, updates) in ways {
                    let guards = if needs_guards { edge.guards.clone() } else { Vec::new() };
                    kept.push(Edge { transition, follows: Some((writer, from)), guards, updates });
                    if !needs_guards {
                        break;
                    }
                }
            }
        }
        let mut by_event: BTreeMap<EventId, Vec<&Edge>> = BTreeMap::new();
        for edge in &kept {
            by_event.entry(edge.transition.event).or_default().push(edge);
        }
        // The keeper takes one edge, so it can follow two automata at once only if they assign the same.
        let writer_of = |edge: &Edge| edge.follows.map(|(writer, _)| writer);
        for edges in by_event.values() {
            let has_one_writer = edges.iter().all(|edge| writer_of(edge) == writer_of(edges[0]));
            if !has_one_writer && edges.iter().any(|edge| edge.updates != edges[0].updates) {
                return Err(obstacle(" differently on one event"));
            }
        }
        keeper.monitors = by_event.into_keys().collect();
        self.automata.push(keeper);
        self.edges.push(kept);
        Ok(self.automata.len() - 1)
    }
}
