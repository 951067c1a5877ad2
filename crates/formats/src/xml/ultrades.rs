//! UltraDES XML: one automaton, with no observability and no drawing.

use forewarn_core::State;
use rustc_hash::FxHashMap;

use super::EXPECTATION;
use super::element::Element;
use super::tree::Tree;
use crate::builder::{Builder, Part};
use crate::descriptor::{Declares, Descriptor, Signature};
use crate::error::Result;
use crate::source::Source;
use crate::text::{is_any, quoted};

pub(crate) const DESCRIPTOR: Descriptor = Descriptor {
    name: "UltraDES XML",
    extensions: &["xml"],
    signature: Signature::Root(&["Automaton"]),
    expectation: EXPECTATION,
    declares: Declares::StatesAndEvents,
    read,
    markup_bytes: 0,
    writer: None,
};

fn read<'a>(source: &'a Source<'a>) -> Result<Part> {
    let tree = Tree::parse(source)?;
    let root = Element::root(&tree);
    check_parts(root)?;
    let mut builder = Builder::new(source);
    builder.name_model(name(root));
    let mut draft = builder.draft(name(root).unwrap_or(source.stem()), root.at())?;

    for item in root.items("States", "State") {
        let item = item?;
        let key = item.require("Id")?;
        let mut state = State::new(name(item).unwrap_or(key));
        state.marked = choice(item, "Marking", "Marked", "Unmarked")?.unwrap_or(false);
        builder.add_state(&mut draft, key.into(), state, item.at())?;
    }
    for item in root.all("InitialState") {
        let state = draft.require(item.require("Id")?, source, item.at())?;
        draft.state_mut(state).initial = true;
    }
    let mut events = FxHashMap::default();
    for item in root.items("Events", "Event") {
        let item = item?;
        let key = item.require("Id")?;
        let id = match name(item).unwrap_or(key) {
            "ε" => builder.silent_event(&mut draft),
            name => {
                let id = builder.event(name);
                let controllable = choice(item, "Controllability", "Controllable", "Uncontrollable")?;
                builder.declare(id, true, controllable, item.at());
                id
            }
        };
        if events.insert(key, id).is_some() {
            return Err(item.error(format!("duplicate event id {}", quoted(key))));
        }
        builder.list_event(&mut draft, id, item.at())?;
    }
    for item in root.items("Transitions", "Transition") {
        let item = item?;
        let state = |key| draft.require(item.require(key)?, source, item.at());
        let (from, to) = (state("Origin")?, state("Destination")?);
        let key = item.require("Trigger")?;
        let event = *events.get(key).ok_or_else(|| item.error(format!("unknown event id {}", quoted(key))))?;
        builder.connect(&mut draft, from, event, to, item.at())?;
    }
    builder.add_with_full_alphabet(draft);
    Ok(builder.part)
}

/// Other tools have this root too, and their files must not be half read.
fn check_parts(root: Element<'_>) -> Result<()> {
    if root.child("InitialState").is_none() {
        return Err(root.error(
            "this <Automaton> has no <InitialState>, as UltraDES writes it; one from Supremica belongs in <Automata>",
        ));
    }
    match root.children().find(|child| !is_any(child.name(), &["States", "InitialState", "Events", "Transitions"])) {
        Some(unknown) => Err(unknown.error(format!("the element {} is not supported here", quoted(unknown.name())))),
        None => Ok(()),
    }
}

fn name(element: Element<'_>) -> Option<&str> {
    element.get("Name").filter(|name| !name.is_empty())
}

/// Whether an attribute is `yes` or `no`, if the element has it.
fn choice(element: Element<'_>, key: &str, yes: &str, no: &str) -> Result<Option<bool>> {
    match element.get(key) {
        Some(value) if is_any(value, &[yes, no]) => Ok(Some(is_any(value, &[yes]))),
        Some(value) => Err(element.error(format!("{key} must be {yes} or {no}, not {}", quoted(value)))),
        None => Ok(None),
    }
}
