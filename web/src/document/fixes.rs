//! The usual fix for each kind of problem.

use std::collections::BTreeSet;

use forewarn_core::{Model, Problem, ProblemKind, StateId, Transition};

use super::{edits, names};

/// `None` where only the user can know.
pub fn label(kind: ProblemKind) -> Option<&'static str> {
    match kind {
        ProblemKind::DeadEnd => Some("Add an observable loop"),
        ProblemKind::SilentCycle => Some("Make its events observable"),
        ProblemKind::Unreachable => Some("Delete them"),
        ProblemKind::LeavesFault => Some("Delete the way out"),
        ProblemKind::FaultyAtStart => Some("Mark it healthy"),
        _ => None,
    }
}

/// The problem must have been found in this very model.
pub fn apply(model: &mut Model, problem: &Problem) {
    let tabs: BTreeSet<usize> = problem.places.iter().map(|place| place.0).collect();
    // One new event for all automata, so that in a network the loop is taken only where they all stand still.
    let idle = names::unused("idle", |name| model.find_event(name).is_some());
    for tab in tabs {
        let states: BTreeSet<StateId> =
            problem.places.iter().filter(|place| place.0 == tab).map(|place| place.1).collect();
        let event = (problem.kind == ProblemKind::DeadEnd).then(|| model.ensure_event(&idle));
        let automaton = &mut model.automata[tab];
        match problem.kind {
            ProblemKind::SilentCycle => {
                let inner = automaton.transitions.iter().filter(|t| states.contains(&t.from) && states.contains(&t.to));
                inner.for_each(|t| model.events[t.event.index()].observable = true);
            }
            ProblemKind::Unreachable => {
                // An automaton blocks the events of its unreachable transitions, and must go on doing so.
                let had: BTreeSet<_> = automaton.transitions.iter().map(|t| t.event).collect();
                edits::keep_states(automaton, |state| !states.contains(&state));
                let has: BTreeSet<_> =
                    automaton.transitions.iter().map(|t| t.event).chain(automaton.alphabet.iter().copied()).collect();
                let blocks = !automaton.pattern && model.automata.len() > 1;
                model.automata[tab].alphabet.extend(had.difference(&has).filter(|_| blocks));
            }
            ProblemKind::LeavesFault => {
                automaton.transitions.retain(|t| !states.contains(&t.from) || automaton.states[t.to.index()].faulty);
            }
            ProblemKind::FaultyAtStart => {
                states.iter().for_each(|state| automaton.states[state.index()].faulty = false)
            }
            _ => automaton
                .transitions
                .extend(states.iter().filter_map(|&state| Some(Transition { from: state, event: event?, to: state }))),
        }
        edits::tidy(model, tab);
    }
}

#[cfg(test)]
mod tests {
    use forewarn_core::{Budget, Plant};

    use super::*;
    use crate::document::text;
    use crate::examples::blank;

    #[test]
    fn each_fix_removes_its_problem() {
        let cases = [
            ("A a B\nA b X\nX a X\nfaulty: X", ProblemKind::DeadEnd),
            ("A t B\nB t A\nA a X\nX a X\nfaulty: X\nunobservable: t", ProblemKind::SilentCycle),
            ("A a X\nX a X\nU b A\nfaulty: X", ProblemKind::Unreachable),
            ("A a X\nX a X\nX b A\nfaulty: X", ProblemKind::LeavesFault),
            ("A a X\nX a X\nfaulty: A X", ProblemKind::FaultyAtStart),
        ];
        for (lines, kind) in cases {
            let mut model = text::read(lines, &blank(), 0).unwrap();
            let problems = |model: &Model| Plant::new(model, &Budget::default()).unwrap().problems();
            let problem = problems(&model).remove(0);
            assert_eq!(problem.kind, kind);
            apply(&mut model, &problem);
            assert_eq!(problems(&model), []);
        }
    }
}
