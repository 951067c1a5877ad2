//! Reads the automaton in `<data>`, and its drawing and annotation in `<meta>`.

use forewarn_core::{EventId, Point, State, StateId};
use rustc_hash::FxHashMap;

use crate::builder::{Builder, Draft, Part};
use crate::error::Result;
use crate::memory::in_table;
use crate::source::Source;
use crate::text::{is_any, quoted, truth};
use crate::xml::element::Element;
use crate::xml::geometry::{Waypoint, set_bends};
use crate::xml::tree::Tree;

/// The two states of each transition, by its id.
type Ends<'a> = FxHashMap<&'a str, (StateId, StateId)>;

pub(super) fn read<'a>(source: &'a Source<'a>) -> Result<Part> {
    let tree = Tree::parse(source)?;
    let root = Element::root(&tree);
    let data = data(root)?;
    let name = root.get("id").filter(|name| !name.is_empty() && *name != "Untitled");
    let mut builder = Builder::new(source);
    builder.name_model(name);
    let mut draft = builder.draft(name.unwrap_or(source.stem()), root.at())?;
    states(data, &mut builder, &mut draft)?;
    let events = events(data, &mut builder, &mut draft)?;
    let ends = transitions(data, &events, &mut builder, &mut draft)?;
    for meta in root.all("meta") {
        match meta.get("tag") {
            Some("layout") => layout(meta, &ends, source, &mut draft)?,
            Some("annotation") => builder.part.model.description = meta.text().trim().into(),
            tag => meta.warn(format!("the section {} is ignored", quoted(tag.unwrap_or("meta")))),
        }
    }
    builder.add_with_full_alphabet(draft);
    Ok(builder.part)
}

/// The one `<data>` of a finite automaton. Anything unknown in it is refused, since it may carry behaviour.
fn data(root: Element<'_>) -> Result<Element<'_>> {
    let kind = root.get("type").ok_or_else(|| root.error("this <model> has no type; that of IDES is \"FSA\""))?;
    if !is_any(kind, &["FSA"]) {
        let kind = quoted(kind);
        return Err(root.error(format!("a model of type {kind} is not supported, only an automaton (\"FSA\")")));
    }
    let data = root.child("data").ok_or_else(|| root.error("this <model> has no <data>"))?;
    if let Some(second) = root.all("data").nth(1) {
        return Err(second.error("there is a second <data>; save each automaton in a file of its own"));
    }
    let outside = root.children().filter(|child| !is_any(child.name(), &["data", "meta"]));
    let inside = data.children().filter(|child| !is_any(child.name(), &["state", "event", "transition"]));
    match outside.chain(inside).next() {
        Some(unknown) => Err(unknown.error(format!("the element {} is not supported here", quoted(unknown.name())))),
        None => Ok(data),
    }
}

fn name(element: Element<'_>) -> Option<String> {
    let name = element.child("name").map(|name| name.text().trim().to_owned());
    name.or_else(|| element.get("name").map(str::to_owned)).filter(|name| !name.is_empty())
}

/// IDES lists the properties that hold. Nadzoru 2 gives each as `True` or `False`.
fn has(element: Element<'_>, key: &'static str) -> Result<bool> {
    let Some(property) = element.all("properties").find_map(|list| list.child(key)) else {
        return element.flag(key, false);
    };
    if truth(&property.text()) == Some(false) {
        return Err(property.error(format!("IDES takes any <{key}> as true; leave it out to say false")));
    }
    Ok(true)
}

fn states<'a>(data: Element<'a>, builder: &mut Builder<'a>, draft: &mut Draft<'a>) -> Result<()> {
    for element in data.all("state") {
        let key = element.require("id")?;
        let mut state = State::new(name(element).unwrap_or_else(|| key.into()));
        state.initial = has(element, "initial")?;
        state.marked = has(element, "marked")?;
        state.position = element.point("x", "y");
        builder.add_state(draft, key.into(), state, element.at())?;
    }
    Ok(())
}

fn events<'a>(
    data: Element<'a>,
    builder: &mut Builder<'_>,
    draft: &mut Draft<'_>,
) -> Result<FxHashMap<&'a str, EventId>> {
    let mut events = FxHashMap::default();
    for element in data.all("event") {
        let key = element.require("id")?;
        let name = name(element).ok_or_else(|| element.error("this event has no name"))?;
        if builder.find_event(&name).is_some() {
            element.warn(format!("two events are called {}; they are read as one", quoted(&name)));
        }
        let id = builder.event(&name);
        builder.declare(id, has(element, "observable")?, Some(has(element, "controllable")?), element.at());
        builder.source.charge(in_table::<(&str, EventId)>(), element.at())?;
        if events.insert(key, id).is_some() {
            return Err(element.error(format!("duplicate event id {}", quoted(key))));
        }
        builder.list_event(draft, id, element.at())?;
    }
    Ok(events)
}

fn transitions<'a>(
    data: Element<'a>,
    events: &FxHashMap<&str, EventId>,
    builder: &mut Builder<'_>,
    draft: &mut Draft<'_>,
) -> Result<Ends<'a>> {
    let mut ends = Ends::default();
    for element in data.all("transition") {
        let state = |key| draft.require(element.require(key)?, builder.source, element.at());
        let (from, to) = (state("source")?, state("target")?);
        let event = match element.get("event").filter(|key| !key.is_empty()) {
            Some(key) => *events.get(key).ok_or_else(|| element.error(format!("unknown event id {}", quoted(key))))?,
            None => builder.silent_event(draft),
        };
        builder.connect(draft, from, event, to, element.at())?;
        if let Some(key) = element.get("id") {
            builder.source.charge(in_table::<(&str, (StateId, StateId))>(), element.at())?;
            ends.insert(key, (from, to));
        }
    }
    Ok(ends)
}

/// The drawing changes no verdict, so what does not fit the automaton is passed over.
fn layout(meta: Element<'_>, ends: &Ends<'_>, source: &Source<'_>, draft: &mut Draft<'_>) -> Result<()> {
    for element in meta.all("state") {
        if let Some(state) = element.get("id").and_then(|key| draft.find(key)) {
            draft.state_mut(state).position = element.child("circle").and_then(|circle| circle.point("x", "y"));
        }
    }
    let mut waypoints = Vec::new();
    for element in meta.all("transition") {
        let ends = element.get("id").and_then(|key| ends.get(key));
        if let Some((&(from, to), point)) = ends.zip(element.child("bezier").and_then(middle)) {
            source.charge(Waypoint::BYTES, element.at())?;
            waypoints.push(Waypoint { from, to, point });
        }
    }
    set_bends(&mut draft.automaton, waypoints, 1.0);
    Ok(())
}

/// The point halfway along a cubic curve.
fn middle(curve: Element<'_>) -> Option<Point> {
    let (start, end) = (curve.point("x1", "y1")?, curve.point("x2", "y2")?);
    let first = curve.point("ctrlx1", "ctrly1")?;
    let second = curve.point("ctrlx2", "ctrly2").unwrap_or(first);
    Some(Point {
        x: (start.x + 3.0 * (first.x + second.x) + end.x) / 8.0,
        y: (start.y + 3.0 * (first.y + second.y) + end.y) / 8.0,
    })
}
