//! Tells the states of a drawing from the tails of initial arrows, and from remarks and legends.

use std::borrow::Cow;

use super::attributes::Key;
use super::drawn::{self, Owner};
use super::graph::{Graph, Node};
use super::labels::says_start;
use super::style::{Style, says_legend};
use crate::error::Result;
use crate::memory::in_list;
use crate::source::Source;
use crate::text::{folded, quoted, truth};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    State,
    /// The tail of an initial arrow, a spacer, or a blocked event.
    Dummy,
    /// Bare text with an arrow. It shows the initial state only if nothing else does.
    Caption,
    /// It and its edges are no part of an automaton.
    Remark,
}

/// How a node is drawn.
#[derive(Clone, Copy, PartialEq)]
enum Look {
    Outlined,
    /// An outline without text.
    Empty,
    Point,
    Unseen,
    /// Text without an outline.
    Text,
    /// The shape `note`.
    Note,
}

/// What the drawing shows of a node.
#[derive(Clone, Copy)]
struct Facts {
    look: Look,
    has_dummy_name: bool,
    /// Whether its text is more than its id.
    has_own_text: bool,
    /// Whether an attribute says that it is a state.
    is_declared: bool,
    is_entered: bool,
    is_entered_by_event: bool,
    /// By anything but a broken line from an outlined node, which is how a remark is attached.
    is_entered_firmly: bool,
    is_left: bool,
    is_left_by_event: bool,
    is_left_by_start_label: bool,
    /// Whether a line without an arrowhead ends at it.
    is_on_line: bool,
}

/// The role of each node.
pub(super) fn roles(source: &Source<'_>, graph: &Graph<'_>) -> Result<Vec<Role>> {
    let mut facts = Vec::with_capacity(graph.nodes.len());
    for node in &graph.nodes {
        source.charge(size_of::<Facts>() + size_of::<Role>() + 2 * size_of::<bool>(), node.at)?;
        facts.push(Facts::of(source, graph, node)?);
    }
    for edge in &graph.edges {
        graph.store.check_effort(source, edge.at)?;
        note_edge(&mut facts, Style { store: &graph.store, attributes: edge.attributes }, edge.ends());
    }
    // Some tools draw every state as text or as a point.
    let has_outlines = facts.iter().any(|node| node.look == Look::Outlined && node.is_entered);
    let mut roles: Vec<Role> =
        graph.nodes.iter().zip(&facts).map(|(node, facts)| facts.role(graph, node, has_outlines)).collect();
    if has_outlines {
        mark_samples(graph, &facts, &mut roles);
    }
    let in_legend = legend(source, graph);
    for (index, node) in graph.nodes.iter().enumerate() {
        let Facts { look, is_on_line, is_entered, is_left, .. } = facts[index];
        // A line has a warning of its own.
        let is_explained = look == Look::Unseen && !is_entered || is_on_line && !is_entered && !is_left;
        if in_legend[index] {
            roles[index] = Role::Remark;
        } else if roles[index] == Role::Remark && !is_explained {
            warn_of_remark(source, node);
        }
    }
    Ok(roles)
}

pub(super) fn warn_of_remark(source: &Source<'_>, node: &Node<'_>) {
    source.warn(node.at, format!("node {} is read as a remark, and left out with its edges", quoted(&node.id)));
}

/// The text that a node shows.
pub(super) fn node_text<'g>(source: &Source<'_>, graph: &'g Graph<'_>, node: &'g Node<'_>) -> Result<Cow<'g, str>> {
    let Some(label) = graph.store.value(node.attributes, Key::Label) else { return Ok(Cow::Borrowed(&node.id)) };
    let owner = Owner::Node { graph: graph.name.as_deref().unwrap_or_default(), id: &node.id };
    drawn::checked_text(source, &graph.store, label, owner, node.at)
}

impl Facts {
    fn of(source: &Source<'_>, graph: &Graph<'_>, node: &Node<'_>) -> Result<Self> {
        graph.store.check_effort(source, node.at)?;
        let style = Style { store: &graph.store, attributes: node.attributes };
        let text = node_text(source, graph, node)?;
        let look = match (style.has_shape(&["none", "plaintext", "plain"]), text.trim_start().is_empty()) {
            _ if style.is_invisible() => Look::Unseen,
            _ if style.has_shape(&["point"]) => Look::Point,
            (true, true) => Look::Unseen,
            (true, false) => Look::Text,
            (false, true) => Look::Empty,
            _ if style.has_shape(&["note"]) => Look::Note,
            _ => Look::Outlined,
        };
        let has_own_text = text != node.id;
        // A remark may begin as a dummy's name does: "initially worn".
        let is_worded = has_own_text && matches!(look, Look::Text | Look::Note);
        let is_set = |key| style.get(key).and_then(truth) == Some(true);
        Ok(Self {
            look,
            has_dummy_name: if is_worded { says_start(&text) } else { is_dummy_name(&node.id) },
            has_own_text,
            is_declared: [Key::Initial, Key::Faulty, Key::Root].into_iter().any(is_set)
                || style.get(Key::State).is_some(),
            is_entered: false,
            is_entered_by_event: false,
            is_entered_firmly: false,
            is_left: false,
            is_left_by_event: false,
            is_left_by_start_label: false,
            is_on_line: false,
        })
    }

