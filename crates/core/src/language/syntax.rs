//! The syntax trees.

use serde::{Deserialize, Serialize};

/// A guard, a condition or a value. It prints with the fewest brackets.
///
/// ```
/// use forewarn_core::Expression;
///
/// let guard = Expression::parse("(level < 9) && !(\"pump 1\".on)")?;
/// assert_eq!(guard.to_string(), "level < 9 and not \"pump 1\".on");
/// # Ok::<(), forewarn_core::ExpressionError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expression {
    /// `true` or `false`.
    Boolean(bool),
    /// A whole number.
    Integer(i64),
    /// A variable, a definition, an automaton's state or a literal. It has no quotes here.
    Name(String),
    /// `not a`.
    Not(Box<Expression>),
    /// `-a`.
    Negate(Box<Expression>),
    /// `abs(a)`.
    Abs(Box<Expression>),
    /// `a and b and c`, of any length.
    And(Vec<Expression>),
    /// `a or b or c`, of any length.
    Or(Vec<Expression>),
    /// An operator with its left and right operands.
    Binary(Operator, Box<Expression>, Box<Expression>),
    /// `if c then a elif d then b else e end`.
    If {
        /// Each condition with its value. The first that holds counts.
        branches: Vec<(Expression, Expression)>,
        /// The value if none holds.
        otherwise: Box<Expression>,
    },
}

/// What joins two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operator {
    /// `<=>`.
    Iff,
    /// `=>`, which groups to the right.
    Implies,
    /// `=`.
    Equal,
    /// `!=`.
    NotEqual,
    /// `<`.
    Less,
    /// `<=`.
    LessOrEqual,
    /// `>`.
    Greater,
    /// `>=`.
    GreaterOrEqual,
    /// `+`.
    Add,
    /// `-`.
    Subtract,
    /// `*`.
    Multiply,
    /// `div`, which truncates towards zero.
    Divide,
    /// `mod`, which has the sign of its left operand.
    Modulo,
    /// `min(a, b)`.
    Min,
    /// `max(a, b)`.
    Max,
}

/// A change to variables. All the updates of a move read the state before it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Update {
    /// `x := e`.
    Assign {
        /// Its name, with no quotes.
        variable: String,
        /// Its next value.
        value: Expression,
    },
    /// `x := any`.
    Any {
        /// Its name, with no quotes.
        variable: String,
    },
    /// `if c then UPDATES elif d then UPDATES else UPDATES end`.
    If {
        /// Each condition with its updates. The first that holds counts.
        branches: Vec<(Expression, Vec<Update>)>,
        /// The updates if none holds.
        otherwise: Vec<Update>,
    },
}

/// What is wrong with a text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{cause}")]
#[non_exhaustive]
pub struct ExpressionError {
    /// Where, in bytes from the start.
    pub offset: usize,
    /// Why.
    pub cause: String,
}

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Iff,
    Implies,
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Atom,
}

impl Expression {
    /// The greatest depth of a parsed tree. Printing and dropping recurse, so keep a tree that you build within it.
    pub const MAX_DEPTH: usize = 200;

    /// An [`Expression::Binary`].
    pub fn binary(operator: Operator, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new(left), Box::new(right))
    }
}

impl Operator {
    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::Iff => "<=>",
            Self::Implies => "=>",
            Self::Equal => "=",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "div",
            Self::Modulo => "mod",
            Self::Min => "min",
            Self::Max => "max",
        }
    }

    /// Its own level, and the loosest that its left and right operands may have without brackets.
    pub(super) fn levels(self) -> [Level; 3] {
        match self {
            Self::Iff => [Level::Iff, Level::Iff, Level::Implies],
            Self::Implies => [Level::Implies, Level::Or, Level::Implies],
            Self::Equal | Self::NotEqual | Self::Less | Self::LessOrEqual | Self::Greater | Self::GreaterOrEqual => {
                [Level::Comparison, Level::Sum, Level::Sum]
            }
            Self::Add | Self::Subtract => [Level::Sum, Level::Sum, Level::Product],
            Self::Multiply | Self::Divide | Self::Modulo => [Level::Product, Level::Product, Level::Atom],
            Self::Min | Self::Max => [Level::Atom, Level::Iff, Level::Iff],
        }
    }
}

impl ExpressionError {
    pub(crate) fn new(offset: usize, cause: impl Into<String>) -> Self {
        Self { offset, cause: cause.into() }
    }
}
