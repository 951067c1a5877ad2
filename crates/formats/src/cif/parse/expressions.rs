//! Parses expressions and types.

use std::rc::Rc;

use super::cursor::Cursor;
use crate::cif::syntax::{Expression, Form, Level, Type};
use crate::cif::tokens::{is_name, is_number};
use crate::error::Result;
use crate::text::{is_digits, quoted};

impl<'a> Cursor<'_, 'a> {
    pub fn expression(&mut self) -> Result<Expression<'a>> {
        self.tighter_than(None)
    }

    /// Predicates with commas between them, which must all hold.
    pub fn conjunction(&mut self) -> Result<Expression<'a>> {
        let first = self.expression()?;
        let mut rest = Vec::new();
        while self.accept(",") {
            rest.push(("and", self.expression()?));
        }
        Ok(if rest.is_empty() { first } else { Expression { at: first.at, form: Form::Chain(Box::new(first), rest) } })
    }

    fn tighter_than(&mut self, floor: Option<Level>) -> Result<Expression<'a>> {
        self.nested(|cursor| {
            let mut left = cursor.operand()?;
            while let level = Level::of(cursor.peek())
                && level > floor
            {
                let mut rest = Vec::new();
                while Level::of(cursor.peek()) == level {
                    if level == Some(Level::Implication) && !rest.is_empty() {
                        return Err(cursor.error(cursor.peek(), "a second => or <=> needs brackets"));
                    }
                    let operator = cursor.take();
                    rest.push((operator, if operator == "in" { cursor.set()? } else { cursor.tighter_than(level)? }));
                }
                left = Expression { at: left.at, form: Form::Chain(Box::new(left), rest) };
            }
            Ok(left)
        })
    }

    fn operand(&mut self) -> Result<Expression<'a>> {
        let at = self.peek();
        let form = match at {
            "not" | "-" | "+" => {
                self.take();
                let operand = self.nested(Self::operand)?;
                match at {
                    "not" => Form::Not(Box::new(operand)),
                    "-" => Form::Negative(Box::new(operand)),
                    _ => return Ok(operand),
                }
            }
            "(" => self.brackets()?,
            "<" => self.cast()?,
            "if" => self.conditional()?,
            "switch" => self.switch()?,
            _ if is_name(at) && self.ahead(1) == "(" => self.call()?,
            _ => self.atom()?,
        };
        self.refuse_suffix().map(|()| Expression { at, form })
    }

    pub fn refuse_suffix(&self) -> Result<()> {
        match self.peek() {
            "[" => Err(self.refuse("an index into a list, tuple or dictionary is")),
            "sub" => Err(self.refuse("a test for a subset is")),
            "'" => Err(self.refuse("a derivative (continuous time) is")),
            _ => Ok(()),
        }
    }

    fn atom(&mut self) -> Result<Form<'a>> {
        let token = self.peek();
        let form = match token {
            "true" | "false" => Form::Boolean(token == "true"),
            "time" => return Err(self.refuse("\"time\" (continuous time) is")),
            "?" => return Err(self.refuse("a value received from a channel is")),
            "[" => return Err(self.refuse("a list is")),
            "{" => return Err(self.refuse("a set or dictionary is")),
            _ if token == "self" || is_name(token) => Form::Name,
            _ if token.starts_with('"') || (is_number(token) && !is_digits(token)) => Form::Infinite,
            _ if is_number(token) => match token.parse::<u32>() {
                Ok(number) => Form::Integer(number.into()),
                Err(_) => return Err(self.error(token, format!("the number {} is too large", quoted(token)))),
            },
            _ => return Err(self.expected("an expression")),
        };
        self.take();
        Ok(form)
    }

    fn brackets(&mut self) -> Result<Form<'a>> {
        self.take();
        let mut items = self.list(Self::expression)?;
        self.expect(")")?;
        Ok(if items.len() == 1 { Form::Brackets(Box::new(items.remove(0))) } else { Form::Tuple(items) })
    }

    fn set(&mut self) -> Result<Expression<'a>> {
        let at = self.peek();
        if !self.accept("{") {
            return Err(self.refuse("\"in\" before anything but values in braces is"));
        }
        let items = self.list(Self::expression)?;
        self.expect("}").map(|()| Expression { at, form: Form::Set(items) })
    }

    fn cast(&mut self) -> Result<Form<'a>> {
        self.take();
        let to = self.data_type()?;
        self.expect(">")?;
        Ok(Form::Cast(to, Box::new(self.nested(Self::operand)?)))
    }

    fn call(&mut self) -> Result<Form<'a>> {
        let (count, wanted) = match self.peek() {
            "abs" | "sign" => (1, "one argument"),
            "min" | "max" | "pow" => (2, "two arguments"),
            name => return Err(self.refuse(format!("the function {} is", quoted(name)))),
        };
        let name = self.take();
        self.take();
        let arguments = self.list_until(")", Self::expression)?;
        if arguments.len() != count {
            return Err(self.error(name, format!("{name} takes {wanted}")));
        }
        Ok(Form::Call(arguments))
    }

    fn conditional(&mut self) -> Result<Form<'a>> {
        let branches = self.branches(Self::expression)?;
        self.expect("else")?;
        let otherwise = self.expression()?;
        self.expect("end").map(|()| Form::If(branches, Box::new(otherwise)))
    }

    /// The `if` that comes next, and each `elif`.
    pub fn branches<T>(&mut self, then: fn(&mut Self) -> Result<T>) -> Result<Vec<(Expression<'a>, T)>> {
        self.take();
        let mut branches = Vec::new();
        while branches.is_empty() || self.accept("elif") {
            let condition = self.conjunction()?;
            self.expect(":")?;
            branches.push((condition, then(self)?));
        }
        Ok(branches)
    }

    fn switch(&mut self) -> Result<Form<'a>> {
        self.take();
        let subject = self.expression()?;
        self.expect(":")?;
        let mut cases = Vec::new();
        while self.accept("case") {
            let key = self.expression()?;
            self.expect(":")?;
            cases.push((Some(key), self.expression()?));
        }
        if self.accept("else") {
            cases.push((None, self.expression()?));
        }
        if cases.is_empty() {
            return Err(self.expected("\"case\""));
        }
        self.expect("end").map(|()| Form::Switch(Box::new(subject), cases))
    }

    pub fn data_type(&mut self) -> Result<Type<'a>> {
        match self.peek() {
            "real" | "string" => Ok(Type::Infinite(self.take())),
            name @ ("list" | "set" | "dict" | "tuple" | "func" | "dist") => {
                Err(self.refuse(format!("the type {} is", quoted(name))))
            }
            name if is_name(name) => Ok(Type::Named(self.take())),
            _ if self.accept("bool") => Ok(Type::Boolean),
            _ if self.accept("int") => {
                if !self.accept("[") {
                    return Ok(Type::Integer(None));
                }
                let least = self.expression()?;
                self.expect("..")?;
                let greatest = self.expression()?;
                self.expect("]").map(|()| Type::Integer(Some(Rc::new([least, greatest]))))
            }
            _ => Err(self.expected("a type")),
        }
    }
}
