//! Writes a generator in the token form.

use forewarn_core::{Model, State};

use crate::losses::Feature;
use crate::names::{keeping, printable};
use crate::text::put;
use crate::write::{Target, full_alphabet};
use crate::xml::escape;

pub(crate) const TARGET: Target = Target {
    holds_networks: false,
    holds_patterns: false,
    drops: &[
        Feature::FaultyStates,
        Feature::Sensors,
        Feature::Forbidden,
        Feature::UnusedEvents,
        Feature::Roles,
        Feature::Positions,
        Feature::Bends,
        Feature::Description,
    ],
    legal_name,
    write,
};

pub(super) fn legal_name(name: &str) -> String {
    keeping(&name.replace('ε', "eps"), |c| c.is_ascii_graphic() && c != '"' && c != '#')
}

pub(super) fn string(name: &str) -> String {
    format!("\"{}\"", escape(name))
}

fn write(model: &mut Model, _: &mut Vec<String>) -> String {
    let automaton = &model.automata[0];
    let mut out = format!("<Generator name={} ftype=\"System\">\n", string(&printable(&automaton.name)));
    let mut section = |name: &str, lines: &mut dyn Iterator<Item = String>| {
        put!(out, "\n<{name}>\n");
        lines.for_each(|line| put!(out, "{line}\n"));
        put!(out, "</{name}>\n");
    };
    let states = |test: fn(&State) -> bool| automaton.states.iter().filter(move |s| test(s)).map(|s| string(&s.name));

    let mut events = full_alphabet(automaton).into_iter().map(|event| {
        let event = &model.events[event.index()];
        let option = match (event.controllable == Some(true), event.observable) {
            (true, true) => " +C+",
            (true, false) => " +Co+",
            (false, true) => "",
            (false, false) => " +o+",
        };
        string(&event.name) + option
    });
    let mut transitions = automaton.transitions.iter().map(|transition| {
        let [from, to] = [transition.from, transition.to].map(|state| string(&automaton.states[state.index()].name));
        format!("{from} {} {to}", string(&model.events[transition.event.index()].name))
    });
    section("Alphabet", &mut events);
    section("States", &mut states(|_| true));
    section("TransRel", &mut transitions);
    section("InitStates", &mut states(|state| state.initial));
    section("MarkedStates", &mut states(|state| state.marked));
    out + "\n</Generator>\n"
}
