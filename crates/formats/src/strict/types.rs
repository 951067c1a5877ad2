//! The types of expressions, as strict as CIF's: integers have 32 bits, no divisor may be zero, and values of two
//! enumerations cannot be compared.

use std::collections::BTreeSet;

use forewarn_core::{Domain, Expression, Meaning, Model, Operator, Scope};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Result;
use super::edges::parse;
use crate::descriptor::Obstacle;
use crate::text::quoted;

/// The values that an expression can have.
#[derive(Clone)]
pub(crate) enum Type<'a> {
    Boolean,
    Integer(i64, i64),
    /// An index into [`Types::enumerations`], and some of its literals.
    Enumeration(usize, BTreeSet<&'a str>),
}

pub(crate) struct Types<'a> {
    pub scope: Scope<'a>,
    /// Variables that share a literal share an enumeration, since CIF declares each literal once.
    pub enumerations: Vec<Vec<&'a str>>,
    enumeration_of: FxHashMap<&'a str, usize>,
    pub variables: Vec<Type<'a>>,
    definitions: Vec<Option<Type<'a>>>,
}

/// Why an expression has no type.
enum Untyped {
    /// This definition comes first.
    Waiting(usize),
    Foreign(&'static str),
}

const TOO_LARGE: Untyped = Untyped::Foreign("may need more than 32 bits");
const FOREIGN: Untyped = Untyped::Foreign("is of an unknown kind");
const MIXED: Untyped = Untyped::Foreign("mixes values of different enumerations");

impl<'a> Types<'a> {
    /// The model's expressions must have been checked, so that its definitions have no cycle.
    pub fn new(model: &'a Model) -> Result<Self> {
        let definitions: Vec<_> =
            model.definitions.iter().map(|each| parse(&each.expression)).collect::<Result<_>>()?;
        let enumerations = enumerations(model);
        let numbered = enumerations.iter().enumerate();
        let enumeration_of = numbered.flat_map(|(index, all)| all.iter().map(move |&each| (each, index))).collect();
        let mut types = Self {
            scope: Scope::new(model),
            enumerations,
            enumeration_of,
            variables: Vec::new(),
            definitions: vec![None; definitions.len()],
        };
        for variable in &model.variables {
            let found = types.of_domain(&variable.domain).map_err(|why| why.obstacle(&variable.name))?;
            types.variables.push(found);
        }
        let mut pending: Vec<usize> = (0..definitions.len()).rev().collect();
        while let Some(index) = pending.pop() {
            match types.infer(&definitions[index]) {
                Ok(found) => types.definitions[index] = Some(found),
                Err(Untyped::Waiting(first)) => pending.extend([index, first]),
                Err(why) => return Err(why.obstacle(&model.definitions[index].name)),
            }
        }
        Ok(types)
    }

    pub fn of(&self, expression: &Expression) -> Result<Type<'a>> {
        self.infer(expression).map_err(|why| why.obstacle(&expression.to_string()))
    }

    /// The index of the variable that an update names.
    pub fn variable(&self, name: &str) -> Result<usize> {
        match self.scope.resolve(name) {
            Some(Meaning::Variable(index)) => Ok(index),
            _ => Err(format!("an update of {}, which is no variable", quoted(name))),
        }
    }

    fn of_domain(&self, domain: &'a Domain) -> Result<Type<'a>, Untyped> {
        match domain {
            Domain::Boolean => Ok(Type::Boolean),
            Domain::Integer { min: i32::MIN, max: i32::MAX } => Ok(spanning([i32::MIN.into(), i32::MAX.into()])),
            Domain::Integer { min, max } => fitting(spanning([i64::from(*min), i64::from(*max)]), false),
            Domain::Enumeration(literals) if !literals.is_empty() => {
                let index = self.enumeration_of[literals[0].as_str()];
                Ok(Type::Enumeration(index, literals.iter().map(String::as_str).collect()))
            }
            _ => Err(FOREIGN),
        }
    }

    fn infer(&self, expression: &Expression) -> Result<Type<'a>, Untyped> {
        match expression {
            Expression::Boolean(_) => Ok(Type::Boolean),
            Expression::Integer(value) => fitting(spanning([*value]), false),
            Expression::Name(name) => match self.scope.resolve(name) {
                Some(Meaning::Variable(index)) => Ok(self.variables[index].clone()),
                Some(Meaning::Definition(index)) => self.definitions[index].clone().ok_or(Untyped::Waiting(index)),
                Some(Meaning::State { .. }) => Ok(Type::Boolean),
                _ => {
                    let (&literal, &index) = self.enumeration_of.get_key_value(name.as_str()).ok_or(MIXED)?;
                    Ok(Type::Enumeration(index, [literal].into()))
                }
            },
            Expression::Not(operand) => self.infer(operand),
            Expression::Negate(operand) | Expression::Abs(operand) => {
                let Type::Integer(min, max) = self.infer(operand)? else { return Err(MIXED) };
                Ok(match expression {
                    Expression::Abs(_) => spanning([min.abs(), max.abs(), 0.clamp(min, max).abs()]),
                    _ => spanning([-min, -max]),
                })
            }
            Expression::And(terms) | Expression::Or(terms) => {
                terms.iter().try_fold(Type::Boolean, |_, term| self.infer(term))
            }
            Expression::Binary(operator, left, right) => binary(*operator, self.infer(left)?, self.infer(right)?),
            Expression::If { branches, otherwise } => {
                branches.iter().try_fold(self.infer(otherwise)?, |all, (condition, value)| {
                    self.infer(condition)?;
                    union(all, self.infer(value)?)
                })
            }
            _ => Err(FOREIGN),
        }
    }
}

