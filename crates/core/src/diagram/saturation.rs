//! Where relations lead: in one step, or in any number.
//!
//! Saturation (Ciardo, Lüttgen and Siminiceanu) closes each node under the relations of its level before its parent
//! is made, so the large diagrams of "what is reached in so many steps" never arise. Every result stays within a bound.

use super::cache::IMAGE;
use super::forest::Core;
use super::nodes::{EMPTY, Edge, Node};
use super::relations::{Change, starting};
use super::{Forest, Outcome, Relation, Set, System};

/// A node on its way through a relation.
#[derive(Clone, Copy)]
struct Source {
    node: Node,
    /// A bound within which it is saturated, or `EMPTY`.
    saturated_in: Node,
}

impl Forest {
    pub fn image(&self, set: &Set, relation: Relation, bound: &Set) -> Outcome<Set> {
        self.run(|core| core.image(relation, core.nodes.height(set.node()), set.node(), bound.node()))
    }

    /// What one relation of the system leads to.
    pub fn step(&self, set: &Set, system: &System, bound: &Set) -> Outcome<Set> {
        self.run(|core| {
            let moved = core.step(system, core.nodes.height(set.node()), set.node(), bound.node())?;
            let stayed = if system.has_identity { core.intersection(set.node(), bound.node())? } else { EMPTY };
            core.union(moved, stayed)
        })
    }

    /// The tuples of the set within the bound, and all that they lead to without leaving it.
    pub fn closure(&self, set: &Set, system: &System, bound: &Set) -> Outcome<Set> {
        self.run(|core| core.saturate(system, core.nodes.height(set.node()), set.node(), bound.node()))
    }
}

impl Core {
    fn image(&mut self, relation: Relation, level: u32, node: Node, bound: Node) -> Outcome<Node> {
        self.fire(&System::still(IMAGE), relation, level, Source { node, saturated_in: EMPTY }, bound)
    }

    fn step(&mut self, system: &System, level: u32, node: Node, bound: Node) -> Outcome<Node> {
        if level < system.lowest || node == EMPTY || bound == EMPTY {
            return Ok(EMPTY);
        }
        let key = [system.stepping, node, bound, 0];
        if let Some(known) = self.cache.get(key) {
            return Ok(known);
        }
        let (start, changes) = (self.open.len(), system.at(level));
        for at in self.nodes.span(node) {
            let Edge { value, child } = self.nodes.edges[at];
            let child = self.step(system.below(level, value), level - 1, child, self.nodes.child(bound, value))?;
            self.push(value, child);
        }
        for at in self.nodes.span(node) {
            let Edge { value, child } = self.nodes.edges[at];
            for change in &changes[starting(changes, value)] {
                let image = self.image(change.below, level - 1, child, self.nodes.child(bound, change.to))?;
                self.add(start, change.to, image)?;
            }
        }
        let result = self.close(start)?;
        self.remember(key, result)
    }

    fn saturate(&mut self, system: &System, level: u32, node: Node, bound: Node) -> Outcome<Node> {
        self.fire(system, Relation::IDENTITY, level, Source { node, saturated_in: EMPTY }, bound)
    }

    /// The image under a relation, saturated under the system's relations from this level down.
    #[inline]
    fn fire(&mut self, system: &System, relation: Relation, level: u32, source: Source, bound: Node) -> Outcome<Node> {
        if source.node == EMPTY || bound == EMPTY {
            return Ok(EMPTY);
        }
        if relation == Relation::IDENTITY {
            if source.saturated_in == bound || source.node == bound {
                return Ok(source.node);
            }
            if level < system.lowest {
                return self.intersection(source.node, bound);
            }
        }
        match self.cache.get([system.firing, source.node, bound, relation.0]) {
            Some(known) => Ok(known),
            None => self.fire_anew(system, relation, level, source, bound),
        }
    }

    fn fire_anew(
        &mut self,
        system: &System,
        relation: Relation,
        level: u32,
        source: Source,
        bound: Node,
    ) -> Outcome<Node> {
        let start = self.open.len();
        for at in self.nodes.span(source.node) {
            let Edge { value, child } = self.nodes.edges[at];
            let child = Source { node: child, saturated_in: self.nodes.child(source.saturated_in, value) };
            if self.relations.level(relation) < level {
                let image =
                    self.fire(system.below(level, value), relation, level - 1, child, self.nodes.child(bound, value))?;
                self.push(value, image);
                continue;
            }
            for at in starting(self.relations.changes(relation), value) {
                let Change { to, below, .. } = self.relations.changes(relation)[at];
                let image = self.fire(system.below(level, to), below, level - 1, child, self.nodes.child(bound, to))?;
                self.add(start, to, image)?;
            }
        }
        self.exhaust(system, level, start, bound)?;
        let result = self.close(start)?;
        self.remember([system.firing, source.node, bound, relation.0], result)
    }

    /// Fires the level's own relations in the node that is open from `start`, until they add nothing.
    fn exhaust(&mut self, system: &System, level: u32, start: usize, bound: Node) -> Outcome<()> {
        let (changes, first) = (system.at(level), self.pending.len());
        if changes.is_empty() {
            return Ok(());
        }
        if system.has_mode(level) {
            return self.switch_modes(system, level, start, bound);
        }
        self.pending.extend(self.open[start..].iter().map(|edge| edge.value));
        while self.pending.len() > first {
            let from = self.pending.pop().unwrap_or_default();
            let saturated_in = self.nodes.child(bound, from);
            for change in &changes[starting(changes, from)] {
                let at = start + self.open[start..].partition_point(|edge| edge.value < from);
                let source = Source { node: self.open[at].child, saturated_in };
                let image = self.fire(system, change.below, level - 1, source, self.nodes.child(bound, change.to))?;
                let is_queued = |pending: &[u32]| pending[first..].iter().rev().take(8).any(|&to| to == change.to);
                if self.add(start, change.to, image)? && !is_queued(&self.pending) {
                    self.pending.push(change.to);
                }
            }
        }
        Ok(())
    }

    /// The same at a mode's level. All that enters a mode is saturated at once, since each part may lead to most of it.
    #[inline(never)]
    fn switch_modes(&mut self, system: &System, level: u32, start: usize, bound: Node) -> Outcome<()> {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (from, to) in [(0, 1), (1, 0)] {
                let Some(source) = self.open[start..].iter().find(|edge| edge.value == from).copied() else { continue };
                let (bound, mut entering) = (self.nodes.child(bound, to), EMPTY);
                for change in system.at(level).iter().filter(|change| (change.from, change.to) == (from, to)) {
                    let image = self.image(change.below, level - 1, source.child, bound)?;
                    entering = self.union(entering, image)?;
                }
                let entered = self.saturate(system.below(level, to), level - 1, entering, bound)?;
                has_grown |= self.add(start, to, entered)?;
            }
        }
        Ok(())
    }

    /// Adds tuples under one value of the node that is open from `start`. False if it had them all.
    #[inline(never)]
    fn add(&mut self, start: usize, value: u32, child: Node) -> Outcome<bool> {
        if child == EMPTY {
            return Ok(false);
        }
        match self.open[start..].binary_search_by_key(&value, |edge| edge.value) {
            Ok(at) => {
                let old = self.open[start + at].child;
                let joined = self.union(old, child)?;
                self.open[start + at].child = joined;
                Ok(joined != old)
            }
            Err(at) => {
                self.open.insert(start + at, Edge { value, child });
                Ok(true)
            }
        }
    }
}
