//! Reads identifiers, ranges and expressions.

use std::rc::Rc;

use forewarn_core::{Domain, Expression};

use super::scope::{Constant, Meaning, Names, Scope};
use super::term::{Kind, Term, Value};
use crate::error::{Error, Result};
use crate::text::{is_any, quoted};
use crate::xml::element::Element;

/// The operator of `x'`, the value after the move.
pub(super) const NEXT: &str = "'";

#[derive(Clone, Copy)]
pub(super) struct Evaluator<'e, 'a> {
    names: &'e Names<'a>,
    scope: &'e Scope<'a>,
    /// The values that variables have after the move.
    next: &'e [(usize, Term)],
    /// Whether the text goes into the model, where constants keep their names.
    is_kept: bool,
    depth: usize,
}

pub(super) fn is_identifier(element: Element<'_>) -> bool {
    is_any(element.name(), &["SimpleIdentifier", "IndexedIdentifier", "QualifiedIdentifier"])
}

pub(super) fn has_operator(element: Element<'_>, operators: &[&str]) -> bool {
    element.get("Operator").is_some_and(|operator| operators.contains(&operator))
}

pub(super) fn operands<const N: usize>(element: Element<'_>) -> Result<[Element<'_>; N]> {
    let children: Vec<_> = element.children().collect();
    let count = children.len();
    children.try_into().map_err(|_| element.error(format!("<{}> holds {count} expressions, not {N}", element.name())))
}

/// The one expression in the child called `name`.
pub(super) fn content<'a>(element: Element<'a>, name: &'static str) -> Result<Element<'a>> {
    let child = element.child(name).ok_or_else(|| element.error(format!("<{}> has no <{name}>", element.name())))?;
    operands(child).map(|[only]| only)
}

impl<'e, 'a> Evaluator<'e, 'a> {
    pub fn new(names: &'e Names<'a>, scope: &'e Scope<'a>) -> Self {
        Self { names, scope, next: &[], is_kept: false, depth: 0 }
    }

    pub fn for_model(self, next: &'e [(usize, Term)]) -> Self {
        Self { next, is_kept: true, ..self }
    }

    fn deeper(self, element: Element<'a>) -> Result<Self> {
        element.source().check_depth(self.depth + 1, element.at())?;
        Ok(Self { depth: self.depth + 1, ..self })
    }

    /// The name that a declaration gives, in an attribute or as an identifier.
    pub fn declared_name(self, declaration: Element<'a>) -> Result<Option<String>> {
        match (declaration.get("Name"), declaration.children().find(|child| is_identifier(*child))) {
            (Some(name), _) => Ok(Some(name.into())),
            (None, identifier) => identifier.map(|identifier| self.name(identifier)).transpose(),
        }
    }

    pub fn required_name(self, declaration: Element<'a>) -> Result<String> {
        self.declared_name(declaration)?.map_or_else(|| declaration.require("Name").map(String::from), Ok)
    }

    /// An identifier with its indexes worked out: `R[1].x`.
    pub fn name(self, identifier: Element<'a>) -> Result<String> {
        let inner = self.deeper(identifier)?;
        let name = if identifier.is("SimpleIdentifier") {
            identifier.require("Name")?.to_owned()
        } else if identifier.is("IndexedIdentifier") {
            let mut name = identifier.require("Name")?.to_owned();
            for index in identifier.children() {
                name += &format!("[{}]", inner.value(index)?.text());
            }
            name
        } else if identifier.is("QualifiedIdentifier") {
            let [base, part] = operands(identifier)?;
            format!("{}.{}", inner.name(base)?, inner.name(part)?)
        } else {
            return Err(identifier.error(format!("{} is not supported in place of a name", quoted(identifier.name()))));
        };
        self.names.spend(name.len(), identifier)?;
        Ok(name)
    }

    pub fn value(self, element: Element<'a>) -> Result<Value> {
        let term = Self { is_kept: false, ..self }.term(element)?;
        term.value.ok_or_else(|| no_constant(element, &term.text))
    }

    pub fn variable(self, element: Element<'a>) -> Result<usize> {
        let term = Self { is_kept: false, ..self }.term(element)?;
        term.variable.ok_or_else(|| element.error(format!("{} is not a variable", quoted(&term.text))))
    }

    pub fn range(self, element: Element<'a>) -> Result<Rc<Domain>> {
        match self.meaning(element)? {
            Meaning::Range(range) => Ok(range),
            Meaning::Term(term) => Err(element.error(format!("{} is not a range", quoted(&term.text)))),
        }
    }

