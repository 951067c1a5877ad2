//! The answers in time, straight from their definitions. It shares only the plant's transitions with the product.

use std::collections::BTreeSet;

use crate::{Model, Place, Plant, PlantStateId, Time, TimeInterval};

pub type States = BTreeSet<usize>;

#[derive(Clone, Copy)]
pub struct Move {
    pub event: usize,
    pub seen: bool,
    pub duration: u64,
    pub to: usize,
}

pub struct TimedBruteForce {
    pub moves: Vec<Vec<Move>>,
    pub places: Vec<Place>,
    pub initial: States,
    pub intervals: Vec<TimeInterval>,
}

fn reach<T: Ord + Clone>(start: impl IntoIterator<Item = T>, next: impl Fn(&T) -> Vec<T>) -> BTreeSet<T> {
    let mut open: Vec<T> = start.into_iter().collect();
    let mut seen = BTreeSet::new();
    while let Some(item) = open.pop() {
        if seen.insert(item.clone()) {
            open.extend(next(&item));
        }
    }
    seen
}

impl TimedBruteForce {
    pub fn new(model: &Model, plant: &Plant) -> Self {
        let states = || (0..plant.state_count() as u32).map(PlantStateId);
        let moves = states().map(|state| {
            let moves = plant.transitions(state).map(|(event, to)| {
                let own = &model.events[event.index()];
                Move { event: event.index(), seen: own.observable, duration: own.duration.into(), to: to.index() }
            });
            moves.collect()
        });
        let mut checker = Self {
            moves: moves.collect(),
            places: states().map(|state| plant.place(state)).collect(),
            initial: plant.initial_states().map(PlantStateId::index).collect(),
            intervals: Vec::new(),
        };
        let (least, greatest) = (checker.totals(Ord::min), checker.totals(Ord::max));
        let interval = |state: usize| {
            let max = if checker.may_never_fail(state, &least) { None } else { greatest[state] };
            TimeInterval { min: least[state].into(), max: max.into() }
        };
        checker.intervals = (0..least.len()).map(interval).collect();
        checker
    }

    fn faulty(&self, state: usize) -> bool {
        self.places[state].faulty
    }

    /// The best total into a fault, over the paths that are no longer than the plant is large.
    fn totals(&self, best: fn(u64, u64) -> u64) -> Vec<Option<u64>> {
        let mut totals: Vec<_> = self.places.iter().map(|place| place.faulty.then_some(0)).collect();
        for _ in 0..totals.len() {
            for state in (0..totals.len()).filter(|&state| !self.faulty(state)) {
                totals[state] = self.moves[state].iter().filter_map(|m| Some(totals[m.to]? + m.duration)).reduce(best);
            }
        }
        totals
    }

    fn after(&self, state: usize, keep: impl Fn(&Move) -> bool) -> States {
        reach([state], |&from| self.moves[from].iter().filter(|m| keep(m)).map(|m| m.to).collect())
    }

    fn may_never_fail(&self, state: usize, least: &[Option<u64>]) -> bool {
        let healthy = |m: &Move| !self.faulty(m.to);
        let cycles = |q: usize| {
            self.moves[q].iter().any(|m| healthy(m) && m.duration > 0 && self.after(m.to, healthy).contains(&q))
        };
        self.after(state, healthy).into_iter().any(|q| least[q].is_none() || cycles(q))
    }

    /// The states that an observation enters, after those that the one before entered.
    pub fn enter(&self, entered: &States, event: usize) -> States {
        let belief = entered.iter().flat_map(|&state| self.after(state, |m| !m.seen));
        belief.flat_map(|state| &self.moves[state]).filter(|m| m.seen && m.event == event).map(|m| m.to).collect()
    }

    pub fn prediction(&self, entered: &States) -> TimeInterval {
        entered.iter().map(|&state| self.intervals[state]).reduce(TimeInterval::hull).unwrap()
    }

    /// Whether every run has a `good` prediction by the time of its fault, before the step into it.
    fn always_warned(&self, good: impl Fn(TimeInterval) -> bool) -> bool {
        let start = self.initial.iter().map(|&state| (state, self.initial.clone()));
        let unwarned = reach(start, |(state, entered)| {
            let moves = self.moves[*state].iter().filter(|_| !good(self.prediction(entered)));
            moves.map(|m| (m.to, if m.seen { self.enter(entered, m.event) } else { entered.clone() })).collect()
        });
        !unwarned.iter().any(|(state, _)| self.faulty(*state))
    }

    pub fn predictable(&self, i: u64, j: Time) -> bool {
        self.always_warned(|prediction| prediction.min >= Time::Finite(i) && prediction.max <= j)
    }

    pub fn alarm(&self) -> bool {
        self.always_warned(|prediction| prediction.max != Time::Infinite)
    }

    /// Each move of a pair, with the time that the first side takes.
    fn twin_moves(&self, (p, q): (usize, usize)) -> Vec<((usize, usize), u64)> {
        let mut moves: Vec<_> = self.moves[q].iter().filter(|m| !m.seen).map(|m| ((p, m.to), 0)).collect();
        for own in &self.moves[p] {
            let alike = self.moves[q].iter().filter(|m| own.seen && m.event == own.event).map(|m| m.to);
            moves.extend(alike.chain((!own.seen).then_some(q)).map(|to| ((own.to, to), own.duration)));
        }
        moves.retain(|&((_, q), _)| !self.faulty(q));
        moves
    }

    pub fn can_pass(&self, state: usize) -> bool {
        self.after(state, |_| true).iter().flat_map(|&q| &self.moves[q]).any(|m| m.duration > 0)
    }

    pub fn diagnosable(&self) -> bool {
        let next = |pair: &(usize, usize)| self.twin_moves(*pair).into_iter().map(|(to, _)| to).collect();
        let start = self.initial.iter().flat_map(|&p| self.initial.iter().map(move |&q| (p, q)));
        let mut uncertain = reach(start, next).into_iter().filter(|&(p, q)| self.faulty(p) && !self.faulty(q));
        !uncertain.any(|pair| {
            let cycles = |&(to, duration): &(_, u64)| duration > 0 && reach([to], next).contains(&pair);
            !self.can_pass(pair.0) || self.twin_moves(pair).iter().any(cycles)
        })
    }
}
