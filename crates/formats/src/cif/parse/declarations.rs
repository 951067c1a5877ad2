//! Parses files, components and their declarations.

use super::cursor::Cursor;
use crate::cif::syntax::{Automaton, Body, Declaration, Expression, File, Parameter, Type};
use crate::cif::texts::unsupported;
use crate::cif::tokens::is_name;
use crate::error::Result;
use crate::source::Source;
use crate::text::quoted;

type Declared<'a> = (&'a str, Declaration<'a>);

pub(in crate::cif) fn file<'a>(source: &Source<'a>) -> Result<File<'a>> {
    let mut cursor = Cursor::new(source)?;
    let mut file = File { namespace: None, body: Body::default() };
    while !cursor.peek().is_empty() {
        if cursor.accept("import") {
            // The files were linked before any was parsed.
            cursor.list(Cursor::path)?;
            cursor.expect(";")?;
        } else if file.namespace.is_none() && cursor.accept("namespace") {
            file.namespace = Some(cursor.name()?);
            cursor.expect(";")?;
        } else {
            cursor.group_member(&mut file.body)?;
        }
    }
    Ok(file)
}

impl<'a> Cursor<'_, 'a> {
    fn path(&mut self) -> Result<&'a str> {
        if self.peek().starts_with('"') { Ok(self.take()) } else { Err(self.expected("a file name in quotes")) }
    }

    fn group_member(&mut self, body: &mut Body<'a>) -> Result<()> {
        let declared = match self.peek() {
            "group" | "automaton" => self.component()?,
            "plant" | "requirement" | "supervisor" if self.starts_automaton() => self.component()?,
            name if is_name(name) && self.ahead(1) == ":" => self.instance()?,
            _ => return self.member(body),
        };
        body.declarations.push(declared);
        Ok(())
    }

    /// `requirement R:` starts both an automaton and a named invariant.
    fn starts_automaton(&self) -> bool {
        let starts_expression =
            |token| is_name(token) || matches!(token, "not" | "true" | "false" | "if" | "switch" | "time");
        let starts_body = |token: &'a str| token.starts_with(char::is_alphabetic) && !starts_expression(token);
        matches!(self.ahead(1), "automaton" | "def") || (self.ahead(2) == ":" && starts_body(self.ahead(3)))
    }

    fn instance(&mut self) -> Result<Declared<'a>> {
        let name = self.identifier()?;
        self.take();
        let definition = self.name()?;
        self.expect("(")?;
        let arguments = self.list_until(")", Self::expression)?;
        self.expect(";").map(|()| (name, Declaration::Instance { definition, arguments }))
    }

    fn component(&mut self) -> Result<Declared<'a>> {
        let keyword = self.take();
        let kind = Some(keyword).filter(|keyword| !matches!(*keyword, "group" | "automaton"));
        if kind.is_some() {
            self.accept("automaton");
        }
        let is_definition = self.accept("def");
        let name = self.identifier()?;
        let parameters = if is_definition { Some(self.parameters()?) } else { None };
        self.expect(":")?;
        let mut body = Box::<Body<'a>>::default();
        if keyword == "group" {
            while !matches!(self.peek(), "end" | "") {
                self.nested(|cursor| cursor.group_member(&mut body))?;
            }
        } else {
            body.automaton = Some(self.automaton(kind, &mut body)?);
        }
        self.expect("end")?;
        Ok(match parameters {
            Some(parameters) => (name, Declaration::Definition(parameters, body)),
            None => (name, Declaration::Component(body)),
        })
    }

    fn parameters(&mut self) -> Result<Vec<(&'a str, Parameter<'a>)>> {
        self.expect("(")?;
        let mut parameters = Vec::new();
        while !self.accept(")") {
            if !parameters.is_empty() {
                self.expect(";")?;
            }
            let parameter = match self.peek() {
                "event" | "controllable" | "uncontrollable" => self.event_keywords().map(|_| Parameter::Event)?,
                _ if self.accept("location") => Parameter::Location,
                _ if self.accept("alg") => Parameter::Algebraic(self.data_type()?),
                _ => self.name().map(|_| Parameter::Component)?,
            };
            parameters.extend(self.list(Self::identifier)?.into_iter().map(|name| (name, parameter.clone())));
        }
        Ok(parameters)
    }

    fn automaton(&mut self, kind: Option<&'a str>, body: &mut Body<'a>) -> Result<Automaton<'a>> {
        let mut automaton = Automaton { kind, ..Automaton::default() };
        while self.peek() != "location" {
            match self.peek() {
                keyword @ ("alphabet" | "monitor") => {
                    self.take();
                    let list = if keyword == "monitor" { &mut automaton.monitors } else { &mut automaton.alphabet };
                    if list.replace(self.list_until(";", Self::name)?).is_some() {
                        return Err(self.error(keyword, format!("an automaton has only one {keyword} declaration")));
                    }
                }
                "disc" => body.declarations.extend(self.typed(Self::discrete)?),
                "end" | "edge" | "" => return Err(self.expected("\"location\"")),
                _ => self.member(body)?,
            }
        }
        while self.peek() == "location" {
            automaton.locations.push(self.location()?);
        }
        while self.skip_display()? {}
        Ok(automaton)
    }

    /// What both groups and automata may hold.
    fn member(&mut self, body: &mut Body<'a>) -> Result<()> {
        let declared = match self.peek() {
            "event" | "controllable" | "uncontrollable" => {
                let controllable = self.event_keywords()?;
                let names = self.list_until(";", Self::identifier)?;
                names.into_iter().map(|name| (name, Declaration::Event { controllable })).collect()
            }
            "const" | "alg" => self.typed(|cursor, of| Ok(Declaration::Value(of, cursor.value()?)))?,
            "input" => self.typed(|_, of| Ok(Declaration::Input(of)))?,
            "cont" => return Err(self.refuse(format!("the continuous variable {} is", quoted(self.ahead(1))))),
            "func" => {
                let name = (1..64).find(|&at| is_name(self.ahead(at)) && self.ahead(at + 1) == "(").unwrap_or(1);
                return Err(self.refuse(format!("the function {} is", quoted(self.ahead(name)))));
            }
            _ if self.accept("type") => self.list_until(";", |cursor| {
                let name = cursor.identifier()?;
                cursor.expect("=")?;
                Ok((name, Declaration::Type(cursor.data_type()?)))
            })?,
            _ if self.accept("enum") => {
                let name = self.identifier()?;
                self.expect("=")?;
                let literals = self.list(Self::identifier)?;
                self.expect(";")?;
                vec![(name, Declaration::Enumeration(literals))]
            }
            _ if self.skip_display()? || self.condition(&mut body.conditions)? => Vec::new(),
            _ => return Err(self.expected("a declaration")),
        };
        body.declarations.extend(declared);
        Ok(())
    }

    /// Whether the events that follow are controllable. With a type they would be channels.
    fn event_keywords(&mut self) -> Result<Option<bool>> {
        let controllable = (self.peek() != "event").then(|| self.take() == "controllable");
        self.accept("event");
        let is_type = matches!(self.peek(), "void" | "bool" | "int" | "real" | "string" | "list" | "set" | "dict")
            || self.peek() == "tuple"
            || (is_name(self.peek()) && is_name(self.ahead(1)) && matches!(self.ahead(2), "," | ";" | ")" | "!" | "?"));
        if is_type {
            let at = self.peek();
            if !self.accept("void") {
                self.data_type()?;
            }
            let cause = unsupported(format!("the channel {} is", quoted(self.peek())));
            return Err(self.error(at, cause));
        }
        Ok(controllable)
    }

    /// A keyword, a type, and names that are each followed by `rest`.
    fn typed(&mut self, rest: fn(&mut Self, Type<'a>) -> Result<Declaration<'a>>) -> Result<Vec<Declared<'a>>> {
        self.take();
        let of = self.data_type()?;
        let declared = self.list(|cursor| Ok((cursor.identifier()?, rest(cursor, of.clone())?)))?;
        self.expect(";").map(|()| declared)
    }

    fn value(&mut self) -> Result<Option<Expression<'a>>> {
        self.accept("=").then(|| self.expression()).transpose()
    }

    fn discrete(&mut self, of: Type<'a>) -> Result<Declaration<'a>> {
        let starts = if !self.accept("in") {
            self.value()?.map(|value| vec![value])
        } else if self.accept("any") {
            Some(Vec::new())
        } else {
            self.expect("{")?;
            let values = self.list(Self::expression)?;
            self.expect("}")?;
            Some(values)
        };
        Ok(Declaration::Discrete(of, starts))
    }

    /// Skips a declaration that is only for the simulator's pictures and printing.
    fn skip_display(&mut self) -> Result<bool> {
        if !matches!(self.peek(), "svgfile" | "svgcopy" | "svgmove" | "svgout" | "svgin" | "print" | "printfile") {
            return Ok(false);
        }
        self.source.warn(self.source.offset_of(self.peek()), "SVG and print declarations are ignored");
        while !matches!(self.peek(), ";" | "") {
            self.take();
        }
        self.expect(";").map(|()| true)
    }
}
