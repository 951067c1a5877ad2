//! Writes what the strictest readers take: tabs, and all four fields of a transition. Weights add a fifth.

use forewarn_core::Model;

use super::{EMPTY_WORD, probabilities};
use crate::descriptor::Target;
use crate::fitting::{is_controllable, single_initial_state};
use crate::losses::Feature;
use crate::names::{keeping, printable};
use crate::text::{is_any, put, quoted};
use crate::weights;

pub(super) const TARGET: Target =
    Target { holds: &[Feature::Controllability, Feature::Weights], legal_name, write, companion: None };

/// DESUMA splits at blanks, and MDESops takes a leading bracket for a tuple.
fn legal_name(name: &str) -> String {
    let name = keeping(&printable(name), |c| !c.is_whitespace() && c != '"');
    if name.starts_with(['(', '{', '[', '<']) || is_any(&name, &[EMPTY_WORD]) { format!("_{name}") } else { name }
}

fn write(model: &mut Model, losses: &mut Vec<String>) -> String {
    single_initial_state(model, losses);
    let automaton = &model.automata[0];
    let mut order: Vec<usize> = (0..automaton.states.len()).collect();
    order.sort_by_key(|&state| !automaton.states[state].initial);
    if let Some(first) = automaton.states.first().filter(|_| !automaton.states[order[0]].initial) {
        losses.push(format!("The model has no initial state, but the format makes {} one.", quoted(&first.name)));
    }
    let mut leaving = vec![Vec::new(); order.len()];
    for transition in &automaton.transitions {
        leaving[transition.from.index()].push(transition);
    }
    let probabilities = probabilities::from_weights(model, &leaving, losses);

    let mut out = format!("{}\n", order.len());
    for index in order {
        let state = &automaton.states[index];
        put!(out, "\n{}\t{}\t{}\n", state.name, u8::from(state.marked), leaving[index].len());
        for transition in &leaving[index] {
            let (event, to) = (&model.events[transition.event.index()], &automaton.states[transition.to.index()]);
            let control = if is_controllable(event) { "c" } else { "uc" };
            put!(out, "{}\t{}\t{control}\t{}", event.name, to.name, if event.observable { "o" } else { "uo" });
            if let Some(&probability) = probabilities.get(transition) {
                put!(out, "\t{}", weights::spelt(probability));
            }
            out.push('\n');
        }
    }
    out
}
