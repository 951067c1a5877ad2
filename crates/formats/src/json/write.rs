//! Writes the model file: one event, state or transition a line, and no field that has its default.

use std::iter::from_fn;

use forewarn_core::{Automaton, Clause, Event, Model, Note, State, StateId, Transition};

use super::string::string;
use super::{FORMAT, clauses, variables, version};
use crate::text::put;
use crate::weights;

/// The model as Forewarn's own file. Reading it gives the same model.
///
/// What no valid model has is left out: a number that is not finite, a weight that is not positive, a weight or
/// clause that has no transition, or an id that names nothing. Expressions are kept as they are, right or wrong. The
/// version is the lowest that holds the model.
///
/// ```
/// use forewarn_core::Model;
/// use forewarn_formats::{ReadOptions, read, write_json};
///
/// let mut model = Model::new("Pump");
/// model.ensure_event("run");
/// let text = write_json(&model);
/// assert_eq!(read(&[("pump.json", text.as_bytes())], &ReadOptions::default())?.model, model);
/// # Ok::<(), forewarn_formats::Error>(())
/// ```
pub fn write_json(model: &Model) -> String {
    let version = version::needed_by(model);
    let mut out =
        format!("{{\n  \"format\": \"{FORMAT}\",\n  \"version\": {version},\n  \"name\": {}", string(&model.name));
    if !model.description.is_empty() {
        put!(out, ",\n  \"description\": {}", string(&model.description));
    }
    if !model.time_unit.is_empty() {
        put!(out, ",\n  \"time_unit\": {}", string(&model.time_unit));
    }
    if !model.variables.is_empty() {
        list(&mut out, "  ", "variables", model.variables.iter().filter_map(variables::variable));
    }
    if !model.definitions.is_empty() {
        list(&mut out, "  ", "definitions", model.definitions.iter().map(variables::definition));
    }
    if !model.fault_condition.is_empty() {
        put!(out, ",\n  \"fault_condition\": {}", string(&model.fault_condition));
    }
    let event_names: Vec<String> = model.events.iter().map(|event| string(&event.name)).collect();
    list(&mut out, "  ", "events", model.events.iter().map(event));
    list(&mut out, "  ", "automata", model.automata.iter().map(|each| automaton(each, &event_names)));
    if !model.constraints.is_empty() {
        let constraints = model.constraints.iter().filter_map(|each| variables::constraint(each, &event_names));
        list(&mut out, "  ", "constraints", constraints);
    }
    out + "\n}\n"
}

/// Appends a further field that holds a list, one item a line.
fn list(out: &mut String, indent: &str, field: &str, items: impl Iterator<Item = String>) {
    put!(*out, ",\n{indent}\"{field}\": [");
    let mut separator = "";
    for item in items {
        put!(*out, "{separator}\n{indent}  {item}");
        separator = ",";
    }
    if !separator.is_empty() {
        put!(*out, "\n{indent}");
    }
    out.push(']');
}

fn event(event: &Event) -> String {
    let mut out = format!("{{ \"name\": {}", string(&event.name));
    flags(&mut out, [("observable", event.observable, true), ("fault", event.fault, false)]);
    if let Some(fault_type) = &event.fault_type {
        put!(out, ", \"fault_type\": {}", string(fault_type));
    }
    if event.cost != 1.0 && event.cost.is_finite() {
        put!(out, ", \"cost\": {}", event.cost);
    }
    flags(&mut out, [("sensable", event.sensable, true)]);
    if let Some(controllable) = event.controllable {
        put!(out, ", \"controllable\": {controllable}");
    }
    if event.duration > 0 {
        put!(out, ", \"duration\": {}", event.duration);
    }
    if let Some(weight) = weights::of_event(event) {
        put!(out, ", \"weight\": {}", weights::spelt(weight));
    }
    out + " }"
}

