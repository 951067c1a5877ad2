//! The subset construction: every belief that observations can lead to. It can be exponential, so it runs in slices.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::graph::{Graph, Label};
use crate::marks::Marks;
use crate::memory::{bytes, growing, growing_table};
use crate::{Budget, Error, Plant};

/// The steps of work between two looks at the budget, and between two reports of progress.
const CHECK_EVERY: u64 = 1 << 10;
const REPORT_EVERY: u64 = 1 << 17;

/// Beliefs in breadth-first order. Those below `graph.len()` have been expanded.
pub(crate) struct Beliefs {
    pub graph: Graph,
    members: Vec<u32>,
    offsets: Vec<usize>,
}

pub(crate) struct BeliefSearch<'a> {
    pub beliefs: Beliefs,
    plant: &'a Plant,
    table: HashTable<u32>,
    /// For each state, 1 more than the id of the belief that holds it alone. Good sensors make most beliefs such.
    singletons: Vec<u32>,
    /// The states with no silent move. Asking the graph would be a cache miss for each transition.
    has_no_silent_move: Vec<bool>,
    marks: Marks,
    successors: Vec<Vec<u32>>,
    successor_bytes: u64,
}

/// Makes a list of states a belief: no repeats, closed under silent moves, sorted.
#[inline]
pub(crate) fn close(graph: &Graph, marks: &mut Marks, states: &mut Vec<u32>) {
    if let [only] = states[..]
        && graph.silent(only).next().is_none()
    {
        return;
    }
    marks.clear();
    states.retain(|&state| marks.insert(state));
    let mut next = 0;
    while let Some(&state) = states.get(next) {
        states.extend(graph.silent(state).map(|edge| edge.target).filter(|&target| marks.insert(target)));
        next += 1;
    }
    states.sort_unstable();
}

impl Beliefs {
    pub fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    #[inline]
    pub fn members(&self, belief: u32) -> &[u32] {
        &self.members[self.offsets[belief as usize]..self.offsets[belief as usize + 1]]
    }

    pub fn bytes(&self) -> u64 {
        self.graph.bytes() + bytes(&self.members) + bytes(&self.offsets)
    }
}

impl<'a> BeliefSearch<'a> {
    pub fn new(plant: &'a Plant, start: &[u32], budget: &Budget) -> Result<Self, Error> {
        // The first belief and its copy can each hold every state.
        budget.afford(plant.bytes() + Self::fixed_bytes(plant) + 12 * plant.state_count() as u64)?;
        let mut start = start.to_vec();
        let mut search = Self {
            beliefs: Beliefs { graph: Graph::new(), members: Vec::new(), offsets: vec![0] },
            plant,
            table: HashTable::new(),
            singletons: vec![0; plant.state_count()],
            has_no_silent_move: plant
                .graph()
                .nodes()
                .map(|state| plant.graph().silent(state).next().is_none())
                .collect(),
            marks: Marks::new(plant.state_count()),
            successors: vec![Vec::new(); plant.states.event_names.len()],
            successor_bytes: 0,
        };
        close(plant.graph(), &mut search.marks, &mut start);
        search.intern(&start);
        Ok(search)
    }

    fn fixed_bytes(plant: &Plant) -> u64 {
        9 * plant.state_count() as u64 + (size_of::<Vec<u32>>() * plant.states.event_names.len()) as u64
    }

    pub fn finish(self) -> Beliefs {
        let mut beliefs = self.beliefs;
        beliefs.graph.shrink();
        beliefs.members.shrink_to_fit();
        beliefs.offsets.shrink_to_fit();
        beliefs
    }

    pub fn is_complete(&self) -> bool {
        self.beliefs.graph.len() == self.beliefs.len()
    }

    pub fn bytes(&self) -> u64 {
        let Beliefs { graph, members, offsets } = &self.beliefs;
        let table = growing_table::<u32>(self.table.len(), self.table.capacity());
        let scratch = Self::fixed_bytes(self.plant) + self.successor_bytes;
        graph.growing_bytes() + growing(members) + growing(offsets) + table + scratch
    }

    /// Expands beliefs until about `work` states and transitions have been handled, or none is left.
    /// `other_bytes` is the memory in use beside the plant and this search. After an error the search is spoilt.
    pub fn advance(&mut self, work: u64, budget: &Budget, other_bytes: u64) -> Result<(), Error> {
        let graph = self.plant.graph();
        let other_bytes = other_bytes + self.plant.bytes();
        let mut labels: Vec<Label> = Vec::new();
        let (mut spent, mut checked, mut reported) = (0, 0, 0);
        while spent < work && !self.is_complete() {
            for &state in self.beliefs.members(self.beliefs.graph.len() as u32) {
                for edge in graph.observable(state) {
                    let successor = &mut self.successors[edge.label.event().index()];
                    if successor.is_empty() {
                        labels.push(edge.label);
                    }
                    successor.push(edge.target);
                    spent += 1;
                }
            }
            spent += 1;
            labels.sort_unstable();
            for label in labels.drain(..) {
                let mut successor = std::mem::take(&mut self.successors[label.event().index()]);
                if !matches!(successor[..], [only] if self.has_no_silent_move[only as usize]) {
                    close(graph, &mut self.marks, &mut successor);
                }
                let members = &self.beliefs.members;
                if members.len() + successor.len() > members.capacity() {
                    budget.afford(
                        other_bytes + self.bytes() - growing(members) + 2 * bytes(members) + bytes(&successor),
                    )?;
                }
                let target = self.intern(&successor);
                self.beliefs.graph.push_edge(label, target);
                spent += successor.len() as u64;
                successor.clear();
                self.successors[label.event().index()] = successor;
                if spent >= checked + CHECK_EVERY {
                    checked = spent;
                    budget.afford(other_bytes + self.bytes())?;
                }
                if spent >= reported + REPORT_EVERY {
                    reported = spent;
                    self.successor_bytes = self.successors.iter().map(bytes).sum();
                    budget.report("beliefs", self.beliefs.len())?;
                }
            }
            self.beliefs.graph.finish_node();
        }
        budget.afford(other_bytes + self.bytes())
    }

    #[inline]
    fn intern(&mut self, states: &[u32]) -> u32 {
        let beliefs = &mut self.beliefs;
        let next = beliefs.len() as u32;
        let id = if let [only] = *states {
            let slot = &mut self.singletons[only as usize];
            if *slot == 0 {
                *slot = next + 1;
            }
            *slot - 1
        } else {
            let rehash = |&id: &u32| FxBuildHasher.hash_one(beliefs.members(id));
            let entry = self.table.entry(FxBuildHasher.hash_one(states), |&id| beliefs.members(id) == states, rehash);
            *entry.or_insert(next).get()
        };
        if id == next {
            beliefs.members.extend_from_slice(states);
            beliefs.offsets.push(beliefs.members.len());
        }
        id
    }
}
