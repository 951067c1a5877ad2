//! The verifier: the twin plant's (faulty, healthy) pairs, in time linear in them and their transitions.

use rustc_hash::FxHashMap;

use crate::graph::{Edge, Graph, twin_moves};
use crate::memory::{bytes, growing, growing_table, table};
use crate::pairs::{PairSearch, Row, Scope};
use crate::paths::Lasso;
use crate::plant::distances::{NEVER, distance, packed};
use crate::plant::times::Times;
use crate::second_side::SecondSide;
use crate::{Analysis, Budget, Error, Plant};

type Pair = (u32, u32);

/// The pairs in which the first side is faulty and the second leaves the fault uncertain, and their moves.
pub(crate) struct Verifier {
    pub pairs: Vec<Pair>,
    graph: Graph,
    ids: FxHashMap<Pair, u32>,
    /// For each pair, the most observations that the fault stays uncertain: `NEVER` if it may for ever.
    delays: Vec<u32>,
    pub extent: Extent,
}

/// How much of the verifier is wanted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    All,
    /// All, where a cycle must take time, and a run stops once no more time can pass.
    AllInTime,
    /// Only the worst delay, so the search can end at the first indeterminate cycle.
    Delay,
}

/// How many pairs the quick search for an indeterminate cycle may visit.
const MOST_PROBED: usize = 4096;

impl Analysis {
    /// The verifier for a prediction with `dmax` at most `tolerance`. At 0 that means knowing of the fault.
    pub(crate) fn verifier(
        &self,
        tolerance: u32,
        extent: Extent,
        budget: &Budget,
    ) -> Result<(SecondSide<'_>, Verifier), Error> {
        let plant = &self.plant;
        let second_side = SecondSide::new(plant, self.beliefs.as_ref());
        let verifier = match &self.beliefs {
            Some(beliefs) => {
                let uncertain =
                    beliefs.graph.nodes().filter(|&b| packed(plant.hull(beliefs.members(b)).max) > tolerance);
                let pairs =
                    uncertain.flat_map(|belief| beliefs.members(belief).iter().map(move |&state| (state, belief)));
                Verifier::explore(
                    plant,
                    &second_side,
                    tolerance,
                    pairs.filter(|&(state, _)| !plant.healthy(state)),
                    extent,
                    budget,
                )?
            }
            None => Verifier::of_twin_plant(plant, tolerance, extent, budget)?,
        };
        Ok((second_side, verifier))
    }
}

impl Verifier {
    pub fn of_twin_plant(plant: &Plant, tolerance: u32, extent: Extent, budget: &Budget) -> Result<Self, Error> {
        let scope = Scope {
            first: &|state| plant.dmin(state) != NEVER,
            second: &|state| plant.dmax(state) > tolerance,
            decisive: &|_| false,
            spoiling: &|_| false,
        };
        let mut rows = PairSearch::run(plant, &scope, budget)?.into_rows();
        rows.iter_mut()
            .zip(0..)
            .filter(|(_, state)| plant.healthy(*state))
            .for_each(|(row, _)| *row = Default::default());
        let budget = &budget.beside(bytes(&rows) + rows.iter().map(Row::heap_bytes).sum::<u64>());
        let pairs = (0..).zip(&rows).flat_map(|(first, row)| row.iter().map(move |second| (first, second)));
        Self::explore(plant, &SecondSide::new(plant, None), tolerance, pairs, extent, budget)
    }

    /// The pairs that follow from some first ones.
    pub fn explore(
        plant: &Plant,
        second_side: &SecondSide,
        tolerance: u32,
        seeds: impl Iterator<Item = Pair>,
        extent: Extent,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let mut verifier =
            Self { pairs: Vec::new(), graph: Graph::new(), ids: FxHashMap::default(), delays: Vec::new(), extent };
        let fixed_bytes = plant.bytes() + second_side.bytes();
        let mut probed = FxHashMap::default();
        for seed in seeds {
            if extent == Extent::Delay
                && probed.len() < MOST_PROBED
                && finds_indeterminate_cycle(seed, plant, second_side, tolerance, &mut probed)
            {
                return Ok(Self { delays: vec![NEVER], ..verifier });
            }
            verifier.intern(seed);
            while let Some(&pair) = verifier.pairs.get(verifier.graph.len()) {
                twin_moves((plant.graph(), second_side.graph), pair, |label, next| {
                    if second_side.dmax[next.1 as usize] > tolerance {
                        let target = verifier.intern(next);
                        verifier.graph.push_edge(label, target);
                    }
                });
                verifier.graph.finish_node();
                budget.afford(fixed_bytes + verifier.growing_bytes())?;
                if verifier.graph.len().is_multiple_of(32_768) {
                    budget.report("faulty and healthy pairs", verifier.pairs.len())?;
                }
            }
        }
        verifier.graph.shrink();
        verifier.pairs.shrink_to_fit();
        budget.afford(fixed_bytes + verifier.bytes() + verifier.graph.search_bytes())?;
        verifier.measure(plant);
        Ok(verifier)
    }

