//! The paper's algorithms in their plainest form. Each keeps the order of its findings, and the reason for each.

use std::collections::{HashSet, VecDeque};

use forewarn_core::{Distance, EventId, Interval, Plant, PlantStateId};

pub(super) type Pair = (PlantStateId, PlantStateId);

/// A healthy state whose distance has become final.
pub(super) struct Settled {
    pub state: PlantStateId,
    pub distance: u32,
    /// The move that decides it.
    pub by: (EventId, PlantStateId),
    /// States of one layer can be told in one step.
    pub layer: u32,
}

/// A pair of healthy states that look alike.
pub(super) struct Found {
    pub pair: Pair,
    /// The pair and the event that first led to it; `None` for a pair of initial states.
    pub by: Option<(Pair, EventId)>,
    /// The fewest moves from the start.
    pub layer: u32,
}

pub(super) fn states(plant: &Plant) -> impl Iterator<Item = PlantStateId> {
    (0..plant.state_count()).map(PlantStateId::new)
}

pub(super) fn cost(plant: &Plant, event: EventId) -> u32 {
    plant.is_observable(event).into()
}

/// For each state, the moves into it from healthy states.
fn predecessors(plant: &Plant) -> Vec<Vec<(EventId, PlantStateId)>> {
    let mut into = vec![Vec::new(); plant.state_count()];
    for from in states(plant).filter(|&state| !plant.is_faulty(state)) {
        for (event, to) in plant.transitions(from) {
            into[to.index()].push((event, from));
        }
    }
    into
}

/// Algorithm 1: a search backwards from the fault, nearest states first. What it leaves out is at infinity.
pub(super) fn dmin(plant: &Plant) -> Vec<Settled> {
    let into = predecessors(plant);
    let mut queue: VecDeque<_> =
        states(plant).filter(|&state| plant.is_faulty(state)).map(|state| (state, 0, None)).collect();
    let (mut is_done, mut settled) = (vec![false; plant.state_count()], Vec::new());
    while let Some((state, distance, by)) = queue.pop_front() {
        if std::mem::replace(&mut is_done[state.index()], true) {
            continue;
        }
        settled.extend(by.map(|by| Settled { state, distance, by, layer: distance }));
        for &(event, from) in &into[state.index()] {
            if plant.is_observable(event) {
                queue.push_back((from, distance + 1, Some((event, state))));
            } else {
                queue.push_front((from, distance, Some((event, state))));
            }
        }
    }
    settled
}

/// Algorithm 2, corrected: a state settles once all its healthy successors have. What it leaves out is at infinity.
pub(super) fn dmax(plant: &Plant) -> Vec<Settled> {
    let into = predecessors(plant);
    let healthy_moves = |state| plant.transitions(state).filter(|&(_, to)| !plant.is_faulty(to));
    let mut waiting: Vec<usize> = states(plant).map(|state| healthy_moves(state).count()).collect();
    let is_ready = |state: &PlantStateId| !plant.is_faulty(*state) && waiting[state.index()] == 0;
    let mut ready: VecDeque<_> = states(plant).filter(is_ready).map(|state| (state, 0)).collect();
    let (mut longest, mut settled) = (vec![0; plant.state_count()], Vec::new());
    while let Some((state, layer)) = ready.pop_front() {
        // A healthy dead end never meets the fault.
        let Some(any_move) = plant.transitions(state).next() else { continue };
        let ways = healthy_moves(state).map(|(event, to)| (longest[to.index()] + cost(plant, event), (event, to)));
        let (distance, by) = ways.max_by_key(|way| way.0).unwrap_or((1, any_move));
        longest[state.index()] = distance;
        settled.push(Settled { state, distance, by, layer });
        for &(_, from) in &into[state.index()] {
            waiting[from.index()] -= 1;
            if waiting[from.index()] == 0 {
                ready.push_back((from, layer + 1));
            }
        }
    }
    settled
}

/// Every state's two distances, from what the two algorithms settled.
pub(super) fn intervals(plant: &Plant, dmin: &[Settled], dmax: &[Settled]) -> Vec<Interval> {
    let unsettled = |state| if plant.is_faulty(state) { Distance::Finite(0) } else { Distance::Infinite };
    let mut all: Vec<_> = states(plant).map(unsettled).map(|end| Interval { min: end, max: end }).collect();
    for settled in dmin {
        all[settled.state.index()].min = Distance::Finite(settled.distance);
    }
    for settled in dmax {
        all[settled.state.index()].max = Distance::Finite(settled.distance);
    }
    all
}

/// The healthy part of the twin plant, breadth first, with one order of each pair. `None` if it takes more moves.
pub(super) fn twin(plant: &Plant, most_moves: usize) -> Option<Vec<Found>> {
    let mut growth = Growth { plant, found: Vec::new(), known: HashSet::new(), moves_left: most_moves };
    for p in plant.initial_states() {
        for q in plant.initial_states() {
            growth.reach(Found { pair: (p, q), by: None, layer: 0 })?;
        }
    }
    let mut next = 0;
    while let Some(&Found { pair: (p, q), layer, .. }) = growth.found.get(next) {
        let after = |event, pair| Found { pair, by: Some(((p, q), event)), layer: layer + 1 };
        for (event, to) in plant.transitions(p) {
            if !plant.is_observable(event) {
                growth.reach(after(event, (to, q)))?;
                continue;
            }
            for (_, other) in plant.transitions(q).filter(|&(same, _)| same == event) {
                growth.reach(after(event, (to, other)))?;
            }
        }
        for (event, to) in plant.transitions(q).filter(|&(event, _)| !plant.is_observable(event)) {
            growth.reach(after(event, (p, to)))?;
        }
        next += 1;
    }
    Some(growth.found)
}

struct Growth<'a> {
    plant: &'a Plant,
    found: Vec<Found>,
    known: HashSet<Pair>,
    moves_left: usize,
}

impl Growth<'_> {
    fn reach(&mut self, found: Found) -> Option<()> {
        self.moves_left = self.moves_left.checked_sub(1)?;
        let (p, q) = found.pair;
        if !self.plant.is_faulty(p) && !self.plant.is_faulty(q) && self.known.insert((p.min(q), p.max(q))) {
            self.found.push(found);
        }
        Some(())
    }
}
