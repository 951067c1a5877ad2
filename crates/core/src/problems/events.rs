//! Events that the fault depends on, but that no automaton of the plant can perform: most often a typing error.

use std::collections::BTreeSet;

use super::kinds::{MOST_PLACES, Problem, ProblemKind};
use crate::{Automaton, EventId, Model, StateId};

/// Each costs a pass over the model.
const MOST_EVENTS: usize = 20;

/// Comparing two names is quadratic in their length.
const LONGEST_COMPARED: usize = 256;

pub(super) struct Unknown {
    pub problem: Problem,
    renaming: Option<(EventId, EventId)>,
}

impl Problem {
    /// For a [`ProblemKind::MisspeltEvent`] of this model: the event as written, and the one that was likely meant.
    pub fn renaming(&self, model: &Model) -> Option<(EventId, EventId)> {
        unknown(model, &on_plant_transitions(model)).find(|unknown| unknown.problem == *self)?.renaming
    }
}

/// For each event, whether an automaton that takes part and is no pattern has it on a transition or monitors it.
pub(super) fn on_plant_transitions(model: &Model) -> Vec<bool> {
    on_transitions(model, |automaton| !automaton.excluded && !automaton.pattern)
}

fn on_transitions(model: &Model, counts: impl Fn(&Automaton) -> bool) -> Vec<bool> {
    let mut used = vec![false; model.events.len()];
    let included = model.automata.iter().filter(|automaton| counts(automaton));
    let events = included.flat_map(|a| {
        let monitored = a.monitors.iter().copied().filter(|_| !a.pattern);
        a.transitions.iter().map(|t| t.event).chain(monitored)
    });
    for event in events {
        if let Some(used) = used.get_mut(event.index()) {
            *used = true;
        }
    }
    used
}

pub(super) fn unknown<'a>(model: &'a Model, occurs: &'a [bool]) -> impl Iterator<Item = Unknown> + 'a {
    let watched = on_transitions(model, is_active_pattern);
    let absent = (0..occurs.len()).filter(move |&at| !occurs[at]);
    let (in_patterns, others): (Vec<usize>, Vec<usize>) = absent.partition(|&at| watched[at]);
    let in_patterns = in_patterns.into_iter().take(MOST_EVENTS).map(|at| in_pattern(model, EventId::new(at), occurs));
    let faults = others.into_iter().filter(|&at| model.events[at].fault).take(MOST_EVENTS);
    in_patterns.chain(faults.filter_map(|at| misspelt_fault(model, EventId::new(at), occurs)))
}

fn is_active_pattern(automaton: &Automaton) -> bool {
    automaton.pattern && !automaton.excluded
}

fn in_pattern(model: &Model, event: EventId, occurs: &[bool]) -> Unknown {
    let mut places: BTreeSet<(usize, StateId)> = BTreeSet::new();
    for (at, pattern) in model.automata.iter().enumerate().filter(|(_, automaton)| is_active_pattern(automaton)) {
        places.extend(pattern.transitions.iter().filter(|t| t.event == event).map(|t| (at, t.from)));
    }
    let pattern = places.first().map_or("", |&(at, _)| &model.automata[at].name);
    let (cause, meant) = match owner(model, event) {
        Some(owner) if owner.excluded => (format!("which never occurs while `{}` is left out", owner.name), None),
        Some(owner) => (format!("which `{}` always blocks", owner.name), None),
        None => ("an event that no automaton has".to_owned(), nearest(model, event, |at| occurs[at])),
    };
    let name = &model.events[event.index()].name;
    let message = format!("Pattern `{pattern}` waits for `{name}`, {cause}, so it never takes that step.");
    described(model, message, places.into_iter().take(MOST_PLACES).collect(), meant.map(|meant| (event, meant)))
}

/// A fault event that is merely unused is common, and no problem unless another name is close.
fn misspelt_fault(model: &Model, event: EventId, occurs: &[bool]) -> Option<Unknown> {
    if owner(model, event).is_some() {
        return None;
    }
    let meant = nearest(model, event, |at| occurs[at]).filter(|meant| !model.events[meant.index()].fault)?;
    let message = format!("The fault `{}` is an event that no automaton has.", model.events[event.index()].name);
    Some(described(model, message, Vec::new(), Some((event, meant))))
}

fn described(
    model: &Model,
    mut message: String,
    places: Vec<(usize, StateId)>,
    renaming: Option<(EventId, EventId)>,
) -> Unknown {
    let mut kind = ProblemKind::UnknownEvent;
    if let Some((_, meant)) = renaming {
        kind = ProblemKind::MisspeltEvent;
        message += &format!(" Did you mean `{}`?", model.events[meant.index()].name);
    }
    Unknown { problem: Problem { kind, message, places }, renaming }
}

/// An automaton, other than a pattern, that knows the event.
fn owner(model: &Model, event: EventId) -> Option<&Automaton> {
    model.automata.iter().find(|automaton| !automaton.pattern && automaton.has_event(event))
}

/// The candidate with the fewest edits, letter case aside, if at least half of the name stays.
fn nearest(model: &Model, event: EventId, is_candidate: impl Fn(usize) -> bool) -> Option<EventId> {
    let plain = |at: usize| Some(model.events[at].name.trim().to_lowercase()).filter(|s| s.len() <= LONGEST_COMPARED);
    let written = plain(event.index())?;
    let edits = |at: usize| {
        let name = plain(at)?;
        let edits = strsim::osa_distance(&written, &name);
        (2 * edits <= name.chars().count().max(written.chars().count())).then_some((edits, at))
    };
    (0..model.events.len()).filter(|&at| is_candidate(at)).filter_map(edits).min().map(|(_, at)| EventId::new(at))
}
