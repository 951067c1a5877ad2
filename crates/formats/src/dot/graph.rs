//! Parses DOT into nodes and edges with the attributes that matter. It keeps its own stack, so it never recurses.

use std::borrow::Cow;
use std::cell::Cell;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::labels::without_markup;
use super::tokens::{Token, Tokens};
use crate::error::Result;
use crate::source::Source;
use crate::text::is_any;

/// The attributes that are kept. Only the first [`NAMES`] can be long.
const KEYS: [&str; 28] = [
    "label",
    "xlabel",
    "headlabel",
    "taillabel",
    "event",
    "state",
    "automaton",
    "role",
    "fault_type",
    "cost",
    "pos",
    "style",
    "shape",
    "color",
    "fillcolor",
    "fontcolor",
    "peripheries",
    "dir",
    "root",
    "initial",
    "faulty",
    "marked",
    "forbidden",
    "observable",
    "fault",
    "sensable",
    "controllable",
    "pattern",
];
const NAMES: usize = 11;
/// A default is looked at again for every node or edge, so its length must not count.
const LONGEST_STYLE: usize = 100;

/// For each key, 0 or the number of its value in [`Graph::values`]. Copying a default thus costs the same always.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Attributes([u32; KEYS.len()]);

pub(super) struct Node<'a> {
    pub id: Cow<'a, str>,
    pub attributes: Attributes,
    /// The innermost group around its first mention that names an automaton, or 0 for the whole graph.
    pub group: usize,
    pub at: usize,
}

/// The edges of one statement.
pub(super) struct Statement {
    pub attributes: Attributes,
    pub edges: Range<usize>,
    pub at: usize,
}

#[derive(Default)]
pub(super) struct Graph<'a> {
    pub name: Option<Cow<'a, str>>,
    pub is_strict: bool,
    pub nodes: Vec<Node<'a>>,
    pub edges: Vec<[u32; 2]>,
    pub statements: Vec<Statement>,
    /// The attributes and place of the whole graph, then of each subgraph that names an automaton.
    pub groups: Vec<(Attributes, usize)>,
    values: Vec<Cow<'a, str>>,
    /// The bytes of long values that have been looked at.
    effort: Cell<u64>,
}

impl Attributes {
    /// The same number means the same value.
    pub fn value_number(&self, key: &str) -> Option<u32> {
        Some(self.0[KEYS.iter().position(|known| *known == key)?]).filter(|&number| number > 0)
    }
}

impl<'a> Graph<'a> {
    pub fn parse(source: &'a Source<'a>) -> Result<Self> {
        let graph = Self { groups: vec![(Attributes::default(), 0)], ..Self::default() };
        let (tokens, scope) = (Tokens::new(source)?, Scope::default());
        Parser { source, tokens, graph, ids: FxHashMap::default(), mentions: Vec::new(), scope, outer: Vec::new() }
            .run()
    }

    pub fn get(&self, attributes: &Attributes, key: &str) -> Option<&str> {
        let value = &self.values[attributes.value_number(key)? as usize - 1];
        self.effort.set(self.effort.get() + value.len().saturating_sub(LONGEST_STYLE) as u64);
        Some(value)
    }

    /// One long value can apply to every node or edge, so a short file could take any time and memory.
    pub fn check_effort(&self, source: &Source<'_>, at: usize) -> Result<()> {
        if self.effort.get() > (32 << 20) + 16 * source.text.len() as u64 {
            return Err(source.error(at, "a very long attribute applies to too many nodes or edges"));
        }
        Ok(())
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

/// One pair of braces.
#[derive(Default)]
struct Scope {
    node_defaults: Attributes,
    edge_defaults: Attributes,
    own: Attributes,
    group: usize,
    names_automaton: bool,
    first_mention: usize,
    /// The operands of the statement that is being read, as ranges of mentions, and where it starts.
    chain: Vec<Range<usize>>,
    chain_at: usize,
}

struct Parser<'a> {
    source: &'a Source<'a>,
    tokens: Tokens<'a>,
    graph: Graph<'a>,
    ids: FxHashMap<Cow<'a, str>, u32>,
    /// Every mention of a node, so that the nodes of a subgraph are a range.
    mentions: Vec<u32>,
    scope: Scope,
    outer: Vec<Scope>,
}

impl<'a> Parser<'a> {
    fn run(mut self) -> Result<Graph<'a>> {
        self.graph.is_strict = self.tokens.eat_keyword("strict")?;
        if !self.tokens.eat_keyword("digraph")? {
            return Err(self.tokens.error("an undirected graph is not supported: an automaton is a digraph"));
        }
        self.graph.name = self.optional_name()?;
        self.tokens.expect('{')?;
        self.scope.names_automaton = true;
        while self.step()? {}
        while self.tokens.eat(&Token::Sign(';'))? {}
        if self.tokens.current != Token::End {
            return Err(self.tokens.expected("the end of the file after one graph"));
        }
        Ok(self.graph)
    }

    /// Reads a brace, a statement or one operand of an edge statement. False at the end of the graph.
    fn step(&mut self) -> Result<bool> {
        let is_new_statement = self.scope.chain.is_empty();
        if is_new_statement {
            self.scope.chain_at = self.tokens.at;
            if self.tokens.eat(&Token::Sign('}'))? {
                return self.close_scope();
            }
            if self.tokens.eat(&Token::Sign(';'))? || self.defaults()? {
                return Ok(true);
            }
        }
        if self.tokens.eat_keyword("subgraph")? || self.tokens.current == Token::Sign('{') {
            return self.open_scope().map(|()| true);
        }
        let first = self.mentions.len();
        loop {
            let (at, id) = (self.tokens.at, self.id("a node")?);
            if is_new_statement && self.mentions.len() == first && self.tokens.eat(&Token::Sign('='))? {
                self.scope.own = self.assign(self.scope.own, &id)?;
                self.note_group();
                return Ok(true);
            }
            self.mention(id, at)?;
            while self.tokens.eat(&Token::Sign(':'))? {
                self.id("a port")?;
            }
            if !self.tokens.eat(&Token::Sign(','))? {
                return self.after_operand(first, true).map(|()| true);
            }
        }
    }

