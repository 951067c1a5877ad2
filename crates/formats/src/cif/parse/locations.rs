//! Parses locations, with their edges, and the conditions that components share with them.

use super::cursor::Cursor;
use crate::cif::syntax::{Conditions, Edge, Expression, Form, Invariant, Location, Update};
use crate::cif::texts::unsupported;
use crate::cif::tokens::{is_name, plain};
use crate::error::Result;
use crate::text::quoted;

/// The left of an assignment.
enum Target<'a> {
    Variable(&'a str),
    Several(Vec<Target<'a>>),
}

impl<'a> Cursor<'_, 'a> {
    pub fn location(&mut self) -> Result<Location<'a>> {
        let at = self.take();
        let name = if matches!(self.peek(), ":" | ";") { None } else { Some(self.identifier()?) };
        let mut location = Location { at, name, conditions: Conditions::default(), edges: Vec::new() };
        if self.accept(";") {
            return Ok(location);
        }
        self.expect(":")?;
        loop {
            if self.peek() == "edge" {
                location.edges.push(self.edge()?);
            } else if self.accept("urgent") {
                // Urgency only stops time, which does not pass here.
                self.expect(";")?;
            } else if !self.condition(&mut location.conditions)? {
                return Ok(location);
            }
        }
    }

    /// Parses a statement into `conditions`, if it is one of theirs.
    pub fn condition(&mut self, conditions: &mut Conditions<'a>) -> Result<bool> {
        let at = self.peek();
        match at {
            "initial" | "marked" => {
                self.take();
                let always = Expression { at, form: Form::Boolean(true) };
                let predicate = if self.peek() == ";" { always } else { self.conjunction()? };
                if at == "initial" { &mut conditions.initial } else { &mut conditions.marked }.push(predicate);
            }
            "equation" => {
                self.take();
                self.list(|cursor| cursor.equation(conditions))?;
            }
            "invariant" | "plant" | "requirement" | "supervisor" => {
                let kind = (at != "invariant").then(|| self.take());
                self.accept("invariant");
                conditions.invariants.extend(self.list(|cursor| cursor.invariant(kind))?);
            }
            _ => return Ok(false),
        }
        self.expect(";").map(|()| true)
    }

    fn equation(&mut self, conditions: &mut Conditions<'a>) -> Result<()> {
        let name = self.identifier()?;
        self.refuse_suffix()?;
        self.expect("=")?;
        match conditions.equations.insert(plain(name), self.expression()?) {
            Some(_) => Err(self.error(name, format!("{} has two equations", quoted(name)))),
            None => Ok(()),
        }
    }

    fn invariant(&mut self, kind: Option<&'a str>) -> Result<Invariant<'a>> {
        if self.ahead(1) == ":" {
            self.identifier()?;
            self.take();
        }
        if self.peek() == "{" || self.ahead(1) == "needs" {
            let events = self.event_set()?;
            self.expect("needs")?;
            return Ok(Invariant { kind, events, condition: self.expression()? });
        }
        let condition = self.expression()?;
        if !self.accept("disables") {
            return Ok(Invariant { kind, events: Vec::new(), condition });
        }
        let condition = Expression { at: condition.at, form: Form::Not(Box::new(condition)) };
        Ok(Invariant { kind, events: self.event_set()?, condition })
    }

    fn event_set(&mut self) -> Result<Vec<&'a str>> {
        if !self.accept("{") {
            return Ok(vec![self.name()?]);
        }
        let events = self.list(Self::name)?;
        self.expect("}").map(|()| events)
    }

    fn edge(&mut self) -> Result<Edge<'a>> {
        let at = self.take();
        let has_events = !matches!(self.peek(), "when" | "now" | "do" | "goto");
        let events = if has_events { self.list(Self::edge_event)? } else { vec![None] };
        let guard = if self.accept("when") { Some(self.conjunction()?) } else { None };
        self.accept("now");
        let updates = if self.accept("do") { self.updates()? } else { Vec::new() };
        let target = if self.accept("goto") { Some(self.identifier()?) } else { None };
        self.expect(";").map(|()| Edge { at, events, guard, updates, target })
    }

    fn edge_event(&mut self) -> Result<Option<&'a str>> {
        if is_name(self.peek()) && matches!(self.ahead(1), "!" | "?") {
            return Err(self.refuse(format!("the channel {} is", quoted(self.peek()))));
        }
        if self.accept("tau") { Ok(None) } else { self.name().map(Some) }
    }

    fn updates(&mut self) -> Result<Vec<Update<'a>>> {
        let mut updates = Vec::new();
        self.nested(|cursor| cursor.list(|cursor| cursor.update(&mut updates)))?;
        Ok(updates)
    }

    fn update(&mut self, updates: &mut Vec<Update<'a>>) -> Result<()> {
        if self.peek() == "if" {
            let branches = self.branches(Self::updates)?;
            let otherwise = if self.accept("else") { self.updates()? } else { Vec::new() };
            updates.push(Update::If(branches, otherwise));
            return self.expect("end");
        }
        let target = self.target()?;
        self.expect(":=")?;
        let value = self.expression()?;
        self.assign(target, value, updates)
    }

    fn target(&mut self) -> Result<Target<'a>> {
        if self.accept("(") {
            let targets = self.nested(|cursor| cursor.list(Self::target))?;
            return self.expect(")").map(|()| Target::Several(targets));
        }
        let name = self.name()?;
        self.refuse_suffix().map(|()| Target::Variable(name))
    }

    /// All updates read the old state, so a multi-assignment is its single ones.
    fn assign(&self, target: Target<'a>, value: Expression<'a>, updates: &mut Vec<Update<'a>>) -> Result<()> {
        let at = value.at;
        match (target, value.form) {
            (Target::Variable(name), form) => updates.push(Update::Assign(name, Expression { at, form })),
            (target, Form::Brackets(inner)) => self.assign(target, *inner, updates)?,
            (Target::Several(targets), Form::Tuple(values)) if targets.len() == values.len() => {
                for (target, value) in targets.into_iter().zip(values) {
                    self.assign(target, value, updates)?;
                }
            }
            (Target::Several(targets), Form::Tuple(_)) => {
                return Err(self.error(at, format!("expected {} values, one for each variable", targets.len())));
            }
            _ => return Err(self.error(at, unsupported("a tuple that is not written out is"))),
        }
        Ok(())
    }
}
