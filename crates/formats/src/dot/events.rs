//! The events of an edge, and the properties that its attributes give them.

use std::borrow::Cow;
use std::rc::Rc;

use forewarn_core::EventId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes::{Key, Value, ValueId};
use super::dialect::Dialect;
use super::drawn::{self, Owner, plain};
use super::entities;
use super::graph::{Edge, Graph};
use super::labels;
use super::style::Style;
use crate::builder::Builder;
use crate::error::Result;
use crate::memory::{in_list, in_table, on_heap};
use crate::properties::{self, Properties};
use crate::source::Source;
use crate::text::{self, quoted};

const PROPERTIES: [Key; 6] = [Key::Observable, Key::Fault, Key::FaultType, Key::Cost, Key::Sensable, Key::Controllable];

/// The events of one label. `None` is the empty word.
type Listed = Rc<[Option<EventId>]>;

/// How a label is to be taken.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reading {
    /// It is the attribute `event`.
    Exact,
    /// Its edge is said to be observable or a fault, so `ε` alone is a name like any other.
    Named,
    /// Its edge is said to be unobservable, so it needs no hint.
    Hidden,
    Open,
}

pub(super) struct Events<'g> {
    source: &'g Source<'g>,
    graph: &'g Graph<'g>,
    dialect: Dialect,
    properties: Properties,
    /// So that a label which many edges have is split once.
    known: FxHashMap<(ValueId, Reading), Listed>,
    /// The values that each event has been given.
    applied: FxHashSet<(EventId, Key, ValueId)>,
    suggested: FxHashSet<EventId>,
}

/// A yes or no attribute.
pub(super) fn flag(source: &Source<'_>, style: Style<'_>, key: Key, at: usize) -> Result<Option<bool>> {
    style.get(key).map(|value| properties::flag(source, key.name(), value, at)).transpose()
}

impl<'g> Events<'g> {
    pub fn new(source: &'g Source<'g>, graph: &'g Graph<'g>) -> Self {
        Self {
            source,
            graph,
            dialect: Dialect::of(source.text, graph),
            properties: Properties::default(),
            known: FxHashMap::default(),
            applied: FxHashSet::default(),
            suggested: FxHashSet::default(),
        }
    }

    /// The events of an edge, with their properties set.
    pub fn of_edge(&mut self, builder: &mut Builder<'_>, edge: &Edge) -> Result<Listed> {
        let (style, at) = (Style { store: &self.graph.store, attributes: edge.attributes }, edge.at);
        let observable = flag(self.source, style, Key::Observable, at)?;
        let fault = flag(self.source, style, Key::Fault, at)?;
        let mut events = None;
        if let Some((key, label)) = style.label() {
            let reading = match (observable, fault) {
                _ if key == Key::Event => Reading::Exact,
                (Some(true), _) | (_, Some(true)) => Reading::Named,
                (Some(false), _) => Reading::Hidden,
                (None, _) => Reading::Open,
            };
            let id = style.store.id(edge.attributes, key).filter(|_| !drawn::names_its_edge(&label.text));
            events = id.and_then(|id| self.known.get(&(id, reading)).cloned());
            if events.is_none() {
                let listed = self.listed(builder, edge, label, reading)?;
                if let Some(id) = id {
                    let list_bytes = on_heap(2 * size_of::<usize>() + size_of_val(&*listed));
                    self.source.charge(in_table::<((ValueId, Reading), Listed)>() + list_bytes, at)?;
                    self.known.insert((id, reading), listed.clone());
                }
                events = Some(listed);
            }
        }
        let events = events.filter(|events| !events.is_empty()).unwrap_or_else(|| {
            self.source.warn(at, "an edge without a label is read as an unobservable move");
            Rc::new([None])
        });
        if fault == Some(true) && events.contains(&None) {
            return Err(self.source.error(at, "an edge that is a fault needs the name of its event as its label"));
        }
        let is_dashed = observable.is_none() && style.has("dashed");
        let is_red = fault.is_none() && style.is_red();
        for &event in events.iter().flatten() {
            self.describe(builder, event, style, at)?;
            if is_red && self.suggested.insert(event) {
                self.source.charge(in_table::<EventId>() + in_list::<EventId>(), at)?;
                builder.part.suggested.push(event);
            }
            if is_dashed {
                let name = quoted(&builder.event_mut(event).name);
                let cause = format!("event {name} is drawn dashed but read as observable; hide it if it is not");
                self.source.warn(at, cause);
            }
        }
        Ok(events)
    }

