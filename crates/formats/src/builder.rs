//! Builds a model in linear time, and keeps the promises that every reader makes: distinct state names, no duplicate
//! transition, and no more states or memory than the limits.

use std::borrow::Cow;

use forewarn_core::{Automaton, Event, EventId, Model, State, StateId, Transition};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::Result;
use crate::keys::Keys;
use crate::memory::{in_list, in_table, on_heap};
use crate::names::legalise;
use crate::source::Source;
use crate::text::{is_any, quoted};

/// A transition in its list, and in the copy that finds repeats.
const TRANSITION_BYTES: usize = in_list::<Transition>() + 1;

/// What one file holds.
#[derive(Default)]
pub(crate) struct Part {
    pub model: Model,
    /// Empty-word moves. Each belongs to one automaton, whatever it is called, and gets its own name in the network.
    pub silent: FxHashSet<EventId>,
    /// Events that the file hints are faults.
    pub suggested: Vec<EventId>,
}

/// The events of one file, and the automata read so far.
pub(crate) struct Builder<'a> {
    pub source: &'a Source<'a>,
    pub part: Part,
    events: FxHashMap<String, EventId>,
    declared: FxHashSet<EventId>,
    state_count: usize,
}

/// A state's key, and where the file has it.
type Mention<'a> = (Cow<'a, str>, usize);

/// An automaton that is being read.
pub(crate) struct Draft<'a> {
    pub automaton: Automaton,
    /// Where it starts in the file.
    at: usize,
    keys: Keys<'a>,
    silent: Option<EventId>,
    names_may_repeat: bool,
}

impl<'a> Builder<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        let part = Part { model: Model::new(source.stem()), ..Part::default() };
        Self { source, part, events: FxHashMap::default(), declared: FxHashSet::default(), state_count: 0 }
    }

    /// Gives the model the title that its file has, in place of the file's name.
    pub fn name_model(&mut self, name: Option<&str>) {
        if let Some(name) = name.filter(|name| !name.is_empty()) {
            self.part.model.name = name.into();
        }
    }

    /// Checks that so many more states would be within the limit.
    pub fn check_room(&self, count: usize, at: usize) -> Result<()> {
        self.source.check_states(self.state_count.saturating_add(count), at)
    }

    pub fn find_event(&self, name: &str) -> Option<EventId> {
        self.events.get(name).copied()
    }

    /// The event of this name, added with the defaults if it is new.
    pub fn event(&mut self, name: &str) -> EventId {
        self.find_event(name).unwrap_or_else(|| {
            let id = self.push_event(name);
            self.events.insert(name.to_owned(), id);
            id
        })
    }

    pub fn event_mut(&mut self, id: EventId) -> &mut Event {
        &mut self.part.model.events[id.index()]
    }

    /// Sets flags that a file may repeat. If it contradicts itself, unobservable and uncontrollable win.
    pub fn declare(&mut self, id: EventId, observable: bool, controllable: Option<bool>, at: usize) {
        let is_repeated = !self.declared.insert(id);
        let event = &mut self.part.model.events[id.index()];
        if is_repeated && event.observable != observable {
            let name = quoted(&event.name);
            self.source.warn(at, format!("event {name} is both observable and unobservable; read as unobservable"));
        }
        event.observable &= observable;
        event.controllable = both_controllable(event.controllable, controllable);
    }

    /// The event for the empty-word moves of this automaton.
    pub fn silent_event(&mut self, draft: &mut Draft<'_>) -> EventId {
        *draft.silent.get_or_insert_with(|| {
            let id = self.push_event("ε");
            self.event_mut(id).observable = false;
            self.part.silent.insert(id);
            id
        })
    }

    /// The state of this name, added if it is new.
    pub fn state(&mut self, draft: &mut Draft<'a>, name: Cow<'a, str>, at: usize) -> Result<StateId> {
        match draft.find(&name) {
            Some(id) => Ok(id),
            None => self.add_state(draft, name.clone(), State::new(name), at),
        }
    }

    /// Adds a state that the rest of the file refers to by `key`.
    pub fn add_state(&mut self, draft: &mut Draft<'a>, key: Cow<'a, str>, state: State, at: usize) -> Result<StateId> {
        self.check_room(1, at)?;
        self.source.charge(in_list::<State>() + on_heap(state.name.len()) + Keys::bytes_for(&key), at)?;
        self.state_count += 1;
        let id = StateId::new(draft.automaton.states.len());
        draft.names_may_repeat |= key != state.name;
        if !draft.keys.insert(key.clone(), id) {
            return Err(self.source.error(at, format!("duplicate state {}", quoted(&key))));
        }
        draft.automaton.states.push(state);
        Ok(id)
    }

    /// Adds a transition.
    pub fn connect(&self, draft: &mut Draft<'_>, from: StateId, event: EventId, to: StateId, at: usize) -> Result<()> {
        self.source.charge(TRANSITION_BYTES, at)?;
        draft.connect(from, event, to);
        Ok(())
    }

    /// Puts an event in an automaton's alphabet.
    pub fn list_event(&self, draft: &mut Draft<'_>, event: EventId, at: usize) -> Result<()> {
        self.source.charge(in_list::<EventId>(), at)?;
        draft.automaton.alphabet.push(event);
        Ok(())
    }

    /// Begins an automaton. A file may hold very many small ones.
    pub fn draft(&self, name: &str, at: usize) -> Result<Draft<'a>> {
        let smallest_lists = 4 * (size_of::<State>() + size_of::<Transition>()) + in_table::<String>();
        self.source.charge(in_list::<Draft<'_>>() + 3 * on_heap(name.len()) + smallest_lists, at)?;
        Ok(Draft::new(name, at))
    }

    /// Adds an automaton whose file lists its whole alphabet: only the events that it blocks stay in that list.
    pub fn add_with_full_alphabet(&mut self, mut draft: Draft<'_>) {
        // Other tools only check a property, so their users do not expect it to block anything.
        if draft.automaton.role.as_deref().is_some_and(|role| is_any(role, &["property"])) && !draft.automaton.pattern {
            let name = quoted(&draft.automaton.name);
            self.source.warn(draft.at, format!("the property {name} is composed with the rest, and may restrict it"));
        }
        let mut used = FxHashSet::default();
        // `collect` would make room for every transition.
        for transition in &draft.automaton.transitions {
            used.insert(transition.event);
        }
        draft.automaton.alphabet.retain(|event| !used.contains(event));
        self.add(draft);
    }

    pub fn add(&mut self, draft: Draft<'_>) {
        let Draft { mut automaton, at, keys, names_may_repeat, .. } = draft;
        drop(keys);
        if names_may_repeat && !has_distinct_names(&automaton) {
            let names = automaton.states.iter_mut().map(|state| &mut state.name);
            for (old, new) in legalise(names, str::to_owned) {
                self.source.warn(at, format!("two states are called {}; one is now {}", quoted(&old), quoted(&new)));
            }
        }
        remove_repeats(&mut automaton.transitions);
        remove_repeats(&mut automaton.alphabet);
        self.part.model.automata.push(automaton);
    }

    fn push_event(&mut self, name: &str) -> EventId {
        let listed = in_list::<Event>() + in_table::<(String, EventId)>() + 2 * on_heap(name.len());
        self.source.meter().count(listed + bytes_to_join_event(name));
        self.part.model.events.push(Event::new(name));
        EventId::new(self.part.model.events.len() - 1)
    }
}

