//! Checks updates, and writes them in Forewarn's language.

use super::expressions::{Translator, written};
use super::scopes::{ScopeId, Symbol};
use super::syntax::{Declaration, Update};
use super::types::Kind;
use crate::error::Result;

impl<'a> Translator<'a> {
    pub fn updates(&mut self, scope: ScopeId, updates: &'a [Update<'a>]) -> Result<String> {
        let texts = updates.iter().map(|update| self.update(scope, update));
        Ok(texts.collect::<Result<Vec<_>>>()?.join(", "))
    }

    fn update(&mut self, scope: ScopeId, update: &'a Update<'a>) -> Result<String> {
        match update {
            Update::Assign(name, value) => {
                let found = self.scopes.find(scope, name)?;
                let (Symbol::Declared(Declaration::Discrete(of, _)), true) = (found.symbol, found.scope == scope)
                else {
                    return Err(self.scopes.is_not(name, "a discrete variable of this automaton"));
                };
                let value = self.typed(scope, value, self.kind(found, of, name)?)?.text;
                Ok(format!("{} := {value}", written(&self.scopes.absolute(found))))
            }
            Update::If(branches, otherwise) => {
                let mut texts = Vec::new();
                for (condition, then) in branches {
                    let condition = self.typed(scope, condition, Kind::Boolean)?.text;
                    texts.push(format!("{condition} then {}", self.updates(scope, then)?));
                }
                let keyword = if otherwise.is_empty() { "" } else { " else " };
                Ok(format!("if {}{keyword}{} end", texts.join(" elif "), self.updates(scope, otherwise)?))
            }
        }
    }
}
