//! Turns CIF's variables and constants into a model's variables and definitions.

use forewarn_core::{Constraint, ConstraintKind, Definition, Domain, Model, Variable};

use super::expressions::{Translator, choice, written};
use super::scopes::{Found, ScopeId};
use super::syntax::{Expression, Level, Type};
use super::tokens::plain;
use super::types::{Kind, Resolved, resolve};
use crate::error::Result;
use crate::memory::{in_list, on_heap};
use crate::text::quoted;

impl<'a> Translator<'a> {
    /// Notes that a variable has this type. All must be noted before any expression is written.
    pub fn store(&mut self, found: Found<'a>, of: &'a Type<'a>) -> Result<()> {
        if let Kind::Enumeration(literals) = self.kind(found, of, found.name)? {
            self.scopes.texts.charge(literals.iter().map(|name| 2 * on_heap(name.len())).sum(), found.name)?;
            self.stored.insert(literals.iter().copied().map(plain).collect());
        }
        Ok(())
    }

    /// Adds a variable. Without `starts` it starts with its type's default, and with an empty list with any value.
    pub fn add_variable(
        &mut self,
        model: &mut Model,
        found: Found<'a>,
        of: &'a Type<'a>,
        starts: Option<&'a [Expression<'a>]>,
    ) -> Result<()> {
        self.scopes.texts.charge(in_list::<Variable>(), found.name)?;
        let kind = self.kind(found, of, found.name)?;
        let mut variable =
            Variable::new(self.scopes.absolute(found), self.domain(found, of, starts.is_some_and(<[_]>::is_empty))?);
        if starts.is_none() {
            let default = if let Domain::Integer { min, max } = variable.domain { 0.clamp(min, max) } else { 0 };
            variable.initial.extend(spelled(&variable.domain, default.into()));
        }
        let (mut options, mut is_constant) = (Vec::new(), true);
        for start in starts.unwrap_or_default() {
            let text = self.typed(found.scope, start, kind)?.within(Level::Comparison);
            options.push(format!("{} = {text}", written(&variable.name)));
            let Some(value) = self.constants.value(found.scope, start)? else {
                is_constant = false;
                continue;
            };
            let outside = || format!("the start value {value} is outside the range of {}", quoted(found.name));
            let value = spelled(&variable.domain, value).ok_or_else(|| self.scopes.texts.error(start.at, outside()))?;
            variable.initial.push(value);
        }
        let mut seen = rustc_hash::FxHashSet::default();
        variable.initial.retain(|value| is_constant && seen.insert(value.clone()));
        if !is_constant {
            model.constraints.push(Constraint::new(ConstraintKind::Initial, options.join(" or ")));
        }
        model.variables.push(variable);
        Ok(())
    }

    fn domain(&mut self, found: Found<'a>, of: &'a Type<'a>, is_free: bool) -> Result<Domain> {
        let texts = self.scopes.texts;
        match resolve(self.scopes, found.scope, of)? {
            Resolved::Plain(Kind::Boolean) => Ok(Domain::Boolean),
            Resolved::Plain(Kind::Enumeration(literals)) => {
                Ok(Domain::Enumeration(literals.iter().map(|literal| self.literal(literal)).collect()))
            }
            Resolved::Range(scope, [least, greatest]) => {
                let (min, max) = (self.bound(scope, least)?, self.bound(scope, greatest)?);
                if min > max {
                    return Err(texts.error(least.at, format!("the range {min}..{max} is empty")));
                }
                Ok(Domain::Integer { min, max })
            }
            // `kind` has refused the infinite types.
            Resolved::Plain(Kind::Integer) | Resolved::Infinite(_) => {
                let name = quoted(&self.scopes.absolute(found));
                if is_free {
                    let cause = format!("{name} can have any value, so it needs a range such as int[0..9]");
                    return Err(texts.error(found.name, cause));
                }
                texts.warn(found.name, &format!("{name} has no range, so it has 32 bits, and only guards bound it"));
                Ok(Domain::Integer { min: i32::MIN, max: i32::MAX })
            }
        }
    }

    fn bound(&mut self, scope: ScopeId, bound: &'a Expression<'a>) -> Result<i32> {
        self.typed(scope, bound, Kind::Integer)?;
        let error = |cause| self.scopes.texts.error(bound.at, cause);
        let value = self.constants.value(scope, bound)?.ok_or_else(|| error("a bound must be constant"))?;
        i32::try_from(value).map_err(|_| error("this bound does not fit in 32 bits"))
    }

    /// The definition for a constant, an algebraic variable or such a parameter.
    pub fn definition(&mut self, found: Found<'a>) -> Result<Option<Definition>> {
        let scopes = self.scopes;
        let Some((of, value)) = scopes.value_of(found) else { return Ok(None) };
        if let Resolved::Infinite(keyword) = resolve(scopes, found.scope, of)? {
            // These mostly serve the simulator's pictures. One that the plant reads is refused there.
            scopes.texts.warn(keyword, "real and string values that the plant does not read are ignored");
            return Ok(None);
        }
        let kind = self.kind(found, of, found.name)?;
        scopes.texts.charge(in_list::<Definition>(), found.name)?;
        let expression = match value {
            Some((scope, value)) => self.typed(scope, value, kind)?.text,
            None => self.by_location(found, kind)?,
        };
        Ok(Some(Definition::new(scopes.absolute(found), expression)))
    }

    fn by_location(&mut self, found: Found<'a>, kind: Kind<'a>) -> Result<String> {
        let (texts, scope) = (self.scopes.texts, &self.scopes.list[found.scope]);
        let missing = |at, place| texts.error(at, format!("{} has no value or equation{place}", quoted(found.name)));
        let mut cases = Vec::new();
        for location in &scope.automaton().ok_or_else(|| missing(found.name, ""))?.locations {
            let value = location.conditions.equations.get(found.name);
            let value = value.ok_or_else(|| missing(location.at, " in this location"))?;
            let here = written(&scope.absolute(plain(location.name.unwrap_or_default())));
            texts.charge(here.len(), location.at)?;
            cases.push((here, self.typed(found.scope, value, kind)?.text));
        }
        Ok(choice(cases))
    }
}

/// A constant's value as a variable lists it, if it is in the domain.
fn spelled(domain: &Domain, value: i64) -> Option<String> {
    match domain {
        Domain::Integer { min, max } => (i64::from(*min)..=i64::from(*max)).contains(&value).then(|| value.to_string()),
        Domain::Enumeration(literals) => literals.get(usize::try_from(value).ok()?).cloned(),
        _ => Some((value != 0).to_string()),
    }
}
