//! Changes to a model that keep its ids, names and bends consistent.

use std::collections::BTreeSet;

use forewarn_core::{
    Automaton, Bend, Clause, Constraint, ConstraintKind, Event, EventId, Meaning, Model, Point, Scope, State, StateId,
    Transition,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::names;

/// All transitions from one state to another, which share an arrow.
pub type Link = (StateId, StateId);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Selection {
    pub states: BTreeSet<StateId>,
    pub links: BTreeSet<Link>,
    /// A note is selected alone.
    pub note: Option<usize>,
}

impl Selection {
    pub fn of_state(state: StateId) -> Self {
        Self { states: [state].into(), ..Self::default() }
    }

    pub fn of_link(link: Link) -> Self {
        Self { links: [link].into(), ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.states.is_empty() && self.links.is_empty() && self.note.is_none()
    }

    pub fn only_state(&self) -> Option<StateId> {
        self.states.first().copied().filter(|_| self.states.len() == 1 && self.links.is_empty())
    }

    pub fn only_link(&self) -> Option<Link> {
        self.links.first().copied().filter(|_| self.links.len() == 1 && self.states.is_empty())
    }

    /// The events on the selected arrows.
    pub fn events(&self, automaton: &Automaton) -> BTreeSet<EventId> {
        automaton.transitions.iter().filter(|t| self.links.contains(&(t.from, t.to))).map(|t| t.event).collect()
    }
}

/// The first state of an automaton is initial.
pub fn add_state(automaton: &mut Automaton, position: Point) -> StateId {
    let last = automaton.states.last().map_or("", |state| &state.name);
    let mut state = State::new(names::following(last, |name| automaton.find_state(name).is_some()));
    (state.initial, state.position) = (automaton.states.is_empty(), Some(position));
    automaton.states.push(state);
    StateId::new(automaton.states.len() - 1)
}

pub fn rename_state(model: &mut Model, tab: usize, state: StateId, name: &str) -> Result<(), String> {
    let (automaton, old) = (&model.automata[tab], &model.automata[tab].states[state.index()].name);
    let name = names::checked(name, old, "a state", |name| automaton.find_state(name).is_some())?;
    if name != *old {
        keep_apart(model, [format!("{}.{name}", automaton.name)], tab)?;
        model.rename_state(tab, state, &name);
    }
    Ok(())
}

pub fn rename_automaton(model: &mut Model, tab: usize, name: &str) -> Result<(), String> {
    let taken = |name: &str| model.automata.iter().any(|automaton| automaton.name == name);
    let name = names::checked(name, &model.automata[tab].name, "an automaton", taken)?;
    if name != model.automata[tab].name {
        keep_apart(model, model.automata[tab].states.iter().map(|state| format!("{name}.{}", state.name)), tab)?;
        model.rename_automaton(tab, &name);
    }
    Ok(())
}

/// Refuses new full names for states of this automaton if expressions would take one for something else.
fn keep_apart(model: &Model, names: impl IntoIterator<Item = String>, tab: usize) -> Result<(), String> {
    let Some(scope) = model.has_expressions().then(|| Scope::new(model)) else { return Ok(()) };
    let is_other = |meaning| !matches!(meaning, Meaning::State { automaton, .. } if automaton == tab);
    let taken = names.into_iter().find(|name| scope.resolve(name).is_some_and(is_other));
    taken.map_or(Ok(()), |name| Err(format!("“{name}” already stands for something else in expressions.")))
}

pub fn events_on(model: &Model, tab: usize, link: Link) -> Vec<String> {
    let transitions = model.automata[tab].transitions.iter().filter(|t| (t.from, t.to) == link);
    transitions.map(|t| model.events[t.event.index()].name.clone()).collect()
}

/// A transition with no clause has no entry.
pub fn clauses_by_transition(automaton: &Automaton) -> FxHashMap<Transition, Vec<&Clause>> {
    let mut clauses: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for clause in &automaton.clauses {
        clauses.entry(clause.transition).or_default().push(clause);
    }
    clauses
}

/// Moves an arrow's ends. It merges with an arrow that is already there.
pub fn reattach(model: &mut Model, tab: usize, old: Link, new: Link) {
    map_transitions(&mut model.automata[tab], |t| {
        Some(if (t.from, t.to) == old { Transition { from: new.0, to: new.1, ..t } } else { t })
    });
    tidy(model, tab);
}

/// Changes or drops each transition, and with it all that is kept beside it.
pub fn map_transitions(automaton: &mut Automaton, change: impl Fn(Transition) -> Option<Transition>) {
    let follow = |transition: &mut Transition| change(*transition).map(|new| *transition = new).is_some();
    let guarded = |clauses: &[Clause]| clauses.iter().map(|clause| clause.transition).collect::<FxHashSet<_>>();
    if !automaton.clauses.is_empty() {
        let before = guarded(&automaton.clauses);
        automaton.clauses.retain_mut(|clause| follow(&mut clause.transition));
        // A transition that was always enabled stays so when it merges with a guarded one.
        let after = guarded(&automaton.clauses);
        let free = automaton.transitions.iter().filter(|t| !before.contains(t)).filter_map(|t| change(*t));
        automaton.clauses.extend(free.filter(|t| after.contains(t)).map(|t| Clause::new(t, "", "")));
    }
    automaton.transitions.retain_mut(follow);
    automaton.weights.retain_mut(|(transition, _)| follow(transition));
}

/// Puts one event in place of another throughout an automaton.
pub fn replace_event(automaton: &mut Automaton, old: EventId, new: EventId) {
    map_transitions(automaton, |t| Some(if t.event == old { Transition { event: new, ..t } } else { t }));
    for event in automaton.alphabet.iter_mut().chain(&mut automaton.monitors).filter(|event| **event == old) {
        *event = new;
    }
}

pub fn replace_needed_event(constraints: &mut [Constraint], old: EventId, new: EventId) {
    for constraint in constraints.iter_mut().filter(|constraint| constraint.kind == ConstraintKind::Needs(old)) {
        constraint.kind = ConstraintKind::Needs(new);
    }
}

pub fn weight_of(automaton: &Automaton, transition: Transition) -> f64 {
    automaton.weights.iter().find(|(weighed, _)| *weighed == transition).map_or(1.0, |(_, weight)| *weight)
}

pub fn set_weight(automaton: &mut Automaton, transition: Transition, weight: f64) {
    if weight != weight_of(automaton, transition) {
        automaton.weights.retain(|(weighed, _)| *weighed != transition);
        automaton.weights.extend((weight != 1.0).then_some((transition, weight)));
    }
}

/// `None` lets the arrow find its own shape.
pub fn set_bend(automaton: &mut Automaton, (from, to): Link, amount: Option<f64>) {
    automaton.bends.retain(|bend| (bend.from, bend.to) != (from, to));
    automaton.routes.retain(|route| (route.from, route.to) != (from, to));
    automaton.bends.extend(amount.map(|amount| Bend { from, to, amount: amount.round() }));
}

pub fn delete(model: &mut Model, tab: usize, selection: &Selection) {
    renumber(&mut model.automata[tab].notes, |index| Some(index) != selection.note);
    model.automata[tab].transitions.retain(|t| !selection.links.contains(&(t.from, t.to)));
    keep_states(&mut model.automata[tab], |state| !selection.states.contains(&state));
    tidy(model, tab);
}

/// Drops the other states, and all that touches them.
pub fn keep_states(automaton: &mut Automaton, keep: impl Fn(StateId) -> bool) {
    let new_ids = renumber(&mut automaton.states, |index| keep(StateId::new(index)));
    let follow = |from: &mut StateId, to: &mut StateId| {
        let ends = new_ids[from.index()].zip(new_ids[to.index()]);
        ends.map(|ends| (*from, *to) = (StateId::new(ends.0), StateId::new(ends.1))).is_some()
    };
    map_transitions(automaton, |mut t| follow(&mut t.from, &mut t.to).then_some(t));
    automaton.bends.retain_mut(|bend| follow(&mut bend.from, &mut bend.to));
    automaton.routes.retain_mut(|route| follow(&mut route.from, &mut route.to));
}

/// Drops the other events, with their transitions and the conditions that they need.
pub fn keep_events(model: &mut Model, keep: impl Fn(usize) -> bool) {
    let new_ids = renumber(&mut model.events, keep);
    let follow = |event: &mut EventId| new_ids[event.index()].map(|new| *event = EventId::new(new)).is_some();
    for automaton in &mut model.automata {
        map_transitions(automaton, |mut t| follow(&mut t.event).then_some(t));
        automaton.alphabet.retain_mut(follow);
        automaton.monitors.retain_mut(follow);
    }
    model.constraints.retain_mut(|constraint| match &mut constraint.kind {
        ConstraintKind::Needs(event) => follow(event),
        _ => true,
    });
}

/// Keeps some items, and gives each old index its new one.
fn renumber<T>(items: &mut Vec<T>, keep: impl Fn(usize) -> bool) -> Vec<Option<usize>> {
    let mut next = 0..;
    let new_ids: Vec<_> = (0..items.len()).map(|index| if keep(index) { next.next() } else { None }).collect();
    let mut fates = new_ids.iter();
    items.retain(|_| fates.next().is_some_and(Option::is_some));
    new_ids
}

/// For each event, whether any automaton or condition has it.
pub fn used_events(model: &Model) -> Vec<bool> {
    let mut used = vec![false; model.events.len()];
    for automaton in &model.automata {
        let events =
            automaton.transitions.iter().map(|t| &t.event).chain(&automaton.alphabet).chain(&automaton.monitors);
        events.for_each(|event| used[event.index()] = true);
    }
    for constraint in &model.constraints {
        if let ConstraintKind::Needs(event) = constraint.kind {
            used[event.index()] = true;
        }
    }
    used
}

/// Drops repeated transitions and clauses, shapes with no arrow, and unused events that carry no setting of the user's.
pub fn tidy(model: &mut Model, tab: usize) {
    let automaton = &mut model.automata[tab];
    let mut seen = FxHashSet::default();
    automaton.transitions.retain(|&t| seen.insert(t));
    tidy_clauses(&mut automaton.clauses, &seen);
    let mut unweighed = seen.clone();
    automaton.weights.retain(|(transition, _)| unweighed.remove(transition));
    let links: FxHashSet<Link> = seen.iter().map(|t| (t.from, t.to)).collect();
    automaton.bends.retain(|bend| links.contains(&(bend.from, bend.to)));
    automaton.routes.retain(|route| links.contains(&(route.from, route.to)));
    let events = model.events.iter().zip(used_events(model));
    let wanted: Vec<bool> = events.map(|(event, used)| used || *event != Event::new(&event.name)).collect();
    keep_events(model, |event| wanted[event]);
}

/// An empty clause says something only beside another of its transition.
fn tidy_clauses(clauses: &mut Vec<Clause>, transitions: &FxHashSet<Transition>) {
    let telling = clauses.iter().filter(|clause| !clause.guard.is_empty() || !clause.update.is_empty());
    let guarded: FxHashSet<_> = telling.map(|clause| clause.transition).filter(|t| transitions.contains(t)).collect();
    let mut seen = FxHashSet::default();
    clauses.retain(|Clause { transition, guard, update, .. }| {
        guarded.contains(transition) && seen.insert((*transition, guard.clone(), update.clone()))
    });
}
