//! The pairs that set the bounds.

use forewarn_core::{Distance, Error, PlantStateId};
use serde::{Deserialize, Serialize};

use crate::cache::Cache;
use crate::pair::{Pair, sets_bound};

const MOST_EVENTS: usize = 10;
/// Of the pairs that set one bound, the plainest of so many is shown.
const MOST_COMPARED: u64 = 10_000;

/// A page of the bounds, which go up to the first infinite one: every later one follows from it.
#[derive(Debug, Serialize, Deserialize)]
pub struct KeyPairs {
    pub state_count: usize,
    /// Of two different states, each pair counted once.
    pub pair_count: u64,
    /// The last lead of the last page.
    pub last_lead: u32,
    /// By rising lead. A pair's joint interval is `[i, p[i]]`.
    pub rows: Vec<KeyPair>,
}

/// What sets one bound: two states if any two do, and otherwise one.
#[derive(Debug, Serialize, Deserialize)]
pub struct KeyPair {
    pub pair: Pair,
    /// How many pairs of two states set it.
    pub ties: u64,
    /// Whether one state sets it too, so that telling the pairs apart would not move it.
    pub is_set_by_one: bool,
    /// The last few events of a shortest observation that leads to both.
    pub observation: Vec<String>,
    pub observation_length: usize,
}

#[derive(Clone, Default)]
struct Setters {
    alone: Option<PlantStateId>,
    pair: Option<[PlantStateId; 2]>,
    ties: u64,
}

impl KeyPairs {
    pub const PAGE: u32 = 5;
}

/// The page that ends with the lead `up_to`, or the last page.
pub(crate) fn key_pairs(cache: &Cache, up_to: Option<u32>) -> Result<KeyPairs, Error> {
    let (plant, relation, bounds) = (cache.plant()?, cache.relation()?, cache.bounds()?);
    let finite = bounds.partition_point(|&bound| bound != Distance::Infinite);
    let last_lead = bounds.len().min(finite + 1) as u32;
    let last = up_to.unwrap_or(last_lead).max(KeyPairs::PAGE).min(last_lead);
    let leads = last.saturating_sub(KeyPairs::PAGE) + 1..=last;

    // The plainest pair needs both of its states to set the bound, and differs in few automata. States are numbered as
    // they are reached, so low numbers make for a short observation.
    let obscurity = |[p, q]: [PlantStateId; 2]| {
        let joint = plant.interval(p).hull(plant.interval(q));
        let differences = plant.parts(p).zip(plant.parts(q)).filter(|(a, b)| a != b).count();
        ([p, q].map(|state| plant.interval(state)).contains(&joint), differences, p.max(q))
    };
    let mut setters = vec![Setters::default(); leads.clone().count()];
    for p in (0..plant.state_count()).map(PlantStateId::new) {
        let own = plant.interval(p);
        let Some(lead) = own.min.finite().filter(|lead| leads.contains(lead)) else { continue };
        let found = &mut setters[(lead - leads.start()) as usize];
        for q in relation.look_alikes(p) {
            // Each pair is taken once, from the state that is nearer to the fault.
            let other = plant.interval(q);
            if (other.min, q) < (own.min, p) || !sets_bound(own.hull(other), bounds) {
                continue;
            }
            if p == q {
                found.alone.get_or_insert(p);
                continue;
            }
            found.ties += 1;
            if found.ties <= MOST_COMPARED && found.pair.is_none_or(|best| obscurity([p, q]) < obscurity(best)) {
                found.pair = Some([p, q]);
            }
        }
    }

    let mut rows = Vec::new();
    for Setters { alone, pair, ties } in setters {
        let Some([p, q]) = pair.or(alone.map(|state| [state; 2])) else { continue };
        let events = plant.confusion(p, q, &cache.budget)?.unwrap_or_default();
        rows.push(KeyPair {
            pair: Pair::new(plant, [p.min(q), p.max(q)]),
            ties,
            is_set_by_one: alone.is_some(),
            observation: events[events.len().saturating_sub(MOST_EVENTS)..].to_vec(),
            observation_length: events.len(),
        });
    }
    let state_count = plant.state_count();
    Ok(KeyPairs { state_count, pair_count: relation.pair_count() - state_count as u64, last_lead, rows })
}
