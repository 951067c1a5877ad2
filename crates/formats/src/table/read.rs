//! Reads the rows of a transition table.

use forewarn_core::{EventId, Point, StateId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::header::{EXPECTATION, Header};
use super::row::Row;
use crate::builder::{Builder, Draft, Part};
use crate::cells::Cell;
use crate::error::Result;
use crate::memory::{in_list, in_table};
use crate::properties::{self, Properties};
use crate::source::Source;
use crate::text::{is_empty_word, quoted};

pub(super) fn read<'a>(source: &'a Source<'a>) -> Result<Part> {
    let header = &Header::find(source.text).ok_or_else(|| source.error(0, EXPECTATION))?;
    let header_at = source.offset_of(header.line);
    let mut indices = FxHashMap::default();
    for (index, (cell, meaning)) in header.cells.iter().zip(&header.columns).enumerate() {
        let (at, heading) = (header_at + cell.at, quoted(&cell.text));
        match meaning {
            Some(column) if indices.insert(*column, index).is_some() => {
                return Err(source.error(at, format!("duplicate column {heading}")));
            }
            None if !cell.text.is_empty() => source.warn(at, format!("unknown column {heading} is ignored")),
            _ => {}
        }
    }

    let mut table = Table::new(source);
    let mut at = header_at + header.line.len();
    let mut totals = Vec::new();
    while at < source.text.len() {
        let (row, next) = Row::read(source, header, &indices, at)?;
        at = next;
        let Some(row) = row else { continue };
        // Without that column, the first row gives the initial state.
        let can_wait = indices.contains_key("initial") || !table.drafts.is_empty();
        if can_wait && row.total_label().is_some_and(|label| !table.has_name(&row, label)) {
            source.charge(in_list::<usize>(), row.at)?;
            totals.push(row.at);
        } else if row.holds_data(header)? {
            table.add(&row)?;
        }
    }
    for at in totals {
        let (Some(row), _) = Row::read(source, header, &indices, at)? else { continue };
        if let Some(label) = row.total_label().filter(|label| !table.has_name(&row, label)) {
            source.warn(at, format!("the row {} is taken for a spreadsheet's total, and is ignored", quoted(label)));
        } else if row.holds_data(header)? {
            table.add(&row)?;
        }
    }
    table.finish(&indices, header_at)
}

struct Table<'a> {
    builder: Builder<'a>,
    drafts: Vec<Draft<'a>>,
    draft_indices: FxHashMap<String, usize>,
    properties: Properties,
    /// The `faulty` cells of transition rows, as they would be about `from` and about `to`.
    about_from: Reading,
    about_to: Reading,
    /// Events with an `observable` cell that is filled in.
    rated: FxHashSet<EventId>,
}

/// What a column says about the states at one end of the transitions.
#[derive(Default)]
struct Reading {
    yes: FxHashSet<(usize, StateId)>,
    no: FxHashSet<(usize, StateId)>,
    /// Those of `no` with a cell that is filled in.
    denied: FxHashSet<(usize, StateId)>,
}

impl Reading {
    /// Returns how many entries are new.
    fn note(&mut self, state: (usize, StateId), says: Option<bool>) -> usize {
        let is_new = if says == Some(true) { &mut self.yes } else { &mut self.no }.insert(state);
        usize::from(is_new) + usize::from(says == Some(false) && self.denied.insert(state))
    }

    fn is_consistent(&self) -> bool {
        self.yes.is_disjoint(&self.no)
    }
}

impl<'a> Table<'a> {
    fn new(source: &'a Source<'a>) -> Self {
        Self {
            builder: Builder::new(source),
            drafts: Vec::new(),
            draft_indices: FxHashMap::default(),
            properties: Properties::default(),
            about_from: Reading::default(),
            about_to: Reading::default(),
            rated: FxHashSet::default(),
        }
    }

    /// Whether another row has given this name to an event, to the row's automaton or to one of its states.
    fn has_name(&self, row: &Row<'_, 'a>, name: &str) -> bool {
        let automaton = row.get("automaton").map(|(cell, _)| cell.text.as_ref());
        let index = self.draft_indices.get(automaton.unwrap_or(row.source.stem()));
        self.builder.find_event(name).is_some()
            || index.is_some_and(|&index| automaton == Some(name) || self.drafts[index].find(name).is_some())
    }

