//! Says with guarded edges what a module has no other words for: monitors, and the conditions that events need.

use std::collections::BTreeMap;

use forewarn_core::{Automaton, Clause, ConstraintKind, EventId, Expression, Model, State, StateId, Transition};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::losses::{Usage, usage};
use crate::names::Namer;
use crate::strict::types::Types;
use crate::strict::{Result, edges};

pub(super) fn lower(model: &mut Model, losses: &mut Vec<String>) -> Result<()> {
    if model.automata.iter().any(|automaton| !automaton.monitors.is_empty()) {
        losses.push("Monitors become loops that keep their meaning.".into());
        let guards = monitored_guards(model)?;
        model.automata.iter_mut().zip(guards).for_each(|(automaton, guards)| loop_on_monitored(automaton, &guards));
    }
    let count = model.constraints.len();
    add_automata_for_needs(model);
    if model.constraints.len() < count {
        losses.push("The conditions that events need become guards of new automata.".into());
    }
    Ok(())
}

/// The clauses of each transition that has some.
pub(super) fn clauses_by_transition(automaton: &Automaton) -> FxHashMap<Transition, Vec<&Clause>> {
    let mut clauses: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for clause in &automaton.clauses {
        clauses.entry(clause.transition).or_default().push(clause);
    }
    clauses
}

/// For each state and event, the conditions under which an automaton can move. An empty one always holds.
type Guards = FxHashMap<(StateId, EventId), Vec<Vec<Expression>>>;

/// Those of each automaton that monitors some event.
fn monitored_guards(model: &Model) -> Result<Vec<Guards>> {
    let types = Types::new(model)?;
    let mut all = vec![Guards::default(); model.automata.len()];
    for (automaton, guards) in model.automata.iter().zip(&mut all).filter(|(each, _)| !each.monitors.is_empty()) {
        for edge in edges::of(automaton, &types)? {
            guards.entry((edge.transition.from, edge.transition.event)).or_default().push(edge.guards);
        }
    }
    Ok(all)
}

fn loop_on_monitored(automaton: &mut Automaton, guards: &Guards) {
    let mut monitors = std::mem::take(&mut automaton.monitors);
    monitors.sort_unstable();
    monitors.dedup();
    automaton.alphabet.retain(|event| !monitors.contains(event));
    let existing: FxHashSet<_> = automaton.transitions.iter().collect();
    let (mut loops, mut new_clauses) = (Vec::new(), Vec::new());
    for state in (0..automaton.states.len()).map(StateId::new) {
        for &event in &monitors {
            let stay = Transition { from: state, event, to: state };
            match guards.get(&(state, event)) {
                Some(guards) if guards.iter().any(Vec::is_empty) => continue,
                Some(guards) => {
                    let can_move = Expression::Or(guards.iter().cloned().map(Expression::And).collect());
                    new_clauses.push(Clause::new(stay, format!("not ({can_move})"), ""));
                }
                None => {}
            }
            loops.extend(Some(stay).filter(|stay| !existing.contains(stay)));
        }
    }
    automaton.transitions.extend(loops);
    automaton.clauses.extend(new_clauses);
}

/// One automaton for each role. An event that no automaton has cannot happen, and must not get one.
fn add_automata_for_needs(model: &mut Model) {
    let used = usage(model, |_| true);
    let mut needs: BTreeMap<Option<String>, BTreeMap<EventId, Vec<String>>> = BTreeMap::new();
    model.constraints.retain(|constraint| {
        let ConstraintKind::Needs(event) = constraint.kind else { return true };
        if used[event.index()] != Usage::Unused && !constraint.condition.trim().is_empty() {
            let conditions = needs.entry(constraint.role.clone()).or_default().entry(event).or_default();
            conditions.push(format!("({})", constraint.condition));
        }
        false
    });
    let mut namer = Namer::avoiding(model.automata.iter().map(|automaton| automaton.name.as_str()));
    for (role, events) in needs {
        let (mut automaton, mut state) = (Automaton::new(namer.claim("conditions")), State::new("always"));
        (automaton.role, state.initial, state.marked) = (role, true, true);
        automaton.states.push(state);
        for (event, conditions) in events {
            let transition = Transition { from: StateId::new(0), event, to: StateId::new(0) };
            automaton.transitions.push(transition);
            automaton.clauses.push(Clause::new(transition, conditions.join(" and "), ""));
        }
        model.automata.push(automaton);
    }
}
