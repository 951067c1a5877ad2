//! Answers about the `~` relation.

use std::collections::BTreeSet;

use forewarn_core::{Error, Interval, PlantStateId, StateId};

use crate::cache::Cache;
use crate::protocol::Matrix;

/// The rows and columns of a window on the matrix: more than a panel shows.
const WINDOW: usize = 28;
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
    let (plant, bounds) = (cache.plant()?, cache.analysis()?.bounds());
    let interval = plant.interval(p).hull(plant.interval(q));
    let bound = interval.min.finite().and_then(|i| bounds.get((i as usize).checked_sub(1)?));
    Ok((interval, bound == Some(&interval.max)))
}

pub(crate) fn matrix(cache: &Cache, row: usize, column: usize) -> Result<Matrix, Error> {
    let (plant, relation) = (cache.plant()?, cache.relation()?);
    let states = plant.states();
    let first = (row.min(states.len().saturating_sub(WINDOW)), column.min(states.len().saturating_sub(WINDOW)));
    let heads = |first: usize| states[first..].iter().take(WINDOW).map(|&id| (id, plant.place(id))).collect::<Vec<_>>();
    let (rows, columns) = (heads(first.0), heads(first.1));
    let pairs = rows.iter().flat_map(|(p, _)| columns.iter().map(move |(q, _)| (*p, *q)));
    let cells = pairs
        .map(|(p, q)| relation.contains(p, q).then(|| joint(cache, p, q)).transpose())
        .collect::<Result<_, _>>()?;
    Ok(Matrix { size: states.len(), pair_count: relation.pair_count(), first, rows, columns, cells })
}

pub(crate) fn confusion(cache: &Cache, p: PlantStateId, q: PlantStateId) -> Result<Option<Vec<String>>, Error> {
    let plant = cache.plant()?;
    if p.max(q).index() >= plant.state_count() { Ok(None) } else { plant.confusion(p, q, &cache.budget) }
}
