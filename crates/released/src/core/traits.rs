//! Types, and the traits that they implement.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use forewarn_core::{
    Analysis, Automaton, BeliefId, Bend, Bound, Budget, Diagnosis, Distance, Ending, Error, Event, EventId, Interval,
    Machine, MachineState, Model, Place, Plant, PlantStateId, Point, Predictor, Problem, ProblemKind, Progress,
    Property, Rejection, Relation, Report, Run, SensorChoice, State, StateId, Step, Transition, TwinSize, Witness,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::assertions::{AutoTraits, implements};

implements!(Analysis: AutoTraits);
implements!(Budget: Clone, Default, Send, Sync, Unpin);
implements!(Progress: Clone, Copy, Debug, AutoTraits);
implements!(Diagnosis: Clone, Debug, DeserializeOwned, PartialEq, Serialize, AutoTraits);
implements!(
    Distance: Clone, Copy, Debug, DeserializeOwned, Display, Eq,
    From<Option<u32>>, Hash, Ord, PartialEq, PartialOrd, Serialize, AutoTraits
);
implements!(Interval: Clone, Copy, Debug, DeserializeOwned, Display, Eq, Hash, PartialEq, Serialize, AutoTraits);
implements!(Error: Clone, Debug, Display, Eq, PartialEq, std::error::Error, AutoTraits);
implements!(
    BeliefId: Clone, Copy, Debug, DeserializeOwned, Eq,
    Hash, Ord, PartialEq, PartialOrd, Serialize, AutoTraits
);
implements!(EventId: Clone, Copy, Debug, DeserializeOwned, Eq, Hash, Ord, PartialEq, PartialOrd, Serialize, AutoTraits);
implements!(
    PlantStateId: Clone, Copy, Debug, DeserializeOwned, Eq,
    Hash, Ord, PartialEq, PartialOrd, Serialize, AutoTraits
);
implements!(StateId: Clone, Copy, Debug, DeserializeOwned, Eq, Hash, Ord, PartialEq, PartialOrd, Serialize, AutoTraits);
implements!(Machine: Clone, Debug, Default, PartialEq, AutoTraits);
implements!(MachineState: Clone, Debug, PartialEq, AutoTraits);
implements!(Automaton: Clone, Debug, Default, DeserializeOwned, PartialEq, Serialize, AutoTraits);
implements!(Bend: Clone, Copy, Debug, DeserializeOwned, PartialEq, Serialize, AutoTraits);
implements!(Event: Clone, Debug, DeserializeOwned, PartialEq, Serialize, AutoTraits);
implements!(Model: Clone, Debug, Default, DeserializeOwned, PartialEq, Serialize, AutoTraits);
implements!(Point: Clone, Copy, Debug, Default, DeserializeOwned, PartialEq, Serialize, AutoTraits);
implements!(State: Clone, Debug, DeserializeOwned, PartialEq, Serialize, AutoTraits);
implements!(
    Transition: Clone, Copy, Debug, DeserializeOwned, Eq,
    Hash, Ord, PartialEq, PartialOrd, Serialize, AutoTraits
);
implements!(Place: Clone, Debug, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits);
implements!(Plant: Clone, AutoTraits);
implements!(Predictor: Clone, AutoTraits);
implements!(Rejection: Clone, Debug, Display, Eq, PartialEq, std::error::Error, AutoTraits);
implements!(Problem: Clone, Debug, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits);
implements!(ProblemKind: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits);
implements!(Property: Clone, Copy, Debug, DeserializeOwned, Display, Eq, PartialEq, Serialize, AutoTraits);
implements!(Relation: Serialize, AutoTraits);
implements!(TwinSize: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits);
implements!(Bound: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits);
implements!(Report: Clone, Debug, DeserializeOwned, PartialEq, Serialize, AutoTraits);
implements!(SensorChoice: Clone, Debug, DeserializeOwned, PartialEq, Serialize, AutoTraits);
implements!(Ending: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Serialize, AutoTraits);
implements!(Run: Clone, Debug, DeserializeOwned, PartialEq, Serialize, AutoTraits);
implements!(Step: Clone, Debug, DeserializeOwned, PartialEq, Serialize, AutoTraits);
implements!(Witness: Clone, Debug, DeserializeOwned, PartialEq, Serialize, AutoTraits);
implements!(Option<u32>: From<Distance>);