    fn add(&mut self, row: &Row<'_, 'a>) -> Result<()> {
        let source = row.source;
        let (from, event, to) = (row.get("from"), row.get("event"), row.get("to"));
        for (cell, at) in [from, event, to].into_iter().flatten().filter(|(cell, _)| cell.text.contains('\n')) {
            source.warn(at, format!("the name {} holds a line break", quoted(&cell.text)));
        }
        let name = match row.get("automaton") {
            Some((cell, _)) => &cell.text,
            None if !row.indices.contains_key("automaton") => source.stem(),
            None if from.or(to).is_none() && event.is_some() => {
                self.named_event(row)?;
                return source.charge(0, row.at);
            }
            None => return Err(source.error(row.at, "this row names no automaton")),
        };
        let index = self.draft_index(name, row.at)?;
        let draft = &mut self.drafts[index];
        draft.automaton.pattern |= row.flag("pattern")? == Some(true);
        if let Some((role, _)) = row.get("role") {
            draft.automaton.role = Some(role.text.to_string());
        }

        let mut state = |(cell, at): (&Cell<'a>, usize)| self.builder.state(draft, cell.text.clone(), at);
        match (from.map(&mut state).transpose()?, event, to.map(&mut state).transpose()?) {
            (Some(from), _, Some(to)) => {
                let event = self.transition_event(row, index)?;
                self.builder.connect(&mut self.drafts[index], from, event, to, row.at)?;
                if row.indices.contains_key("faulty") {
                    let says = row.flag("faulty")?;
                    let added = self.about_from.note((index, from), says) + self.about_to.note((index, to), says);
                    source.charge(added * in_table::<(usize, StateId)>(), row.at)?;
                }
                self.describe(row, index, from, to)
            }
            (Some(state), None, None) | (None, None, Some(state)) => {
                if row.filled().count() == 1 {
                    let name = quoted(&self.drafts[index].state_mut(state).name);
                    source.warn(row.at, format!("this row has only {name}, which is read as a state"));
                }
                self.describe(row, index, state, state)
            }
            (None, Some(_), None) => {
                let event = self.named_event(row)?;
                self.builder.list_event(&mut self.drafts[index], event, row.at)
            }
            (None, None, None) if row.get("automaton").is_some() => Ok(()),
            (from, ..) => {
                let missing = if from.is_some() { "to" } else { "from" };
                Err(source.error(row.at, format!("this row has no \"{missing}\" state")))
            }
        }
    }

    fn draft_index(&mut self, name: &str, at: usize) -> Result<usize> {
        if let Some(&index) = self.draft_indices.get(name) {
            return Ok(index);
        }
        self.draft_indices.insert(name.to_owned(), self.drafts.len());
        self.drafts.push(self.builder.draft(name, at)?);
        Ok(self.drafts.len() - 1)
    }

    fn transition_event(&mut self, row: &Row<'_, 'a>, index: usize) -> Result<EventId> {
        let is_rated = row.get("observable").or(row.get("unobservable")).is_some();
        let is_fault = row.flag("fault")? == Some(true);
        match row.get("event") {
            Some((cell, _)) if is_rated || is_fault || !is_empty_word(&cell.text) => return self.named_event(row),
            None if is_fault || row.flag("observable")? == Some(true) => {
                return Err(row.source.error(row.at, "this transition has no event"));
            }
            None => row.source.warn(row.at, "a transition without an event is read as an unobservable move"),
            Some(_) => {}
        }
        let event = self.builder.silent_event(&mut self.drafts[index]);
        self.rated.insert(event);
        Ok(event)
    }

    fn named_event(&mut self, row: &Row<'_, 'a>) -> Result<EventId> {
        let event = self.builder.event(row.get("event").map_or("", |(cell, _)| &cell.text));
        for key in properties::KEYS {
            if let Some((cell, at)) = row.get(key) {
                self.properties.set(&mut self.builder, event, key, &cell.text, at)?;
            }
        }
        if let Some(is_hidden) = row.flag("unobservable")? {
            self.builder.declare(event, !is_hidden, None, row.at);
        }
        if row.get("observable").is_some() {
            self.rated.insert(event);
        }
        Ok(event)
    }

    /// A run starts in `from`, and a fault or a goal is entered in `to`.
    fn describe(&mut self, row: &Row<'_, 'a>, index: usize, from: StateId, to: StateId) -> Result<()> {
        let is = |column| row.flag(column).map(|flag| flag == Some(true));
        let state = self.drafts[index].state_mut(from);
        state.initial |= is("initial")?;
        state.faulty |= is("from_faulty")?;
        if let Some((x, y)) = row.coordinate("x")?.zip(row.coordinate("y")?) {
            state.position = Some(Point { x, y });
        }
        let state = self.drafts[index].state_mut(to);
        state.faulty |= is("faulty")? | is("to_faulty")?;
        state.marked |= is("marked")?;
        state.forbidden |= is("forbidden")?;
        Ok(())
    }

    /// People mean either end of a transition by `faulty`, and the cells often show which.
    fn check_faulty_column(&self, at: usize) -> Result<()> {
        let (source, from, to) = (self.builder.source, &self.about_from, &self.about_to);
        if from.yes == to.yes {
            return Ok(());
        }
        let advice = "call the column \"to_faulty\" or \"from_faulty\" to say which state it describes";
        let contradicts_itself = !to.yes.is_disjoint(&to.denied);
        if from.is_consistent() {
            if contradicts_itself || !to.is_consistent() && from.yes.is_subset(&to.yes) {
                return Err(source.error(at, format!("\"faulty\" seems to describe the \"from\" state; {advice}")));
            }
            source.warn(at, format!("\"faulty\" is read as describing the \"to\" state; {advice}"));
        } else if contradicts_itself {
            source.warn(at, "\"faulty\" is both true and false for one state, which is read as faulty");
        }
        Ok(())
    }

    fn finish(mut self, indices: &FxHashMap<&str, usize>, at: usize) -> Result<Part> {
        let source = self.builder.source;
        self.check_faulty_column(at)?;
        let events = &self.builder.part.model.events;
        if indices.contains_key("observable") && self.rated.len() < events.len() && events.iter().all(|e| e.observable)
        {
            source.warn(at, "an empty \"observable\" cell is read as true; write false for an unobservable event");
        }
        if !indices.contains_key("automaton") {
            self.draft_index(source.stem(), at)?;
        }
        for mut draft in self.drafts {
            if let Some(first) = draft.automaton.states.first_mut().filter(|_| !indices.contains_key("initial")) {
                first.initial = true;
                source.warn(
                    at,
                    format!("there is no \"initial\" column, so the first state, {}, is initial", quoted(&first.name)),
                );
            }
            self.builder.add_with_full_alphabet(draft);
        }
        Ok(self.builder.part)
    }
}
