//! The grammar of DOT. The parser keeps its own stack, so it never recurses.

use std::borrow::Cow;

use super::assembly::{Assembly, Given, Kind, Operand};
use super::attributes::{Key, Value};
use super::drawn::without_markup;
use super::graph::Graph;
use super::tokens::{Token, Tokens};
use crate::error::Result;
use crate::memory::in_list;
use crate::source::Source;

pub(super) fn parse<'a>(source: &'a Source<'a>) -> Result<Graph<'a>> {
    let mut tokens = Tokens::new(source)?;
    let is_strict = tokens.eat_keyword("strict")?;
    if !tokens.eat_keyword("digraph")? {
        return Err(tokens.error("an undirected graph is not supported: an automaton is a digraph"));
    }
    let assembly = Assembly::new(source, is_strict);
    Parser { source, tokens, assembly, statement: Statement::default(), outer: Vec::new(), given: Given::default() }
        .run()
}

/// The operands that have been read of a node or edge statement.
#[derive(Default)]
struct Statement {
    chain: Vec<Operand>,
    at: usize,
}

struct Parser<'a> {
    source: &'a Source<'a>,
    tokens: Tokens<'a>,
    assembly: Assembly<'a>,
    statement: Statement,
    /// The statements that the open subgraphs are operands of.
    outer: Vec<Statement>,
    given: Given,
}