    fn defaults(&mut self) -> Result<bool> {
        if self.tokens.eat_keyword("node")? {
            self.scope.node_defaults = self.attribute_lists(self.scope.node_defaults)?;
        } else if self.tokens.eat_keyword("edge")? {
            self.scope.edge_defaults = self.attribute_lists(self.scope.edge_defaults)?;
        } else if self.tokens.eat_keyword("graph")? {
            self.scope.own = self.attribute_lists(self.scope.own)?;
            self.note_group();
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn note_group(&mut self) {
        if !self.scope.names_automaton && self.scope.own.value_number("automaton").is_some() {
            (self.scope.names_automaton, self.scope.group) = (true, self.graph.groups.len());
            self.graph.groups.push((self.scope.own, self.scope.chain_at));
        }
        if self.scope.names_automaton {
            self.graph.groups[self.scope.group].0 = self.scope.own;
        }
    }

    fn open_scope(&mut self) -> Result<()> {
        self.optional_name()?;
        self.source.check_depth(self.outer.len() + 2, self.tokens.at)?;
        self.tokens.expect('{')?;
        let Scope { node_defaults, edge_defaults, group, .. } = self.scope;
        let inner =
            Scope { node_defaults, edge_defaults, group, first_mention: self.mentions.len(), ..Scope::default() };
        self.outer.push(std::mem::replace(&mut self.scope, inner));
        Ok(())
    }

    fn close_scope(&mut self) -> Result<bool> {
        let Some(outer) = self.outer.pop() else { return Ok(false) };
        let first = std::mem::replace(&mut self.scope, outer).first_mention;
        self.after_operand(first, false).map(|()| true)
    }

    /// Continues the edge statement, or ends the statement.
    fn after_operand(&mut self, first: usize, is_node_list: bool) -> Result<()> {
        self.scope.chain.push(first..self.mentions.len());
        if self.tokens.eat(&Token::Arrow)? {
            return Ok(());
        }
        let (chain, at) = (std::mem::take(&mut self.scope.chain), self.scope.chain_at);
        if chain.len() == 1 {
            let given = self.attribute_lists(Attributes::default())?;
            for &node in self.mentions[first..].iter().take_while(|_| is_node_list) {
                let values = self.graph.nodes[node as usize].attributes.0.iter_mut().zip(given.0);
                values.filter(|(_, new)| *new > 0).for_each(|(old, new)| *old = new);
            }
            return Ok(());
        }
        let attributes = self.attribute_lists(self.scope.edge_defaults)?;
        let start = self.graph.edges.len();
        for pair in chain.windows(2).filter(|pair| !pair[1].is_empty()) {
            let (tails, heads) = (&self.mentions[pair[0].clone()], &self.mentions[pair[1].clone()]);
            let count = tails.len().saturating_mul(heads.len()).saturating_add(self.graph.edges.len());
            check_transitions(self.source, count, at)?;
            self.graph.edges.extend(tails.iter().flat_map(|&tail| heads.iter().map(move |&head| [tail, head])));
        }
        self.graph.statements.push(Statement { attributes, edges: start..self.graph.edges.len(), at });
        Ok(())
    }

    fn mention(&mut self, id: Cow<'a, str>, at: usize) -> Result<()> {
        let nodes = &mut self.graph.nodes;
        self.mentions.push(*self.ids.entry(id.clone()).or_insert_with(|| {
            nodes.push(Node { id, attributes: self.scope.node_defaults, group: self.scope.group, at });
            nodes.len() as u32 - 1
        }));
        // Each state may have a node for its initial arrow. The exact count comes when those are known.
        self.source.check_states(nodes.len() / 2, at)
    }

    fn attribute_lists(&mut self, mut attributes: Attributes) -> Result<Attributes> {
        while self.tokens.eat(&Token::Sign('['))? {
            while !self.tokens.eat(&Token::Sign(']'))? {
                let key = self.id("an attribute or ]")?;
                self.tokens.expect('=')?;
                attributes = self.assign(attributes, &key)?;
                while self.tokens.eat(&Token::Sign(','))? || self.tokens.eat(&Token::Sign(';'))? {}
            }
        }
        Ok(attributes)
    }

    /// Reads the value of `key`.
    fn assign(&mut self, mut attributes: Attributes, key: &str) -> Result<Attributes> {
        let value = self.id("a value")?;
        if let Some(index) = KEYS.iter().position(|known| is_any(key, &[known])) {
            let is_too_long = index >= NAMES && value.len() > LONGEST_STYLE;
            self.graph.values.push(if is_too_long { value.chars().take(LONGEST_STYLE).collect() } else { value });
            attributes.0[index] = self.graph.values.len() as u32;
        }
        Ok(attributes)
    }

    fn optional_name(&mut self) -> Result<Option<Cow<'a, str>>> {
        if self.tokens.current == Token::Sign('{') { Ok(None) } else { self.id("a name or {").map(Some) }
    }

    fn id(&mut self, what: &str) -> Result<Cow<'a, str>> {
        let id = match &self.tokens.current {
            Token::Word(word) => Cow::Borrowed(*word),
            Token::Text(text) => text.clone(),
            Token::Html(markup) => without_markup(markup).into(),
            _ => return Err(self.tokens.expected(what)),
        };
        self.tokens.advance().map(|_| id)
    }
}
