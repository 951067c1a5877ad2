//! What crosses between the page and a worker. Answers name states and events, so that one which arrives just after
//! an edit cannot point at the wrong thing.

use std::ops::Range;
use std::rc::Rc;

use forewarn_core::{
    Count, Model, Place, PlantStateId, Property, SensorChoice, StateId, TimeInterval, TwinSize, Witness,
};
use forewarn_formats::{Format, PredictorFormat};
use serde::de::{DeserializeOwned, Error as _};
use serde::ser::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_bytes::ByteBuf;

use forewarn_layout::{Layout, Sketch};

use crate::chance::{Fitted, Odds, Risk, Simulation};
pub use crate::diagrams::wire::*;
use crate::findings::Part;
use crate::key_pairs::KeyPairs;
use crate::lesson::Lesson;
use crate::matrix::Matrix;
use crate::measure::Measure;
use crate::size::Size;
use crate::verdicts::{Diagnosability, FaultAlone, Verdicts};
use crate::zoom::Zoom;

/// A value that crosses as one block of bytes: 100,000 states as JavaScript objects would stall the page.
#[derive(Clone, Debug, PartialEq)]
pub struct Packed<T>(pub T);

#[derive(Debug, Serialize, Deserialize)]
pub enum Request {
    /// The model that the queries after it are about.
    Load(Packed<Rc<Model>>),
    Ask(Query),
}

