//! Waters and Supremica modules (`.wmod`), as far as they are plain automata.

use forewarn_core::{Automaton, EventId, Model, State};
use rustc_hash::FxHashSet;

use super::element::Element;
use super::geometry::{Waypoint, set_bends};
use super::tree::Tree;
use super::{DECLARATION, EXPECTATION, escape, role};
use crate::builder::{Builder, Part};
use crate::descriptor::{Declares, Descriptor, Signature, Target, Writer};
use crate::error::Result;
use crate::fitting::is_controllable;
use crate::losses::Feature;
use crate::memory::in_table;
use crate::names::printable;
use crate::source::Source;
use crate::text::{is_any, put, quoted};

pub(crate) const DESCRIPTOR: Descriptor = Descriptor {
    name: "Supremica module",
    extensions: &["wmod"],
    signature: Signature::Root(&["Module"]),
    expectation: EXPECTATION,
    declares: Declares::StatesAndEvents,
    read,
    markup_bytes: 110,
    writer: Some(Writer::Fitted(TARGET)),
};

const ACCEPTING: &str = ":accepting";
const FORBIDDEN: &str = ":forbidden";

/// How the names of elements start that change behaviour, and what people call them.
const UNSUPPORTED: &[(&str, &str)] = &[
    ("Guards", "guards"),
    ("Actions", "actions"),
    ("Conditional", "conditions"),
    ("VariableComponent", "variables"),
    ("Foreach", "loops"),
    ("Instance", "instances of other modules"),
    ("IndexedIdentifier", "indexed names"),
    ("QualifiedIdentifier", "dotted names"),
    ("RangeList", "event arrays"),
    ("EventAlias", "event aliases"),
    ("GroupNode", "node groups"),
];

fn read<'a>(source: &'a Source<'a>) -> Result<Part> {
    let tree = Tree::parse(source)?;
    let root = Element::root(&tree);
    refuse_extensions(root)?;
    let mut module = Module { source, builder: Builder::new(source), propositions: FxHashSet::default() };
    module.builder.name_model(root.get("Name"));
    module.builder.part.model.description = root.child("Comment").map(Element::text).unwrap_or_default().trim().into();
    for declaration in root.items("EventDeclList", "EventDecl") {
        module.declare(declaration?)?;
    }
    for component in root.items("ComponentList", "SimpleComponent") {
        module.component(component?)?;
    }
    Ok(module.builder.part)
}

/// Names every unsupported construct at once, at the place of the first, so that the user need not find them in turn.
fn refuse_extensions(root: Element<'_>) -> Result<()> {
    let mut found: Vec<(Element<'_>, &str)> = Vec::new();
    for element in root.descendants() {
        let name = element.name();
        let is_container = name.ends_with("List") || is_any(name, &["Guards", "Actions"]);
        let starts_with = |start: &str| name.get(..start.len()).is_some_and(|head| is_any(head, &[start]));
        if let Some(&(_, what)) = UNSUPPORTED.iter().find(|(start, _)| starts_with(start))
            && !(is_container && element.children().next().is_none())
            && found.iter().all(|(_, earlier)| *earlier != what)
        {
            found.push((element, what));
        }
    }
    let Some((first, _)) = found.first() else { return Ok(()) };
    let names: Vec<String> = found.iter().map(|(element, what)| format!("{what} (<{}>)", element.name())).collect();
    let advice = "export the module from Supremica's analyzer as plain automata (.xml)";
    Err(first.error(format!("{} are not supported; {advice}", names.join(", "))))
}

struct Module<'a> {
    source: &'a Source<'a>,
    builder: Builder<'a>,
    propositions: FxHashSet<&'a str>,
}

impl<'a> Module<'a> {
    fn declare(&mut self, declaration: Element<'a>) -> Result<()> {
        let name = name_of(declaration).map_or_else(|| declaration.require("Name"), Ok)?;
        let controllable = match declaration.get("Kind").map(str::to_ascii_uppercase).as_deref() {
            Some("PROPOSITION") => {
                self.propositions.insert(name);
                return self.source.charge(in_table::<&str>(), declaration.at());
            }
            Some("CONTROLLABLE") => Some(true),
            Some("UNCONTROLLABLE") => Some(false),
            None => None,
            Some(other) => return Err(declaration.error(format!("unknown kind of event {}", quoted(other)))),
        };
        let event = self.builder.event(name);
        self.builder.declare(event, declaration.flag("Observable", true)?, controllable, declaration.at());
        self.source.charge(0, declaration.at())
    }

