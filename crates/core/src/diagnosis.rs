//! Diagnosability, in time linear in the twin plant's (faulty, healthy) pairs and their transitions.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::budget::bytes;
use crate::graph::{Graph, Lasso, twin_moves};
use crate::pairs::{PairSearch, Scope};
use crate::plant::distances::{NEVER, distance, packed};
use crate::witness::{Observer, Witness};
use crate::words::observations;
use crate::{Analysis, Budget, Error, Plant, Property};

/// Whether every fault is known for certain after it happens.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagnosis {
    /// The answer.
    pub diagnosable: bool,
    /// If so, the most observations from a fault until it is known.
    pub delay: Option<u32>,
    /// The verdict in plain words.
    pub verdict: String,
    /// If not, two runs that show it.
    pub witness: Option<Witness>,
}

/// The pairs in which the first side is faulty and the observer still has a doubt, and their moves.
pub(crate) struct Doubts {
    pub pairs: Vec<(u32, u32)>,
    graph: Graph,
    ids: FxHashMap<(u32, u32), u32>,
    /// For each pair, the most observations that the doubt outlasts: `NEVER` if it may never end.
    lasting: Vec<u32>,
}

/// How much of the doubts is wanted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    All,
    /// Only their longest life, so the search can end at the first that never ends.
    Delay,
}

/// How many pairs the quick search for an endless doubt may visit.
const MOST_PROBED: usize = 4096;

impl Analysis {
    /// The most observations from a fault until it is known; `None` if the plant is not diagnosable. With no witness
    /// to find, a "no" can come much sooner than from [`diagnose`](Self::diagnose).
    pub fn diagnosis_delay(&self, budget: &Budget) -> Result<Option<u32>, Error> {
        Ok(self.doubts(0, Extent::Delay, budget)?.1.delay())
    }

    /// Decides diagnosability, with the worst delay or a witness.
    pub fn diagnose(&self, budget: &Budget) -> Result<Diagnosis, Error> {
        let (observer, doubts) = self.doubts(0, Extent::All, budget)?;
        let delay = doubts.delay();
        let verdict = match delay {
            _ if self.plant.initial_dmin() == NEVER => "No fault can occur.".to_owned(),
            Some(0) => "Every fault is known as soon as it happens.".to_owned(),
            Some(delay) => format!("Every fault is known within {} after it happens.", observations(delay)),
            None => "A fault can stay unnoticed for ever.".to_owned(),
        };
        let witness = Witness::of_lasting_doubt(&self.plant, Property::Diagnosable, 0, &observer, &doubts, budget)?;
        Ok(Diagnosis { diagnosable: delay.is_some(), delay, verdict, witness })
    }

    /// All the doubts of an observer who wants `dmax` at most `tolerance`. At 0 that means knowing of the fault.
    pub(crate) fn doubts(
        &self,
        tolerance: u32,
        extent: Extent,
        budget: &Budget,
    ) -> Result<(Observer<'_>, Doubts), Error> {
        let plant = &self.plant;
        let observer = Observer::new(plant, self.beliefs.as_ref());
        let doubts = match &self.beliefs {
            Some(beliefs) => {
                let doubting =
                    beliefs.graph.nodes().filter(|&b| packed(plant.hull(beliefs.members(b)).max) > tolerance);
                let pairs =
                    doubting.flat_map(|belief| beliefs.members(belief).iter().map(move |&state| (state, belief)));
                Doubts::from(
                    plant,
                    &observer,
                    tolerance,
                    pairs.filter(|&(state, _)| !plant.healthy(state)),
                    extent,
                    budget,
                )?
            }
            None => Doubts::of_twin_plant(plant, tolerance, extent, budget)?,
        };
        Ok((observer, doubts))
    }
}

impl Doubts {
    pub fn of_twin_plant(plant: &Plant, tolerance: u32, extent: Extent, budget: &Budget) -> Result<Self, Error> {
        let scope = Scope {
            first: &|state| plant.dmin(state) != NEVER,
            second: &|state| plant.dmax(state) > tolerance,
            decisive: &|_| false,
        };
        let mut rows = PairSearch::run(plant, &scope, budget)?.into_rows();
        rows.iter_mut()
            .zip(0..)
            .filter(|(_, state)| plant.healthy(*state))
            .for_each(|(row, _)| *row = Default::default());
        let pairs = (0..).zip(&rows).flat_map(|(first, row)| row.iter().map(move |second| (first, second)));
        Self::from(plant, &Observer::new(plant, None), tolerance, pairs, extent, budget)
    }

