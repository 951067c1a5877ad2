//! Plants in forms that can be compared.

use std::collections::{BTreeSet, HashMap};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use forewarn_core::{Budget, Model, Plant};

#[track_caller]
pub fn plant(model: &Model) -> Plant {
    Plant::new(model, &Budget::default()).unwrap()
}

/// The starts and the moves of a plant, by the states of the model's first automata and the values of its variables.
/// A variable is known by the last piece of its name, and a boolean is 0 or 1.
pub fn behaviour(model: &Model, automata: usize) -> BTreeSet<String> {
    let plant = plant(model);
    let name = |state| {
        let parts: Vec<_> = plant.parts(state).take(automata).map(|(_, state)| state.index()).collect();
        let names = model.variables.iter().map(|variable| variable.name.rsplit('.').next().unwrap());
        let values: BTreeSet<_> = names.zip(plant.place(state).values).collect();
        let values = format!("{values:?}").replace("true", "1").replace("false", "0").replace(' ', "_");
        format!("{parts:?} {values} {}", plant.is_faulty(state))
    };
    let mut lines: BTreeSet<_> = plant.initial_states().map(name).collect();
    for from in plant.states() {
        let moves = plant.transitions(from);
        lines.extend(moves.map(|(event, to)| format!("{} {} {}", name(from), plant.event_name(event), name(to))));
    }
    lines
}

/// A plant without the names of its states.
#[derive(Debug, PartialEq)]
pub struct Shape {
    pub states: usize,
    pub transitions: usize,
    /// Sums up, for each state, whether it is initial or faulty and the same of all that its events lead to.
    digest: u64,
}

/// Events are compared by name, with `:` for `.`, and by observability.
#[track_caller]
pub fn shape(model: &Model) -> Shape {
    let plant = plant(model);
    let (states, initial) = (plant.states(), Vec::from_iter(plant.initial_states()));
    let mut colours: HashMap<_, _> =
        states.iter().map(|&state| (state, hash((initial.contains(&state), plant.is_faulty(state))))).collect();
    let labels: Vec<u64> =
        model.events.iter().map(|event| hash((event.name.replace(':', "."), event.observable))).collect();
    let mut classes = 0;
    loop {
        let refined = |state| {
            let moves = plant.transitions(state).map(|(event, to)| hash((labels[event.index()], colours[&to])));
            hash((colours[&state], moves.fold(0, u64::wrapping_add)))
        };
        colours = states.iter().map(|&state| (state, refined(state))).collect();
        let count = BTreeSet::from_iter(colours.values()).len();
        if std::mem::replace(&mut classes, count) == count {
            let digest = colours.into_values().fold(0, u64::wrapping_add);
            return Shape { states: states.len(), transitions: plant.transition_count(), digest };
        }
    }
}

fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}
