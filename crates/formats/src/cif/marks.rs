//! Observability and faults, which CIF lacks, as comments such as `// forewarn: unobservable pump.wear`.

use forewarn_core::{Expression, Model};
use rustc_hash::FxHashMap;

use super::texts::Texts;
use crate::text::quoted;

/// The first line of a written file. It tells the format even of a model with nothing in it.
pub(super) const HEADING: &str = "// CIF, written by Forewarn.";

const PREFIX: &str = "// forewarn:";

#[derive(Clone, Copy)]
pub(super) enum Mark {
    /// An event.
    Unobservable,
    /// An event.
    Fault,
    /// A location.
    Faulty,
    /// The algebraic variable that is the fault condition.
    Condition,
}

impl Mark {
    const ALL: [Self; 4] = [Self::Unobservable, Self::Fault, Self::Faulty, Self::Condition];

    fn word(self) -> &'static str {
        match self {
            Self::Unobservable => "unobservable",
            Self::Fault => "fault",
            Self::Faulty => "faulty",
            Self::Condition => "condition",
        }
    }

    pub fn line(self, name: &str) -> String {
        format!("{PREFIX} {} {name}\n", self.word())
    }
}

/// Applies the marks of a file and its imports to the model that was read from them.
pub(super) fn apply(texts: &Texts<'_>, model: &mut Model) {
    if !texts.sources().any(|source| source.text.contains(PREFIX)) {
        return;
    }
    let events: FxHashMap<String, usize> =
        model.events.iter().enumerate().map(|(index, event)| (event.name.clone(), index)).collect();
    let mut states = FxHashMap::default();
    for (at, automaton) in model.automata.iter().enumerate() {
        let names = automaton.states.iter().map(|state| format!("{}.{}", automaton.name, state.name));
        states.extend(names.enumerate().map(|(index, name)| (name, (at, index))));
    }
    let lines = texts.sources().flat_map(|source| source.text.split(['\n', '\r'])).map(str::trim);
    for (comment, line) in lines.filter_map(|comment| Some((comment, comment.strip_prefix(PREFIX)?))) {
        let (word, name) = line.trim().split_once(' ').map_or((line, ""), |(word, name)| (word, name.trim()));
        let mark = Mark::ALL.into_iter().find(|mark| mark.word() == word);
        match (mark, events.get(name), states.get(name)) {
            (Some(Mark::Unobservable), Some(&event), _) => model.events[event].observable = false,
            (Some(Mark::Fault), Some(&event), _) => model.events[event].fault = true,
            (Some(Mark::Faulty), _, Some(&(automaton, state))) => model.automata[automaton].states[state].faulty = true,
            (Some(Mark::Condition), ..) if model.definitions.iter().any(|definition| definition.name == name) => {
                let or = if model.fault_condition.is_empty() { "" } else { " or " };
                model.fault_condition += &format!("{or}{}", Expression::name(name));
            }
            _ => {
                let cause = format!("the comment {} marks nothing in this model, and is ignored", quoted(line.trim()));
                texts.warn(comment, &cause);
            }
        }
    }
}
