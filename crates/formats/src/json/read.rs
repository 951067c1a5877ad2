//! Reads the model file in two passes: one checks syntax and version, the other builds the model.

use std::borrow::Cow;

use forewarn_core::{Bend, Event, EventId, Model, Note, Point, State};

use super::clauses::{self, Listed};
use super::cursor::Cursor;
use super::fields::{Fields, fields};
use super::version::{self, FIRST, NEWEST};
use super::{FORMAT, variables, weights};
use crate::builder::{Builder, Draft, Part};
use crate::error::{Error, Result};
use crate::memory::{in_list, on_heap};
use crate::source::Source;
use crate::spelling::warn_of_near_twins;
use crate::text::{is_any, quoted};

const MODEL: &[&str] = &[
    "format",
    "version",
    "name",
    "description",
    "time_unit",
    "variables",
    "definitions",
    "fault_condition",
    "events",
    "automata",
    "constraints",
    "$schema",
];
const EVENT: &[&str] =
    &["name", "observable", "fault", "fault_type", "cost", "sensable", "controllable", "duration", "weight"];
const AUTOMATON: &[&str] = &[
    "name",
    "pattern",
    "excluded",
    "role",
    "alphabet",
    "monitors",
    "states",
    "transitions",
    "clauses",
    "weights",
    "bends",
    "routes",
    "notes",
];
const NOTE: &[&str] = &["text", "x", "y"];
const STATE: &[&str] = &["name", "initial", "faulty", "marked", "forbidden", "x", "y"];

const CONNECTED_AT_ONCE: usize = 128;

pub(crate) fn read<'a>(source: &'a Source<'a>) -> Result<Part> {
    let starts = survey(source)?;
    let mut builder = Builder::new(source);
    let (mut automata, mut constraints, mut declared) = (None, None, None);
    let mut seen = Fields::new(MODEL, "the model");
    for (key, at, mut value) in starts {
        match seen.identify(source, &key, at)? {
            Some("name") => builder.part.model.name = value.string()?.into(),
            Some("description") => builder.part.model.description = value.string()?.into(),
            Some("version") => declared = Some((value.number()?, at)),
            Some("time_unit") => builder.part.model.time_unit = value.string()?.into(),
            Some("events") => value.array(|cursor| event(cursor, &mut builder))?,
            Some("variables") => builder.part.model.variables = variables::read_variables(&mut value)?,
            Some("definitions") => builder.part.model.definitions = variables::read_definitions(&mut value)?,
            Some("fault_condition") => builder.part.model.fault_condition = variables::text(&mut value)?,
            Some("constraints") => constraints = Some(value),
            Some("automata") => automata = Some(value),
            _ => {}
        }
    }
    let missing = || Error::in_file(source.file, "this is not a Forewarn model: it has no \"automata\" field");
    let listed = builder.part.model.events.len();
    automata.ok_or_else(missing)?.array(|cursor| automaton(cursor, &mut builder))?;
    if let Some(mut cursor) = constraints {
        builder.part.model.constraints = variables::read_constraints(&mut cursor, &mut builder)?;
    }
    let events = &builder.part.model.events;
    if events.len() > listed {
        warn_of_near_twins(source, "events", events.iter().map(|event| event.name.as_str()));
    }
    warn_of_low_version(source, &builder.part.model, declared);
    Ok(builder.part)
}

/// `declared` is the file's version and its place.
fn warn_of_low_version(source: &Source<'_>, model: &Model, declared: Option<(f64, usize)>) {
    let needed = version::needed_by(model);
    let ignored = if model.has_expressions() {
        "variables, guards and conditions"
    } else {
        "durations, weights and unit of time"
    };
    let cause = format!(
        "this model needs \"version\": {needed}; without it, older releases of Forewarn open the file and ignore its \
         {ignored}"
    );
    match declared {
        Some((version, at)) if version < f64::from(needed) => source.warn(at, cause),
        None if needed > FIRST => source.warn_of_file(cause),
        _ => {}
    }
}

