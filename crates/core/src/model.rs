//! What a user draws or loads. A model may be unfinished; [`Plant`](crate::Plant) is what gets analysed.

use serde::{Deserialize, Serialize};

use crate::variables::{Clause, Constraint, Definition, Variable};
use crate::{EventId, StateId, Transition};

/// A network of automata over one list of events.
///
/// The serde form carries a model between two copies of one build. To store a model, use `forewarn-formats`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Model {
    /// The title.
    pub name: String,
    /// A sentence or two for the reader.
    pub description: String,
    /// Every event, each name once. [`EventId`] indexes this list.
    pub events: Vec<Event>,
    /// The components, analysed as their synchronous product.
    pub automata: Vec<Automaton>,
    /// What durations are counted in, such as "minutes". It may be empty.
    #[serde(default)]
    pub time_unit: String,
    /// The values that belong to the plant's state, beside the automata's states.
    #[serde(default)]
    pub variables: Vec<Variable>,
    /// Names for expressions.
    #[serde(default)]
    pub definitions: Vec<Definition>,
    /// Conditions that events need, invariants, and conditions on the start.
    #[serde(default)]
    pub constraints: Vec<Constraint>,
    /// Reaching a state in which this holds is a fault, as with `level > 8`. It may be empty.
    #[serde(default)]
    pub fault_condition: String,
}

/// Something that can happen.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Event {
    /// Its name.
    pub name: String,
    /// Whether the observer sees it.
    pub observable: bool,
    /// Whether its occurrence is a fault.
    pub fault: bool,
    /// Fault events of one failure type share a verdict.
    pub fault_type: Option<String>,
    /// The cost of its sensor: finite, and not negative.
    pub cost: f64,
    /// Whether a sensor can be chosen for it.
    pub sensable: bool,
    /// Kept for other tools, where a file said so; the analysis ignores it.
    pub controllable: Option<bool>,
    /// The time that it takes, in the model's unit.
    #[serde(default)]
    pub duration: u32,
    /// How likely it is beside the other moves from a state: finite, and positive.
    #[serde(default = "default_weight")]
    pub weight: f64,
}

fn default_weight() -> f64 {
    1.0
}

/// One component of a model.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Automaton {
    /// Its name.
    pub name: String,
    /// A pattern only watches: it never blocks or causes an event.
    pub pattern: bool,
    /// Left out of the analysis.
    pub excluded: bool,
    /// Its role in another tool (`"specification"`, `"supervisor"`, `"property"`); `None` for a plant.
    pub role: Option<String>,
    /// Events that it blocks without having a transition for them.
    pub alphabet: Vec<EventId>,
    /// Its states, each name once. [`StateId`] indexes this list.
    pub states: Vec<State>,
    /// Its transitions; nondeterminism is allowed.
    pub transitions: Vec<Transition>,
    /// The arrows that the user has shaped.
    pub bends: Vec<Bend>,
    /// The arrows that a layout has shaped. An arrow with a bend ignores its route.
    #[serde(default)]
    pub routes: Vec<Route>,
    /// The user's remarks in its drawing.
    #[serde(default)]
    pub notes: Vec<Note>,
    /// The weights of transitions: finite, and positive. Any other weighs 1.
    #[serde(default)]
    pub weights: Vec<(Transition, f64)>,
    /// The guards and updates of transitions.
    #[serde(default)]
    pub clauses: Vec<Clause>,
    /// Events that it has but never blocks: where it cannot move, it stays.
    #[serde(default)]
    pub monitors: Vec<EventId>,
}

/// A state of one automaton.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct State {
    /// Its name.
    pub name: String,
    /// Whether a run can start here.
    pub initial: bool,
    /// Whether entering it is a fault.
    pub faulty: bool,
    /// Marked (accepting) in another tool; the analysis ignores it.
    pub marked: bool,
    /// Forbidden in another tool: a likely fault, but not assumed to be one.
    pub forbidden: bool,
    /// Its centre in the drawing.
    pub position: Option<Point>,
}

/// The shape of the arrow that carries all transitions between two states.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bend {
    /// The arrow's source.
    pub from: StateId,
    /// The arrow's target.
    pub to: StateId,
    /// Pixels by which the middle lies to the left of the straight line; for a loop, its direction in degrees
    /// clockwise from the right.
    pub amount: f64,
}