impl Draft<'_> {
    pub fn new(name: &str, at: usize) -> Self {
        Self { automaton: Automaton::new(name), at, keys: Keys::default(), silent: None, names_may_repeat: false }
    }

    pub fn find(&self, key: &str) -> Option<StateId> {
        // Most files list the transitions state by state.
        if let Some(last) = self.automaton.transitions.last().filter(|_| !self.names_may_repeat) {
            let from = last.from.index();
            if let Some(ahead) = self.automaton.states[from..].iter().take(2).position(|state| state.name == key) {
                return Some(StateId::new(from + ahead));
            }
        }
        self.keys.get(key)
    }

    /// The state that `key` refers to, which must exist.
    pub fn require(&self, key: &str, source: &Source<'_>, at: usize) -> Result<StateId> {
        self.find(key).ok_or_else(|| source.error(at, format!("unknown state {}", quoted(key))))
    }

    pub fn state_mut(&mut self, id: StateId) -> &mut State {
        &mut self.automaton.states[id.index()]
    }

    /// Takes in the transitions. Looking up many states together lets their cache misses overlap.
    pub fn connect_all(
        &mut self,
        transitions: &mut Vec<([Mention<'_>; 2], EventId)>,
        source: &Source<'_>,
    ) -> Result<()> {
        let keys = transitions.iter().flat_map(|(ends, _)| ends).map(|(key, _)| &key[..]);
        let mut found = self.keys.get_short(keys).into_iter();
        for (ends, event) in transitions.drain(..) {
            source.charge(TRANSITION_BYTES, ends[0].1)?;
            let [from, to] =
                ends.map(|(key, at)| found.next().flatten().map_or_else(|| self.require(&key, source, at), Ok));
            self.connect(from?, event, to?);
        }
        Ok(())
    }

    fn connect(&mut self, from: StateId, event: EventId, to: StateId) {
        self.automaton.transitions.push(Transition { from, event, to });
    }
}

fn has_distinct_names(automaton: &Automaton) -> bool {
    let mut names = Keys::default();
    automaton.states.iter().all(|state| names.insert(state.name.as_str().into(), StateId::new(0)))
}

/// An event's place in the network's list, and in the two tables of names that joining files needs.
pub(crate) fn bytes_to_join_event(name: &str) -> usize {
    size_of::<Event>() + in_table::<(String, &str)>() + 2 * on_heap(name.len())
}

/// Controllable only if nobody says otherwise.
pub(crate) fn both_controllable(first: Option<bool>, second: Option<bool>) -> Option<bool> {
    first.into_iter().chain(second).min()
}

pub(crate) fn remove_repeats<T: Copy + Ord>(items: &mut Vec<T>) {
    // Repeats are rare, and a sort shows that there is none sooner than a large set does.
    let mut sorted = items.clone();
    sorted.sort_unstable();
    if sorted.windows(2).all(|pair| pair[0] != pair[1]) {
        return;
    }
    let mut seen = vec![false; sorted.len()];
    items.retain(|item| !std::mem::replace(&mut seen[sorted.partition_point(|other| other < item)], true));
}
