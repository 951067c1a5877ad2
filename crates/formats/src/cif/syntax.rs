//! A CIF file as it was parsed. Every `&str` is a token, and so a place.

/// What a file, a group or an automaton holds.
#[derive(Default)]
pub(super) struct Body<'a> {
    pub declarations: Vec<(&'a str, Declaration<'a>)>,
    pub conditions: Conditions<'a>,
    pub automaton: Option<Automaton<'a>>,
}

pub(super) struct File<'a> {
    pub namespace: Option<&'a str>,
    pub body: Body<'a>,
}

pub(super) enum Declaration<'a> {
    Event {
        controllable: Option<bool>,
    },
    Type(Type<'a>),
    Enumeration(Vec<&'a str>),
    /// A constant or an algebraic variable. Without a value, equations give it one.
    Value(Type<'a>, Option<Expression<'a>>),
    /// Without start values, it starts with the default of its type. With an empty list, it starts with any.
    Discrete(Type<'a>, Option<Vec<Expression<'a>>>),
    Input(Type<'a>),
    Component(Box<Body<'a>>),
    Definition(Vec<(&'a str, Parameter<'a>)>, Box<Body<'a>>),
    Instance {
        definition: &'a str,
        arguments: Vec<Expression<'a>>,
    },
}

#[derive(Clone)]
pub(super) enum Parameter<'a> {
    Algebraic(Type<'a>),
    Event,
    Location,
    Component,
}

#[derive(Clone)]
pub(super) enum Type<'a> {
    Boolean,
    Integer(Option<std::rc::Rc<[Expression<'a>; 2]>>),
    Named(&'a str),
    /// `real` or `string`.
    Infinite(&'a str),
}

/// What both a component and a location can state.
#[derive(Default)]
pub(super) struct Conditions<'a> {
    pub initial: Vec<Expression<'a>>,
    pub marked: Vec<Expression<'a>>,
    pub invariants: Vec<Invariant<'a>>,
    pub equations: indexmap::IndexMap<&'a str, Expression<'a>, rustc_hash::FxBuildHasher>,
}

pub(super) struct Invariant<'a> {
    /// `plant`, `requirement` or `supervisor`.
    pub kind: Option<&'a str>,
    /// None for a state invariant.
    pub events: Vec<&'a str>,
    pub condition: Expression<'a>,
}

#[derive(Default)]
pub(super) struct Automaton<'a> {
    /// `plant`, `requirement` or `supervisor`.
    pub kind: Option<&'a str>,
    pub alphabet: Option<Vec<&'a str>>,
    /// An empty list stands for the whole alphabet.
    pub monitors: Option<Vec<&'a str>>,
    pub locations: Vec<Location<'a>>,
}

pub(super) struct Location<'a> {
    pub at: &'a str,
    pub name: Option<&'a str>,
    pub conditions: Conditions<'a>,
    pub edges: Vec<Edge<'a>>,
}

pub(super) struct Edge<'a> {
    pub at: &'a str,
    /// `None` is `tau`.
    pub events: Vec<Option<&'a str>>,
    pub guard: Option<Expression<'a>>,
    pub updates: Vec<Update<'a>>,
    pub target: Option<&'a str>,
}

pub(super) enum Update<'a> {
    Assign(&'a str, Expression<'a>),
    If(Vec<(Expression<'a>, Vec<Update<'a>>)>, Vec<Update<'a>>),
}

pub(super) struct Expression<'a> {
    /// Its first token, which is all of a name.
    pub at: &'a str,
    pub form: Form<'a>,
}

pub(super) enum Form<'a> {
    Boolean(bool),
    Integer(i64),
    /// A name, or `self`.
    Name,
    /// A real number or a string.
    Infinite,
    Brackets(Box<Expression<'a>>),
    Not(Box<Expression<'a>>),
    Negative(Box<Expression<'a>>),
    /// Operators of one level, from left to right. As a list, a long one needs no deep recursion.
    Chain(Box<Expression<'a>>, Vec<(&'a str, Expression<'a>)>),
    /// `abs`, `sign`, `min`, `max` or `pow`.
    Call(Vec<Expression<'a>>),
    If(Vec<(Expression<'a>, Expression<'a>)>, Box<Expression<'a>>),
    /// The last case has no key if it is `else`.
    Switch(Box<Expression<'a>>, Vec<(Option<Expression<'a>>, Expression<'a>)>),
    Tuple(Vec<Expression<'a>>),
    /// Only after `in`.
    Set(Vec<Expression<'a>>),
    Cast(Type<'a>, Box<Expression<'a>>),
}

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Implication,
    Or,
    And,
    /// Where Forewarn has `not`. In CIF it binds like a sign.
    Not,
    Comparison,
    Sum,
    Product,
    Sign,
    Atom,
}

impl Level {
    pub fn of(operator: &str) -> Option<Self> {
        Some(match operator {
            "=>" | "<=>" => Self::Implication,
            "or" => Self::Or,
            "and" => Self::And,
            "=" | "!=" | "<" | "<=" | ">" | ">=" | "in" => Self::Comparison,
            "+" | "-" => Self::Sum,
            "*" | "/" | "div" | "mod" => Self::Product,
            _ => return None,
        })
    }
}
