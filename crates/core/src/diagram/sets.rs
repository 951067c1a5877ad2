//! Making sets, and their algebra.

use std::cmp::Ordering;

use super::cache::{DIFFERENCE, INTERSECTION, MEETS, UNION};
use super::forest::Core;
use super::nodes::{ANY, EMPTY, END, Edge, Node};
use super::{Forest, Outcome, Set};

impl Forest {
    /// The tuples that have one of these values on top, and below it a tuple of its set. Values come in order.
    pub fn node(&self, edges: &[(u32, Set)]) -> Outcome<Set> {
        self.run(|core| {
            for (value, child) in edges {
                core.push(*value, child.node());
            }
            core.close(0)
        })
    }

    /// Every mix of these values, from the bottom up, above a tuple of `below`. Each level's come in order.
    pub fn product<V: IntoIterator<Item = u32>>(
        &self,
        below: &Set,
        levels: impl Iterator<Item = V> + Clone,
    ) -> Outcome<Set> {
        self.run(|core| {
            levels.clone().try_fold(below.node(), |child, values| {
                values.into_iter().for_each(|value| core.push(value, child));
                core.close(0)
            })
        })
    }

    pub fn singleton(&self, tuple: &[u32]) -> Outcome<Set> {
        self.product(&Set::end(), tuple.iter().map(|&value| [value]))
    }

    pub fn union(&self, a: &Set, b: &Set) -> Outcome<Set> {
        self.run(|core| core.union(a.node(), b.node()))
    }

    /// Joins them two by two, which keeps many small sets from costing the square of their number.
    pub fn union_of(&self, mut sets: Vec<Set>) -> Outcome<Set> {
        while sets.len() > 1 {
            let joined = sets.chunks(2).map(|pair| self.union(&pair[0], &pair[pair.len() - 1]));
            sets = joined.collect::<Outcome<_>>()?;
        }
        Ok(sets.pop().unwrap_or_else(Set::empty))
    }

    pub fn intersection(&self, set: &Set, bound: &Set) -> Outcome<Set> {
        self.run(|core| core.intersection(set.node(), bound.node()))
    }

    pub fn difference(&self, set: &Set, bound: &Set) -> Outcome<Set> {
        self.run(|core| core.difference(set.node(), bound.node()))
    }

    /// Whether they have a tuple in common.
    pub fn meets(&self, set: &Set, bound: &Set) -> Outcome<bool> {
        Ok(!self.run(|core| core.meets(set.node(), bound.node()))?.is_empty())
    }
}

impl Core {
    #[inline]
    pub fn union(&mut self, a: Node, b: Node) -> Outcome<Node> {
        if a == b || a == EMPTY || b == EMPTY { Ok(a.max(b)) } else { self.merge(a.min(b), a.max(b)) }
    }

    fn merge(&mut self, a: Node, b: Node) -> Outcome<Node> {
        let key = [UNION, a, b, 0];
        if let Some(known) = self.cache.get(key) {
            return Ok(known);
        }
        let (start, mut left, mut right) = (self.open.len(), self.nodes.span(a), self.nodes.span(b));
        while !left.is_empty() && !right.is_empty() {
            let (own, other) = (self.nodes.edges[left.start], self.nodes.edges[right.start]);
            let edge = match own.value.cmp(&other.value) {
                Ordering::Less => own,
                Ordering::Greater => other,
                Ordering::Equal => Edge { child: self.union(own.child, other.child)?, ..own },
            };
            left.start += usize::from(own.value == edge.value);
            right.start += usize::from(other.value == edge.value);
            self.open.push(edge);
        }
        self.open.extend_from_slice(&self.nodes.edges[if left.is_empty() { right } else { left }]);
        let result = self.close(start)?;
        self.remember(key, result)
    }

    pub fn intersection(&mut self, a: Node, b: Node) -> Outcome<Node> {
        match (a.min(b), a.max(b)) {
            (EMPTY, _) => return Ok(EMPTY),
            _ if a == b || b == ANY => return Ok(a),
            _ if a == ANY => return Ok(b),
            _ => {}
        }
        let key = [INTERSECTION, a.min(b), a.max(b), 0];
        if let Some(known) = self.cache.get(key) {
            return Ok(known);
        }
        let (narrow, wide) = if self.nodes.of(a).len() <= self.nodes.of(b).len() { (a, b) } else { (b, a) };
        let start = self.open.len();
        for at in self.nodes.span(narrow) {
            let Edge { value, child } = self.nodes.edges[at];
            let child = self.intersection(child, self.nodes.child(wide, value))?;
            self.push(value, child);
        }
        let result = self.close(start)?;
        self.remember(key, result)
    }

    fn difference(&mut self, a: Node, b: Node) -> Outcome<Node> {
        if a == EMPTY || a == b || b == ANY {
            return Ok(EMPTY);
        }
        if b == EMPTY {
            return Ok(a);
        }
        let key = [DIFFERENCE, a, b, 0];
        if let Some(known) = self.cache.get(key) {
            return Ok(known);
        }
        let start = self.open.len();
        for at in self.nodes.span(a) {
            let Edge { value, child } = self.nodes.edges[at];
            let child = self.difference(child, self.nodes.child(b, value))?;
            self.push(value, child);
        }
        let result = self.close(start)?;
        self.remember(key, result)
    }

    /// `END` for yes.
    pub fn meets(&mut self, a: Node, b: Node) -> Outcome<Node> {
        if a == EMPTY || b == EMPTY {
            return Ok(EMPTY);
        }
        if a == b || b == ANY {
            return Ok(END);
        }
        let key = [MEETS, a, b, 0];
        if let Some(known) = self.cache.get(key) {
            return Ok(known);
        }
        for at in self.nodes.span(a) {
            let Edge { value, child } = self.nodes.edges[at];
            if self.meets(child, self.nodes.child(b, value))? == END {
                return self.remember(key, END);
            }
        }
        self.remember(key, EMPTY)
    }
}
