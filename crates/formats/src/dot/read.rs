//! Finds the automata in a drawing: by Forewarn's attributes where it has them, and by common conventions elsewhere.

use forewarn_core::{EventId, Point, State, StateId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Attributes, Graph, Node, Statement, check_transitions};
use super::labels::{self, plain};
use crate::builder::{Builder, Draft, Part};
use crate::error::Result;
use crate::properties::{self, Properties};
use crate::source::Source;
use crate::text::{folded, is_any, is_empty_word, number, quoted, truth};

const LABEL_KEYS: [&str; 5] = ["event", "label", "xlabel", "taillabel", "headlabel"];

pub(crate) fn read<'a>(source: &'a Source<'a>) -> Result<Part> {
    let graph = Graph::parse(source)?;
    let mut reader = Reader {
        source,
        graph: &graph,
        builder: Builder::new(source),
        drafts: Vec::new(),
        properties: Properties::default(),
        labels: FxHashMap::default(),
        applied: FxHashSet::default(),
        transition_count: 0,
    };
    // Most tools call every graph G.
    let name = graph.name.as_deref().filter(|name| !is_any(name, &["G", "Generator"])).map(plain);
    reader.builder.name_model(name.as_deref());
    reader.automata()?;
    let states = reader.states()?;
    for statement in graph.statements.iter().filter(|statement| !is_invisible(&graph, &statement.attributes)) {
        reader.transitions(statement, &states)?;
    }

    let Reader { mut builder, drafts, .. } = reader;
    let has_clusters = drafts.len() > 1;
    for (index, mut draft) in drafts.into_iter().enumerate() {
        if graph.is_strict && has_parallel_edges(&draft) {
            source.warn(0, "Graphviz merges the parallel edges of a strict graph; all of them are read");
        }
        turn_upright(&mut draft);
        if index > 0 || !has_clusters || !draft.automaton.states.is_empty() {
            builder.add_with_full_alphabet(draft);
        }
    }
    Ok(builder.part)
}

struct Reader<'g, 'a> {
    source: &'a Source<'a>,
    graph: &'g Graph<'a>,
    builder: Builder<'a>,
    /// One for each group of the graph.
    drafts: Vec<Draft<'a>>,
    properties: Properties,
    /// The events of each label by its value's number, so that a default label is split once. `None` is the empty word.
    labels: FxHashMap<u32, Vec<Option<EventId>>>,
    /// Events, and the numbers of the values that they have been given.
    applied: FxHashSet<(EventId, u32)>,
    transition_count: usize,
}

/// How edges meet a node.
#[derive(Clone, Copy, Default)]
struct Degree {
    is_entered: bool,
    is_left: bool,
    is_left_by_event: bool,
    is_left_by_start_label: bool,
}

impl<'g, 'a> Reader<'g, 'a> {
    fn flag(&self, attributes: &Attributes, key: &str, at: usize) -> Result<Option<bool>> {
        let value = self.graph.get(attributes, key).filter(|value| !value.is_empty());
        value.map(|value| properties::flag(self.source, key, value, at)).transpose()
    }

    fn text(&self, attributes: &Attributes, key: &str) -> Option<String> {
        self.graph.get(attributes, key).filter(|value| !value.is_empty()).map(plain)
    }

    /// The key and text of an edge's label.
    fn label(&self, attributes: &Attributes) -> Option<(&'static str, &'g str)> {
        LABEL_KEYS
            .into_iter()
            .find_map(|key| Some((key, self.graph.get(attributes, key).filter(|text| !text.trim_start().is_empty())?)))
    }

    fn automata(&mut self) -> Result<()> {
        for (attributes, at) in &self.graph.groups {
            let name = self.text(attributes, "automaton").unwrap_or_else(|| self.builder.part.model.name.clone());
            let mut draft = Draft::new(&name, *at);
            draft.automaton.pattern = self.flag(attributes, "pattern", *at)? == Some(true);
            draft.automaton.role = self.text(attributes, "role");
            self.drafts.push(draft);
        }
        Ok(())
    }