impl<'a> Parser<'a> {
    fn run(mut self) -> Result<Graph<'a>> {
        self.assembly.graph.name = self.optional_name()?;
        self.tokens.expect('{')?;
        while self.step()? {}
        while self.tokens.eat(&Token::Sign(';'))? {}
        if self.tokens.current != Token::End {
            return Err(self.tokens.expected("the end of the file after one graph"));
        }
        Ok(self.assembly.finish())
    }

    /// Reads a brace, a statement or one operand of an edge statement. False at the end of the graph.
    fn step(&mut self) -> Result<bool> {
        let is_new_statement = self.statement.chain.is_empty();
        if is_new_statement {
            self.statement.at = self.tokens.at;
            if self.tokens.eat(&Token::Sign('}'))? {
                return self.close_subgraph();
            }
            if self.tokens.eat(&Token::Sign(';'))? || self.defaults()? {
                return Ok(true);
            }
        }
        let at = self.tokens.at;
        if self.tokens.eat_keyword("subgraph")? || self.tokens.current == Token::Sign('{') {
            self.open_subgraph(at)?;
            return Ok(true);
        }
        let id = self.id("a node")?;
        if is_new_statement && self.tokens.eat(&Token::Sign('='))? {
            self.given.assignments.clear();
            self.assignment(Kind::Graph, &id.text)?;
            self.assembly.set(Kind::Graph, &self.given);
        } else {
            let nodes = self.node_list(id, at)?;
            self.after_operand(nodes)?;
        }
        Ok(true)
    }

    fn defaults(&mut self) -> Result<bool> {
        for (keyword, kind) in [("node", Kind::Node), ("edge", Kind::Edge), ("graph", Kind::Graph)] {
            if self.tokens.eat_keyword(keyword)? {
                self.attribute_lists(kind)?;
                self.assembly.set(kind, &self.given);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn open_subgraph(&mut self, at: usize) -> Result<()> {
        let name = self.optional_name()?;
        self.source.check_depth(self.outer.len() + 2, self.tokens.at)?;
        self.tokens.expect('{')?;
        self.outer.push(std::mem::take(&mut self.statement));
        self.assembly.open(name, at)
    }

    fn close_subgraph(&mut self) -> Result<bool> {
        let Some((subgraph, statement)) = self.assembly.close().zip(self.outer.pop()) else { return Ok(false) };
        self.statement = statement;
        self.after_operand(subgraph)?;
        Ok(true)
    }

    /// One node, or several with commas between them.
    fn node_list(&mut self, first: Value<'a>, at: usize) -> Result<Operand> {
        let first = self.node(first, at)?;
        if self.tokens.current != Token::Sign(',') {
            return Ok(Operand::Node(first));
        }
        let mut nodes = vec![first];
        while self.tokens.eat(&Token::Sign(','))? {
            let (at, id) = (self.tokens.at, self.id("a node")?);
            self.assembly.charge(in_list::<u32>(), at)?;
            nodes.push(self.node(id, at)?);
        }
        Ok(Operand::List(nodes))
    }

    fn node(&mut self, id: Value<'a>, at: usize) -> Result<u32> {
        while self.tokens.eat(&Token::Sign(':'))? {
            self.id("a port")?;
        }
        self.assembly.mention(id, at)
    }

    /// Continues the edge statement, or ends the statement.
    fn after_operand(&mut self, operand: Operand) -> Result<()> {
        // Only a long chain is worth counting, and its list serves the next statement too.
        let chain = &mut self.statement.chain;
        if chain.len() == chain.capacity() && chain.len() > 4 {
            self.assembly.charge(size_of_val(&chain[..]), self.tokens.at)?;
        }
        chain.push(operand);
        if self.tokens.eat(&Token::Arrow)? {
            return Ok(());
        }
        self.attribute_lists(if self.statement.chain.len() == 1 { Kind::Node } else { Kind::Edge })?;
        match &self.statement.chain[..] {
            [only] => self.assembly.describe(only, &self.given),
            chain => self.assembly.connect(chain, &self.given, self.statement.at)?,
        }
        self.statement.chain.clear();
        Ok(())
    }

    /// Reads any number of lists into `given`.
    fn attribute_lists(&mut self, kind: Kind) -> Result<()> {
        self.given.assignments.clear();
        self.given.edge_key = None;
        while self.tokens.eat(&Token::Sign('['))? {
            while !self.tokens.eat(&Token::Sign(']'))? {
                let name = self.id("an attribute or ]")?;
                self.tokens.expect('=')?;
                self.assignment(kind, &name.text)?;
                while self.tokens.eat(&Token::Sign(','))? || self.tokens.eat(&Token::Sign(';'))? {}
            }
        }
        Ok(())
    }

    /// Reads the value of the attribute `name`, and keeps it if it matters.
    fn assignment(&mut self, kind: Kind, name: &str) -> Result<()> {
        let mut value = self.id("a value")?;
        let store = &mut self.assembly.graph.store;
        if kind == Kind::Edge && name == "key" {
            self.given.edge_key = Some(store.intern(Value { is_html: false, ..value }));
            return Ok(());
        }
        // An edge's `pos` is its spline, which is most of a file that has been laid out.
        let Some(key) = Key::named(name).filter(|&key| key != Key::Pos || kind == Kind::Node) else { return Ok(()) };
        if value.is_html && !key.is_label() {
            value = Value { text: without_markup(&value.text).into(), is_html: false };
        }
        self.given.assignments.retain(|&(earlier, _)| earlier != key);
        self.given.assignments.push((key, store.intern(value)));
        // The store counts, but does not check.
        self.source.charge(0, self.statement.at)
    }

    fn optional_name(&mut self) -> Result<Option<Cow<'a, str>>> {
        if self.tokens.current == Token::Sign('{') {
            return Ok(None);
        }
        let name = self.id("a name or {")?;
        Ok(Some(if name.is_html { without_markup(&name.text).into() } else { name.text }))
    }

    fn id(&mut self, what: &str) -> Result<Value<'a>> {
        let (text, is_html) = match &mut self.tokens.current {
            Token::Word(word) => (Cow::Borrowed(*word), false),
            Token::Text(text) => (std::mem::take(text), false),
            Token::Html(markup) => (Cow::Borrowed(*markup), true),
            _ => return Err(self.tokens.expected(what)),
        };
        self.tokens.advance()?;
        Ok(Value { text, is_html })
    }
}
