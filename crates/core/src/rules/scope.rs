//! The names and definitions of one model, against which its texts are typed.

use std::fmt;

use super::names::{Meaning, Names};
use super::term::{Action, Term};
use super::typing::{Flaw, Typed, Typing, ValueType};
use crate::language::parser;
use crate::language::tokens::{Lexer, Token};
use crate::{Expression, ExpressionError, Model};

/// What the names in a model's expressions stand for. Making it types every definition, so make it once.
pub struct Scope<'a> {
    pub(super) names: Names<'a>,
    pub(super) definitions: Vec<Option<Result<Typed, Flaw>>>,
}

impl<'a> Scope<'a> {
    /// The scope of a model, which may have errors.
    pub fn new(model: &'a Model) -> Self {
        let mut scope =
            Self { names: Names::new(model), definitions: model.definitions.iter().map(|_| None).collect() };
        // Depth first, on a stack of its own: a definition is typed after those that it uses.
        let mut entered = vec![false; model.definitions.len()];
        let mut open = vec![(None, (0..entered.len()).collect::<Vec<_>>().into_iter())];
        while let Some((definition, uses)) = open.last_mut() {
            if let Some(used) = uses.find(|&used| !entered[used]) {
                entered[used] = true;
                open.push((Some(used), scope.definitions_in(&model.definitions[used].expression).into_iter()));
                continue;
            }
            if let Some(at) = *definition {
                scope.definitions[at] = Some(scope.typed(&model.definitions[at].expression));
            }
            open.pop();
        }
        scope
    }

    /// What a name, given with no quotes, stands for. It may be a state of an automaton that is left out.
    pub fn resolve(&self, name: &str) -> Option<Meaning> {
        self.names.resolve(name)
    }

    /// The expression's type. An error's offset is one in the expression as it prints.
    pub fn type_of(&self, expression: &Expression) -> Result<ValueType, ExpressionError> {
        self.typed(&expression.to_string()).map(|typed| typed.value_type).map_err(|flaw| flaw.error)
    }

    /// Checks a guard, a constraint or a fault condition, which may be blank.
    pub fn check_condition(&self, text: &str) -> Result<(), ExpressionError> {
        self.condition(text).map(drop).map_err(|flaw| flaw.error)
    }

    /// Checks an update, which may be blank.
    pub fn check_update(&self, text: &str) -> Result<(), ExpressionError> {
        self.actions(text).map(drop).map_err(|flaw| flaw.error)
    }

    pub(super) fn condition(&self, text: &str) -> Result<Term, Flaw> {
        if text.trim().is_empty() {
            return Ok(Term::TRUE);
        }
        let parsed = parser::expression(text)?;
        self.typing(&parsed.offsets).term(&parsed.tree, ValueType::Boolean)
    }

    pub(super) fn actions(&self, text: &str) -> Result<Vec<Action>, Flaw> {
        let parsed = parser::updates(text)?;
        self.typing(&parsed.offsets).actions(&parsed.tree)
    }

    fn typed(&self, text: &str) -> Result<Typed, Flaw> {
        let parsed = parser::expression(text)?;
        self.typing(&parsed.offsets).typed(&parsed.tree)
    }

    fn typing<'s>(&'s self, offsets: &'s [usize]) -> Typing<'s, 'a> {
        Typing { names: &self.names, definitions: &self.definitions, offsets: offsets.iter() }
    }

    fn definitions_in(&self, text: &str) -> Vec<usize> {
        let (mut lexer, mut used) = (Lexer::new(text), Vec::new());
        loop {
            match lexer.token() {
                Ok(Token::End) | Err(_) => return used,
                Ok(Token::Name(name)) => {
                    if let Some(&Meaning::Definition(at)) = self.names.declared.get(name.as_str()) {
                        used.push(at);
                    }
                }
                Ok(_) => {}
            }
        }
    }
}

impl fmt::Debug for Scope<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scope").finish_non_exhaustive()
    }
}
