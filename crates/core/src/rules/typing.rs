//! From a syntax tree to its typed form.

use super::names::{Meaning, Names};
use super::term::{Action, Term};
use crate::{Domain, Expression, ExpressionError, Operator, Update};

/// The greatest depth of an expression with its definitions written out, which bounds the stack of whoever walks it.
const MOST_DEPTH: usize = 500;
/// The most operators and operands that it may then have.
const MOST_SIZE: u64 = 100_000_000;

/// The type of an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ValueType {
    /// `true` or `false`.
    Boolean,
    /// A whole number.
    Integer,
    /// A literal of any enumeration.
    Enumeration,
}

pub(super) struct Typed {
    pub term: Term,
    pub value_type: ValueType,
    start: usize,
    extent: Extent,
}

/// The measures of an expression with its definitions written out.
#[derive(Clone, Copy, Default)]
struct Extent {
    depth: usize,
    size: u64,
}

#[derive(Clone)]
pub(super) struct Flaw {
    pub error: ExpressionError,
    pub blame: Blame,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Blame {
    /// The text itself.
    Text,
    /// A definition that it uses, which has an error of its own.
    Definition,
    /// An automaton that is left out. That does no harm in a definition that nothing uses.
    Exclusion,
}

/// Types one text.
pub(super) struct Typing<'a, 'model> {
    pub names: &'a Names<'model>,
    /// `None` for one that still waits for this one.
    pub definitions: &'a [Option<Result<Typed, Flaw>>],
    /// The parser's, which are taken in the order in which it wrote them.
    pub offsets: std::slice::Iter<'a, usize>,
}

impl From<ExpressionError> for Flaw {
    fn from(error: ExpressionError) -> Self {
        Self { error, blame: Blame::Text }
    }
}

fn flaw(offset: usize, cause: String) -> Flaw {
    ExpressionError::new(offset, cause).into()
}

impl ValueType {
    fn of(domain: &Domain) -> Self {
        match domain {
            Domain::Boolean => Self::Boolean,
            Domain::Integer { .. } => Self::Integer,
            Domain::Enumeration(_) => Self::Enumeration,
        }
    }

    fn in_words(self) -> &'static str {
        match self {
            Self::Boolean => "true or false",
            Self::Integer => "a number",
            Self::Enumeration => "a named value",
        }
    }
}

impl Typed {
    /// Its term, if it has the type that is wanted. It adds to the extent of the operands.
    fn into_operand(self, wanted: ValueType, operands: &mut Extent) -> Result<Term, Flaw> {
        if self.value_type != wanted {
            let (wanted, found) = (wanted.in_words(), self.value_type.in_words());
            return Err(flaw(self.start, format!("this must be {wanted}, but it is {found}")));
        }
        operands.depth = operands.depth.max(self.extent.depth);
        operands.size = operands.size.saturating_add(self.extent.size);
        Ok(self.term)
    }
}

impl Typing<'_, '_> {
    pub fn term(&mut self, expression: &Expression, wanted: ValueType) -> Result<Term, Flaw> {
        self.operand(expression, wanted, &mut Extent::default())
    }

    pub fn typed(&mut self, expression: &Expression) -> Result<Typed, Flaw> {
        use ValueType::{Boolean, Integer};
        let mut operands = Extent::default();
        let below = &mut operands;
        let (term, value_type) = match expression {
            Expression::Boolean(value) => (Term::Constant((*value).into()), Boolean),
            Expression::Integer(value) => (Term::Constant(*value), Integer),
            Expression::Name(name) => self.name(name, below)?,
            Expression::Not(inner) => (Term::Not(Box::new(self.operand(inner, Boolean, below)?)), Boolean),
            Expression::Abs(inner) => (Term::Abs(Box::new(self.operand(inner, Integer, below)?)), Integer),
            Expression::Negate(inner) => {
                (folded(Operator::Subtract, Term::Constant(0), self.operand(inner, Integer, below)?), Integer)
            }
            Expression::And(terms) => (Term::And(self.conditions(terms, below)?), Boolean),
            Expression::Or(terms) => (Term::Or(self.conditions(terms, below)?), Boolean),
            Expression::Binary(operator, left, right) => self.binary(*operator, left, right, below)?,
            Expression::If { branches, otherwise } => self.conditional(branches, otherwise, below)?,
        };
        let start = self.offsets.next().copied().unwrap_or(0);
        if matches!(term, Term::Constant(_)) {
            operands = Extent::default();
        }
        let extent = Extent { depth: operands.depth + 1, size: operands.size.saturating_add(1) };
        if extent.depth > MOST_DEPTH || extent.size > MOST_SIZE {
            return Err(too_large(start, extent));
        }
        Ok(Typed { term, value_type, start, extent })
    }

    fn operand(&mut self, expression: &Expression, wanted: ValueType, below: &mut Extent) -> Result<Term, Flaw> {
        self.typed(expression)?.into_operand(wanted, below)
    }

    fn conditions(&mut self, terms: &[Expression], below: &mut Extent) -> Result<Vec<Term>, Flaw> {
        terms.iter().map(|term| self.operand(term, ValueType::Boolean, below)).collect()
    }

