//! Works out the expressions that do not depend on the state: bounds, start values, and initial and marked locations.

use rustc_hash::FxHashMap;

use super::scopes::{ScopeId, Scopes, Symbol};
use super::syntax::{Expression, Form};
use crate::error::Result;
use crate::text::quoted;

/// A boolean is 0 or 1, and a literal is its position. So an expression's type must have been checked.
type Value = Option<i64>;

pub(super) struct Constants<'a> {
    scopes: &'a Scopes<'a>,
    /// `None` while the value is being worked out.
    known: FxHashMap<(ScopeId, &'a str), Option<Value>>,
    depth: usize,
}

impl<'a> Constants<'a> {
    pub fn new(scopes: &'a Scopes<'a>) -> Self {
        Self { scopes, known: FxHashMap::default(), depth: 0 }
    }

    /// `None` if it depends on the state.
    pub fn value(&mut self, scope: ScopeId, expression: &'a Expression<'a>) -> Result<Value> {
        self.depth += 1;
        let value = self.work_out(scope, expression);
        self.depth -= 1;
        value
    }

    fn work_out(&mut self, scope: ScopeId, expression: &'a Expression<'a>) -> Result<Value> {
        match &expression.form {
            Form::Boolean(value) => Ok(Some(i64::from(*value))),
            Form::Integer(value) => Ok(Some(*value)),
            Form::Name => self.named(scope, expression.at),
            Form::Infinite | Form::Tuple(_) | Form::Set(_) => Ok(None),
            Form::Brackets(inner) | Form::Cast(_, inner) => self.value(scope, inner),
            Form::Not(inner) => Ok(self.value(scope, inner)?.map(|value| i64::from(value == 0))),
            Form::Negative(inner) => Ok(self.value(scope, inner)?.and_then(i64::checked_neg)),
            Form::Chain(first, rest) => self.chain(scope, first, rest),
            Form::Call(arguments) => {
                let Some(first) = self.value(scope, &arguments[0])? else { return Ok(None) };
                let second = arguments.get(1).map_or(Ok(Some(0)), |second| self.value(scope, second))?;
                second.map(|second| self.apply(expression.at, first, second)).transpose()
            }
            Form::If(branches, otherwise) => {
                for (condition, then) in branches {
                    match self.value(scope, condition)? {
                        Some(0) => {}
                        Some(_) => return self.value(scope, then),
                        None => return Ok(None),
                    }
                }
                self.value(scope, otherwise)
            }
            Form::Switch(subject, cases) => {
                let Some(subject) = self.value(scope, subject)? else { return Ok(None) };
                for (key, then) in cases {
                    match key.as_ref().map_or(Ok(Some(subject)), |key| self.value(scope, key))? {
                        Some(key) if key == subject => return self.value(scope, then),
                        Some(_) => {}
                        None => break,
                    }
                }
                Ok(None)
            }
        }
    }

    fn chain(
        &mut self,
        scope: ScopeId,
        first: &'a Expression<'a>,
        rest: &'a [(&str, Expression<'a>)],
    ) -> Result<Value> {
        let Some(mut left) = self.value(scope, first)? else { return Ok(None) };
        for (operator, right) in rest {
            match (*operator, left) {
                ("and", 0) | ("or", 1) => break,
                ("=>", 0) => return Ok(Some(1)),
                _ => {}
            }
            if let Form::Set(items) = &right.form {
                let values = items.iter().map(|item| self.value(scope, item));
                let Some(values) = values.collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
                left = values.contains(&left).into();
                continue;
            }
            let Some(right) = self.value(scope, right)? else { return Ok(None) };
            left = self.apply(operator, left, right)?;
        }
        Ok(Some(left))
    }

    fn named(&mut self, scope: ScopeId, name: &'a str) -> Result<Value> {
        if name == "self" {
            return Ok(None);
        }
        let found = self.scopes.find(scope, name)?;
        if let Symbol::Literal(_, index) = found.symbol {
            return Ok(Some(index as i64));
        }
        let Some((_, Some((scope, expression)))) = self.scopes.value_of(found) else { return Ok(None) };
        let key = (found.scope, found.name);
        if let Some(known) = self.known.get(&key) {
            return known.ok_or_else(|| self.scopes.texts.error(name, format!("{} depends on itself", quoted(name))));
        }
        self.scopes.texts.check_depth(self.depth, name)?;
        self.known.insert(key, None);
        let value = self.value(scope, expression)?;
        self.known.insert(key, Some(value));
        Ok(value)
    }

    fn apply(&self, operator: &str, left: i64, right: i64) -> Result<i64> {
        let error = |cause| self.scopes.texts.error(operator, cause);
        let value = match operator {
            "and" | "or" | "=>" => Some(right),
            "=" | "<=>" => Some(i64::from(left == right)),
            "!=" => Some(i64::from(left != right)),
            "<" => Some(i64::from(left < right)),
            "<=" => Some(i64::from(left <= right)),
            ">" => Some(i64::from(left > right)),
            ">=" => Some(i64::from(left >= right)),
            "+" => left.checked_add(right),
            "-" => left.checked_sub(right),
            "*" => left.checked_mul(right),
            "div" | "mod" if right == 0 => return Err(error("division by zero")),
            "div" => left.checked_div(right),
            "mod" => left.checked_rem(right),
            "min" => Some(left.min(right)),
            "max" => Some(left.max(right)),
            "abs" => left.checked_abs(),
            "sign" => Some(left.signum()),
            "pow" if right >= 0 => u32::try_from(right).ok().and_then(|power| left.checked_pow(power)),
            _ => return Err(error("this gives a real number, which is not supported")),
        };
        value.ok_or_else(|| error("the result is too large"))
    }
}
