//! Tells when a witness only shows other automata looping while the failing one waits.

use serde::{Deserialize, Serialize};

use super::{Run, Step, Witness};
use crate::graph::{Edge, Graph, Label};
use crate::order::sort_by_rank;
use crate::words::some_names;
use crate::{Automaton, Distance, EventId, Model, Property};

/// An automaton that could fail, but never gets its turn in a [`Witness`], as it would if its events counted time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Waiting {
    /// Its index in the model.
    pub automaton: usize,
    /// The events in which to count time: its observable ones, or all of them if none is.
    pub events: Vec<EventId>,
    /// The same in plain words.
    pub explanation: String,
}

impl Witness {
    /// Whether this witness for `model` rests on other automata looping while the failing one waits.
    pub fn waiting(&self, model: &Model) -> Option<Waiting> {
        let run = self.endless_run(model)?;
        let cycle = run.steps.get(run.loop_from?..)?;
        let looped: Vec<EventId> = cycle.iter().filter_map(|step| model.find_event(&step.event)).collect();
        if self.property.is_in_time() && looped.iter().all(|event| model.events[event.index()].duration == 0) {
            return None;
        }
        let loops = |automaton: &Automaton| looped.iter().any(|&event| automaton.has_event(event));
        let fault = self.faulty.steps.iter().find(|step| step.to.faulty)?;
        let fault_event = model.find_event(&fault.event)?;

        // A place has a part for each automaton that is not excluded. A pattern has no turn of its own to wait for.
        let included = || model.automata.iter().enumerate().filter(|(_, automaton)| !automaton.excluded);
        let state = |part: usize, automaton: &Automaton, step: &Step| automaton.find_state(step.to.parts.get(part)?);
        let is_marked = |part: usize, automaton: &Automaton| {
            state(part, automaton, fault).is_some_and(|state| automaton.states[state.index()].faulty)
        };
        let by_state = included().enumerate().any(|(part, (_, own))| !own.pattern && is_marked(part, own));
        let (_, (index, automaton)) = included().enumerate().find(|&(part, (_, own))| {
            let fails = if by_state { is_marked(part, own) } else { own.has_event(fault_event) };
            let Some(at) = cycle.last().and_then(|step| state(part, own, step)) else { return false };
            let leads_on = match run.steps.iter().any(|step| step.to.faulty) {
                true => own.transitions.iter().any(|transition| transition.from == at),
                false => can_reach(own, at.0, fault_event),
            };
            !own.pattern && fails && !loops(own) && leads_on
        })?;

        let mut events: Vec<EventId> = automaton.transitions.iter().map(|transition| transition.event).collect();
        sort_by_rank(&mut events, |event| event.0.into());
        events.dedup();
        let is_seen = |event: &EventId| model.events.get(event.index()).is_some_and(|event| event.observable);
        if events.iter().any(is_seen) {
            events.retain(is_seen);
        }
        let others = included().map(|(_, other)| other).filter(|other| !other.pattern && loops(other));
        let others: Vec<&str> = others.map(|other| other.name.as_str()).collect();
        let (others, name) = (some_names(&others, 3, others.len()), &automaton.name);
        let explanation = format!(
            "This only shows {others} looping while `{name}` waits. \
             Counting time in the events of `{name}` leaves such runs out."
        );
        Some(Waiting { automaton: index, events, explanation })
    }

    /// The run whose going on for ever is the reason; `None` if the fault simply comes too soon.
    fn endless_run(&self, model: &Model) -> Option<&Run> {
        let duration = |step: &Step| Some(u64::from(model.events[model.find_event(&step.event)?.index()].duration));
        match self.property {
            Property::Diagnosable | Property::DiagnosableInTime | Property::Interval { i: 0, .. } => Some(&self.faulty),
            Property::Lead(i) | Property::Interval { i, .. } if self.prediction.min < Distance::Finite(i) => None,
            Property::LeadInTime(i) | Property::IntervalInTime { i, .. }
                if self.faulty.steps.iter().filter_map(duration).sum::<u64>() < i =>
            {
                None
            }
            _ => self.healthy.as_ref(),
        }
    }
}

/// Whether the automaton, on its own, can get from a state to a faulty one or to the event.
fn can_reach(automaton: &Automaton, from: u32, event: EventId) -> bool {
    let count = automaton.states.len();
    let transitions = automaton.transitions.iter().filter(|t| t.from.index() < count && t.to.index() < count);
    let edges = transitions.map(|t| (t.from.0, Edge { label: Label::new(t.event, true), target: t.to.0 }));
    let graph = Graph::from_edges(count, edges);
    let has_faulty_state = automaton.states.iter().any(|state| state.faulty);
    let fails = |state: u32| match has_faulty_state {
        true => automaton.states[state as usize].faulty,
        false => !graph.labelled(state, Label::new(event, true)).is_empty(),
    };
    graph.path(from, |_, _| true, fails).is_some()
}
