//! Names a node by the automata and variables in which it differs from its neighbour, or about which it is in doubt.

use std::collections::BTreeSet;

use forewarn_core::{Domain, Model, Naming, PlantStateId};
use forewarn_layout::metrics::LONGEST_NAME;

use super::graph::{Graph, Kind};
use super::wire::Phrase;

const MOST_LINES: usize = 2;
const LONGEST_LINE: usize = 32;
/// A list of more characters ends in a count of the rest.
const LONGEST_LIST: usize = 26;

pub(super) struct Name {
    pub label: String,
    pub lines: Vec<Vec<Phrase>>,
    pub whereabouts: Vec<Phrase>,
}

pub(super) struct Namer<'a> {
    model: &'a Model,
    graph: Graph<'a>,
    naming: Naming,
}

/// By its index in the model.
#[derive(Clone, Copy)]
enum Owner {
    Automaton(usize),
    Variable(usize),
}

/// An owner, and its part of each of a node's states: a state's index, or a value's number.
type Column = (Owner, Vec<i64>);

impl<'a> Namer<'a> {
    pub fn new(model: &'a Model, graph: Graph<'a>) -> Self {
        Self { model, graph, naming: Naming::new(model) }
    }

    pub fn name(&self, states: &[PlantStateId], neighbour: Option<&[PlantStateId]>) -> Name {
        let columns = self.columns(states);
        if columns.len() < 2 {
            let label = self.of_one_automaton(states);
            let lines = if label.chars().count() > LONGEST_NAME { wrapped(&label) } else { Vec::new() };
            return Name { label, lines, whereabouts: Vec::new() };
        }
        let mut lines = packed(self.telling_parts(states, &columns, neighbour));
        if self.is_mixed(states) {
            lines.push(vec![Phrase::Remark("↯ perhaps after the fault".to_owned())]);
        }
        let label = lines.iter().flatten().map(text).collect::<Vec<_>>().join("; ");
        Name { label, lines, whereabouts: columns.iter().map(|column| self.phrase(column)).collect() }
    }

    /// What has changed comes first, so that it is never among the parts that are only counted.
    fn telling_parts(
        &self,
        states: &[PlantStateId],
        columns: &[Column],
        neighbour: Option<&[PlantStateId]>,
    ) -> Vec<Phrase> {
        let before = self.columns(neighbour.unwrap_or(states));
        let (changed, kept): (Vec<_>, Vec<_>) =
            columns.iter().zip(&before).partition(|(now, before)| distinct(now) != distinct(before));
        let doubted = kept.into_iter().filter(|(now, _)| distinct(now).len() > 1);
        let parts: Vec<_> = changed.into_iter().chain(doubted).map(|(now, _)| self.phrase(now)).collect();
        if !parts.is_empty() {
            return parts;
        }
        // Its states agree with each other and with the neighbour, so the name of any one will do.
        let place = self.graph.plant.place(states[0]);
        let phrase = |(label, value): (&str, &str)| Phrase::Part { automaton: label.into(), states: value.into() };
        self.naming.parts(&place, &[]).into_iter().map(phrase).collect()
    }

    fn columns(&self, states: &[PlantStateId]) -> Vec<Column> {
        let (plant, variables) = (self.graph.plant, &self.model.variables);
        let mut columns: Vec<Column> = Vec::new();
        for &state in states {
            let parts = plant.parts(state).map(|(index, part)| (Owner::Automaton(index), part.index() as i64));
            let values = if variables.is_empty() { Vec::new() } else { plant.place(state).values };
            let values = values.iter().enumerate();
            let values = values.map(|(index, value)| (Owner::Variable(index), number(&variables[index].domain, value)));
            for (at, (owner, part)) in parts.chain(values).enumerate() {
                match columns.get_mut(at) {
                    Some(column) => column.1.push(part),
                    None => columns.push((owner, vec![part])),
                }
            }
        }
        columns
    }

