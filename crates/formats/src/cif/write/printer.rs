//! Expressions and updates in CIF's syntax.

use forewarn_core::{Expression, Operator, Update};

use super::names::Name;
use super::symbols::Symbols;
use crate::strict::edges::assigned;
use crate::text::put;

/// How tightly a form binds. Unlike in a model, `not` binds tighter than a comparison.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Implication,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Unary,
    Atom,
}

/// Writes checked expressions as they must stand in one scope.
#[derive(Clone, Copy)]
pub(super) struct Printer<'a> {
    pub symbols: &'a Symbols<'a>,
    pub scope: usize,
}

impl Printer<'_> {
    pub fn name(self, name: &Name) -> String {
        self.symbols.names.reference(name, self.scope)
    }

    pub fn expression(self, expression: &Expression) -> String {
        self.bare(expression).0
    }

    /// The terms of a conjunction, each with the brackets that it needs there.
    pub fn conjuncts(self, terms: &[Expression]) -> impl Iterator<Item = String> {
        terms.iter().map(move |term| self.at_least(Level::And, term))
    }

    pub fn updates(self, updates: &[Update]) -> Vec<String> {
        updates.iter().filter_map(|update| self.update(update)).collect()
    }

    /// `None` if it assigns nothing.
    fn update(self, update: &Update) -> Option<String> {
        let variable = self.name(self.symbols.find(assigned(std::slice::from_ref(update)).ok()?.first()?));
        match update {
            Update::Assign { value, .. } => Some(format!("{variable} := {}", self.expression(value))),
            Update::If { branches, otherwise } => {
                let mut out = String::new();
                for (condition, updates) in branches {
                    let mut updates = self.updates(updates);
                    // CIF has no empty branch.
                    if updates.is_empty() {
                        updates.push(format!("{variable} := {variable}"));
                    }
                    let word = if out.is_empty() { "if" } else { " elif" };
                    put!(out, "{word} {}: {}", self.expression(condition), updates.join(", "));
                }
                let otherwise = self.updates(otherwise);
                if !otherwise.is_empty() {
                    put!(out, " else {}", otherwise.join(", "));
                }
                Some(out + " end")
            }
            _ => unreachable!("choices are spelt out, and other updates are refused"),
        }
    }

    fn at_least(self, level: Level, expression: &Expression) -> String {
        let (text, own) = self.bare(expression);
        if own < level { format!("({text})") } else { text }
    }

    fn bare(self, expression: &Expression) -> (String, Level) {
        match expression {
            Expression::Boolean(value) => (value.to_string(), Level::Atom),
            Expression::Integer(value) => (value.to_string(), if *value < 0 { Level::Unary } else { Level::Atom }),
            Expression::Name(name) => (self.name(self.symbols.find(name)), Level::Atom),
            Expression::Not(operand) => (format!("not {}", self.at_least(Level::Unary, operand)), Level::Unary),
            Expression::Negate(operand) => (format!("-{}", self.at_least(Level::Atom, operand)), Level::Unary),
            Expression::Abs(operand) => (format!("abs({})", self.expression(operand)), Level::Atom),
            Expression::And(terms) => self.chain(terms, " and ", Level::And),
            Expression::Or(terms) => self.chain(terms, " or ", Level::Or),
            Expression::Binary(operator, left, right) => self.binary(*operator, left, right),
            Expression::If { branches, otherwise } => {
                let branch = |(condition, value): &(Expression, Expression)| {
                    format!("{}: {}", self.expression(condition), self.expression(value))
                };
                let branches: Vec<String> = branches.iter().map(branch).collect();
                (format!("if {} else {} end", branches.join(" elif "), self.expression(otherwise)), Level::Atom)
            }
            _ => unreachable!("an expression with no type in CIF is refused"),
        }
    }

    fn chain(self, terms: &[Expression], word: &str, level: Level) -> (String, Level) {
        match terms {
            [] => ((level == Level::And).to_string(), Level::Atom),
            [only] => self.bare(only),
            _ => (terms.iter().map(|term| self.at_least(level, term)).collect::<Vec<_>>().join(word), level),
        }
    }

    fn binary(self, operator: Operator, left: &Expression, right: &Expression) -> (String, Level) {
        let call = |name| (format!("{name}({}, {})", self.expression(left), self.expression(right)), Level::Atom);
        let (sign, level) = match operator {
            Operator::Min => return call("min"),
            Operator::Max => return call("max"),
            Operator::Iff => ("<=>", Level::Implication),
            Operator::Implies => ("=>", Level::Implication),
            Operator::Equal => ("=", Level::Comparison),
            Operator::NotEqual => ("!=", Level::Comparison),
            Operator::Less => ("<", Level::Comparison),
            Operator::LessOrEqual => ("<=", Level::Comparison),
            Operator::Greater => (">", Level::Comparison),
            Operator::GreaterOrEqual => (">=", Level::Comparison),
            Operator::Add => ("+", Level::Sum),
            Operator::Subtract => ("-", Level::Sum),
            Operator::Multiply => ("*", Level::Product),
            Operator::Divide => ("div", Level::Product),
            Operator::Modulo => ("mod", Level::Product),
            _ => unreachable!("an expression with no type in CIF is refused"),
        };
        let (before, after) = match level {
            Level::Implication => (Level::Or, Level::Or),
            Level::Comparison => (Level::Sum, Level::Sum),
            Level::Sum => (Level::Sum, Level::Product),
            _ => (Level::Product, Level::Unary),
        };
        (format!("{} {sign} {}", self.at_least(before, left), self.at_least(after, right)), level)
    }
}
