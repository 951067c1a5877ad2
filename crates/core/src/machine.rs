//! The optimal predictor as a deterministic machine.

use crate::{BeliefId, Interval};

/// The optimal predictor as a deterministic machine. It starts in its first state.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Machine {
    /// The names of the observable events.
    pub events: Vec<String>,
    /// Its states; [`BeliefId`] indexes this list.
    pub states: Vec<MachineState>,
    /// The names of the plant's states, a faulty one with ` (faulty)` after it where it has a healthy twin.
    pub plant_states: Vec<String>,
}

/// One belief of a [`Machine`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MachineState {
    /// The plant states that the system can be in.
    pub belief: Vec<crate::PlantStateId>,
    /// The prediction here.
    pub interval: Interval,
    /// For each observation that can come next, in order: its index in [`Machine::events`] and where it leads.
    pub next: Vec<(u32, BeliefId)>,
}
