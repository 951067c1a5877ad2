//! Reads a component's graph as an automaton.

use std::collections::BTreeMap;

use forewarn_core::{Automaton, Clause, EventId, StateId, Transition};
use rustc_hash::{FxHashMap, FxHashSet};

use super::clauses::{Way, ways};
use super::events::{find, listed};
use super::loops::{starts_with, unfold_with_guards};
use super::nodes::{self, Groups};
use super::scope::{Label, Names, Scope};
use crate::builder::{Builder, Draft};
use crate::error::Result;
use crate::memory::{in_list, in_table, on_heap};
use crate::text::quoted;
use crate::xml::element::Element;
use crate::xml::geometry::{Waypoint, set_bends};
use crate::xml::role;

pub(super) fn read<'a>(
    names: &Names<'a>,
    builder: &mut Builder<'a>,
    name: &str,
    component: Element<'a>,
    scope: &Scope<'a>,
) -> Result<()> {
    let mut draft = builder.draft(name, component.at())?;
    draft.automaton.role = role(component.get("Kind"));
    let graph = component.child("Graph").ok_or_else(|| component.error("this component has no <Graph>"))?;
    for (_, label) in listed(names, graph.all("LabelBlock"), scope)? {
        if let Label::Event(event) = label {
            builder.list_event(&mut draft, event, graph.at())?;
        }
    }
    let groups = nodes::read(names, builder, &mut draft, graph, scope)?;
    let mut reader = Edges {
        names,
        builder,
        scope,
        draft,
        groups,
        has_clauses: graph.descendants().any(may_hold_guards),
        ways: Vec::new(),
        nearest: FxHashMap::default(),
        waypoints: Vec::new(),
    };
    // The edges of states come first, and then those of ever larger groups.
    let mut of_groups = Vec::new();
    for edge in graph.items("EdgeList", "Edge") {
        let edge = edge?;
        match reader.groups.get(edge.require("Source")?) {
            Some(members) => of_groups.push((members.len(), edge)),
            None => reader.add(edge, 0)?,
        }
    }
    of_groups.sort_by_key(|(size, _)| *size);
    for (size, edge) in of_groups {
        reader.add(edge, size)?;
    }
    reader.warn_of_jumps();
    let Edges { mut draft, ways, waypoints, .. } = reader;
    set_bends(&mut draft.automaton, waypoints, 1.0);
    set_clauses(&mut draft.automaton, ways);
    builder.add_with_full_alphabet(draft);
    Ok(())
}

fn may_hold_guards(element: Element<'_>) -> bool {
    element.is("GuardActionBlock") || starts_with(element, "Conditional") || starts_with(element, "Foreach")
}

