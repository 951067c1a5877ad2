//! Each state's risk, for every number of observations up to a horizon.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::chain::Chain;
use crate::memory::{bytes, string};
use crate::plant::weights::Weights;
use crate::wide::Wide;
use crate::{Budget, Error, EventId, Model, Plant, PlantStateId};

/// A plant with its probabilities: immutable, and cheap to clone.
///
/// A move weighs its event's weight times those of the transitions that make it, and its probability is its share of
/// the weight that leaves its state. Initial states are equally likely.
#[derive(Clone)]
pub struct Chance {
    pub(super) tables: Arc<Tables>,
}

pub(super) struct Tables {
    pub chain: Chain,
    pub events: FxHashMap<String, EventId>,
    horizon: u32,
    /// `horizon + 1` for each state.
    risks: Vec<f64>,
    bytes: u64,
}

impl Chance {
    /// The longest horizon.
    pub const MAX_HORIZON: u32 = 100_000;

    /// Finds every state's risks up to `horizon` observations ahead. `plant` must be the plant of `model`.
    pub fn new(model: &Model, plant: &Plant, horizon: u32, budget: &Budget) -> Result<Self, Error> {
        if horizon > Self::MAX_HORIZON {
            let most = Self::MAX_HORIZON;
            return Err(Error::Inconsistent(format!("the horizon is {horizon}, but can be at most {most}")));
        }
        let names = &plant.states.event_names;
        let held = plant.bytes() + names.iter().map(|name| 3 * string(name)).sum::<u64>();
        let budget = &budget.beside(held);
        let weights = Weights::given(model, plant, budget)?;
        let chain = Chain::new(plant, &weights, &budget.beside(weights.bytes()))?;
        drop(weights);
        // A filter's step cannot fail, so its room is set aside here.
        let held = held + chain.bytes() + chain.step_bytes();
        let risks = risks(&chain, horizon, &budget.beside(chain.bytes() + chain.step_bytes()))?;
        let events = names.iter().cloned().zip((0..).map(EventId)).collect();
        Ok(Self { tables: Arc::new(Tables { chain, events, horizon, bytes: held + bytes(&risks), risks }) })
    }

    /// How many observations ahead the risks go.
    pub fn horizon(&self) -> u32 {
        self.tables.horizon
    }

    /// The probability of each move from a state, in the order of [`Plant::transitions`].
    pub fn moves(&self, state: PlantStateId) -> Vec<f64> {
        self.tables.chain.moves(state.0).map(|step| step.probability.narrow()).collect()
    }

    /// The bytes of working memory in use, with the plant and the room for one filter's step.
    pub fn bytes(&self) -> u64 {
        self.tables.bytes
    }

    /// `risk[first..=horizon]` for a distribution.
    pub(super) fn risk(&self, entered: &[(u32, Wide)], first: u32) -> Vec<f64> {
        let Tables { chain, horizon, risks, .. } = &*self.tables;
        let width = *horizon as usize + 1;
        let mut sums = vec![0.0; width - first as usize];
        let (mut total, mut min, mut max) = (0.0, u32::MAX, 0);
        for &(state, mass) in entered {
            let mass = mass.narrow();
            total += mass;
            (min, max) = (min.min(chain.plant.dmin(state)), max.max(chain.plant.dmax(state)));
            for (sum, risk) in sums.iter_mut().zip(&risks[state as usize * width + first as usize..]) {
                *sum += mass * risk;
            }
        }
        // Rounding must not contradict the sure interval.
        for (within, sum) in (first..).zip(&mut sums) {
            if within >= max {
                *sum = 1.0;
            } else if within >= min {
                *sum = (*sum / total).clamp(f64::MIN_POSITIVE, 1.0 - f64::EPSILON);
            }
        }
        sums
    }
}

fn risks(chain: &Chain, horizon: u32, budget: &Budget) -> Result<Vec<f64>, Error> {
    let (plant, width) = (&chain.plant, horizon as usize + 1);
    let count = plant.state_count();
    budget.afford(count as u64 * width as u64 * size_of::<f64>() as u64)?;
    let mut risks = vec![0.0f64; count * width];
    let (mut shorter, mut values) = (vec![Wide::ZERO; count], vec![Wide::ZERO; count]);
    for within in 0..width {
        budget.report("observations of the horizon", within)?;
        let observed = |state: u32| {
            let steps = chain.moves(state).filter(|step| step.edge.label.observable());
            steps.map(|step| step.probability * shorter[step.edge.target as usize]).sum()
        };
        for component in 0..chain.components.len() {
            // Members reach each other silently, so they share their health and their distances.
            let members = chain.components.members(component);
            if plant.dmax(members[0]) as usize <= within {
                members.iter().for_each(|&state| values[state as usize] = Wide::ONE);
            } else if plant.dmin(members[0]) as usize <= within {
                chain.gather(component, &mut values, observed);
            }
        }
        for (row, value) in risks.chunks_mut(width).zip(&values) {
            row[within] = value.narrow().min(1.0).max(row[within.saturating_sub(1)]);
        }
        std::mem::swap(&mut shorter, &mut values);
    }
    Ok(risks)
}

impl fmt::Debug for Chance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chance").field("horizon", &self.horizon()).finish_non_exhaustive()
    }
}
