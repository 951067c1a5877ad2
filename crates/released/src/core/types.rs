//! Fields and variants.

use forewarn_core::{
    Automaton, BeliefId, Bend, Bound, Budget, Diagnosis, Distance, Ending, Error, Event, EventId, Interval, Machine,
    MachineState, Model, Place, PlantStateId, Point, Problem, ProblemKind, Progress, Property, Rejection, Report, Run,
    SensorChoice, State, StateId, Step, Transition, TwinSize, Witness,
};

use crate::assertions::{discriminants, fields, is};

fields!(Budget { max_states: usize, max_memory: u64, max_beliefs: usize, max_sensor_sets: usize, .. });
fields!(Progress { stage: &'static str, done: u64, .. });
fields!(Diagnosis { diagnosable: bool, delay: Option<u32>, verdict: String, witness: Option<Witness>, .. });
fields!(Interval { min: Distance, max: Distance });
fields!(Machine { events: Vec<String>, states: Vec<MachineState>, plant_states: Vec<String>, .. });
fields!(MachineState { belief: Vec<PlantStateId>, interval: Interval, next: Vec<(u32, BeliefId)>, .. });
fields!(Automaton {
    name: String,
    pattern: bool,
    excluded: bool,
    role: Option<String>,
    alphabet: Vec<EventId>,
    states: Vec<State>,
    transitions: Vec<Transition>,
    bends: Vec<Bend>,
    ..
});
fields!(Bend { from: StateId, to: StateId, amount: f64 });
fields!(Event {
    name: String,
    observable: bool,
    fault: bool,
    fault_type: Option<String>,
    cost: f64,
    sensable: bool,
    controllable: Option<bool>,
    ..
});
fields!(Model { name: String, description: String, events: Vec<Event>, automata: Vec<Automaton>, .. });
fields!(Point { x: f64, y: f64 });
fields!(State {
    name: String,
    initial: bool,
    faulty: bool,
    marked: bool,
    forbidden: bool,
    position: Option<Point>,
    ..
});
fields!(Transition { from: StateId, event: EventId, to: StateId });
fields!(Place { name: String, faulty: bool, parts: Vec<String>, .. });
fields!(Problem { kind: ProblemKind, message: String, places: Vec<(usize, StateId)>, .. });
fields!(TwinSize { states: u64, transitions: u64, .. });
fields!(Bound { i: u32, j: Distance });
fields!(Report {
    min_distance: Distance,
    bounds: Vec<Bound>,
    max_lead: Distance,
    predictable: bool,
    alarm_before_fault: bool,
    verdict: String,
    plant_states: usize,
    plant_transitions: usize,
    warnings: Vec<String>,
    problems: Vec<Problem>,
    ..
});
fields!(SensorChoice {
    feasible: bool,
    observe: Vec<String>,
    cost: Option<f64>,
    optimal: bool,
    added: Vec<String>,
    unneeded: Vec<String>,
    sets_tried: usize,
    verdict: String,
    witness: Option<Witness>,
    ..
});
fields!(Run { start: Place, steps: Vec<Step>, shared: usize, ending: Ending, loop_from: Option<usize>, .. });
fields!(Step { event: String, observable: bool, to: Place, .. });
fields!(Witness {
    property: Property,
    observation: Vec<String>,
    prediction: Interval,
    faulty: Run,
    healthy: Option<Run>,
    explanation: String,
    ..
});

fn distance(value: Distance) {
    match value {
        Distance::Finite(field) => is::<u32>(field),
        Distance::Infinite => {}
    }
}

fn error(value: Error) {
    match value {
        Error::NoAutomaton => {}
        Error::NoInitialState { automaton } => is::<String>(automaton),
        Error::Inconsistent(field) => is::<String>(field),
        Error::TooManyStates { limit } => is::<usize>(limit),
        Error::TooManyBeliefs { limit } => is::<usize>(limit),
        Error::OutOfMemory { limit } => is::<u64>(limit),
        Error::Cancelled => {}
        _ => {}
    }
}

fn rejection(value: Rejection) {
    match value {
        Rejection::Unobservable { event } => is::<String>(event),
        Rejection::Unknown { event, expected } => is::<(String, Vec<String>)>((event, expected)),
        Rejection::Impossible { event, expected } => is::<(String, Vec<String>)>((event, expected)),
        _ => {}
    }
}

fn problem_kind(value: ProblemKind) {
    match value {
        ProblemKind::NoFault => {}
        ProblemKind::UnreachableFault => {}
        ProblemKind::FaultyAtStart => {}
        ProblemKind::DeadEnd => {}
        ProblemKind::SilentCycle => {}
        ProblemKind::Unreachable => {}
        ProblemKind::LeavesFault => {}
        _ => {}
    }
}

discriminants!(ProblemKind: NoFault, UnreachableFault, FaultyAtStart, DeadEnd, SilentCycle, Unreachable, LeavesFault);

fn property(value: Property) {
    match value {
        Property::Interval { i, j } => is::<(u32, Distance)>((i, j)),
        Property::Lead(field) => is::<u32>(field),
        Property::Alarm => {}
        Property::Diagnosable => {}
        _ => {}
    }
}

fn ending(value: Ending) {
    match value {
        Ending::Fault => {}
        Ending::Healthy => {}
        Ending::DeadEnd => {}
        Ending::Loop => {}
    }
}

discriminants!(Ending: Fault, Healthy, DeadEnd, Loop);