fn automaton(automaton: &Automaton, event_names: &[String]) -> String {
    const INDENT: &str = "      ";
    let mut out = format!("{{\n{INDENT}\"name\": {}", string(&automaton.name));
    flags(&mut out, [("pattern", automaton.pattern, false), ("excluded", automaton.excluded, false)]);
    if let Some(role) = &automaton.role {
        put!(out, ", \"role\": {}", string(role));
    }
    for (field, events) in [("alphabet", &automaton.alphabet), ("monitors", &automaton.monitors)] {
        if !events.is_empty() {
            list(&mut out, INDENT, field, events.iter().filter_map(|event| event_names.get(event.index()).cloned()));
        }
    }
    list(&mut out, INDENT, "states", automaton.states.iter().map(state));

    let state_names: Vec<String> = automaton.states.iter().map(|state| string(&state.name)).collect();
    let name = |state: StateId| state_names.get(state.index());
    let row = |transition: &Transition, rest: &str| {
        let event = event_names.get(transition.event.index())?;
        Some(format!("[{}, {event}, {}{rest}]", name(transition.from)?, name(transition.to)?))
    };
    let clause_row = |clause: &Clause| row(&clause.transition, &format!(", {}", clauses::write(clause)));
    let (inline, apart) = clauses::arrange(automaton);
    let mut inline = inline.into_iter().peekable();
    let rows = automaton.transitions.iter().flat_map(|transition| {
        let own: Vec<&Clause> = from_fn(|| inline.next_if(|clause| clause.transition == *transition)).collect();
        let bare = own.is_empty().then(|| row(transition, "")).flatten();
        bare.into_iter().chain(own.into_iter().filter_map(clause_row))
    });
    list(&mut out, INDENT, "transitions", rows);
    if !apart.is_empty() {
        list(&mut out, INDENT, "clauses", apart.into_iter().filter_map(clause_row));
    }
    let weighted = weights::of_transitions(automaton);
    if !weighted.is_empty() {
        let rows = weighted.iter().filter_map(|(step, weight)| row(step, &format!(", {}", weights::spelt(*weight))));
        list(&mut out, INDENT, "weights", rows);
    }
    if !automaton.bends.is_empty() {
        let bends = automaton.bends.iter().filter(|bend| bend.amount.is_finite());
        let bends =
            bends.filter_map(|bend| Some(format!("[{}, {}, {}]", name(bend.from)?, name(bend.to)?, bend.amount)));
        list(&mut out, INDENT, "bends", bends);
    }
    if !automaton.routes.is_empty() {
        let routes = automaton.routes.iter().filter_map(|route| super::routes::write(route, &state_names));
        list(&mut out, INDENT, "routes", routes);
    }
    if !automaton.notes.is_empty() {
        list(&mut out, INDENT, "notes", automaton.notes.iter().map(note));
    }
    out + "\n    }"
}

fn note(note: &Note) -> String {
    let [x, y] = [note.position.x, note.position.y].map(|value| if value.is_finite() { value } else { 0.0 });
    format!("{{ \"text\": {}, \"x\": {x}, \"y\": {y} }}", string(&note.text))
}

fn state(state: &State) -> String {
    let mut out = format!("{{ \"name\": {}", string(&state.name));
    flags(&mut out, [("initial", state.initial, false), ("faulty", state.faulty, false)]);
    flags(&mut out, [("marked", state.marked, false), ("forbidden", state.forbidden, false)]);
    if let Some(point) = state.position.filter(|point| point.x.is_finite() && point.y.is_finite()) {
        put!(out, ", \"x\": {}, \"y\": {}", point.x, point.y);
    }
    out + " }"
}

/// Appends each `(field, value, default)` whose value is not the default.
fn flags<const N: usize>(out: &mut String, flags: [(&str, bool, bool); N]) {
    for (field, value, _) in flags.into_iter().filter(|(_, value, default)| value != default) {
        put!(*out, ", \"{field}\": {value}");
    }
}
