//! A labelled graph in two flat arrays.

use crate::EventId;
use crate::memory::{bytes, growing};

/// An event and how it is seen. Silent labels sort first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Label(u32);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Edge {
    pub label: Label,
    pub target: u32,
}

/// How many nodes are worth preloading together.
pub(crate) const PRELOADED: usize = 64;

/// Each node's edges are sorted.
#[derive(Clone)]
pub(crate) struct Graph {
    offsets: Vec<usize>,
    edges: Vec<Edge>,
}

impl Label {
    pub const MAX_EVENTS: usize = 1 << 30;
    const OBSERVABLE: u32 = 1 << 31;
    const SECOND: u32 = 1 << 30;

    pub fn new(event: EventId, observable: bool) -> Self {
        Self(event.0 | if observable { Self::OBSERVABLE } else { 0 })
    }

    #[inline]
    pub fn event(self) -> EventId {
        EventId(self.0 & (Self::SECOND - 1))
    }

    #[inline]
    pub fn observable(self) -> bool {
        self.0 & Self::OBSERVABLE != 0
    }

    /// The time that it takes, in observations.
    #[inline]
    pub fn cost(self) -> u32 {
        self.0 >> 31
    }

    /// In a graph of pairs: a silent move of the second state, not the first.
    pub fn of_second(self) -> Self {
        Self(self.0 | Self::SECOND)
    }

    pub fn moves_first(self) -> bool {
        self.0 & Self::SECOND == 0
    }

    pub fn moves_second(self) -> bool {
        self.observable() || !self.moves_first()
    }
}

impl Graph {
    pub fn new() -> Self {
        Self { offsets: vec![0], edges: Vec::new() }
    }

    /// Groups edges by their source, and drops repeats.
    pub fn from_edges(nodes: usize, edges: impl Iterator<Item = (u32, Edge)> + Clone) -> Self {
        let mut graph = Self::grouped(nodes, edges);
        let (mut start, mut kept) = (0, 0);
        for node in 0..nodes {
            let end = graph.offsets[node + 1];
            graph.edges[start..end].sort_unstable();
            for at in start..end {
                if at == start || graph.edges[at] != graph.edges[kept - 1] {
                    graph.edges[kept] = graph.edges[at];
                    kept += 1;
                }
            }
            (start, graph.offsets[node + 1]) = (end, kept);
        }
        graph.edges.truncate(kept);
        graph
    }

    fn grouped(nodes: usize, edges: impl Iterator<Item = (u32, Edge)> + Clone) -> Self {
        let mut offsets = vec![0; nodes + 2];
        edges.clone().for_each(|(source, _)| offsets[source as usize + 2] += 1);
        for node in 2..offsets.len() {
            offsets[node] += offsets[node - 1];
        }
        let mut grouped = vec![Edge::default(); offsets[nodes + 1]];
        edges.for_each(|(source, edge)| {
            let next = &mut offsets[source as usize + 1];
            grouped[*next] = edge;
            *next += 1;
        });
        offsets.pop();
        Self { offsets, edges: grouped }
    }

    /// Reads these nodes' edges in one tight loop. In a large graph the cache misses then overlap, where the search
    /// that follows would wait for each in turn.
    #[inline]
    pub fn preload(&self, nodes: impl Iterator<Item = u32>) {
        std::hint::black_box(nodes.filter_map(|node| self.edges(node).first()).fold(0, |all, edge| all ^ edge.target));
    }

    /// The edges turned round, in no order.
    pub fn reversed(&self) -> Self {
        Self::grouped(self.len(), self.all_edges().map(|(source, edge)| (edge.target, Edge { target: source, ..edge })))
    }

    /// Adds an edge to the node being built.
    #[inline]
    pub fn push_edge(&mut self, label: Label, target: u32) {
        self.edges.push(Edge { label, target });
    }

    #[inline]
    pub fn finish_node(&mut self) {
        let start = self.offsets[self.len()];
        self.edges[start..].sort_unstable();
        self.offsets.push(self.edges.len());
    }

    pub fn shrink(&mut self) {
        self.edges.shrink_to_fit();
        self.offsets.shrink_to_fit();
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    pub fn nodes(&self) -> std::ops::Range<u32> {
        0..self.len() as u32
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub fn bytes(&self) -> u64 {
        bytes(&self.offsets) + bytes(&self.edges)
    }

    /// As [`bytes`](Self::bytes), while nodes are being added.
    #[inline]
    pub fn growing_bytes(&self) -> u64 {
        growing(&self.offsets) + growing(&self.edges)
    }

    /// What so many more edges would add by outgrowing their list.
    pub fn doubling_bytes(&self, more: usize) -> u64 {
        if self.edges.len() + more > self.edges.capacity() { bytes(&self.edges) } else { 0 }
    }

    pub fn all_edges(&self) -> impl Iterator<Item = (u32, Edge)> + Clone {
        self.nodes().flat_map(|node| self.edges(node).iter().map(move |&edge| (node, edge)))
    }

    #[inline]
    pub fn edges(&self, node: u32) -> &[Edge] {
        &self.edges[self.offsets[node as usize]..self.offsets[node as usize + 1]]
    }

    /// The place of the node's first edge among all edges.
    #[inline]
    pub fn first_edge(&self, node: u32) -> usize {
        self.offsets[node as usize]
    }

    #[inline]
    pub fn silent(&self, node: u32) -> impl Iterator<Item = &Edge> {
        self.edges(node).iter().take_while(|edge| !edge.label.observable())
    }

    #[inline]
    pub fn observable(&self, node: u32) -> &[Edge] {
        &self.edges(node)[self.silent(node).count()..]
    }

    #[inline]
    pub fn labelled(&self, node: u32, label: Label) -> &[Edge] {
        let edges = self.edges(node);
        let rest = &edges[edges.partition_point(|edge| edge.label < label)..];
        &rest[..rest.iter().take_while(|edge| edge.label == label).count()]
    }
}

/// Splits sorted edges into runs of one label.
#[inline]
pub(crate) fn by_label(edges: &[Edge]) -> impl Iterator<Item = &[Edge]> {
    edges.chunk_by(|a, b| a.label == b.label)
}

/// Every move of a pair in the twin plant of two graphs: one side moves silently, or both show the same event.
#[inline]
pub(crate) fn twin_moves(sides: (&Graph, &Graph), (p, q): (u32, u32), mut visit: impl FnMut(Label, (u32, u32))) {
    sides.0.silent(p).for_each(|edge| visit(edge.label, (edge.target, q)));
    sides.1.silent(q).for_each(|edge| visit(edge.label.of_second(), (p, edge.target)));
    for firsts in by_label(sides.0.observable(p)) {
        for second in sides.1.labelled(q, firsts[0].label) {
            firsts.iter().for_each(|first| visit(first.label, (first.target, second.target)));
        }
    }
}
