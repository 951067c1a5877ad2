//! Reads generators. The token form and the XML form share their sections, so one reader takes both.

use std::borrow::Cow;

use forewarn_core::{EventId, State, StateId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::failure_map;
use super::tokens::{Tag, Token, Tokens, classify, tag};
use crate::builder::{Builder, Draft, Part};
use crate::error::Result;
use crate::source::Source;
use crate::text::{is_any, is_digits, quoted, truth};

const GENERATORS: &[&str] = &["Generator", "cGenerator", "aGenerator", "System"];
const VECTORS: &[&str] = &["GeneratorVector", "SystemVector", "Vector"];

pub(crate) fn is_root(name: &str) -> bool {
    is_any(name, GENERATORS) || is_any(name, VECTORS)
}

pub(crate) fn read<'a>(source: &'a Source<'a>) -> Result<Part> {
    let mut tokens = Tokens::new(source);
    let mut builder = Builder::new(source);
    while let Some(token) = tokens.next()? {
        match token {
            Token::Begin(root) if root.is(GENERATORS) => Generator::new(&mut tokens, &mut builder).read(&root)?,
            Token::Begin(root) if root.is(&[failure_map::ROOT]) => {
                failure_map::apply_section(&mut tokens, &mut builder.part.model)?;
            }
            Token::Begin(root) if root.is(VECTORS) => {}
            Token::End => {}
            Token::Begin(other) => {
                source.warn(tokens.at, format!("{} is ignored", tag(other.name)));
                tokens.leave()?;
            }
            Token::Name(name) if name.ends_with(".gen") => {
                let name = quoted(&name);
                return Err(
                    tokens.error(format!("a reference to the file {name} is not supported; open that file too"))
                );
            }
            _ => source.warn(tokens.at, "text outside a generator is ignored"),
        }
    }
    if let [only] = &builder.part.model.automata[..] {
        builder.part.model.name = only.name.clone();
    }
    Ok(builder.part)
}

#[derive(Clone, Copy)]
struct Flags {
    observable: bool,
    controllable: bool,
}

struct Generator<'r, 'a> {
    tokens: &'r mut Tokens<'a>,
    builder: &'r mut Builder<'a>,
    draft: Draft<'a>,
    /// Each event's flags, and where they were declared.
    events: FxHashMap<EventId, (Flags, usize)>,
    indices: FxHashMap<u64, StateId>,
    /// Named states, whose index is only their place in the list.
    placed: FxHashSet<StateId>,
    lists_events: bool,
    lists_states: bool,
    /// The list's only entry, which in old files is a count.
    possible_count: Option<u64>,
    /// How many states the ranges of the initial and marked lists have covered.
    covered: u64,
}

impl<'r, 'a> Generator<'r, 'a> {
    fn new(tokens: &'r mut Tokens<'a>, builder: &'r mut Builder<'a>) -> Self {
        Self {
            draft: Draft::new(tokens.source.stem(), tokens.at),
            tokens,
            builder,
            events: FxHashMap::default(),
            indices: FxHashMap::default(),
            placed: FxHashSet::default(),
            lists_events: false,
            lists_states: false,
            possible_count: None,
            covered: 0,
        }
    }

