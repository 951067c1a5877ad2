//! `tmin` and `tmax` of every state. Neither depends on the sensors, and their cost not on the durations' size.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Plant;
use crate::graph::{Edge, Graph};
use crate::memory::{bytes, growing_array, string};
use crate::{Budget, Error, Model, PlantStateId, Time, TimeInterval};

/// How the arrays of times pack [`Time::Infinite`].
pub(crate) const FOR_EVER: u64 = u64::MAX;

pub(crate) fn time(packed: u64) -> Time {
    if packed == FOR_EVER { Time::Infinite } else { Time::Finite(packed) }
}

/// What a plant holds once an event takes time.
pub(crate) struct Times {
    pub unit: String,
    durations: Vec<u32>,
    tmin: Vec<u64>,
    tmax: Vec<u64>,
    /// Whether some path from the state takes time.
    can_pass: Vec<bool>,
}

impl Times {
    /// `budget` is what is left beside the plant and its reversed graph.
    pub(super) fn new(
        model: &Model,
        (graph, reversed): (&Graph, &Graph),
        faulty: &[bool],
        budget: &Budget,
    ) -> Result<Self, Error> {
        let budget = &budget.beside(17 * graph.len() as u64);
        budget.afford(graph.search_bytes())?;
        let mut times = Self {
            unit: model.time_unit.clone(),
            durations: model.events.iter().map(|event| event.duration).collect(),
            tmin: faulty.iter().map(|&faulty| if faulty { 0 } else { FOR_EVER }).collect(),
            tmax: Vec::new(),
            can_pass: Vec::new(),
        };
        times.find_least(reversed, faulty, budget)?;
        times.find_greatest(graph, faulty);
        Ok(times)
    }

    /// Dijkstra's search backwards. What is reached in no time skips the heap.
    fn find_least(&mut self, reversed: &Graph, faulty: &[bool], budget: &Budget) -> Result<(), Error> {
        let mut now: Vec<u32> = Vec::with_capacity(reversed.len());
        now.extend(reversed.nodes().filter(|&state| faulty[state as usize]));
        let (mut later, mut level) = (BinaryHeap::new(), 0);
        loop {
            while let Some(state) = now.pop() {
                for edge in reversed.edges(state) {
                    let through = level + self.duration(edge);
                    if through >= self.tmin[edge.target as usize] {
                        continue;
                    }
                    self.tmin[edge.target as usize] = through;
                    if through == level {
                        now.push(edge.target);
                    } else {
                        budget.afford(bytes(&now) + growing_array::<(u64, u32)>(later.len(), later.capacity()))?;
                        later.push(Reverse((through, edge.target)));
                    }
                }
            }
            let Some(Reverse((least, state))) = later.pop() else { return Ok(()) };
            level = least;
            if self.tmin[state as usize] == least {
                now.push(state);
            }
        }
    }

    /// Longest paths over the strongly connected components, each of which is all healthy or all faulty.
    fn find_greatest(&mut self, graph: &Graph, faulty: &[bool]) {
        let component = graph.components(|_| true);
        let mut order: Vec<u64> = (0..).zip(&component).map(|(state, &own)| u64::from(own) << 32 | state).collect();
        order.sort_unstable();
        (self.tmax, self.can_pass) = (vec![0; graph.len()], vec![false; graph.len()]);
        for members in order.chunk_by(|a, b| a >> 32 == b >> 32) {
            let first = members[0] as u32 as usize;
            let (mut latest, mut can_pass) = (self.tmin[first], false);
            for edge in members.iter().flat_map(|&member| graph.edges(member as u32)) {
                let (target, duration) = (edge.target as usize, self.duration(edge));
                can_pass |= duration > 0 || self.can_pass[target];
                if component[target] != component[first] {
                    latest = latest.max(self.tmax[target].saturating_add(duration));
                } else if duration > 0 {
                    latest = FOR_EVER;
                }
            }
            for state in members.iter().map(|&member| member as u32 as usize) {
                self.tmax[state] = if faulty[state] { 0 } else { latest };
                self.can_pass[state] = can_pass;
            }
        }
    }

    #[inline]
    pub fn duration(&self, edge: &Edge) -> u64 {
        self.durations[edge.label.event().index()].into()
    }

    #[inline]
    pub fn tmin(&self, state: u32) -> u64 {
        self.tmin[state as usize]
    }

    #[inline]
    pub fn tmax(&self, state: u32) -> u64 {
        self.tmax[state as usize]
    }

    pub fn can_pass(&self, state: u32) -> bool {
        self.can_pass[state as usize]
    }

    /// The greatest `tmax` of these states.
    pub fn latest(&self, states: &[u32]) -> u64 {
        states.iter().map(|&state| self.tmax(state)).max().unwrap_or(0)
    }

    /// The least `tmin` of these states.
    pub fn earliest(&self, states: &[u32]) -> u64 {
        states.iter().map(|&state| self.tmin(state)).min().unwrap_or(FOR_EVER)
    }

    /// The prediction for the states that an observation entered.
    pub fn hull(&self, entered: &[u32]) -> TimeInterval {
        TimeInterval { min: time(self.earliest(entered)), max: time(self.latest(entered)) }
    }

    pub fn bytes(&self) -> u64 {
        string(&self.unit) + bytes(&self.durations) + bytes(&self.tmin) + bytes(&self.tmax) + bytes(&self.can_pass)
    }
}

impl Plant {
    /// The state's `tmin` and `tmax`; `None` if no event has a duration.
    pub fn time_interval(&self, state: PlantStateId) -> Option<TimeInterval> {
        self.time_hull(&[state.0])
    }

    pub(crate) fn time_hull(&self, entered: &[u32]) -> Option<TimeInterval> {
        self.states.times.as_ref().map(|times| times.hull(entered))
    }

    /// For each event, the prediction that observing it would give from these states. Empty without durations.
    pub(crate) fn time_options(&self, belief: impl Iterator<Item = u32>) -> Vec<Option<TimeInterval>> {
        let Some(times) = &self.states.times else { return Vec::new() };
        let mut options: Vec<Option<TimeInterval>> = vec![None; self.states.event_names.len()];
        for edge in belief.flat_map(|state| self.graph().observable(state)) {
            let (option, interval) = (&mut options[edge.label.event().index()], times.hull(&[edge.target]));
            *option = Some(option.map_or(interval, |known| known.hull(interval)));
        }
        options
    }

    /// For a question in time, which a plant with no durations refuses.
    pub(crate) fn times(&self) -> Result<&Times, Error> {
        self.states.times.as_ref().ok_or_else(no_durations)
    }
}

pub(crate) fn no_durations() -> Error {
    Error::Inconsistent("the question is in time, but no event has a duration".to_owned())
}
