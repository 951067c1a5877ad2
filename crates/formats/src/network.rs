//! Joins what several files hold into one network.

use forewarn_core::{ConstraintKind, Event, EventId, Model};
use rustc_hash::FxHashMap;

use crate::builder::{Part, both_controllable, bytes_to_join_event, remove_repeats};
use crate::declarations::Declarations;
use crate::error::{Error, Result};
use crate::names::{Namer, legalise};
use crate::text::{is_any, is_digits, quoted};

/// The memory that [`join`] takes for a file's model.
pub(crate) fn bytes_to_join(model: &Model) -> usize {
    let declared = model.variables.iter().map(|each| &each.name).chain(model.definitions.iter().map(|each| &each.name));
    model.events.iter().map(|event| &event.name).chain(declared).map(|name| bytes_to_join_event(name)).sum()
}

/// The network, and the names of the events that the files hint are faults. Events are shared by name.
pub(crate) fn join(mut parts: Vec<(&str, Part)>, warnings: &mut Vec<String>) -> Result<(Model, Vec<String>)> {
    let is_several = parts.len() > 1;
    for (_, part) in parts.iter_mut().filter(|_| is_several) {
        let events = part.model.events.iter().enumerate();
        part.silent.extend(events.filter(|(_, event)| was_empty_word(event)).map(|(index, _)| EventId::new(index)));
    }
    let mut silent_names = Namer::avoiding(parts.iter().flat_map(|(_, part)| {
        let events = part.model.events.iter().enumerate();
        events.filter(|(index, _)| !part.silent.contains(&EventId::new(*index))).map(|(_, event)| event.name.as_str())
    }));
    let mut network =
        Model::new(parts.iter().map(|(_, part)| part.model.name.as_str()).collect::<Vec<_>>().join(" + "));
    network.time_unit = time_unit(&parts, warnings)?;
    let mut known: FxHashMap<String, (EventId, &str)> = FxHashMap::default();
    let mut suggested = Vec::new();
    let mut declarations = Declarations::default();

    for (file, Part { mut model, silent, suggested: hints }) in parts {
        let mut ids = Vec::with_capacity(model.events.len());
        for (index, mut event) in std::mem::take(&mut model.events).into_iter().enumerate() {
            if silent.contains(&EventId::new(index)) {
                event.name = silent_names.claim(&event.name);
            }
            let fresh = EventId::new(network.events.len());
            let (id, first_file) = *known.entry(event.name.clone()).or_insert((fresh, file));
            if id == fresh {
                network.events.push(event);
            } else {
                let name = quoted(&event.name);
                for outcome in reconcile(&mut network.events[id.index()], event) {
                    warnings.push(format!("{file}: event {name} differs from the one in {first_file}; {outcome}"));
                }
            }
            ids.push(id);
        }
        suggested.extend(hints.iter().map(|event| ids[event.index()]));
        declarations.take(file, &mut model, &mut network)?;
        for mut constraint in model.constraints {
            if let ConstraintKind::Needs(event) = &mut constraint.kind {
                *event = ids[event.index()];
            }
            network.constraints.push(constraint);
        }
        for mut automaton in model.automata {
            let uses = automaton.transitions.iter_mut().map(|transition| &mut transition.event);
            let weighted = automaton.weights.iter_mut().map(|(transition, _)| &mut transition.event);
            let guarded = automaton.clauses.iter_mut().map(|clause| &mut clause.transition.event);
            let listed = automaton.alphabet.iter_mut().chain(&mut automaton.monitors);
            for event in uses.chain(weighted).chain(guarded).chain(listed) {
                *event = ids[event.index()];
            }
            network.automata.push(automaton);
        }
        if network.description.is_empty() {
            network.description = model.description;
        }
    }
    if is_several {
        separate_automaton_names(&mut network);
    }
    remove_repeats(&mut suggested);
    let suggested = suggested.iter().map(|event| network.events[event.index()].name.clone()).collect();
    Ok((network, suggested))
}

/// The one unit of all the files' durations. A unit's name says nothing of its length, so none is converted.
fn time_unit(parts: &[(&str, Part)], warnings: &mut Vec<String>) -> Result<String> {
    let models = || parts.iter().map(|(file, part)| (*file, &part.model));
    let named = models().filter(|(_, model)| !model.time_unit.is_empty());
    let Some((first_file, first)) = named.min_by_key(|(_, model)| !model.has_durations()) else {
        return Ok(String::new());
    };
    let unit = quoted(&first.time_unit);
    for (file, model) in models().filter(|(_, model)| !is_any(model.time_unit.trim(), &[first.time_unit.trim()])) {
        let own = quoted(&model.time_unit);
        match (model.has_durations(), model.time_unit.is_empty()) {
            (true, false) => {
                let cause =
                    format!("its durations are in {own}, but those of {first_file} are in {unit}; give both one unit");
                return Err(Error::in_file(file, cause));
            }
            (true, true) => {
                warnings
                    .push(format!("{file}: its durations have no unit, and are read in {unit}, as in {first_file}"));
            }
            (false, false) => {
                warnings.push(format!("{file}: time is counted in {unit}, as in {first_file}, not in {own}"));
            }
            (false, true) => {}
        }
    }
    Ok(first.time_unit.clone())
}

/// Whether this is an empty-word move that an earlier reading named, so that saving a file does not make it shared.
fn was_empty_word(event: &Event) -> bool {
    !event.observable && (event.name == "ε" || event.name.strip_prefix("ε_").is_some_and(is_digits))
}

pub(crate) fn separate_automaton_names(model: &mut Model) {
    legalise(model.automata.iter_mut().map(|automaton| &mut automaton.name), str::to_owned);
}

/// Merges a second declaration of an event into the first, and says how each disagreement was settled.
fn reconcile(kept: &mut Event, other: Event) -> Vec<&'static str> {
    // Most formats have no sensors, durations or weights, so a default is no opinion.
    let default = Event::new("");
    let disagreements = [
        (kept.observable != other.observable, "it is read as unobservable"),
        (kept.fault != other.fault, "it is read as a fault"),
        (
            kept.fault_type.as_ref().zip(other.fault_type.as_ref()).is_some_and(|(a, b)| a != b),
            "the first type is kept",
        ),
        (merge(&mut kept.cost, other.cost, default.cost), "the first cost is kept"),
        (merge(&mut kept.duration, other.duration, default.duration), "the first duration is kept"),
        (merge(&mut kept.weight, other.weight, default.weight), "the first weight is kept"),
    ];
    kept.observable &= other.observable;
    kept.fault |= other.fault;
    kept.sensable &= other.sensable;
    kept.fault_type = kept.fault_type.take().or(other.fault_type);
    kept.controllable = both_controllable(kept.controllable, other.controllable);
    disagreements.into_iter().filter_map(|(differs, outcome)| differs.then_some(outcome)).collect()
}

/// Keeps the first value that is not the default, and says whether the other one clashes with it.
fn merge<T: Copy + PartialEq>(kept: &mut T, other: T, default: T) -> bool {
    if *kept == default {
        *kept = other;
    }
    other != default && other != *kept
}
