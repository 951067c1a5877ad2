//! Writes a generator in the token form.

use forewarn_core::{Model, State};

use super::failure_map;
use super::names::{legal_name, string};
use crate::descriptor::{Companion, Target};
use crate::fitting::full_alphabet;
use crate::losses::Feature;
use crate::names::printable;
use crate::text::put;

pub(super) const TARGET: Target = Target {
    holds: &[Feature::FaultEvents, Feature::FaultTypes, Feature::Controllability, Feature::BlockedEvents],
    legal_name,
    write,
    companion: Some(Companion { suffix: "failures.txt", write: failure_map::write }),
};

fn write(model: &mut Model, _: &mut Vec<String>) -> String {
    let automaton = &model.automata[0];
    let mut out = format!("<Generator name={} ftype=\"System\">\n", string(&printable(&automaton.name)));
    let mut section = |name: &str, lines: &mut dyn Iterator<Item = String>| {
        put!(out, "\n<{name}>\n");
        for line in lines {
            put!(out, "{line}\n");
        }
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
