//! The paper's algorithms, one step at a time, told on the states that the user drew.

mod algorithms;
mod distances;
mod pairs;
mod script;
mod steps;
#[cfg(test)]
mod tests;

use forewarn_core::{Model, Plant};

use script::Script;
pub use steps::{DrawnPair, DrawnState, Lesson, LessonFrame, LessonPhase, LessonStep};

/// How much is still worth watching.
struct Limits {
    /// Beyond so many states or pairs, a step takes a whole layer.
    one_by_one: usize,
    states: usize,
    /// Moves of the twin plant that are tried.
    twin_moves: usize,
}

const LIMITS: Limits = Limits { one_by_one: 60, states: 20_000, twin_moves: 3_000_000 };

pub(crate) fn lesson(model: &Model, plant: &Plant) -> Lesson {
    within(&LIMITS, model, plant)
}

fn within(limits: &Limits, model: &Model, plant: &Plant) -> Lesson {
    let refusal = |why: String| Lesson { cut_short: Some(why), ..Lesson::default() };
    if plant.state_count() > limits.states {
        return refusal(format!(
            "The plant has {} states, too many to step through; the most is {}. Leave an automaton out, or try an \
             example.",
            plant.state_count(),
            limits.states
        ));
    }
    if !algorithms::states(plant).any(|state| plant.is_faulty(state)) {
        return refusal("There is nothing to compute until a fault is marked that some run reaches.".to_owned());
    }
    let mut script = Script::new(model, plant);
    let by_layers = plant.state_count() > limits.one_by_one;
    let (dmin, dmax) = (algorithms::dmin(plant), algorithms::dmax(plant));
    distances::tell_dmin(&mut script, &dmin, by_layers);
    distances::tell_dmax(&mut script, &dmax, by_layers);
    let Some(twin) = algorithms::twin(plant, limits.twin_moves) else {
        let why = "The twin plant is too large to step through, so the steps end with the distances. The verdict \
                   does not depend on them.";
        return script.finish(Some(why.to_owned()));
    };
    let by_layers = twin.len() > limits.one_by_one;
    pairs::tell_twin(&mut script, &twin, by_layers);
    pairs::tell_bounds(&mut script, &twin, &algorithms::intervals(plant, &dmin, &dmax), by_layers);
    script.finish(None)
}
