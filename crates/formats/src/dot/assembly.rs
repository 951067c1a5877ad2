//! What statements do to a graph, by Graphviz's rules: which defaults apply, what a subgraph holds, and when two edges
//! are one.

use std::borrow::Cow;
use std::ops::Range;

use indexmap::IndexMap;
use indexmap::map::Entry;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::attributes::{Assignment, Attributes, Key, Value, ValueId, in_index, owned_bytes};
use super::graph::{Edge, Graph, Mention, Node, Subgraph, check_transitions};
use super::style::says_legend;
use crate::error::Result;
use crate::memory::{in_list, in_table, on_heap};
use crate::source::Source;
use crate::text::quoted;

/// What an attribute list describes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Graph,
    Node,
    Edge,
}

/// The attribute lists of one statement.
#[derive(Default)]
pub(super) struct Given {
    pub assignments: Vec<Assignment>,
    /// `key`, which is an edge's identity and not one of its attributes.
    pub edge_key: Option<ValueId>,
}

/// One side of an arrow.
pub(super) enum Operand {
    Node(u32),
    List(Vec<u32>),
    /// An anonymous subgraph, as a range of mentions.
    Block(Range<usize>),
    /// An index into the named subgraphs. Its nodes are those that it has when the statement ends.
    Named(usize),
}

#[derive(Clone, Copy, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

/// A pair of braces that is open.
#[derive(Clone, Copy, Default)]
struct Scope {
    subgraph: u32,
    named: Option<usize>,
    defaults: Defaults,
    first_mention: usize,
}

/// What a subgraph with a name keeps for when it is opened again.
#[derive(Default)]
struct Named {
    subgraph: u32,
    /// Only those that it sets itself. The others are its parent's at that time.
    defaults: Defaults,
    members: Vec<u32>,
    /// The mentions that are not yet among the members.
    pending: Vec<Range<usize>>,
}

/// An edge's ends and key.
type EdgeIdentity = ([u32; 2], Option<ValueId>);

pub(super) struct Assembly<'a> {
    source: &'a Source<'a>,
    pub graph: Graph<'a>,
    is_strict: bool,
    node_numbers: FxHashMap<Cow<'a, str>, u32>,
    /// By parent and name: the same name under another parent is another subgraph.
    named: IndexMap<(u32, Cow<'a, str>), Named, FxBuildHasher>,
    /// The edges that a later statement can refer to.
    edge_numbers: FxHashMap<EdgeIdentity, u32>,
    /// Counts an edge each time that it is stated.
    stated_edges: usize,
    /// The memory of the tables above, which goes when the graph is finished.
    table_bytes: usize,
    scope: Scope,
    outer: Vec<Scope>,
}

impl<'a> Assembly<'a> {
    pub fn new(source: &'a Source<'a>, is_strict: bool) -> Self {
        Self {
            source,
            graph: Graph::new(source),
            is_strict,
            node_numbers: FxHashMap::default(),
            named: IndexMap::default(),
            edge_numbers: FxHashMap::default(),
            stated_edges: 0,
            table_bytes: 0,
            scope: Scope::default(),
            outer: Vec::new(),
        }
    }

