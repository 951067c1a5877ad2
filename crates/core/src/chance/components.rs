//! The strongly connected components of the silent moves.

use std::ops::Range;

use crate::graph::Graph;
use crate::memory::bytes;

/// The states in an order in which each component lies together, after all those that it leads to.
pub(super) struct Components {
    /// The state at each position.
    pub states: Vec<u32>,
    /// Each state's position.
    pub position: Vec<u32>,
    /// Each state's component.
    pub of: Vec<u32>,
    starts: Vec<u32>,
}

const NONE: u32 = u32::MAX;

impl Components {
    /// The most that finding them takes, for each state.
    pub const WORKING_BYTES: u64 = 64;

    /// Tarjan's algorithm, with a stack of its own.
    pub fn new(graph: &Graph) -> Self {
        let count = graph.len();
        let (position, of) = (vec![0; count], vec![NONE; count]);
        let mut found = Self { states: Vec::with_capacity(count), position, of, starts: vec![0] };
        let (mut number, mut lowest) = (vec![NONE; count], vec![NONE; count]);
        let (mut open, mut path, mut numbered) = (Vec::new(), Vec::<(u32, u32)>::new(), 0);
        for root in graph.nodes() {
            if number[root as usize] == NONE {
                path.push((root, 0));
            }
            while let Some((state, next)) = path.pop() {
                let at = state as usize;
                if number[at] == NONE {
                    (number[at], lowest[at]) = (numbered, numbered);
                    numbered += 1;
                    open.push(state);
                }
                match graph.edges(state).get(next as usize).filter(|edge| !edge.label.observable()) {
                    // The edge gets a second look once its target is done.
                    Some(edge) if number[edge.target as usize] == NONE => {
                        path.extend([(state, next), (edge.target, 0)])
                    }
                    Some(edge) => {
                        if found.of[edge.target as usize] == NONE {
                            lowest[at] = lowest[at].min(lowest[edge.target as usize]);
                        }
                        path.push((state, next + 1));
                    }
                    None if lowest[at] == number[at] => found.close(&mut open, state),
                    None => {}
                }
            }
        }
        found.starts.shrink_to_fit();
        found
    }

    fn close(&mut self, open: &mut Vec<u32>, root: u32) {
        while let Some(state) = open.pop() {
            self.of[state as usize] = self.len() as u32;
            self.position[state as usize] = self.states.len() as u32;
            self.states.push(state);
            if state == root {
                break;
            }
        }
        self.starts.push(self.states.len() as u32);
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn positions(&self, component: usize) -> Range<usize> {
        self.starts[component] as usize..self.starts[component + 1] as usize
    }

    pub fn members(&self, component: usize) -> &[u32] {
        &self.states[self.positions(component)]
    }

    pub fn bytes(&self) -> u64 {
        bytes(&self.states) + bytes(&self.position) + bytes(&self.of) + bytes(&self.starts)
    }
}