/// Each query gets one answer, in order.
#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    Progress { stage: String, done: f64 },
    Answer(Result<Packed<Box<Answer>>, String>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Query {
    Size,
    Summary,
    Diagnosability,
    /// The verdicts for each of these kinds of fault, as if there were no other.
    FaultsAlone(Range<usize>),
    Lesson,
    /// Of these states of each automaton.
    Distances(Packed<Vec<Vec<StateId>>>),
    Trace {
        events: Packed<Rc<Vec<String>>>,
        cursor: usize,
    },
    /// The observations of each case of a log.
    Cases(Packed<Rc<Vec<Vec<String>>>>),
    /// What each variable may hold after these events.
    Values(Packed<Rc<Vec<String>>>),
    LookAlikes {
        automaton: usize,
        state: StateId,
    },
    /// The relation on one automaton's states, with no list of the plant.
    DrawnRelation(usize),
    /// The page of bounds that ends with this lead, or the last page.
    KeyPairs(Option<u32>),
    /// On one automaton's states, or on the plant's.
    Matrix {
        automaton: Option<usize>,
        zoom: Zoom,
    },
    Confusion(PlantStateId, PlantStateId),
    Witness {
        property: Property,
        fault: Option<String>,
    },
    /// In these three, `unfolded` lists the nodes that were clicked, in order.
    Twin {
        unfolded: Packed<Vec<NodeKey>>,
    },
    Figure3(usize),
    Machine {
        events: Packed<Rc<Vec<String>>>,
        unfolded: Packed<Vec<NodeKey>>,
    },
    Product {
        events: Packed<Rc<Vec<String>>>,
        unfolded: Packed<Vec<NodeKey>>,
    },
    /// Each choice is an index among the options at that point.
    Play {
        choices: Packed<Vec<usize>>,
    },
    Risk {
        events: Packed<Rc<Vec<String>>>,
        horizon: u32,
    },
    /// The horizon does not change them, but lets one table serve the risk too.
    Odds {
        choices: Packed<Vec<usize>>,
        horizon: u32,
    },
    Alarms(Simulation),
    Fit {
        logs: Vec<(String, ByteBuf)>,
        skip_unknown: bool,
    },
    Sensors {
        goal: Property,
        keep: bool,
    },
    /// With `join` the files are added to the loaded model. A lone failure map always is.
    Read {
        files: Vec<(String, ByteBuf)>,
        join: bool,
    },
    Layout(Packed<Vec<Sketch>>),
    Write(Format),
    WritePredictor(PredictorFormat),
    /// For a report.
    Findings,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Answer {
    Size(Size),
    Summary(Verdicts),
    Diagnosability(Diagnosability),
    FaultsAlone(Vec<(String, Part<FaultAlone>)>),
    Lesson(Lesson),
    Distances(Vec<Vec<StateFacts>>),
    Trace(Trace),
    /// The prediction at the end of each case; `None` if the model cannot produce it.
    Cases(Vec<Option<TimeInterval>>),
    Values(Vec<forewarn_core::PossibleValues>),
    LookAlikes(Vec<String>),
    DrawnRelation(DrawnRelation),
    KeyPairs(KeyPairs),
    Matrix(Matrix),
    Confusion(Option<Vec<String>>),
    Witness(Option<Witness>),
    Twin(TwinSize, Rc<Diagram>),
    /// The twin plant of Figure 3a, and of its ε-reduction.
    Figure3([TwinSize; 2]),
    Diagram(Rc<Diagram>),
    Play(Play),
    Risk(Risk),
    Odds(Odds),
    Alarms(forewarn_core::AlarmCurve),
    Fitted(Box<Fitted>),
    Sensors(SensorChoice),
    Read(Opened),
    Layout(Vec<Layout>),
    Written(Written),
    Findings(Box<crate::findings::Findings>),
}

/// What the plant states behind one drawn state have in common.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct StateFacts {
    pub name: String,
    /// The hull of the healthy ones' distances, if there are any.
    pub healthy: Option<TimeInterval>,
    pub faulty: bool,
}

/// A drawn state that the system can be in.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Believed {
    pub name: String,
    /// Whether it can be there after a fault.
    pub faulty: bool,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct DrawnRelation {
    pub automaton: usize,
    /// The first of the states that a run reaches, each with the others that can look like it.
    pub rows: Vec<(String, Vec<String>)>,
    pub is_whole: bool,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Trace {
    pub measure: Measure,
    pub start: TimeInterval,
    /// The prediction after each event that could be followed; `None` for an unobservable one.
    pub steps: Vec<Option<TimeInterval>>,
    /// The moment of the start, and of each observation after it. `None` if the observer cannot tell, because an
    /// unobservable event takes time.
    pub moments: Option<Vec<u64>>,
    /// Why the event after those could not be.
    pub blocked: Option<String>,
    /// How many events lead to what follows.
    pub cursor: usize,
    pub prediction: TimeInterval,
    /// Whether the fault has surely happened. In time, `[0, 0]` does not say so.
    pub has_happened: bool,
    pub options: Vec<(String, TimeInterval)>,
    /// For each automaton, the first of its states in the belief.
    pub believed: Vec<Vec<Believed>>,
    /// The first few plant states of the belief.
    pub belief: Vec<Place>,
    pub belief_size: Count,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Play {
    /// Empty while the initial state is still to be chosen.
    pub moves: Vec<Move>,
    /// The first of the ways on.
    pub options: Vec<Move>,
    pub option_count: usize,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Move {
    /// `None` for the start.
    pub event: Option<String>,
    pub observable: bool,
    pub to: Place,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Opened {
    pub model: Model,
    pub warnings: Vec<String>,
    pub suggested_events: Vec<String>,
    /// Whether `model` is the loaded one, changed.
    pub joined: bool,
    /// Whether it came from another tool's file.
    pub foreign: bool,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Written {
    /// Each file's suffix and text.
    pub files: Vec<(String, String)>,
    pub losses: Vec<String>,
}

impl<T: Serialize> Serialize for Packed<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&postcard::to_allocvec(&self.0).map_err(S::Error::custom)?)
    }
}

impl<'de, T: DeserializeOwned> Deserialize<'de> for Packed<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        postcard::from_bytes(&ByteBuf::deserialize(deserializer)?).map(Self).map_err(D::Error::custom)
    }
}
