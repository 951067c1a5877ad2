//! Large work ends in an answer or a refusal.

use std::ops::ControlFlow;

use super::random::{Dice, link, sloped_model};
use super::{analysis, model, plant};
use crate::Distance::Finite;
use crate::{Analysis, Budget, Error, Machine, Plant, Property, Relation, State};

/// Remembers the last `depth` observations, so it has 2^depth beliefs and few pairs.
fn shift_register(depth: usize) -> String {
    let stages = (1..depth).map(|k| format!("s{k} a s{0}, s{k} b s{0}", k + 1));
    format!("s0 a s0, s0 b s0, s0 a s1, {}, s{depth} c w, w c x!, x c x", stages.collect::<Vec<_>>().join(","))
}

#[test]
fn a_very_deep_model_needs_no_stack() {
    let mut model = model("s0 idle s0, s0 wear s1");
    let automaton = &mut model.automata[0];
    for state in 2..200_000 {
        automaton.states.push(State::new(format!("s{state}")));
        link(automaton, state - 1, 1, state);
    }
    automaton.states[199_999].faulty = true;
    let budget = Budget::default();
    let analysis = Analysis::new(&Plant::new(&model, &budget).unwrap(), &budget).unwrap();
    assert_eq!(analysis.report().max_lead, Finite(199_998));
    assert_eq!(analysis.refute(Property::Lead(199_999), &budget).unwrap().unwrap().faulty.steps.len(), 199_999);
}

#[test]
fn exponentially_many_beliefs_stop_the_machine_but_not_the_analysis() {
    assert_eq!(analysis(&shift_register(40)).lead(), Finite(1));
    let mut budget = Budget::default();
    budget.max_beliefs = 1000;
    assert_eq!(Machine::new(&plant(&shift_register(40)), &budget), Err(Error::TooManyBeliefs { limit: 1000 }));
}

#[test]
fn forty_free_running_automata_are_refused_before_any_work() {
    let automata: Vec<_> = (0..40).map(|k| format!("A go{k} B, B stop{k} A")).collect();
    let mut budget = Budget::default();
    budget.on_progress(|_| panic!("the product was explored"));
    assert_eq!(Plant::new(&model(&automata.join(";")), &budget).err(), Some(Error::TooManyStates { limit: 5_000_000 }));
}

#[test]
fn a_hundred_automata_in_step_fit_in_wide_keys() {
    assert_eq!(plant(&["A a B, B a C, C a A"; 100].join(";")).state_count(), 3);
    let mut budget = Budget::default();
    budget.max_states = 1000;
    let branching = model(&["A a B, A a C"; 100].join(";"));
    assert_eq!(Plant::new(&branching, &budget).err(), Some(Error::TooManyStates { limit: 1000 }));
}

#[test]
fn memory_runs_out_as_an_error_and_work_can_be_cancelled() {
    let plant = Plant::new(&sloped_model(&mut Dice(1), 3000, 5), &Budget::default()).unwrap();
    let mut budget = Budget::default();
    budget.max_memory = 1 << 20;
    assert_eq!(Relation::new(&plant, &budget).err(), Some(Error::OutOfMemory { limit: 1 << 20 }));
    let mut budget = Budget::default();
    budget.on_progress(|_| ControlFlow::Break(()));
    assert_eq!(Relation::new(&plant, &budget).err(), Some(Error::Cancelled));
}

#[test]
fn beliefs_answer_when_pairs_do_not_fit() {
    let fan = (0..3000).map(|k| format!("A a B{k}, B{k} b C")).collect::<Vec<_>>().join(",") + ", C a D!, D a D";
    let mut budget = super::forcing(crate::budget::Strategy::DenseRows);
    budget.max_memory = 1 << 20;
    assert_eq!(Analysis::new(&plant(&fan), &budget).unwrap().lead(), Finite(3));
}
