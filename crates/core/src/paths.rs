//! Components, paths and lassos of a graph, each in linear time. None of the searches recurses.

use crate::graph::{Edge, Graph, Label};

/// A way to go on for ever, or to stop.
pub(crate) struct Lasso {
    pub edges: Vec<Edge>,
    /// Where in `edges` the loop begins; `None` if the path stops.
    pub loop_from: Option<usize>,
}

impl Graph {
    /// The most that one of these searches takes, with its result.
    pub fn search_bytes(&self) -> u64 {
        28 * self.len() as u64
    }

    /// The strongly connected component of each node, over the edges kept. An edge never leads to a higher number.
    pub fn components(&self, keep: impl Fn(&Edge) -> bool) -> Vec<u32> {
        const UNSET: u32 = u32::MAX;
        let mut component = vec![UNSET; self.len()];
        let mut order = vec![UNSET; self.len()];
        let (mut visited, mut finished) = (0, 0);
        let mut open = Vec::with_capacity(self.len());
        // Tarjan's algorithm; a frame is a node, its next edge and its low link.
        let mut frames: Vec<(u32, u32, u32)> = Vec::with_capacity(self.len());
        for root in self.nodes() {
            let mut entering = (order[root as usize] == UNSET).then_some(root);
            loop {
                if let Some(node) = entering.take() {
                    order[node as usize] = visited;
                    frames.push((node, 0, visited));
                    open.push(node);
                    visited += 1;
                }
                let Some((node, next, low)) = frames.last_mut() else { break };
                if let Some(edge) = self.edges(*node).get(*next as usize) {
                    *next += 1;
                    if !keep(edge) {
                        continue;
                    }
                    if order[edge.target as usize] == UNSET {
                        entering = Some(edge.target);
                    } else if component[edge.target as usize] == UNSET {
                        *low = (*low).min(order[edge.target as usize]);
                    }
                    continue;
                }
                let (node, low) = (*node, *low);
                frames.pop();
                if low == order[node as usize] {
                    while let Some(member) = open.pop() {
                        component[member as usize] = finished;
                        if member == node {
                            break;
                        }
                    }
                    finished += 1;
                } else if let Some((_, _, parent_low)) = frames.last_mut() {
                    *parent_low = (*parent_low).min(low);
                }
            }
        }
        component
    }

    /// A path with the fewest edges from `start` to a goal.
    pub fn path(&self, start: u32, keep: impl Fn(u32, &Edge) -> bool, goal: impl Fn(u32) -> bool) -> Option<Vec<Edge>> {
        const UNSEEN: u32 = u32::MAX;
        let mut parents = vec![(UNSEEN, Label::default()); self.len()];
        parents[start as usize].0 = start;
        let mut queue = Vec::with_capacity(self.len());
        queue.push(start);
        let mut next = 0;
        while let Some(mut node) = queue.get(next).copied() {
            next += 1;
            if goal(node) {
                let mut path = Vec::new();
                while node != start {
                    let (parent, label) = parents[node as usize];
                    path.push(Edge { label, target: node });
                    node = parent;
                }
                path.reverse();
                return Some(path);
            }
            for edge in self.edges(node).iter().filter(|edge| keep(node, edge)) {
                if parents[edge.target as usize].0 == UNSEEN {
                    parents[edge.target as usize] = (node, edge.label);
                    queue.push(edge.target);
                }
            }
        }
        None
    }

    /// The nearest way from `start`, over the edges kept, to a node that `stops` or round a cycle that has an
    /// edge that `counts`.
    pub fn lasso(
        &self,
        start: u32,
        keep: impl Fn(&Edge) -> bool,
        counts: impl Fn(&Edge) -> bool,
        stops: impl Fn(u32) -> bool,
    ) -> Option<Lasso> {
        let component = self.components(&keep);
        let inside = |node: u32, edge: &Edge| keep(edge) && component[node as usize] == component[edge.target as usize];
        let cycling = |node: u32| self.edges(node).iter().find(|edge| counts(edge) && inside(node, edge));
        let mut edges = self.path(start, |_, edge| keep(edge), |node| stops(node) || cycling(node).is_some())?;
        let loop_start = edges.last().map_or(start, |edge| edge.target);
        let Some(&first) = cycling(loop_start).filter(|_| !stops(loop_start)) else {
            return Some(Lasso { edges, loop_from: None });
        };
        let loop_from = Some(edges.len());
        edges.push(first);
        edges.extend(self.path(first.target, inside, |node| node == loop_start)?);
        Some(Lasso { edges, loop_from })
    }
}