    fn component(&mut self, component: Element<'a>) -> Result<()> {
        let mut draft = self.builder.draft(name_of(component).unwrap_or(self.source.stem()), component.at())?;
        draft.automaton.role = role(component.get("Kind"));
        let graph = component.child("Graph").ok_or_else(|| component.error("this component has no <Graph>"))?;
        for label in graph.items("LabelBlock", "SimpleIdentifier") {
            let label = label?;
            let name = label.require("Name")?;
            if !self.propositions.contains(name) && !is_any(name, &[ACCEPTING, FORBIDDEN]) {
                self.builder.list_event(&mut draft, self.event(label)?, label.at())?;
            }
        }
        for node in graph.items("NodeList", "SimpleNode") {
            let node = node?;
            self.builder.add_state(&mut draft, node.require("Name")?.into(), state(node)?, node.at())?;
        }
        let mut waypoints = Vec::new();
        for edge in graph.items("EdgeList", "Edge") {
            let edge = edge?;
            let end = |key| draft.require(edge.require(key)?, self.source, edge.at());
            let (from, to) = (end("Source")?, end("Target")?);
            let earlier = draft.automaton.transitions.len();
            for label in edge.items("LabelBlock", "SimpleIdentifier") {
                self.builder.connect(&mut draft, from, self.event(label?)?, to, edge.at())?;
            }
            if draft.automaton.transitions.len() == earlier {
                edge.warn("an edge without an event is ignored");
            } else if let Some(point) =
                edge.child("SplineGeometry").and_then(|line| line.child("Point")?.point("X", "Y"))
            {
                self.source.charge(Waypoint::BYTES, edge.at())?;
                waypoints.push(Waypoint { from, to, point });
            }
        }
        set_bends(&mut draft.automaton, waypoints, 1.0);
        self.builder.add_with_full_alphabet(draft);
        Ok(())
    }

    fn event(&self, label: Element<'a>) -> Result<EventId> {
        let name = label.require("Name")?;
        self.builder.find_event(name).ok_or_else(|| label.error(format!("undeclared event {}", quoted(name))))
    }
}

fn name_of(element: Element<'_>) -> Option<&str> {
    element.get("Name").or_else(|| element.child("SimpleIdentifier")?.get("Name"))
}

fn state(node: Element<'_>) -> Result<State> {
    let mut state = State::new(node.require("Name")?);
    state.initial = node.flag("Initial", false)?;
    state.position = node.child("PointGeometry").and_then(|geometry| geometry.child("Point")?.point("X", "Y"));
    for label in node.items("EventList", "SimpleIdentifier") {
        match label?.require("Name")? {
            name if is_any(name, &[ACCEPTING]) => state.marked = true,
            name if is_any(name, &[FORBIDDEN]) => state.forbidden = true,
            name => node.warn(format!("the proposition {} is ignored", quoted(name))),
        }
    }
    Ok(state)
}

const TARGET: Target = Target {
    holds: &[
        Feature::Networks,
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

fn write(model: &mut Model, _: &mut Vec<String>) -> String {
    const SCHEMA: &str = "http://waters.sourceforge.net/xsd";
    let name = escape(&printable(&model.name));
    let mut out =
        format!("{DECLARATION}<Module xmlns=\"{SCHEMA}/module\" xmlns:B=\"{SCHEMA}/base\" Name=\"{name}\">\n");
    if !model.description.is_empty() {
        let lines =
            model.description.lines().map(|line| if line.trim().is_empty() { String::new() } else { printable(line) });
        put!(out, "  <B:Comment>{}</B:Comment>\n", escape(&lines.collect::<Vec<_>>().join("\n")));
    }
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
    let components = model.automata.iter().map(|automaton| write_component(model, automaton)).collect();
    out + &block("  ", "ComponentList", components) + "</Module>\n"
}

fn write_component(model: &Model, automaton: &Automaton) -> String {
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
        && automaton.transitions.iter().all(|transition| choices.insert((transition.from, transition.event)));

    let blocked = automaton.alphabet.iter().map(|&event| format!("{INDENT}  {}\n", label(event)));
    let nodes = automaton.states.iter().map(|state| format!("{INDENT}  {}\n", write_node(state)));
    let edges = automaton.transitions.iter().map(|transition| {
        let [from, to] = [transition.from, transition.to].map(|state| escape(&automaton.states[state.index()].name));
        let label = label(transition.event);
        format!("{INDENT}  <Edge Source=\"{from}\" Target=\"{to}\"><LabelBlock>{label}</LabelBlock></Edge>\n")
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

fn identifier(name: &str) -> String {
    format!("<SimpleIdentifier Name=\"{}\"/>", escape(name))
}

/// Supremica leaves out a list that is empty.
fn block(indent: &str, name: &str, lines: String) -> String {
    if lines.is_empty() { lines } else { format!("{indent}<{name}>\n{lines}{indent}</{name}>\n") }
}
