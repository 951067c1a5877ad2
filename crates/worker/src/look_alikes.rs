//! Answers about the `~` relation.

use forewarn_core::{Error, Interval, PlantStateId, StateId};

use crate::cache::Cache;
use crate::pair::sets_bound;
use crate::protocol::DrawnRelation;

const MOST_ARCS: usize = 600;
const MOST_ROWS: usize = 100;

/// The other states of one automaton that can look like this one.
pub(crate) fn of_drawn_state(cache: &Cache, automaton: usize, state: StateId) -> Result<Vec<String>, Error> {
    Ok(others(cache, automaton, state)?.unwrap_or_default())
}

pub(crate) fn of_automaton(cache: &Cache, automaton: usize) -> Result<DrawnRelation, Error> {
    let (states, mut rows) = (cache.model.automata.get(automaton).map_or(&[][..], |own| &own.states), Vec::new());
    for (at, state) in states.iter().enumerate().take(MOST_ROWS) {
        rows.extend(others(cache, automaton, StateId::new(at))?.map(|others| (state.name.clone(), others)));
    }
    Ok(DrawnRelation { automaton, rows, is_whole: states.len() <= MOST_ROWS })
}

/// `None` if no run reaches the state.
fn others(cache: &Cache, automaton: usize, state: StateId) -> Result<Option<Vec<String>>, Error> {
    let alike = cache.solver()?.look_alikes(automaton, state, &cache.budget)?;
    let name = |other: &StateId| cache.model.automata[automaton].states[other.index()].name.clone();
    Ok((!alike.is_empty()).then(|| alike.iter().filter(|&&other| other != state).take(MOST_ARCS).map(name).collect()))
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
