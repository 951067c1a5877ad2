//! The model that is being made of a specification: its events and its constraints.

use forewarn_core::{Constraint, ConstraintKind, EventId};

use super::expressions::Translator;
use super::scopes::{ScopeId, Scopes, Symbol};
use super::syntax::{Conditions, Declaration, Expression, Level};
use super::types::Kind;
use crate::builder::Builder;
use crate::error::Result;
use crate::memory::{in_list, on_heap};
use crate::text::quoted;

pub(super) struct Network<'a> {
    pub scopes: &'a Scopes<'a>,
    pub builder: Builder<'a>,
    pub translator: Translator<'a>,
    /// Whether a warning has said that marking by a condition is lost.
    pub has_lost_marking: bool,
}

/// Where conditions are stated.
#[derive(Clone, Copy)]
pub(super) struct Site<'s> {
    pub scope: ScopeId,
    /// The expression for being in the location, if it is one of several.
    pub location: Option<&'s str>,
}

/// The role for `plant`, `requirement` or `supervisor`.
pub(super) fn role(kind: Option<&str>) -> Option<String> {
    match kind? {
        "requirement" => Some("specification".into()),
        "supervisor" => Some("supervisor".into()),
        _ => None,
    }
}

impl<'a> Network<'a> {
    pub fn event(&mut self, scope: ScopeId, name: &'a str) -> Result<EventId> {
        let found = self.scopes.find(scope, name)?;
        let Symbol::Declared(Declaration::Event { .. }) = found.symbol else {
            return Err(self.scopes.is_not(name, "an event"));
        };
        self.scopes.texts.charge(in_list::<EventId>(), name)?;
        Ok(self.builder.event(&self.scopes.absolute(found)))
    }

    /// Adds the invariants, and checks that each equation has its variable.
    pub fn add_invariants(&mut self, site: Site<'_>, conditions: &'a Conditions<'a>) -> Result<()> {
        for name in conditions.equations.keys() {
            let symbol = self.scopes.list[site.scope].symbols.get(name);
            if !matches!(symbol, Some(Symbol::Declared(Declaration::Value(_, None)))) {
                let cause =
                    format!("{} is not an algebraic variable of this component that lacks a value", quoted(name));
                return Err(self.scopes.texts.error(name, cause));
            }
        }
        for invariant in &conditions.invariants {
            if invariant.events.is_empty() {
                self.constrain(site, ConstraintKind::Invariant, invariant.kind, &invariant.condition)?;
            }
            for name in &invariant.events {
                let event = self.event(site.scope, name)?;
                self.constrain(site, ConstraintKind::Needs(event), invariant.kind, &invariant.condition)?;
            }
        }
        Ok(())
    }

    /// A condition without a kind of its own has that of its automaton, so that they are left out together.
    pub fn constrain(
        &mut self,
        site: Site<'_>,
        when: ConstraintKind,
        kind: Option<&str>,
        condition: &'a Expression<'a>,
    ) -> Result<()> {
        let text = self.translator.typed(site.scope, condition, Kind::Boolean)?;
        let text = match site.location {
            Some(location) => format!("{location} => {}", text.within(Level::Implication)),
            None => text.text,
        };
        self.scopes.texts.charge(in_list::<Constraint>() + on_heap(text.len()), condition.at)?;
        let mut constraint = Constraint::new(when, text);
        constraint.role = role(kind.or_else(|| self.scopes.list[site.scope].automaton()?.kind));
        self.builder.part.model.constraints.push(constraint);
        Ok(())
    }

    /// `None` if it depends on the state.
    pub fn truth(&mut self, scope: ScopeId, predicate: &'a Expression<'a>) -> Result<Option<bool>> {
        self.translator.typed(scope, predicate, Kind::Boolean)?;
        Ok(self.translator.constants.value(scope, predicate)?.map(|value| value != 0))
    }

    pub fn lose_marking(&mut self, at: &str) {
        if !std::mem::replace(&mut self.has_lost_marking, true) {
            self.scopes.texts.warn(at, "conditions on marking are not kept, and no analysis reads them");
        }
    }
}
