//! Why there is no answer.

use crate::{Model, Site};

/// Why an analysis gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There is nothing to analyse.
    #[error("the model has no automaton to analyse")]
    NoAutomaton,
    /// An automaton cannot start.
    #[error("automaton `{automaton}` has no initial state")]
    NoInitialState {
        /// Its name.
        automaton: String,
    },
    /// A variable or an expression is wrong. [`Model::check_expressions`](crate::Model::check_expressions) lists all.
    #[error("in {place}: {cause}")]
    Expression {
        /// Which text.
        site: Site,
        /// The site in words.
        place: String,
        /// Where in the text, in bytes from its start.
        offset: usize,
        /// Why.
        cause: String,
    },
    /// The constraints rule out every initial state.
    #[error("no initial state meets the initial conditions and the invariants")]
    NoStart,
    /// The model refers to a state or an event that it does not have, or holds a value out of range.
    #[error("the model is inconsistent: {0}")]
    Inconsistent(String),
    /// The plant is larger than [`Budget::max_states`](crate::Budget::max_states).
    #[error("the plant has more than {limit} states")]
    TooManyStates {
        /// The limit that was passed.
        limit: usize,
    },
    /// The predictor is larger than [`Budget::max_beliefs`](crate::Budget::max_beliefs).
    #[error("the predictor has more than {limit} states")]
    TooManyBeliefs {
        /// The limit that was passed.
        limit: usize,
    },
    /// The work needs more than [`Budget::max_memory`](crate::Budget::max_memory).
    #[error("the analysis needs more than {} MiB of working memory", limit >> 20)]
    OutOfMemory {
        /// The limit that was passed, in bytes.
        limit: u64,
    },
    /// The progress callback asked to stop.
    #[error("the analysis was cancelled")]
    Cancelled,
    /// The symbolic engine was asked for, and the model is beyond its limits.
    #[error("the symbolic engine cannot take this model: {0}")]
    NotSymbolic(String),
}

impl Error {
    pub(crate) fn at(site: Site, model: &Model, offset: usize, cause: String) -> Self {
        Self::Expression { site, place: site.describe(model), offset, cause }
    }
}
