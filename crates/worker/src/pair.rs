//! Two plant states that look alike.

use forewarn_core::{Distance, Interval, Place, Plant, PlantStateId};
use serde::{Deserialize, Serialize};

/// `p ~ q`. The two can be one state.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pair {
    pub ids: [PlantStateId; 2],
    pub places: [Place; 2],
    /// Each state's own distances to the fault.
    pub intervals: [Interval; 2],
}

impl Pair {
    pub(crate) fn new(plant: &Plant, ids: [PlantStateId; 2]) -> Self {
        Self { ids, places: ids.map(|id| plant.place(id)), intervals: ids.map(|id| plant.interval(id)) }
    }

    pub fn is_one_state(&self) -> bool {
        self.ids[0] == self.ids[1]
    }

    /// What an observer can predict who cannot tell the two apart.
    pub fn joint(&self) -> Interval {
        self.intervals[0].hull(self.intervals[1])
    }
}

/// Whether a pair's joint interval is a row `[i, p[i]]` of the table.
pub(crate) fn sets_bound(joint: Interval, bounds: &[Distance]) -> bool {
    joint.min.finite().and_then(|i| bounds.get((i as usize).checked_sub(1)?)) == Some(&joint.max)
}
