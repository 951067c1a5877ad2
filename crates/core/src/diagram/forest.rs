//! The owner of all nodes: it keeps to the budget, reports progress, and collects what no [`Set`] reaches.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU32, AtomicUsize};

use super::cache::{Cache, FIRST_FREE, Key, Operation};
use super::nodes::{ANY, EMPTY, END, Edge, Node, Nodes};
use super::relations::Relations;
use super::{Halt, Outcome};
use crate::Budget;
use crate::memory::{block, bytes};

const STEPS_PER_POLL: u64 = 1 << 8;
const STEPS_PER_REPORT: u64 = 1 << 14;

/// A collection empties the cache, so it waits for so many edges, unless memory is short.
const FEWEST_EDGES_COLLECTED: u64 = 1 << 23;

/// The cache may have so many bytes for each node, beside a start of 4 MiB.
const CACHE_BYTES_PER_NODE: u64 = 120;

/// A set of tuples of one length. It keeps its nodes from being collected, and follows them when they move.
#[derive(Clone, Debug)]
pub(crate) struct Set(Arc<AtomicU32>);

pub(crate) struct Forest {
    pub(super) core: RefCell<Core>,
}

pub(super) struct Core {
    pub nodes: Nodes,
    pub cache: Cache,
    pub relations: Relations,
    /// The edges of the nodes that are being built, the innermost last.
    pub open: Vec<Edge>,
    /// The values of those nodes from which moves are still to be tried.
    pub pending: Vec<u32>,
    pub system_bytes: Arc<AtomicUsize>,
    sets: Vec<Set>,
    next_operation: Operation,
    budget: Budget,
    /// The results computed so far, and the count at which an attempt is spent.
    steps: u64,
    last_step: u64,
    edges_kept: u64,
}

impl Set {
    pub fn empty() -> Self {
        Self::of(EMPTY)
    }

    /// The set of the one tuple that has no values.
    pub fn end() -> Self {
        Self::of(END)
    }

    /// Every tuple, of whatever length. It, and a set that is built on it, can only be the bound of another.
    pub fn any() -> Self {
        Self::of(ANY)
    }

    pub fn is_empty(&self) -> bool {
        self.node() == EMPTY
    }

    fn of(node: Node) -> Self {
        Self(Arc::new(AtomicU32::new(node)))
    }

    pub(super) fn node(&self) -> Node {
        self.0.load(Relaxed)
    }
}

impl PartialEq for Set {
    fn eq(&self, other: &Self) -> bool {
        self.node() == other.node()
    }
}

impl Forest {
    pub fn new(budget: &Budget) -> Self {
        let core = Core {
            nodes: Nodes::new(),
            cache: Cache::new(),
            relations: Relations::new(),
            open: Vec::new(),
            pending: Vec::new(),
            system_bytes: Arc::default(),
            sets: Vec::new(),
            next_operation: FIRST_FREE,
            budget: budget.clone(),
            steps: 0,
            last_step: u64::MAX,
            edges_kept: 0,
        };
        Self { core: RefCell::new(core) }
    }

    /// The budget for what follows.
    pub fn spend(&self, budget: &Budget) {
        let core = &mut *self.core.borrow_mut();
        core.budget = budget.clone();
        core.cache.start_question();
    }

    pub fn bytes(&self) -> u64 {
        self.core.borrow().bytes()
    }

    /// Whether so many bytes more fit in the budget.
    pub fn afford(&self, bytes: u64) -> Outcome<()> {
        self.core.borrow().afford(bytes)
    }

    /// A measure of the work done so far, which is the same on every machine.
    pub fn steps(&self) -> u64 {
        self.core.borrow().steps
    }

