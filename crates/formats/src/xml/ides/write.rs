//! Writes what IDES writes. It finds the sections by their exact text, takes only numbers as ids, and needs the states
//! and events before the transitions.

use forewarn_core::{Automaton, EventId, Model, Point, StateId};
use rustc_hash::FxHashMap;

use crate::descriptor::Target;
use crate::fitting::{full_alphabet, is_controllable};
use crate::losses::Feature;
use crate::names::printable;
use crate::text::put;
use crate::xml::{DECLARATION, escape};

pub(super) const TARGET: Target = Target {
    holds: &[Feature::Controllability, Feature::BlockedEvents, Feature::Positions, Feature::Description],
    legal_name: printable,
    write,
    companion: None,
};

/// The least distance of a state from the top and the left of the canvas, which does not scroll past them.
const MARGIN: f64 = 20.0;

fn write(model: &mut Model, _: &mut Vec<String>) -> String {
    let automaton = &model.automata[0];
    let name = escape(&printable(&automaton.name));
    let mut out = format!("{DECLARATION}<model version=\"2.1\" type=\"FSA\" id=\"{name}\">\n");
    data(&mut out, model, automaton);
    layout(&mut out, automaton);
    if !model.description.trim().is_empty() {
        let is_forbidden = |c: char| c.is_control() && c != '\n' || matches!(c, '\u{FFFE}' | '\u{FFFF}');
        let text = escape(&model.description.replace(is_forbidden, " "));
        put!(out, "<meta tag=\"annotation\" version=\"3\">{text}</meta>\n");
    }
    out + "</model>\n"
}

fn data(out: &mut String, model: &Model, automaton: &Automaton) {
    let is_empty_move = |id: EventId| {
        let event = &model.events[id.index()];
        event.name == "ε" && !event.observable && !event.fault && !automaton.alphabet.contains(&id)
    };
    *out += "<data>\n";
    for (id, state) in automaton.states.iter().enumerate() {
        item(out, "state", id, &state.name, [("initial", state.initial), ("marked", state.marked)]);
    }
    for id in full_alphabet(automaton).into_iter().filter(|&id| !is_empty_move(id)) {
        let event = &model.events[id.index()];
        let properties = [("controllable", is_controllable(event)), ("observable", event.observable)];
        item(out, "event", id.index(), &event.name, properties);
    }
    for (id, transition) in automaton.transitions.iter().enumerate() {
        let (from, to) = (transition.from.index(), transition.to.index());
        put!(*out, "\t<transition id=\"{id}\" source=\"{from}\" target=\"{to}\"");
        if !is_empty_move(transition.event) {
            put!(*out, " event=\"{}\"", transition.event.index());
        }
        *out += ">\n\t</transition>\n";
    }
    *out += "</data>\n";
}

fn item(out: &mut String, tag: &str, id: usize, name: &str, properties: [(&str, bool); 2]) {
    put!(*out, "\t<{tag} id=\"{id}\">\n\t\t<properties>");
    for (property, _) in properties.into_iter().filter(|&(_, holds)| holds) {
        put!(*out, "<{property} />");
    }
    put!(*out, "</properties>\n\t\t<name>{}</name>\n\t</{tag}>\n", escape(name));
}

fn layout(out: &mut String, automaton: &Automaton) {
    *out += "<meta tag=\"layout\" version=\"2.1\">\n\t<font size=\"12\"/>\n\t<layout uniformnodes=\"false\"/>\n";
    let centres = centres(automaton);
    for (id, Point { x, y }) in centres.iter().enumerate() {
        put!(*out, "\t<state id=\"{id}\">\n\t\t<circle r=\"18.0\" x=\"{x:?}\" y=\"{y:?}\" />\n");
        *out += "\t\t<arrow x=\"1.0\" y=\"0.0\" />\n\t</state>\n";
    }
    // The transitions of a group share one arrow.
    let mut groups: FxHashMap<(StateId, StateId), usize> = FxHashMap::default();
    for (id, transition) in automaton.transitions.iter().enumerate() {
        groups.entry((transition.from, transition.to)).or_insert(id);
    }
    for (id, transition) in automaton.transitions.iter().enumerate() {
        let (from, to) = (transition.from, transition.to);
        let (start, end) = (centres[from.index()], centres[to.index()]);
        let [first, second] = controls(start, end, groups.contains_key(&(to, from)));
        put!(*out, "\t<transition id=\"{id}\" group=\"{}\">\n\t\t<bezier", groups[&(from, to)]);
        for (kind, number, point) in [("", 1, start), ("", 2, end), ("ctrl", 1, first), ("ctrl", 2, second)] {
            put!(*out, " {kind}x{number}=\"{:.1}\" {kind}y{number}=\"{:.1}\"", point.x, point.y);
        }
        *out += " />\n\t\t<label x=\"5.0\" y=\"5.0\" />\n\t</transition>\n";
    }
    *out += "</meta>\n";
}

/// Every state's place on the canvas. Those without one go on a grid below the others.
fn centres(automaton: &Automaton) -> Vec<Point> {
    let placed = || automaton.states.iter().filter_map(|state| state.position);
    let shift = |least: f64| if least < 0.0 { MARGIN - least } else { 0.0 };
    let right = shift(placed().map(|point| point.x).fold(0.0, f64::min));
    let down = shift(placed().map(|point| point.y).fold(0.0, f64::min));
    let bottom = placed().map(|point| point.y + down).fold(0.0, f64::max);
    let columns = automaton.states.len().isqrt() + 1;
    let centre = |(id, position): (usize, Option<Point>)| match position {
        Some(Point { x, y }) => Point { x: x + right, y: y + down },
        None => Point { x: (80 + id % columns * 140) as f64, y: bottom + (80 + id / columns * 140) as f64 },
    };
    automaton.states.iter().map(|state| state.position).enumerate().map(centre).collect()
}

/// The control points of an arrow: a loop above its state, a bow if another arrow comes back, or else a straight line.
fn controls(start: Point, end: Point, comes_back: bool) -> [Point; 2] {
    const LOOP: f64 = 51.0;
    const BOW: f64 = 28.0;
    let (along_x, along_y) = (end.x - start.x, end.y - start.y);
    let length = along_x.hypot(along_y);
    if length < 1.0 {
        return [-LOOP, LOOP].map(|aside| Point { x: start.x + aside, y: start.y - LOOP });
    }
    let aside = if comes_back { BOW / length } else { 0.0 };
    [1.0 / 3.0, 2.0 / 3.0].map(|share| Point {
        x: start.x + share * along_x + aside * along_y,
        y: start.y + share * along_y - aside * along_x,
    })
}
