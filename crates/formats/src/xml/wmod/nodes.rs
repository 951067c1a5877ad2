//! Reads the states of a graph, and their groups.

use forewarn_core::{State, StateId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::events::find;
use super::loops::unfold;
use super::scope::{ACCEPTING, FORBIDDEN, Label, Names, Scope};
use crate::builder::{Builder, Draft, remove_repeats};
use crate::error::Result;
use crate::text::{is_any, quoted};
use crate::xml::element::Element;

/// The states of each group node, those of the groups in it too.
pub(super) type Groups<'a> = FxHashMap<&'a str, Vec<StateId>>;

pub(super) fn read<'a>(
    names: &Names<'a>,
    builder: &mut Builder<'a>,
    draft: &mut Draft<'a>,
    graph: Element<'a>,
    scope: &Scope<'a>,
) -> Result<Groups<'a>> {
    let (mut group_nodes, mut in_order) = (FxHashMap::default(), Vec::new());
    for node in graph.all("NodeList").flat_map(Element::children) {
        if node.is("SimpleNode") {
            let name = node.require("Name")?;
            names.spend(size_of::<State>() + name.len(), node)?;
            let mut state = State::new(name);
            state.initial = node.flag("Initial", false)?;
            state.position = node.child("PointGeometry").and_then(|geometry| geometry.child("Point")?.point("X", "Y"));
            mark(names, &mut state, node, scope)?;
            builder.add_state(draft, name.into(), state, node.at())?;
        } else if node.is("GroupNode") {
            group_nodes.insert(node.require("Name")?, node);
            in_order.push(node);
        } else {
            return Err(node.error(format!("{} in <NodeList> is not supported", quoted(node.name()))));
        }
    }
    let mut groups = Groups::default();
    for group in in_order {
        let (name, members) = (group.require("Name")?, members(names, draft, &group_nodes, group)?);
        for &member in &members {
            mark(names, draft.state_mut(member), group, scope)?;
        }
        if draft.find(name).is_some() || groups.insert(name, members).is_some() {
            return Err(group.error(format!("duplicate state {}", quoted(name))));
        }
    }
    Ok(groups)
}

fn members<'a>(
    names: &Names<'a>,
    draft: &Draft<'a>,
    group_nodes: &FxHashMap<&str, Element<'a>>,
    group: Element<'a>,
) -> Result<Vec<StateId>> {
    let (mut members, mut open, mut seen) = (Vec::new(), vec![group], FxHashSet::default());
    while let Some(group) = open.pop() {
        for reference in group.descendants().filter(|element| element.is("NodeRef")) {
            names.keep(size_of::<StateId>(), reference)?;
            let name = reference.require("Name")?;
            match group_nodes.get(name) {
                Some(&inner) => open.extend(seen.insert(name).then_some(inner)),
                None => members.push(draft.require(name, reference.source(), reference.at())?),
            }
        }
    }
    remove_repeats(&mut members);
    Ok(members)
}

/// Gives a state the propositions of a node. They need not be declared.
fn mark<'a>(names: &Names<'a>, state: &mut State, node: Element<'a>, scope: &Scope<'a>) -> Result<()> {
    for item in unfold(names, node.all("EventList"), scope)? {
        let mut propositions = Vec::new();
        match item.element.get("Name").filter(|_| item.element.is("SimpleIdentifier")) {
            Some(name) if !names.labels.contains_key(&item.scope.full_name(name)) => propositions.push(name),
            _ => {
                for (_, label) in find(names, item.element, &item.scope)? {
                    propositions.push(match label {
                        Label::Proposition(name) => name,
                        Label::Event(_) => item.element.get("Name").unwrap_or_default(),
                    });
                }
            }
        }
        for name in propositions {
            match name {
                _ if is_any(name, &[ACCEPTING]) => state.marked = true,
                _ if is_any(name, &[FORBIDDEN]) => state.forbidden = true,
                _ => node.warn(format!("the proposition {} is ignored", quoted(name))),
            }
        }
    }
    Ok(())
}
