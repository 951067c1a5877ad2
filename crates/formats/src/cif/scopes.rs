//! The tree of components, with every definition instantiated, and what each name in it means.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::syntax::{Automaton, Body, Declaration, Expression, File, Form, Parameter, Type};
use super::texts::Texts;
use super::tokens::plain;
use crate::error::Result;
use crate::memory::{in_list, in_table, on_heap};
use crate::text::{counted, quoted};

const MAX_COMPONENTS: usize = 100_000;

pub(super) type ScopeId = usize;
pub(super) const ROOT: ScopeId = 0;

/// The specification, a group or an automaton.
#[derive(Default)]
pub(super) struct Scope<'a> {
    /// Its absolute name.
    pub path: String,
    /// Several files may add to one group.
    pub bodies: Vec<&'a Body<'a>>,
    pub symbols: IndexMap<&'a str, Symbol<'a>, FxBuildHasher>,
    /// Where other names are looked for. For an instance, that is around its definition.
    outer: Option<ScopeId>,
    is_instance: bool,
    depth: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Symbol<'a> {
    Declared(&'a Declaration<'a>),
    Component(ScopeId),
    Location(usize),
    /// One of these literals.
    Literal(&'a [&'a str], usize),
    /// A parameter, its argument, and the scope of the argument.
    Argument(&'a Parameter<'a>, &'a Expression<'a>, ScopeId),
}

/// A symbol, and where it is declared.
#[derive(Clone, Copy)]
pub(super) struct Found<'a> {
    pub scope: ScopeId,
    pub name: &'a str,
    pub symbol: Symbol<'a>,
}

pub(super) struct Scopes<'a> {
    pub texts: &'a Texts<'a>,
    pub list: Vec<Scope<'a>>,
}

/// An instance that has its scope, but not yet the contents of its definition.
struct Pending<'a> {
    scope: ScopeId,
    within: ScopeId,
    definition: &'a str,
    arguments: &'a [Expression<'a>],
}

impl<'a> Scope<'a> {
    pub fn automaton(&self) -> Option<&'a Automaton<'a>> {
        self.bodies.first()?.automaton.as_ref()
    }

    pub fn absolute(&self, name: &str) -> String {
        if self.path.is_empty() { name.into() } else { format!("{}.{name}", self.path) }
    }
}

