//! Names of plant states for people to read.

use super::model;
use crate::{Budget, Naming, Place, Plant};

const NETWORK: &str = "ok wear worn; shut turn open; idle go busy";

fn place(name: &str) -> Place {
    Place {
        name: name.to_owned(),
        faulty: false,
        parts: name.split('|').map(String::from).collect(),
        values: Vec::new(),
    }
}

#[test]
fn a_state_is_named_by_what_tells_it_from_its_neighbours() {
    let naming = Naming::new(&model(NETWORK));
    let [state, near, other] = ["worn|open|idle", "worn|shut|idle", "worn|open|busy"].map(place);
    assert_eq!(naming.name(&state, &[&near]), "G1: open");
    assert_eq!(naming.name(&state, &[&state, &near, &other]), "G1: open, G2: idle");
    assert_eq!(naming.after(&state, &near), "G1: shut");
    assert_eq!(naming.whole(&state), "G0: worn, G1: open, G2: idle");
}

#[test]
fn where_nothing_differs_the_initial_state_is_the_neighbour() {
    let naming = Naming::new(&model(NETWORK));
    let state = place("worn|shut|idle");
    let twin = Place { faulty: true, ..state.clone() };
    assert_eq!([naming.name(&state, &[]), naming.name(&state, &[&twin])], ["G0: worn", "G0: worn"]);
    assert_eq!(naming.name(&place("ok|shut|idle"), &[]), "the initial state");
    assert_eq!(naming.after(&state, &twin), "the same state");
}

#[test]
fn an_automaton_that_can_start_in_several_states_is_always_named() {
    let mut model = model(NETWORK);
    model.automata[1].states[1].initial = true;
    assert_eq!(Naming::new(&model).name(&place("ok|shut|idle"), &[]), "G1: shut");
}

#[test]
fn a_single_automaton_keeps_its_names() {
    let mut model = model("ok wear worn; shut turn open");
    model.automata[1].excluded = true;
    let (naming, ok) = (Naming::new(&model), place("ok"));
    assert_eq!([naming.name(&ok, &[]), naming.after(&ok, &ok), naming.whole(&ok)], ["ok"; 3]);
}

#[test]
fn a_problem_names_the_automata_that_have_moved() {
    let messages = |text| -> Vec<String> {
        let problems = Plant::new(&model(text), &Budget::default()).unwrap().problems();
        problems.into_iter().map(|problem| problem.message).collect()
    };
    let has = |text, start| messages(text).iter().any(|message| message.starts_with(start));
    assert!(has("ok wear worn; idle wear idle", "Dead end at `G0: worn`:"));
    assert!(has("A a B, B b A; A b B, B a A", "Dead end at the initial state:"));
}
