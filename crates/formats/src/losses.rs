//! Says what a model loses in a format that lacks a feature.

use forewarn_core::{Automaton, Event, Model, State};

use crate::text::listed;

/// Something that a model can have and a format can lack.
#[derive(Clone, Copy)]
pub(crate) enum Feature {
    FaultEvents,
    FaultyStates,
    /// Faulty states, where they are written as forbidden ones.
    FaultyAsDistinctFromForbidden,
    Sensors,
    Controllability,
    Forbidden,
    /// Events in no automaton's alphabet.
    UnusedEvents,
    /// Events in an alphabet without a transition.
    BlockedEvents,
    Roles,
    Positions,
    Bends,
    Description,
}

impl Feature {
    /// A sentence, if the model has this feature.
    pub fn loss(self, model: &Model) -> Option<String> {
        let events =
            |test: fn(&Event) -> bool| listed(model.events.iter().filter(|e| test(e)).map(|e| e.name.as_str()));
        let all_states = || model.automata.iter().flat_map(|automaton| &automaton.states);
        let states = |test: fn(&State) -> bool| listed(all_states().filter(|s| test(s)).map(|s| s.name.as_str()));
        let with_usage = |wanted: Usage| {
            let events = model.events.iter().zip(usage(model, |_| true));
            listed(events.filter(|(_, usage)| *usage == wanted).map(|(event, _)| event.name.as_str()))
        };
        let (what, names) = match self {
            Self::FaultEvents => ("Fault events are no longer marked as faults", events(|event| event.fault)),
            Self::FaultyStates => ("Faulty states are no longer marked as faulty", states(|state| state.faulty)),
            Self::FaultyAsDistinctFromForbidden => {
                ("Faulty states become forbidden states, to be chosen as the fault again", states(|state| state.faulty))
            }
            Self::Sensors => ("Sensor costs and limits are lost", events(|event| event.cost != 1.0 || !event.sensable)),
            Self::Controllability => ("Controllability is lost", events(|event| event.controllable.is_some())),
            Self::Forbidden => ("Forbidden states are no longer marked as forbidden", states(|state| state.forbidden)),
            Self::UnusedEvents => ("Events that no automaton uses are lost", with_usage(Usage::Unused)),
            Self::BlockedEvents => ("Events that are only blocked are lost", with_usage(Usage::Blocked)),
            Self::Roles => {
                let automata = model.automata.iter().filter(|automaton| automaton.role.is_some());
                ("The role of an automaton is lost", listed(automata.map(|automaton| automaton.name.as_str())))
            }
            Self::Positions => {
                return all_states().any(|s| s.position.is_some()).then(|| "The positions of states are lost.".into());
            }
            Self::Bends => {
                return model
                    .automata
                    .iter()
                    .any(|a| !a.bends.is_empty())
                    .then(|| "The shapes of arrows are lost.".into());
            }
            Self::Description => return (!model.description.is_empty()).then(|| "The description is lost.".into()),
        };
        names.map(|names| format!("{what}: {names}."))
    }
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
    for event in automata().flat_map(|automaton| &automaton.alphabet) {
        usage[event.index()] = Usage::Blocked;
    }
    for transition in automata().flat_map(|automaton| &automaton.transitions) {
        usage[transition.event.index()] = Usage::OnTransition;
    }
    usage
}
