//! Puts each declaration in its scope, and the scopes inside one another.

use forewarn_core::{Automaton, Constraint, ConstraintKind, Domain, EventId, Expression, Model, Variable};

use super::names::{Name, ROOT};
use super::owners::Network;
use super::printer::Printer;
use super::symbols::Symbols;
use crate::builder::remove_repeats;
use crate::strict::Result;
use crate::strict::edges::{Edge, number, parse};
use crate::strict::types::{Type, Types};
use crate::text::{is_any, put, quoted};

pub(super) struct Document<'a> {
    symbols: &'a Symbols<'a>,
    types: &'a Types<'a>,
    /// For each scope, the words before its name.
    kinds: Vec<&'static str>,
    /// For each scope, its own lines.
    lines: Vec<Vec<String>>,
    /// The lines after all the groups and automata.
    last_lines: Vec<String>,
}

/// CIF's word for a role, if it has one.
pub(super) fn kind_of(role: Option<&str>) -> Option<&'static str> {
    match role {
        None => Some("plant"),
        Some(role) if is_any(role, &["specification", "requirement"]) => Some("requirement"),
        Some(role) => is_any(role, &["supervisor"]).then_some("supervisor"),
    }
}

impl<'a> Document<'a> {
    pub fn new(model: &Model, network: &Network, symbols: &'a Symbols<'a>, types: &'a Types<'a>) -> Result<Self> {
        let count = symbols.names.scope_count();
        let (kinds, lines) = (vec!["group"; count], vec![Vec::new(); count]);
        let mut document = Self { symbols, types, kinds, lines, last_lines: Vec::new() };
        for (name, literals) in symbols.enumerations.iter().zip(&types.enumerations) {
            let literals: Vec<String> = literals.iter().map(|literal| symbols.literals[literal].spelt()).collect();
            document.lines[ROOT].push(format!("enum {} = {};", name.spelt(), literals.join(", ")));
        }
        for (event, name) in model.events.iter().zip(&symbols.events) {
            let word = match event.controllable {
                Some(true) => "controllable",
                Some(false) => "uncontrollable",
                None => "event",
            };
            document.lines[name.scope].push(format!("{word} {};", name.spelt()));
        }
        for (index, variable) in model.variables.iter().enumerate() {
            document.variable(variable, &symbols.variables[index], &types.variables[index]);
        }
        for (definition, name) in model.definitions.iter().zip(&symbols.definitions) {
            document.definition(name, &parse(&definition.expression)?)?;
        }
        for (index, automaton) in network.automata.iter().enumerate() {
            document.automaton(index, automaton, &network.edges[index]);
        }
        for constraint in &model.constraints {
            document.constraint(constraint)?;
        }
        Ok(document)
    }

    /// Declares an algebraic variable or a constant, outside an automaton or before its locations.
    pub fn definition(&mut self, name: &Name, value: &Expression) -> Result<()> {
        let printer = self.printer(name.scope);
        let word = if matches!(value, Expression::Boolean(_) | Expression::Integer(_)) { "const" } else { "alg" };
        let kind = match self.types.of(value)? {
            Type::Boolean => "bool".into(),
            Type::Integer(..) => "int".into(),
            Type::Enumeration(index, _) => printer.name(&self.symbols.enumerations[index]),
        };
        self.lines[name.scope].push(format!("{word} {kind} {} = {};", name.spelt(), printer.expression(value)));
        Ok(())
    }

    pub fn text(&self) -> String {
        let mut inner = vec![Vec::new(); self.lines.len()];
        for scope in 0..self.lines.len() {
            if let Some(name) = self.symbols.names.of_scope(scope) {
                inner[name.scope].push((scope, name));
            }
        }
        let mut out = String::new();
        self.put_scope(&mut out, ROOT, "", &inner);
        if !self.last_lines.is_empty() {
            put!(out, "\n{}\n", self.last_lines.join("\n"));
        }
        out
    }

    fn put_scope(&self, out: &mut String, scope: usize, indent: &str, inner: &[Vec<(usize, &Name)>]) {
        for line in &self.lines[scope] {
            put!(*out, "{indent}{line}\n");
        }
        for &(child, name) in &inner[scope] {
            let gap = if out.is_empty() || out.ends_with(":\n") { "" } else { "\n" };
            put!(*out, "{gap}{indent}{} {}:\n", self.kinds[child], name.spelt());
            self.put_scope(out, child, &format!("{indent}  "), inner);
            put!(*out, "{indent}end\n");
        }
    }