    /// Gives an event the properties that these attributes have.
    pub fn describe(&mut self, builder: &mut Builder<'_>, event: EventId, style: Style<'_>, at: usize) -> Result<()> {
        style.store.check_effort(self.source, at)?;
        for key in PROPERTIES {
            if style.store.id(style.attributes, key).is_some_and(|id| self.applied.insert((event, key, id)))
                && let Some(value) = style.get(key)
            {
                let copy = if key == Key::FaultType { on_heap(value.len()) } else { 0 };
                self.source.charge(in_table::<(EventId, Key, ValueId)>() + in_table::<EventId>() + copy, at)?;
                self.properties.set(builder, event, key.name(), &plain(value), at)?;
            }
        }
        Ok(())
    }

    fn listed(&self, builder: &mut Builder<'_>, edge: &Edge, label: &Value<'_>, reading: Reading) -> Result<Listed> {
        if reading == Reading::Exact {
            return Ok(Rc::new([Some(builder.event(&plain(&label.text)))]));
        }
        let text = self.text(edge, label)?;
        if reading == Reading::Named && labels::is_empty_word(text.trim()) {
            return Ok(Rc::new([Some(builder.event(text.trim()))]));
        }
        let mut events = Vec::new();
        let is_mealy = label.is_html && self.dialect == Dialect::Mealy;
        if let Some((inputs, output)) = labels::mealy_parts(&text).filter(|_| is_mealy) {
            for input in inputs {
                self.graph.store.spend(output.len());
                self.graph.store.check_effort(self.source, edge.at)?;
                events.push(self.event(builder, &format!("{input}/{output}"), reading, edge.at)?);
            }
        } else {
            for name in labels::events(&text) {
                events.push(self.event(builder, name, reading, edge.at)?);
            }
        }
        Ok(events.into())
    }

    fn text<'v>(&self, edge: &Edge, label: &'v Value<'_>) -> Result<Cow<'v, str>> {
        if self.dialect == Dialect::Faudes && !label.is_html {
            let pieces: Vec<String> = label.text.split("\\\\").map(|piece| piece.replace("\\n", "\n")).collect();
            return Ok(entities::resolve(&pieces.join("\\")).into_owned().into());
        }
        let [tail, head] = edge.ends().map(|node| &*self.graph.nodes[node].id);
        let owner = Owner::Edge { graph: self.graph.name.as_deref().unwrap_or_default(), tail, head };
        drawn::checked_text(self.source, &self.graph.store, label, owner, edge.at)
    }

    fn event(&self, builder: &mut Builder<'_>, mut name: &str, reading: Reading, at: usize) -> Result<Option<EventId>> {
        let is_own = self.dialect == Dialect::Forewarn;
        if !is_own && let Some(event) = labels::without_clocks(name) {
            self.source.warn(at, labels::CLOCKS_IGNORED);
            name = event;
        }
        if name.is_empty() || text::is_empty_word(name) || !is_own && labels::is_empty_word(name) {
            return Ok(None);
        }
        if labels::is_compound(name) {
            self.source.warn(at, "a label with an output (a/x) or a probability (a:0.5) is read whole, as one event");
        } else if reading == Reading::Open && labels::may_be_silent(name) {
            let name = quoted(name);
            self.source
                .warn(at, format!("the label {name} is read as an observable event; for a silent move, write ε"));
        }
        let event = builder.event(name);
        // The builder counts a new event, but does not check.
        self.source.charge(0, at)?;
        Ok(Some(event))
    }
}