/// The top-level fields. A foreign format or newer version is reported before any other fault that was met.
fn survey<'a>(source: &'a Source<'a>) -> Result<Vec<(String, usize, Cursor<'a>)>> {
    let mut starts = Vec::new();
    let mut cursor = Cursor::new(source);
    if cursor.peek() == Some(b'[') {
        cursor.skip(0)?;
        return Err(Error::in_file(source.file, "this is not a Forewarn model: it is a JSON list, not an object"));
    }
    let syntax = cursor.object(|cursor, key, at| {
        source.charge(in_list::<(String, usize, Cursor<'_>)>() + on_heap(key.len()), at)?;
        starts.push((key.to_owned(), at, *cursor));
        cursor.skip(1)
    });
    let field = |name| starts.iter().find(|(key, ..)| is_any(key, &[name])).map(|&(_, at, value)| (at, value));
    if let Some((at, mut value)) = field("format") {
        let format = value.string()?;
        if !is_any(format.trim(), &[FORMAT]) {
            return Err(source.error(at, format!("this is not a Forewarn model: its format is {}", quoted(&format))));
        }
    }
    if let Some((at, mut value)) = field("version") {
        let version = value.number()?;
        if version > f64::from(NEWEST) {
            let cause =
                format!("version {version} is newer than version {NEWEST}, which this Forewarn reads; update it");
            return Err(source.error(at, cause));
        } else if version < f64::from(FIRST) || version.fract() != 0.0 {
            return Err(source.error(at, format!("there is no version {version}; the first is {FIRST}")));
        }
    }
    syntax?;
    cursor.end()?;
    Ok(starts)
}

fn event(cursor: &mut Cursor<'_>, builder: &mut Builder<'_>) -> Result<()> {
    let (source, at) = (cursor.source, cursor.offset());
    let mut event = Event::new("");
    let mut name = None;
    fields(cursor, EVENT, "an event", |cursor, field| {
        match field {
            "name" => name = Some(cursor.string()?),
            "observable" => event.observable = cursor.boolean()?,
            "fault" => event.fault = cursor.boolean()?,
            "fault_type" => event.fault_type = cursor.optional(Cursor::string)?.map(Cow::into_owned),
            "duration" => event.duration = weights::duration(cursor)?,
            "weight" => event.weight = weights::weight(cursor)?,
            "sensable" => event.sensable = cursor.boolean()?,
            "controllable" => event.controllable = cursor.optional(Cursor::boolean)?,
            _ => {
                let at = cursor.offset();
                event.cost = cursor.number()?;
                if event.cost < 0.0 {
                    return Err(source.error(at, format!("negative cost {}", event.cost)));
                }
            }
        }
        Ok(())
    })?;
    event.name = name.ok_or_else(|| source.error(at, "this event has no \"name\""))?.into();
    if builder.find_event(&event.name).is_some() {
        return Err(source.error(at, format!("duplicate event {}", quoted(&event.name))));
    }
    source.charge(event.fault_type.as_ref().map_or(0, |kind| on_heap(kind.len())), at)?;
    let id = builder.event(&event.name);
    *builder.event_mut(id) = event;
    Ok(())
}

fn automaton<'a>(cursor: &mut Cursor<'a>, builder: &mut Builder<'a>) -> Result<()> {
    let mut draft = builder.draft(&format!("G{}", builder.part.model.automata.len() + 1), cursor.offset())?;
    let mut has_states = false;
    let mut postponed = Vec::new();
    let (mut weighted, mut guarded) = (None, None);
    fields(cursor, AUTOMATON, "an automaton", |cursor, field| {
        match field {
            "name" => draft.automaton.name = cursor.string()?.into(),
            "pattern" => draft.automaton.pattern = cursor.boolean()?,
            "excluded" => draft.automaton.excluded = cursor.boolean()?,
            "role" => draft.automaton.role = cursor.optional(Cursor::string)?.map(Cow::into_owned),
            "alphabet" => {
                cursor.array(|cursor| {
                    let at = cursor.offset();
                    let event = builder.event(&cursor.string()?);
                    builder.list_event(&mut draft, event, at)
                })?;
            }
            "monitors" => {
                cursor.array(|cursor| {
                    cursor.source.charge(in_list::<EventId>(), cursor.offset())?;
                    draft.automaton.monitors.push(builder.event(&cursor.string()?));
                    Ok(())
                })?;
            }
            "clauses" => {
                guarded = Some(*cursor);
                cursor.skip(0)?;
            }
            "states" => {
                cursor.array(|cursor| state(cursor, builder, &mut draft))?;
                has_states = true;
            }
            "notes" => cursor.array(|cursor| note(cursor).map(|note| draft.automaton.notes.push(note)))?,
            "weights" => {
                weighted = Some(*cursor);
                cursor.skip(0)?;
            }
            _ if has_states => arrows(cursor, field, builder, &mut draft)?,
            _ => {
                postponed.push((field, *cursor));
                cursor.skip(0)?;
            }
        }
        Ok(())
    })?;
    for (field, mut cursor) in postponed {
        arrows(&mut cursor, field, builder, &mut draft)?;
    }
    if let Some(mut cursor) = guarded {
        clauses::read_list(&mut cursor, builder, &mut draft)?;
    }
    if let Some(mut cursor) = weighted {
        weights::read(&mut cursor, builder, &mut draft)?;
    }
    builder.add(draft);
    Ok(())
}

fn state<'a>(cursor: &mut Cursor<'a>, builder: &mut Builder<'a>, draft: &mut Draft<'a>) -> Result<()> {
    let (source, at) = (cursor.source, cursor.offset());
    let mut state = State::new("");
    let (mut name, mut x, mut y) = (None, None, None);
    fields(cursor, STATE, "a state", |cursor, field| {
        match field {
            "name" => name = Some(cursor.string()?),
            "initial" => state.initial = cursor.boolean()?,
            "faulty" => state.faulty = cursor.boolean()?,
            "marked" => state.marked = cursor.boolean()?,
            "forbidden" => state.forbidden = cursor.boolean()?,
            "x" => x = cursor.optional(Cursor::number)?,
            _ => y = cursor.optional(Cursor::number)?,
        }
        Ok(())
    })?;
    if x.is_some() != y.is_some() {
        source.warn(at, "a position needs both \"x\" and \"y\"; this one is ignored");
    }
    state.position = x.zip(y).map(|(x, y)| Point { x, y });
    let name = name.ok_or_else(|| source.error(at, "this state has no \"name\""))?;
    state.name = name.as_ref().into();
    builder.add_state(draft, name, state, at).map(drop)
}