    /// The state of each node that is one.
    fn states(&mut self) -> Result<Vec<Option<StateId>>> {
        let graph = self.graph;
        let mut degrees = vec![Degree::default(); graph.nodes.len()];
        for statement in graph.statements.iter().filter(|statement| !is_invisible(graph, &statement.attributes)) {
            graph.check_effort(self.source, statement.at)?;
            let label = self.label(&statement.attributes);
            let says_start =
                label.is_some_and(|(key, text)| key != "event" && is_any(text, &["start", "init", "initial"]));
            for [tail, head] in edges(graph, statement) {
                degrees[head].is_entered = true;
                degrees[tail].is_left = true;
                degrees[tail].is_left_by_start_label |= says_start;
                degrees[tail].is_left_by_event |= label.is_some() && !says_start;
            }
        }
        let state = |(node, degree): (&Node<'a>, Degree)| {
            graph.check_effort(self.source, node.at)?;
            if !self.is_dummy(node, degree) {
                let state = self.state(node)?;
                return self.builder.add_state(&mut self.drafts[node.group], node.id.clone(), state, node.at).map(Some);
            }
            if let Some(name) = self.text(&node.attributes, "event") {
                let event = self.builder.event(&name);
                self.describe(event, &node.attributes, node.at)?;
                self.drafts[node.group].automaton.alphabet.push(event);
            }
            Ok(None)
        };
        graph.nodes.iter().zip(degrees).map(state).collect()
    }

    /// Whether the node is no state: the tail of an initial arrow, a spacer, or a blocked event.
    fn is_dummy(&self, node: &Node<'_>, degree: Degree) -> bool {
        let get = |key| self.graph.get(&node.attributes, key);
        if degree.is_entered || degree.is_left_by_event || get("root").and_then(truth) == Some(true) {
            return false;
        }
        let has_shape = |shapes| get("shape").is_some_and(|shape| is_any(shape, shapes));
        let has_no_outline = has_shape(&["none", "plaintext", "plain"]);
        let has_no_text = get("label").unwrap_or(&node.id).trim_start().is_empty();
        let is_unseen =
            is_invisible(self.graph, &node.attributes) || has_shape(&["point"]) || has_no_outline && has_no_text;
        let name = folded(&node.id);
        let has_dummy_name = ["start", "init", "fake", "dummy", "null"].iter().any(|stem| name.starts_with(stem));
        is_unseen
            || degree.is_left && !degree.is_left_by_start_label && (has_no_outline || has_no_text || has_dummy_name)
    }

    fn state(&self, node: &Node<'_>) -> Result<State> {
        let attributes = &node.attributes;
        let get = |key| self.graph.get(attributes, key);
        let flag = |key| self.flag(attributes, key, node.at);
        let mut state = State::new(self.text(attributes, "state").unwrap_or_else(|| plain(&node.id)));
        let has_two_outlines = get("shape").is_some_and(|shape| is_any(shape, &["doublecircle", "doubleoctagon"]))
            || get("peripheries").and_then(number).is_some_and(|count| count > 1.0);
        state.initial = flag("initial")?.or(get("root").and_then(truth)) == Some(true);
        state.faulty = flag("faulty")? == Some(true);
        state.marked = flag("marked")?.unwrap_or(has_two_outlines);
        state.forbidden = flag("forbidden")?.unwrap_or(is_red(self.graph, attributes) && flag("faulty")?.is_none());
        state.position = get("pos").filter(|pos| pos.len() < 1000).and_then(|pos| {
            let mut coordinates = pos.trim_end_matches('!').split(',').map(number);
            Some(Point { x: coordinates.next()??, y: coordinates.next()?? })
        });
        Ok(state)
    }

    fn transitions(&mut self, statement: &Statement, states: &[Option<StateId>]) -> Result<()> {
        let (graph, at) = (self.graph, statement.at);
        let mut known_events = None;
        for [tail, head] in edges(graph, statement) {
            let (group, Some(to)) = (graph.nodes[head].group, states[head]) else { continue };
            let Some(from) = states[tail] else {
                self.drafts[group].state_mut(to).initial = true;
                continue;
            };
            if graph.nodes[tail].group != group {
                let [tail, head] = [tail, head].map(|node| quoted(&graph.nodes[node].id));
                return Err(self.source.error(at, format!("the edge from {tail} to {head} joins two automata")));
            }
            let events = match &known_events {
                Some(events) => events,
                None => known_events.insert(self.events(statement)?),
            };
            self.transition_count += events.len();
            check_transitions(self.source, self.transition_count, at)?;
            let draft = &mut self.drafts[group];
            for event in events {
                let event = event.unwrap_or_else(|| self.builder.silent_event(draft));
                draft.connect(from, event, to);
            }
        }
        Ok(())
    }

