//! UMDES, DESUMA and MDESops `.fsm`: a count, then for each state a header and its transitions.

use std::borrow::Cow;

use forewarn_core::{EventId, Model, State, StateId};

use crate::builder::{Builder, Draft, Part};
use crate::cells::{BLANKS, Cell, split_row};
use crate::descriptor::{Declares, Descriptor, Signature, Target, Writer};
use crate::error::Result;
use crate::fitting::{is_controllable, single_initial_state};
use crate::losses::Feature;
use crate::names::{keeping, printable};
use crate::source::Source;
use crate::text::{counted, filled_lines, is_any, is_digits, number, put, quoted};

pub(crate) const DESCRIPTOR: Descriptor = Descriptor {
    name: "UMDES/DESUMA",
    extensions: &["fsm"],
    signature: Signature::Layout(|text| layout(text).is_some()),
    expectation: "this is not a UMDES file, which starts with the number of states, and then a line with a state's \
                  name, 0 or 1, and its number of transitions",
    declares: Declares::StatesAndEvents,
    read,
    writer: Some(Writer::Fitted(TARGET)),
};

/// UMDES reserves this event for the empty word.
const EMPTY_WORD: &str = "EMPTY_TRACE";
const MAX_TITLE_LINES: usize = 5;

/// A transition whose target may come later, and where the file names that target.
type Move<'a> = (StateId, EventId, Cow<'a, str>, usize);

/// The number of lines above the count, and the delimiter of lines that have no tab.
fn layout(text: &str) -> Option<(usize, char)> {
    let head: Vec<&str> = lines(text).take(MAX_TITLE_LINES + 2).collect();
    let title = head.iter().position(|line| lone_count(line).is_some())?;
    match head.get(title + 1) {
        None => (title == 0 && lone_count(head[0]) == Some(0)).then_some((0, BLANKS)),
        Some(line) => [BLANKS, ';', ','].into_iter().find(|&d| header(&fields(line, d)).is_some()).map(|d| (title, d)),
    }
}

