//! A generator's states, which it refers to by name, by index or by range.

use std::borrow::Cow;

use forewarn_core::{State, StateId};

use super::Generator;
use crate::error::Result;
use crate::faudes::tokens::{Tag, Token, classify};
use crate::memory::in_table;
use crate::text::{is_digits, quoted};

/// How a file refers to a state.
pub(super) enum Reference<'a> {
    Name(Cow<'a, str>),
    Index(u64),
}

/// What a token is in a list of states or transitions.
pub(super) enum Entry<'a> {
    State(Reference<'a>),
    Section(Tag<'a>),
    /// It belongs to the entry before it.
    Attribute,
}

impl<'a> Generator<'_, 'a> {
    /// After the first entry, libFAUDES takes a negative number, a flag word or an option for an attribute.
    pub(super) fn list_entry(&self, token: Token<'a>, is_first: &mut bool) -> Result<Entry<'a>> {
        Ok(match (token, std::mem::take(is_first)) {
            (Token::Begin(section), _) => Entry::Section(section),
            (Token::Negative(number), false) => {
                self.pass_over(number);
                Entry::Attribute
            }
            (Token::Flags(_) | Token::Option(_), false) => Entry::Attribute,
            (token, _) => self.reference(token)?.map_or(Entry::Attribute, Entry::State),
        })
    }

    /// The meaning of a token where a state has to come.
    pub(super) fn reference(&self, token: Token<'a>) -> Result<Option<Reference<'a>>> {
        Ok(Some(match token {
            Token::Name(name) => Reference::Name(name),
            Token::Negative(name) | Token::Option(name) => Reference::Name(name.into()),
            Token::Integer(digits) => Reference::Index(self.index(digits)?),
            Token::Flags(index) => Reference::Index(index),
            Token::Fraction(number) => {
                let index = self.index(number.split('.').next().unwrap_or(number))?;
                let cause =
                    format!("as in libFAUDES, {number} is the index {index}; if it is a name, put it in quotes");
                self.tokens.source.warn(self.tokens.at, cause);
                Reference::Index(index)
            }
            _ => return Ok(None),
        }))
    }

    pub(super) fn states(&mut self, is_obsolete: bool) -> Result<()> {
        let (mut entries, mut is_first) = (0, true);
        while let Some(token) = self.tokens.inner()? {
            self.possible_count = None;
            match self.list_entry(token, &mut is_first)? {
                Entry::State(Reference::Index(index)) => {
                    self.add_state(None, Some(index))?;
                    self.possible_count = Some(index).filter(|_| entries == 0);
                }
                Entry::State(Reference::Name(name)) => {
                    let is_bare = !self.tokens.source.text[self.tokens.at..].starts_with(['"', '\'', '<']);
                    if entries > 0 && is_bare && matches!(&name[..], "true" | "false" | "True" | "False") {
                        let cause = format!("{name} is read as a state, where libFAUDES would pass over it");
                        self.tokens.source.warn(self.tokens.at, cause);
                    }
                    match name.rsplit_once('#').filter(|(_, index)| is_digits(index)) {
                        Some((name, index)) => self.add_state(Some(name.to_owned().into()), Some(self.index(index)?)),
                        None => self.add_state(Some(name), None),
                    }?;
                }
                Entry::Section(range) if range.is(&["Consecutive"]) => {
                    let (first, last) = self.range(&range)?;
                    self.add_range(first, last)?;
                }
                Entry::Section(element) if element.is(&["State"]) => self.state_element(&element)?,
                Entry::Section(other) => self.ignore(&other)?,
                Entry::Attribute => {}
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
        let (key, state) = match name.filter(|name| !name.is_empty()) {
            Some(name) => (name.clone(), State::new(name)),
            None => (format!("#{number}").into(), State::new(number.to_string())),
        };
        self.tokens.source.charge(in_table::<(u64, StateId)>() + in_table::<StateId>(), self.tokens.at)?;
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

    pub(super) fn state_list(&mut self, set: fn(&mut State)) -> Result<()> {
        let mut is_first = true;
        while let Some(token) = self.tokens.inner()? {
            let state = match self.list_entry(token, &mut is_first)? {
                Entry::State(state) => self.state(state, false)?,
                Entry::Section(element) if element.is(&["State"]) => {
                    let state =
                        self.state_attribute(&element, if element.get("id").is_some() { "id" } else { "name" })?;
                    self.tokens.leave()?;
                    state
                }
                Entry::Section(range) if range.is(&["Consecutive"]) => {
                    let (first, last) = self.range(&range)?;
                    for index in first..=last {
                        let state = self.indexed_state(index, false)?;
                        self.cover(1)?;
                        set(self.draft.state_mut(state));
                    }
                    continue;
                }
                Entry::Section(other) => {
                    self.ignore(&other)?;
                    continue;
                }
                Entry::Attribute => continue,
            };
            set(self.draft.state_mut(state));
        }
        Ok(())
    }

    /// The state that is referred to. A file without a list of states makes them in its transitions.
    pub(super) fn state(&mut self, state: Reference<'a>, may_be_new: bool) -> Result<StateId> {
        // A list of states loses its negative numbers, and libFAUDES then takes them from the transitions.
        let is_unlisted = |name: &str| !self.lists_states || matches!(classify(name), Token::Negative(_));
        match state {
            Reference::Index(index) => self.indexed_state(index, may_be_new),
            Reference::Name(name) if may_be_new && is_unlisted(&name) && self.draft.find(&name).is_none() => {
                self.add_state(Some(name), None)
            }
            Reference::Name(name) => self.draft.require(&name, self.tokens.source, self.tokens.at),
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

    pub(super) fn state_attribute(&mut self, element: &Tag<'a>, key: &str) -> Result<StateId> {
        let value = self.attribute(element, key)?;
        match value.parse() {
            Ok(index) if key != "name" && (self.indices.contains_key(&index) || self.draft.find(&value).is_none()) => {
                self.indexed_state(index, true)
            }
            _ => self.state(Reference::Name(value), true),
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
}
