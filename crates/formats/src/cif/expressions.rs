//! Checks the types of expressions and updates, and writes them in Forewarn's language with absolute names.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::constants::Constants;
use super::scopes::{Found, ROOT, ScopeId, Scopes, Symbol};
use super::syntax::{Declaration, Expression, Form, Level, Type};
use super::texts::unsupported;
use super::tokens::plain;
use super::types::{Kind, Resolved, resolve};
use crate::error::{Error, Result};
use crate::text::quoted;

/// An expression in Forewarn's language.
pub(super) struct Text<'a> {
    pub text: String,
    level: Level,
    kind: Kind<'a>,
}

impl Text<'_> {
    /// As the operand of an operator of this level.
    pub fn within(self, level: Level) -> String {
        if self.level > level { self.text } else { format!("({})", self.text) }
    }
}

pub(super) struct Translator<'a> {
    pub scopes: &'a Scopes<'a>,
    pub constants: Constants<'a>,
    /// The enumerations that variables have. A model knows no other literals.
    pub stored: FxHashSet<Vec<&'a str>>,
    /// The other literals that were used, which become constants.
    pub numbered: IndexMap<String, usize, FxBuildHasher>,
}

/// A name as an expression has it.
pub(super) fn written(name: &str) -> String {
    forewarn_core::Expression::name(name)
}

/// `if`, `elif` and `else` over conditions and values. The last condition is taken to hold.
pub(super) fn choice(mut cases: Vec<(String, String)>) -> String {
    let (_, last) = cases.pop().unwrap_or_default();
    let branches: Vec<String> = cases.iter().map(|(condition, value)| format!("{condition} then {value}")).collect();
    if branches.is_empty() { format!("({last})") } else { format!("if {} else {last} end", branches.join(" elif ")) }
}

impl<'a> Translator<'a> {
    pub fn new(scopes: &'a Scopes<'a>) -> Self {
        Self { scopes, constants: Constants::new(scopes), stored: FxHashSet::default(), numbered: IndexMap::default() }
    }

    pub fn typed(&mut self, scope: ScopeId, expression: &'a Expression<'a>, kind: Kind<'a>) -> Result<Text<'a>> {
        let text = self.translate(scope, expression)?;
        self.check(expression.at, text.kind, kind).map(|()| text)
    }

    fn check(&self, at: &str, found: Kind<'a>, wanted: Kind<'a>) -> Result<()> {
        if found.is(wanted) {
            return Ok(());
        }
        Err(self.scopes.texts.error(at, format!("expected {}, but this is {}", wanted.describe(), found.describe())))
    }

    fn refuse(&self, at: &str, what: impl std::fmt::Display) -> Error {
        self.scopes.texts.error(at, unsupported(what))
    }

    fn translate(&mut self, scope: ScopeId, expression: &'a Expression<'a>) -> Result<Text<'a>> {
        let at = expression.at;
        let atom = |text, kind| Text { text, level: Level::Atom, kind };
        let text = match &expression.form {
            Form::Boolean(value) => atom(value.to_string(), Kind::Boolean),
            Form::Integer(value) => atom(value.to_string(), Kind::Integer),
            Form::Name => self.name(scope, at).map(|(text, kind)| atom(text, kind))?,
            Form::Infinite if at.starts_with('"') => return Err(self.refuse(at, "a string is")),
            Form::Infinite => return Err(self.refuse(at, "a real number is")),
            Form::Tuple(_) => return Err(self.refuse(at, "a tuple is")),
            Form::Set(_) => return Err(self.refuse(at, "a set is")),
            Form::Cast(to, inner) => return self.cast(scope, at, to, inner),
            Form::Brackets(inner) => self.translate(scope, inner).map(|it| atom(format!("({})", it.text), it.kind))?,
            Form::Not(inner) => {
                let operand = self.typed(scope, inner, Kind::Boolean)?.within(Level::Sign);
                Text { text: format!("not {operand}"), level: Level::Not, kind: Kind::Boolean }
            }
            Form::Negative(inner) => {
                let operand = self.typed(scope, inner, Kind::Integer)?.within(Level::Sign);
                Text { text: format!("-{operand}"), level: Level::Sign, kind: Kind::Integer }
            }
            Form::Chain(first, rest) => return self.chain(scope, first, rest),
            Form::Call(arguments) => atom(self.call(scope, expression, arguments)?, Kind::Integer),
            Form::If(branches, otherwise) => self.conditional(scope, branches, otherwise)?,
            Form::Switch(subject, cases) => self.switch(scope, subject, cases)?,
        };
        // What is only copied from an operand has been counted there.
        let is_copied = matches!(expression.form, Form::Brackets(_) | Form::Not(_) | Form::If(..));
        self.scopes.texts.charge(8 + if is_copied { 0 } else { text.text.len() }, at).map(|()| text)
    }

