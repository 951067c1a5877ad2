//! Follows a type's name to what it stands for.

use super::scopes::{ScopeId, Scopes, Symbol};
use super::syntax::{Declaration, Expression, Type};
use super::tokens::plain;
use crate::error::Result;

/// The type of an expression, without its range.
#[derive(Clone, Copy)]
pub(super) enum Kind<'a> {
    Boolean,
    Integer,
    Enumeration(&'a [&'a str]),
}

pub(super) enum Resolved<'a> {
    Plain(Kind<'a>),
    /// Integers between bounds, which are written in this scope.
    Range(ScopeId, &'a [Expression<'a>; 2]),
    /// `real` or `string`.
    Infinite(&'a str),
}

impl Kind<'_> {
    /// Enumerations with the same literals are one type.
    pub fn is(self, other: Self) -> bool {
        match (self, other) {
            (Self::Enumeration(one), Self::Enumeration(other)) => {
                std::ptr::eq(one, other) || one.iter().copied().map(plain).eq(other.iter().copied().map(plain))
            }
            _ => matches!((self, other), (Self::Boolean, Self::Boolean) | (Self::Integer, Self::Integer)),
        }
    }

    pub fn describe(self) -> String {
        match self {
            Self::Boolean => "a boolean".into(),
            Self::Integer => "an integer".into(),
            Self::Enumeration(all) => {
                format!("one of {}", crate::text::listed(all.iter().copied()).unwrap_or_default())
            }
        }
    }
}

pub(super) fn resolve<'a>(scopes: &Scopes<'a>, mut scope: ScopeId, mut of: &'a Type<'a>) -> Result<Resolved<'a>> {
    let mut steps = 0;
    loop {
        let name = match of {
            Type::Boolean => return Ok(Resolved::Plain(Kind::Boolean)),
            Type::Integer(None) => return Ok(Resolved::Plain(Kind::Integer)),
            Type::Integer(Some(bounds)) => return Ok(Resolved::Range(scope, bounds)),
            Type::Infinite(keyword) => return Ok(Resolved::Infinite(keyword)),
            Type::Named(name) => name,
        };
        steps += 1;
        scopes.texts.check_depth(steps, name)?;
        let found = scopes.find(scope, name)?;
        match found.symbol {
            Symbol::Declared(Declaration::Type(next)) => (scope, of) = (found.scope, next),
            Symbol::Declared(Declaration::Enumeration(all)) => return Ok(Resolved::Plain(Kind::Enumeration(all))),
            _ => return Err(scopes.is_not(name, "a type")),
        }
    }
}
