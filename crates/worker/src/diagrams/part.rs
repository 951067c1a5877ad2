//! Which nodes of a derived graph are shown: all of a small one, or else some walks and what the user has unfolded.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use forewarn_core::EventId;

use super::graph::{Graph, States, key};
use super::walks::Walk;
use super::wire::{DiagramLink, NodeKey};

/// A graph within these is read more easily whole.
const SMALL_NODES: usize = 32;
const SMALL_LINKS: usize = 100;
/// How many successors one click adds.
const BATCH: usize = 8;
/// A layout of more would take too long.
const MOST_NODES: usize = 240;

pub(super) struct Part<'a> {
    graph: Graph<'a>,
    pub nodes: Vec<Shown>,
    indices: BTreeMap<NodeKey, usize>,
}

pub(super) struct Shown {
    pub states: States,
    /// The neighbour from which it was first reached.
    pub parent: Option<usize>,
    pub path: Vec<String>,
    next: Vec<(EventId, NodeKey)>,
}

impl<'a> Part<'a> {
    fn empty(graph: Graph<'a>) -> Self {
        Self { graph, nodes: Vec::new(), indices: BTreeMap::new() }
    }

    /// The whole graph, each node with a shortest observation, if it is small.
    pub fn whole(graph: Graph<'a>) -> Option<Self> {
        let (mut part, mut links) = (Self::empty(graph), 0);
        let mut open: VecDeque<_> = graph.roots().into_iter().map(|root| (root, None, Vec::new())).collect();
        while let Some((states, parent, path)) = open.pop_front() {
            if part.index(&states).is_some() {
                continue;
            }
            let successors = graph.successors(&states);
            links += successors.iter().map(|(_, to)| to).collect::<BTreeSet<_>>().len();
            if part.nodes.len() == SMALL_NODES || links > SMALL_LINKS {
                return None;
            }
            let at = part.show(states, parent, path);
            for (event, to) in successors {
                let entry = (to, Some(at), part.path_after(at, event));
                if graph.plant.is_observable(event) { open.push_back(entry) } else { open.push_front(entry) }
            }
        }
        Some(part)
    }

    /// The walks and the first roots. A lone node would say nothing, so it comes unfolded.
    pub fn along(graph: Graph<'a>, walks: &[Walk]) -> Self {
        let mut part = Self::empty(graph);
        for walk in walks {
            let mut parent = None;
            for stop in &walk.stops {
                parent = Some(part.show(stop.states.clone(), parent, walk.observation[..stop.observed].to_vec()));
            }
        }
        for root in graph.roots().into_iter().take(BATCH) {
            part.show(root, None, Vec::new());
        }
        if part.nodes.len() == 1 {
            part.unfold_node(0);
        }
        part
    }

    /// Each key stands for one click. One on a node that is no longer shown does nothing.
    pub fn unfold(&mut self, clicks: &[NodeKey]) {
        for click in clicks {
            if let Some(&at) = self.indices.get(click) {
                self.unfold_node(at);
            }
        }
    }

    fn unfold_node(&mut self, at: usize) {
        let limit = (self.nodes.len() + BATCH).min(MOST_NODES);
        for (event, to) in self.graph.successors(&self.nodes[at].states) {
            if self.nodes.len() < limit {
                self.show(to, Some(at), self.path_after(at, event));
            }
        }
    }

    pub fn is_full(&self) -> bool {
        self.nodes.len() >= MOST_NODES
    }

    pub fn index(&self, states: &States) -> Option<usize> {
        self.indices.get(&key(states)).copied()
    }

    pub fn hidden_successors(&self, node: &Shown) -> usize {
        let hidden = node.next.iter().map(|(_, to)| to).filter(|to| !self.indices.contains_key(to));
        hidden.collect::<BTreeSet<_>>().len()
    }

    /// Every transition among the shown nodes, once for each strand that it lies on, and the walks' gaps.
    pub fn links(&self, walks: &[Walk]) -> Vec<DiagramLink> {
        let mut links = BTreeSet::new();
        for (from, node) in self.nodes.iter().enumerate() {
            for (event, to) in &node.next {
                if let Some(&to) = self.indices.get(to) {
                    let event = self.graph.plant.event_name(*event).to_owned();
                    links.insert(DiagramLink { from, to, event, strand: None, is_gap: false });
                }
            }
        }
        let is_whole = self.nodes.iter().all(|node| self.hidden_successors(node) == 0);
        for walk in walks {
            for (before, after) in walk.stops.iter().zip(&walk.stops[1..]) {
                let Some((from, to)) = self.index(&before.states).zip(self.index(&after.states)) else { continue };
                let (steps, strand) = (after.steps - before.steps, walk.strand);
                if steps == 1 {
                    let event = after.event.clone().unwrap_or_default();
                    links.insert(DiagramLink { from, to, event, strand, is_gap: false });
                } else if !is_whole && from != to {
                    links.insert(DiagramLink { from, to, event: format!("{steps} steps"), strand, is_gap: true });
                }
            }
        }
        links.into_iter().collect()
    }

    fn show(&mut self, states: States, parent: Option<usize>, path: Vec<String>) -> usize {
        *self.indices.entry(key(&states)).or_insert_with(|| {
            let next = self.graph.successors(&states).iter().map(|(event, to)| (*event, key(to))).collect();
            self.nodes.push(Shown { states, parent, path, next });
            self.nodes.len() - 1
        })
    }

    fn path_after(&self, at: usize, event: EventId) -> Vec<String> {
        let (plant, mut path) = (self.graph.plant, self.nodes[at].path.clone());
        path.extend(plant.is_observable(event).then(|| plant.event_name(event).to_owned()));
        path
    }
}
