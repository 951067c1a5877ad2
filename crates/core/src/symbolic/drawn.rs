//! What a set of plant states says of the automata's own states.

use super::distances::{Gauge, Hull, Measure};
use super::twin::Pairs;
use super::{Analysis, SymbolicPlant};
use crate::diagram::{Outcome, Set};
use crate::plant::times::FOR_EVER;
use crate::{DrawnState, StateId, TimeInterval};

/// A distance for each state of each automaton, given in the order in which they become known.
struct Filling<'a> {
    plant: &'a SymbolicPlant,
    distances: Vec<Vec<Option<u64>>>,
    missing: usize,
}

impl SymbolicPlant {
    /// For each automaton of the model, the states that it has in the set. Empty for one that is left out.
    pub(super) fn parts(&self, set: &Set) -> Outcome<Vec<Vec<u32>>> {
        let by_level = self.forest.values(set)?;
        let of_automaton = |(at, automaton): (usize, &crate::Automaton)| match self.layout.entry(&by_level, at) {
            Some(states) => states.clone(),
            None => Vec::from_iter((!set.is_empty() && !automaton.excluded).then_some(0)),
        };
        Ok(self.model.automata.iter().enumerate().map(of_automaton).collect())
    }
}

impl<'a> Filling<'a> {
    fn new(plant: &'a SymbolicPlant, set: &Set) -> Outcome<Self> {
        let distances = plant.model.automata.iter().map(|automaton| vec![None; automaton.states.len()]).collect();
        Ok(Self { plant, distances, missing: plant.parts(set)?.iter().map(Vec::len).sum() })
    }

    /// Gives a distance to the parts of these states that have none. True once all have one.
    fn fill(&mut self, states: &Set, distance: u64) -> Outcome<bool> {
        for (distances, parts) in self.distances.iter_mut().zip(self.plant.parts(states)?) {
            for part in parts {
                self.missing -= usize::from(distances[part as usize].is_none());
                distances[part as usize].get_or_insert(distance);
            }
        }
        Ok(self.missing == 0)
    }
}

impl Analysis<'_> {
    pub fn drawn_states(self, states: &Set) -> Outcome<Vec<DrawnState>> {
        let drawn = self.drawn(states, Measure::Observations)?.into_iter();
        Ok(drawn.map(|(drawn, hull)| DrawnState { healthy: hull.map(Hull::into), ..drawn }).collect())
    }

    pub fn time_drawn_states(self, states: &Set) -> Outcome<Vec<Option<TimeInterval>>> {
        Ok(self.drawn(states, Measure::Time)?.into_iter().map(|(_, hull)| hull.map(Hull::into)).collect())
    }

    /// The states of one automaton that can look like this one.
    pub fn look_alikes(self, automaton: usize, state: StateId) -> Outcome<Vec<StateId>> {
        let (forest, twin) = (self.forest(), self.twin()?);
        if !self.plant.parts(&self.plant.reachable)?.get(automaton).is_some_and(|parts| parts.contains(&state.0)) {
            return Ok(Vec::new());
        }
        let Some(level) = self.plant.layout.level(automaton) else { return Ok(vec![state]) };
        let both = forest.projection(twin.reachable(forest, Pairs::All)?, &forest.mask([2 * level - 1, 2 * level]))?;
        let row = forest.intersection(&both, &forest.node(&[(state.0, Set::any())])?)?;
        Ok(forest.values(&row)?.into_iter().take(1).flatten().map(StateId).collect())
    }

    fn drawn(self, states: &Set, measure: Measure) -> Outcome<Vec<(DrawnState, Option<Hull>)>> {
        let (forest, plant, gauge) = (self.forest(), self.plant, self.gauge(measure)?);
        let healthy = forest.intersection(states, &plant.healthy)?;
        let (least, greatest) = (least(gauge, &healthy)?, greatest(gauge, &healthy)?);
        let (faulty, mut drawn) = (plant.parts(&forest.intersection(states, &plant.faulty)?)?, Vec::new());
        for (automaton, parts) in plant.parts(states)?.into_iter().enumerate() {
            for part in parts {
                let hull = greatest[automaton][part as usize]
                    .map(|greatest| Hull(least[automaton][part as usize].unwrap_or(FOR_EVER), greatest));
                let faulty = faulty[automaton].binary_search(&part).is_ok();
                drawn.push((DrawnState { automaton, state: StateId(part), healthy: None, faulty }, hull));
            }
        }
        Ok(drawn)
    }
}

fn least(gauge: Gauge, healthy: &Set) -> Outcome<Vec<Vec<Option<u64>>>> {
    let forest = &gauge.plant.forest;
    let mut open = forest.intersection(healthy, gauge.plant.can_fail()?)?;
    let mut filling = Filling::new(gauge.plant, &open)?;
    while filling.missing > 0 {
        let distance = gauge.least(&open)?;
        let stair = gauge.nearest().at(forest, distance)?;
        if !filling.fill(&forest.intersection(healthy, &stair)?, distance)? {
            open = forest.difference(healthy, &stair)?;
        }
    }
    Ok(filling.distances)
}

fn greatest(gauge: Gauge, healthy: &Set) -> Outcome<Vec<Vec<Option<u64>>>> {
    let forest = &gauge.plant.forest;
    let (mut filling, mut open) = (Filling::new(gauge.plant, healthy)?, healthy.clone());
    while filling.missing > 0 {
        let distance = gauge.greatest(&open)?;
        let stair = distance.checked_sub(1).map_or(Ok(Set::any()), |sooner| gauge.late(sooner))?;
        if !filling.fill(&forest.intersection(healthy, &stair)?, distance)? {
            open = forest.difference(healthy, &stair)?;
        }
    }
    Ok(filling.distances)
}
