//! Text to trees, by precedence climbing.

use super::syntax::{Expression, ExpressionError, Level, Operator, Update};
use super::tokens::{Lexer, Token, too_large};

/// A level of a tree takes at most an operand and a bracket.
const MOST_NESTING: usize = 2 * Expression::MAX_DEPTH + 1;

/// A tree, and where its parts start in the text.
pub(crate) struct Parsed<T> {
    pub tree: T,
    /// One for each expression, after those of its operands, and one for each assigned variable, before its value.
    pub offsets: Vec<usize>,
}

struct Node {
    expression: Expression,
    depth: usize,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    next: Token,
    offsets: Vec<usize>,
    nesting: usize,
}

type Outcome<T> = Result<T, ExpressionError>;

impl Expression {
    /// Reads an expression. Names and types are not checked: that takes a [`Scope`](crate::Scope).
    pub fn parse(text: &str) -> Result<Self, ExpressionError> {
        Ok(expression(text)?.tree)
    }
}

impl Update {
    /// Reads updates that are separated by commas. A blank text has none.
    pub fn parse(text: &str) -> Result<Vec<Self>, ExpressionError> {
        Ok(updates(text)?.tree)
    }
}

pub(crate) fn expression(text: &str) -> Outcome<Parsed<Expression>> {
    let mut parser = Parser::new(text)?;
    let tree = parser.expression(Level::Iff)?.expression;
    parser.finish(tree, "an operator")
}

pub(crate) fn updates(text: &str) -> Outcome<Parsed<Vec<Update>>> {
    let mut parser = Parser::new(text)?;
    let tree = parser.updates()?;
    parser.finish(tree, "a comma")
}

