//! The twin plant: pairs of states with the same observations, each slot of the first just above that of the second.

use std::cell::OnceCell;

use super::moves::{Move, Moves, Side};
use super::paths::{Layer, Path, Walker};
use super::stairs::Stairs;
use super::{SymbolicPlant, lazily};
use crate::diagram::{Forest, Mask, Outcome, Relation, Set, Tuple};

/// The observations that a quick search may add to the fewest that its guide allows.
pub(super) const SLACK: u64 = 2;
/// For a goal that is known to be reached.
pub(super) const ANY_SLACK: u64 = u32::MAX as u64;

/// Which pairs are wanted. Each kind has those before it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pairs {
    Healthy,
    SecondHealthy,
    All,
}

pub(super) struct Twin {
    pub first: Mask,
    pub second: Mask,
    pub moves: Moves,
    silent: Moves,
    seen: Moves,
    initial: Set,
    home: Tuple,
    reachable: [OnceCell<Set>; 3],
}

/// What a search for a shortest observation sequence looks for.
pub(super) struct Quest<'a> {
    pub pairs: Pairs,
    /// How many observations the first state needs at least.
    pub guide: &'a Stairs,
    /// The second state stays in this set, which has all that leads to it.
    pub second: &'a Set,
    /// Picks the pairs of a set that end the search.
    pub goal: &'a dyn Fn(&Set) -> Outcome<Set>,
}

/// The layers of a search, and the pairs of the last that it looked for.
pub(super) struct Found {
    pub layers: Vec<Layer>,
    pub goal: Set,
}

impl Pairs {
    pub fn bound(self, forest: &Forest) -> Outcome<Set> {
        let second_healthy = forest.node(&[(0, Set::any())])?;
        match self {
            Self::Healthy => forest.node(&[(0, second_healthy)]),
            Self::SecondHealthy => forest.node(&[(0, second_healthy.clone()), (1, second_healthy)]),
            Self::All => Ok(Set::any()),
        }
    }
}

/// The bound of the pairs whose first state is faulty and whose second is not.
pub(super) fn doubtful(forest: &Forest) -> Outcome<Set> {
    forest.node(&[(1, forest.node(&[(0, Set::any())])?)])
}

pub(super) fn pair(first: &[u32], second: &[u32]) -> Tuple {
    first.iter().zip(second).flat_map(|(&first, &second)| [second, first]).collect()
}

/// One state of a pair.
pub(super) fn half(pair: &[u32], side: Side) -> Tuple {
    pair.iter().skip(usize::from(side == Side::First)).step_by(2).copied().collect()
}

impl Twin {
    /// The moves of one event must follow each other.
    pub fn new(plant: &SymbolicPlant, moves: &[Move], observable: &[bool]) -> Outcome<Self> {
        let (forest, levels, mut list) = (&plant.forest, 1..=plant.layout.height(), Vec::new());
        for alternatives in moves.chunk_by(|a, b| a.event == b.event) {
            for &Move { event, relation, .. } in alternatives {
                let silent =
                    [(Side::First, relation, Relation::IDENTITY), (Side::Second, Relation::IDENTITY, relation)];
                let seen = alternatives.iter().map(|other| (Side::Both, relation, other.relation));
                for (side, first, second) in if observable[event.index()] { seen.collect() } else { silent.to_vec() } {
                    list.push(Move { event, side, relation: forest.paired(first, second)? });
                }
            }
        }
        let moves = Moves::new(forest, list, &[2 * plant.layout.height(), 2 * plant.layout.height() - 1])?;
        let (first, second) = (forest.mask(levels.clone().map(|n| 2 * n)), forest.mask(levels.map(|n| 2 * n - 1)));
        let values = forest.values(&plant.initial)?;
        let mixes = forest.product(&Set::end(), values.iter().flat_map(|own| [own.clone(), own.clone()]))?;
        Ok(Self {
            initial: forest.restriction(
                &forest.restriction(&mixes, &first, &plant.initial)?,
                &second,
                &plant.initial,
            )?,
            silent: moves.only(forest, |own| own.side != Side::Both)?,
            seen: moves.only(forest, |own| own.side == Side::Both)?,
            home: pair(&plant.home, &plant.home),
            reachable: Default::default(),
            first,
            second,
            moves,
        })
    }

    pub fn walker<'a>(&'a self, forest: &'a Forest) -> Walker<'a> {
        Walker { forest, home: &self.home }
    }

    pub fn reachable(&self, forest: &Forest, pairs: Pairs) -> Outcome<&Set> {
        lazily(&self.reachable[pairs as usize], || {
            let known = self.reachable.iter().take(pairs as usize).filter_map(OnceCell::get).cloned();
            let start = forest.union_of(known.chain([self.initial.clone()]).collect())?;
            forest.closure(&start, &self.moves.forward, &pairs.bound(forest)?)
        })
    }

    pub fn has_found(&self, pairs: Pairs) -> bool {
        self.reachable[pairs as usize].get().is_some()
    }

    /// The states that look like one of these.
    pub fn look_alikes(&self, forest: &Forest, pairs: Pairs, states: &Set) -> Outcome<Set> {
        forest.projection(&forest.restriction(self.reachable(forest, pairs)?, &self.first, states)?, &self.second)
    }

    /// Searches breadth first by observations, and leaves out the pairs that the guide shows to be too far for a
    /// limit on the length. The limit rises until it is `most_slack` above the least that the guide allows.
    pub fn search(&self, plant: &SymbolicPlant, quest: &Quest, most_slack: u64) -> Outcome<Option<Found>> {
        let forest = &plant.forest;
        let Some(least) = quest.guide.first(forest, |stair| forest.meets(&plant.initial, stair))? else {
            return Ok(None);
        };
        let slacks = std::iter::successors(Some(0u64), |slack| slack.checked_mul(2).map(|slack| slack.max(1)));
        for slack in slacks.take_while(|&slack| slack <= most_slack) {
            if let Some(found) = self.search_within(forest, quest, least + slack)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn search_within(&self, forest: &Forest, quest: &Quest, length: u64) -> Outcome<Option<Found>> {
        let (bound, mut layers) = (quest.pairs.bound(forest)?, Vec::new());
        let mut entered = self.initial.clone();
        for left in (0..=length).rev() {
            let near = quest.guide.at(forest, left)?;
            let hopeful = |pairs: &Set| {
                forest.restriction(&forest.restriction(pairs, &self.first, &near)?, &self.second, quest.second)
            };
            entered = hopeful(&entered)?;
            let closed = hopeful(&forest.closure(&entered, &self.silent.forward, &bound)?)?;
            let goal = (quest.goal)(&closed)?;
            layers.push(Layer { entered, closed: closed.clone() });
            if !goal.is_empty() || closed.is_empty() {
                return Ok((!goal.is_empty()).then_some(Found { layers, goal }));
            }
            entered = forest.step(&closed, &self.seen.forward, &bound)?;
        }
        Ok(None)
    }

    /// The way to a pair of the last layer.
    pub fn trace(&self, forest: &Forest, found: &Found, pair: Tuple) -> Outcome<Path> {
        self.walker(forest).trace(&found.layers, &self.silent, |_| &self.seen, pair)
    }
}