    fn read(mut self, root: &Tag<'a>) -> Result<()> {
        let start = self.tokens.at;
        self.name(root.get("name"));
        if root.get("ftype").is_some_and(|kind| kind.to_ascii_lowercase().contains("pushdown")) {
            return Err(self.tokens.error("a pushdown generator is not supported"));
        }
        let is_obsolete = root.is(&["cGenerator", "aGenerator"]);
        let (mut depth, mut has_sections, mut has_transitions) = (1, false, false);
        while depth > 0 {
            let section = match self.tokens.inner()? {
                Some(Token::Begin(section)) => section,
                Some(Token::Name(name)) if !has_sections => {
                    self.name(Some(name));
                    continue;
                }
                Some(_) if !has_sections => continue,
                Some(_) => return Err(self.tokens.error("expected a section such as <TransRel>")),
                None => {
                    depth -= 1;
                    continue;
                }
            };
            match section.name.to_ascii_lowercase().as_str() {
                "generator" | "cgenerator" | "eventattributes" if is_obsolete => {
                    self.name(section.get("name"));
                    depth += 1;
                    continue;
                }
                "alphabet" | "a" | "states" | "stateset" | "s" if has_transitions => {
                    return Err(self.tokens.error(format!("{} must come before the transitions", tag(section.name))));
                }
                "alphabet" | "a" => self.alphabet()?,
                "states" | "stateset" | "s" => self.states(is_obsolete)?,
                "transrel" | "transitionrelation" | "t" => {
                    self.transitions()?;
                    has_transitions = true;
                }
                "initstates" | "i" => self.state_list(|state| state.initial = true)?,
                "markedstates" | "m" => self.state_list(|state| state.marked = true)?,
                "controllable" => self.event_list(|flags, is_listed| flags.controllable = is_listed)?,
                "observable" => self.event_list(|flags, is_listed| flags.observable = is_listed)?,
                _ => self.ignore(&section)?,
            }
            has_sections = true;
        }
        if !has_transitions {
            return Err(self.tokens.source.error(start, "this generator has no <TransRel> section"));
        }
        // A generator without any control flag says nothing about control.
        let has_control = self.events.values().any(|(flags, _)| flags.controllable);
        for event in &self.draft.automaton.alphabet {
            let (flags, at) = self.events[event];
            self.builder.declare(*event, flags.observable, has_control.then_some(flags.controllable), at);
        }
        self.builder.add_with_full_alphabet(self.draft);
        Ok(())
    }

    fn name(&mut self, name: Option<Cow<'_, str>>) {
        // "Generator" is the library's default, and the file's name says more.
        if let Some(name) = name.filter(|name| !name.is_empty() && name != "Generator") {
            self.draft.automaton.name = name.into();
        }
    }

    /// Passes over a section that has just begun.
    fn ignore(&mut self, section: &Tag<'_>) -> Result<()> {
        let name = tag(section.name);
        if section.is(&["Pop", "Push", "StackSymbols", "StackBottom"]) {
            return Err(self.tokens.error(format!("{name} belongs to a pushdown generator, which is not supported")));
        }
        let is_constraint = section.is(&["Timing", "Invariant", "Guard"]);
        let effect = if is_constraint { ", so the model may allow more runs than the file" } else { "" };
        self.tokens.source.warn(self.tokens.at, format!("{name} is ignored{effect}"));
        self.tokens.leave()
    }

    fn alphabet(&mut self) -> Result<()> {
        let mut last = None;
        while let Some(token) = self.tokens.inner()? {
            match token {
                Token::Name(name) => last = Some(self.add_event(&name)),
                Token::Integer(name) => last = Some(self.add_event(name)),
                Token::Begin(element) if element.is(&["Event"]) => {
                    let event = self.add_event(&self.attribute(&element, "name")?);
                    while let Some(token) = self.tokens.inner()? {
                        self.event_attribute(event, token)?;
                    }
                }
                token => {
                    let event = last.ok_or_else(|| self.tokens.error("expected the name of an event"))?;
                    self.event_attribute(event, token)?;
                }
            }
        }
        self.lists_events = !self.events.is_empty();
        Ok(())
    }

    fn add_event(&mut self, name: &str) -> EventId {
        let event = self.builder.event(name);
        self.events.entry(event).or_insert_with(|| {
            self.draft.automaton.alphabet.push(event);
            (Flags { observable: true, controllable: false }, self.tokens.at)
        });
        event
    }