struct Edges<'e, 'a> {
    names: &'e Names<'a>,
    builder: &'e Builder<'a>,
    scope: &'e Scope<'a>,
    draft: Draft<'a>,
    groups: Groups<'a>,
    has_clauses: bool,
    /// Every way to take a transition, with its edge, if the graph may have clauses.
    ways: Vec<(Transition, Way, Element<'a>)>,
    /// If there are groups: the smallest node around a state that has an edge with an event, and its size.
    nearest: FxHashMap<(StateId, EventId), (&'a str, usize)>,
    waypoints: Vec<Waypoint>,
}

impl<'a> Edges<'_, 'a> {
    /// `size` is that of the group that the edge leaves, and 0 for a state.
    fn add(&mut self, edge: Element<'a>, size: usize) -> Result<()> {
        let (sources, targets) = (self.end(edge, "Source")?, self.end(edge, "Target")?);
        let block = |list| edge.all("GuardActionBlock").flat_map(move |all| all.all(list)).flat_map(Element::children);
        let actions: Vec<_> = block("Actions").collect();
        let mut has_event = false;
        self.names.spend(0, edge)?;
        for mut item in unfold_with_guards(self.names, edge.all("LabelBlock"), self.scope)? {
            item.guards.extend(block("Guards").map(|guard| (guard, self.scope.clone())));
            let ways = if self.has_clauses { ways(self.names, &item.guards, &actions, &item.scope)? } else { vec![] };
            for (_, label) in find(self.names, item.element, &item.scope)? {
                let Label::Event(event) = label else {
                    return Err(item.element.error("a proposition labels states, and cannot be on an edge"));
                };
                has_event = true;
                for &from in &sources {
                    self.names.spend(0, edge)?;
                    if !self.is_overridden(from, event, edge, size)? {
                        targets.iter().try_for_each(|&to| self.connect(Transition { from, event, to }, &ways, edge))?;
                    }
                }
            }
        }
        if !has_event {
            edge.warn("an edge without an event is ignored");
        } else if let (&[from], &[to]) = (&sources[..], &targets[..])
            && let Some(point) = edge.child("SplineGeometry").and_then(|line| line.child("Point")?.point("X", "Y"))
        {
            edge.source().charge(Waypoint::BYTES, edge.at())?;
            self.waypoints.push(Waypoint { from, to, point });
        }
        Ok(())
    }

    fn end(&self, edge: Element<'a>, key: &str) -> Result<Vec<StateId>> {
        let name = edge.require(key)?;
        match self.groups.get(name) {
            Some(members) => Ok(members.clone()),
            None => Ok(vec![self.draft.require(name, edge.source(), edge.at())?]),
        }
    }

    /// Whether a node inside the group that the edge leaves has its own edge with this event.
    fn is_overridden(&mut self, from: StateId, event: EventId, edge: Element<'a>, size: usize) -> Result<bool> {
        if self.groups.is_empty() {
            return Ok(false);
        }
        edge.source().charge(in_table::<((StateId, EventId), (&str, usize))>(), edge.at())?;
        let node = edge.require("Source")?;
        let (inner, inner_size) = *self.nearest.entry((from, event)).or_insert((node, size));
        if inner_size < size {
            let [event, inner, node] = [self.event_name(event), inner, node].map(quoted);
            edge.warn(format!("the edge with {event} from {inner} takes the place of that from its group {node}"));
        }
        Ok(inner_size < size)
    }

    fn connect(&mut self, transition: Transition, ways: &[Way], edge: Element<'a>) -> Result<()> {
        self.names.spend(0, edge)?;
        for way in ways {
            let texts = on_heap(way.guard.len()) + on_heap(way.update.len()) + on_heap(size_of_val(&way.assigned[..]));
            self.names.keep(in_list::<(Transition, Way, Element<'_>)>() + size_of::<Clause>() + texts, edge)?;
            self.ways.push((transition, way.clone(), edge));
        }
        self.builder.connect(&mut self.draft, transition.from, transition.event, transition.to, edge.at())
    }

    fn event_name(&self, event: EventId) -> &str {
        &self.builder.part.model.events[event.index()].name
    }

    /// Supremica may let a variable jump on an edge that does not assign it, if another edge of the event does.
    fn warn_of_jumps(&self) {
        let mut of_event: BTreeMap<EventId, Vec<_>> = BTreeMap::new();
        for (transition, way, edge) in self.ways.iter().filter(|(_, way, _)| way.guard != "false") {
            of_event.entry(transition.event).or_default().push((way, *edge));
        }
        for (event, ways) in of_event {
            let mut assigned: Vec<usize> = ways.iter().flat_map(|(way, _)| &way.assigned).copied().collect();
            assigned.sort_unstable();
            assigned.dedup();
            for variable in assigned {
                if let Some((_, edge)) = ways.iter().find(|(way, _)| !way.assigned.contains(&variable)) {
                    let [event, name] = [self.event_name(event), &self.names.variables[variable].name].map(quoted);
                    edge.warn(format!(
                        "{event} assigns {name} on another edge, but not on this one; it keeps its value here, \
                         though Supremica may let it jump to any value"
                    ));
                }
            }
        }
    }
}

/// A transition keeps a plain way as an empty clause only beside other ways.
fn set_clauses(automaton: &mut Automaton, ways: Vec<(Transition, Way, Element<'_>)>) {
    let is_plain = |way: &Way| way.guard.is_empty() && way.update.is_empty();
    let guarded: FxHashSet<Transition> =
        ways.iter().filter(|(_, way, _)| !is_plain(way)).map(|(transition, ..)| *transition).collect();
    let mut seen = FxHashSet::default();
    for (transition, way, _) in &ways {
        if guarded.contains(transition) && seen.insert((transition, &way.guard, &way.update)) {
            automaton.clauses.push(Clause::new(*transition, &way.guard, &way.update));
        }
    }
}
