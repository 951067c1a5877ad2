//! Between long tuples and short ones, which have only some of the levels.

use super::cache::Operation;
use super::forest::Core;
use super::nodes::{ANY, EMPTY, END, Edge, Node};
use super::{Forest, Outcome, Set};

/// The levels that the short tuples have.
pub(crate) struct Mask {
    /// In order.
    levels: Vec<u32>,
    projection: Operation,
    restriction: Operation,
}

impl Forest {
    pub fn mask(&self, levels: impl IntoIterator<Item = u32>) -> Mask {
        let first = self.core.borrow_mut().new_operations(2);
        Mask { levels: levels.into_iter().collect(), projection: first, restriction: first + 1 }
    }

    /// The short form of each tuple.
    pub fn projection(&self, set: &Set, mask: &Mask) -> Outcome<Set> {
        self.run(|core| core.project(mask.projection, &mask.levels, core.nodes.height(set.node()), set.node()))
    }

    /// The tuples whose short form is in `short`.
    pub fn restriction(&self, set: &Set, mask: &Mask, short: &Set) -> Outcome<Set> {
        self.run(|core| {
            core.restrict(mask.restriction, &mask.levels, core.nodes.height(set.node()), set.node(), short.node())
        })
    }
}

impl Core {
    /// `kept` has the mask's levels from this one down.
    fn project(&mut self, operation: Operation, kept: &[u32], level: u32, node: Node) -> Outcome<Node> {
        let Some((&highest, lower)) = kept.split_last().filter(|_| node != EMPTY) else { return Ok(node.min(END)) };
        let key = [operation, node, 0, 0];
        if let Some(known) = self.cache.get(key) {
            return Ok(known);
        }
        let (start, mut result) = (self.open.len(), EMPTY);
        for at in self.nodes.span(node) {
            let Edge { value, child } = self.nodes.edges[at];
            if highest == level {
                let child = self.project(operation, lower, level - 1, child)?;
                self.push(value, child);
            } else {
                let child = self.project(operation, kept, level - 1, child)?;
                result = self.union(result, child)?;
            }
        }
        if highest == level {
            result = self.close(start)?;
        }
        self.remember(key, result)
    }

    fn restrict(&mut self, operation: Operation, kept: &[u32], level: u32, node: Node, short: Node) -> Outcome<Node> {
        if node == EMPTY || short == EMPTY {
            return Ok(EMPTY);
        }
        let Some((&highest, lower)) = kept.split_last().filter(|_| short != ANY) else { return Ok(node) };
        let key = [operation, node, short, 0];
        if let Some(known) = self.cache.get(key) {
            return Ok(known);
        }
        let is_short_narrower = highest == level && self.nodes.of(short).len() < self.nodes.of(node).len();
        let start = self.open.len();
        for at in self.nodes.span(if is_short_narrower { short } else { node }) {
            let value = self.nodes.edges[at].value;
            let (kept, short) = if highest == level { (lower, self.nodes.child(short, value)) } else { (kept, short) };
            let child = self.restrict(operation, kept, level - 1, self.nodes.child(node, value), short)?;
            self.push(value, child);
        }
        let result = self.close(start)?;
        self.remember(key, result)
    }
}