    fn event_attribute(&mut self, event: EventId, token: Token<'a>) -> Result<()> {
        let (mut flags, at) = self.events[&event];
        let from_word = |word: u64| Flags { controllable: word & 1 != 0, observable: word & 2 != 0 };
        match token {
            Token::Option(letters) => {
                flags.observable = (flags.observable || letters.contains('O')) && !letters.contains('o');
                flags.controllable = (flags.controllable || letters.contains('C')) && !letters.contains('c');
            }
            Token::Flags(word) => {
                flags = from_word(word);
                let cause =
                    format!("the flag word {word:#x} is read with bit 1 as controllable and bit 2 as observable");
                self.tokens.source.warn(self.tokens.at, cause);
            }
            Token::Begin(child) if child.is(&["Observable"]) => flags.observable = self.switch(&child)?,
            Token::Begin(child) if child.is(&["Controllable"]) => flags.controllable = self.switch(&child)?,
            Token::Begin(child) if child.is(&["Forcible", "Preemptible"]) => self.tokens.leave()?,
            Token::Begin(child) if child.is(&["Flags"]) => {
                flags = match classify(&self.attribute(&child, "value")?) {
                    Token::Flags(word) => from_word(word),
                    Token::Integer(digits) => from_word(self.index(digits)?),
                    _ => return Err(self.tokens.error("expected a flag word such as 0x3")),
                };
                self.tokens.leave()?;
            }
            Token::Begin(other) => self.ignore(&other)?,
            _ => {}
        }
        self.events.insert(event, (flags, at));
        Ok(())
    }

    /// The obsolete form lists the events that have a property.
    fn event_list(&mut self, set: fn(&mut Flags, bool)) -> Result<()> {
        let (at, mut listed) = (self.tokens.at, FxHashSet::default());
        while let Some(token) = self.tokens.inner()? {
            listed.insert(self.event(token)?);
        }
        self.cover(self.events.len() as u64)?;
        self.events.iter_mut().for_each(|(event, (flags, _))| set(flags, listed.contains(event)));
        if listed.is_empty() && self.events.values().all(|(flags, _)| !flags.observable) {
            self.tokens.source.warn(at, "no event is listed as observable");
        }
        Ok(())
    }

    fn states(&mut self, is_obsolete: bool) -> Result<()> {
        let mut entries = 0;
        while let Some(token) = self.tokens.inner()? {
            self.possible_count = None;
            match token {
                Token::Integer(digits) => {
                    let index = self.index(digits)?;
                    self.add_state(None, Some(index))?;
                    self.possible_count = Some(index).filter(|_| entries == 0);
                }
                Token::Name(name) => {
                    match name.rsplit_once('#').filter(|(_, index)| is_digits(index)) {
                        Some((name, index)) => self.add_state(Some(name.to_owned().into()), Some(self.index(index)?)),
                        None => self.add_state(Some(name), None),
                    }?;
                }
                Token::Begin(range) if range.is(&["Consecutive"]) => {
                    let (first, last) = self.range(&range)?;
                    self.add_range(first, last)?;
                }
                Token::Begin(element) if element.is(&["State"]) => self.state_element(&element)?,
                Token::Begin(other) => self.ignore(&other)?,
                _ => {}
            }
            entries += 1;
        }
        self.lists_states = !self.draft.automaton.states.is_empty();
        if is_obsolete { self.expand_count() } else { Ok(()) }
    }

    fn expand_count(&mut self) -> Result<()> {
        if let Some(count @ 2..) = self.possible_count.take() {
            self.tokens.source.warn(self.tokens.at, format!("the lone {count} in <States> is read as a count"));
            self.add_range(1, count - 1)?;
        }
        Ok(())
    }

