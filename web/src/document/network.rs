//! Adding automata to a network: empty ones, copies, and fault patterns.

use std::collections::BTreeSet;

use forewarn_core::{Automaton, EventId, Model, Note, Point, StateId, Transition};

use super::names;

pub fn add_automaton(model: &mut Model) {
    let name = names::unused("G", |name| has_automaton(model, name));
    model.automata.push(Automaton::new(name));
}

pub fn alphabet(automaton: &Automaton) -> BTreeSet<EventId> {
    automaton
        .transitions
        .iter()
        .map(|t| t.event)
        .chain(automaton.alphabet.iter().chain(&automaton.monitors).copied())
        .collect()
}

/// The events of an automaton that another has too.
pub fn shared_events(model: &Model, index: usize) -> BTreeSet<EventId> {
    let others = model.automata.iter().enumerate().filter(|(other, _)| *other != index);
    &alphabet(&model.automata[index]) & &others.flat_map(|(_, other)| alphabet(other)).collect()
}

/// Adds a pattern that works as it is: the fault is the second time that an event of automaton `index` happens.
pub fn add_pattern(model: &mut Model, index: usize) {
    let mut pattern = Automaton::new(names::unused("pattern", |name| has_automaton(model, name)));
    pattern.pattern = true;
    let plants = model.automata.iter().cycle().skip(index).take(model.automata.len());
    let plants: Vec<&Automaton> = plants.filter(|automaton| !automaton.pattern && !automaton.excluded).collect();
    let repeating = plants.iter().find_map(|automaton| repeating_event(model, automaton));
    let first = plants.iter().find_map(|automaton| automaton.transitions.first()).map(|t| t.event);
    let counts: &[&str] =
        if repeating.is_none() && first.is_some() { &["none", "once"] } else { &["none", "once", "twice"] };
    let event = repeating.or(first).unwrap_or_else(|| model.ensure_event("overload"));

    for (count, name) in counts.iter().enumerate() {
        let to = pattern.ensure_state(name);
        let state = &mut pattern.states[count];
        (state.initial, state.faulty) = (count == 0, count + 1 == counts.len());
        state.position = Some(Point { x: 80.0 + 180.0 * count as f64, y: 80.0 });
        pattern.transitions.extend(count.checked_sub(1).map(|from| Transition { from: StateId::new(from), event, to }));
    }
    let text = "A pattern only watches, and its filled state is the fault. Change the events to your own sequence.";
    pattern.notes.push(Note::new(text, Point { x: 80.0 + 90.0 * (counts.len() - 1) as f64, y: 170.0 }));
    model.automata.push(pattern);
}

/// For each automaton and constraint that is no part of the plant itself, whether it is left out.
pub fn requirements(model: &Model) -> impl Iterator<Item = bool> {
    let automata = model.automata.iter().filter(|automaton| automaton.role.is_some());
    let constraints = model.constraints.iter().filter(|constraint| constraint.role.is_some());
    automata.map(|automaton| automaton.excluded).chain(constraints.map(|constraint| constraint.excluded))
}

pub fn exclude_requirements(model: &mut Model, excluded: bool) {
    for automaton in model.automata.iter_mut().filter(|automaton| automaton.role.is_some()) {
        automaton.excluded = excluded;
    }
    for constraint in model.constraints.iter_mut().filter(|constraint| constraint.role.is_some()) {
        constraint.excluded = excluded;
    }
}

/// An event on a cycle, other than a fault.
fn repeating_event(model: &Model, automaton: &Automaton) -> Option<EventId> {
    const MOST_TRIED: usize = 20;
    let mut targets = vec![Vec::new(); automaton.states.len()];
    for transition in &automaton.transitions {
        targets[transition.from.index()].push(transition.to);
    }
    let is_on_cycle = |transition: &&Transition| {
        let (mut seen, mut open) = (BTreeSet::from([transition.to]), vec![transition.to]);
        while let Some(state) = open.pop() {
            open.extend(targets[state.index()].iter().filter(|&&next| seen.insert(next)));
        }
        seen.contains(&transition.from)
    };
    let candidates = automaton.transitions.iter().filter(|t| !model.events[t.event.index()].fault);
    candidates.take(MOST_TRIED).find(is_on_cycle).map(|t| t.event)
}

pub(super) fn has_automaton(model: &Model, name: &str) -> bool {
    model.automata.iter().any(|automaton| automaton.name == name)
}

#[cfg(test)]
mod tests {
    use forewarn_core::{Budget, Distance, Solver};

    use super::*;
    use crate::document::duplication::duplicate;
    use crate::document::{edits, text};
    use crate::examples::blank;

    #[test]
    fn a_copy_shares_the_chosen_events_and_gets_its_own_of_the_others() {
        let mut model = text::read("off start on\non stop off\non wear1 on\nunobservable: wear1", &blank(), 0).unwrap();
        let shared = model.find_event("stop").into_iter().collect();
        duplicate(&mut model, 0, &shared);
        let expected = "initial: off\nunobservable: wear2\noff start2 on\non stop off\non wear2 on\n";
        assert_eq!((&model.automata[1].name[..], &text::write(&model, 1)[..]), ("G2", expected));
        assert_eq!(shared_events(&model, 1), shared);
    }

    #[test]
    fn a_weight_follows_its_transition_through_edits() {
        let mut model = text::read("A x B\nB y C\nC z B", &blank(), 0).unwrap();
        let weighed = model.automata[0].transitions[1];
        edits::set_weight(&mut model.automata[0], weighed, 0.5);
        let described = |model: &Model, index: usize| {
            let automaton = &model.automata[index];
            let name = |state: StateId| &automaton.states[state.index()].name;
            let line = |(t, weight): &(Transition, f64)| {
                format!("{} {} {} {weight}", name(t.from), model.events[t.event.index()].name, name(t.to))
            };
            automaton.weights.iter().map(line).collect::<Vec<_>>()
        };
        edits::delete(&mut model, 0, &edits::Selection::of_state(StateId::new(0)));
        let [b, c] = [0, 1].map(StateId::new);
        edits::reattach(&mut model, 0, (b, c), (b, b));
        duplicate(&mut model, 0, &BTreeSet::new());
        assert_eq!([described(&model, 0), described(&model, 1)], [["B y B 0.5"], ["B y2 B 0.5"]]);
        assert_eq!(described(&text::read("C z B\nB y B", &model, 0).unwrap(), 0), ["B y B 0.5"]);
        assert!(described(&text::read("C z B", &model, 0).unwrap(), 0).is_empty());
    }

    #[test]
    fn a_new_pattern_has_a_fault_that_can_happen() {
        for (lines, soonest) in [("a once b\nb again b", 3), ("a once b", 1)] {
            let (mut model, budget) = (text::read(lines, &blank(), 0).unwrap(), Budget::default());
            add_pattern(&mut model, 0);
            let summary = Solver::new(&model, &budget).unwrap().report(&budget).unwrap();
            assert_eq!(summary.min_distance, Distance::Finite(soonest));
        }
    }
}
