//! What an alarm on the risk can do, by simulation.

use fastrand::Rng;
use serde::{Deserialize, Serialize};

use super::chain::Chain;
use super::risks::Chance;
use crate::graph::Edge;
use crate::wide::Wide;
use crate::{Budget, Error};

/// A risk that equals a threshold but for rounding reaches it.
const ROUNDING: f64 = 1e-12;

/// How to try alarms. One rings once in a run: at the first healthy moment, the start or an observation, at which the
/// risk within the horizon reaches its threshold.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AlarmTrial {
    /// How many observations ahead a fault must be announced: 1 unless changed, and at most the horizon.
    pub lead: u32,
    /// How many runs to simulate: 2,000 unless changed.
    pub runs: u32,
    /// For how many observations each run is watched: 200 unless changed.
    pub length: u32,
    /// The same seed gives the same runs.
    pub seed: u64,
    /// Each above 0 and at most 1: every twentieth unless changed.
    pub thresholds: Vec<f64>,
}

/// Announced faults against false alarms, for each threshold on the same runs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AlarmCurve {
    /// The alarms watched the risk within so many observations.
    pub horizon: u32,
    /// As in the trial.
    pub lead: u32,
    /// As in the trial.
    pub runs: u32,
    /// As in the trial.
    pub length: u32,
    /// As in the trial.
    pub seed: u64,
    /// The runs with a fault while they were watched.
    pub faults: u32,
    /// In the order of the trial's thresholds.
    pub points: Vec<AlarmPoint>,
}

/// What one threshold achieves.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AlarmPoint {
    /// The least risk at which the alarm rings.
    pub threshold: f64,
    /// Of the runs with a fault, those in which it rang at least `lead` observations earlier.
    pub announced: Share,
    /// Of the runs in which it rang, those with no fault within `horizon` observations of that.
    pub false_alarms: Share,
}

/// A share of some simulated runs.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Share {
    /// So many runs,
    pub count: u32,
    /// of so many.
    pub of: u32,
    /// Their ratio, unless `of` is 0.
    pub value: Option<f64>,
    /// Its standard error, `√(value × (1 - value) / of)`.
    pub error: Option<f64>,
}

impl Default for AlarmTrial {
    fn default() -> Self {
        let thresholds = (1..=20).map(|step| f64::from(step) / 20.0).collect();
        Self { lead: 1, runs: 2000, length: 200, seed: 1, thresholds }
    }
}

impl AlarmTrial {
    fn check(&self, horizon: u32) -> Result<(), Error> {
        let cause = if self.lead > horizon {
            format!("a lead of {} lies beyond the horizon of {horizon}", self.lead)
        } else if self.runs == 0 || self.length == 0 {
            "a simulation needs at least one run of one observation".to_owned()
        } else if let Some(bad) = self.thresholds.iter().find(|&&threshold| !(threshold > 0.0 && threshold <= 1.0)) {
            format!("a threshold is {bad:?}, but must be above 0 and at most 1")
        } else {
            return Ok(());
        };
        Err(Error::Inconsistent(cause))
    }
}

impl Share {
    fn new(count: u32, of: u32) -> Self {
        let value = (of > 0).then(|| f64::from(count) / f64::from(of));
        Self { count, of, value, error: value.map(|value| (value * (1.0 - value) / f64::from(of)).sqrt()) }
    }
}

/// One simulated run. A moment is a number of observations.
struct Outcome {
    fault: Option<u64>,
    /// By threshold.
    alarms: Vec<Option<u64>>,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    announced: u32,
    rang: u32,
    in_vain: u32,
}

impl Chance {
    /// Simulates runs, and tries on them an alarm for each threshold on the risk within the horizon.
    pub fn alarms(&self, trial: &AlarmTrial, budget: &Budget) -> Result<AlarmCurve, Error> {
        let AlarmTrial { lead, runs, length, seed, .. } = *trial;
        let horizon = self.horizon();
        trial.check(horizon)?;
        budget.afford(self.bytes() + 2 * (trial.thresholds.len() * size_of::<AlarmPoint>()) as u64)?;
        let (mut seeds, mut faults) = (Rng::with_seed(seed), 0);
        let mut tallies = vec![Tally::default(); trial.thresholds.len()];
        for run in 0..runs {
            // With dice of its own, a run is the same however long the others were followed.
            let mut dice = Rng::with_seed(seeds.u64(..));
            let outcome = self.simulate(trial, &mut dice, || budget.report("simulated runs", run as usize))?;
            let watched_fault = outcome.fault.filter(|&fault| fault <= u64::from(length));
            faults += u32::from(watched_fault.is_some());
            for (tally, alarm) in tallies.iter_mut().zip(outcome.alarms) {
                let Some(alarm) = alarm else { continue };
                tally.rang += 1;
                tally.announced += u32::from(watched_fault.is_some_and(|fault| fault - alarm >= u64::from(lead)));
                tally.in_vain += u32::from(outcome.fault.is_none_or(|fault| fault - alarm > u64::from(horizon)));
            }
        }
        let point = |(&threshold, tally): (&f64, Tally)| AlarmPoint {
            threshold,
            announced: Share::new(tally.announced, faults),
            false_alarms: Share::new(tally.in_vain, tally.rang),
        };
        let points = trial.thresholds.iter().zip(tallies).map(point).collect();
        Ok(AlarmCurve { horizon, lead, runs, length, seed, faults, points })
    }

    /// The run goes on for a horizon after the watch ends, so that a late alarm is judged like any other.
    fn simulate(
        &self,
        trial: &AlarmTrial,
        dice: &mut Rng,
        report: impl Fn() -> Result<(), Error>,
    ) -> Result<Outcome, Error> {
        let (chain, length) = (&self.tables.chain, u64::from(trial.length));
        let mut entered = chain.start();
        let mut state = entered[dice.u32(..entered.len() as u32) as usize].0;
        let mut alarms = vec![None; trial.thresholds.len()];
        let mut highest = 0.0;
        for moment in 0..=length + u64::from(self.horizon()) {
            if moment % 256 == 0 {
                report()?;
            }
            if !chain.plant.healthy(state) {
                return Ok(Outcome { fault: Some(moment), alarms });
            }
            let risk = if moment <= length { self.risk(&entered, self.horizon())[0] } else { 0.0 };
            if risk > highest {
                highest = risk;
                for (alarm, threshold) in alarms.iter_mut().zip(&trial.thresholds) {
                    if risk >= threshold * (1.0 - ROUNDING) {
                        alarm.get_or_insert(moment);
                    }
                }
            }
            let Some(edge) = draw(chain, state, dice) else { break };
            if !edge.label.observable() {
                return Ok(Outcome { fault: Some(moment), alarms });
            }
            state = edge.target;
            if moment < length {
                entered = chain.enter(&chain.visits(&entered), edge.label.event()).0;
            }
        }
        Ok(Outcome { fault: None, alarms })
    }
}

/// The next move from a healthy state that is observable or a fault, if one ever comes. It is drawn from the sums over
/// the silent moves, since a walk along them may take any time.
fn draw(chain: &Chain, from: u32, dice: &mut Rng) -> Option<Edge> {
    let mut left = dice.f64();
    for (state, visits) in chain.visits(&[(from, Wide::ONE)]) {
        let ends = |edge: Edge| edge.label.observable() || !chain.plant.healthy(edge.target);
        for step in chain.moves(state).filter(|step| chain.plant.healthy(state) && ends(step.edge)) {
            left -= (visits * step.probability).narrow();
            if left < 0.0 {
                return Some(step.edge);
            }
        }
    }
    None
}
