//! What a set holds: how many tuples, which values, and one tuple.

use rustc_hash::FxHashMap;

use super::cache::LEADS;
use super::forest::Core;
use super::nodes::{EMPTY, END, Edge, Node};
use super::relations::{Change, starting};
use super::{Forest, Halt, Outcome, Relation, Set, Tuple};

/// An entry of a table about nodes, with room for the table to double.
const ENTRY_BYTES: u64 = 64;

impl Forest {
    /// For each relation, whether it leads from the set into the bound. No image is made.
    pub fn leading(&self, set: &Set, relations: &[Relation], bound: &Set) -> Outcome<Vec<bool>> {
        let core = &mut *self.core.borrow_mut();
        let (mut leading, mut pairs) = (vec![false; relations.len()], vec![(set.node(), bound.node())]);
        for level in (0..=core.nodes.height(set.node())).rev() {
            pairs.retain(|&(node, bound)| node != EMPTY && bound != EMPTY);
            for (leads, &relation) in leading.iter_mut().zip(relations) {
                if core.relations.level(relation) == level {
                    for &(node, bound) in &pairs {
                        *leads = *leads || core.leads(relation, level, node, bound)?;
                    }
                }
            }
            core.afford(24 * pairs.iter().map(|pair| core.nodes.of(pair.0).len() as u64).sum::<u64>())?;
            let nodes = &core.nodes;
            let below = |&(node, bound): &(Node, Node)| {
                nodes.of(node).iter().map(move |e| (e.child, nodes.child(bound, e.value)))
            };
            pairs = pairs.iter().flat_map(below).collect();
            pairs.sort_unstable();
            pairs.dedup();
        }
        Ok(leading)
    }

    pub fn count(&self, set: &Set) -> Outcome<f64> {
        self.count_moves(set, &[Relation::IDENTITY])
    }

    /// For each relation, the number of its pairs that start in the set; all added up.
    pub fn count_moves(&self, set: &Set, relations: &[Relation]) -> Outcome<f64> {
        let core = &mut *self.core.borrow_mut();
        let levels = core.levels(set.node())?;
        // The ways down to each node. With them a relation's count starts at its own level.
        let mut above: FxHashMap<Node, f64> = FxHashMap::from_iter([(set.node(), 1.0)]);
        for node in levels.iter().rev().flatten() {
            let ways = above[node];
            for edge in core.nodes.of(*node) {
                *above.entry(edge.child).or_default() += ways;
            }
        }
        let (mut total, mut below) = (0.0, FxHashMap::default());
        for &relation in relations {
            let level = core.relations.level(relation);
            for node in levels.get(level as usize).into_iter().flatten() {
                total += above[node] * core.moves(*node, level, relation, &mut below)?;
            }
        }
        Ok(total.min(f64::MAX))
    }

    /// The values that occur at each level, in order, from the bottom up. Empty for an empty set.
    pub fn values(&self, set: &Set) -> Outcome<Vec<Vec<u32>>> {
        let core = &*self.core.borrow();
        let values = |nodes: &Vec<Node>| {
            let mut values: Vec<u32> = nodes.iter().flat_map(|&node| core.nodes.of(node)).map(|e| e.value).collect();
            values.sort_unstable();
            values.dedup();
            values
        };
        Ok(core.levels(set.node())?.iter().skip(1).map(values).collect())
    }

    /// The tuple that differs from `model` at the fewest levels. The set must have one.
    pub fn nearest(&self, set: &Set, model: &[u32]) -> Outcome<Tuple> {
        let core = &*self.core.borrow();
        // For each node, its fewest differences, and the edge that has them.
        let mut best: FxHashMap<Node, (u32, u32, Node)> = FxHashMap::from_iter([(END, (0, 0, END))]);
        for (nodes, &wanted) in core.levels(set.node())?.iter().skip(1).zip(model) {
            for &node in nodes {
                let edges = core.nodes.of(node).iter();
                let choices = edges.map(|e| (best[&e.child].0 + u32::from(e.value != wanted), e.value, e.child));
                best.insert(node, choices.min().ok_or(Halt::Bug)?);
            }
        }
        let (mut tuple, mut node) = (model.to_vec(), set.node());
        for value in tuple.iter_mut().rev() {
            (_, *value, node) = *best.get(&node).ok_or(Halt::Bug)?;
        }
        Ok(tuple)
    }
}

impl Core {
    /// The nodes that a root reaches, by level from 0. Empty for an empty set.
    fn levels(&self, root: Node) -> Outcome<Vec<Vec<Node>>> {
        let (mut levels, mut nodes, mut count) = (Vec::new(), Vec::from_iter((root >= END).then_some(root)), 0);
        while !nodes.is_empty() {
            let edges: usize = nodes.iter().map(|&node| self.nodes.of(node).len()).sum();
            count += nodes.len() as u64;
            self.afford(count * ENTRY_BYTES + 8 * edges as u64)?;
            let mut below: Vec<Node> = nodes.iter().flat_map(|&node| self.nodes.of(node)).map(|e| e.child).collect();
            below.sort_unstable();
            below.dedup();
            below.shrink_to_fit();
            levels.push(std::mem::replace(&mut nodes, below));
        }
        levels.reverse();
        Ok(levels)
    }

    fn leads(&mut self, relation: Relation, level: u32, node: Node, bound: Node) -> Outcome<bool> {
        if relation == Relation::IDENTITY || bound == EMPTY {
            return Ok(self.meets(node, bound)? == END);
        }
        let key = [LEADS, node, bound, relation.0];
        if let Some(known) = self.cache.get(key) {
            return Ok(known == END);
        }
        let mut leads = false;
        for at in self.nodes.span(node) {
            let Edge { value, child } = self.nodes.edges[at];
            if self.relations.level(relation) < level {
                leads = leads || self.leads(relation, level - 1, child, self.nodes.child(bound, value))?;
                continue;
            }
            for at in starting(self.relations.changes(relation), value) {
                let Change { to, below, .. } = self.relations.changes(relation)[at];
                leads = leads || self.leads(below, level - 1, child, self.nodes.child(bound, to))?;
            }
        }
        Ok(self.remember(key, if leads { END } else { EMPTY })? == END)
    }

    fn moves(
        &mut self,
        node: Node,
        level: u32,
        relation: Relation,
        memo: &mut FxHashMap<(Node, Relation), f64>,
    ) -> Outcome<f64> {
        if let Some(known) = memo.get(&(node, relation)).or((level == 0).then_some(&1.0)) {
            return Ok(*known);
        }
        let mut count = 0.0;
        for at in self.nodes.span(node) {
            let edge = self.nodes.edges[at];
            if self.relations.level(relation) < level {
                count += self.moves(edge.child, level - 1, relation, memo)?;
                continue;
            }
            for at in starting(self.relations.changes(relation), edge.value) {
                count += self.moves(edge.child, level - 1, self.relations.changes(relation)[at].below, memo)?;
            }
        }
        if memo.len() == memo.capacity() {
            self.afford(memo.len() as u64 * ENTRY_BYTES)?;
        }
        memo.insert((node, relation), count);
        self.tick()?;
        Ok(count)
    }
}
