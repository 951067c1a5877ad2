//! JFLAP finite automata (`.jff`). JFLAP knows no observability or faults, so a note on the canvas carries them.

use std::ops::RangeInclusive;

use forewarn_core::{Model, Point, State, StateId};
use rustc_hash::FxHashMap;

use super::element::Element;
use super::geometry::{Waypoint, set_bends};
use super::tree::Tree;
use super::{DECLARATION, EXPECTATION, escape};
use crate::builder::{Builder, Draft, Part};
use crate::descriptor::{Declares, Descriptor, Signature, Target, Writer};
use crate::error::Result;
use crate::fitting::{renaming_loss, single_initial_state};
use crate::losses::{Feature, Usage, usage};
use crate::memory::in_table;
use crate::names::{legalise, printable};
use crate::source::Source;
use crate::text::{filled_lines, is_any, is_empty_word, put, quoted};

pub(crate) const DESCRIPTOR: Descriptor = Descriptor {
    name: "JFLAP",
    extensions: &["jff"],
    signature: Signature::Root(&["structure"]),
    expectation: EXPECTATION,
    declares: Declares::States,
    read,
    markup_bytes: 75,
    writer: Some(Writer::Fitted(TARGET)),
};

const NOTE_TITLE: &str = "Forewarn";
const UNOBSERVABLE: &str = "unobservable event";
const FAULT: &str = "fault event";
const FAULTY: &str = "faulty state";

fn read<'a>(source: &'a Source<'a>) -> Result<Part> {
    let tree = Tree::parse(source)?;
    let root = Element::root(&tree);
    check_type(root)?;
    let body = root.child("automaton").unwrap_or(root);
    if let Some(block) = body.child("block") {
        return Err(block.error("building blocks (<block>) are not supported"));
    }
    let mut builder = Builder::new(source);
    let mut draft = Draft::new(source.stem(), body.at());
    states(body, &mut builder, &mut draft)?;
    let waypoints = transitions(body, source, &mut builder, &mut draft)?;
    // A control point pulls a quadratic curve half of the way.
    set_bends(&mut draft.automaton, waypoints, 0.5);
    source.charge(draft.automaton.states.len() * in_table::<(&str, usize)>(), body.at())?;
    let has_note = notes(body, &mut builder, &mut draft);

    for event in builder.part.model.events.iter().filter(|event| event.observable && !has_note) {
        let name = quoted(&event.name);
        if is_empty_word(&event.name) {
            body.warn(format!(
                "the label {name} is read as an observable event, as in JFLAP; an empty move has no label"
            ));
        } else if event.name.contains(',') && event.name.len() > 1 {
            body.warn(format!("the label {name} is read as one event; for several, draw one transition each"));
        } else if event.name.chars().count() > 1 {
            body.warn("each label is read as one event, where JFLAP would read it letter by letter");
        }
    }
    builder.add(draft);
    Ok(builder.part)
}

fn check_type(root: Element<'_>) -> Result<()> {
    if root.get("type").is_some() {
        return Err(root.error("the format of JFLAP 8 is not supported; save the automaton with JFLAP 7, as .jff"));
    }
    let element = root.child("type").ok_or_else(|| root.error("this JFLAP file has no <type>"))?;
    let kind = element.text().trim().to_lowercase();
    let what = match kind.as_str() {
        "fa" => return Ok(()),
        "pda" => "a pushdown automaton",
        "turing" | "turingbb" => "a Turing machine",
        "mealy" | "moore" => "a machine with outputs",
        "grammar" => "a grammar",
        "re" => "a regular expression",
        _ => "this structure",
    };
    Err(element.error(format!("{what} (type {}) is not supported, only a finite automaton (\"fa\")", quoted(&kind))))
}

fn states<'a>(body: Element<'a>, builder: &mut Builder<'a>, draft: &mut Draft<'a>) -> Result<()> {
    let mut initial: Vec<(Option<i64>, StateId)> = Vec::new();
    for element in body.all("state") {
        let key = element.require("id")?;
        let name = element.child("name").map(Element::text).or_else(|| element.get("name").map(str::to_owned));
        let name = name.map(|name| name.trim().to_owned()).filter(|name| !name.is_empty());
        let mut state = State::new(name.unwrap_or_else(|| format!("q{key}")));
        state.marked = element.child("final").is_some();
        state.position = element.point("x", "y");
        let id = builder.add_state(draft, key.into(), state, element.at())?;
        initial.extend(element.child("initial").map(|_| (key.parse().ok(), id)));
    }
    if let Some(&(_, id)) = initial.iter().max() {
        let state = draft.state_mut(id);
        state.initial = true;
        if initial.len() > 1 {
            body.warn(format!("several states are initial; as in JFLAP, only {} is read so", quoted(&state.name)));
        }
    }
    Ok(())
}

