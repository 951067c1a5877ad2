//! What a name stands for.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use crate::{Domain, Model, StateId};

/// A likely name is looked for among no more than so many, of no more than so many bytes.
const MOST_COMPARED: usize = 200;

/// What a name in an expression stands for. The numbers are indices in the model's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Meaning {
    /// A variable.
    Variable(usize),
    /// A definition.
    Definition(usize),
    /// Whether an automaton is in a state.
    State {
        /// The automaton.
        automaton: usize,
        /// Its state.
        state: StateId,
    },
    /// A value of an enumeration.
    Literal,
}

pub(super) struct Names<'a> {
    pub model: &'a Model,
    /// Variables and definitions. Of two with one name, the first.
    pub declared: FxHashMap<&'a str, Meaning>,
    /// Literals of one name have one number, whatever their enumeration.
    pub literals: FxHashMap<&'a str, i64>,
    automata: FxHashMap<&'a str, Vec<usize>>,
    longest_automaton: usize,
    /// An automaton can be huge, so its table waits for a name that needs it.
    states: Vec<OnceCell<FxHashMap<&'a str, StateId>>>,
}

impl<'a> Names<'a> {
    pub fn new(model: &'a Model) -> Self {
        let mut names = Self {
            model,
            declared: FxHashMap::default(),
            literals: FxHashMap::default(),
            automata: FxHashMap::default(),
            longest_automaton: model.automata.iter().map(|automaton| automaton.name.len()).max().unwrap_or(0),
            states: vec![OnceCell::new(); model.automata.len()],
        };
        for (at, variable) in model.variables.iter().enumerate() {
            names.declared.entry(&variable.name).or_insert(Meaning::Variable(at));
            if let Domain::Enumeration(literals) = &variable.domain {
                for literal in literals {
                    let next = names.literals.len() as i64;
                    names.literals.entry(literal).or_insert(next);
                }
            }
        }
        for (at, definition) in model.definitions.iter().enumerate() {
            names.declared.entry(&definition.name).or_insert(Meaning::Definition(at));
        }
        for (at, automaton) in model.automata.iter().enumerate() {
            names.automata.entry(&automaton.name).or_default().push(at);
        }
        names
    }

    pub fn resolve(&self, name: &str) -> Option<Meaning> {
        let state = || self.states_called(name).min_by_key(|&(automaton, _)| self.model.automata[automaton].excluded);
        let declared = self.declared.get(name).copied();
        declared
            .or_else(|| state().map(|(automaton, state)| Meaning::State { automaton, state }))
            .or_else(|| self.literals.contains_key(name).then_some(Meaning::Literal))
    }

    /// Each way to read the name as AUTOMATON.STATE.
    pub fn states_called(&self, name: &str) -> impl Iterator<Item = (usize, StateId)> {
        self.splits(name).filter_map(|(automaton, state)| {
            let states = self.model.automata[automaton].states.iter().map(|state| state.name.as_str());
            let table = self.states[automaton].get_or_init(|| states.zip((0..).map(StateId)).collect());
            Some((automaton, *table.get(state)?))
        })
    }

    /// Each automaton that the name starts with, and what follows the dot.
    fn splits<'n>(&self, name: &'n str) -> impl Iterator<Item = (usize, &'n str)> {
        let dots = name.match_indices('.').map(|(dot, _)| dot).take_while(|&dot| dot <= self.longest_automaton);
        dots.flat_map(move |dot| {
            self.automata.get(&name[..dot]).into_iter().flatten().map(move |&automaton| (automaton, &name[dot + 1..]))
        })
    }

    /// Why the name stands for nothing.
    pub fn unknown(&self, name: &str) -> String {
        let cause = match self.splits(name).last() {
            Some((automaton, state)) => format!("`{}` has no state `{state}`", self.model.automata[automaton].name),
            None => format!("no variable, definition, state or value is called `{name}`"),
        };
        match self.nearest(name) {
            Some(meant) => format!("{cause}; did you mean `{meant}`?"),
            None => cause,
        }
    }

    fn nearest(&self, name: &str) -> Option<&'a str> {
        if self.declared.len() + self.literals.len() > MOST_COMPARED || name.len() > MOST_COMPARED {
            return None;
        }
        let known = self.declared.keys().chain(self.literals.keys()).filter(|known| known.len() <= MOST_COMPARED);
        let (edits, nearest) = known.map(|&known| (strsim::osa_distance(name, known), known)).min()?;
        (3 * edits <= name.chars().count()).then_some(nearest)
    }
}
