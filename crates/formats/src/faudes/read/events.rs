//! A generator's alphabet, and the flags of its events.

use forewarn_core::EventId;
use rustc_hash::FxHashSet;

use super::{Flags, Generator};
use crate::error::Result;
use crate::faudes::tokens::{Token, classify};
use crate::memory::in_table;
use crate::text::quoted;

const DEFAULT: Flags = Flags { observable: true, controllable: false };

/// An event in the alphabet, whose attributes follow.
struct Entry {
    event: EventId,
    has_attribute: bool,
    has_option: bool,
}

impl<'a> Generator<'_, 'a> {
    pub(super) fn alphabet(&mut self) -> Result<()> {
        let mut last = None;
        while let Some(token) = self.tokens.inner()? {
            match (token, &mut last) {
                (Token::Name(name), _) => last = Some(self.list_event(&name)),
                (Token::Integer(name) | Token::Fraction(name), _) | (Token::Negative(name), None) => {
                    last = Some(self.list_event(name));
                }
                (Token::Begin(element), _) if element.is(&["Event"]) => {
                    let mut entry = self.list_event(&self.attribute(&element, "name")?);
                    while let Some(token) = self.tokens.inner()? {
                        self.event_attribute(&mut entry, token)?;
                    }
                }
                (token, Some(entry)) => self.event_attribute(entry, token)?,
                (_, None) => return Err(self.tokens.error("expected the name of an event")),
            }
        }
        self.lists_events = !self.events.is_empty();
        Ok(())
    }

    fn list_event(&mut self, name: &str) -> Entry {
        let event = self.add_event(name);
        if self.events.insert(event, (DEFAULT, self.tokens.at)).is_some_and(|(earlier, _)| earlier != DEFAULT) {
            let cause = format!("event {} is listed again; as in libFAUDES, its earlier flags are lost", quoted(name));
            self.tokens.source.warn(self.tokens.at, cause);
        }
        Entry { event, has_attribute: false, has_option: false }
    }

    fn add_event(&mut self, name: &str) -> EventId {
        let event = self.builder.event(name);
        self.events.entry(event).or_insert_with(|| {
            self.tokens.source.meter().count(in_table::<(EventId, Flags, usize)>());
            self.draft.automaton.alphabet.push(event);
            (DEFAULT, self.tokens.at)
        });
        event
    }

    fn event_attribute(&mut self, entry: &mut Entry, token: Token<'a>) -> Result<()> {
        let (event, is_late) = (entry.event, std::mem::replace(&mut entry.has_attribute, true));
        let (mut flags, at) = self.events[&event];
        entry.has_option |= matches!(token, Token::Option(_) | Token::Flags(_));
        let from_word = |word: u64| Flags { controllable: word & 1 != 0, observable: word & 2 != 0 };
        match token {
            Token::Option(_) | Token::Flags(_) if is_late => {
                let name = quoted(&self.builder.event_mut(event).name);
                let cause = format!("as in libFAUDES, only the first option of {name} counts; join them, as in +Co+");
                self.tokens.source.warn(self.tokens.at, cause);
            }
            Token::Begin(child) if entry.has_option => self.ignore(&child)?,
            Token::Negative(number) => self.pass_over(number),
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
    pub(super) fn event_list(&mut self, set: fn(&mut Flags, bool)) -> Result<()> {
        let (at, mut listed) = (self.tokens.at, FxHashSet::default());
        while let Some(token) = self.tokens.inner()? {
            listed.insert(self.event(token)?);
        }
        self.cover(self.events.len() as u64)?;
        for (event, (flags, _)) in &mut self.events {
            set(flags, listed.contains(event));
        }
        if listed.is_empty() && self.events.values().all(|(flags, _)| !flags.observable) {
            self.tokens.source.warn(at, "no event is listed as observable");
        }
        Ok(())
    }

    pub(super) fn event(&mut self, token: Token<'a>) -> Result<EventId> {
        let name = match token {
            Token::Name(name) => name,
            Token::Integer(name) | Token::Fraction(name) | Token::Negative(name) => name.into(),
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
}
