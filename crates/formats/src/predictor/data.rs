//! The predictor as JSON and as a drawing.

use std::fmt::{self, Formatter};

use forewarn_core::{Distance, Machine, MachineState, Time};

use super::tables::has_time;
use crate::text::put;
use crate::{dot, json};

pub(super) fn json(machine: &Machine, name: &str, out: &mut Formatter) -> fmt::Result {
    let distance = |distance: Distance| distance.finite().map_or("null".into(), |count| count.to_string());
    let time = |time: Time| time.finite().map_or("null".into(), |count| count.to_string());
    let events: Vec<String> = machine.events.iter().map(|event| json::string(event)).collect();
    out.write_str("{\n  \"format\": \"forewarn-predictor\",\n  \"version\": 1,\n")?;
    write!(out, "  \"name\": {},\n  \"initial\": 0", json::string(name))?;
    if has_time(machine) {
        write!(out, ",\n  \"time_unit\": {}", json::string(&machine.time_unit))?;
    }
    list(out, "events", events.iter(), |out, event| out.write_str(event))?;
    list(out, "states", machine.states.iter(), |out, state| {
        out.write_str("{ \"belief\": [")?;
        for (at, member) in members(machine, state).enumerate() {
            write!(out, "{}{}", if at == 0 { "" } else { ", " }, json::string(member))?;
        }
        write!(out, "], \"min\": {}, \"max\": {}", distance(state.interval.min), distance(state.interval.max))?;
        if let Some(interval) = state.time {
            write!(out, ", \"time\": {{ \"min\": {}, \"max\": {} }}", time(interval.min), time(interval.max))?;
        }
        out.write_str(" }")
    })?;
    list(out, "transitions", transitions(machine), |out, (from, event, to)| {
        write!(out, "[{from}, {}, {to}]", events[event])
    })?;
    out.write_str("\n}\n")
}

/// A further field of the document, with an item on each line.
fn list<T>(
    out: &mut Formatter,
    field: &str,
    items: impl Iterator<Item = T>,
    write_item: impl Fn(&mut Formatter, T) -> fmt::Result,
) -> fmt::Result {
    write!(out, ",\n  \"{field}\": [")?;
    let mut is_empty = true;
    for item in items {
        out.write_str(if is_empty { "\n    " } else { ",\n    " })?;
        write_item(out, item)?;
        is_empty = false;
    }
    out.write_str(if is_empty { "]" } else { "\n  ]" })
}

pub(super) fn drawing(machine: &Machine, name: &str) -> String {
    const SHOWN: usize = 8;
    let mut out = format!("digraph {} {{\n  rankdir=LR;\n  node [shape=box, style=rounded];\n", dot::string(name));
    out += "  start [shape=none, label=\"\", width=0, height=0];\n";
    for (index, state) in machine.states.iter().enumerate() {
        let mut belief = members(machine, state).take(SHOWN).collect::<Vec<_>>().join(", ");
        if state.belief.len() > SHOWN {
            put!(belief, " and {} more", state.belief.len() - SHOWN);
        }
        let color = match state.interval.max {
            Distance::Finite(0) => ", color=red",
            Distance::Finite(_) => ", color=orange",
            Distance::Infinite if state.time.is_some_and(|time| time.max != Time::Infinite) => ", color=orange",
            Distance::Infinite => "",
        };
        let unit = if machine.time_unit.is_empty() { "in time" } else { &machine.time_unit };
        let time = state.time.map(|time| format!("\n{time} {unit}")).unwrap_or_default();
        put!(out, "  {index} [label={}{color}];\n", dot::label(&format!("{}{time}\n{{{belief}}}", state.interval)));
    }
    out += "  start -> 0;\n";
    for (from, event, to) in transitions(machine) {
        put!(out, "  {from} -> {to} [label={}];\n", dot::label(&machine.events[event]));
    }
    out + "}\n"
}

fn members<'a>(machine: &'a Machine, state: &'a MachineState) -> impl Iterator<Item = &'a str> {
    state.belief.iter().map(|member| machine.plant_states[member.index()].as_str())
}

fn transitions(machine: &Machine) -> impl Iterator<Item = (usize, usize, usize)> {
    let states = machine.states.iter().enumerate();
    states.flat_map(|(from, state)| state.next.iter().map(move |&(event, to)| (from, event as usize, to.index())))
}
