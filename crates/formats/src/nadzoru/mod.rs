//! Nadzoru's `.nza`: a Lua table of states, events and transitions, which refer to each other by their keys.

mod lua;

use forewarn_core::{EventId, Point, State, Transition};
use rustc_hash::FxHashMap;

pub(crate) use self::lua::recognise;
use self::lua::{Document, Field};
use crate::builder::{Builder, Draft, Part};
use crate::descriptor::{Declares, Descriptor, Signature};
use crate::error::Result;
use crate::fsm::probabilities::{Line, to_weights};
use crate::memory::{in_list, in_table};
use crate::source::Source;
use crate::text::{number, quoted, truth};

pub(crate) const DESCRIPTOR: Descriptor = Descriptor {
    name: "Nadzoru",
    extensions: &["nza"],
    signature: Signature::Opening(recognise),
    expectation: "this is not a Nadzoru automaton, which is a Lua table and starts with {",
    declares: Declares::StatesAndEvents,
    read,
    markup_bytes: 0,
    writer: None,
};

fn read<'a>(source: &'a Source<'a>) -> Result<Part> {
    let document = Document::parse(source)?;
    let root = document.root();
    let mut builder = Builder::new(source);
    let mut draft = builder.draft(source.stem(), root.at())?;
    for item in list(root, "states")? {
        let item = item?;
        let mut state = State::new(name(item)?.unwrap_or(item.key()));
        state.initial = flag(item, "initial")?.unwrap_or(false);
        state.marked = flag(item, "marked")?.unwrap_or(false);
        let coordinate = |key| number(item.get(key)?.text().ok()?);
        state.position = coordinate("x").zip(coordinate("y")).map(|(x, y)| Point { x, y });
        builder.add_state(&mut draft, item.key().into(), state, item.at())?;
    }
    let events = events(root, &mut builder, &mut draft)?;
    transitions(root, &events, &builder, &mut draft)?;
    builder.add_with_full_alphabet(draft);
    Ok(builder.part)
}

fn events<'a>(
    root: Field<'a>,
    builder: &mut Builder<'_>,
    draft: &mut Draft<'_>,
) -> Result<FxHashMap<&'a str, EventId>> {
    let mut events = FxHashMap::default();
    for item in list(root, "events")? {
        let item = item?;
        let name = name(item)?.ok_or_else(|| item.error("this event has no name"))?;
        if builder.find_event(name).is_some() {
            builder.source.warn(item.at(), format!("two events are called {}; they are read as one", quoted(name)));
        }
        let observable = flag(item, "observable")?.unwrap_or_else(|| {
            builder.source.warn(item.at(), "an event that does not say whether it is observable is read as observable");
            true
        });
        let id = builder.event(name);
        builder.declare(id, observable, flag(item, "controllable")?, item.at());
        if events.insert(item.key(), id).is_some() {
            return Err(item.error(format!("duplicate event {}", quoted(item.key()))));
        }
        builder.list_event(draft, id, item.at())?;
    }
    Ok(events)
}

fn transitions(
    root: Field<'_>,
    events: &FxHashMap<&str, EventId>,
    builder: &Builder<'_>,
    draft: &mut Draft<'_>,
) -> Result<()> {
    let (source, mut lines) = (builder.source, Vec::new());
    for item in list(root, "transitions")? {
        let item = item?;
        let field = |key| item.get(key).ok_or_else(|| item.error(format!("this transition has no {key}")));
        let state = |field: Field<'_>| draft.require(field.text()?, source, field.at());
        let (from, to) = (state(field("source")?)?, state(field("target")?)?);
        let label = field("event")?;
        let key = label.text()?;
        let event = *events.get(key).ok_or_else(|| label.error(format!("unknown event {}", quoted(key))))?;
        builder.connect(draft, from, event, to, item.at())?;
        source.charge(in_list::<Line>() + in_table::<(Transition, f64)>(), item.at())?;
        let probability = value(item, "probability", "a number", number)?;
        lines.push(Line { transition: Transition { from, event, to }, probability, at: item.at() });
    }
    if lines.iter().any(|line| line.probability.is_some()) {
        lines.sort_by_key(|line| line.transition.from);
        draft.automaton.weights = to_weights(&lines, &draft.automaton, source);
    }
    Ok(())
}

/// The tables in one of the three lists.
fn list<'a>(root: Field<'a>, key: &str) -> Result<impl Iterator<Item = Result<Field<'a>>>> {
    let list =
        root.get(key).ok_or_else(|| root.error(format!("this table has no {key}, as a Nadzoru automaton has")))?;
    Ok(list.table()?.fields().map(Field::table))
}

fn name(item: Field<'_>) -> Result<Option<&str>> {
    Ok(item.get("name").map(Field::text).transpose()?.filter(|name| !name.is_empty()))
}

fn flag(item: Field<'_>, key: &str) -> Result<Option<bool>> {
    value(item, key, "true or false", truth)
}

/// A field that may be missing or `nil`.
fn value<T>(item: Field<'_>, key: &str, wanted: &str, parse: fn(&str) -> Option<T>) -> Result<Option<T>> {
    let Some(field) = item.get(key) else { return Ok(None) };
    match field.text()? {
        "nil" => Ok(None),
        text => {
            parse(text).map(Some).ok_or_else(|| field.error(format!("{key} must be {wanted}, not {}", quoted(text))))
        }
    }
}
