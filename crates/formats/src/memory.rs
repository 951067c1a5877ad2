//! Keeps reading within its limit on memory. A reader charges what it is about to allocate, by the estimates here.

use std::cell::Cell;

use forewarn_core::{
    Automaton, Bend, Clause, Constraint, Definition, Domain, Event, EventId, Model, State, StateId, Transition,
    Variable,
};

use crate::options::size;

/// The bytes in use, against a limit.
pub(crate) struct Meter {
    limit: u64,
    used: Cell<u64>,
}

impl Meter {
    pub fn new(limit: u64) -> Self {
        Self { limit, used: Cell::new(0) }
    }

    /// Counts bytes without a check, which the next [`charge`](Self::charge) makes up for.
    pub fn count(&self, bytes: usize) {
        self.used.set(self.used.get().saturating_add(bytes as u64));
    }

    /// Counts bytes. The error is the cause of a refusal.
    #[inline]
    pub fn charge(&self, bytes: usize) -> Result<(), String> {
        self.count(bytes);
        if self.used.get() > self.limit { Err(self.refusal()) } else { Ok(()) }
    }

    pub fn release(&self, bytes: usize) {
        self.used.set(self.used.get().saturating_sub(bytes as u64));
    }

    /// Runs `work`, and then releases all that it charged.
    pub fn scoped<T>(&self, work: impl FnOnce() -> T) -> T {
        let before = self.used.get();
        let outcome = work();
        self.used.set(before);
        outcome
    }

    #[cold]
    fn refusal(&self) -> String {
        format!("reading needs more than {} of memory", size(self.limit, "MiB"))
    }
}

/// One item of a `Vec`, which doubles as it grows.
pub(crate) const fn in_list<T>() -> usize {
    2 * size_of::<T>()
}

/// One entry of a hash table, which at its worst holds its old and its new buckets.
pub(crate) const fn in_table<T>() -> usize {
    (size_of::<T>() + 1) * 7 / 2
}

/// An allocation of so many bytes, such as a `String`'s, with the allocator's header and rounding.
pub(crate) const fn on_heap(bytes: usize) -> usize {
    match bytes {
        0 => 0,
        1..=24 => 32,
        _ => (bytes + 8).next_multiple_of(16),
    }
}

/// What a finished model holds.
pub(crate) fn of_model(model: &Model) -> usize {
    let text = |text: &Option<String>| text.as_ref().map_or(0, |text| on_heap(text.len()));
    let event = |event: &Event| size_of::<Event>() + on_heap(event.name.len()) + text(&event.fault_type);
    let automaton = |automaton: &Automaton| {
        size_of::<Automaton>()
            + on_heap(automaton.name.len())
            + text(&automaton.role)
            + automaton.states.iter().map(|state| size_of::<State>() + on_heap(state.name.len())).sum::<usize>()
            + automaton.transitions.len() * size_of::<Transition>()
            + size_of_val(&automaton.weights[..])
            + automaton.alphabet.len() * size_of::<EventId>()
            + automaton.bends.len() * size_of::<Bend>()
            + automaton.routes.iter().map(|route| size_of_val(route) + size_of_val(&route.spline[..])).sum::<usize>()
    };
    let events: usize = model.events.iter().map(event).sum();
    let automata: usize = model.automata.iter().map(automaton).sum();
    model.description.len() + model.time_unit.len() + events + automata + of_expressions(model)
}

/// What its variables, definitions, conditions, clauses and monitors hold.
fn of_expressions(model: &Model) -> usize {
    let heap = |text: &String| on_heap(text.len());
    let list = |texts: &[String]| size_of_val(texts) + texts.iter().map(heap).sum::<usize>();
    let variables = model.variables.iter().map(|variable| {
        let literals = if let Domain::Enumeration(literals) = &variable.domain { list(literals) } else { 0 };
        size_of::<Variable>() + heap(&variable.name) + list(&variable.initial) + literals
    });
    let definitions =
        model.definitions.iter().map(|each| size_of::<Definition>() + heap(&each.name) + heap(&each.expression));
    let constraints = (model.constraints.iter())
        .map(|each| size_of::<Constraint>() + heap(&each.condition) + each.role.as_ref().map_or(0, heap));
    let clauses = model.automata.iter().flat_map(|automaton| &automaton.clauses);
    let clauses = clauses.map(|clause| size_of::<Clause>() + heap(&clause.guard) + heap(&clause.update));
    let monitors = model.automata.iter().map(|automaton| size_of_val(&automaton.monitors[..]));
    let lists: usize = variables.chain(definitions).chain(constraints).chain(clauses).chain(monitors).sum();
    lists + heap(&model.fault_condition)
}

/// What writing a model takes: a fitted copy, a table of names, and the text, whose parts are made and then joined.
pub(crate) fn to_write(model: &Model, markup_bytes: usize) -> u64 {
    const TEXT_COPIES: u64 = 3;
    const DIGITS: u64 = 26;
    let has_weights = model.has_weights();
    let event = |id: EventId| model.events.get(id.index()).map_or(0, |event| event.name.len());
    let mut bytes = of_model(model) as u64 + TEXT_COPIES * of_expressions(model) as u64;
    for automaton in &model.automata {
        let state = |id: StateId| automaton.states.get(id.index()).map_or(0, |state| state.name.len());
        let states = automaton.states.iter().map(|state| state.name.len());
        let names = |t: &Transition| state(t.from) + event(t.event) + state(t.to);
        let transitions = automaton.transitions.iter().map(names);
        let weights = automaton.weights.iter().map(|(transition, _)| names(transition));
        let clauses = automaton.clauses.iter().map(|clause| names(&clause.transition));
        let transitions = transitions.chain(weights).chain(clauses);
        if has_weights {
            // A format may give every transition its probability.
            let each = 2 * in_table::<(Transition, f64)>() as u64 + TEXT_COPIES * DIGITS;
            bytes += automaton.transitions.len() as u64 * each;
        }
        bytes += states.clone().map(|name| (in_table::<String>() + on_heap(name)) as u64).sum::<u64>();
        bytes += TEXT_COPIES * states.chain(transitions).map(|names| (names + markup_bytes) as u64).sum::<u64>();
    }
    bytes
}