    /// The doubts that follow from some first ones.
    pub fn from(
        plant: &Plant,
        observer: &Observer,
        tolerance: u32,
        seeds: impl Iterator<Item = (u32, u32)>,
        extent: Extent,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let mut doubts =
            Self { pairs: Vec::new(), graph: Graph::new(), ids: FxHashMap::default(), lasting: Vec::new() };
        let mut probed = FxHashMap::default();
        for seed in seeds {
            if extent == Extent::Delay
                && probed.len() < MOST_PROBED
                && loops_from(seed, plant, observer, tolerance, &mut probed)
            {
                return Ok(Self { lasting: vec![NEVER], ..doubts });
            }
            doubts.intern(seed);
            while let Some(&pair) = doubts.pairs.get(doubts.graph.len()) {
                twin_moves((plant.graph(), observer.graph), pair, |label, next| {
                    if observer.dmax[next.1 as usize] > tolerance {
                        let target = doubts.intern(next);
                        doubts.graph.push_edge(label, target);
                    }
                });
                doubts.graph.finish_node();
                // The table of ids and the search for cycles take about 48 bytes a pair.
                budget.afford(plant.bytes() + doubts.graph.bytes() + 7 * bytes(&doubts.pairs))?;
                if doubts.graph.len().is_multiple_of(32_768) {
                    budget.report("faulty and healthy pairs", doubts.pairs.len())?;
                }
            }
        }
        doubts.measure(plant);
        Ok(doubts)
    }

    fn intern(&mut self, pair: (u32, u32)) -> u32 {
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
        let mut lasting = vec![0u32; order.len()];
        for pair in order {
            let own = component[pair as usize] as usize;
            if self.stops(plant, pair) {
                lasting[own] = NEVER;
            }
            for edge in self.graph.edges(pair) {
                match component[edge.target as usize] as usize {
                    next if next != own => {
                        lasting[own] = lasting[own].max(lasting[next].saturating_add(edge.label.cost()))
                    }
                    _ if edge.label.moves_first() => lasting[own] = NEVER,
                    _ => {}
                }
            }
        }
        self.lasting = component.iter().map(|&component| lasting[component as usize]).collect();
    }

    fn stops(&self, plant: &Plant, pair: u32) -> bool {
        plant.graph().edges(self.pairs[pair as usize].0).is_empty()
    }

    pub fn delay(&self) -> Option<u32> {
        distance(self.lasting.iter().map(|lasting| lasting.saturating_add(1)).max().unwrap_or(0)).finite()
    }

    pub fn may_last(&self, pair: (u32, u32)) -> bool {
        self.ids.get(&pair).is_some_and(|&id| self.lasting[id as usize] == NEVER)
    }

    /// How the doubt lasts from this pair, as edges between indices of `pairs`.
    pub fn lasso(&self, plant: &Plant, pair: (u32, u32)) -> Option<Lasso> {
        self.graph.lasso(
            *self.ids.get(&pair)?,
            |_| true,
            |edge| edge.label.moves_first(),
            |pair| self.stops(plant, pair),
        )
    }
}

/// A short depth-first search for a cycle of doubts in which the faulty side always moves. False proves nothing.
/// `probed` has the pairs visited so far, and whether each is on the present path.
fn loops_from(
    seed: (u32, u32),
    plant: &Plant,
    observer: &Observer,
    tolerance: u32,
    probed: &mut FxHashMap<(u32, u32), bool>,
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
                twin_moves((plant.graph(), observer.graph), pair, |label, next| {
                    stack.extend(
                        (label.moves_first() && observer.dmax[next.1 as usize] > tolerance).then_some((next, true)),
                    );
                });
            }
            (false, _) => _ = probed.insert(pair, false),
        }
    }
    false
}
