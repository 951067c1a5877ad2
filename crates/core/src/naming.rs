//! Names of plant states for people to read. Programs get [`Place::name`].

use serde::{Deserialize, Serialize};

use crate::memory::{bytes, string};
use crate::{Automaton, Domain, Model, Place, Variable};

/// Names a state of a network by what matters: the parts in which it differs from its neighbours, as in
/// `pump: worn, valve: open, level = 3`. A state of a single automaton with no variables keeps its own name.
///
/// The neighbours are the other state of a pair, or the other states of a belief. The state itself may be among
/// them. No name says whether the fault has happened, so show [`Place::faulty`] beside it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Naming {
    /// One for each of [`Place::parts`], then of [`Place::values`].
    parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Part {
    /// What stands before the value, as `pump: ` or `level = `.
    label: String,
    /// `None` if there are several ways to start.
    initial: Option<String>,
}

impl Naming {
    /// The naming of this model's plant states.
    pub fn new(model: &Model) -> Self {
        let included = || model.automata.iter().filter(|automaton| !automaton.excluded);
        let mut parts: Vec<Part> = included().map(Part::of).collect();
        if let [only] = &mut parts[..] {
            only.label.clear();
            if model.variables.is_empty() {
                parts.clear();
            }
        }
        parts.extend(model.variables.iter().map(Part::of_variable));
        Self { parts }
    }

    /// The parts that tell the state from its neighbours, or else from the initial state. Each is a label, such as
    /// `pump: `, and a value. There are none for the initial state, and a single automaton has no label.
    pub fn parts<'a>(&'a self, place: &'a Place, neighbours: &[&Place]) -> Vec<(&'a str, &'a str)> {
        if !self.fits(place) {
            return entries(place).map(|value| ("", value.as_str())).collect();
        }
        let select = |matters: &dyn Fn(usize) -> bool| -> Vec<_> {
            let mattering = self.parts.iter().zip(entries(place)).enumerate().filter(|&(at, _)| matters(at));
            mattering.map(|(_, (part, value))| (part.label.as_str(), value.as_str())).collect()
        };
        let telling = select(&|at| neighbours.iter().any(|other| entry(other, at) != entry(place, at)));
        if telling.is_empty() { select(&|at| self.parts[at].initial.as_ref() != entry(place, at)) } else { telling }
    }

    /// Those [`parts`](Self::parts) as text, or "the initial state".
    pub fn name(&self, place: &Place, neighbours: &[&Place]) -> String {
        let parts = self.parts(place, neighbours);
        if parts.is_empty() { "the initial state".to_owned() } else { joined(parts) }
    }

    /// The name of `to` just after `from` has been named, as in a run: what has changed, or "the same state".
    pub fn after(&self, from: &Place, to: &Place) -> String {
        if self.fits(to) && entries(from).eq(entries(to)) {
            "the same state".to_owned()
        } else {
            self.name(to, &[from])
        }
    }

    /// Every part of the state.
    pub fn whole(&self, place: &Place) -> String {
        if !self.fits(place) {
            return joined(self.parts(place, &[]));
        }
        joined(self.parts.iter().zip(entries(place)).map(|(part, value)| (part.label.as_str(), value.as_str())))
    }

    /// False for a single automaton alone, and for a state from before an automaton or a variable came or went.
    fn fits(&self, place: &Place) -> bool {
        self.parts.len() == place.parts.len() + place.values.len()
    }

    pub(crate) fn in_a_sentence(&self, place: &Place) -> String {
        let name = self.name(place, &[]);
        if self.parts(place, &[]).is_empty() { name } else { format!("`{name}`") }
    }

    pub(crate) fn bytes(&self) -> u64 {
        let part = |part: &Part| string(&part.label) + part.initial.as_ref().map_or(0, |initial| string(initial));
        bytes(&self.parts) + self.parts.iter().map(part).sum::<u64>()
    }
}

impl Part {
    fn of(automaton: &Automaton) -> Self {
        let mut initial = automaton.states.iter().filter(|state| state.initial).map(|state| state.name.clone());
        Self { label: format!("{}: ", automaton.name), initial: initial.next().filter(|_| initial.next().is_none()) }
    }

    fn of_variable(variable: &Variable) -> Self {
        let initial = match (&variable.domain, &variable.initial[..]) {
            (Domain::Integer { .. }, [only]) => only.trim().parse().ok().map(|number: i32| number.to_string()),
            (_, [only]) => Some(only.clone()),
            _ => None,
        };
        Self { label: format!("{} = ", variable.name), initial }
    }
}

fn entries(place: &Place) -> impl Iterator<Item = &String> {
    place.parts.iter().chain(&place.values)
}

fn entry(place: &Place, at: usize) -> Option<&String> {
    place.parts.get(at).or_else(|| place.values.get(at - place.parts.len()))
}

fn joined<'a>(parts: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    parts.into_iter().map(|(label, value)| format!("{label}{value}")).collect::<Vec<_>>().join(", ")
}
