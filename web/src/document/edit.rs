//! The changes that views can ask of the document. Each is one undo step.

use std::collections::BTreeSet;
use std::rc::Rc;

use forewarn_core::{Event, EventId, Model, Problem, State, StateId, Transition};

use super::variables::{self, VariableEdit};
use super::{Document, duplication, edits, fixes, network, numbers};

/// Automata are named by their index.
#[derive(Clone)]
pub enum Edit {
    Title(String),
    /// A title that tells a copy from its original. It is no part of undo.
    CopyTitle(String),
    Description(String),
    RenameEvent(EventId, String),
    DeleteEvent(EventId),
    ToggleObservable(EventId),
    ToggleFaultEvent(EventId),
    ToggleSensable(EventId),
    SetObservable(Vec<EventId>, bool),
    SetFault(Vec<EventId>, bool),
    /// Leaves out every requirement and supervisor, or brings them all back.
    PlantOnly(bool),
    // Numbers come as they were typed.
    Cost(EventId, String),
    Duration(EventId, String),
    EventWeight(EventId, String),
    TransitionWeight(usize, Transition, String),
    TimeUnit(String),
    ObserveOnly(Vec<String>),
    /// Each of these events takes one unit of time, and no other takes any.
    CountTimeIn {
        events: Vec<EventId>,
        unit: String,
    },
    ToggleFaultyState(usize, StateId),
    MakeInitial(usize, StateId),
    AddAutomaton,
    /// One that watches an event of this automaton.
    AddPattern(usize),
    /// With the events that stay shared.
    Duplicate(usize, BTreeSet<EventId>),
    RenameAutomaton(usize, String),
    ToggleExcluded(usize),
    TogglePattern(usize),
    DeleteAutomaton(usize),
    Fix(Problem),
    Variables(VariableEdit),
    /// The history is saved with the model, but is no part of undo.
    Observations(Vec<String>),
}

impl Edit {
    pub fn changes_automata(&self) -> bool {
        matches!(
            self,
            Self::AddAutomaton
                | Self::AddPattern(_)
                | Self::Duplicate(..)
                | Self::ToggleExcluded(_)
                | Self::TogglePattern(_)
                | Self::DeleteAutomaton(_)
        )
    }
}

impl Document {
    /// The error says why the edit was refused.
    pub fn apply(&mut self, edit: Edit) -> Result<(), String> {
        match edit {
            Edit::Observations(events) => self.observations = Rc::new(events),
            Edit::CopyTitle(title) => self.retitle(&title),
            Edit::RenameEvent(event, name) => self.rename_event(event, &name)?,
            edit => {
                let count = self.model().automata.len();
                self.edit(|model, _| change(model, edit))?;
                if self.model().automata.len() > count {
                    self.show_tab(count);
                }
            }
        }
        Ok(())
    }
}

fn change(model: &mut Model, edit: Edit) -> Result<(), String> {
    match edit {
        Edit::Title(title) => model.name = title.trim().to_owned(),
        Edit::Description(text) => model.description = text,
        Edit::DeleteEvent(id) => edits::keep_events(model, |other| other != id.index()),
        Edit::ToggleObservable(id) => event(model, id)?.observable ^= true,
        Edit::ToggleFaultEvent(id) => event(model, id)?.fault ^= true,
        Edit::SetObservable(ids, observable) => {
            for id in ids {
                event(model, id)?.observable = observable;
            }
        }
        Edit::SetFault(ids, fault) => {
            for id in ids {
                event(model, id)?.fault = fault;
            }
        }
        Edit::PlantOnly(excluded) => network::exclude_requirements(model, excluded),
        Edit::ToggleSensable(id) => event(model, id)?.sensable ^= true,
        Edit::Cost(id, typed) => event(model, id)?.cost = numbers::cost(&typed)?,
        Edit::Duration(id, typed) => event(model, id)?.duration = numbers::duration(&typed)?,
        Edit::EventWeight(id, typed) => event(model, id)?.weight = numbers::weight(&typed)?,
        Edit::TransitionWeight(index, transition, typed) => {
            let automaton = automaton(model, index)?;
            if automaton.transitions.contains(&transition) {
                edits::set_weight(automaton, transition, numbers::weight(&typed)?);
            }
        }
        Edit::TimeUnit(unit) => model.time_unit = unit.trim().to_owned(),
        Edit::ObserveOnly(observed) => {
            for event in &mut model.events {
                event.observable = observed.contains(&event.name);
            }
        }
        Edit::CountTimeIn { events, unit } => {
            for (index, event) in model.events.iter_mut().enumerate() {
                event.duration = events.contains(&EventId::new(index)).into();
            }
            model.time_unit = unit;
        }
        Edit::ToggleFaultyState(index, id) => state(model, index, id)?.faulty ^= true,
        Edit::MakeInitial(index, id) => state(model, index, id)?.initial = true,
        Edit::AddAutomaton => network::add_automaton(model),
        Edit::AddPattern(index) => network::add_pattern(model, index),
        Edit::Duplicate(index, shared) => {
            automaton(model, index)?;
            duplication::duplicate(model, index, &shared);
        }
        Edit::RenameAutomaton(index, name) => {
            automaton(model, index)?;
            edits::rename_automaton(model, index, &name)?;
        }
        Edit::ToggleExcluded(index) => automaton(model, index)?.excluded ^= true,
        Edit::TogglePattern(index) => automaton(model, index)?.pattern ^= true,
        Edit::DeleteAutomaton(index) if index < model.automata.len() && model.automata.len() > 1 => {
            model.automata.remove(index);
        }
        Edit::Variables(edit) => variables::apply(model, edit)?,
        Edit::Fix(problem) => fixes::apply(model, &problem),
        Edit::DeleteAutomaton(_) | Edit::RenameEvent(..) | Edit::Observations(_) | Edit::CopyTitle(_) => {}
    }
    Ok(())
}

// An edit comes from a view, which may be a moment behind the model.

fn event(model: &mut Model, id: EventId) -> Result<&mut Event, &'static str> {
    model.events.get_mut(id.index()).ok_or("That event is gone.")
}

fn automaton(model: &mut Model, index: usize) -> Result<&mut forewarn_core::Automaton, &'static str> {
    model.automata.get_mut(index).ok_or("That automaton is gone.")
}

fn state(model: &mut Model, index: usize, id: StateId) -> Result<&mut State, &'static str> {
    automaton(model, index)?.states.get_mut(id.index()).ok_or("That state is gone.")
}
