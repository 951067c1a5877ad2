//! The baseline: a breadth-first search of ordered pairs over the standard hash set.

use std::collections::{HashSet, VecDeque};
use std::time::{Duration, Instant};

use anyhow::Result;
use forewarn_core::{Budget, Distance, Model, Plant, PlantStateId};

pub struct Textbook {
    /// Of the search alone.
    pub time: Duration,
    /// Each pair once.
    pub pair_count: usize,
    pub bounds: Vec<Distance>,
}

pub fn search(model: &Model) -> Result<Textbook> {
    let plant = Plant::new(model, &Budget::default())?;
    let moves = |observable: bool| -> Vec<Vec<_>> {
        let states = (0..plant.state_count()).map(PlantStateId::new);
        states
            .map(|state| {
                plant.transitions(state).filter(|(event, _)| plant.is_observable(*event) == observable).collect()
            })
            .collect()
    };
    let (observable, silent) = (moves(true), moves(false));

    let start = Instant::now();
    let mut queue: VecDeque<_> =
        plant.initial_states().flat_map(|p| plant.initial_states().map(move |q| (p, q))).collect();
    let mut seen: HashSet<(PlantStateId, PlantStateId)> = queue.iter().copied().collect();
    while let Some((p, q)) = queue.pop_front() {
        let mut reach = |pair| queue.extend(seen.insert(pair).then_some(pair));
        silent[p.index()].iter().for_each(|&(_, next)| reach((next, q)));
        silent[q.index()].iter().for_each(|&(_, next)| reach((p, next)));
        for &(event, p_next) in &observable[p.index()] {
            observable[q.index()]
                .iter()
                .filter(|(other, _)| *other == event)
                .for_each(|&(_, q_next)| reach((p_next, q_next)));
        }
    }
    let time = start.elapsed();

    let rows = plant.initial_states().filter_map(|state| plant.interval(state).min.finite()).min().unwrap_or(0);
    let mut bounds: Vec<Distance> = (1..=rows).map(Distance::Finite).collect();
    for joint in seen.iter().map(|&(p, q)| plant.interval(p).hull(plant.interval(q))) {
        if let Some(bound) = joint.min.finite().and_then(|i| bounds.get_mut((i as usize).checked_sub(1)?)) {
            *bound = joint.max.max(*bound);
        }
    }
    Ok(Textbook { time, pair_count: seen.iter().filter(|(p, q)| p <= q).count(), bounds })
}
