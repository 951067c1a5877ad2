//! What is odd about a model, and what the analysis made of it.

use serde::{Deserialize, Serialize};

use crate::plant::States;
use crate::plant::distances::NEVER;
use crate::words::some_names;
use crate::{Model, Plant, PlantStateId, StateId};

const MOST_PLACES: usize = 100;

/// Something that does not stop the analysis, but may not be what was meant.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Problem {
    /// What it is.
    pub kind: ProblemKind,
    /// Where it is, and what the analysis made of it.
    pub message: String,
    /// The first hundred states concerned, each with its automaton's index.
    pub places: Vec<(usize, StateId)>,
}

/// The kinds of [`Problem`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ProblemKind {
    /// Nothing is marked as a fault.
    NoFault,
    /// No marked fault can be reached.
    UnreachableFault,
    /// A run can start faulty.
    FaultyAtStart,
    /// A state with no way on.
    DeadEnd,
    /// A cycle of unobservable events.
    SilentCycle,
    /// A state that no run reaches.
    Unreachable,
    /// A transition from a faulty state to one that is not marked faulty.
    LeavesFault,
}

impl Plant {
    /// What is odd about the model, in linear time.
    pub fn problems(&self) -> Vec<Problem> {
        let mut problems = Vec::new();
        if self.initial_dmin() == NEVER {
            let (kind, cause) = match self.states.fault_is_marked {
                true => (ProblemKind::UnreachableFault, "No run reaches a faulty state or a fault event"),
                false => (ProblemKind::NoFault, "No state or event is marked as the fault"),
            };
            problems.push(Problem { kind, message: format!("{cause}, so no fault can occur."), places: Vec::new() });
        }

        let graph = self.graph();
        let mut add = |kind: ProblemKind, states: &mut dyn Iterator<Item = u32>, message: fn(&str) -> String| {
            let states: Vec<PlantStateId> = states.map(PlantStateId).collect();
            if !states.is_empty() {
                let names = some_names(states.iter().map(|&state| self.state_name(state)), 3, states.len());
                let places = states.iter().flat_map(|&state| self.parts(state)).take(MOST_PLACES).collect();
                problems.push(Problem { kind, message: message(&names), places });
            }
        };
        let healthy = |state: &u32| self.healthy(*state);
        let faulty = |state: &u32| !self.healthy(*state);
        add(ProblemKind::FaultyAtStart, &mut self.states.initial.iter().copied().filter(faulty), |at| {
            format!("The system can start faulty, in {at}, so no warning can come first.")
        });

        let dead_ends = || graph.nodes().filter(|&state| graph.edges(state).is_empty());
        add(ProblemKind::DeadEnd, &mut dead_ends().filter(healthy), |at| {
            format!("Dead end at {at}: a run can stop there while healthy, so the fault may never come.")
        });
        add(ProblemKind::DeadEnd, &mut dead_ends().filter(faulty), |at| {
            format!("Dead end at {at} after the fault: a run that stops there gives no more evidence of it.")
        });

        let cycling = self.states_on_silent_cycles();
        add(ProblemKind::SilentCycle, &mut cycling.iter().copied().filter(healthy), |at| {
            format!("Silent cycle through {at}: a run can stay healthy there unseen, so the fault may never come.")
        });
        add(ProblemKind::SilentCycle, &mut cycling.iter().copied().filter(faulty), |at| {
            format!("Silent cycle through {at} after the fault: a run that stays there gives no more evidence of it.")
        });
        problems.extend_from_slice(&self.states.drawing_problems);
        problems
    }

    fn states_on_silent_cycles(&self) -> Vec<u32> {
        let graph = self.graph();
        if self.moves.observable.iter().all(|&observable| observable) {
            return Vec::new();
        }
        let component = graph.components(|edge| !edge.label.observable());
        let cycles =
            |&state: &u32| graph.silent(state).any(|e| component[e.target as usize] == component[state as usize]);
        graph.nodes().filter(cycles).collect()
    }
}

/// The problems that need the model, which the plant does not keep.
pub(crate) fn in_drawing(model: &Model, states: &States) -> Vec<Problem> {
    let (mut unreachable, mut leaking) = (Vec::new(), Vec::new());
    for component in &states.components {
        let automaton = &model.automata[component.automaton];
        let mut reached = vec![false; automaton.states.len()];
        (0..states.faulty.len() as u32).for_each(|state| reached[states.part(state, component).index()] = true);
        let mut leaks = vec![false; reached.len()];
        if automaton.states.iter().any(|state| state.faulty) {
            for t in &automaton.transitions {
                leaks[t.from.index()] |=
                    automaton.states[t.from.index()].faulty && !automaton.states[t.to.index()].faulty;
            }
        }
        let place = |state: usize| (component.automaton, StateId::new(state));
        unreachable.extend((0..reached.len()).filter(|&state| !reached[state]).map(place));
        leaking.extend((0..leaks.len()).filter(|&state| leaks[state]).map(place));
    }

    let name = |&(automaton, state): &(usize, StateId)| {
        let automaton = &model.automata[automaton];
        let state = &automaton.states[state.index()].name;
        if states.components.len() > 1 { format!("{}:{state}", automaton.name) } else { state.clone() }
    };
    let problem = |kind: ProblemKind, mut places: Vec<(usize, StateId)>, message: fn(&str) -> String| {
        let message = message(&some_names(places.iter().map(name), 3, places.len()));
        places.truncate(MOST_PLACES);
        (!places.is_empty()).then_some(Problem { kind, message, places })
    };
    let unreachable = problem(ProblemKind::Unreachable, unreachable, |at| {
        format!("No run reaches {at}; unreachable states play no part in the answers.")
    });
    let leaking = problem(ProblemKind::LeavesFault, leaking, |at| {
        format!("There is a way out of faulty {at}. A fault is never undone, so whatever follows counts as faulty.")
    });
    unreachable.into_iter().chain(leaking).collect()
}
