//! Finds the automata in a drawing: by Forewarn's attributes where it has them, and by common conventions elsewhere.

use forewarn_core::{Point, State, StateId};

use super::attributes::{Attributes, Key};
use super::drawn::{plain, without_markup};
use super::events::{Events, flag};
use super::graph::{Edge, Graph, Node, check_transitions};
use super::groups::Groups;
use super::labels;
use super::parse::parse;
use super::roles::{Role, node_text, roles, warn_of_remark};
use super::style::{Style, Tip};
use crate::builder::{Builder, Draft, Part};
use crate::error::Result;
use crate::memory::in_list;
use crate::source::Source;
use crate::text::{is_any, number, quoted, truth};

pub(crate) fn read<'a>(source: &'a Source<'a>) -> Result<Part> {
    let mut builder = Builder::new(source);
    let drafts = drafts(source, &parse(source)?, &mut builder)?;
    let has_clusters = drafts.len() > 1;
    for (index, mut draft) in drafts.into_iter().enumerate() {
        turn_upright(&mut draft);
        if index > 0 || !has_clusters || !draft.automaton.states.is_empty() {
            builder.add_with_full_alphabet(draft);
        }
    }
    Ok(builder.part)
}

/// A draft for the whole graph, then one for each subgraph that names an automaton.
fn drafts<'a>(source: &'a Source<'a>, graph: &Graph<'a>, builder: &mut Builder<'a>) -> Result<Vec<Draft<'a>>> {
    // Most tools call every graph G.
    let name = graph.name.as_deref().filter(|name| !is_any(name, &["G", "Generator"])).map(plain);
    builder.name_model(name.as_deref());
    let roles = roles(source, graph)?;
    let groups = Groups::find(source, graph, &roles)?;
    let mut reader = Reader {
        source,
        graph,
        builder,
        events: Events::new(source, graph),
        roles,
        groups,
        drafts: Vec::new(),
        states: Vec::with_capacity(graph.nodes.len()),
        captions: Vec::new(),
        transition_count: 0,
    };
    reader.add_automata()?;
    reader.add_states()?;
    for edge in &graph.edges {
        reader.add_edge(edge)?;
    }
    reader.settle_captions();
    Ok(reader.drafts)
}

struct Reader<'g, 'a> {
    source: &'a Source<'a>,
    graph: &'g Graph<'a>,
    builder: &'g mut Builder<'a>,
    events: Events<'g>,
    roles: Vec<Role>,
    groups: Groups<'g>,
    drafts: Vec<Draft<'a>>,
    /// The state of each node that is one.
    states: Vec<Option<StateId>>,
    /// The arrows from a caption to a state: both nodes, and that state.
    captions: Vec<([usize; 2], StateId)>,
    transition_count: usize,
}

