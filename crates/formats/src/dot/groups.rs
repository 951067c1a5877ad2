//! Which automaton each node belongs to, wherever in the file a subgraph mentions it.

use super::attributes::Key;
use super::drawn::plain;
use super::graph::{Graph, Subgraph};
use super::roles::Role;
use crate::error::Result;
use crate::source::Source;
use crate::text::quoted;

pub(super) struct Groups<'g> {
    /// The whole graph, then each subgraph that names an automaton.
    pub automata: Vec<&'g Subgraph>,
    /// For each node, the innermost of them that holds it.
    pub of_node: Vec<u32>,
}

impl<'g> Groups<'g> {
    pub fn find(source: &Source<'_>, graph: &'g Graph<'_>, roles: &[Role]) -> Result<Self> {
        let mut automata = vec![&graph.subgraphs[0]];
        let mut of_subgraph = vec![0];
        for subgraph in &graph.subgraphs[1..] {
            if graph.store.get(subgraph.attributes, Key::Automaton).is_some() {
                of_subgraph.push(automata.len() as u32);
                automata.push(subgraph);
            } else {
                of_subgraph.push(of_subgraph[subgraph.parent as usize]);
            }
        }
        let encloses = |outer: u32, mut inner: u32| {
            while inner > outer {
                inner = of_subgraph[automata[inner as usize].parent as usize];
            }
            inner == outer
        };
        source.meter().count(size_of::<u32>() * (graph.nodes.len() + 2 * graph.subgraphs.len()));
        let mut of_node = vec![0; graph.nodes.len()];
        for mention in &graph.mentions {
            let node = mention.node as usize;
            let (earlier, group) = (of_node[node], of_subgraph[mention.subgraph as usize]);
            if encloses(earlier, group) {
                of_node[node] = group;
            } else if roles[node] == Role::State && !encloses(group, earlier) {
                let [first, second] = [earlier, group].map(|group| {
                    let name = graph.store.get(automata[group as usize].attributes, Key::Automaton);
                    quoted(&plain(name.unwrap_or_default()))
                });
                let id = quoted(&graph.nodes[node].id);
                let cause = format!("node {id} is in two automata, {first} and {second}; give each a node of its own");
                return Err(source.error(graph.subgraphs[mention.subgraph as usize].at, cause));
            }
        }
        Ok(Self { automata, of_node })
    }
}
