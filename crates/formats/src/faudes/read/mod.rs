//! Reads generators. The token form and the XML form share their sections, so one reader takes both.

mod events;
mod states;

use std::borrow::Cow;

use forewarn_core::{EventId, StateId};
use rustc_hash::{FxHashMap, FxHashSet};

use self::states::Entry;
use super::failure_map;
use super::tokens::{Tag, Token, Tokens, tag};
use crate::builder::{Builder, Draft, Part};
use crate::error::Result;
use crate::source::Source;
use crate::text::{quoted, truth};

pub(super) const ROOTS: &[&str] =
    &["Generator", "cGenerator", "aGenerator", "System", "GeneratorVector", "SystemVector", "Vector"];
const GENERATORS: &[&str] = ROOTS.split_at(4).0;
const VECTORS: &[&str] = ROOTS.split_at(4).1;

pub(crate) fn read<'a>(source: &'a Source<'a>) -> Result<Part> {
    let mut tokens = Tokens::new(source);
    let mut builder = Builder::new(source);
    let mut has_map = false;
    while let Some(token) = tokens.next()? {
        match token {
            Token::Begin(root) if root.is(GENERATORS) => Generator::new(&mut tokens, &mut builder)?.read(&root)?,
            Token::Begin(root) if root.is(&[failure_map::ROOT]) => {
                if std::mem::replace(&mut has_map, true) {
                    return Err(tokens.error("a file can have only one failure map"));
                }
                failure_map::apply_section(&mut tokens, &mut builder.part.model)?;
            }
            Token::Begin(root) if root.is(VECTORS) => {}
            Token::End => {}
            Token::Begin(other) => {
                source.warn(tokens.at, format!("{} is ignored", tag(other.name)));
                tokens.leave()?;
            }
            Token::Name(name) if name.ends_with(".gen") => {
                // Opened with this file, it joins the network as any other.
                if source.beside(&name).is_none() {
                    let cause = format!("a reference to the file {} needs that file; open it too", quoted(&name));
                    return Err(tokens.error(cause));
                }
            }
            _ => source.warn(tokens.at, "text outside a generator is ignored"),
        }
    }
    if let [only] = &builder.part.model.automata[..] {
        builder.part.model.name = only.name.clone();
    }
    Ok(builder.part)
}

#[derive(Clone, Copy, PartialEq)]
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
    fn new(tokens: &'r mut Tokens<'a>, builder: &'r mut Builder<'a>) -> Result<Self> {
        Ok(Self {
            draft: builder.draft(tokens.source.stem(), tokens.at)?,
            tokens,
            builder,
            events: FxHashMap::default(),
            indices: FxHashMap::default(),
            placed: FxHashSet::default(),
            lists_events: false,
            lists_states: false,
            possible_count: None,
            covered: 0,
        })
    }

    fn read(mut self, root: &Tag<'a>) -> Result<()> {
        let start = self.tokens.at;
        self.name(root.get("name"));
        if root.get("ftype").is_some_and(|kind| kind.to_ascii_lowercase().contains("pushdown")) {
            return Err(self.tokens.error("a pushdown generator is not supported"));
        }
        let is_obsolete = root.is(&["cGenerator", "aGenerator"]);
        let (mut depth, mut has_sections, mut has_transitions) = (1, false, false);
        let mut is_in_attributes = false;
        while depth > 0 {
            let section = match self.tokens.inner()? {
                Some(Token::Begin(section)) => section,
                Some(Token::Name(name)) if !has_sections => {
                    self.name(Some(name));
                    continue;
                }
                Some(_) if !has_sections => continue,
                Some(_) if is_in_attributes => {
                    self.tokens.source.warn(self.tokens.at, "the values in <EventAttributes> are ignored");
                    continue;
                }
                Some(_) => return Err(self.tokens.error("expected a section such as <TransRel>")),
                None => {
                    (depth, is_in_attributes) = (depth - 1, false);
                    continue;
                }
            };
            match section.name.to_ascii_lowercase().as_str() {
                "generator" | "cgenerator" | "eventattributes" if is_obsolete => {
                    self.name(section.get("name"));
                    (depth, is_in_attributes) = (depth + 1, section.is(&["EventAttributes"]));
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

    fn pass_over(&self, number: &str) {
        let cause = format!("as in libFAUDES, {number} is ignored here; if it is a name, put it in quotes");
        self.tokens.source.warn(self.tokens.at, cause);
    }

    fn transitions(&mut self) -> Result<()> {
        let mut is_first = true;
        while let Some(token) = self.tokens.inner()? {
            match self.list_entry(token, &mut is_first)? {
                Entry::State(from) => {
                    let from = self.state(from, true)?;
                    let token = self.tokens.inner()?.unwrap_or(Token::End);
                    let event = self.event(token)?;
                    let token = self.tokens.inner()?.unwrap_or(Token::End);
                    let to = self.reference(token)?.ok_or_else(|| self.tokens.error("expected a state"))?;
                    let to = self.state(to, true)?;
                    self.builder.connect(&mut self.draft, from, event, to, self.tokens.at)?;
                }
                Entry::Section(element) if element.is(&["Transition"]) => {
                    let from = self.state_attribute(&element, "x1")?;
                    let event = self.event(Token::Name(self.attribute(&element, "event")?))?;
                    let to = self.state_attribute(&element, "x2")?;
                    self.builder.connect(&mut self.draft, from, event, to, self.tokens.at)?;
                    while let Some(token) = self.tokens.inner()? {
                        if let Token::Begin(child) = token {
                            self.ignore(&child)?;
                        }
                    }
                }
                Entry::Section(other) => self.ignore(&other)?,
                Entry::Attribute => {}
            }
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
