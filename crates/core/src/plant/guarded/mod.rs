//! The reachable product of a model that has variables, clauses, monitors or conditions, by breadth-first search.

mod effects;
mod entry;
mod firing;
mod layout;
mod region;

use super::store::{Field, Store};
use crate::graph::{Graph, Label, by_label};
use crate::memory::growing;
use crate::rules::Rules;
use crate::rules::network::Network;
use crate::rules::term::Term;
use crate::{Budget, ConstraintKind, Error, EventId, Model, Problem, Site};
use entry::Entry;
use firing::Firing;
use layout::{Keyed, Layout};
use region::{Choice, Region, Sieve};

/// Up to so many keys after `any`, trying each is quicker than sifting them.
const MOST_UNSIFTED: u64 = 64;

pub(super) struct Explored {
    pub initial: Vec<u32>,
    pub graph: Graph,
    pub problems: Vec<Problem>,
    /// As [`States::idle`](super::states::States::idle).
    pub idle: Vec<(u32, EventId, u32)>,
}

struct Search<'a> {
    budget: &'a Budget,
    firing: Firing<'a>,
    entry: Entry<'a>,
    invariants: Sieve<'a>,
    region: Region<'a>,
    target: Vec<u64>,
    found: Explored,
}

/// `fields` are those of the automata that take part, of the variables, and of the fault.
pub(super) fn explore(
    model: &Model,
    rules: &Rules,
    fields: &[Field],
    store: &mut Store,
    budget: &Budget,
) -> Result<Explored, Error> {
    let budget = &budget.beside(Network::bytes(model));
    budget.afford(1)?;
    let layout = &Layout::new(model, &rules.variables, fields, store.words);
    let network = &Network::new(model, rules);
    let of_kinds = |kinds: &[ConstraintKind]| -> Vec<(Site, &Term)> {
        let wanted = rules.constraints.iter().filter(|(at, _)| kinds.contains(&model.constraints[*at].kind));
        wanted.map(|(at, term)| (Site::Constraint(*at), term)).collect()
    };

    let mut entry = Entry::new(store, layout, rules, budget);
    entry.conditions = of_kinds(&[ConstraintKind::Invariant, ConstraintKind::Initial]);
    let initial = start(model, rules, layout, &mut entry, budget)?;
    entry.conditions = of_kinds(&[ConstraintKind::Invariant]);
    let mut search = Search {
        budget,
        firing: Firing::new(model, rules, network, layout.words),
        invariants: Sieve::new(&entry.conditions, &rules.definitions, model, budget),
        entry,
        region: Region { layout, choices: Vec::new() },
        target: vec![0; layout.words],
        found: Explored { initial, graph: Graph::new(), problems: Vec::new(), idle: Vec::new() },
    };
    let mut key = vec![0; layout.words];
    while search.found.graph.len() < search.entry.store.len() {
        key.copy_from_slice(search.entry.store.key(search.found.graph.len()));
        search.expand(network, &Keyed { layout, key: &key })?;
    }
    let mut found = search.found;
    found.graph.shrink();
    found.idle.sort_unstable();
    found.problems = search.entry.failures.problems(model, &rules.literals);
    Ok(found)
}

fn start(
    model: &Model,
    rules: &Rules,
    layout: &Layout<'_>,
    entry: &mut Entry<'_>,
    budget: &Budget,
) -> Result<Vec<u32>, Error> {
    let starts = |automaton: &crate::Automaton| -> Vec<u32> {
        let initial = (0..).zip(&automaton.states).filter(|(_, state)| state.initial && !automaton.excluded);
        initial.map(|(at, _)| at).collect()
    };
    let starts: Vec<Vec<u32>> = model.automata.iter().map(starts).collect();
    let values = rules.variables.iter().map(|values| Choice::among(&values.initial, values.count));
    let mut region = Region { layout, choices: starts.iter().map(|own| Choice::among(own, 1)).chain(values).collect() };

    // Counting is far quicker than listing, so a refusal comes first.
    let (mut sieve, mut count) = (Sieve::new(&entry.conditions, &rules.definitions, model, budget), 0u64);
    sieve.sift(&mut region, |_, keys| {
        count = count.saturating_add(keys);
        budget.check_states(count)
    })?;
    let (mut key, mut marked) = (vec![0; layout.words], vec![0; layout.words]);
    sieve.sift(&mut region, |part, keys| {
        part.visit(&mut key, keys, |key| {
            let mut automata = model.automata.iter().zip(&layout.fields).filter(|(automaton, _)| !automaton.excluded);
            let is_faulty = automata.any(|(automaton, field)| automaton.states[field.get(key) as usize].faulty);
            marked.copy_from_slice(key);
            layout.fault.set(&mut marked, is_faulty.into());
            entry.enter(&marked)
        })
    })?;
    if entry.entered.is_empty() {
        return Err(entry.failures.first_error(model).unwrap_or(Error::NoStart));
    }
    Ok(std::mem::take(&mut entry.entered))
}

impl Search<'_> {
    fn expand(&mut self, network: &Network<'_>, source: &Keyed<'_>) -> Result<(), Error> {
        let Explored { initial, graph, idle, .. } = &self.found;
        self.entry.held = growing(initial) + graph.growing_bytes() + growing(idle) + self.firing.bytes();
        self.budget.afford(self.entry.bytes())?;
        self.firing.evaluator.forget();
        for (automaton, part) in network.parts.iter().enumerate() {
            for proposal in by_label(part.graph.edges(source.layout.fields[automaton].get(source.key))) {
                let label = proposal[0].label;
                if network.events[label.event().index()].blockers.first() == Some(&automaton) {
                    self.follow(source, label)?;
                }
            }
        }
        for &label in &network.unblockable {
            self.follow(source, label)?;
        }
        self.found.graph.finish_node();
        Ok(())
    }

    /// Adds the edges of one event.
    fn follow(&mut self, source: &Keyed<'_>, label: Label) -> Result<(), Error> {
        let Self { budget, firing, entry, invariants, region, target, found } = self;
        entry.tick()?;
        firing.fire(source, label, budget, entry.held)?;
        for &(site, failure) in &firing.failures {
            entry.failures.note(site, failure);
        }
        entry.entered.clear();
        for effect in firing.effects.iter() {
            effect.apply(source.key, target);
            if !effect.frees_any() {
                entry.enter(target)?;
                continue;
            }
            let layout = source.layout;
            region.choices.clear();
            region.choices.extend(layout.fields.iter().enumerate().map(|(slot, &field)| match effect.frees(field) {
                true => Choice::among(&[], layout.values[slot - layout.first_variable].count),
                false => Choice::only(field.get(target)),
            }));
            if region.size() <= MOST_UNSIFTED {
                region.visit(target, MOST_UNSIFTED, |key| entry.enter(key))?;
                continue;
            }
            invariants.sift(region, |part, keys| {
                budget.check_states(keys)?;
                part.visit(target, keys, |key| entry.enter(key))
            })?;
        }
        if entry.entered.len() > 1 {
            entry.entered.sort_unstable();
            entry.entered.dedup();
            entry.held += 24 * entry.entered.len() as u64;
            budget.afford(entry.bytes() + found.graph.doubling_bytes(entry.entered.len()))?;
        }
        for &state in &entry.entered {
            found.graph.push_edge(label, state);
        }
        if !entry.entered.is_empty() {
            let state = found.graph.len() as u32;
            found.idle.extend(firing.idle.iter().map(|&automaton| (state, label.event(), automaton as u32)));
        }
        Ok(())
    }
}
