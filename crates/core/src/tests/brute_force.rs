//! A slow checker written from the paper's Definitions 1 to 4. It has no twin plant and shares no code with the crate.

use std::collections::{BTreeMap, BTreeSet};

use super::brute_force_plant::{State, explore, starts, state_of};
use crate::Distance::{self, Finite, Infinite};
use crate::{Interval, Model, Place};

pub type Belief = BTreeSet<usize>;
/// The true state, and the index of the observer's belief.
type Moment = (usize, usize);

pub struct BruteForce<'a> {
    pub model: &'a Model,
    pub states: Vec<State>,
    pub initial: Belief,
    /// For each state, its events and targets.
    pub moves: Vec<Vec<(usize, usize)>>,
    pub distances: Vec<Interval>,
    /// Each belief, with the length of its shortest observation.
    pub beliefs: Vec<(Belief, usize)>,
    next_belief: BTreeMap<(usize, usize), usize>,
}

fn index_of<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

impl<'a> BruteForce<'a> {
    pub fn new(model: &'a Model) -> Self {
        let initial: Belief = (0..starts(model).len()).collect();
        let (states, moves) = explore(model);
        let mut checker = Self {
            model,
            states,
            initial,
            moves,
            distances: Vec::new(),
            beliefs: Vec::new(),
            next_belief: BTreeMap::new(),
        };
        checker.distances = (0..checker.states.len()).map(|state| checker.measure(state)).collect();

        let mut beliefs = vec![checker.closed(checker.initial.clone())];
        while let Some(belief) = beliefs.get(checker.beliefs.len()).cloned() {
            let id = checker.beliefs.len();
            let parents = checker
                .next_belief
                .iter()
                .filter(|(_, to)| **to == id)
                .map(|((from, _), _)| checker.beliefs[*from].1 + 1);
            checker.beliefs.push((belief.clone(), parents.min().unwrap_or(0)));
            for event in (0..model.events.len()).filter(|&event| model.events[event].observable) {
                let next = checker.after(&belief, |e| e == event);
                if !next.is_empty() {
                    checker.next_belief.insert((id, event), index_of(&mut beliefs, next));
                }
            }
        }
        checker
    }

    pub fn faulty(&self, state: usize) -> bool {
        self.states[state].1
    }

    pub fn find(&self, place: &Place) -> usize {
        let state = state_of(self.model, place);
        self.states.iter().position(|known| *known == state).unwrap()
    }

    fn observable(&self, event: usize) -> bool {
        self.model.events[event].observable
    }

    fn targets(&self, states: &Belief, wanted: impl Fn(usize) -> bool) -> Belief {
        states
            .iter()
            .flat_map(|&state| &self.moves[state])
            .filter(|(event, _)| wanted(*event))
            .map(|&(_, to)| to)
            .collect()
    }

    fn closed(&self, mut states: Belief) -> Belief {
        loop {
            let more = self.targets(&states, |event| !self.observable(event));
            if more.is_subset(&states) {
                return states;
            }
            states.extend(more);
        }
    }

    pub fn after(&self, belief: &Belief, wanted: impl Fn(usize) -> bool) -> Belief {
        self.closed(self.targets(belief, |event| self.observable(event) && wanted(event)))
    }

    /// Definition 4, by following all runs at once. A run that stops while healthy never fails.
    fn measure(&self, state: usize) -> Interval {
        let size = self.states.len();
        let levels =
            std::iter::successors(Some(self.closed([state].into())), |level| Some(self.after(level, |_| true)));
        let levels: Vec<Belief> = levels.take(size + 1).collect();
        let first = |test: &dyn Fn(&Belief) -> bool| Distance::from(levels.iter().position(test).map(|at| at as u32));
        let mut healthy: Belief = [state].into();
        let mut endless = false;
        for _ in 0..=size {
            healthy.retain(|&state| !self.faulty(state));
            endless |= healthy.iter().any(|&state| self.moves[state].is_empty());
            healthy = self.targets(&healthy, |_| true);
        }
        endless |= healthy.iter().any(|&state| !self.faulty(state));
        let max = if endless { Infinite } else { first(&|level| level.iter().all(|&state| self.faulty(state))) };
        Interval { min: first(&|level| level.iter().any(|&state| self.faulty(state))), max }
    }

