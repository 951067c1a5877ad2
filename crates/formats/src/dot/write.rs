//! Writes a drawing whose attributes carry exactly what its styling hints at. A network has a cluster an automaton.

use forewarn_core::{Automaton, Event, Model, State};

use super::labels;
use crate::descriptor::Target;
use crate::losses::Feature;
use crate::names::{Namer, printable};
use crate::properties;
use crate::text::put;

pub(super) const TARGET: Target = Target {
    holds: &[
        Feature::Networks,
        Feature::Patterns,
        Feature::FaultEvents,
        Feature::FaultTypes,
        Feature::FaultyStates,
        Feature::Sensors,
        Feature::Controllability,
        Feature::Forbidden,
        Feature::BlockedEvents,
        Feature::Roles,
        Feature::Positions,
    ],
    legal_name: printable,
    write,
    companion: None,
};

/// A quoted identifier. Graphviz limits the length of one piece, and joins pieces at `+`.
pub(crate) fn string(text: &str) -> String {
    const PIECE: usize = 2000;
    let mut out = String::from('"');
    for (count, c) in text.chars().enumerate() {
        if count > 0 && count % PIECE == 0 {
            out += "\" + \"";
        }
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '\n' => out += "\\n",
            _ => out.push(if c.is_control() { '_' } else { c }),
        }
    }
    out + "\""
}

/// Quoted text to be shown as it is: in a label, Graphviz resolves entities.
pub(crate) fn label(text: &str) -> String {
    string(&text.replace('&', "&amp;"))
}

fn write(model: &mut Model, _: &mut Vec<String>) -> String {
    let mut out = format!("digraph {} {{\n  rankdir=LR;\n  node [shape=circle];\n", string(&printable(&model.name)));
    let is_network = model.automata.len() > 1;
    let mut ids = Namer::default();
    for (index, automaton) in model.automata.iter().enumerate() {
        let body = body(model, automaton, is_network, &mut ids);
        if is_network {
            put!(out, "  subgraph cluster_{index} {{\n    label={};\n", label(&automaton.name));
            body.iter().for_each(|line| put!(out, "    {line};\n"));
            out += "  }\n";
        } else {
            body.iter().for_each(|line| put!(out, "  {line};\n"));
        }
    }
    out + "}\n"
}

/// The statements of one automaton.
fn body(model: &Model, automaton: &Automaton, is_network: bool, ids: &mut Namer) -> Vec<String> {
    let mut lines = vec![format!("automaton={}", string(&automaton.name))];
    lines.extend(automaton.pattern.then(|| "pattern=true".into()));
    lines.extend(automaton.role.as_deref().map(|role| format!("role={}", string(&printable(role)))));

    let prefix = if is_network { format!("{}.", automaton.name) } else { String::new() };
    let nodes: Vec<String> =
        automaton.states.iter().map(|state| string(&ids.claim(&format!("{prefix}{}", state.name)))).collect();
    lines.extend(automaton.states.iter().zip(&nodes).map(|(state, id)| node(state, id)));
    for (_, id) in automaton.states.iter().zip(&nodes).filter(|(state, _)| state.initial) {
        let dummy = string(&ids.claim("__start"));
        lines.push(format!("{dummy} [shape=none, label=\"\", width=0, height=0]"));
        lines.push(format!("{dummy} -> {id}"));
    }
    for transition in &automaton.transitions {
        let (from, to) = (&nodes[transition.from.index()], &nodes[transition.to.index()]);
        lines.push(format!("{from} -> {to} [{}]", edge(&model.events[transition.event.index()])));
    }
    for event in automaton.alphabet.iter().map(|event| &model.events[event.index()]) {
        let (id, name) = (string(&ids.claim("__blocked")), string(&event.name));
        lines.push(format!("{id} [shape=point, style=invis, event={name}{}]", event_properties(event)));
    }
    lines
}

fn node(state: &State, id: &str) -> String {
    let (name, shown) = (string(&state.name), label(&state.name));
    let attributes = [
        (name != id).then(|| format!("state={name}")),
        // Graphviz would show a number for a name that starts with %.
        (shown != id || state.name.starts_with('%')).then(|| format!("label={shown}")),
        state.marked.then(|| "shape=doublecircle".into()),
        state.faulty.then(|| "faulty=true, color=red".into()),
        state.forbidden.then(|| "forbidden=true".into()),
        state.position.map(|point| format!("pos=\"{},{}\"", point.x, 0.0 - point.y)),
    ];
    let attributes: Vec<String> = attributes.into_iter().flatten().collect();
    if attributes.is_empty() { id.into() } else { format!("{id} [{}]", attributes.join(", ")) }
}

fn edge(event: &Event) -> String {
    let name = &event.name;
    let mut out = format!("label={}", label(name));
    if !labels::is_plain(name) {
        put!(out, ", event={}", string(name));
    }
    out += &event_properties(event);
    out += if event.observable { "" } else { ", style=dashed" };
    out + if event.fault { ", color=red" } else { "" }
}

fn event_properties(event: &Event) -> String {
    let given = properties::KEYS.into_iter().zip(properties::values(event));
    let value = |text: String| if text == "true" || text == "false" { text } else { string(&text) };
    given.filter_map(|(key, text)| Some(format!(", {key}={}", value(text?)))).collect()
}
