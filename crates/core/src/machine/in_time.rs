//! The machine that also predicts in time.
//!
//! That prediction depends on the states entered before silent moves, so one belief can need several states.

use rustc_hash::FxHashMap;

use super::{Machine, MachineState};
use crate::memory::{block, growing, growing_table, string};
use crate::{BeliefId, Budget, Error, Plant, Predictor, TimeInterval};

impl Machine {
    /// As [`new`](Self::new), with [`MachineState::time`] if an event has a duration.
    pub fn in_time(plant: &Plant, budget: &Budget) -> Result<Self, Error> {
        let machine = Self::new(plant, budget)?;
        let Some(start) = plant.time_hull(&plant.states.initial) else { return Ok(machine) };
        match machine.split(plant, start, budget.max_beliefs, budget)? {
            (machine, true) => Ok(machine),
            (_, false) => Err(Error::TooManyBeliefs { limit: budget.max_beliefs }),
        }
    }

    /// As [`around`](Self::around), with [`MachineState::time`] if an event has a duration.
    pub fn around_in_time(predictor: &Predictor, count: usize, budget: &Budget) -> Result<(Self, bool), Error> {
        let (machine, has_all_beliefs) = Self::around(predictor, count, budget)?;
        let Some(start) = predictor.time_prediction().filter(|_| count > 0) else {
            return Ok((machine, has_all_beliefs));
        };
        let (machine, is_whole) = machine.split(&predictor.plant, start, count, budget)?;
        Ok((machine, has_all_beliefs && is_whole))
    }

    /// A state for each belief and prediction in time, up to `most`. The flag says whether that is all of them.
    fn split(self, plant: &Plant, start: TimeInterval, most: usize, budget: &Budget) -> Result<(Self, bool), Error> {
        type Key = (BeliefId, TimeInterval);
        let lists = |state: &MachineState| block(size_of_val(&state.belief[..])) + block(size_of_val(&state.next[..]));
        let names: u64 = self.plant_states.iter().map(|name| string(name)).sum();
        let mut held = plant.bytes() + names + growing(&self.states) + self.states.iter().map(lists).sum::<u64>();
        let event_of_column: Vec<usize> =
            (0..plant.moves.observable.len()).filter(|&e| plant.moves.observable[e]).collect();
        let mut keys: Vec<Key> = vec![(BeliefId(0), start)];
        let mut ids = FxHashMap::from_iter([(keys[0], BeliefId(0))]);
        let (mut states, mut is_whole) = (Vec::new(), true);
        while let Some(&(belief, time)) = keys.get(states.len()) {
            let untimed = &self.states[belief.index()];
            held += lists(untimed);
            let table = growing_table::<(Key, BeliefId)>(ids.len(), ids.capacity());
            budget.afford(held + growing(&states) + growing(&keys) + table)?;
            let options = plant.time_options(untimed.belief.iter().map(|state| state.0));
            let mut next = Vec::with_capacity(untimed.next.len());
            for &(column, target) in &untimed.next {
                let Some(key) = options[event_of_column[column as usize]].map(|time| (target, time)) else { continue };
                if keys.len() < most && !ids.contains_key(&key) {
                    ids.insert(key, BeliefId::new(keys.len()));
                    keys.push(key);
                }
                match ids.get(&key) {
                    Some(&id) => next.push((column, id)),
                    None => is_whole = false,
                }
            }
            let (belief, interval) = (untimed.belief.clone(), untimed.interval);
            states.push(MachineState { belief, interval, time: Some(time), next });
            if states.len().is_multiple_of(4096) {
                budget.report("beliefs in time", states.len())?;
            }
        }
        Ok((Self { states, time_unit: plant.times()?.unit.clone(), ..self }, is_whole))
    }
}