    /// The tightest interval that Definition 1 allows.
    pub fn prediction(&self, belief: &Belief) -> Interval {
        let intervals = || belief.iter().map(|&state| self.distances[state]);
        Interval { min: intervals().map(|d| d.min).min().unwrap(), max: intervals().map(|d| d.max).max().unwrap() }
    }

    fn predicted(&self, moment: Moment) -> Interval {
        self.prediction(&self.beliefs[moment.1].0)
    }

    fn steps(&self, (state, belief): Moment) -> impl Iterator<Item = (bool, Moment)> {
        self.moves[state].iter().map(move |&(event, to)| match self.observable(event) {
            true => (true, (to, self.next_belief[&(belief, event)])),
            false => (false, (to, belief)),
        })
    }

    /// The moments that runs reach without ever getting an announcing prediction.
    fn unannounced(&self, announces: impl Fn(Interval) -> bool) -> BTreeSet<Moment> {
        let mut reached = BTreeSet::new();
        let mut open: Vec<Moment> = self.initial.iter().map(|&state| (state, 0)).collect();
        while let Some(moment) = open.pop() {
            if !announces(self.predicted(moment)) && reached.insert(moment) {
                open.extend(self.steps(moment).map(|(_, next)| next));
            }
        }
        reached
    }

    /// Definition 2: the faulty moments on a whole run that never gets a prediction inside `(i, j)`.
    fn missed(&self, i: u32, j: Distance) -> BTreeSet<Moment> {
        let mut missed = self.unannounced(|prediction| prediction.min >= Finite(i) && prediction.max <= j);
        missed.retain(|&(state, _)| self.faulty(state));
        loop {
            let before = missed.clone();
            missed.retain(|&m| self.moves[m.0].is_empty() || self.steps(m).any(|(_, next)| before.contains(&next)));
            if missed == before {
                return missed;
            }
        }
    }

    /// Definition 3.
    pub fn predictable(&self, i: u32, j: Distance) -> bool {
        self.missed(i, j).is_empty()
    }

    pub fn bounds(&self) -> Vec<Distance> {
        let rows = self.predicted((0, 0)).min.finite().unwrap_or(0);
        let bound =
            |i| (0..=self.states.len() as u32).map(Finite).find(|&j| self.predictable(i, j)).unwrap_or(Infinite);
        (1..=rows).map(bound).collect()
    }

    pub fn about_to_fail(&self, state: usize) -> bool {
        !self.faulty(state) && self.moves[state].iter().any(|&(_, to)| self.faulty(to))
    }

    /// No run fails while the observer still thinks that it might not.
    pub fn alarm(&self) -> bool {
        !self.initial.iter().any(|&state| self.faulty(state))
            && !self
                .unannounced(|prediction| prediction.max != Infinite)
                .iter()
                .any(|&(state, _)| self.about_to_fail(state))
    }

    /// The length of the shortest observation after which a fault may never get a prediction within `j`.
    pub fn shortest_undiagnosed(&self, j: Distance) -> Option<usize> {
        self.missed(0, j).iter().map(|&(_, belief)| self.beliefs[belief].1).min()
    }

    /// For a diagnosable model, how many observations it takes until the last fault is known.
    pub fn delay(&self) -> u32 {
        let mut undiagnosed = self.unannounced(|prediction| prediction.max == Finite(0));
        undiagnosed.retain(|&(state, _)| self.faulty(state));
        let all = undiagnosed.clone();
        let mut delay = 0;
        while !undiagnosed.is_empty() {
            let mut open: Vec<(bool, Moment)> = undiagnosed.iter().flat_map(|&moment| self.steps(moment)).collect();
            let mut seen = BTreeSet::new();
            while let Some((observed, moment)) = open.pop() {
                if all.contains(&moment) && seen.insert((observed, moment)) {
                    open.extend(
                        self.steps(moment)
                            .filter(|(more, _)| !(observed && *more))
                            .map(|(more, m)| (observed | more, m)),
                    );
                }
            }
            undiagnosed = seen.into_iter().filter(|(observed, _)| *observed).map(|(_, moment)| moment).collect();
            delay += 1;
        }
        delay
    }
}
