//! The nodes, each stored once, and their collection.

use hashbrown::HashTable;

use super::{Halt, Outcome};
use crate::memory::{bytes, table};

/// A node's children are older than it, so they have lower numbers.
pub(super) type Node = u32;

pub(super) const EMPTY: Node = 0;
/// The tuple of no values.
pub(super) const END: Node = 1;
/// Whatever follows. It only serves to bound another set.
pub(super) const ANY: Node = 2;
const TERMINALS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Edge {
    pub value: u32,
    pub child: Node,
}

pub(super) struct Nodes {
    /// Where each node's edges start, and where the last one's end.
    starts: Vec<u32>,
    /// Sorted by value within a node. None leads to `EMPTY`.
    pub edges: Vec<Edge>,
    unique: HashTable<Node>,
}

#[inline]
fn hash(edges: &[Edge]) -> u64 {
    let mix = |hash: u64, edge: &Edge| {
        (hash.rotate_left(23) ^ (u64::from(edge.value) << 32 | u64::from(edge.child)))
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    let hash = edges.iter().fold(0, mix);
    hash ^ hash >> 32
}

#[inline]
fn edges_of<'a>(starts: &[u32], edges: &'a [Edge], node: Node) -> &'a [Edge] {
    &edges[starts[node as usize] as usize..starts[node as usize + 1] as usize]
}

impl Nodes {
    pub fn new() -> Self {
        Self { starts: vec![0; TERMINALS + 1], edges: Vec::new(), unique: HashTable::new() }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn bytes(&self) -> u64 {
        bytes(&self.starts) + bytes(&self.edges) + table::<Node>(self.unique.capacity())
    }

    #[inline]
    pub fn span(&self, node: Node) -> std::ops::Range<usize> {
        self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize
    }

    #[inline]
    pub fn of(&self, node: Node) -> &[Edge] {
        edges_of(&self.starts, &self.edges, node)
    }

    #[inline]
    pub fn child(&self, node: Node, value: u32) -> Node {
        if node == ANY {
            return ANY;
        }
        let edges = self.of(node);
        match edges.get(value as usize) {
            Some(edge) if edge.value == value => edge.child,
            _ => edges.binary_search_by_key(&value, |edge| edge.value).map_or(EMPTY, |at| edges[at].child),
        }
    }

    /// The number of levels.
    pub fn height(&self, node: Node) -> u32 {
        std::iter::successors(self.of(node).first(), |edge| self.of(edge.child).first()).count() as u32
    }

    /// The node with these edges. `None` if it is new, and the store must [grow](Self::grow) first.
    #[inline]
    pub fn intern(&mut self, edges: &[Edge]) -> Option<Node> {
        if edges.is_empty() {
            return Some(EMPTY);
        }
        let key = hash(edges);
        if let Some(&node) = self.unique.find(key, |&node| self.of(node) == edges) {
            return Some(node);
        }
        let is_full = self.edges.len() + edges.len() > self.edges.capacity()
            || self.starts.len() == self.starts.capacity()
            || self.unique.len() == self.unique.capacity();
        if is_full {
            return None;
        }
        let node = self.len() as Node;
        self.edges.extend_from_slice(edges);
        self.starts.push(self.edges.len() as u32);
        self.unique.insert_unique(key, node, |&node| hash(edges_of(&self.starts, &self.edges, node)));
        Some(node)
    }

    /// A block that moves is held twice for a moment, so the whole new block must fit.
    #[cold]
    pub fn grow(&mut self, more_edges: usize, mut spare: u64) -> Outcome<()> {
        let mut take = |bytes: u64| spare.checked_sub(bytes).map(|left| spare = left).ok_or(Halt::OutOfMemory);
        if self.edges.len() + more_edges > self.edges.capacity() {
            let capacity = (self.edges.len() + more_edges).max(256) as u64 * 3 / 2;
            take(if capacity < u64::from(u32::MAX) { capacity * size_of::<Edge>() as u64 } else { u64::MAX })?;
            self.edges.reserve_exact(capacity as usize - self.edges.len());
        }
        if self.starts.len() == self.starts.capacity() {
            take(8 * self.starts.len() as u64)?;
            self.starts.reserve_exact(self.starts.len());
        }
        if self.unique.len() == self.unique.capacity() {
            let capacity = 2 * self.unique.capacity().max(56);
            take(table::<Node>(capacity - self.unique.capacity()))?;
            self.index(capacity);
        }
        Ok(())
    }

    /// Going through the nodes in order is far quicker than the table's own way to grow.
    fn index(&mut self, capacity: usize) {
        self.unique = HashTable::new();
        self.unique = HashTable::with_capacity(capacity);
        let hash_of = |&node: &Node| hash(edges_of(&self.starts, &self.edges, node));
        for node in TERMINALS as Node..self.starts.len() as Node - 1 {
            self.unique.insert_unique(hash_of(&node), node, hash_of);
        }
    }

    /// Keeps only what the roots reach, and gives the roots their new numbers.
    pub fn collect(&mut self, roots: &mut [Node]) {
        // The table makes room for the list of numbers.
        let capacity = std::mem::take(&mut self.unique).capacity();
        let mut numbers = vec![EMPTY; self.len()];
        for &root in roots.iter() {
            numbers[root as usize] = END;
        }
        for node in (TERMINALS..self.len()).rev() {
            if numbers[node] != EMPTY {
                for edge in self.of(node as Node) {
                    numbers[edge.child as usize] = END;
                }
            }
        }
        numbers[..TERMINALS].copy_from_slice(&[EMPTY, END, ANY]);
        let (mut kept, mut kept_edges, mut start) = (TERMINALS, 0, 0);
        for node in TERMINALS..self.len() {
            let end = self.starts[node + 1] as usize;
            if numbers[node] != EMPTY {
                for at in start..end {
                    let Edge { value, child } = self.edges[at];
                    self.edges[kept_edges] = Edge { value, child: numbers[child as usize] };
                    kept_edges += 1;
                }
                numbers[node] = kept as Node;
                kept += 1;
                self.starts[kept] = kept_edges as u32;
            }
            start = end;
        }
        self.starts.truncate(kept + 1);
        self.edges.truncate(kept_edges);
        for root in roots {
            *root = numbers[*root as usize];
        }
        drop(numbers);
        self.index(capacity);
    }
}