impl<'a> Scopes<'a> {
    pub fn new(texts: &'a Texts<'a>, files: &'a [File<'a>]) -> Result<Self> {
        let mut scopes = Self { texts, list: vec![Scope::default()] };
        let mut pending = Vec::new();
        for file in files {
            let mut scope = ROOT;
            for name in file.namespace.iter().flat_map(|namespace| namespace.trim_start_matches(['.', '^']).split('.'))
            {
                scope = scopes.group(scope, name)?;
            }
            scopes.fill(scope, &file.body, &mut pending)?;
        }
        pending.reverse();
        while let Some(instance) = pending.pop() {
            scopes.instantiate(&instance, &mut pending)?;
        }
        Ok(scopes)
    }

    fn declare(&mut self, scope: ScopeId, name: &'a str, symbol: Symbol<'a>) -> Result<()> {
        self.texts.charge(in_table::<(&str, Symbol<'_>)>() + self.list[scope].path.len() + name.len(), name)?;
        match self.list[scope].symbols.insert(plain(name), symbol) {
            Some(_) => {
                let absolute = quoted(&self.list[scope].absolute(plain(name)));
                Err(self.texts.error(name, format!("{absolute} is declared twice")))
            }
            None => Ok(()),
        }
    }

    fn component(&mut self, within: ScopeId, name: &'a str) -> Result<ScopeId> {
        let (id, path, depth) = (self.list.len(), self.list[within].absolute(plain(name)), self.list[within].depth + 1);
        if id > MAX_COMPONENTS {
            return Err(self.texts.error(name, format!("more components than the limit of {MAX_COMPONENTS}")));
        }
        self.texts.check_depth(depth, name)?;
        self.texts.charge(in_list::<Scope<'_>>() + on_heap(path.len()), name)?;
        self.list.push(Scope { path, outer: Some(within), depth, ..Scope::default() });
        self.declare(within, name, Symbol::Component(id)).map(|()| id)
    }

    /// Groups of one name are merged.
    fn group(&mut self, within: ScopeId, name: &'a str) -> Result<ScopeId> {
        match self.list[within].symbols.get(plain(name)) {
            Some(&Symbol::Component(id)) if !self.list[id].is_instance && self.list[id].automaton().is_none() => Ok(id),
            _ => self.component(within, name),
        }
    }

    fn fill(&mut self, scope: ScopeId, body: &'a Body<'a>, pending: &mut Vec<Pending<'a>>) -> Result<()> {
        self.list[scope].bodies.push(body);
        for &(name, ref declaration) in &body.declarations {
            match declaration {
                Declaration::Component(body) => {
                    let is_group = body.automaton.is_none();
                    let inner = if is_group { self.group(scope, name)? } else { self.component(scope, name)? };
                    self.fill(inner, body, pending)?;
                }
                Declaration::Instance { definition, arguments } => {
                    let inner = self.component(scope, name)?;
                    self.list[inner].is_instance = true;
                    pending.push(Pending { scope: inner, within: scope, definition, arguments });
                }
                _ => self.declare(scope, name, Symbol::Declared(declaration))?,
            }
            if let Declaration::Enumeration(literals) = declaration {
                for (index, literal) in literals.iter().enumerate() {
                    self.declare(scope, literal, Symbol::Literal(literals, index))?;
                }
            }
        }
        let locations = body.automaton.as_ref().map_or(&[][..], |automaton| &automaton.locations);
        for (index, location) in locations.iter().enumerate() {
            match location.name {
                Some(name) => self.declare(scope, name, Symbol::Location(index))?,
                None if locations.len() == 1 => {}
                None => return Err(self.texts.error(location.at, "only an automaton's one location may have no name")),
            }
        }
        Ok(())
    }

    fn instantiate(&mut self, instance: &Pending<'a>, pending: &mut Vec<Pending<'a>>) -> Result<()> {
        let &Pending { scope, within, definition, arguments } = instance;
        let found = self.find(within, definition)?;
        let Symbol::Declared(Declaration::Definition(parameters, body)) = found.symbol else {
            return Err(self.is_not(definition, "a definition of a group or an automaton"));
        };
        if parameters.len() != arguments.len() {
            let (name, wanted) = (quoted(definition), counted(parameters.len(), "argument"));
            return Err(self.texts.error(definition, format!("{name} takes {wanted}, not {}", arguments.len())));
        }
        self.list[scope].outer = Some(found.scope);
        for ((name, parameter), argument) in parameters.iter().zip(arguments) {
            self.declare(scope, name, Symbol::Argument(parameter, argument, within))?;
        }
        self.fill(scope, body, pending)
    }

    /// What a name means in a scope. A parameter that is not algebraic means its argument.
    pub fn find(&self, scope: ScopeId, name: &'a str) -> Result<Found<'a>> {
        self.find_through(scope, name, &mut 0)
    }

    /// `steps` counts the parameters that were followed, which may form a circle.
    fn find_through(&self, scope: ScopeId, name: &'a str, steps: &mut usize) -> Result<Found<'a>> {
        let unknown = || self.texts.error(name, format!("unknown name {}", quoted(name)));
        let mut pieces = name.trim_start_matches(['.', '^']).split('.').map(plain);
        let first = pieces.next().unwrap_or_default();
        let mut outwards = std::iter::successors(Some(scope), |&scope| self.list[scope].outer);
        let start = match name.as_bytes().first() {
            Some(b'^') => Some(ROOT),
            Some(b'.') => outwards.find(|&scope| scope == ROOT || self.list[scope].is_instance),
            _ => outwards.find(|&scope| self.list[scope].symbols.contains_key(first)),
        };
        let mut member = |scope: ScopeId, piece: &str| {
            let (&name, &symbol) = self.list[scope].symbols.get_key_value(piece).ok_or_else(unknown)?;
            self.follow(Found { scope, name, symbol }, steps)
        };
        let mut found = member(start.ok_or_else(unknown)?, first)?;
        for piece in pieces {
            let Symbol::Component(inner) = found.symbol else { return Err(unknown()) };
            found = member(inner, piece)?;
        }
        Ok(found)
    }

    fn follow(&self, found: Found<'a>, steps: &mut usize) -> Result<Found<'a>> {
        let Symbol::Argument(parameter, argument, scope) = found.symbol else { return Ok(found) };
        let wanted = match parameter {
            Parameter::Algebraic(_) => return Ok(found),
            Parameter::Event => "an event",
            Parameter::Location => "a location",
            Parameter::Component => "a component",
        };
        *steps += 1;
        self.texts.check_depth(*steps, argument.at)?;
        let given = matches!(argument.form, Form::Name).then(|| self.find_through(scope, argument.at, steps));
        let fits = |given: &Found<'_>| {
            matches!(
                (parameter, given.symbol),
                (Parameter::Event, Symbol::Declared(Declaration::Event { .. }))
                    | (Parameter::Location, Symbol::Location(_))
                    | (Parameter::Component, Symbol::Component(_))
            )
        };
        let mismatch = || self.texts.error(argument.at, format!("the parameter {} needs {wanted}", quoted(found.name)));
        given.transpose()?.filter(fits).ok_or_else(mismatch)
    }

    pub fn absolute(&self, found: Found<'_>) -> String {
        self.list[found.scope].absolute(found.name)
    }

    /// The automaton that an expression names, if it names one.
    pub fn automaton_of(&self, scope: ScopeId, expression: &Expression<'a>) -> Result<Option<ScopeId>> {
        let component = match &expression.form {
            Form::Brackets(inner) => return self.automaton_of(scope, inner),
            Form::Name if expression.at == "self" => scope,
            Form::Name => match self.find(scope, expression.at)?.symbol {
                Symbol::Component(component) => component,
                _ => return Ok(None),
            },
            _ => return Ok(None),
        };
        Ok(self.list[component].automaton().map(|_| component))
    }

    /// The type of a constant, an algebraic variable or such a parameter. Then its value and the scope of that, unless
    /// it depends on the location.
    pub fn value_of(&self, found: Found<'a>) -> Option<(&'a Type<'a>, Option<(ScopeId, &'a Expression<'a>)>)> {
        match found.symbol {
            Symbol::Argument(Parameter::Algebraic(of), value, scope) => Some((of, Some((scope, value)))),
            Symbol::Declared(Declaration::Value(of, value)) => {
                let bodies = &self.list[found.scope].bodies;
                let equation = || bodies.iter().find_map(|body| body.conditions.equations.get(found.name));
                Some((of, value.as_ref().or_else(equation).map(|value| (found.scope, value))))
            }
            _ => None,
        }
    }

    pub fn is_not(&self, name: &str, wanted: &str) -> crate::error::Error {
        self.texts.error(name, format!("{} is not {wanted}", quoted(name)))
    }
}