    fn binary(
        &mut self,
        operator: Operator,
        left: &Expression,
        right: &Expression,
        below: &mut Extent,
    ) -> Result<(Term, ValueType), Flaw> {
        use Operator::*;
        let left = self.typed(left)?;
        let (operands, result) = match operator {
            Iff | Implies => (ValueType::Boolean, ValueType::Boolean),
            Equal | NotEqual => (left.value_type, ValueType::Boolean),
            Less | LessOrEqual | Greater | GreaterOrEqual => (ValueType::Integer, ValueType::Boolean),
            Add | Subtract | Multiply | Divide | Modulo | Min | Max => (ValueType::Integer, ValueType::Integer),
        };
        let left = left.into_operand(operands, below)?;
        Ok((folded(operator, left, self.operand(right, operands, below)?), result))
    }

    fn conditional(
        &mut self,
        branches: &[(Expression, Expression)],
        otherwise: &Expression,
        below: &mut Extent,
    ) -> Result<(Term, ValueType), Flaw> {
        let (mut terms, mut first_type) = (Vec::new(), None);
        for (condition, value) in branches {
            let (condition, value) = (self.operand(condition, ValueType::Boolean, below)?, self.typed(value)?);
            let wanted = *first_type.get_or_insert(value.value_type);
            terms.push((condition, value.into_operand(wanted, below)?));
        }
        let otherwise = self.typed(otherwise)?;
        let wanted = first_type.unwrap_or(otherwise.value_type);
        Ok((Term::If(terms, Box::new(otherwise.into_operand(wanted, below)?)), wanted))
    }

    fn name(&self, name: &str, below: &mut Extent) -> Result<(Term, ValueType), Flaw> {
        let (names, model) = (self.names, self.names.model);
        let start = self.offsets.as_slice().first().copied().unwrap_or(0);
        let blamed = |blame: Blame, cause: String| Flaw { blame, ..flaw(start, cause) };
        match names.resolve(name).ok_or_else(|| flaw(start, names.unknown(name)))? {
            Meaning::Variable(at) => Ok((Term::Variable(at), ValueType::of(&model.variables[at].domain))),
            Meaning::Literal => Ok((Term::Constant(names.literals[name]), ValueType::Enumeration)),
            Meaning::State { automaton, .. } if model.automata[automaton].excluded => {
                let owner = &model.automata[automaton].name;
                Err(blamed(Blame::Exclusion, format!("it reads the state of `{owner}`, which is left out")))
            }
            Meaning::State { automaton, state } => {
                if names.states_called(name).filter(|&(other, _)| !model.automata[other].excluded).count() > 1 {
                    return Err(flaw(start, format!("`{name}` names a state in more than one automaton")));
                }
                Ok((Term::InState(automaton, state), ValueType::Boolean))
            }
            Meaning::Definition(at) => match &self.definitions[at] {
                None => Err(flaw(start, format!("`{name}` is defined in terms of itself"))),
                Some(Err(Flaw { error, blame: Blame::Exclusion })) => {
                    Err(blamed(Blame::Exclusion, error.cause.clone()))
                }
                Some(Err(_)) => Err(blamed(Blame::Definition, format!("the definition of `{name}` has an error"))),
                Some(Ok(Typed { term: term @ Term::Constant(_), value_type, .. })) => Ok((term.clone(), *value_type)),
                Some(Ok(typed)) => {
                    *below = typed.extent;
                    Ok((Term::Definition(at), typed.value_type))
                }
            },
        }
    }

    pub fn actions(&mut self, updates: &[Update]) -> Result<Vec<Action>, Flaw> {
        updates.iter().map(|update| self.action(update)).collect()
    }

    fn action(&mut self, update: &Update) -> Result<Action, Flaw> {
        match update {
            Update::Any { variable } => Ok(Action::Any(self.assigned(variable)?)),
            Update::Assign { variable, value } => {
                let at = self.assigned(variable)?;
                Ok(Action::Assign(at, self.term(value, ValueType::of(&self.names.model.variables[at].domain))?))
            }
            Update::If { branches, otherwise } => {
                let mut typed = Vec::new();
                for (condition, updates) in branches {
                    typed.push((self.term(condition, ValueType::Boolean)?, self.actions(updates)?));
                }
                Ok(Action::If(typed, self.actions(otherwise)?))
            }
        }
    }

    fn assigned(&mut self, name: &str) -> Result<usize, Flaw> {
        let start = self.offsets.next().copied().unwrap_or(0);
        match self.names.resolve(name) {
            Some(Meaning::Variable(at)) => Ok(at),
            Some(_) => Err(flaw(start, format!("`{name}` is no variable, so it cannot be assigned"))),
            None => Err(flaw(start, self.names.unknown(name))),
        }
    }
}

/// An operation that has no value stays as it is, since it may never be evaluated.
fn folded(operator: Operator, left: Term, right: Term) -> Term {
    if let (&Term::Constant(left), &Term::Constant(right)) = (&left, &right)
        && let Ok(value) = operator.apply(left, right)
    {
        return Term::Constant(value);
    }
    Term::Binary(operator, Box::new([left, right]))
}

fn too_large(start: usize, extent: Extent) -> Flaw {
    let excess = match extent.depth > MOST_DEPTH {
        true => format!("is nested more than {MOST_DEPTH} deep"),
        false => format!("has more than {} million terms", MOST_SIZE / 1_000_000),
    };
    flaw(start, format!("with its definitions written out, this {excess}"))
}