impl<'g, 'a> Reader<'g, 'a> {
    fn style(&self, attributes: Attributes) -> Style<'g> {
        Style { store: &self.graph.store, attributes }
    }

    fn group(&self, node: usize) -> usize {
        self.groups.of_node[node] as usize
    }

    fn add_automata(&mut self) -> Result<()> {
        for subgraph in &self.groups.automata {
            let style = self.style(subgraph.attributes);
            let name = style.get(Key::Automaton).map_or_else(|| self.builder.part.model.name.clone(), plain);
            let mut draft = self.builder.draft(&name, subgraph.at)?;
            draft.automaton.pattern = flag(self.source, style, Key::Pattern, subgraph.at)? == Some(true);
            draft.automaton.role = style.get(Key::Role).map(plain);
            self.drafts.push(draft);
        }
        Ok(())
    }

    fn add_states(&mut self) -> Result<()> {
        for (index, node) in self.graph.nodes.iter().enumerate() {
            self.graph.store.check_effort(self.source, node.at)?;
            let (style, group) = (self.style(node.attributes), self.group(index));
            let mut id = None;
            if self.roles[index] == Role::State {
                self.warn_of_label(node)?;
                let state = self.state(node)?;
                id = Some(self.builder.add_state(&mut self.drafts[group], node.id.clone(), state, node.at)?);
            } else if let Some(name) = style.get(Key::Event) {
                let event = self.builder.event(&plain(name));
                self.events.describe(self.builder, event, style, node.at)?;
                self.builder.list_event(&mut self.drafts[group], event, node.at)?;
            }
            self.source.charge(size_of_val(&id), node.at)?;
            self.states.push(id);
        }
        Ok(())
    }

    fn state(&self, node: &Node<'_>) -> Result<State> {
        let style = self.style(node.attributes);
        let flag = |key| flag(self.source, style, key, node.at);
        let mut state = State::new(match style.get(Key::State) {
            Some(name) => plain(name),
            None if node.is_html => without_markup(&node.id),
            None => plain(&node.id),
        });
        let has_two_outlines = style.has_shape(&["doublecircle", "doubleoctagon"])
            || style.get(Key::Peripheries).and_then(number).is_some_and(|count| count > 1.0);
        state.initial = flag(Key::Initial)?.or(style.get(Key::Root).and_then(truth)) == Some(true);
        state.faulty = flag(Key::Faulty)? == Some(true);
        state.marked = flag(Key::Marked)?.unwrap_or(has_two_outlines);
        state.forbidden = flag(Key::Forbidden)?.unwrap_or(style.is_red() && flag(Key::Faulty)?.is_none());
        state.position = style.get(Key::Pos).filter(|pos| pos.len() < 1000).and_then(|pos| {
            let mut coordinates = pos.trim_end_matches('!').split(',').map(number);
            Some(Point { x: coordinates.next()??, y: coordinates.next()?? })
        });
        Ok(state)
    }

    /// A state's label is not read, although some tools put a part of the model there.
    fn warn_of_label(&self, node: &Node<'_>) -> Result<()> {
        let text = node_text(self.source, self.graph, node)?;
        if text.split_once('\n').is_some_and(|(name, rest)| name.trim() == node.id && labels::is_guard(rest)) {
            self.source.warn(node.at, labels::CLOCKS_IGNORED);
        }
        if text.contains('|') && self.style(node.attributes).has_shape(&["record", "Mrecord"]) {
            let cause =
                "the fields of a record, such as a Moore machine's outputs, are ignored; only edges are observed";
            self.source.warn(node.at, cause);
        }
        Ok(())
    }

    fn add_edge(&mut self, edge: &Edge) -> Result<()> {
        self.graph.store.check_effort(self.source, edge.at)?;
        let style = self.style(edge.attributes);
        if style.is_invisible() || edge.ends().iter().all(|&node| self.roles[node] == Role::Remark) {
            return Ok(());
        }
        self.warn_of_tips(edge, style);
        for ends @ [tail, head] in style.arrows(edge.ends()) {
            let Some(to) = self.states[head] else { continue };
            match (self.states[tail], self.roles[tail]) {
                (Some(from), _) => self.add_transitions(edge, ends, [from, to])?,
                (None, Role::Caption) => {
                    self.source.charge(in_list::<([usize; 2], StateId)>(), edge.at)?;
                    self.captions.push((ends, to));
                }
                (None, Role::Dummy) => {
                    if style.label().is_some_and(|(_, label)| !labels::says_start(&label.text)) {
                        self.source.warn(edge.at, "this edge is read as an initial arrow, and its label is ignored");
                    }
                    let group = self.group(head);
                    self.drafts[group].state_mut(to).initial = true;
                }
                (None, _) => {}
            }
        }
        Ok(())
    }

    fn warn_of_tips(&self, edge: &Edge, style: Style<'_>) {
        if let Some(dir) = style.get(Key::Dir).filter(|dir| !["forward", "back", "both", "none"].contains(dir)) {
            let cause = format!("Graphviz does not know the direction {}, and draws the edge forward", quoted(dir));
            self.source.warn(edge.at, cause);
        }
        let outcome = match style.tips() {
            [Tip::Bare, Tip::Bare] => "has no arrowhead, so it is not a transition",
            [Tip::Arrow, Tip::Ornament] | [Tip::Ornament, Tip::Arrow] => {
                "has a mark at each end, so it leads both ways"
            }
            _ => return,
        };
        let [tail, head] = edge.ends().map(|node| quoted(&self.graph.nodes[node].id));
        self.source.warn(edge.at, format!("the line between {tail} and {head} {outcome}"));
    }

    fn add_transitions(&mut self, edge: &Edge, [tail, head]: [usize; 2], [from, to]: [StateId; 2]) -> Result<()> {
        let group = self.group(head);
        if self.group(tail) != group {
            let [tail, head] = [tail, head].map(|node| quoted(&self.graph.nodes[node].id));
            return Err(self.source.error(edge.at, format!("the edge from {tail} to {head} joins two automata")));
        }
        let events = self.events.of_edge(self.builder, edge)?;
        self.transition_count += events.len();
        check_transitions(self.source, self.transition_count, edge.at)?;
        let draft = &mut self.drafts[group];
        for event in events.iter() {
            let event = event.unwrap_or_else(|| self.builder.silent_event(draft));
            self.builder.connect(draft, from, event, to, edge.at)?;
        }
        Ok(())
    }

    /// A caption shows the initial state of an automaton that has no other. Elsewhere it is a remark.
    fn settle_captions(&mut self) {
        let has_initial: Vec<bool> =
            self.drafts.iter().map(|draft| draft.automaton.states.iter().any(|state| state.initial)).collect();
        for &([caption, head], state) in &self.captions {
            let (node, group) = (&self.graph.nodes[caption], self.group(head));
            if has_initial[group] {
                warn_of_remark(self.source, node);
            } else {
                self.drafts[group].state_mut(state).initial = true;
                self.source.warn(node.at, format!("the arrow from {} is read as an initial arrow", quoted(&node.id)));
            }
        }
    }
}

/// In Graphviz `y` grows upwards.
fn turn_upright(draft: &mut Draft<'_>) {
    const MARGIN: f64 = 40.0;
    let states = &mut draft.automaton.states;
    let top = states.iter().filter_map(|state| state.position).map(|point| point.y).fold(0.0, f64::max);
    let origin = if top > 0.0 { top + MARGIN } else { 0.0 };
    for state in states {
        state.position =
            state.position.map(|point| Point { y: origin - point.y, ..point }).filter(|point| point.y.is_finite());
    }
}
