//! Reads the states' blocks.

use std::borrow::Cow;

use forewarn_core::{EventId, State, StateId, Transition};

use super::EMPTY_WORD;
use super::layout::{fields, head, header, lines};
use super::probabilities::{self, Line};
use crate::builder::{Builder, Draft, Part};
use crate::cells::Cell;
use crate::error::Result;
use crate::memory::{in_list, in_table};
use crate::source::Source;
use crate::text::{counted, is_any, number, quoted};

/// A transition whose target may come later, and where the file names that target.
type Move<'a> = (StateId, EventId, Cow<'a, str>, usize);

pub(super) fn read<'a>(source: &'a Source<'a>) -> Result<Part> {
    let head = head(source.text).ok_or_else(|| source.error(0, "expected the number of states"))?;
    if head.title_lines > 0 {
        source.warn(0, "the text above the number of states is ignored");
    }
    let mut lines = lines(source.text).skip(head.title_lines + head.count_lines);
    let (count, count_at, is_veip) = (head.count, source.offset_of(head.line), head.initial_count.is_some());
    let initial_count = head.initial_count.unwrap_or(1);
    let fields = |line| fields(line, head.delimiter, is_veip);

    let mut reader = Reader { source, builder: Builder::new(source), draft: Draft::new(source.stem(), count_at) };
    let mut moves: Vec<Move<'_>> = Vec::new();
    // Each probability, with its transition's index in `moves`.
    let mut given = Vec::new();
    while let Some(line) = lines.next() {
        let (at, row) = (source.offset_of(line), fields(line));
        if matches!(&row[..], [word] if is_any(&word.text, &["EVENTS"])) {
            for line in lines.by_ref() {
                if let [name, flags @ ..] = &fields(line)[..] {
                    let (event, probability) = reader.event(&name.text, flags, source.offset_of(line), String::new)?;
                    if probability.is_some() {
                        source.warn(source.offset_of(line), "a probability without a transition is ignored");
                    }
                    reader.builder.list_event(&mut reader.draft, event, source.offset_of(line))?;
                }
            }
            break;
        }
        let cause = "expected a state's name, 0 or 1, and its number of transitions; is the number above too small?";
        let (marked, length) = header(&row).ok_or_else(|| source.error(at, cause))?;
        let mut state = State::new(row[0].text.as_ref());
        (state.marked, state.initial) = (marked, reader.draft.automaton.states.len() < initial_count);
        let from = reader.builder.add_state(&mut reader.draft, row[0].text.clone(), state, at)?;

        let hint = || format!("; does state {} really have {}?", quoted(&row[0].text), counted(length, "transition"));
        for _ in 0..length {
            let line = lines.next().ok_or_else(|| source.error(at, format!("the file ends too early{}", hint())))?;
            let at = source.offset_of(line);
            let [event, target, flags @ ..] = &fields(line)[..] else {
                return Err(source.error(at, format!("expected an event and a target state{}", hint())));
            };
            source.charge(size_of::<Move<'_>>(), at)?;
            let (event, probability) = reader.event(&event.text, flags, at, hint)?;
            if let Some(probability) = probability {
                source.charge(in_list::<(usize, f64)>(), at)?;
                given.push((moves.len(), probability));
            }
            moves.push((from, event, target.text.clone(), at + target.at));
        }
    }

    let Reader { mut builder, mut draft, .. } = reader;
    let found = draft.automaton.states.len();
    let mut weighted = Vec::new();
    for (from, event, target, at) in moves {
        let missing = || format!("the target state {} has no block of its own", quoted(&target));
        let to = match draft.find(&target) {
            Some(to) => to,
            None if is_veip => {
                source.warn(at, format!("{}; as in VEiP, it has no transitions", missing()));
                builder.state(&mut draft, target, at)?
            }
            None => return Err(source.error(at, missing())),
        };
        builder.connect(&mut draft, from, event, to, at)?;
        if !given.is_empty() {
            source.charge(in_list::<Line>() + 2 * in_table::<(Transition, f64)>(), at)?;
            weighted.push(Line { transition: Transition { from, event, to }, probability: None, at });
        }
    }
    for (index, probability) in given {
        weighted[index].probability = Some(probability);
    }
    draft.automaton.weights = probabilities::to_weights(&weighted, &draft.automaton, source);
    if found != count {
        source.warn(count_at, format!("the file announces {} and has {found}", counted(count, "state")));
    }
    if is_veip && initial_count > found {
        source
            .warn(count_at, format!("the file announces {} and has {found}", counted(initial_count, "initial state")));
    }
    builder.add_with_full_alphabet(draft);
    Ok(builder.part)
}

struct Reader<'a> {
    source: &'a Source<'a>,
    builder: Builder<'a>,
    draft: Draft<'a>,
}

impl Reader<'_> {
    /// The event, and the line's probability.
    ///
    /// Flags are optional and may come in any order, so each is known by its value.
    fn event(
        &mut self,
        name: &str,
        flags: &[Cell<'_>],
        at: usize,
        hint: impl Fn() -> String,
    ) -> Result<(EventId, Option<f64>)> {
        let mut probability = None;
        let (mut observable, mut controllable) = (true, true);
        for (index, flag) in flags.iter().flat_map(|cell| cell.text.split_whitespace()).enumerate() {
            match flag {
                _ if is_any(flag, &["c", "o"]) => {}
                _ if is_any(flag, &["uc"]) => controllable = false,
                _ if is_any(flag, &["uo"]) => observable = false,
                // A number straight after the target is the next state's header instead.
                _ if index > 0 && number(flag).is_some() => match probability {
                    None => probability = number(flag),
                    Some(_) => self.source.warn(at, "a second number after the probability is ignored"),
                },
                _ => {
                    let cause = format!("expected c, uc, o or uo, found {}{}", quoted(flag), hint());
                    return Err(self.source.error(at, cause));
                }
            }
        }
        if is_any(name, &[EMPTY_WORD]) {
            return Ok((self.builder.silent_event(&mut self.draft), probability));
        }
        let event = self.builder.event(name);
        self.builder.declare(event, observable, Some(controllable), at);
        Ok((event, probability))
    }
}