    pub fn finish(self) -> Graph<'a> {
        self.source.meter().release(self.table_bytes);
        self.graph
    }

    /// Charges memory that only parsing needs.
    pub fn charge(&mut self, bytes: usize, at: usize) -> Result<()> {
        self.table_bytes += bytes;
        self.source.charge(bytes, at)
    }

    pub fn open(&mut self, name: Option<Cow<'a, str>>, at: usize) -> Result<()> {
        self.source.charge(in_list::<Subgraph>(), at)?;
        if let Some(name) = &name {
            let first_ranges = on_heap(4 * size_of::<Range<usize>>());
            self.charge(in_index::<((u32, Cow<'_, str>), Named)>() + owned_bytes(name) + first_ranges, at)?;
        }
        let (parent, graph) = (self.scope, &mut self.graph);
        let fresh = graph.subgraphs.len() as u32;
        let is_called_legend = name.as_deref().is_some_and(says_legend);
        let mut scope = Scope { subgraph: fresh, named: None, first_mention: graph.mentions.len(), ..parent };
        if let Some(name) = name {
            let entry = self.named.entry((parent.subgraph, name));
            scope.named = Some(entry.index());
            match entry {
                Entry::Vacant(entry) => _ = entry.insert(Named { subgraph: fresh, ..Named::default() }),
                Entry::Occupied(entry) => {
                    let Named { subgraph, defaults, .. } = *entry.get();
                    scope.subgraph = subgraph;
                    scope.defaults.node = graph.store.overlay(parent.defaults.node, defaults.node);
                    scope.defaults.edge = graph.store.overlay(parent.defaults.edge, defaults.edge);
                }
            }
        }
        if scope.subgraph == fresh {
            graph.subgraphs.push(Subgraph { parent: parent.subgraph, is_called_legend, at, ..Subgraph::default() });
        }
        self.outer.push(parent);
        self.scope = scope;
        Ok(())
    }

    /// The subgraph that ends, or `None` for the whole graph.
    pub fn close(&mut self) -> Option<Operand> {
        let closed = std::mem::replace(&mut self.scope, self.outer.pop()?);
        let mentions = closed.first_mention..self.graph.mentions.len();
        let Some(index) = closed.named else { return Some(Operand::Block(mentions)) };
        if !mentions.is_empty() {
            self.named[index].pending.push(mentions);
        }
        Some(Operand::Named(index))
    }

    /// Sets attributes of the open subgraph, or defaults for the nodes or edges that it makes from now on.
    pub fn set(&mut self, kind: Kind, given: &Given) {
        let Graph { store, subgraphs, .. } = &mut self.graph;
        let mut assign = |attributes: &mut Attributes| *attributes = store.assign(*attributes, &given.assignments);
        if kind == Kind::Graph {
            return assign(&mut subgraphs[self.scope.subgraph as usize].attributes);
        }
        let kept = self.scope.named.map(|index| &mut self.named[index].defaults);
        for defaults in [&mut self.scope.defaults].into_iter().chain(kept) {
            assign(if kind == Kind::Node { &mut defaults.node } else { &mut defaults.edge });
        }
    }

    /// The node with this id, made if it is new.
    pub fn mention(&mut self, id: Value<'a>, at: usize) -> Result<u32> {
        let nodes = &mut self.graph.nodes;
        let (count, id_bytes) = (nodes.len(), owned_bytes(&id.text));
        let node = *self.node_numbers.entry(id.text).or_insert_with_key(|text| {
            nodes.push(Node { id: text.clone(), is_html: id.is_html, attributes: self.scope.defaults.node, at });
            nodes.len() as u32 - 1
        });
        if nodes.len() > count {
            // Each state may have a node for its initial arrow. The exact count comes when those are known.
            self.source.check_states(nodes.len() / 2, at)?;
            self.source.charge(in_list::<Node<'_>>() + id_bytes, at)?;
            self.charge(in_table::<(Cow<'_, str>, u32)>() + id_bytes, at)?;
        }
        if !self.outer.is_empty() {
            self.source.charge(in_list::<Mention>(), at)?;
            self.graph.mentions.push(Mention { node, subgraph: self.scope.subgraph });
        }
        Ok(node)
    }

    /// A statement without an arrow. Attributes after a subgraph have no effect.
    pub fn describe(&mut self, operand: &Operand, given: &Given) {
        let nodes = match operand {
            Operand::Node(node) => std::slice::from_ref(node),
            Operand::List(nodes) => nodes,
            Operand::Block(_) | Operand::Named(_) => return,
        };
        for &node in nodes {
            let attributes = &mut self.graph.nodes[node as usize].attributes;
            *attributes = self.graph.store.assign(*attributes, &given.assignments);
        }
    }

    /// An edge statement.
    pub fn connect(&mut self, chain: &[Operand], given: &Given, at: usize) -> Result<()> {
        let attributes = self.graph.store.assign(self.scope.defaults.edge, &given.assignments);
        for pair in chain.windows(2) {
            if self.is_empty(&pair[0]) || self.is_empty(&pair[1]) {
                continue;
            }
            let (tails, heads) = (self.members(&pair[0]), self.members(&pair[1]));
            self.stated_edges = tails.len().saturating_mul(heads.len()).saturating_add(self.stated_edges);
            check_transitions(self.source, self.stated_edges, at)?;
            if pair.iter().any(|operand| matches!(operand, Operand::Named(_))) {
                self.charge(size_of::<u32>() * (tails.len() + heads.len()), at)?;
            }
            for &tail in tails.iter() {
                for &head in heads.iter() {
                    self.add_edge(Edge { tail, head, attributes, at }, given)?;
                }
            }
        }
        Ok(())
    }

    /// Adds the edge, unless its key or a strict graph makes it an earlier one. That takes what is given, but none of
    /// the present defaults.
    fn add_edge(&mut self, edge: Edge, given: &Given) -> Result<()> {
        let Graph { edges, store, .. } = &mut self.graph;
        let ends = [edge.tail, edge.head];
        if self.is_strict || given.edge_key.is_some() {
            if let Some(&number) = self.edge_numbers.get(&(ends, given.edge_key)) {
                let earlier = &mut edges[number as usize].attributes;
                let label = store.id(*earlier, Key::Label);
                *earlier = store.assign(*earlier, &given.assignments);
                if given.edge_key.is_none() && label.is_some() && label != store.id(*earlier, Key::Label) {
                    self.warn_of_strictness(&edge, "this label replaces the earlier one");
                }
                return Ok(());
            }
            let number = edges.len() as u32;
            if self.is_strict && *self.edge_numbers.entry((ends, None)).or_insert(number) != number {
                self.warn_of_strictness(&edge, "this one is left out");
                return Ok(());
            }
            self.edge_numbers.insert((ends, given.edge_key), number);
            let entries = usize::from(self.is_strict) + usize::from(given.edge_key.is_some());
            self.charge(entries * in_table::<(EdgeIdentity, u32)>(), edge.at)?;
        }
        self.source.charge(in_list::<Edge>(), edge.at)?;
        self.graph.edges.push(edge);
        Ok(())
    }

    fn warn_of_strictness(&self, edge: &Edge, outcome: &str) {
        let [tail, head] = edge.ends().map(|node| quoted(&self.graph.nodes[node].id));
        let cause = format!("a strict graph has one edge from {tail} to {head}, so {outcome}");
        self.source.warn(edge.at, cause + "; remove \"strict\" to keep both");
    }

    fn is_empty(&self, operand: &Operand) -> bool {
        match operand {
            Operand::Node(_) | Operand::List(_) => false,
            Operand::Block(mentions) => mentions.is_empty(),
            Operand::Named(index) => self.named[*index].members.is_empty() && self.named[*index].pending.is_empty(),
        }
    }

    fn members<'o>(&mut self, operand: &'o Operand) -> Cow<'o, [u32]> {
        let add = |members: &mut Vec<u32>, ranges: &[Range<usize>]| {
            for range in ranges {
                members.extend(self.graph.mentions[range.clone()].iter().map(|mention| mention.node));
            }
            members.sort_unstable();
            members.dedup();
            members.shrink_to_fit();
        };
        match operand {
            Operand::Node(node) => std::slice::from_ref(node).into(),
            Operand::List(nodes) => nodes.into(),
            Operand::Block(mentions) => {
                let mut members = Vec::new();
                add(&mut members, std::slice::from_ref(mentions));
                members.into()
            }
            Operand::Named(index) => {
                let Named { members, pending, .. } = &mut self.named[*index];
                add(members, &std::mem::take(pending));
                members.clone().into()
            }
        }
    }
}
