//! Where in a model a text stands.

use serde::{Deserialize, Serialize};

use crate::{ConstraintKind, EventId, Model};

/// A text of a model. The numbers are indices in the model's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Site {
    /// A clause's guard.
    Guard {
        /// The automaton.
        automaton: usize,
        /// Its clause.
        clause: usize,
    },
    /// A clause's update.
    Update {
        /// The automaton.
        automaton: usize,
        /// Its clause.
        clause: usize,
    },
    /// A constraint.
    Constraint(usize),
    /// A definition.
    Definition(usize),
    /// A variable's name, domain or initial values.
    Variable(usize),
    /// The fault condition.
    FaultCondition,
}

impl Site {
    /// The site in words, as in "the guard of `fill` from `idle` in `tank`".
    pub fn describe(self, model: &Model) -> String {
        self.in_words(model).unwrap_or_else(|| "a part that the model does not have".to_owned())
    }

    fn in_words(self, model: &Model) -> Option<String> {
        let event = |event: EventId| model.events.get(event.index()).map_or("?", |event| &event.name);
        let of_clause = |part: &str, automaton: usize, clause: usize| {
            let automaton = model.automata.get(automaton)?;
            let transition = automaton.clauses.get(clause)?.transition;
            let from = &automaton.states.get(transition.from.index())?.name;
            Some(format!("the {part} of `{}` from `{from}` in `{}`", event(transition.event), automaton.name))
        };
        Some(match self {
            Self::Guard { automaton, clause } => of_clause("guard", automaton, clause)?,
            Self::Update { automaton, clause } => of_clause("update", automaton, clause)?,
            Self::Constraint(at) => {
                let constraint = model.constraints.get(at)?;
                let text = shortened(constraint.condition.trim());
                match constraint.kind {
                    ConstraintKind::Needs(needy) => format!("the condition `{text}` that `{}` needs", event(needy)),
                    ConstraintKind::Invariant => format!("the invariant `{text}`"),
                    ConstraintKind::Initial => format!("the initial condition `{text}`"),
                }
            }
            Self::Definition(at) => format!("the definition of `{}`", model.definitions.get(at)?.name),
            Self::Variable(at) => format!("the variable `{}`", model.variables.get(at)?.name),
            Self::FaultCondition => "the fault condition".to_owned(),
        })
    }
}

fn shortened(text: &str) -> String {
    text.char_indices().nth(60).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
