//! A predictor for each case of a log, at the cost of its belief alone.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::memory::bytes;
use crate::{Interval, Plant, Predictor, Rejection, TimeInterval};

/// What a shared belief takes beside its states: two allocations, and its place in a set that grows by copying.
const BELIEF_OVERHEAD: u64 = 112;

/// Follows many runs of one plant at once, such as a fleet's machines. Cases are numbered from 0, and each starts
/// before any observation.
///
/// The cases share one [`Predictor`]'s working memory, and those that believe the same share that belief.
pub struct CasePredictors {
    predictor: Predictor,
    start: Arc<Vec<u32>>,
    cases: Vec<Arc<Vec<u32>>>,
    beliefs: FxHashSet<Arc<Vec<u32>>>,
    belief_bytes: u64,
    start_time: Option<TimeInterval>,
    /// Each case's prediction in time. Empty without durations.
    times: Vec<TimeInterval>,
}

impl CasePredictors {
    /// The predictors before any observation.
    pub fn new(plant: &Plant) -> Self {
        let predictor = Predictor::new(plant);
        let start = Arc::new(predictor.belief.clone());
        let beliefs = FxHashSet::from_iter([start.clone()]);
        let (start_time, times) = (predictor.time_prediction(), Vec::new());
        Self { predictor, belief_bytes: cost(&start), start, cases: Vec::new(), beliefs, start_time, times }
    }

    /// When the fault can come in this case, counted from now.
    pub fn prediction(&self, case: usize) -> Interval {
        self.predictor.plant.hull(self.cases.get(case).unwrap_or(&self.start))
    }

    /// The same in time, counted from the case's last observation; `None` if no event has a duration.
    pub fn time_prediction(&self, case: usize) -> Option<TimeInterval> {
        self.times.get(case).copied().or(self.start_time)
    }

    /// Takes one observation of a case and gives its new prediction. Memory grows with the highest `case`.
    pub fn observe(&mut self, case: usize, event: &str) -> Result<Interval, Rejection> {
        if self.cases.len() <= case {
            self.cases.resize(case + 1, self.start.clone());
        }
        self.predictor.belief.clone_from(&self.cases[case]);
        let interval = self.predictor.observe(event)?;
        if let Some((start, time)) = self.start_time.zip(self.predictor.time_prediction()) {
            self.times.resize(self.cases.len(), start);
            self.times[case] = time;
        }
        let next = self.beliefs.get(&self.predictor.belief).cloned().unwrap_or_else(|| {
            let belief = Arc::new(self.predictor.belief.clone());
            self.belief_bytes += cost(&belief);
            self.beliefs.insert(belief.clone());
            belief
        });
        let previous = std::mem::replace(&mut self.cases[case], next);
        // Held only here and by the set.
        if Arc::strong_count(&previous) == 2 {
            self.beliefs.remove(&previous);
            self.belief_bytes -= cost(&previous);
        }
        Ok(interval)
    }

    /// The bytes of working memory in use, the plant included, to hold against [`crate::Budget::max_memory`].
    pub fn bytes(&self) -> u64 {
        self.predictor.plant.bytes()
            + bytes(&self.predictor.belief)
            + bytes(&self.cases)
            + bytes(&self.times)
            + self.belief_bytes
    }
}

impl fmt::Debug for CasePredictors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CasePredictors").field("cases", &self.cases.len()).finish_non_exhaustive()
    }
}

fn cost(belief: &Vec<u32>) -> u64 {
    bytes(belief) + BELIEF_OVERHEAD
}
