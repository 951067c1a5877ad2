//! Turns the curves of other editors into bends.

use forewarn_core::{Automaton, Bend, Point, StateId};
use rustc_hash::FxHashSet;

use crate::memory::{in_list, in_table};

/// A point on the arrow between two states.
pub(super) struct Waypoint {
    pub from: StateId,
    pub to: StateId,
    pub point: Point,
}

/// Gives each arrow the bend of its first waypoint. The arrow goes `share` of the way to that point.
pub(super) fn set_bends(automaton: &mut Automaton, waypoints: Vec<Waypoint>, share: f64) {
    let mut shaped = FxHashSet::default();
    let bend = |Waypoint { from, to, point }| {
        let (start, end) = (automaton.states[from.index()].position?, automaton.states[to.index()].position?);
        let (along_x, along_y) = (end.x - start.x, end.y - start.y);
        let (x, y) = (point.x - start.x, point.y - start.y);
        let amount = if from == to {
            y.atan2(x).to_degrees().rem_euclid(360.0)
        } else {
            share * (x * along_y - y * along_x) / along_x.hypot(along_y)
        };
        (amount.is_finite() && shaped.insert((from, to))).then(|| Bend { from, to, amount: amount.round() })
    };
    automaton.bends = waypoints.into_iter().filter_map(bend).collect();
}

impl Waypoint {
    /// The memory that one takes until it has become a bend.
    pub const BYTES: usize = in_list::<Self>() + in_list::<Bend>() + in_table::<(StateId, StateId)>();
}
