//! The predictor as JSON and as a drawing.

use forewarn_core::{Distance, Machine, MachineState};

use crate::text::put;
use crate::{dot, json};

pub(super) fn json(machine: &Machine, name: &str) -> String {
    let distance = |distance: Distance| distance.finite().map_or("null".into(), |count| count.to_string());
    let events: Vec<String> = machine.events.iter().map(|event| json::string(event)).collect();
    let states = machine.states.iter().map(|state| {
        let belief: Vec<String> = members(machine, state).map(json::string).collect();
        let (min, max) = (distance(state.interval.min), distance(state.interval.max));
        format!("{{ \"belief\": [{}], \"min\": {min}, \"max\": {max} }}", belief.join(", "))
    });
    let transitions = transitions(machine).map(|(from, event, to)| format!("[{from}, {}, {to}]", events[event]));

    let mut out = String::from("{\n  \"format\": \"forewarn-predictor\",\n  \"version\": 1,\n");
    put!(out, "  \"name\": {},\n  \"initial\": 0", json::string(name));
    json::list(&mut out, "  ", "events", events.iter().cloned());
    json::list(&mut out, "  ", "states", states);
    json::list(&mut out, "  ", "transitions", transitions);
    out + "\n}\n"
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
            Distance::Infinite => "",
        };
        put!(out, "  {index} [label={}{color}];\n", dot::label(&format!("{}\n{{{belief}}}", state.interval)));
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