fn note(cursor: &mut Cursor<'_>) -> Result<Note> {
    let (source, at) = (cursor.source, cursor.offset());
    let mut note = Note::new("", Point::default());
    fields(cursor, NOTE, "a note", |cursor, field| {
        match field {
            "text" => note.text = cursor.string()?.into(),
            "x" => note.position.x = cursor.number()?,
            _ => note.position.y = cursor.number()?,
        }
        Ok(())
    })?;
    source.charge(in_list::<Note>() + on_heap(note.text.len()), at)?;
    Ok(note)
}

/// Reads the transitions, the bends or the routes: lists that refer to states.
fn arrows(cursor: &mut Cursor<'_>, field: &str, builder: &mut Builder<'_>, draft: &mut Draft<'_>) -> Result<()> {
    if field == "routes" {
        return super::routes::read(cursor, draft);
    }
    let source = cursor.source;
    let is_bend = field == "bends";
    let shape = if is_bend { "a bend is [from, to, amount]" } else { "a transition is [from, event, to]" };
    let mut waiting = Vec::new();
    let mut listed = Listed::default();
    let outcome = cursor.array(|cursor| {
        let at = cursor.offset();
        if cursor.peek() != Some(b'[') {
            return Err(source.error(at, shape));
        }
        let (mut from, mut to, mut event, mut amount) = (None, None, None, None);
        let mut clause = None;
        let mut count = 0;
        cursor.array(|cursor| {
            let item_at = cursor.offset();
            count += 1;
            match (count, is_bend) {
                (1, _) => from = Some((cursor.string()?, item_at)),
                (2, true) | (3, false) => to = Some((cursor.string()?, item_at)),
                (2, false) => event = Some(builder.event(&cursor.string()?)),
                (3, true) => amount = Some(cursor.number()?),
                (4, false) if cursor.peek() == Some(b'{') => clause = Some(clauses::read(cursor)?),
                (4.., false) => return Err(source.error(at, clauses::SHAPE)),
                _ => return Err(source.error(at, shape)),
            }
            Ok(())
        })?;
        match (from, to, event, amount) {
            (Some(from), Some(to), Some(event), _) => {
                if let Some(clause) = clause {
                    listed.add(draft.automaton.transitions.len() + waiting.len(), clause);
                }
                waiting.push(([from, to], event));
            }
            (Some(from), Some(to), _, Some(amount)) => {
                let [from, to] = [from, to].map(|(key, at)| draft.require(&key, source, at));
                source.charge(in_list::<Bend>(), at)?;
                draft.automaton.bends.push(Bend { from: from?, to: to?, amount });
            }
            _ => return Err(source.error(at, shape)),
        }
        if waiting.len() == CONNECTED_AT_ONCE { draft.connect_all(&mut waiting, source) } else { Ok(()) }
    });
    draft.connect_all(&mut waiting, source).and(outcome)?;
    listed.attach(&mut draft.automaton, source, cursor.offset())
}
