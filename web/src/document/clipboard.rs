//! Copy and paste. What is copied is a small model, so that it can go to another document.

use forewarn_core::{Bend, Clause, Model, Point, StateId, Transition};

use super::edits::{self, Selection};
use super::expressions::Mentions;
use super::names;

/// The selected states and the ends of the selected arrows, with the transitions among them and the variables and
/// definitions that those mention.
pub fn copy(model: &Model, tab: usize, selection: &Selection) -> Model {
    let mut automaton = model.automata[tab].clone();
    let chosen = |state: &StateId| selection.states.contains(state);
    edits::map_transitions(&mut automaton, |t| {
        (chosen(&t.from) && chosen(&t.to) || selection.links.contains(&(t.from, t.to))).then_some(t)
    });
    let is_end = |state: StateId| selection.links.iter().any(|link| link.0 == state || link.1 == state);
    edits::keep_states(&mut automaton, |state| chosen(&state) || is_end(state));
    automaton.alphabet.clear();
    automaton.monitors.clear();
    automaton.notes = selection.note.and_then(|index| automaton.notes.get(index).cloned()).into_iter().collect();

    let mut mentions = Mentions::of_automaton(&automaton);
    mentions.follow_definitions(model);
    let mut part = Model::new("");
    part.variables = model.variables.iter().filter(|own| mentions.names.contains(&own.name)).cloned().collect();
    part.definitions = model.definitions.iter().filter(|own| mentions.names.contains(&own.name)).cloned().collect();
    (part.events, part.automata) = (model.events.clone(), vec![automaton]);
    let used = edits::used_events(&part);
    edits::keep_events(&mut part, |event| used[event]);
    edits::tidy(&mut part, 0);
    part
}

/// Adds the first automaton of `part`, moved by `shift`, and returns the new states. An event, variable or definition
/// that the model already has keeps its settings.
pub fn paste(model: &mut Model, tab: usize, part: &Model, shift: Point) -> Selection {
    let Some(source) = part.automata.first() else { return Selection::default() };
    let first = model.automata[tab].states.len();
    let moved = |state: StateId| StateId::new(first + state.index());
    let clauses = edits::clauses_by_transition(source);
    for t in &source.transitions {
        let event = &part.events[t.event.index()];
        if model.find_event(&event.name).is_none() {
            model.events.push(event.clone());
        }
        let event = model.ensure_event(&event.name);
        let pasted = Transition { from: moved(t.from), event, to: moved(t.to) };
        model.automata[tab].transitions.push(pasted);
        edits::set_weight(&mut model.automata[tab], pasted, edits::weight_of(source, *t));
        let own = clauses.get(t).into_iter().flatten();
        model.automata[tab].clauses.extend(own.map(|clause| Clause::new(pasted, &clause.guard, &clause.update)));
    }
    adopt_names(model, part);

    let automaton = &mut model.automata[tab];
    let has_initial = automaton.states.iter().any(|state| state.initial);
    for state in &source.states {
        let mut state = state.clone();
        state.name = names::unused(&state.name, |name| automaton.find_state(name).is_some());
        state.initial &= !has_initial;
        state.position = state.position.map(|at| Point { x: at.x + shift.x, y: at.y + shift.y });
        automaton.states.push(state);
    }
    automaton.bends.extend(source.bends.iter().map(|bend| Bend {
        from: moved(bend.from),
        to: moved(bend.to),
        ..*bend
    }));
    for mut route in source.routes.iter().cloned() {
        (route.from, route.to) = (moved(route.from), moved(route.to));
        automaton.routes.push(route);
    }
    for mut note in source.notes.iter().cloned() {
        note.position = Point { x: note.position.x + shift.x, y: note.position.y + shift.y };
        automaton.notes.push(note);
    }
    Selection { states: (first..automaton.states.len()).map(StateId::new).collect(), ..Selection::default() }
}

fn adopt_names(model: &mut Model, part: &Model) {
    let variables = model.variables.iter().map(|own| own.name.clone());
    let known: Vec<String> = variables.chain(model.definitions.iter().map(|own| own.name.clone())).collect();
    model.variables.extend(part.variables.iter().filter(|new| !known.contains(&new.name)).cloned());
    model.definitions.extend(part.definitions.iter().filter(|new| !known.contains(&new.name)).cloned());
}