    /// What a constant or a parameter can stand for: a range, a value or a variable.
    pub fn meaning(self, element: Element<'a>) -> Result<Meaning> {
        let inner = Self { is_kept: false, ..self.deeper(element)? };
        if element.is("EnumSetExpression") {
            let mut literals: Vec<String> = Vec::new();
            for literal in element.children() {
                literals.push(inner.name(literal)?);
            }
            return Ok(Meaning::Range(Rc::new(Domain::Enumeration(literals))));
        }
        if has_operator(element, &[".."]) {
            let [min, max] = operands(element)?;
            return Ok(Meaning::Range(Rc::new(Domain::Integer { min: inner.bound(min)?, max: inner.bound(max)? })));
        }
        if is_identifier(element) {
            return inner.look_up(element);
        }
        inner.value(element).map(|value| Meaning::Term(Term::of(value)))
    }

    fn bound(self, element: Element<'a>) -> Result<i32> {
        let value = self.value(element)?;
        let number = if let Value::Number(number) = value { i32::try_from(number).ok() } else { None };
        number.ok_or_else(|| element.error(format!("{} is not a whole number of 32 bits", quoted(&value.text()))))
    }

    pub fn condition(self, element: Element<'a>) -> Result<Term> {
        self.term(element)?.into_kind(Kind::Truth).map_err(|cause| element.error(cause))
    }

    pub fn term(self, element: Element<'a>) -> Result<Term> {
        let inner = self.deeper(element)?;
        let term = if is_identifier(element) {
            inner.named(element)
        } else if element.is("IntConstant") {
            number(element)
        } else if element.is("BinaryExpression") {
            inner.binary(element)
        } else if element.is("UnaryExpression") {
            inner.unary(element)
        } else if element.is("FunctionCallExpression") {
            inner.call(element)
        } else {
            Err(element.error(format!("{} is not supported in an expression", quoted(element.name()))))
        }?;
        // An operator only copies its operands, which have been counted.
        self.names.spend(if element.children().next().is_none() { term.text.len() } else { 0 }, element)?;
        Ok(term)
    }

    fn named(self, identifier: Element<'a>) -> Result<Term> {
        match self.look_up(identifier)? {
            Meaning::Term(term) => Ok(term),
            Meaning::Range(_) => Err(identifier.error("a range stands where one value is needed")),
        }
    }

    fn look_up(self, identifier: Element<'a>) -> Result<Meaning> {
        let name = self.name(identifier)?;
        if let Some(value) = self.scope.index(&name) {
            return Ok(Meaning::Term(Term::of(value.clone())));
        }
        if let Some(constant) = self.scope.instance.constants.get(name.as_str()) {
            return self.constant(&name, constant);
        }
        let full_name = self.scope.full_name(&name);
        Ok(Meaning::Term(if let Some(&variable) = self.names.variable_ids.get(&full_name) {
            variable_term(self.names, variable)
        } else if self.names.literals.contains(name.as_str()) {
            Term::of(Value::Literal(name))
        } else if let Ok(holds) = name.parse() {
            Term::truth(holds)
        } else if self.names.automata.contains_key(&full_name) {
            let cause = format!("the automaton {} can only be compared with one of its states", quoted(&name));
            return Err(identifier.error(cause));
        } else {
            return Err(identifier.error(format!("unknown name {}", quoted(&name))));
        }))
    }

    fn constant(self, name: &str, constant: &Constant<'a>) -> Result<Meaning> {
        let meaning = if let Some(known) = constant.meaning.get() {
            known
        } else {
            let outside_loops = Scope::of(self.scope.instance.clone());
            let evaluator = Evaluator { depth: self.depth, ..Evaluator::new(self.names, &outside_loops) };
            let meaning = evaluator.meaning(content(constant.declaration, "ConstantAliasExpression")?)?;
            constant.meaning.get_or_init(|| meaning)
        };
        let keeps_name = self.is_kept && self.scope.instance.prefix.is_empty() && !self.names.literals.contains(name);
        match meaning {
            Meaning::Term(term) if keeps_name && term.kind == Kind::Number && term.value.is_some() => {
                self.names.definitions.borrow_mut().insert(name.into(), term.text.clone());
                Ok(Meaning::Term(term.clone().called(name)))
            }
            _ => Ok(meaning.clone()),
        }
    }

    fn unary(self, element: Element<'a>) -> Result<Term> {
        let ([operand], operator) = (operands(element)?, element.require("Operator")?);
        if operator != NEXT {
            return Term::unary(operator, self.term(operand)?).map_err(|cause| element.error(cause));
        }
        let variable = self.variable(operand)?;
        let value = self.next.iter().find(|(assigned, _)| *assigned == variable).map(|(_, value)| value.clone());
        value.ok_or_else(|| element.error("a next value (') is only supported in a guard"))
    }