    /// The events of a statement's edges, with their properties set.
    fn events(&mut self, statement: &Statement) -> Result<Vec<Option<EventId>>> {
        let Statement { attributes, at, .. } = statement;
        let mut events = Vec::new();
        if let Some((key, text)) = self.label(attributes) {
            let number = attributes.value_number(key).unwrap_or_default();
            if !self.labels.contains_key(&number) {
                let is_rated = self.flag(attributes, "observable", *at)? == Some(true);
                let is_exact = key == "event"
                    || is_empty_word(text) && (is_rated || self.flag(attributes, "fault", *at)? == Some(true));
                let events =
                    if is_exact { vec![Some(self.builder.event(&plain(text)))] } else { self.split(text, *at) };
                self.labels.insert(number, events);
            }
            events.clone_from(&self.labels[&number]);
        }
        if events.is_empty() {
            self.source.warn(*at, "an edge without a label is read as an unobservable move");
            events.push(None);
        }
        if events.contains(&None) && self.flag(attributes, "fault", *at)? == Some(true) {
            return Err(self.source.error(*at, "an edge that is a fault needs the name of its event as its label"));
        }
        let is_dashed = has_style(self.graph, attributes, "dashed") && attributes.value_number("observable").is_none();
        let is_red = is_red(self.graph, attributes) && attributes.value_number("fault").is_none();
        for &event in events.iter().flatten() {
            self.describe(event, attributes, *at)?;
            self.builder.part.suggested.extend(is_red.then_some(event));
            if is_dashed {
                let name = quoted(&self.builder.event_mut(event).name);
                self.source
                    .warn(*at, format!("event {name} is drawn dashed but read as observable; hide it if it is not"));
            }
        }
        Ok(events)
    }

    fn split(&mut self, label: &str, at: usize) -> Vec<Option<EventId>> {
        let event = |name: String| {
            if labels::is_compound(&name) {
                self.source
                    .warn(at, "a label with an output (a/x) or a probability (a:0.5) is read whole, as one event");
            }
            (!is_empty_word(&name)).then(|| self.builder.event(&name))
        };
        labels::events(label).into_iter().map(event).collect()
    }

    fn describe(&mut self, event: EventId, attributes: &Attributes, at: usize) -> Result<()> {
        self.graph.check_effort(self.source, at)?;
        for key in properties::KEYS {
            if attributes.value_number(key).is_some_and(|number| self.applied.insert((event, number)))
                && let Some(value) = self.text(attributes, key)
            {
                self.properties.set(&mut self.builder, event, key, &value, at)?;
            }
        }
        Ok(())
    }
}

/// A statement's edges in the directions that their arrowheads show.
fn edges<'g>(graph: &'g Graph<'_>, statement: &Statement) -> impl Iterator<Item = [usize; 2]> + 'g {
    let direction = graph.get(&statement.attributes, "dir").unwrap_or_default();
    let (is_forward, is_back) = (!is_any(direction, &["back"]), is_any(direction, &["back", "both"]));
    graph.edges[statement.edges.clone()].iter().flat_map(move |edge| {
        let [tail, head] = edge.map(|node| node as usize);
        is_forward.then_some([tail, head]).into_iter().chain(is_back.then_some([head, tail]))
    })
}

fn has_style(graph: &Graph<'_>, attributes: &Attributes, style: &str) -> bool {
    graph.get(attributes, "style").is_some_and(|styles| styles.to_ascii_lowercase().contains(style))
}

fn is_invisible(graph: &Graph<'_>, attributes: &Attributes) -> bool {
    has_style(graph, attributes, "invis")
}

fn is_red(graph: &Graph<'_>, attributes: &Attributes) -> bool {
    const REDS: &[&str] = &["red", "red1", "red2", "red3", "darkred", "crimson", "firebrick", "#ff0000", "#f00"];
    ["color", "fillcolor", "fontcolor"]
        .iter()
        .any(|key| graph.get(attributes, key).is_some_and(|color| is_any(color, REDS)))
}

fn has_parallel_edges(draft: &Draft<'_>) -> bool {
    let mut pairs = FxHashSet::default();
    !draft.automaton.transitions.iter().all(|transition| pairs.insert((transition.from, transition.to)))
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
