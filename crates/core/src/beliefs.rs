//! The subset construction: every belief that observations can lead to. It can be exponential, so it runs in slices.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::budget::bytes;
use crate::graph::{Graph, Label};
use crate::marks::Marks;
use crate::{Budget, Error, Plant};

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
    stands_alone: Vec<bool>,
    marks: Marks,
    successors: Vec<Vec<u32>>,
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
    pub fn new(plant: &'a Plant, mut start: Vec<u32>) -> Self {
        let mut search = Self {
            beliefs: Beliefs { graph: Graph::new(), members: Vec::new(), offsets: vec![0] },
            plant,
            table: HashTable::new(),
            singletons: vec![0; plant.state_count()],
            stands_alone: plant.graph().nodes().map(|state| plant.graph().silent(state).next().is_none()).collect(),
            marks: Marks::new(plant.state_count()),
            successors: vec![Vec::new(); plant.states.event_names.len()],
        };
        close(plant.graph(), &mut search.marks, &mut start);
        search.intern(&start);
        search
    }

    pub fn is_complete(&self) -> bool {
        self.beliefs.graph.len() == self.beliefs.len()
    }

    pub fn bytes(&self) -> u64 {
        self.beliefs.bytes() + 6 * self.table.capacity() as u64 + 2 * bytes(&self.singletons)
    }

    /// Expands beliefs until about `work` states and transitions have been handled, or none is left.
    /// `other_bytes` is the memory in use beside the plant and this search. After an error the search is spoilt.
    pub fn advance(&mut self, work: u64, budget: &Budget, other_bytes: u64) -> Result<(), Error> {
        let graph = self.plant.graph();
        let other_bytes = other_bytes + self.plant.bytes();
        let mut labels: Vec<Label> = Vec::new();
        let (mut spent, mut checked) = (0, 0);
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
                if !matches!(successor[..], [only] if self.stands_alone[only as usize]) {
                    close(graph, &mut self.marks, &mut successor);
                }
                let target = self.intern(&successor);
                self.beliefs.graph.push_edge(label, target);
                spent += successor.len() as u64;
                successor.clear();
                self.successors[label.event().index()] = successor;
                if spent >= checked + (1 << 17) {
                    checked = spent;
                    budget.afford(other_bytes + self.bytes())?;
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