    pub fn bytes(&self) -> u64 {
        self.graph.bytes() + bytes(&self.pairs) + bytes(&self.delays) + table::<(Pair, u32)>(self.ids.capacity())
    }

    #[inline]
    fn growing_bytes(&self) -> u64 {
        let ids = growing_table::<(Pair, u32)>(self.ids.len(), self.ids.capacity());
        self.graph.growing_bytes() + growing(&self.pairs) + ids
    }

    /// The most that finding a [`lasso`](Self::lasso) takes.
    pub fn search_bytes(&self) -> u64 {
        self.graph.search_bytes()
    }

    fn intern(&mut self, pair: Pair) -> u32 {
        *self.ids.entry(pair).or_insert_with(|| {
            self.pairs.push(pair);
            self.pairs.len() as u32 - 1
        })
    }

    /// Longest paths over the components. A cycle counts only if the faulty side moves in it.
    fn measure(&mut self, plant: &Plant) {
        let component = self.graph.components(|_| true);
        let mut order: Vec<u32> = self.graph.nodes().collect();
        order.sort_unstable_by_key(|&pair| component[pair as usize]);
        let mut delays = vec![0u32; order.len()];
        for pair in order {
            let own = component[pair as usize] as usize;
            if self.stops(plant, pair) {
                delays[own] = NEVER;
            }
            for edge in self.graph.edges(pair) {
                match component[edge.target as usize] as usize {
                    next if next != own => {
                        delays[own] = delays[own].max(delays[next].saturating_add(edge.label.cost()))
                    }
                    _ if self.counts(plant, edge) => delays[own] = NEVER,
                    _ => {}
                }
            }
        }
        self.delays = component.iter().map(|&component| delays[component as usize]).collect();
    }

    fn stops(&self, plant: &Plant, pair: u32) -> bool {
        let faulty = self.pairs[pair as usize].0;
        self.times(plant).map_or_else(|| plant.graph().edges(faulty).is_empty(), |times| !times.can_pass(faulty))
    }

    /// Whether the faulty side gets on by this move.
    fn counts(&self, plant: &Plant, edge: &Edge) -> bool {
        edge.label.moves_first() && self.times(plant).is_none_or(|times| times.duration(edge) > 0)
    }

    fn times<'a>(&self, plant: &'a Plant) -> Option<&'a Times> {
        plant.states.times.as_ref().filter(|_| self.extent == Extent::AllInTime)
    }

    pub fn delay(&self) -> Option<u32> {
        distance(self.delays.iter().map(|delays| delays.saturating_add(1)).max().unwrap_or(0)).finite()
    }

    pub fn is_indeterminate(&self, pair: Pair) -> bool {
        self.ids.get(&pair).is_some_and(|&id| self.delays[id as usize] == NEVER)
    }

    /// How the fault stays uncertain from this pair, as edges between indices of `pairs`.
    pub fn lasso(&self, plant: &Plant, pair: Pair) -> Option<Lasso> {
        self.graph.lasso(
            *self.ids.get(&pair)?,
            |_| true,
            |edge| self.counts(plant, edge),
            |pair| self.stops(plant, pair),
        )
    }
}

/// A short depth-first search for a cycle of pairs in which the faulty side always moves. False proves nothing.
/// `probed` has the pairs visited so far, and whether each is on the present path.
fn finds_indeterminate_cycle(
    seed: Pair,
    plant: &Plant,
    second_side: &SecondSide,
    tolerance: u32,
    probed: &mut FxHashMap<Pair, bool>,
) -> bool {
    // Each pair to enter, or to leave.
    let mut stack = vec![(seed, true)];
    // `probed` only grows, so a search that is cut short, and leaves its path marked, is the last.
    while let Some((pair, enters)) = stack.pop().filter(|_| probed.len() < MOST_PROBED) {
        match (enters, probed.get(&pair)) {
            (true, Some(true)) => return true,
            (true, Some(false)) => {}
            (true, None) => {
                probed.insert(pair, true);
                stack.push((pair, false));
                twin_moves((plant.graph(), second_side.graph), pair, |label, next| {
                    if label.moves_first() && second_side.dmax[next.1 as usize] > tolerance {
                        stack.push((next, true));
                    }
                });
            }
            (false, _) => _ = probed.insert(pair, false),
        }
    }
    false
}
