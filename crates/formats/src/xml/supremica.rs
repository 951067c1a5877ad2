//! Supremica's flat XML export: automata that share events by label.

use forewarn_core::{Automaton, Model, State};
use rustc_hash::FxHashMap;

use super::element::Element;
use super::tree::Tree;
use super::{DECLARATION, EXPECTATION, escape, role};
use crate::builder::{Builder, Part};
use crate::descriptor::{Declares, Descriptor, Signature, Target, Writer};
use crate::error::Result;
use crate::fitting::{full_alphabet, is_controllable};
use crate::losses::Feature;
use crate::names::printable;
use crate::source::Source;
use crate::text::{put, quoted};

pub(crate) const DESCRIPTOR: Descriptor = Descriptor {
    name: "Supremica XML",
    extensions: &["xml"],
    signature: Signature::Root(&["Automata"]),
    expectation: EXPECTATION,
    declares: Declares::StatesAndEvents,
    read,
    markup_bytes: 60,
    writer: Some(Writer::Fitted(TARGET)),
};

fn read<'a>(source: &'a Source<'a>) -> Result<Part> {
    let tree = Tree::parse(source)?;
    let root = Element::root(&tree);
    let mut builder = Builder::new(source);
    builder.name_model(root.get("name").filter(|name| *name != "Untitled"));
    builder.part.model.description = root.get("comment").unwrap_or_default().into();
    for child in root.children() {
        if child.is("Automaton") {
            automaton(child, source, &mut builder)?;
        } else {
            child.warn(format!("the element {} is ignored", quoted(child.name())));
        }
    }
    Ok(builder.part)
}

fn automaton<'a>(element: Element<'a>, source: &Source<'_>, builder: &mut Builder<'a>) -> Result<()> {
    let mut draft = builder.draft(element.get("name").unwrap_or(source.stem()), element.at())?;
    draft.automaton.role = role(element.get("type"));

    let mut events = FxHashMap::default();
    for event in element.items("Events", "Event") {
        let event = event?;
        let key = event.require("id")?;
        let id = if event.flag("epsilon", false)? {
            builder.silent_event(&mut draft)
        } else {
            let id = builder.event(event.get("label").unwrap_or(key));
            builder.declare(id, event.flag("observable", true)?, Some(event.flag("controllable", true)?), event.at());
            id
        };
        if !event.flag("prioritized", true)? {
            event.warn(
                "prioritized=\"false\" is ignored: an automaton blocks every event of its alphabet that it lacks",
            );
        }
        if events.insert(key, id).is_some() {
            return Err(event.error(format!("duplicate event id {}", quoted(key))));
        }
        builder.list_event(&mut draft, id, event.at())?;
    }
    for item in element.items("States", "State") {
        let item = item?;
        let key = item.require("id")?;
        let mut state = State::new(item.get("name").unwrap_or(key));
        state.initial = item.flag("initial", false)?;
        state.marked = item.flag("accepting", false)?;
        state.forbidden = item.flag("forbidden", false)?;
        state.position = item.point("x", "y");
        builder.add_state(&mut draft, key.into(), state, item.at())?;
    }
    for transition in element.items("Transitions", "Transition") {
        let transition = transition?;
        let state = |key| draft.require(transition.require(key)?, source, transition.at());
        let key = transition.require("event")?;
        let event = *events.get(key).ok_or_else(|| transition.error(format!("unknown event id {}", quoted(key))))?;
        let (from, to) = (state("source")?, state("dest")?);
        builder.connect(&mut draft, from, event, to, transition.at())?;
    }
    builder.add_with_full_alphabet(draft);
    Ok(())
}

const TARGET: Target = Target {
    holds: &[
        Feature::Networks,
        Feature::FaultyAsForbidden,
        Feature::Controllability,
        Feature::Forbidden,
        Feature::BlockedEvents,
        Feature::Roles,
    ],
    legal_name: printable,
    write,
    companion: None,
};

fn write(model: &mut Model, _: &mut Vec<String>) -> String {
    let mut out =
        format!("{DECLARATION}<Automata name=\"{}\" major=\"0\" minor=\"9\">\n", escape(&printable(&model.name)));
    for automaton in &model.automata {
        write_automaton(&mut out, model, automaton);
    }
    out + "</Automata>\n"
}

fn write_automaton(out: &mut String, model: &Model, automaton: &Automaton) {
    let only_if = |condition: bool, attribute: &'static str| if condition { attribute } else { "" };
    let kind = match automaton.role.as_deref() {
        None => "Plant",
        Some("supervisor") => "Supervisor",
        Some("property") => "Property",
        Some(_) => "Specification",
    };
    put!(*out, "  <Automaton name=\"{}\" type=\"{kind}\">\n    <Events>\n", escape(&automaton.name));
    let alphabet = full_alphabet(automaton);
    for (id, event) in alphabet.iter().map(|event| &model.events[event.index()]).enumerate() {
        let control = only_if(!is_controllable(event), " controllable=\"false\"");
        let sight = only_if(!event.observable, " observable=\"false\"");
        put!(*out, "      <Event id=\"{id}\" label=\"{}\"{control}{sight}/>\n", escape(&event.name));
    }
    *out += "    </Events>\n    <States>\n";
    for (id, state) in automaton.states.iter().enumerate() {
        let initial = only_if(state.initial, " initial=\"true\"");
        let marked = only_if(state.marked, " accepting=\"true\"");
        let forbidden = only_if(state.forbidden || state.faulty, " forbidden=\"true\"");
        put!(*out, "      <State id=\"{id}\" name=\"{}\"{initial}{marked}{forbidden}/>\n", escape(&state.name));
    }
    *out += "    </States>\n    <Transitions>\n";
    for transition in &automaton.transitions {
        let (source, dest) = (transition.from.index(), transition.to.index());
        let event = alphabet.partition_point(|&event| event < transition.event);
        put!(*out, "      <Transition source=\"{source}\" dest=\"{dest}\" event=\"{event}\"/>\n");
    }
    *out += "    </Transitions>\n  </Automaton>\n";
}
