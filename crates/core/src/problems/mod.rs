//! What is odd about a model, and what the analysis made of it. Nothing here needs a list of the plant's states.

mod events;
mod failures;
mod kinds;
mod oddities;
mod states;

pub(crate) use failures::{Failure, Failures};
pub use kinds::{Problem, ProblemKind};
pub(crate) use oddities::{MOST_NAMED_STATES, Oddity, in_order};

use crate::Model;

/// The problems of the automata themselves. `reached` says, for each state of each automaton that takes part, whether
/// some run reaches it.
pub(crate) fn in_model(model: &Model, reached: &[Vec<bool>]) -> Vec<Problem> {
    let occurs = events::on_plant_transitions(model);
    let mut problems: Vec<Problem> = events::unknown(model, &occurs).map(|unknown| unknown.problem).collect();
    problems.extend(states::problems(model, reached, &occurs));
    problems
}