    /// `None` if the work takes more than so many steps. The cache keeps much of it for another try.
    pub fn attempt<T>(&self, steps: u64, work: impl FnOnce() -> Outcome<T>) -> Outcome<Option<T>> {
        let (outer, own) = (self.core.borrow().last_step, self.steps().saturating_add(steps));
        self.core.borrow_mut().last_step = own.min(outer);
        let outcome = work();
        self.core.borrow_mut().last_step = outer;
        match outcome {
            Err(Halt::Tired) if own < outer => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// Runs an operation on the numbers of nodes. They change only before it.
    pub(super) fn run(&self, operation: impl Fn(&mut Core) -> Outcome<Node>) -> Outcome<Set> {
        let core = &mut *self.core.borrow_mut();
        core.tick()?;
        let (edges, worthwhile) = (core.nodes.edges.len() as u64, core.budget.available() / 128);
        if edges > 2 * core.edges_kept + FEWEST_EDGES_COLLECTED.min(worthwhile) {
            core.collect();
        }
        let has_garbage = core.nodes.edges.len() as u64 > core.edges_kept + core.edges_kept / 4;
        let mut outcome = core.perform(&operation);
        if outcome == Err(Halt::OutOfMemory) && has_garbage {
            core.collect();
            outcome = core.perform(&operation);
        }
        let set = Set::of(outcome?);
        if core.sets.len() == core.sets.capacity() {
            core.forget_unused_sets();
            core.sets.reserve(core.sets.len());
        }
        core.sets.push(set.clone());
        Ok(set)
    }
}

impl Core {
    fn perform(&mut self, operation: &impl Fn(&mut Self) -> Outcome<Node>) -> Outcome<Node> {
        self.open.clear();
        self.pending.clear();
        operation(self)
    }

    fn bytes(&self) -> u64 {
        let systems = self.system_bytes.load(Relaxed) as u64;
        let sets = bytes(&self.sets) + self.sets.len() as u64 * block(24);
        self.nodes.bytes()
            + self.cache.bytes()
            + self.relations.bytes()
            + bytes(&self.open)
            + bytes(&self.pending)
            + sets
            + systems
    }

    pub fn afford(&self, bytes: u64) -> Outcome<()> {
        self.budget.afford(self.bytes().saturating_add(bytes)).map_err(|_| Halt::OutOfMemory)
    }

    /// So many numbers for operations of one mask or system.
    pub fn new_operations(&mut self, count: u32) -> Operation {
        self.next_operation += count;
        self.next_operation - count
    }

    /// Closes the node whose edges are open from `start`. Inlined, it would swell each frame of a deep recursion.
    #[inline(never)]
    pub fn close(&mut self, start: usize) -> Outcome<Node> {
        let node = match self.nodes.intern(&self.open[start..]) {
            Some(node) => node,
            None => {
                let spare = self.budget.available().saturating_sub(self.bytes());
                self.nodes.grow(self.open.len() - start, spare)?;
                self.nodes.intern(&self.open[start..]).ok_or(Halt::Bug)?
            }
        };
        self.open.truncate(start);
        Ok(node)
    }

    #[inline]
    pub fn push(&mut self, value: u32, child: Node) {
        if child != EMPTY {
            self.open.push(Edge { value, child });
        }
    }

    #[inline]
    pub fn remember(&mut self, key: Key, result: Node) -> Outcome<Node> {
        self.cache.put(key, result);
        self.tick()?;
        Ok(result)
    }

    #[inline]
    pub fn tick(&mut self) -> Outcome<()> {
        self.steps += 1;
        if self.steps.is_multiple_of(STEPS_PER_POLL) { self.poll() } else { Ok(()) }
    }

    #[cold]
    fn poll(&mut self) -> Outcome<()> {
        self.afford(0)?;
        let useful = (4 << 20) + CACHE_BYTES_PER_NODE * self.nodes.len() as u64;
        self.cache.adapt(useful, (self.budget.available() / 3).min(self.budget.available() - self.bytes()));
        if self.cache.is_overrun() {
            return Err(Halt::OutOfMemory);
        }
        if self.steps.is_multiple_of(STEPS_PER_REPORT) {
            self.budget.report_large("steps on sets of states", self.steps).map_err(|_| Halt::Cancelled)?;
        }
        if self.steps > self.last_step { Err(Halt::Tired) } else { Ok(()) }
    }

    fn forget_unused_sets(&mut self) {
        self.sets.retain(|set| Arc::strong_count(&set.0) > 1);
    }

    fn collect(&mut self) {
        self.forget_unused_sets();
        let mut roots: Vec<Node> = self.sets.iter().map(Set::node).collect();
        self.nodes.collect(&mut roots);
        for (set, root) in self.sets.iter().zip(roots) {
            set.0.store(root, Relaxed);
        }
        self.cache.clear();
        self.edges_kept = self.nodes.edges.len() as u64;
    }
}
