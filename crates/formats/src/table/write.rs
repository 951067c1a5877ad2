//! Writes a transition table, with only the columns that the model needs.

use forewarn_core::{Automaton, Event, Model, State};

use super::formula;
use crate::descriptor::Target;
use crate::losses::Feature;
use crate::names::printable;
use crate::properties;

pub(super) const CSV: Target = Target {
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
    write: |model, _| write(model, ','),
    companion: None,
};
pub(super) const TSV: Target = Target { write: |model, _| write(model, '\t'), ..CSV };

const ALWAYS: [&str; 7] = ["from", "event", "to", "observable", "fault", "initial", "faulty"];
const IF_USED: [&str; 11] =
    ["fault_type", "cost", "sensable", "controllable", "marked", "forbidden", "x", "y", "automaton", "pattern", "role"];

/// The filled cells of a row, by column.
type Row = Vec<(&'static str, String)>;

fn write(model: &Model, delimiter: char) -> String {
    let is_plain = matches!(&model.automata[..], [only] if !only.pattern && only.role.is_none());
    let rows = || model.automata.iter().flat_map(|automaton| rows(model, automaton, is_plain));
    let mut is_used = IF_USED.map(|column| column == "automaton" && !is_plain);
    for (column, _) in rows().flatten() {
        if let Some(index) = IF_USED.iter().position(|name| *name == column) {
            is_used[index] = true;
        }
    }
    let used = IF_USED.into_iter().zip(is_used).filter_map(|(column, is_used)| is_used.then_some(column));
    let columns: Vec<&str> = ALWAYS.into_iter().chain(used).collect();

    let separator = delimiter.to_string();
    let mut out = columns.join(&separator) + "\n";
    for row in rows() {
        let cell = |column: &&str| match row.iter().find(|(name, _)| name == column) {
            Some(("x" | "y", number)) => number.clone(),
            Some((_, text)) => quote(&formula::guard(text)),
            None => String::new(),
        };
        out += &columns.iter().map(cell).collect::<Vec<_>>().join(&separator);
        out.push('\n');
    }
    out
}

/// States that the transitions do not say everything about, then transitions, then blocked events.
fn rows<'a>(model: &'a Model, automaton: &'a Automaton, is_plain: bool) -> impl Iterator<Item = Row> + 'a {
    let mut is_connected = vec![false; automaton.states.len()];
    for transition in &automaton.transitions {
        (is_connected[transition.from.index()], is_connected[transition.to.index()]) = (true, true);
    }
    let states = automaton.states.iter().zip(is_connected).filter(|(state, is_connected)| {
        !is_connected || state.initial || state.faulty || state.marked || state.forbidden || state.position.is_some()
    });
    let transitions = automaton.transitions.iter().map(|transition| {
        let mut row = event_row(&model.events[transition.event.index()]);
        row.push(("from", automaton.states[transition.from.index()].name.clone()));
        row.push(("to", automaton.states[transition.to.index()].name.clone()));
        row
    });
    let blocked = automaton.alphabet.iter().map(|event| event_row(&model.events[event.index()]));
    let declaration = (automaton.states.is_empty() && !is_plain).then(Row::new);
    states.map(|(state, _)| state_row(state)).chain(transitions).chain(blocked).chain(declaration).map(
        move |mut row| {
            row.extend((!is_plain).then(|| ("automaton", automaton.name.clone())));
            row.extend(automaton.pattern.then(|| ("pattern", "true".into())));
            row.extend(automaton.role.as_deref().map(|role| ("role", printable(role))));
            row
        },
    )
}

fn state_row(state: &State) -> Row {
    let mut row = vec![
        ("from", state.name.clone()),
        ("initial", state.initial.to_string()),
        ("faulty", state.faulty.to_string()),
    ];
    row.extend(state.marked.then(|| ("marked", "true".into())));
    row.extend(state.forbidden.then(|| ("forbidden", "true".into())));
    row.extend(state.position.iter().flat_map(|point| [("x", point.x.to_string()), ("y", point.y.to_string())]));
    row
}

fn event_row(event: &Event) -> Row {
    let mut row = vec![
        ("event", event.name.clone()),
        ("observable", event.observable.to_string()),
        ("fault", event.fault.to_string()),
    ];
    let others = properties::KEYS.into_iter().zip(properties::values(event));
    row.extend(others.filter_map(|(key, value)| Some((key, value?))));
    row
}

fn quote(text: &str) -> String {
    if text.contains([',', ';', '"', '#']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text.into() }
}