    fn chain(
        &mut self,
        scope: ScopeId,
        first: &'a Expression<'a>,
        rest: &'a [(&'a str, Expression<'a>)],
    ) -> Result<Text<'a>> {
        let mut left = self.translate(scope, first)?;
        for &(operator, ref right) in rest {
            if let Form::Set(items) = &right.form {
                left = self.among(scope, left, items)?;
                continue;
            }
            let level = Level::of(operator).unwrap_or(Level::Atom);
            let (operands, kind) = match (operator, level) {
                ("/", _) => return Err(self.refuse(operator, "\"/\", which gives a real number, is")),
                ("=" | "!=", _) => (left.kind, Kind::Boolean),
                (_, Level::Comparison) => (Kind::Integer, Kind::Boolean),
                (_, Level::Sum | Level::Product) => (Kind::Integer, Kind::Integer),
                _ => (Kind::Boolean, Kind::Boolean),
            };
            self.check(first.at, left.kind, operands)?;
            let right = self.typed(scope, right, operands)?.within(level);
            let goes_on = left.level == level && !matches!(level, Level::Comparison | Level::Implication);
            if !goes_on && left.level == level {
                self.scopes.texts.charge(left.text.len(), operator)?;
            }
            let mut text = if goes_on { left.text } else { left.within(level) };
            text.extend([" ", operator, " ", &right]);
            left = Text { text, level, kind };
        }
        Ok(left)
    }

    fn among(&mut self, scope: ScopeId, value: Text<'a>, items: &'a [Expression<'a>]) -> Result<Text<'a>> {
        let tests = self.comparisons(scope, value, items)?;
        Ok(Text { text: format!("({})", tests.join(" or ")), level: Level::Atom, kind: Kind::Boolean })
    }

    /// `value = key` for each key.
    fn comparisons(
        &mut self,
        scope: ScopeId,
        value: Text<'a>,
        keys: impl IntoIterator<Item = &'a Expression<'a>>,
    ) -> Result<Vec<String>> {
        let (kind, value) = (value.kind, value.within(Level::Comparison));
        let compare = |key: &'a Expression<'a>| {
            self.scopes.texts.charge(value.len(), key.at)?;
            Ok(format!("{value} = {}", self.typed(scope, key, kind)?.within(Level::Comparison)))
        };
        keys.into_iter().map(compare).collect()
    }

    /// Between finite types, a cast changes no value.
    fn cast(&mut self, scope: ScopeId, at: &str, to: &'a Type<'a>, inner: &'a Expression<'a>) -> Result<Text<'a>> {
        match resolve(self.scopes, scope, to)? {
            Resolved::Plain(kind) => self.typed(scope, inner, kind),
            Resolved::Range(..) => self.typed(scope, inner, Kind::Integer),
            Resolved::Infinite(to) => Err(self.refuse(at, format!("a cast to {to} is"))),
        }
    }

    fn call(&mut self, scope: ScopeId, call: &'a Expression<'a>, arguments: &'a [Expression<'a>]) -> Result<String> {
        let texts = arguments.iter().map(|argument| Ok(self.typed(scope, argument, Kind::Integer)?.text));
        let list = texts.collect::<Result<Vec<_>>>()?.join(", ");
        match call.at {
            "sign" => Ok(format!("max(-1, min(1, {list}))")),
            "pow" => match self.constants.value(scope, call)? {
                Some(value) => Ok(format!("({value})")),
                None => Err(self.refuse(call.at, "the function \"pow\" of a variable is")),
            },
            name => Ok(format!("{name}({list})")),
        }
    }

    fn conditional(
        &mut self,
        scope: ScopeId,
        branches: &'a [(Expression<'a>, Expression<'a>)],
        otherwise: &'a Expression<'a>,
    ) -> Result<Text<'a>> {
        let Text { text: last, kind, .. } = self.translate(scope, otherwise)?;
        let mut cases = Vec::new();
        for (condition, then) in branches {
            cases.push((self.typed(scope, condition, Kind::Boolean)?.text, self.typed(scope, then, kind)?.text));
        }
        cases.push((String::new(), last));
        Ok(Text { text: choice(cases), level: Level::Atom, kind })
    }

    fn switch(
        &mut self,
        scope: ScopeId,
        subject: &'a Expression<'a>,
        cases: &'a [(Option<Expression<'a>>, Expression<'a>)],
    ) -> Result<Text<'a>> {
        let scopes = self.scopes;
        let mut conditions = Vec::new();
        let keys = cases.iter().filter_map(|(key, _)| key.as_ref());
        let count = if let Some(automaton) = scopes.automaton_of(scope, subject)? {
            let automaton = &scopes.list[automaton];
            for key in keys {
                let (Form::Name, Some(Symbol::Location(_))) = (&key.form, automaton.symbols.get(plain(key.at))) else {
                    return Err(scopes.is_not(key.at, &format!("a location of {}", quoted(&automaton.path))));
                };
                conditions.push(written(&automaton.absolute(plain(key.at))));
            }
            automaton.automaton().map_or(0, |automaton| automaton.locations.len())
        } else {
            let value = self.translate(scope, subject)?;
            let kind = value.kind;
            conditions = self.comparisons(scope, value, keys)?;
            match kind {
                Kind::Boolean => 2,
                Kind::Enumeration(literals) => literals.len(),
                Kind::Integer => 0,
            }
        };
        if conditions.len() == cases.len() && conditions.iter().collect::<FxHashSet<_>>().len() < count {
            return Err(scopes.texts.error(subject.at, "this switch lacks a case, and has no \"else\""));
        }
        conditions.push(String::new());
        let Text { text: first, kind, .. } = self.translate(scope, &cases[0].1)?;
        let mut values = vec![first];
        for (_, value) in &cases[1..] {
            values.push(self.typed(scope, value, kind)?.text);
        }
        Ok(Text { text: choice(conditions.into_iter().zip(values).collect()), level: Level::Atom, kind })
    }

    fn name(&mut self, scope: ScopeId, name: &'a str) -> Result<(String, Kind<'a>)> {
        if name == "self" {
            return Err(self.scopes.is_not(name, "a value"));
        }
        let found = self.scopes.find(scope, name)?;
        let kind = match (found.symbol, self.scopes.value_of(found)) {
            (Symbol::Location(_), _) => Kind::Boolean,
            (Symbol::Literal(literals, index), _) => {
                if self.stored.contains(&literals.iter().copied().map(plain).collect::<Vec<_>>()) {
                    return Ok((written(&self.literal(found.name)), Kind::Enumeration(literals)));
                }
                self.numbered.insert(self.scopes.absolute(found), index);
                Kind::Enumeration(literals)
            }
            (Symbol::Declared(Declaration::Discrete(of, _) | Declaration::Input(of)), _) | (_, Some((of, _))) => {
                self.kind(found, of, name)?
            }
            _ => return Err(self.scopes.is_not(name, "a value")),
        };
        Ok((written(&self.scopes.absolute(found)), kind))
    }

    /// A literal's name in the model, where literals have no scope and other names would hide them.
    pub fn literal(&self, literal: &str) -> String {
        let mut name = plain(literal).to_owned();
        let is_hidden = match self.scopes.list[ROOT].symbols.get(name.as_str()) {
            Some(Symbol::Declared(Declaration::Value(..) | Declaration::Input(_))) => true,
            Some(Symbol::Literal(literals, _)) => {
                !self.stored.contains(&literals.iter().copied().map(plain).collect::<Vec<_>>())
            }
            _ => false,
        };
        if is_hidden {
            // No CIF name has this sign.
            name.push('\'');
        }
        name
    }

    pub fn kind(&self, found: Found<'a>, of: &'a Type<'a>, at: &str) -> Result<Kind<'a>> {
        match resolve(self.scopes, found.scope, of)? {
            Resolved::Plain(kind) => Ok(kind),
            Resolved::Range(..) => Ok(Kind::Integer),
            Resolved::Infinite(of) => Err(self.refuse(at, format!("the {of} value {} is", quoted(found.name)))),
        }
    }
}
