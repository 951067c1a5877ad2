//! Says what a model loses in a format that lacks a feature.

use forewarn_core::{Automaton, Event, Model, State};

use crate::text::{listed, quoted};
use crate::weights;

/// Something that a model can have. A format lists those that it holds, so a new one is a loss in every format until
/// its writer learns it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Feature {
    /// Several automata. Without it, the product is written.
    Networks,
    /// Without it, they become ordinary automata.
    Patterns,
    /// With definitions, constraints, clauses and monitors. Without it, the product is written.
    Variables,
    /// Only a format that holds variables can lack it: in a product it gives faulty states.
    FaultCondition,
    FaultEvents,
    FaultTypes,
    FaultyStates,
    /// Faulty states, written as forbidden ones.
    FaultyAsForbidden,
    Sensors,
    /// With their unit.
    Durations,
    Weights,
    Controllability,
    Forbidden,
    /// Events in no automaton's alphabet.
    UnusedEvents,
    /// Events in an alphabet without a transition.
    BlockedEvents,
    Roles,
    Positions,
    Bends,
    Notes,
    Description,
}

/// A sentence for each feature that the model has and the format does not hold.
pub(crate) fn of(model: &Model, holds: &[Feature]) -> Vec<String> {
    let all_states = || model.automata.iter().flat_map(|automaton| &automaton.states);
    let events = |what: &str, test: fn(&Event) -> bool| {
        naming(what, model.events.iter().filter(|event| test(event)).map(|event| &event.name))
    };
    let states = |what: &str, test: fn(&State) -> bool| {
        naming(what, all_states().filter(|state| test(state)).map(|state| &state.name))
    };
    let with_usage = |what: &str, wanted: Usage| {
        let events = model.events.iter().zip(usage(model, |_| true));
        naming(what, events.filter(|(_, usage)| *usage == wanted).map(|(event, _)| &event.name))
    };
    let with_role = model.automata.iter().filter(|automaton| automaton.role.is_some()).map(|automaton| &automaton.name);
    let has_positions = all_states().any(|state| state.position.is_some());
    let has_bends = model.automata.iter().any(|automaton| !automaton.bends.is_empty() || !automaton.routes.is_empty());
    let has_notes = model.automata.iter().any(|automaton| !automaton.notes.is_empty());
    let has_weights = model.automata.iter().any(|automaton| !weights::of_transitions(automaton).is_empty());
    let condition = Some(&model.fault_condition).filter(|condition| !condition.is_empty());
    let types = events("Failure types are lost", |event| event.fault_type.is_some());
    let faulty = if holds.contains(&Feature::FaultyAsForbidden) {
        "Faulty states become forbidden states, to be chosen as the fault again"
    } else {
        "Faulty states are no longer marked as faulty"
    };

    let losses = [
        (Feature::FaultEvents, events("Fault events are no longer marked as faults", |event| event.fault)),
        // Where the faults are lost, their types go without saying.
        (Feature::FaultTypes, types.filter(|_| holds.contains(&Feature::FaultEvents))),
        (Feature::FaultyStates, states(faulty, |state| state.faulty)),
        (Feature::FaultCondition, condition.map(|text| format!("The fault condition is lost: {}.", quoted(text)))),
        (Feature::Sensors, events("Sensor costs and limits are lost", |event| event.cost != 1.0 || !event.sensable)),
        (Feature::Durations, events("Durations are lost", |event| event.duration > 0)),
        (Feature::Durations, (!model.time_unit.is_empty()).then(|| "The unit of time is lost.".into())),
        (Feature::Weights, events("The weights of events are lost", |event| weights::of_event(event).is_some())),
        (Feature::Weights, has_weights.then(|| "The weights of transitions are lost.".into())),
        (Feature::Controllability, events("Controllability is lost", |event| event.controllable.is_some())),
        (Feature::Forbidden, states("Forbidden states are no longer marked as forbidden", |state| state.forbidden)),
        (Feature::UnusedEvents, with_usage("Events that no automaton uses are lost", Usage::Unused)),
        (Feature::BlockedEvents, with_usage("Events that are only blocked are lost", Usage::Blocked)),
        (Feature::Roles, naming("The role of an automaton is lost", with_role)),
        (Feature::Positions, has_positions.then(|| "The positions of states are lost.".into())),
        (Feature::Bends, has_bends.then(|| "The shapes of arrows are lost.".into())),
        (Feature::Notes, has_notes.then(|| "The notes in the drawing are lost.".into())),
        (Feature::Description, (!model.description.is_empty()).then(|| "The description is lost.".into())),
    ];
    losses.into_iter().filter(|(feature, _)| !holds.contains(feature)).filter_map(|(_, loss)| loss).collect()
}

/// The sentence for a model that is written as its product, because the format has no variables.
pub(crate) fn of_unfolding(model: &Model) -> String {
    let lost =
        "The format has no variables, guards or monitors, so the file has the product, in which they are unfolded";
    naming(lost, model.variables.iter().map(|variable| &variable.name)).unwrap_or_else(|| format!("{lost}."))
}

fn naming<'a>(what: &str, names: impl Iterator<Item = &'a String>) -> Option<String> {
    listed(names.map(String::as_str)).map(|names| format!("{what}: {names}."))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Usage {
    Unused,
    Blocked,
    OnTransition,
}

/// How the chosen automata use each event.
pub(crate) fn usage(model: &Model, chosen: impl Fn(&Automaton) -> bool) -> Vec<Usage> {
    let mut usage = vec![Usage::Unused; model.events.len()];
    let automata = || model.automata.iter().filter(|automaton| chosen(automaton));
    for event in automata().flat_map(|automaton| automaton.alphabet.iter().chain(&automaton.monitors)) {
        usage[event.index()] = Usage::Blocked;
    }
    for transition in automata().flat_map(|automaton| &automaton.transitions) {
        usage[transition.event.index()] = Usage::OnTransition;
    }
    usage
}