    fn printer(&self, scope: usize) -> Printer<'a> {
        Printer { symbols: self.symbols, scope }
    }

    fn variable(&mut self, variable: &Variable, name: &Name, of: &Type<'_>) {
        let printer = self.printer(name.scope);
        let mut initial = &variable.initial;
        let kind = match of {
            Type::Boolean => "bool".into(),
            Type::Integer(..) if of.is_plain_int() => "int".into(),
            Type::Integer(min, max) => format!("int[{min}..{max}]"),
            Type::Enumeration(index, _) => {
                if let Domain::Enumeration(own) = &variable.domain
                    && initial.is_empty()
                    && own.len() < self.types.enumerations[*index].len()
                {
                    initial = own;
                }
                printer.name(&self.symbols.enumerations[*index])
            }
        };
        let spelt = |value: &String| match of {
            Type::Enumeration(..) => printer.name(&self.symbols.literals[value.as_str()]),
            _ => value.trim().parse().map_or_else(|_| value.trim().into(), |value| printer.expression(&number(value))),
        };
        let start = match &initial[..] {
            [] => "in any".into(),
            [only] => format!("= {}", spelt(only)),
            several => format!("in {{{}}}", several.iter().map(spelt).collect::<Vec<_>>().join(", ")),
        };
        self.lines[name.scope].push(format!("disc {kind} {} {start};", name.spelt()));
    }

    fn automaton(&mut self, index: usize, automaton: &Automaton, edges: &[Edge]) {
        let (symbols, scope) = (self.symbols, self.symbols.automata[index]);
        let printer = self.printer(scope);
        self.kinds[scope] = kind_of(automaton.role.as_deref()).unwrap_or("automaton");
        let lines = &mut self.lines[scope];
        let distinct = |mut events: Vec<EventId>| {
            remove_repeats(&mut events);
            events
        };
        let used = distinct(edges.iter().map(|edge| edge.transition.event).collect());
        let alphabet = distinct([&used[..], &automaton.alphabet, &automaton.monitors].concat());
        let list = |events: &[EventId]| {
            events.iter().map(|event| printer.name(&symbols.events[event.index()])).collect::<Vec<_>>().join(", ")
        };
        if alphabet.len() > used.len() {
            lines.push(format!("alphabet {};", list(&alphabet)));
        }
        if !automaton.monitors.is_empty() {
            lines.push(format!("monitor {};", list(&distinct(automaton.monitors.clone()))));
        }
        let mut leaving = vec![Vec::new(); automaton.states.len()];
        for edge in edges {
            leaving[edge.transition.from.index()].push(edge);
        }
        for ((state, name), edges) in automaton.states.iter().zip(&symbols.states[index]).zip(leaving) {
            let is_empty = !state.initial && !state.marked && edges.is_empty();
            lines.push(format!("location {}{}", name.spelt(), if is_empty { ';' } else { ':' }));
            lines.extend(state.initial.then(|| "  initial;".into()));
            lines.extend(state.marked.then(|| "  marked;".into()));
            lines.extend(edges.into_iter().map(|edge| edge_line(edge, &symbols.states[index], printer)));
        }
    }

    fn constraint(&mut self, constraint: &Constraint) -> Result<()> {
        let printer = self.printer(ROOT);
        let condition = parse(&constraint.condition)?;
        self.types.of(&condition)?;
        let condition = printer.expression(&condition);
        let kind = kind_of(constraint.role.as_deref()).map_or(String::new(), |kind| format!("{kind} "));
        self.last_lines.push(match constraint.kind {
            ConstraintKind::Needs(event) => {
                format!("{kind}invariant {} needs {condition};", printer.name(&self.symbols.events[event.index()]))
            }
            ConstraintKind::Invariant => format!("{kind}invariant {condition};"),
            ConstraintKind::Initial => format!("initial {condition};"),
            _ => return Err(format!("the constraint {}", quoted(&constraint.condition))),
        });
        Ok(())
    }
}

/// `locations` are those of its automaton.
fn edge_line(edge: &Edge, locations: &[Name], printer: Printer<'_>) -> String {
    let mut out = format!("  edge {}", printer.name(&printer.symbols.events[edge.transition.event.index()]));
    let follows =
        edge.follows.map(|(automaton, state)| printer.name(&printer.symbols.states[automaton][state.index()]));
    let guards: Vec<String> = match (follows, &edge.guards[..]) {
        (None, [only]) => vec![printer.expression(only)],
        (follows, guards) => follows.into_iter().chain(printer.conjuncts(guards)).collect(),
    };
    if !guards.is_empty() {
        put!(out, " when {}", guards.join(" and "));
    }
    let updates = printer.updates(&edge.updates);
    if !updates.is_empty() {
        put!(out, " do {}", updates.join(", "));
    }
    if edge.transition.to != edge.transition.from {
        put!(out, " goto {}", locations[edge.transition.to.index()].spelt());
    }
    out + ";"
}
