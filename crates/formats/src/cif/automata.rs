//! Turns a CIF automaton into a model's.

use forewarn_core::{Clause, ConstraintKind, EventId, State, StateId, Transition};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::expressions::written;
use super::network::{Network, Site, role};
use super::scopes::{ScopeId, Symbol};
use super::syntax::{Automaton, Edge, Location};
use super::tokens::plain;
use super::types::Kind;
use crate::builder::Draft;
use crate::error::Result;
use crate::memory::{in_list, on_heap};
use crate::text::quoted;

/// The name of a location that has none.
const NAMELESS: &str = "only";

type Events = IndexSet<EventId, FxBuildHasher>;

impl<'a> Network<'a> {
    pub fn add_automaton(&mut self, scope: ScopeId, automaton: &'a Automaton<'a>) -> Result<()> {
        let mut draft = self.builder.draft(&self.scopes.list[scope].path, 0)?;
        draft.automaton.role = role(automaton.kind);
        let mut alphabet = self.events(scope, automaton.alphabet.as_deref().unwrap_or_default())?;
        for location in &automaton.locations {
            self.add_location(&mut draft, scope, location, automaton.locations.len() > 1)?;
        }
        for (from, location) in automaton.locations.iter().enumerate() {
            for edge in &location.edges {
                for name in edge.events.iter().flatten() {
                    if alphabet.insert(self.event(scope, name)?) && automaton.alphabet.is_some() {
                        return Err(self.scopes.is_not(name, "in the automaton's alphabet"));
                    }
                }
                self.add_edge(&mut draft, scope, StateId::new(from), edge)?;
            }
        }
        drop_needless_clauses(&mut draft.automaton.clauses);
        if let Some(names) = &automaton.monitors {
            let listed = self.events(scope, names)?;
            let monitored = alphabet.iter().filter(|event| names.is_empty() || listed.contains(*event));
            draft.automaton.monitors = monitored.copied().collect();
        }
        draft.automaton.alphabet = alphabet.into_iter().collect();
        self.builder.add_with_full_alphabet(draft);
        Ok(())
    }

    /// Adds an automaton whose one event gives an input variable any value.
    pub fn add_input(&mut self, variable: &str) -> Result<()> {
        let mut draft = self.builder.draft(&format!("{variable}.input"), 0)?;
        let state = self.builder.state(&mut draft, NAMELESS.into(), 0)?;
        draft.state_mut(state).initial = true;
        draft.state_mut(state).marked = true;
        let event = self.builder.event(&format!("{variable}.change"));
        self.builder.event_mut(event).controllable = Some(false);
        self.builder.connect(&mut draft, state, event, state, 0)?;
        let update = format!("{} := any", written(variable));
        draft.automaton.clauses.push(Clause::new(Transition { from: state, event, to: state }, "", update));
        self.builder.add(draft);
        Ok(())
    }

    fn events(&mut self, scope: ScopeId, names: &[&'a str]) -> Result<Events> {
        names.iter().map(|name| self.event(scope, name)).collect()
    }

    fn add_location(
        &mut self,
        draft: &mut Draft<'a>,
        scope: ScopeId,
        location: &'a Location<'a>,
        has_others: bool,
    ) -> Result<()> {
        let (name, conditions) = (location.name.map_or(NAMELESS, plain), &location.conditions);
        let here = written(&self.scopes.list[scope].absolute(name));
        let site = Site { scope, location: has_others.then_some(&here) };
        let mut state = State::new(name);
        state.initial = !conditions.initial.is_empty();
        for predicate in &conditions.initial {
            match self.truth(scope, predicate)? {
                Some(holds) => state.initial &= holds,
                None => self.constrain(site, ConstraintKind::Initial, None, predicate)?,
            }
        }
        state.marked = !conditions.marked.is_empty();
        for predicate in &conditions.marked {
            match self.truth(scope, predicate)? {
                Some(holds) => state.marked &= holds,
                None => self.lose_marking(predicate.at),
            }
        }
        self.builder.add_state(draft, name.into(), state, self.scopes.texts.offset_in_main(location.at))?;
        self.add_invariants(site, conditions)
    }

    fn add_edge(&mut self, draft: &mut Draft<'a>, scope: ScopeId, from: StateId, edge: &'a Edge<'a>) -> Result<()> {
        let (scopes, owner) = (self.scopes, &self.scopes.list[scope]);
        let to = match edge.target.map(|name| (name, owner.symbols.get(plain(name)))) {
            None => from,
            Some((_, Some(Symbol::Location(index)))) => StateId::new(*index),
            Some((name, _)) => return Err(scopes.is_not(name, &format!("a location of {}", quoted(&owner.path)))),
        };
        let guard = match &edge.guard {
            Some(guard) => self.translator.typed(scope, guard, Kind::Boolean)?.text,
            None => String::new(),
        };
        let update = self.translator.updates(scope, &edge.updates)?;
        for name in &edge.events {
            let event = match name {
                Some(name) => self.event(scope, name)?,
                None => {
                    let tau = self.builder.silent_event(draft);
                    self.builder.event_mut(tau).name = owner.absolute("tau");
                    tau
                }
            };
            scopes.texts.charge(in_list::<Clause>() + on_heap(guard.len()) + on_heap(update.len()), edge.at)?;
            self.builder.connect(draft, from, event, to, scopes.texts.offset_in_main(edge.at))?;
            draft.automaton.clauses.push(Clause::new(Transition { from, event, to }, &guard, &update));
        }
        Ok(())
    }
}

/// An edge with no guard or update needs a clause only beside another edge of the same transition that has one.
fn drop_needless_clauses(clauses: &mut Vec<Clause>) {
    let says_something = |clause: &&Clause| !clause.guard.is_empty() || !clause.update.is_empty();
    let guarded: FxHashSet<Transition> = clauses.iter().filter(says_something).map(|it| it.transition).collect();
    clauses.retain(|clause| guarded.contains(&clause.transition));
    clauses.shrink_to_fit();
}