fn too_deep(offset: usize) -> ExpressionError {
    let most = Expression::MAX_DEPTH;
    ExpressionError::new(offset, format!("this is nested more than {most} deep; give a part of it a definition"))
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Outcome<Self> {
        let mut lexer = Lexer::new(text);
        Ok(Self { next: lexer.token()?, lexer, offsets: Vec::new(), nesting: 0 })
    }

    fn finish<T>(self, tree: T, wanted: &str) -> Outcome<Parsed<T>> {
        if self.next == Token::End { Ok(Parsed { tree, offsets: self.offsets }) } else { Err(self.expected(wanted)) }
    }

    fn advance(&mut self) -> Outcome<()> {
        self.next = self.lexer.token()?;
        Ok(())
    }

    fn is_at(&self, fixed: &'static str) -> bool {
        self.next == Token::Fixed(fixed)
    }

    fn take(&mut self, fixed: &'static str) -> Outcome<bool> {
        let found = self.is_at(fixed);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn expect(&mut self, fixed: &'static str) -> Outcome<()> {
        if self.take(fixed)? { Ok(()) } else { Err(self.expected(&format!("`{fixed}`"))) }
    }

    fn expected(&self, wanted: &str) -> ExpressionError {
        let cause = match self.next {
            Token::End => format!("expected {wanted}, but the text ends"),
            _ => format!("expected {wanted}, but found `{}`", self.lexer.written()),
        };
        ExpressionError::new(self.lexer.start, cause)
    }

    fn descend(&mut self) -> Outcome<()> {
        self.nesting += 1;
        if self.nesting > MOST_NESTING { Err(too_deep(self.lexer.start)) } else { Ok(()) }
    }

    /// `below` is the depth of its deepest operand.
    fn node(&mut self, start: usize, below: usize, expression: Expression) -> Outcome<Node> {
        self.offsets.push(start);
        if below < Expression::MAX_DEPTH { Ok(Node { expression, depth: below + 1 }) } else { Err(too_deep(start)) }
    }

    fn expression(&mut self, loosest: Level) -> Outcome<Node> {
        self.descend()?;
        let start = self.lexer.start;
        let mut left = self.operand()?;
        loop {
            if loosest <= Level::And && self.is_at("and") {
                left = self.chain(start, left, "and")?;
            } else if loosest <= Level::Or && self.is_at("or") {
                left = self.chain(start, left, "or")?;
            } else if let Some(operator) = self.next.infix().filter(|operator| loosest <= operator.levels()[0]) {
                left = self.binary(start, left, operator)?;
            } else {
                self.nesting -= 1;
                return Ok(left);
            }
        }
    }

    fn binary(&mut self, start: usize, left: Node, operator: Operator) -> Outcome<Node> {
        let [level, _, right_level] = operator.levels();
        self.advance()?;
        let right = self.expression(right_level)?;
        if level == Level::Comparison && self.next.infix().is_some_and(|next| next.levels()[0] == level) {
            return Err(ExpressionError::new(self.lexer.start, "comparisons do not chain; join two with `and`"));
        }
        self.node(start, left.depth.max(right.depth), Expression::binary(operator, left.expression, right.expression))
    }

    /// A run of `and`, or of `or`, as one flat list. It takes in a bracketed run of the same kind.
    fn chain(&mut self, start: usize, first: Node, word: &'static str) -> Outcome<Node> {
        let (mut terms, mut below, mut term) = (Vec::new(), 0, first);
        loop {
            match (term.expression, word) {
                (Expression::And(inner), "and") | (Expression::Or(inner), "or") => {
                    self.offsets.pop();
                    terms.extend(inner);
                    below = below.max(term.depth - 1);
                }
                (other, _) => {
                    terms.push(other);
                    below = below.max(term.depth);
                }
            }
            if !self.take(word)? {
                return self.node(
                    start,
                    below,
                    if word == "and" { Expression::And(terms) } else { Expression::Or(terms) },
                );
            }
            term = self.expression(if word == "and" { Level::Not } else { Level::And })?;
        }
    }

    fn operand(&mut self) -> Outcome<Node> {
        let start = self.lexer.start;
        let leaf = match &mut self.next {
            Token::Number(number) => Expression::Integer(i64::try_from(*number).map_err(|_| too_large(start))?),
            Token::Name(name) => Expression::Name(std::mem::take(name)),
            Token::Fixed("true") => Expression::Boolean(true),
            Token::Fixed("false") => Expression::Boolean(false),
            Token::Fixed("(") => return self.bracketed(),
            Token::Fixed("not") => return self.not(start),
            Token::Fixed("-") => return self.negation(start),
            Token::Fixed("if") => return self.conditional(start),
            Token::Fixed("abs") => return self.call(start, None),
            Token::Fixed("min") => return self.call(start, Some(Operator::Min)),
            Token::Fixed("max") => return self.call(start, Some(Operator::Max)),
            _ => return Err(self.expected("a value")),
        };
        self.advance()?;
        self.node(start, 0, leaf)
    }

    fn bracketed(&mut self) -> Outcome<Node> {
        self.advance()?;
        let inner = self.expression(Level::Iff)?;
        self.expect(")")?;
        Ok(inner)
    }

    fn not(&mut self, start: usize) -> Outcome<Node> {
        self.advance()?;
        let inner = self.expression(Level::Not)?;
        self.node(start, inner.depth, Expression::Not(Box::new(inner.expression)))
    }

    fn negation(&mut self, start: usize) -> Outcome<Node> {
        self.advance()?;
        if self.next == Token::Number(i64::MIN.unsigned_abs()) {
            self.advance()?;
            return self.node(start, 0, Expression::Integer(i64::MIN));
        }
        let inner = self.expression(Level::Atom)?;
        match inner.expression {
            Expression::Integer(number) if number != i64::MIN => {
                self.offsets.pop();
                self.node(start, 0, Expression::Integer(-number))
            }
            other => self.node(start, inner.depth, Expression::Negate(Box::new(other))),
        }
    }

    /// `abs`, or else a function of two operands.
    fn call(&mut self, start: usize, operator: Option<Operator>) -> Outcome<Node> {
        self.advance()?;
        self.expect("(")?;
        let first = self.expression(Level::Iff)?;
        let (below, call) = match operator {
            None => (first.depth, Expression::Abs(Box::new(first.expression))),
            Some(operator) => {
                self.expect(",")?;
                let second = self.expression(Level::Iff)?;
                (first.depth.max(second.depth), Expression::binary(operator, first.expression, second.expression))
            }
        };
        self.expect(")")?;
        self.node(start, below, call)
    }

    fn conditional(&mut self, start: usize) -> Outcome<Node> {
        let (mut branches, mut below) = (Vec::new(), 0);
        while self.take(if branches.is_empty() { "if" } else { "elif" })? {
            let condition = self.expression(Level::Iff)?;
            self.expect("then")?;
            let value = self.expression(Level::Iff)?;
            below = below.max(condition.depth).max(value.depth);
            branches.push((condition.expression, value.expression));
        }
        self.expect("else")?;
        let last = self.expression(Level::Iff)?;
        self.expect("end")?;
        self.node(start, below.max(last.depth), Expression::If { branches, otherwise: Box::new(last.expression) })
    }

    fn updates(&mut self) -> Outcome<Vec<Update>> {
        let mut updates = Vec::new();
        if !matches!(self.next, Token::End | Token::Fixed("elif" | "else" | "end")) {
            updates.push(self.update()?);
            while self.take(",")? {
                updates.push(self.update()?);
            }
        }
        Ok(updates)
    }

    fn update(&mut self) -> Outcome<Update> {
        if self.is_at("if") {
            return self.conditional_update();
        }
        let Token::Name(variable) = self.next.clone() else { return Err(self.expected("a variable to assign")) };
        self.offsets.push(self.lexer.start);
        self.advance()?;
        self.expect(":=")?;
        if self.take("any")? {
            return Ok(Update::Any { variable });
        }
        Ok(Update::Assign { variable, value: self.expression(Level::Iff)?.expression })
    }

    fn conditional_update(&mut self) -> Outcome<Update> {
        if self.nesting >= Expression::MAX_DEPTH {
            return Err(too_deep(self.lexer.start));
        }
        self.descend()?;
        let mut branches = Vec::new();
        while self.take(if branches.is_empty() { "if" } else { "elif" })? {
            let condition = self.expression(Level::Iff)?.expression;
            self.expect("then")?;
            branches.push((condition, self.updates()?));
        }
        let otherwise = if self.take("else")? { self.updates()? } else { Vec::new() };
        self.expect("end")?;
        self.nesting -= 1;
        Ok(Update::If { branches, otherwise })
    }
}
