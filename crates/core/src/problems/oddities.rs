//! The problems that show in the plant itself, in the same words for every engine.

use super::kinds::{MOST_PLACES, Problem, ProblemKind};
use crate::StateId;

pub(crate) const MOST_NAMED_STATES: usize = 3;

#[derive(Clone, Copy)]
pub(crate) enum Oddity {
    FaultyAtStart,
    DeadEnd { faulty: bool },
    SilentCycle { faulty: bool },
}

impl Oddity {
    /// `at` names some of the plant states concerned.
    pub fn problem(self, at: &str, places: impl Iterator<Item = (usize, StateId)>) -> Problem {
        let message = match self {
            Self::FaultyAtStart => format!("The system can start faulty, in {at}, so no warning can come first."),
            Self::DeadEnd { faulty: false } => {
                format!("Dead end at {at}: a run can stop there while healthy, so the fault may never come.")
            }
            Self::DeadEnd { faulty: true } => {
                format!("Dead end at {at} after the fault: a run that stops there gives no more evidence of it.")
            }
            Self::SilentCycle { faulty: false } => {
                format!("Silent cycle through {at}: a run can stay healthy there unseen, so the fault may never come.")
            }
            Self::SilentCycle { faulty: true } => format!(
                "Silent cycle through {at} after the fault: a run that stays there gives no more evidence of it."
            ),
        };
        let kind = match self {
            Self::FaultyAtStart => ProblemKind::FaultyAtStart,
            Self::DeadEnd { .. } => ProblemKind::DeadEnd,
            Self::SilentCycle { .. } => ProblemKind::SilentCycle,
        };
        Problem { kind, message, places: places.take(MOST_PLACES).collect() }
    }
}

/// All the problems. If no fault can occur, `is_marked` says whether the model has one all the same.
pub(crate) fn in_order(in_model: Vec<Problem>, is_marked: Option<bool>, oddities: Vec<Problem>) -> Vec<Problem> {
    // An event or a move that cannot occur is the likely cause of the rest, so it comes first.
    let is_cause = |problem: &Problem| {
        use ProblemKind::{Arithmetic, MisspeltEvent, OutOfRange, UnknownEvent};
        matches!(problem.kind, MisspeltEvent | UnknownEvent | OutOfRange | Arithmetic)
    };
    let (mut problems, others): (Vec<_>, Vec<_>) = in_model.into_iter().partition(is_cause);
    if let Some(is_marked) = is_marked {
        let (kind, cause) = match is_marked {
            true => (ProblemKind::UnreachableFault, "No run reaches a faulty state or a fault event"),
            false => (ProblemKind::NoFault, "No state or event is marked as the fault"),
        };
        problems.push(Problem { kind, message: format!("{cause}, so no fault can occur."), places: Vec::new() });
    }
    problems.extend(oddities.into_iter().chain(others));
    problems
}
