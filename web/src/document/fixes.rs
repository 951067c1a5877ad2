//! The usual fix for each kind of problem.

use std::collections::BTreeSet;

use forewarn_core::{Event, EventId, Model, Problem, ProblemKind, StateId, Transition};

use super::expressions::Mentions;
use super::{edits, names, network};

/// `None` where only the user can know.
pub fn label(kind: ProblemKind) -> Option<&'static str> {
    match kind {
        ProblemKind::DeadEnd => Some("Add an observable loop"),
        ProblemKind::SilentCycle => Some("Make its events observable"),
        ProblemKind::Unreachable => Some("Delete them"),
        ProblemKind::LeavesFault => Some("Delete the way out"),
        ProblemKind::FaultyAtStart => Some("Mark it healthy"),
        ProblemKind::MisspeltEvent => Some("Use the suggested name"),
        _ => None,
    }
}

/// Whether the usual fix would do no more than it says. With variables, a loop would be there at every value, and a
/// state that an expression names cannot go.
pub fn suits(model: &Model, problem: &Problem) -> bool {
    match problem.kind {
        ProblemKind::DeadEnd => model.variables.is_empty(),
        ProblemKind::Unreachable if model.has_expressions() => {
            let names = Mentions::of_model(model).names;
            let is_named = |&(index, state): &(usize, StateId)| {
                let Some(automaton) = model.automata.get(index) else { return false };
                let state = automaton.states.get(state.index());
                state.is_some_and(|state| names.contains(&format!("{}.{}", automaton.name, state.name)))
            };
            !problem.places.iter().any(is_named)
        }
        _ => true,
    }
}

/// The problem must have been found in this very model.
pub fn apply(model: &mut Model, problem: &Problem) {
    if let Some((written, meant)) = problem.renaming(model) {
        return rename_event(model, written, meant);
    }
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
                let has = network::alphabet(automaton);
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

/// Only patterns have the misspelt event. If it was marked as a fault, the event that was meant becomes that fault.
fn rename_event(model: &mut Model, written: EventId, meant: EventId) {
    for pattern in &mut model.automata {
        edits::replace_event(pattern, written, meant);
    }
    edits::replace_needed_event(&mut model.constraints, written, meant);
    let Event { fault, fault_type, observable, .. } = model.events[written.index()].clone();
    if fault {
        let meant = &mut model.events[meant.index()];
        meant.fault = true;
        meant.fault_type = meant.fault_type.take().or(fault_type);
        meant.observable &= observable;
    }
    edits::keep_events(model, |event| event != written.index());
    for tab in 0..model.automata.len() {
        edits::tidy(model, tab);
    }
}

#[cfg(test)]
mod tests {
    use forewarn_core::{Budget, Plant};

    use super::*;
    use crate::document::text;
    use crate::examples::blank;

    fn problems(model: &Model) -> Vec<Problem> {
        Plant::new(model, &Budget::default()).unwrap().problems()
    }

    #[test]
    fn a_misspelt_event_of_a_pattern_is_renamed_and_no_state_is_deleted() {
        let mut model = text::read("on run on\non trip on", &blank(), 0).unwrap();
        crate::document::network::add_automaton(&mut model);
        model.automata[1].pattern = true;
        let mut model = text::read("none trip one\none tirp two\nfaulty: two", &model, 1).unwrap();
        let found = problems(&model);
        let fixes: Vec<_> = found.iter().filter_map(|problem| label(problem.kind)).collect();
        assert_eq!(fixes, ["Use the suggested name"]);
        apply(&mut model, &found[0]);
        assert_eq!((problems(&model), model.find_event("tirp"), model.automata[1].states.len()), (vec![], None, 3));
    }

    #[test]
    fn a_misspelt_fault_event_passes_its_marks_on() {
        let mut model = text::read("on run on\non trip on", &blank(), 0).unwrap();
        let written = model.ensure_event("tirp").index();
        (model.events[written].fault, model.events[written].observable) = (true, false);
        let problem = problems(&model).remove(0);
        apply(&mut model, &problem);
        let trip = &model.events[model.find_event("trip").unwrap().index()];
        assert_eq!((trip.fault, trip.observable, model.find_event("tirp")), (true, false, None));
    }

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
            let problem = problems(&model).remove(0);
            assert_eq!(problem.kind, kind);
            apply(&mut model, &problem);
            assert_eq!(problems(&model), []);
        }
    }
}
