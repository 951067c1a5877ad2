//! Writes a module.

mod data;
mod edges;
mod expressions;
mod lowering;
mod markup;

use forewarn_core::{Automaton, EventId, Model, State};
use rustc_hash::FxHashSet;

use self::data::translate;
use self::edges::{Case, Cases};
use self::lowering::lower;
use self::markup::{block, identifier};
use super::scope::{ACCEPTING, FORBIDDEN};
use crate::descriptor::{Obstacle, Target};
use crate::fitting::{check_expressions, is_controllable};
use crate::losses::Feature;
use crate::names::printable;
use crate::text::put;
use crate::xml::{DECLARATION, escape};

pub(super) const TARGET: Target<Result<String, Obstacle>> = Target {
    holds: &[
        Feature::Networks,
        Feature::Variables,
        Feature::FaultyAsForbidden,
        Feature::Controllability,
        Feature::Forbidden,
        Feature::UnusedEvents,
        Feature::BlockedEvents,
        Feature::Roles,
        Feature::Positions,
        Feature::Description,
    ],
    legal_name,
    write,
    companion: None,
};

/// Supremica reserves the names that start with a colon.
fn legal_name(name: &str) -> String {
    let name = printable(name);
    if name.starts_with(':') { format!("_{name}") } else { name }
}

fn write(model: &mut Model, losses: &mut Vec<String>) -> Result<String, Obstacle> {
    const SCHEMA: &str = "http://waters.sourceforge.net/xsd";
    model.fault_condition.clear();
    check_expressions(model)?;
    lower(model, losses)?;
    let data = translate(model, losses)?;
    let name = escape(&printable(&model.name));
    let mut out =
        format!("{DECLARATION}<Module xmlns=\"{SCHEMA}/module\" xmlns:B=\"{SCHEMA}/base\" Name=\"{name}\">\n");
    if !model.description.is_empty() {
        let lines =
            model.description.lines().map(|line| if line.trim().is_empty() { String::new() } else { printable(line) });
        put!(out, "  <B:Comment>{}</B:Comment>\n", escape(&lines.collect::<Vec<_>>().join("\n")));
    }
    out += &block("  ", "ConstantAliasList", data.constants);
    out += "  <EventDeclList>\n";
    for proposition in [ACCEPTING, FORBIDDEN] {
        put!(out, "    <EventDecl Kind=\"PROPOSITION\" Name=\"{proposition}\"/>\n");
    }
    for event in &model.events {
        let kind = if is_controllable(event) { "CONTROLLABLE" } else { "UNCONTROLLABLE" };
        let sight = if event.observable { "" } else { " Observable=\"false\"" };
        put!(out, "    <EventDecl Kind=\"{kind}\" Name=\"{}\"{sight}/>\n", escape(&event.name));
    }
    out += "  </EventDeclList>\n";
    let mut components = data.variables;
    for (index, automaton) in model.automata.iter().enumerate() {
        components += &write_component(model, automaton, data.cases.get(index));
    }
    Ok(out + &block("  ", "ComponentList", components) + "</Module>\n")
}

fn write_component(model: &Model, automaton: &Automaton, cases: Option<&Cases>) -> String {
    const INDENT: &str = "        ";
    let label = |event: EventId| identifier(&model.events[event.index()].name);
    let kind = match automaton.role.as_deref() {
        None => "PLANT",
        Some("supervisor") => "SUPERVISOR",
        Some("property") => "PROPERTY",
        Some(_) => "SPEC",
    };
    let mut choices = FxHashSet::default();
    let is_deterministic = automaton.states.iter().filter(|state| state.initial).count() <= 1
        && automaton.clauses.is_empty()
        && automaton.transitions.iter().all(|transition| choices.insert((transition.from, transition.event)));

    let blocked = automaton.alphabet.iter().map(|&event| format!("{INDENT}  {}\n", label(event)));
    let nodes = automaton.states.iter().map(|state| format!("{INDENT}  {}\n", write_node(state)));
    let edges = automaton.transitions.iter().enumerate().map(|(index, transition)| {
        let [from, to] = [transition.from, transition.to].map(|state| escape(&automaton.states[state.index()].name));
        let label = label(transition.event);
        let edge = |case: &Case| {
            let inside = format!("<LabelBlock>{label}</LabelBlock>{}", case.markup());
            format!("{INDENT}  <Edge Source=\"{from}\" Target=\"{to}\">{inside}</Edge>\n")
        };
        cases.map_or_else(|| edge(&Case::default()), |cases| cases[index].iter().map(edge).collect())
    });
    format!(
        "    <SimpleComponent Kind=\"{kind}\" Name=\"{}\">\n      <Graph{}>\n{}{}{}      </Graph>\n    \
         </SimpleComponent>\n",
        escape(&automaton.name),
        if is_deterministic { "" } else { " Deterministic=\"false\"" },
        block(INDENT, "LabelBlock", blocked.collect()),
        block(INDENT, "NodeList", nodes.collect()),
        block(INDENT, "EdgeList", edges.collect()),
    )
}

fn write_node(state: &State) -> String {
    let initial = if state.initial { " Initial=\"true\"" } else { "" };
    let mut out = format!("<SimpleNode Name=\"{}\"{initial}>", escape(&state.name));
    let propositions = [(state.marked, ACCEPTING), (state.forbidden || state.faulty, FORBIDDEN)];
    let propositions: String =
        propositions.iter().filter(|(holds, _)| *holds).map(|(_, name)| identifier(name)).collect();
    if !propositions.is_empty() {
        put!(out, "<EventList>{propositions}</EventList>");
    }
    if let Some(point) = state.position {
        let [x, y] = [point.x, point.y].map(|pixels| pixels.round() as i32);
        put!(out, "<PointGeometry><Point X=\"{x}\" Y=\"{y}\"/></PointGeometry>");
    }
    out + "</SimpleNode>"
}
