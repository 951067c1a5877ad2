//! Answers about the `~` relation.

use std::collections::BTreeSet;

use forewarn_core::{Error, Interval, PlantStateId, StateId};

use crate::cache::Cache;
use crate::pair::sets_bound;

const MOST_ARCS: usize = 600;

/// The other states of one automaton that can look like this one.
pub(crate) fn of_drawn_state(cache: &Cache, automaton: usize, state: StateId) -> Result<Vec<String>, Error> {
    let (plant, relation) = (cache.plant()?, cache.relation()?);
    let part = |id: PlantStateId| plant.parts(id).find(|&(at, _)| at == automaton).map(|(_, part)| part);
    let parts: Vec<Option<StateId>> = (0..plant.state_count()).map(|id| part(PlantStateId::new(id))).collect();
    let behind = (0..parts.len()).filter(|&id| parts[id] == Some(state)).map(PlantStateId::new);
    let mut others = BTreeSet::new();
    others.extend(behind.flat_map(|id| relation.look_alikes(id)).filter_map(|id| parts[id.index()]));
    others.remove(&state);
    Ok(others
        .iter()
        .take(MOST_ARCS)
        .map(|other| cache.model.automata[automaton].states[other.index()].name.clone())
        .collect())
}

/// A related pair's joint interval, and whether that is a row of the table.
pub(crate) fn joint(cache: &Cache, p: PlantStateId, q: PlantStateId) -> Result<(Interval, bool), Error> {
    let (plant, bounds) = (cache.plant()?, cache.bounds()?);
    let interval = plant.interval(p).hull(plant.interval(q));
    Ok((interval, sets_bound(interval, bounds)))
}

pub(crate) fn confusion(cache: &Cache, p: PlantStateId, q: PlantStateId) -> Result<Option<Vec<String>>, Error> {
    let plant = cache.plant()?;
    if p.max(q).index() >= plant.state_count() { Ok(None) } else { plant.confusion(p, q, &cache.budget) }
}
