//! Limits on long work, and its progress.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use crate::{EngineChoice, Error};

type Callback = dyn Fn(Progress) -> ControlFlow<()> + Send + Sync;

/// What one piece of work may use, and who hears of its progress.
///
/// ```
/// let mut budget = forewarn_core::Budget::default();
/// budget.max_states = 1000;
/// budget.on_progress(|progress| {
///     eprintln!("{}: {}", progress.stage, progress.done);
///     std::ops::ControlFlow::Continue(())
/// });
/// ```
#[derive(Clone)]
pub struct Budget {
    /// The most states of a listed plant: 5 million unless changed. With a lower limit, a larger plant is refused
    /// unless the symbolic engine is asked for.
    pub max_states: usize,
    /// The most bytes of working memory, the plant included: 2 GiB unless changed.
    pub max_memory: u64,
    /// The most states of a built predictor: 100,000 unless changed.
    pub max_beliefs: usize,
    /// The most sets that a sensor search tries: 3,000 unless changed.
    pub max_sensor_sets: usize,
    /// The engine of a new [`Solver`](crate::Solver), and of a search for sensors.
    pub engine: EngineChoice,
    pub(crate) strategy: Strategy,
    /// The most steps of one question to the symbolic engine.
    pub(crate) most_steps: u64,
    /// An order of automata and variables that suited the symbolic engine.
    pub(crate) order: Option<Arc<[usize]>>,
    /// The part of `max_memory` that the caller uses.
    held: u64,
    callback: Option<Arc<Callback>>,
}

/// How far a piece of work has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What is being counted, such as "plant states".
    pub stage: &'static str,
    /// How many so far. The total is not known beforehand.
    pub done: u64,
}

/// Lets the tests force each search that `Auto` chooses among.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(test), expect(dead_code))]
pub(crate) enum Strategy {
    Auto,
    Beliefs,
    SparseRows,
    DenseRows,
    BatchedRows,
    /// Beliefs and rows take turns in the smallest slices.
    Alternating,
}

impl Default for Budget {
    fn default() -> Self {
        Self {
            max_states: 5_000_000,
            max_memory: 2 << 30,
            max_beliefs: 100_000,
            max_sensor_sets: 3_000,
            engine: EngineChoice::Auto,
            strategy: Strategy::Auto,
            most_steps: u64::MAX,
            order: None,
            held: 0,
            callback: None,
        }
    }
}

impl Budget {
    /// Calls `callback` every few milliseconds of work. If it breaks, the work ends with [`Error::Cancelled`].
    pub fn on_progress(&mut self, callback: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static) {
        self.callback = Some(Arc::new(callback));
    }

    /// The budget for work that runs while the caller holds `bytes` of [`max_memory`](Self::max_memory), such as the
    /// model or an earlier result.
    #[must_use]
    pub fn beside(&self, bytes: u64) -> Self {
        Self { held: self.held.saturating_add(bytes), ..self.clone() }
    }

    pub(crate) fn with_steps(&self, most_steps: u64) -> Self {
        Self { most_steps, ..self.clone() }
    }

    pub(crate) fn available(&self) -> u64 {
        self.max_memory.saturating_sub(self.held)
    }

    pub(crate) fn report(&self, stage: &'static str, done: usize) -> Result<(), Error> {
        self.report_large(stage, done as u64)
    }

    pub(crate) fn report_large(&self, stage: &'static str, done: u64) -> Result<(), Error> {
        match self.callback.as_ref().map(|callback| callback(Progress { stage, done })) {
            Some(ControlFlow::Break(())) => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }

    #[inline]
    pub(crate) fn check_states(&self, count: u64) -> Result<(), Error> {
        let limit = self.max_states.min(u32::MAX as usize / 2);
        if count > limit as u64 { Err(Error::TooManyStates { limit }) } else { Ok(()) }
    }

    pub(crate) fn afford(&self, bytes: u64) -> Result<(), Error> {
        if bytes > self.available() { Err(Error::OutOfMemory { limit: self.max_memory }) } else { Ok(()) }
    }

    /// The same limits, with no progress: for the many small analyses inside a search.
    pub(crate) fn quiet(&self) -> Self {
        Self { callback: None, ..self.clone() }
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget")
            .field("max_states", &self.max_states)
            .field("max_memory", &self.max_memory)
            .field("max_beliefs", &self.max_beliefs)
            .field("max_sensor_sets", &self.max_sensor_sets)
            .field("engine", &self.engine)
            .finish_non_exhaustive()
    }
}