    fn role(&self, graph: &Graph<'_>, node: &Node<'_>, has_outlines: bool) -> Role {
        let style = Style { store: &graph.store, attributes: node.attributes };
        let has_bare_arrow = self.is_left && !self.is_left_by_event && !self.is_left_by_start_label;
        if style.get(Key::Root).and_then(truth) == Some(true) {
            return Role::State;
        }
        if self.is_entered {
            let is_pointed_at = match self.look {
                Look::Note => !self.is_entered_by_event,
                Look::Text => !self.is_entered_firmly,
                _ => false,
            };
            let is_remark = is_pointed_at && has_outlines && !self.is_left && !self.is_declared;
            return if is_remark { Role::Remark } else { Role::State };
        }
        if self.is_left_by_event {
            // AALpy's initial arrow may have a label. A point alone is not enough: some tools draw states so.
            let is_start = self.look == Look::Unseen
                || matches!(self.look, Look::Point | Look::Empty) && self.has_dummy_name && has_outlines
                || node.id == "__start0" && !style.has_shape(&["circle", "doublecircle"]);
            return if is_start && !self.is_declared { Role::Dummy } else { Role::State };
        }
        match self.look {
            Look::Unseen | Look::Point => Role::Dummy,
            _ if has_bare_arrow && self.has_dummy_name => Role::Dummy,
            _ if self.is_declared => Role::State,
            Look::Empty if has_bare_arrow => Role::Dummy,
            Look::Text if has_bare_arrow => Role::Caption,
            Look::Note if has_outlines => Role::Remark,
            Look::Text if !self.is_left && (self.is_on_line || self.has_own_text && has_outlines) => Role::Remark,
            _ => Role::State,
        }
    }
}

fn is_dummy_name(name: &str) -> bool {
    let name = name.trim_start_matches(|c: char| !c.is_alphanumeric());
    // Most names are ruled out by their first letter, without a copy.
    name.starts_with(['s', 'i', 'f', 'd', 'n', 'S', 'I', 'F', 'D', 'N']) && {
        let name = folded(name);
        ["start", "init", "fake", "dummy", "null"].iter().any(|stem| name.starts_with(stem))
    }
}

fn note_edge(facts: &mut [Facts], style: Style<'_>, ends: [usize; 2]) {
    if style.is_invisible() {
        return;
    }
    let label = style.label();
    let is_start = label.is_some_and(|(key, label)| key != Key::Event && says_start(&label.text));
    let is_broken = style.has("dotted") || style.has("dashed");
    let mut is_line = true;
    for [from, to] in style.arrows(ends) {
        is_line = false;
        facts[to].is_entered = true;
        facts[to].is_entered_by_event |= label.is_some();
        facts[to].is_entered_firmly |= label.is_some() || !is_broken || facts[from].look != Look::Outlined;
        facts[from].is_left = true;
        facts[from].is_left_by_start_label |= is_start;
        facts[from].is_left_by_event |= label.is_some() && !is_start;
        facts[from].is_declared |= label.is_some_and(|(key, _)| key == Key::Event);
    }
    for end in ends {
        facts[end].is_on_line |= is_line;
    }
}

/// Finds the sample arrows of a legend: they run between nodes without an outline, and touch nothing else.
fn mark_samples(graph: &Graph<'_>, facts: &[Facts], roles: &mut [Role]) {
    let is_sample = |[from, to]: [usize; 2]| {
        let (from, to) = (facts[from], facts[to]);
        let looks_so = match (from.look, to.look) {
            (Look::Unseen | Look::Point | Look::Text, Look::Unseen | Look::Point) => true,
            // Without a label this is an initial arrow, and with one the next is a transition.
            (Look::Unseen | Look::Point, Look::Text) => to.is_entered_by_event || to.has_own_text,
            (Look::Text, Look::Text) => !to.is_entered_by_event,
            _ => false,
        };
        looks_so && !(from.is_entered || to.is_left || from.has_dummy_name || from.is_declared || to.is_declared)
    };
    let arrows = || {
        let edges = graph.edges.iter();
        edges.flat_map(|edge| Style { store: &graph.store, attributes: edge.attributes }.arrows(edge.ends()))
    };
    if facts.iter().all(|node| !node.is_entered || node.is_left || node.look == Look::Outlined) {
        return;
    }
    let mut has_other_arrow = vec![false; facts.len()];
    for end in arrows().filter(|&ends| !is_sample(ends)).flatten() {
        has_other_arrow[end] = true;
    }
    for end in arrows().filter(|ends| ends.iter().all(|&end| !has_other_arrow[end])).flatten() {
        roles[end] = Role::Remark;
    }
}

/// For each node, whether a subgraph that is called a legend holds it. None does if an arrow leads in or out.
fn legend(source: &Source<'_>, graph: &Graph<'_>) -> Vec<bool> {
    let mut legend_at = vec![None];
    source.meter().count(graph.subgraphs.len() * in_list::<Option<usize>>());
    for subgraph in &graph.subgraphs[1..] {
        let title = graph.store.value(subgraph.attributes, Key::Label);
        let title =
            title.map(|title| if title.is_html { drawn::without_markup(&title.text) } else { title.text.to_string() });
        let is_legend = subgraph.is_called_legend || title.is_some_and(|title| says_legend(&title));
        let is_automaton = graph.store.get(subgraph.attributes, Key::Automaton).is_some();
        legend_at
            .push(legend_at[subgraph.parent as usize].or(is_legend.then_some(subgraph.at)).filter(|_| !is_automaton));
    }
    let mut members = vec![false; graph.nodes.len()];
    for mention in graph.mentions.iter().filter(|mention| legend_at[mention.subgraph as usize].is_some()) {
        members[mention.node as usize] = true;
    }
    let Some(at) = legend_at.into_iter().flatten().next() else { return members };
    let is_attached = graph.edges.iter().any(|edge| {
        let mut arrows = Style { store: &graph.store, attributes: edge.attributes }.arrows(edge.ends());
        arrows.any(|[from, to]| members[from] != members[to])
    });
    if is_attached || !members.contains(&false) {
        members.fill(false);
    } else {
        source.warn(at, "this subgraph is read as a legend, and left out");
    }
    members
}
