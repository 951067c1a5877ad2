//! The problems that show in the plant's graph.

use super::distances::NEVER;
use crate::problems::MOST_PLACES;
use crate::words::some_of;
use crate::{Plant, PlantStateId, Problem, ProblemKind};

impl Plant {
    /// What is odd about the model, in linear time.
    pub fn problems(&self) -> Vec<Problem> {
        // An event or a move that cannot occur is the likely cause of the rest, so it comes first.
        let is_cause = |problem: &Problem| {
            use ProblemKind::{Arithmetic, MisspeltEvent, OutOfRange, UnknownEvent};
            matches!(problem.kind, MisspeltEvent | UnknownEvent | OutOfRange | Arithmetic)
        };
        let (mut problems, others): (Vec<_>, Vec<_>) = self.states.model_problems.iter().cloned().partition(is_cause);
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
                let names =
                    some_of(states.iter().take(3).map(|&state| self.in_a_sentence(state)).collect(), states.len());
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
        problems.extend(others);
        problems
    }

    fn in_a_sentence(&self, state: PlantStateId) -> String {
        let (naming, place) = (&self.states.naming, self.place(state));
        let name = naming.name(&place, &[]);
        if naming.parts(&place, &[]).is_empty() { name } else { format!("`{name}`") }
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