    fn binary(self, element: Element<'a>) -> Result<Term> {
        let ([left, right], operator) = (operands(element)?, element.require("Operator")?);
        if matches!(operator, "==" | "!=")
            && let Some(is_there) = self.state_test(left, right)?
        {
            return if operator == "==" { Ok(is_there) } else { Term::unary("!", is_there) }
                .map_err(|cause| element.error(cause));
        }
        let left = self.term(left)?;
        // In `i > 0 & x[i - 1] == 0`, the right side may name nothing.
        if let ("&" | "&&", Some(holds @ false)) | ("|" | "||", Some(holds @ true)) = (operator, left.holds()) {
            return Ok(Term::truth(holds));
        }
        Term::binary(operator, left, self.term(right)?).map_err(|cause| element.error(cause))
    }

    /// `Automaton == state`, either way round.
    fn state_test(self, left: Element<'a>, right: Element<'a>) -> Result<Option<Term>> {
        if !is_identifier(left) || !is_identifier(right) {
            return Ok(None);
        }
        for (one, other) in [(left, right), (right, left)] {
            let name = self.name(one)?;
            let automaton = self.scope.full_name(&name);
            let Some(component) = self.names.automata.get(&automaton) else { continue };
            let is_hidden = self.scope.index(&name).is_some()
                || self.scope.instance.constants.contains_key(name.as_str())
                || self.names.variable_ids.contains_key(&automaton);
            if is_hidden {
                continue;
            }
            let component = component.ok_or_else(|| one.error(format!("two automata are called {}", quoted(&name))))?;
            let state = self.name(other)?;
            let state = self.scope.index(&state).map_or(state, Value::text);
            if self.has_state(component, &state)? {
                if self.names.variable_ids.contains_key(&format!("{automaton}.{state}")) {
                    return Err(other.error(format!("{} is both a state and a variable", quoted(&state))));
                }
                let text = format!("{}.{}", Expression::name(&automaton), Expression::name(&state));
                return Ok(Some(Term::atom(text, Kind::Truth)));
            }
            if !self.names.literals.contains(name.as_str()) {
                return Err(other.error(format!("the automaton {} has no state {}", quoted(&name), quoted(&state))));
            }
        }
        Ok(None)
    }

    fn has_state(self, component: Element<'a>, state: &str) -> Result<bool> {
        let lists = component.all("Graph").flat_map(|graph| graph.all("NodeList"));
        for node in lists.flat_map(|list| list.all("SimpleNode")) {
            self.names.spend(0, node)?;
            if node.get("Name") == Some(state) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn call(self, element: Element<'a>) -> Result<Term> {
        let function = element.require("FunctionName")?;
        let outcome = match function.trim_start_matches('\\') {
            "ite" => {
                let [condition, then, otherwise] = operands(element)?;
                let condition = self.condition(condition)?;
                if let Some(holds) = condition.holds() {
                    return self.term(if holds { then } else { otherwise });
                }
                Term::choice(&condition, self.term(then)?, self.term(otherwise)?)
            }
            extreme @ ("min" | "max") => return self.extreme(extreme, element),
            "abs" => self.term(operands::<1>(element)?[0])?.absolute(),
            _ => Err(format!("the function {} is not supported", quoted(function))),
        };
        outcome.map_err(|cause| element.error(cause))
    }

    fn extreme(self, function: &str, call: Element<'a>) -> Result<Term> {
        let mut arguments = call.children();
        let first = arguments.next().ok_or_else(|| call.error(format!("{function} has no argument")))?;
        let (mut extreme, mut inner) = (self.term(first)?, self);
        for argument in arguments {
            inner = inner.deeper(argument)?;
            extreme = Term::extreme(function, extreme, inner.term(argument)?).map_err(|cause| call.error(cause))?;
        }
        Ok(extreme)
    }
}

pub(super) fn variable_term(names: &Names<'_>, id: usize) -> Term {
    let variable = &names.variables[id];
    let kind = if matches!(variable.domain, Domain::Enumeration(_)) { Kind::Literal } else { Kind::Number };
    let mut term = Term::atom(Expression::name(&variable.name), kind);
    term.variable = Some(id);
    term
}

pub(super) fn no_constant(element: Element<'_>, text: &str) -> Error {
    element.error(format!("a constant is needed, but {} reads the state, overflows or divides by zero", quoted(text)))
}

fn number(element: Element<'_>) -> Result<Term> {
    let text = element.require("Value")?;
    let number = text.parse().map_err(|_| element.error(format!("{} is not a whole number", quoted(text))))?;
    Ok(Term::of(Value::Number(number)))
}
