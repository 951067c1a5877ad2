//! A graph as Graphviz holds it once every statement has taken effect.

use std::borrow::Cow;

use super::attributes::{Attributes, Store};
use crate::error::Result;
use crate::source::Source;

pub(super) struct Graph<'a> {
    pub name: Option<Cow<'a, str>>,
    /// In the order of their first mention.
    pub nodes: Vec<Node<'a>>,
    pub edges: Vec<Edge>,
    /// The whole graph comes first, and each subgraph after its parent.
    pub subgraphs: Vec<Subgraph>,
    /// Every mention of a node inside a subgraph, in the order of the file.
    pub mentions: Vec<Mention>,
    pub store: Store<'a>,
}

pub(super) struct Node<'a> {
    pub id: Cow<'a, str>,
    pub is_html: bool,
    pub attributes: Attributes,
    pub at: usize,
}

pub(super) struct Edge {
    pub tail: u32,
    pub head: u32,
    pub attributes: Attributes,
    pub at: usize,
}

#[derive(Default)]
pub(super) struct Subgraph {
    pub parent: u32,
    /// Only those that it sets itself.
    pub attributes: Attributes,
    pub is_called_legend: bool,
    pub at: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Mention {
    pub node: u32,
    /// The innermost one around it.
    pub subgraph: u32,
}

impl<'a> Graph<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        Self {
            name: None,
            nodes: Vec::new(),
            edges: Vec::new(),
            subgraphs: vec![Subgraph::default()],
            mentions: Vec::new(),
            store: Store::new(source.meter()),
        }
    }
}

impl Edge {
    /// The tail and the head, as indices.
    pub fn ends(&self) -> [usize; 2] {
        [self.tail as usize, self.head as usize]
    }
}

/// Sets of nodes and lists of events multiply, so a short file could hold more transitions than any memory.
pub(super) fn check_transitions(source: &Source<'_>, count: usize, at: usize) -> Result<()> {
    let limit = source.text.len().max(source.options.max_states);
    if count > limit {
        let cause = format!("the edges multiply to more transitions than the limit of {limit}");
        return Err(source.error(at, cause).of_kind(crate::error::ErrorKind::TooManyStates));
    }
    Ok(())
}