    fn phrase(&self, column: &Column) -> Phrase {
        let distinct = distinct(column);
        // A pair keeps its sides, so that one state stands on the left for every automaton.
        let is_pair = self.graph.kind == Kind::Twin && distinct.len() > 1;
        let parts = if is_pair { column.1.clone() } else { distinct.into_iter().collect() };
        match column.0 {
            Owner::Automaton(index) => {
                let automaton = &self.model.automata[index];
                let names = parts.iter().map(|&part| automaton.states[part as usize].name.clone());
                Phrase::Part { automaton: format!("{}: ", automaton.name), states: self.list(names) }
            }
            Owner::Variable(index) => {
                let variable = &self.model.variables[index];
                let values = parts.iter().map(|&part| value(&variable.domain, part));
                Phrase::Part { automaton: format!("{} = ", variable.name), states: self.list(values) }
            }
        }
    }

    fn of_one_automaton(&self, states: &[PlantStateId]) -> String {
        let (plant, is_mixed, mut states) = (self.graph.plant, self.is_mixed(states), states.to_vec());
        states.sort_by_key(|&state| (plant.parts(state).next(), plant.is_faulty(state)));
        self.list(states.iter().map(|&state| {
            let mark = if is_mixed && plant.is_faulty(state) { "↯" } else { "" };
            plant.state_name(state) + mark
        }))
    }

    fn list(&self, names: impl ExactSizeIterator<Item = String>) -> String {
        let (count, separator) = (names.len(), if self.graph.kind == Kind::Twin { " ~ " } else { ", " });
        let mut list = String::new();
        for (shown, name) in names.enumerate() {
            if shown > 0 && count > 2 && list.len() + name.len() > LONGEST_LIST {
                return format!("{list} +{}", count - shown);
            }
            list += if shown > 0 { separator } else { "" };
            list += &name;
        }
        list
    }

    fn is_mixed(&self, states: &[PlantStateId]) -> bool {
        let faulty = states.iter().filter(|&&state| self.graph.plant.is_faulty(state)).count();
        faulty > 0 && faulty < states.len()
    }
}

/// A number that orders the value as its domain does.
fn number(domain: &Domain, value: &str) -> i64 {
    match domain {
        Domain::Integer { .. } => value.parse().unwrap_or_default(),
        Domain::Enumeration(literals) => literals.iter().position(|literal| literal == value).unwrap_or(0) as i64,
        _ => (value == "true").into(),
    }
}

fn value(domain: &Domain, number: i64) -> String {
    match domain {
        Domain::Integer { .. } => number.to_string(),
        Domain::Enumeration(literals) => literals[number as usize].clone(),
        _ => (number != 0).to_string(),
    }
}

fn distinct(column: &Column) -> BTreeSet<i64> {
    column.1.iter().copied().collect()
}

fn text(phrase: &Phrase) -> String {
    match phrase {
        Phrase::Part { automaton, states } => format!("{automaton}{states}"),
        Phrase::Remark(remark) => remark.clone(),
    }
}

/// As many parts as fit a card's lines, and a count of the rest.
fn packed(parts: Vec<Phrase>) -> Vec<Vec<Phrase>> {
    let length = |phrase: &Phrase| text(phrase).chars().count() + 2;
    let (count, mut lines) = (parts.len(), Vec::<Vec<Phrase>>::new());
    for (shown, part) in parts.into_iter().enumerate() {
        let is_last_line = lines.len() == MOST_LINES;
        let rest = Phrase::Remark(format!("and {} more", count - shown));
        let room = LONGEST_LINE - if is_last_line && shown + 1 < count { length(&rest) / 2 } else { 0 };
        match lines.last_mut() {
            Some(line) if line.iter().chain([&part]).map(length).sum::<usize>() <= room => line.push(part),
            Some(line) if is_last_line => {
                line.push(rest);
                break;
            }
            _ => lines.push(vec![part]),
        }
    }
    if lines.is_empty() { vec![vec![Phrase::Remark("the initial state".to_owned())]] } else { lines }
}

/// A long name on several lines, broken only after a separator.
fn wrapped(label: &str) -> Vec<Vec<Phrase>> {
    let mut lines: Vec<String> = Vec::new();
    for piece in label.split_inclusive([' ', '|', '.', ',']) {
        match lines.last_mut() {
            Some(line) if line.len() + piece.len() <= LONGEST_LIST && !line.ends_with("~ ") => *line += piece,
            _ => lines.push(piece.to_owned()),
        }
    }
    lines.into_iter().map(|states| vec![Phrase::Part { automaton: String::new(), states }]).collect()
}