fn transitions(
    body: Element<'_>,
    source: &Source<'_>,
    builder: &mut Builder<'_>,
    draft: &mut Draft<'_>,
) -> Result<Vec<Waypoint>> {
    let mut waypoints = Vec::new();
    for element in body.all("transition") {
        if let Some(extra) = element.children().find(|child| is_any(child.name(), &["pop", "push", "write", "move"])) {
            return Err(extra.error(format!("<{}> is not supported in a finite automaton", extra.name())));
        }
        let end = |key| {
            let child = element.child(key).ok_or_else(|| element.error(format!("this transition has no <{key}>")))?;
            draft.require(child.text().trim(), source, child.at())
        };
        let (from, to) = (end("from")?, end("to")?);
        let label = element.child("read").map(Element::text).unwrap_or_default();
        let events = match character_range(label.trim()) {
            Some(range) => range.map(|c| builder.event(&c.to_string())).collect(),
            None if label.trim().is_empty() => {
                if !label.is_empty() && !label.contains('\n') {
                    element.warn("a label of blanks is read as an empty move");
                }
                vec![builder.silent_event(draft)]
            }
            None => {
                if label.contains('[') {
                    let label = quoted(label.trim());
                    element.warn(format!("the label {label} is read as one event, where JFLAP takes [ for a range"));
                }
                vec![builder.event(label.trim())]
            }
        };
        for event in events {
            builder.connect(draft, from, event, to, element.at())?;
        }
        if let Some(point) = element.point("controlx", "controly") {
            source.charge(Waypoint::BYTES, element.at())?;
            waypoints.push(Waypoint { from, to, point });
        }
    }
    Ok(waypoints)
}

/// JFLAP reads `[0-9]` as any one of those characters.
fn character_range(label: &str) -> Option<RangeInclusive<char>> {
    const WIDEST: u32 = 256;
    match label.chars().take(6).collect::<Vec<_>>()[..] {
        ['[', first, '-', last, ']'] if first <= last && last as u32 - (first as u32) < WIDEST => Some(first..=last),
        _ => None,
    }
}

/// Applies Forewarn's note, and says whether there is one.
fn notes(body: Element<'_>, builder: &mut Builder<'_>, draft: &mut Draft<'_>) -> bool {
    let states: FxHashMap<&str, usize> =
        draft.automaton.states.iter().map(|state| state.name.as_str()).zip(0..).collect();
    let mut faulty = Vec::new();
    let mut has_note = false;
    for note in body.all("note") {
        let text = note.child("text").map(Element::text).unwrap_or_default();
        let mut lines = filled_lines(&text).map(str::trim);
        if lines.next() != Some(NOTE_TITLE) {
            continue;
        }
        has_note = true;
        for line in lines {
            let (key, name) = line.split_once(':').map_or((line, ""), |(key, name)| (key, name.trim()));
            match (key, builder.find_event(name), states.get(name)) {
                (UNOBSERVABLE, Some(event), _) => builder.event_mut(event).observable = false,
                (FAULT, Some(event), _) => builder.event_mut(event).fault = true,
                (FAULTY, _, Some(&state)) => faulty.push(state),
                _ => note
                    .warn(format!("the line {} of Forewarn's note names nothing here, and is ignored", quoted(line))),
            }
        }
    }
    for state in faulty {
        draft.automaton.states[state].faulty = true;
    }
    has_note
}

const TARGET: Target = Target {
    holds: &[Feature::FaultEvents, Feature::FaultyStates, Feature::Positions],
    legal_name: printable,
    write,
    companion: None,
};

/// JFLAP takes any `[` in a label for the start of a range.
fn legal_label(name: &str) -> String {
    if name.contains('[') { name.replace('[', "(").replace(']', ")") } else { name.into() }
}

fn write(model: &mut Model, losses: &mut Vec<String>) -> String {
    let changes = legalise(model.events.iter_mut().map(|event| &mut event.name), legal_label);
    losses.extend(renaming_loss(&changes));
    let added = single_initial_state(model, losses);
    let automaton = &model.automata[0];
    let is_empty_move = |index: usize| {
        let event = &model.events[index];
        added.is_some_and(|added| added.index() == index) || event.name == "ε" && !event.observable && !event.fault
    };
    let mut out = format!("{DECLARATION}<structure>\n  <type>fa</type>\n  <automaton>\n");
    let columns = automaton.states.len().isqrt() + 1;
    let mut bottom: f64 = 0.0;
    for (id, state) in automaton.states.iter().enumerate() {
        let on_grid = Point { x: (80 + id % columns * 140) as f64, y: (80 + id / columns * 140) as f64 };
        let Point { x, y } = state.position.unwrap_or(on_grid);
        bottom = bottom.max(y);
        let (initial, marked) =
            (if state.initial { "<initial/>" } else { "" }, if state.marked { "<final/>" } else { "" });
        put!(
            out,
            "    <state id=\"{id}\" name=\"{}\"><x>{x}</x><y>{y}</y>{initial}{marked}</state>\n",
            escape(&state.name)
        );
    }
    for transition in &automaton.transitions {
        let (from, event, to) = (transition.from.index(), transition.event.index(), transition.to.index());
        let label = if is_empty_move(event) { String::new() } else { escape(&model.events[event].name) };
        put!(out, "    <transition><from>{from}</from><to>{to}</to><read>{label}</read></transition>\n");
    }

    let mut note = String::new();
    for (index, usage) in usage(model, |_| true).into_iter().enumerate() {
        let event = &model.events[index];
        for (holds, key) in [(!event.observable, UNOBSERVABLE), (event.fault, FAULT)] {
            if holds && usage == Usage::OnTransition && !is_empty_move(index) {
                put!(note, "\n{key}: {}", escape(&event.name));
            }
        }
    }
    for state in automaton.states.iter().filter(|state| state.faulty) {
        put!(note, "\n{FAULTY}: {}", escape(&state.name));
    }
    if !note.is_empty() {
        losses.push("JFLAP has no unobservable events or faults: they are in a note that only Forewarn reads.".into());
        put!(out, "    <note><text>{NOTE_TITLE}{note}</text><x>20</x><y>{}</y></note>\n", bottom + 60.0);
    }
    out + "  </automaton>\n</structure>\n"
}
