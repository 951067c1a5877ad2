//! Fits a model to what a format can hold, keeping its meaning or saying what is lost.

use std::collections::BTreeSet;

use forewarn_core::{Automaton, Event, EventId, Expression, Model, Scope, State, StateId, Transition};
use rustc_hash::FxHashSet;

use crate::builder::remove_repeats;
use crate::descriptor::{Obstacle, Target};
use crate::losses::{self, Feature, Usage, usage};
use crate::names::{Namer, legalise};
use crate::text::{listed, quoted};

/// A copy that the target's writer can take, and what it loses.
pub(crate) fn fit<Text>(model: &Model, target: &Target<Text>) -> (Model, Vec<String>) {
    let mut losses = Vec::new();
    let excluded = model.automata.iter().filter(|automaton| automaton.excluded);
    if let Some(names) = listed(excluded.map(|automaton| automaton.name.as_str())) {
        losses.push(format!("Automata that are left out of the analysis are not written: {names}."));
    }
    let excluded = model.constraints.iter().filter(|constraint| constraint.excluded);
    if let Some(conditions) = listed(excluded.map(|constraint| constraint.condition.as_str())) {
        losses.push(format!("Constraints that are left out of the analysis are not written: {conditions}."));
    }
    let idle = idle_definitions(model);
    if let Some(names) = listed(idle.iter().copied()) {
        losses.push(format!("Definitions that read an automaton that is left out are not written: {names}."));
    }
    let mut model = model.clone();
    model.definitions.retain(|definition| !idle.contains(definition.name.as_str()));
    model.constraints.retain(|constraint| !constraint.excluded);
    model.automata.retain(|automaton| !automaton.excluded);
    if model.automata.is_empty() && !target.holds(Feature::Networks) {
        model.automata.push(Automaton::new(&model.name));
    }
    for state in model.automata.iter_mut().flat_map(|automaton| &mut automaton.states) {
        state.position = state.position.filter(|point| point.x.is_finite() && point.y.is_finite());
    }
    if !target.holds(Feature::Patterns) {
        complete_patterns(&mut model, &mut losses);
    }
    losses.extend(losses::of(&model, target.holds));
    rename(&mut model, target, &mut losses);
    (model, losses)
}

/// In a sound model, only a definition that reads an automaton that is left out has no type, and nothing uses it.
fn idle_definitions(model: &Model) -> BTreeSet<&str> {
    if !model.automata.iter().any(|automaton| automaton.excluded) || check_expressions(model).is_err() {
        return BTreeSet::new();
    }
    let scope = Scope::new(model);
    let names = model.definitions.iter().map(|definition| definition.name.as_str());
    names.filter(|&name| scope.type_of(&Expression::Name(name.into())).is_err()).collect()
}

/// Turns each pattern into an ordinary automaton that does the same: loops keep it from blocking an event, and it
/// loses the events that only it has, which it would otherwise cause.
fn complete_patterns(model: &mut Model, losses: &mut Vec<String>) {
    let in_plant = usage(model, |automaton| !automaton.pattern);
    let patterns = model.automata.iter().filter(|automaton| automaton.pattern);
    if let Some(names) = listed(patterns.map(|automaton| automaton.name.as_str())) {
        losses.push(format!("Patterns become ordinary automata, with loops that keep their meaning: {names}."));
    }
    for pattern in model.automata.iter_mut().filter(|automaton| automaton.pattern) {
        pattern.pattern = false;
        pattern.alphabet.clear();
        pattern.transitions.retain(|transition| in_plant[transition.event.index()] != Usage::Unused);
        if !pattern.clauses.is_empty() || !pattern.monitors.is_empty() {
            // Where a guard may fail, a loop would be a second choice.
            pattern.clauses.retain(|clause| in_plant[clause.transition.event.index()] != Usage::Unused);
            pattern.monitors = full_alphabet(pattern);
            continue;
        }
        let handled: FxHashSet<_> = pattern.transitions.iter().map(|step| (step.from, step.event)).collect();
        for event in full_alphabet(pattern) {
            let idle = (0..pattern.states.len()).map(StateId::new).filter(|&state| !handled.contains(&(state, event)));
            pattern.transitions.extend(idle.map(|state| Transition { from: state, event, to: state }));
        }
    }
}

fn rename<Text>(model: &mut Model, target: &Target<Text>, losses: &mut Vec<String>) {
    let mut changes = legalise(model.events.iter_mut().map(|event| &mut event.name), target.legal_name);
    for automaton in &mut model.automata {
        changes.extend(legalise(automaton.states.iter_mut().map(|state| &mut state.name), target.legal_name));
    }
    if target.holds(Feature::Networks) {
        changes.extend(legalise(model.automata.iter_mut().map(|automaton| &mut automaton.name), target.legal_name));
    }
    losses.extend(renaming_loss(&changes));
}

/// A writer can translate only expressions that are sound.
pub(crate) fn check_expressions(model: &Model) -> Result<(), Obstacle> {
    let errors = if model.has_expressions() { model.check_expressions() } else { Vec::new() };
    errors.first().map_or(Ok(()), |error| Err(error.site.describe(model)))
}

/// The sentence for these changes of names, each with the old name first.
pub(crate) fn renaming_loss(changes: &[(String, String)]) -> Option<String> {
    let ((old, new), others) = changes.split_first()?;
    let others = listed(others.iter().map(|(old, _)| old.as_str()));
    let others = others.map(|names| format!(", and likewise {names}")).unwrap_or_default();
    Some(format!("Names change to fit the format: {} becomes {}{others}.", quoted(old), quoted(new)))
}

/// Replaces several initial states of the only automaton by a new one, and returns the silent event that leads to them.
pub(crate) fn single_initial_state(model: &mut Model, losses: &mut Vec<String>) -> Option<EventId> {
    let automaton = &mut model.automata[0];
    let initial: Vec<usize> = (0..automaton.states.len()).filter(|&state| automaton.states[state].initial).collect();
    if initial.len() < 2 {
        return None;
    }
    let mut start =
        State::new(Namer::avoiding(automaton.states.iter().map(|state| state.name.as_str())).claim("start"));
    let mut begin = Event::new(Namer::avoiding(model.events.iter().map(|event| event.name.as_str())).claim("begin"));
    (start.initial, begin.observable) = (true, false);
    let name = quoted(&start.name);
    losses
        .push(format!("The format has one initial state, so a new state {name} leads silently to the initial states."));
    if initial.iter().any(|&state| automaton.states[state].faulty) {
        losses
            .push("No run starts faulty any more, which can change whether there is an alarm before the fault.".into());
    }

    let (from, event) = (StateId::new(automaton.states.len()), EventId::new(model.events.len()));
    for state in initial {
        automaton.states[state].initial = false;
        automaton.transitions.push(Transition { from, event, to: StateId::new(state) });
    }
    automaton.states.push(start);
    model.events.push(begin);
    Some(event)
}

/// The events on the automaton's transitions and those that it blocks, in the model's order.
pub(crate) fn full_alphabet(automaton: &Automaton) -> Vec<EventId> {
    let mut events: Vec<_> = automaton.transitions.iter().map(|transition| transition.event).collect();
    events.extend(&automaton.alphabet);
    remove_repeats(&mut events);
    events.sort_unstable();
    events
}

/// For a format that must say: a supervisor can hardly prevent a fault or what it cannot see.
pub(crate) fn is_controllable(event: &Event) -> bool {
    event.controllable.unwrap_or(event.observable && !event.fault)
}
