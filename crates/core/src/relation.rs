//! The `~` relation: which states one observation sequence can lead to together.

use std::fmt;

use serde::ser::SerializeStruct;
use serde::{Deserialize, Serialize, Serializer};

use crate::graph::twin_moves;
use crate::pairs::{PairSearch, Row, Scope};
use crate::{Budget, Distance, Error, EventId, Plant, PlantStateId};

/// The reachable pairs of the twin plant. It is symmetric and reflexive, but not transitive.
///
/// Its serde form is the output of `forewarn relation --json`.
pub struct Relation {
    plant: Plant,
    rows: Vec<Row>,
}

/// The size of a twin plant, over ordered pairs as in the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TwinSize {
    /// Reachable ordered pairs.
    pub states: u64,
    /// Transitions between them.
    pub transitions: u64,
}

impl Relation {
    /// Finds every pair, in time quadratic in the plant at worst.
    pub fn new(plant: &Plant, budget: &Budget) -> Result<Self, Error> {
        let everything = Scope { first: &|_| true, second: &|_| true, decisive: &|_| false, spoiling: &|_| false };
        Ok(Self { plant: plant.clone(), rows: PairSearch::run(plant, &everything, budget)?.into_rows() })
    }

    /// Whether `p ~ q`.
    pub fn contains(&self, p: PlantStateId, q: PlantStateId) -> bool {
        self.rows[p.index()].contains(q.0)
    }

    /// Every state related to `state`, itself included.
    pub fn look_alikes(&self, state: PlantStateId) -> impl Iterator<Item = PlantStateId> {
        self.rows[state.index()].iter().map(PlantStateId)
    }

    /// Each pair once, in order, as positions in [`Plant::states`].
    pub fn pairs(&self) -> impl Iterator<Item = [u32; 2]> {
        let order = self.plant.states();
        let mut rank = vec![0; order.len()];
        (0..).zip(&order).for_each(|(at, state)| rank[state.index()] = at);
        (0..).zip(order).flat_map(move |(p, state)| {
            let mut row: Vec<u32> = self.look_alikes(state).map(|q| rank[q.index()]).filter(|&q| q >= p).collect();
            row.sort_unstable();
            row.into_iter().map(move |q| [p, q])
        })
    }

    /// The number of pairs, each counted once, `p ~ p` included.
    pub fn pair_count(&self) -> u64 {
        (self.ordered_count() + self.rows.len() as u64) / 2
    }

    /// The twin plant's size, in time linear in it.
    pub fn twin_size(&self) -> TwinSize {
        let graph = self.plant.graph();
        let mut transitions = 0;
        for (p, row) in (0..).zip(&self.rows) {
            row.iter().for_each(|q| twin_moves((graph, graph), (p, q), |_, _| transitions += 1));
        }
        TwinSize { states: self.ordered_count(), transitions }
    }

    fn ordered_count(&self) -> u64 {
        self.rows.iter().map(|row| row.len() as u64).sum()
    }
}

impl Plant {
    /// The first `most` transitions out of a pair in the twin plant.
    pub fn twin_transitions(&self, p: PlantStateId, q: PlantStateId, most: usize) -> Vec<(EventId, [PlantStateId; 2])> {
        let mut moves = Vec::new();
        twin_moves((self.graph(), self.graph()), (p.0, q.0), |label, (p, q)| {
            if moves.len() < most {
                moves.push((label.event(), [PlantStateId(p), PlantStateId(q)]));
            }
        });
        moves
    }
}

impl fmt::Debug for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Relation").field("plant", &self.plant).finish_non_exhaustive()
    }
}

impl Serialize for Relation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct State {
            name: String,
            faulty: bool,
            dmin: Distance,
            dmax: Distance,
        }
        let plant = &self.plant;
        let state = |id| {
            let interval = plant.interval(id);
            State { name: plant.state_name(id), faulty: plant.is_faulty(id), dmin: interval.min, dmax: interval.max }
        };
        let mut fields = serializer.serialize_struct("Relation", 2)?;
        fields.serialize_field("states", &Streamed(|| plant.states().into_iter().map(state)))?;
        fields.serialize_field("pairs", &Streamed(|| self.pairs()))?;
        fields.end()
    }
}

/// A list that is written as it is made, since it can have hundreds of millions of items.
struct Streamed<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Streamed<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}