fn read<'a>(source: &'a Source<'a>) -> Result<Part> {
    let (title, delimiter) = layout(source.text).unwrap_or((0, BLANKS));
    if title > 0 {
        source.warn(0, "the text above the number of states is ignored");
    }
    let mut lines = lines(source.text).skip(title);
    let first = lines.next().unwrap_or(source.text);
    let count_at = source.offset_of(first);
    let count = lone_count(first).ok_or_else(|| source.error(count_at, "expected the number of states"))?;

    let mut reader = Reader { source, builder: Builder::new(source), draft: Draft::new(source.stem(), count_at) };
    let mut moves: Vec<Move<'_>> = Vec::new();
    while let Some(line) = lines.next() {
        let (at, row) = (source.offset_of(line), fields(line, delimiter));
        if matches!(&row[..], [word] if is_any(&word.text, &["EVENTS"])) {
            for line in lines.by_ref() {
                if let [name, flags @ ..] = &fields(line, delimiter)[..] {
                    let event = reader.event(&name.text, flags, source.offset_of(line), String::new)?;
                    reader.builder.list_event(&mut reader.draft, event, source.offset_of(line))?;
                }
            }
            break;
        }
        let cause = "expected a state's name, 0 or 1, and its number of transitions; is the number above too small?";
        let (marked, length) = header(&row).ok_or_else(|| source.error(at, cause))?;
        let mut state = State::new(row[0].text.as_ref());
        (state.marked, state.initial) = (marked, reader.draft.automaton.states.is_empty());
        let from = reader.builder.add_state(&mut reader.draft, row[0].text.clone(), state, at)?;

        let hint = || format!("; does state {} really have {}?", quoted(&row[0].text), counted(length, "transition"));
        for _ in 0..length {
            let line = lines.next().ok_or_else(|| source.error(at, format!("the file ends too early{}", hint())))?;
            let at = source.offset_of(line);
            let [event, target, flags @ ..] = &fields(line, delimiter)[..] else {
                return Err(source.error(at, format!("expected an event and a target state{}", hint())));
            };
            source.charge(size_of::<Move<'_>>(), at)?;
            moves.push((from, reader.event(&event.text, flags, at, hint)?, target.text.clone(), at + target.at));
        }
    }

    let Reader { mut builder, mut draft, .. } = reader;
    for (from, event, target, at) in moves {
        let missing = || source.error(at, format!("the target state {} has no block of its own", quoted(&target)));
        let to = draft.find(&target).ok_or_else(missing)?;
        builder.connect(&mut draft, from, event, to, at)?;
    }
    let found = draft.automaton.states.len();
    if found != count {
        source.warn(count_at, format!("the file announces {} and has {found}", counted(count, "state")));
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
    /// Flags are optional and may come in any order, so each is known by its value.
    fn event(&mut self, name: &str, flags: &[Cell<'_>], at: usize, hint: impl Fn() -> String) -> Result<EventId> {
        let (mut observable, mut controllable) = (true, true);
        for (index, flag) in flags.iter().flat_map(|cell| cell.text.split_whitespace()).enumerate() {
            match flag {
                _ if is_any(flag, &["c", "o"]) => {}
                _ if is_any(flag, &["uc"]) => controllable = false,
                _ if is_any(flag, &["uo"]) => observable = false,
                // A number straight after the target is the next state's header instead.
                _ if index > 0 && number(flag).is_some() => self.source.warn(at, "probabilities are ignored"),
                _ => {
                    let cause = format!("expected c, uc, o or uo, found {}{}", quoted(flag), hint());
                    return Err(self.source.error(at, cause));
                }
            }
        }
        if is_any(name, &[EMPTY_WORD]) {
            return Ok(self.builder.silent_event(&mut self.draft));
        }
        let event = self.builder.event(name);
        self.builder.declare(event, observable, Some(controllable), at);
        Ok(event)
    }
}

/// A spreadsheet saves an empty row as its delimiters.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    filled_lines(text).filter(|line| !line.chars().all(is_filler))
}

fn is_filler(c: char) -> bool {
    c.is_whitespace() || matches!(c, ';' | ',' | '"')
}

fn lone_count(line: &str) -> Option<usize> {
    Some(line.trim_matches(is_filler)).filter(|word| is_digits(word))?.parse().ok()
}

fn fields(line: &str, delimiter: char) -> Vec<Cell<'_>> {
    let delimiter = if line.trim().contains('\t') { '\t' } else { delimiter };
    let unquoted = |_| {
        let cell = |text| Cell { text: Cow::Borrowed(text), at: text.as_ptr().addr() - line.as_ptr().addr() };
        line.split(delimiter).map(str::trim).map(cell).collect()
    };
    let mut cells = split_row(line, delimiter).map_or_else(unquoted, |(cells, _)| cells);
    cells.retain(|cell| !cell.text.is_empty());
    cells
}

/// Whether the state is marked, and how many transitions follow.
fn header(row: &[Cell<'_>]) -> Option<(bool, usize)> {
    let [_, marked, length, ..] = row else { return None };
    matches!(marked.text.as_ref(), "0" | "1").then_some((marked.text == "1", length.text.parse().ok()?))
}

const TARGET: Target = Target { holds: &[Feature::Controllability], legal_name, write, companion: None };

/// DESUMA splits at blanks, and MDESops takes a leading bracket for a tuple.
fn legal_name(name: &str) -> String {
    let name = keeping(&printable(name), |c| !c.is_whitespace() && c != '"');
    if name.starts_with(['(', '{', '[', '<']) || is_any(&name, &[EMPTY_WORD]) { format!("_{name}") } else { name }
}

fn write(model: &mut Model, losses: &mut Vec<String>) -> String {
    single_initial_state(model, losses);
    let automaton = &model.automata[0];
    let mut order: Vec<usize> = (0..automaton.states.len()).collect();
    order.sort_by_key(|&state| !automaton.states[state].initial);
    if let Some(first) = automaton.states.first().filter(|_| !automaton.states[order[0]].initial) {
        losses.push(format!("The model has no initial state, but the format makes {} one.", quoted(&first.name)));
    }
    let mut leaving = vec![Vec::new(); order.len()];
    for transition in &automaton.transitions {
        leaving[transition.from.index()].push(transition);
    }

    let mut out = format!("{}\n", order.len());
    for index in order {
        let state = &automaton.states[index];
        put!(out, "\n{}\t{}\t{}\n", state.name, u8::from(state.marked), leaving[index].len());
        for transition in &leaving[index] {
            let (event, to) = (&model.events[transition.event.index()], &automaton.states[transition.to.index()]);
            let control = if is_controllable(event) { "c" } else { "uc" };
            put!(out, "{}\t{}\t{control}\t{}\n", event.name, to.name, if event.observable { "o" } else { "uo" });
        }
    }
    out
}