impl Type<'_> {
    /// Whether it is CIF's `int` with no range, or is computed from one. CIF checks those only as it runs.
    pub fn is_plain_int(&self) -> bool {
        // No range reaches the lowest number of 32 bits, for which CIF has no literal.
        matches!(*self, Self::Integer(min, max) if min <= i64::from(i32::MIN) || max > i64::from(i32::MAX))
    }
}

impl Untyped {
    fn obstacle(self, subject: &str) -> Obstacle {
        let cause = match self {
            Self::Waiting(_) => "uses a definition that has no type",
            Self::Foreign(cause) => cause,
        };
        format!("{}, which {cause}", quoted(subject))
    }
}

fn binary<'a>(operator: Operator, left: Type<'a>, right: Type<'a>) -> Result<Type<'a>, Untyped> {
    let (&Type::Integer(a, b), &Type::Integer(c, d)) = (&left, &right) else {
        return union(left, right).map(|_| Type::Boolean);
    };
    let is_plain_int = left.is_plain_int() || right.is_plain_int();
    let corners = |apply: fn(i64, i64) -> i64| {
        fitting(spanning([apply(a, c), apply(a, d), apply(b, c), apply(b, d)]), is_plain_int)
    };
    match operator {
        Operator::Add => corners(i64::saturating_add),
        Operator::Subtract => corners(i64::saturating_sub),
        Operator::Multiply => corners(i64::saturating_mul),
        Operator::Min => corners(i64::min),
        Operator::Max => corners(i64::max),
        Operator::Divide | Operator::Modulo if (c..=d).contains(&0) => Err(Untyped::Foreign("may divide by zero")),
        Operator::Divide => corners(|x, y| x / y),
        Operator::Modulo => {
            let most = c.abs().max(d.abs()) - 1;
            Ok(spanning([if a < 0 { -most } else { 0 }, if b > 0 { most } else { 0 }]))
        }
        Operator::Equal | Operator::NotEqual => Ok(Type::Boolean),
        Operator::Less | Operator::LessOrEqual | Operator::Greater | Operator::GreaterOrEqual => Ok(Type::Boolean),
        _ => Err(FOREIGN),
    }
}

fn union<'a>(first: Type<'a>, second: Type<'a>) -> Result<Type<'a>, Untyped> {
    match (first, second) {
        (Type::Boolean, Type::Boolean) => Ok(Type::Boolean),
        (Type::Integer(a, b), Type::Integer(c, d)) => Ok(spanning([a, b, c, d])),
        (Type::Enumeration(index, mut literals), Type::Enumeration(other, more)) if index == other => {
            literals.extend(more);
            Ok(Type::Enumeration(index, literals))
        }
        _ => Err(MIXED),
    }
}

/// The least range with these values.
fn spanning<'a, const N: usize>(mut values: [i64; N]) -> Type<'a> {
    values.sort_unstable();
    Type::Integer(values[0], values[N - 1])
}

/// Refuses a range past 32 bits, or for a plain `int` one that may overflow in a model too.
fn fitting(range: Type<'_>, is_plain_int: bool) -> Result<Type<'_>, Untyped> {
    let overflows = matches!(range, Type::Integer(min, max) if min <= -i64::MAX || max == i64::MAX);
    if overflows || range.is_plain_int() && !is_plain_int { Err(TOO_LARGE) } else { Ok(range) }
}

/// The literals, in groups such that those of one variable lie in one group.
fn enumerations(model: &Model) -> Vec<Vec<&str>> {
    let domains = model.variables.iter().filter_map(|variable| match &variable.domain {
        Domain::Enumeration(literals) => Some(&literals[..]),
        _ => None,
    });
    let mut holders: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
    let mut unplaced: Vec<&[String]> = domains.collect();
    for (index, literals) in unplaced.iter().enumerate() {
        for literal in *literals {
            holders.entry(literal).or_default().push(index);
        }
    }
    let mut seen = FxHashSet::default();
    let mut groups = Vec::new();
    for first in 0..unplaced.len() {
        let (mut group, mut pending) = (Vec::new(), vec![first]);
        while let Some(index) = pending.pop() {
            for literal in std::mem::take(&mut unplaced[index]).iter().filter(|&literal| seen.insert(literal)) {
                group.push(literal.as_str());
                pending.extend(&holders[literal.as_str()]);
            }
        }
        if !group.is_empty() {
            groups.push(group);
        }
    }
    groups
}