/// The way that a layout found for the arrow between two different states.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Route {
    /// The arrow's source.
    pub from: StateId,
    /// The arrow's target.
    pub to: StateId,
    /// Where the two states were. If they have moved since, a drawing moves the route with them.
    pub centres: [Point; 2],
    /// Cubic Bézier curves from rim to rim: the first point, then two control points and an end for each curve.
    pub spline: Vec<Point>,
    /// The centre of the label.
    pub label: Option<Point>,
}

/// A remark in a drawing. The analysis ignores it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Note {
    /// What it says.
    pub text: String,
    /// Its centre.
    pub position: Point,
}

/// A place in a drawing, in pixels, with `y` downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    /// Pixels to the right.
    pub x: f64,
    /// Pixels down.
    pub y: f64,
}

impl Model {
    /// A model with no event and no automaton.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// The event of this name, by linear search.
    pub fn find_event(&self, name: &str) -> Option<EventId> {
        self.events.iter().position(|event| event.name == name).map(EventId::new)
    }

    /// The event of this name, added with the defaults if it is new.
    pub fn ensure_event(&mut self, name: &str) -> EventId {
        self.find_event(name).unwrap_or_else(|| {
            self.events.push(Event::new(name));
            EventId::new(self.events.len() - 1)
        })
    }

    /// Whether any event or state is marked as a fault, reachable or not.
    pub fn has_fault(&self) -> bool {
        self.events.iter().any(|event| event.fault) || self.has_faulty_state() || self.has_fault_condition()
    }

    /// Whether it has anything that plain automata lack: a variable, a definition, a condition, a clause or a monitor.
    pub fn has_expressions(&self) -> bool {
        let is_plain = |automaton: &Automaton| automaton.clauses.is_empty() && automaton.monitors.is_empty();
        !(self.variables.is_empty()
            && self.definitions.is_empty()
            && self.constraints.is_empty()
            && self.fault_condition.is_empty()
            && self.automata.iter().all(is_plain))
    }

    /// Whether any event takes time.
    pub fn has_durations(&self) -> bool {
        self.events.iter().any(|event| event.duration > 0)
    }

    /// Whether any event or transition has a weight other than 1.
    pub fn has_weights(&self) -> bool {
        let transitions = self.automata.iter().flat_map(|automaton| &automaton.weights).map(|(_, weight)| *weight);
        self.events.iter().map(|event| event.weight).chain(transitions).any(|weight| weight != 1.0)
    }

    pub(crate) fn has_fault_condition(&self) -> bool {
        !self.fault_condition.trim().is_empty()
    }

    pub(crate) fn has_faulty_state(&self) -> bool {
        self.automata.iter().any(|automaton| !automaton.excluded && automaton.states.iter().any(|state| state.faulty))
    }
}

impl Event {
    /// An observable event that is no fault, with a sensor of cost 1.
    pub fn new(name: impl Into<String>) -> Self {
        let name = name.into();
        Self {
            name,
            observable: true,
            fault: false,
            fault_type: None,
            cost: 1.0,
            sensable: true,
            controllable: None,
            duration: 0,
            weight: default_weight(),
        }
    }
}

impl Automaton {
    /// An automaton with no state.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// The state of this name, by linear search.
    pub fn find_state(&self, name: &str) -> Option<StateId> {
        self.states.iter().position(|state| state.name == name).map(StateId::new)
    }

    pub(crate) fn has_event(&self, event: EventId) -> bool {
        self.alphabet.contains(&event)
            || self.monitors.contains(&event)
            || self.transitions.iter().any(|t| t.event == event)
    }

    /// The state of this name, added if it is new.
    pub fn ensure_state(&mut self, name: &str) -> StateId {
        self.find_state(name).unwrap_or_else(|| {
            self.states.push(State::new(name));
            StateId::new(self.states.len() - 1)
        })
    }
}

impl Note {
    /// A note with this text and centre.
    pub fn new(text: impl Into<String>, position: Point) -> Self {
        Self { text: text.into(), position }
    }
}

impl Route {
    /// A route that leaves its label to find a place.
    pub fn new(from: StateId, to: StateId, centres: [Point; 2], spline: Vec<Point>) -> Self {
        Self { from, to, centres, spline, label: None }
    }

    /// Whether the spline is one or more whole curves, and every number is finite.
    pub fn is_well_formed(&self) -> bool {
        let mut points = self.centres.iter().chain(&self.spline).chain(&self.label);
        self.spline.len() >= 4 && self.spline.len() % 3 == 1 && points.all(|at| at.x.is_finite() && at.y.is_finite())
    }
}

impl State {
    /// A state with no flag and no position.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), initial: false, faulty: false, marked: false, forbidden: false, position: None }
    }
}
