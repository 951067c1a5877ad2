//! Functions, methods and constants.

use std::ops::ControlFlow;

use forewarn_core::{
    Analysis, Automaton, BeliefId, Budget, Diagnosis, Distance, Error, Event, EventId, Interval, Machine, Model, Place,
    Plant, PlantStateId, Predictor, Problem, Progress, Property, Rejection, Relation, Report, SensorChoice, State,
    StateId, TwinSize, Witness, choose_sensors,
};

const _: fn(&Plant, &Budget) -> Result<Analysis, Error> = Analysis::new;
const _: fn(&Analysis) -> &[Distance] = Analysis::bounds;
const _: fn(&Analysis) -> Distance = Analysis::lead;
const _: fn(&Analysis) -> bool = Analysis::alarm_before_fault;
const _: fn(&Analysis, &Budget) -> Result<Option<u32>, Error> = Analysis::diagnosis_delay;
const _: fn(&Analysis, &Budget) -> Result<Diagnosis, Error> = Analysis::diagnose;
const _: fn(&Analysis) -> Report = Analysis::report;
const _: fn(&Analysis, Property, &Budget) -> Result<Option<Witness>, Error> = Analysis::refute;

fn budget_on_progress(budget: &mut Budget, callback: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static) {
    Budget::on_progress(budget, callback)
}

const _: fn(Distance) -> Option<u32> = Distance::finite;

const _: fn(Interval, Interval) -> Interval = Interval::hull;
const _: fn(Interval) -> String = Interval::in_words;

const _: fn(usize) -> BeliefId = BeliefId::new;
const _: fn(BeliefId) -> usize = BeliefId::index;

const _: fn(usize) -> EventId = EventId::new;
const _: fn(EventId) -> usize = EventId::index;

const _: fn(usize) -> PlantStateId = PlantStateId::new;
const _: fn(PlantStateId) -> usize = PlantStateId::index;

const _: fn(usize) -> StateId = StateId::new;
const _: fn(StateId) -> usize = StateId::index;

const _: fn(&Machine) -> Machine = Machine::minimised;
const _: fn(&Plant, &Budget) -> Result<Machine, Error> = Machine::new;
const _: fn(&Predictor, usize, &Budget) -> Result<(Machine, bool), Error> = Machine::around;

const _: fn(&Automaton, &str) -> Option<StateId> = Automaton::find_state;
const _: fn(&mut Automaton, &str) -> StateId = Automaton::ensure_state;

fn automaton_new(name: impl Into<String>) -> Automaton {
    Automaton::new(name)
}

fn event_new(name: impl Into<String>) -> Event {
    Event::new(name)
}

const _: fn(&Model, &str) -> Option<EventId> = Model::find_event;
const _: fn(&mut Model, &str) -> EventId = Model::ensure_event;
const _: fn(&Model) -> bool = Model::has_fault;
const _: fn(&Model, &Budget) -> Result<Model, Error> = Model::product;

fn model_split_by_fault(model: &Model) -> impl Iterator<Item = (String, Model)> + Send + Sync {
    Model::split_by_fault(model)
}

fn model_new(name: impl Into<String>) -> Model {
    Model::new(name)
}

fn state_new(name: impl Into<String>) -> State {
    State::new(name)
}

const _: fn(&Model, &Budget) -> Result<Plant, Error> = Plant::new;
const _: fn(&Plant) -> usize = Plant::state_count;
const _: fn(&Plant) -> usize = Plant::transition_count;
const _: fn(&Plant) -> Vec<PlantStateId> = Plant::states;
const _: fn(&Plant, PlantStateId) -> bool = Plant::is_faulty;
const _: fn(&Plant, PlantStateId) -> Interval = Plant::interval;
const _: fn(&Plant, PlantStateId) -> Place = Plant::place;
const _: fn(&Plant, PlantStateId) -> String = Plant::state_name;
const _: fn(&Plant, EventId) -> &str = Plant::event_name;
const _: fn(&Plant, EventId) -> bool = Plant::is_observable;
const _: fn(&Plant) -> Vec<Problem> = Plant::problems;
const _: fn(&Plant, PlantStateId, PlantStateId, usize) -> Vec<(EventId, [PlantStateId; 2])> = Plant::twin_transitions;
const _: fn(&Plant, PlantStateId, PlantStateId, &Budget) -> Result<Option<Vec<String>>, Error> = Plant::confusion;

fn plant_initial_states(plant: &Plant) -> impl Iterator<Item = PlantStateId> + Send + Sync {
    Plant::initial_states(plant)
}

fn plant_transitions(
    plant: &Plant,
    state: PlantStateId,
) -> impl Iterator<Item = (EventId, PlantStateId)> + Send + Sync {
    Plant::transitions(plant, state)
}

fn plant_parts(plant: &Plant, state: PlantStateId) -> impl Iterator<Item = (usize, StateId)> + Send + Sync {
    Plant::parts(plant, state)
}

const _: fn(&Plant) -> Predictor = Predictor::new;
const _: fn(&Predictor) -> Interval = Predictor::prediction;
const _: fn(&Predictor) -> Vec<PlantStateId> = Predictor::belief;
const _: fn(&Predictor) -> Vec<(EventId, Interval)> = Predictor::options;
const _: fn(&mut Predictor, &str) -> Result<Interval, Rejection> = Predictor::observe;

const _: fn(&Plant, &Budget) -> Result<Relation, Error> = Relation::new;
const _: fn(&Relation, PlantStateId, PlantStateId) -> bool = Relation::contains;
const _: fn(&Relation) -> u64 = Relation::pair_count;
const _: fn(&Relation) -> TwinSize = Relation::twin_size;

fn relation_look_alikes(relation: &Relation, state: PlantStateId) -> impl Iterator<Item = PlantStateId> + Send + Sync {
    Relation::look_alikes(relation, state)
}

fn relation_pairs(relation: &Relation) -> impl Iterator<Item = [u32; 2]> + Send + Sync {
    Relation::pairs(relation)
}

const _: fn(&Model, Property, bool, &Budget) -> Result<SensorChoice, Error> = choose_sensors;
