//! Translates expressions. Booleans become 0 and 1, and a definition that is not just a number is written out.

use std::collections::BTreeSet;

use forewarn_core::{Domain, Expression, Meaning, Model, Operator, Scope};
use rustc_hash::FxHashMap;

use super::markup::{binary, call, identifier, joined, number, unary};
use crate::descriptor::Obstacle;
use crate::names::{Namer, printable};
use crate::text::quoted;

/// Reading the file again may double the depth, where it converts between numbers and booleans.
const MAX_DEPTH: usize = 90;
/// The most markup for all expressions together.
const MAX_BYTES: usize = 64 << 20;

pub(super) struct Translator<'m> {
    model: &'m Model,
    scope: Scope<'m>,
    pub variables: Vec<String>,
    /// The name and value of each definition that is just a number.
    pub constants: Vec<Option<(String, i64)>>,
    literals: FxHashMap<&'m str, String>,
    /// Each name that had to change, the old one first.
    pub changes: Vec<(String, String)>,
    /// The variables that have been read, with `None` for the state of an automaton.
    pub read: BTreeSet<Option<usize>>,
    bytes: usize,
}

impl<'m> Translator<'m> {
    /// In a module, events, automata, variables, constants and literals must all differ in name.
    pub fn new(model: &'m Model) -> Self {
        let events = model.events.iter().map(|event| event.name.as_str());
        let mut namer = Namer::avoiding(events.chain(model.automata.iter().map(|automaton| automaton.name.as_str())));
        let mut changes = Vec::new();
        let mut claim = |old: &str| {
            let new = namer.claim(&printable(old));
            changes.extend((new != old).then(|| (old.to_owned(), new.clone())));
            new
        };
        let variables = model.variables.iter().map(|variable| claim(&variable.name)).collect();
        let mut constants = Vec::new();
        for definition in &model.definitions {
            let value = definition.expression.trim().parse::<i32>().ok();
            constants.push(value.map(|value| (claim(&definition.name), value.into())));
        }
        let mut literals = FxHashMap::default();
        for variable in &model.variables {
            if let Domain::Enumeration(names) = &variable.domain {
                for name in names {
                    literals.entry(name.as_str()).or_insert_with(|| claim(name));
                }
            }
        }
        let scope = Scope::new(model);
        Self { model, scope, variables, constants, literals, changes, read: BTreeSet::new(), bytes: 0 }
    }

    pub fn literal(&self, name: &str) -> String {
        identifier(self.literals.get(name).map_or(name, String::as_str))
    }

    pub fn variable(&self, name: &str) -> Result<usize, Obstacle> {
        match self.scope.resolve(name) {
            Some(Meaning::Variable(variable)) => Ok(variable),
            _ => Err(format!("an update of {}, which is no variable", quoted(name))),
        }
    }

    /// Counts markup that is made, or copied.
    pub fn count(&mut self, bytes: usize) -> Result<(), Obstacle> {
        self.bytes += bytes;
        if self.bytes > MAX_BYTES { Err("expressions that grow too long when written out".into()) } else { Ok(()) }
    }

    /// `None` for a blank text.
    pub fn condition(&mut self, text: &str) -> Result<Option<String>, Obstacle> {
        if text.trim().is_empty() { Ok(None) } else { self.expression(&parse(text)?).map(Some) }
    }

    pub fn expression(&mut self, expression: &Expression) -> Result<String, Obstacle> {
        self.nested(expression, 0)
    }

    fn nested(&mut self, expression: &Expression, depth: usize) -> Result<String, Obstacle> {
        const TAG_BYTES: usize = 50;
        if depth > MAX_DEPTH {
            return Err("an expression that nests too deeply".into());
        }
        self.count(TAG_BYTES)?;
        let depth = depth + 1;
        Ok(match expression {
            Expression::Boolean(holds) => number(*holds),
            Expression::Integer(value) => number(*value),
            Expression::Name(name) => self.name(name, depth)?,
            Expression::Not(operand) => unary("!", &self.nested(operand, depth)?),
            Expression::Negate(operand) => unary("-", &self.nested(operand, depth)?),
            Expression::Abs(operand) => {
                let operand = self.nested(operand, depth + 1)?;
                self.count(operand.len())?;
                call("max", &[&operand, &unary("-", &operand)])
            }
            Expression::And(terms) => joined("&", &self.all(terms, depth)?),
            Expression::Or(terms) => joined("|", &self.all(terms, depth)?),
            Expression::Binary(operator, left, right) => {
                apply(*operator, &self.nested(left, depth)?, &self.nested(right, depth)?)?
            }
            Expression::If { branches, otherwise } => {
                let depth = depth + branches.len();
                let mut rest = self.nested(otherwise, depth)?;
                for (condition, value) in branches.iter().rev() {
                    rest = call("ite", &[&self.nested(condition, depth)?, &self.nested(value, depth)?, &rest]);
                }
                rest
            }
            other => return Err(format!("the expression {}", quoted(&other.to_string()))),
        })
    }

    fn all(&mut self, terms: &[Expression], depth: usize) -> Result<Vec<String>, Obstacle> {
        let depth = depth + terms.len().max(1).ilog2() as usize;
        terms.iter().map(|term| self.nested(term, depth)).collect()
    }

    fn name(&mut self, name: &str, depth: usize) -> Result<String, Obstacle> {
        self.count(name.len())?;
        match self.scope.resolve(name) {
            Some(Meaning::Variable(variable)) => {
                self.read.insert(Some(variable));
                Ok(identifier(&self.variables[variable]))
            }
            Some(Meaning::Definition(definition)) => match &self.constants[definition] {
                Some((name, _)) => Ok(identifier(name)),
                None => self.nested(&parse(&self.model.definitions[definition].expression)?, depth),
            },
            Some(Meaning::State { automaton, state }) => {
                self.read.insert(None);
                let automaton = &self.model.automata[automaton];
                Ok(binary("==", &identifier(&automaton.name), &identifier(&automaton.states[state.index()].name)))
            }
            Some(Meaning::Literal) => Ok(self.literal(name)),
            _ => Err(format!("the unknown name {}", quoted(name))),
        }
    }
}

fn parse(text: &str) -> Result<Expression, Obstacle> {
    Expression::parse(text).map_err(|_| format!("the expression {}", quoted(text)))
}

fn apply(operator: Operator, left: &str, right: &str) -> Result<String, Obstacle> {
    let sign = match operator {
        Operator::Implies => return Ok(binary("|", &unary("!", left), right)),
        Operator::Min => return Ok(call("min", &[left, right])),
        Operator::Max => return Ok(call("max", &[left, right])),
        Operator::Iff | Operator::Equal => "==",
        Operator::NotEqual => "!=",
        Operator::Less => "<",
        Operator::LessOrEqual => "<=",
        Operator::Greater => ">",
        Operator::GreaterOrEqual => ">=",
        Operator::Add => "+",
        Operator::Subtract => "-",
        Operator::Multiply => "*",
        Operator::Divide => "/",
        Operator::Modulo => "%",
        other => return Err(format!("the operator {other:?}")),
    };
    Ok(binary(sign, left, right))
}
