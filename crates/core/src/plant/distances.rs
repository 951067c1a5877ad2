//! `dmin` and `dmax` of every state, each in linear time.

use crate::Distance;
use crate::graph::{Graph, PRELOADED};

/// How the arrays of distances pack [`Distance::Infinite`].
pub(crate) const NEVER: u32 = u32::MAX;

pub(crate) fn distance(packed: u32) -> Distance {
    if packed == NEVER { Distance::Infinite } else { Distance::Finite(packed) }
}

/// Every finite distance is below the number of states, so `Finite(u32::MAX)` loses nothing by packing one lower.
pub(crate) fn packed(distance: Distance) -> u32 {
    distance.finite().map_or(NEVER, |count| count.min(NEVER - 1))
}

/// The most that finding both distances takes: a reversed copy of the graph, three arrays and a stack.
pub(crate) fn bytes(graph: &Graph) -> u64 {
    graph.bytes() + 20 * graph.len() as u64
}

/// The fewest observations from each state to a goal: a 0-1 breadth-first search backwards.
pub(crate) fn least(reversed: &Graph, goal: impl Fn(u32) -> bool) -> Vec<u32> {
    let mut least = vec![NEVER; reversed.len()];
    let mut now: Vec<u32> = reversed.nodes().filter(|&state| goal(state)).collect();
    now.iter().for_each(|&state| least[state as usize] = 0);
    let (mut later, mut batch, mut level) = (Vec::new(), Vec::new(), 0);
    while !now.is_empty() {
        while !now.is_empty() {
            batch.clear();
            batch.extend(
                now.drain(now.len().saturating_sub(PRELOADED)..).filter(|&state| least[state as usize] == level),
            );
            reversed.preload(batch.iter().copied());
            for edge in batch.iter().flat_map(|&state| reversed.edges(state)) {
                let through = level + edge.label.cost();
                if through < least[edge.target as usize] {
                    least[edge.target as usize] = through;
                    if edge.label.observable() { &mut later } else { &mut now }.push(edge.target);
                }
            }
        }
        std::mem::swap(&mut now, &mut later);
        level += 1;
    }
    least
}

/// Peels the healthy states in reverse topological order. What is never peeled can loop or stop while healthy.
pub(crate) fn greatest(graph: &Graph, reversed: &Graph, faulty: &[bool]) -> Vec<u32> {
    let healthy_moves = |state: u32| graph.edges(state).iter().filter(|edge| !faulty[edge.target as usize]);
    let mut greatest: Vec<u32> = faulty.iter().map(|&faulty| if faulty { 0 } else { NEVER }).collect();
    let mut waiting: Vec<u32> = graph.nodes().map(|state| healthy_moves(state).count() as u32).collect();
    let mut ready: Vec<u32> = graph
        .nodes()
        .filter(|&state| !faulty[state as usize] && waiting[state as usize] == 0 && !graph.edges(state).is_empty())
        .collect();
    while let Some(state) = ready.pop() {
        let longest = healthy_moves(state).map(|edge| greatest[edge.target as usize] + edge.label.cost()).max();
        greatest[state as usize] = longest.unwrap_or(1);
        for edge in reversed.edges(state) {
            waiting[edge.target as usize] -= 1;
            if waiting[edge.target as usize] == 0 {
                ready.push(edge.target);
            }
        }
    }
    greatest
}
