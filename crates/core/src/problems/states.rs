//! Drawn states that no run reaches, or that lead out of the fault.

use super::kinds::{MOST_PLACES, Problem, ProblemKind};
use crate::graph::{Edge, Graph};
use crate::words::some_names;
use crate::{Automaton, Model, StateId};

pub(super) fn problems(model: &Model, reached: &[Vec<bool>], occurs: &[bool]) -> Vec<Problem> {
    let included = || model.automata.iter().enumerate().filter(|(_, automaton)| !automaton.excluded);
    let (mut unreachable, mut leaking) = (Vec::new(), Vec::new());
    for (at, automaton) in included() {
        let reached = &reached[at];
        let mut leaks = vec![false; reached.len()];
        if automaton.states.iter().any(|state| state.faulty) {
            for t in &automaton.transitions {
                leaks[t.from.index()] |=
                    automaton.states[t.from.index()].faulty && !automaton.states[t.to.index()].faulty;
            }
        }
        let place = |state: usize| (at, StateId::new(state));
        let explained = behind_unknown_events(automaton, occurs);
        unreachable.extend((0..reached.len()).filter(|&state| !reached[state] && !explained[state]).map(place));
        leaking.extend((0..leaks.len()).filter(|&state| leaks[state]).map(place));
    }

    let name = |&(automaton, state): &(usize, StateId)| {
        let automaton = &model.automata[automaton];
        let state = &automaton.states[state.index()].name;
        if included().count() > 1 { format!("{}: {state}", automaton.name) } else { state.clone() }
    };
    let problem = |kind: ProblemKind, mut places: Vec<(usize, StateId)>, message: fn(&str) -> String| {
        let message = message(&some_names(places.iter().map(name), 3, places.len()));
        places.truncate(MOST_PLACES);
        (!places.is_empty()).then_some(Problem { kind, message, places })
    };
    let unreachable = problem(ProblemKind::Unreachable, unreachable, |at| {
        format!("No run reaches {at}; unreachable states play no part in the answers.")
    });
    let leaking = problem(ProblemKind::LeavesFault, leaking, |at| {
        format!("There is a way out of faulty {at}. A fault is never undone, so whatever follows counts as faulty.")
    });
    unreachable.into_iter().chain(leaking).collect()
}

/// The states of a pattern that come after an event which never occurs. The event is the problem, not they.
fn behind_unknown_events(automaton: &Automaton, occurs: &[bool]) -> Vec<bool> {
    let mut behind = vec![false; automaton.states.len()];
    if !automaton.pattern {
        return behind;
    }
    let edges = automaton.transitions.iter().map(|t| (t.from.0, Edge { target: t.to.0, ..Edge::default() }));
    let graph = Graph::from_edges(behind.len(), edges);
    let mut open: Vec<u32> =
        automaton.transitions.iter().filter(|t| !occurs[t.event.index()]).map(|t| t.to.0).collect();
    while let Some(state) = open.pop() {
        if !std::mem::replace(&mut behind[state as usize], true) {
            open.extend(graph.edges(state).iter().map(|edge| edge.target));
        }
    }
    behind
}