    fn state_element(&mut self, element: &Tag<'a>) -> Result<()> {
        let index = element.get("id").map(|id| self.index(&id)).transpose()?;
        let name = element.get("name").filter(|name| !name.is_empty());
        if index.is_none() && name.is_none() {
            return Err(self.tokens.error("<State> has neither an id nor a name"));
        }
        let state = self.add_state(name, index)?;
        while let Some(token) = self.tokens.inner()? {
            match token {
                Token::Begin(child) if child.is(&["Initial"]) => {
                    self.draft.state_mut(state).initial = self.switch(&child)?
                }
                Token::Begin(child) if child.is(&["Marked"]) => {
                    self.draft.state_mut(state).marked = self.switch(&child)?
                }
                Token::Begin(other) => self.ignore(&other)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// Checks the size of a range before making any of it.
    fn add_range(&mut self, first: u64, last: u64) -> Result<()> {
        let count = last.checked_sub(first).map_or(0, |gap| gap.saturating_add(1));
        self.builder.check_room(usize::try_from(count).unwrap_or(usize::MAX), self.tokens.at)?;
        (first..=last).try_for_each(|index| self.add_state(None, Some(index)).map(drop))
    }

    /// A state without an index takes its place in the list as one, and yields it to a state that asks for it.
    fn add_state(&mut self, name: Option<Cow<'a, str>>, index: Option<u64>) -> Result<StateId> {
        let number = index.unwrap_or(self.draft.automaton.states.len() as u64 + 1);
        let holder = self.indices.get(&number).copied();
        if index.is_some() && holder.is_some_and(|holder| !self.placed.contains(&holder)) {
            return Err(self.tokens.error(format!("duplicate state {number}")));
        }
        // No name holds a #, so these keys meet none.
        let (key, state) = match name {
            Some(name) => (name.clone(), State::new(name)),
            None => (format!("#{number}").into(), State::new(number.to_string())),
        };
        let id = self.builder.add_state(&mut self.draft, key, state, self.tokens.at)?;
        if index.is_none() {
            self.placed.insert(id);
        }
        if index.is_some() || holder.is_none() {
            self.indices.insert(number, id);
        }
        if let Some(holder) = holder {
            let name = quoted(&self.draft.state_mut(if index.is_some() { holder } else { id }).name);
            let cause = format!("state {name} would have the index {number} of another state, so it is renumbered");
            self.tokens.source.warn(self.tokens.at, cause);
        }
        Ok(id)
    }

    fn transitions(&mut self) -> Result<()> {
        while let Some(token) = self.tokens.inner()? {
            match token {
                Token::Name(_) | Token::Integer(_) => {
                    let from = self.state(token, true)?;
                    let token = self.tokens.inner()?.unwrap_or(Token::End);
                    let event = self.event(token)?;
                    let token = self.tokens.inner()?.unwrap_or(Token::End);
                    let to = self.state(token, true)?;
                    self.draft.connect(from, event, to);
                }
                Token::Begin(element) if element.is(&["Transition"]) => {
                    let from = self.state_attribute(&element, "x1")?;
                    let event = self.event(Token::Name(self.attribute(&element, "event")?))?;
                    let to = self.state_attribute(&element, "x2")?;
                    self.draft.connect(from, event, to);
                    while let Some(token) = self.tokens.inner()? {
                        if let Token::Begin(child) = token {
                            self.ignore(&child)?;
                        }
                    }
                }
                Token::Begin(other) => self.ignore(&other)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn state_list(&mut self, set: fn(&mut State)) -> Result<()> {
        while let Some(token) = self.tokens.inner()? {
            let state = match token {
                Token::Name(_) | Token::Integer(_) => self.state(token, false)?,
                Token::Begin(element) if element.is(&["State"]) => {
                    let state =
                        self.state_attribute(&element, if element.get("id").is_some() { "id" } else { "name" })?;
                    self.tokens.leave()?;
                    state
                }
                Token::Begin(range) if range.is(&["Consecutive"]) => {
                    let (first, last) = self.range(&range)?;
                    for index in first..=last {
                        let state = self.indexed_state(index, false)?;
                        self.cover(1)?;
                        set(self.draft.state_mut(state));
                    }
                    continue;
                }
                Token::Begin(other) => {
                    self.ignore(&other)?;
                    continue;
                }
                _ => continue,
            };
            set(self.draft.state_mut(state));
        }
        Ok(())
    }

    /// Keeps a short file from going over all its states or events again and again.
    fn cover(&mut self, count: u64) -> Result<()> {
        self.covered += count;
        if self.covered > 8 * (self.draft.automaton.states.len() + self.events.len()) as u64 {
            return Err(self.tokens.error("the same states or events are listed over and over"));
        }
        Ok(())
    }

    fn event(&mut self, token: Token<'a>) -> Result<EventId> {
        let name = match token {
            Token::Name(name) => name,
            Token::Integer(name) => name.into(),
            _ => return Err(self.tokens.error("expected the name of an event")),
        };
        match self.builder.find_event(&name).filter(|event| self.events.contains_key(event)) {
            Some(event) => Ok(event),
            None if self.lists_events => {
                Err(self.tokens.error(format!("event {} is not in the alphabet", quoted(&name))))
            }
            None => Ok(self.add_event(&name)),
        }
    }

    /// The state that a token refers to. A file without a list of states makes them in its transitions.
    fn state(&mut self, token: Token<'a>, may_be_new: bool) -> Result<StateId> {
        match token {
            Token::Integer(digits) => self.indexed_state(self.index(digits)?, may_be_new),
            Token::Name(name) if may_be_new && !self.lists_states => {
                self.builder.state(&mut self.draft, name, self.tokens.at)
            }
            Token::Name(name) => self.draft.require(&name, self.tokens.source, self.tokens.at),
            _ => Err(self.tokens.error("expected a state")),
        }
    }

    fn indexed_state(&mut self, index: u64, may_be_new: bool) -> Result<StateId> {
        if self.possible_count.is_some_and(|count| index < count) {
            self.expand_count()?;
        }
        match self.indices.get(&index) {
            Some(&state) => Ok(state),
            None if may_be_new && !self.lists_states => self.add_state(None, Some(index)),
            None => Err(self.tokens.error(format!("no state has the index {index}"))),
        }
    }

    fn state_attribute(&mut self, element: &Tag<'a>, key: &str) -> Result<StateId> {
        let value = self.attribute(element, key)?;
        match value.parse() {
            Ok(index) if key != "name" && (self.indices.contains_key(&index) || self.draft.find(&value).is_none()) => {
                self.indexed_state(index, true)
            }
            _ => self.state(Token::Name(value), true),
        }
    }

    /// The first and last index of a `<Consecutive>` that has just begun.
    fn range(&mut self, element: &Tag<'a>) -> Result<(u64, u64)> {
        let at = self.tokens.at;
        let mut bounds: Vec<_> = ["from", "to"].iter().filter_map(|key| element.get(key)).collect();
        while let Some(token) = self.tokens.inner()? {
            let Token::Integer(digits) = token else { return Err(self.tokens.error("expected the index of a state")) };
            bounds.push(digits.into());
        }
        self.tokens.at = at;
        let [first, last] = &bounds[..] else { return Err(self.tokens.error("<Consecutive> takes two indices")) };
        Ok((self.index(first)?, self.index(last)?))
    }

    fn index(&self, digits: &str) -> Result<u64> {
        digits.trim().parse().map_err(|_| self.tokens.error(format!("{} is not the index of a state", quoted(digits))))
    }

    fn attribute(&self, element: &Tag<'a>, key: &str) -> Result<Cow<'a, str>> {
        element.get(key).ok_or_else(|| self.tokens.error(format!("{} has no {key}", tag(element.name))))
    }

    /// The value of an element such as `<Initial/>` or `<Observable value="false"/>`.
    fn switch(&mut self, element: &Tag<'a>) -> Result<bool> {
        let value = element.get("value").map_or(Some(true), |value| truth(&value));
        let value = value.ok_or_else(|| self.tokens.error(format!("{} must be true or false", tag(element.name))))?;
        self.tokens.leave().map(|()| value)
    }
}
