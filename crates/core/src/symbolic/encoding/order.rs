//! Orders of the slots that keep those of one event close together.

use std::cmp::Reverse;
use std::collections::{BTreeMap, VecDeque};

use super::footprint::Footprint;
use super::slots::{Slot, Slots};

const MOST_FORCE_ROUNDS: usize = 100;

/// The places that improving one order may try, times the ties that each try looks at.
const SIFTING_WORK: usize = 4_000_000;

/// A slot is a hub if it has this many times the neighbours that the median slot has.
const HUB_FACTOR: usize = 6;

/// Slots that one event involves, and how much it matters that they are close.
struct Tie {
    slots: Vec<Slot>,
    weight: f64,
}

struct Ties {
    all: Vec<Tie>,
    /// For each slot, the indices of its ties.
    of: Vec<Vec<usize>>,
}

pub(super) struct Candidate {
    /// From the bottom up.
    pub order: Vec<Slot>,
    /// How much of the work it deserves, beside the others.
    pub share: u64,
}

/// The most promising first.
pub(super) fn candidates(slots: &Slots, footprints: &[Footprint]) -> Vec<Candidate> {
    let written = as_written(slots, footprints);
    let whole = Ties::new(slots, footprints, &[]);
    // Every event of a hub, such as a shared counter, spans the diagram. At the bottom it costs least.
    let hubs = whole.hubs(&written);
    let ties = Ties::new(slots, footprints, &hubs);
    let rest: Vec<Slot> = written.iter().copied().filter(|slot| !hubs.contains(slot)).collect();

    let starts = [rest.clone(), ties.force(rest.clone()), ties.force(ties.cuthill_mckee(&rest))];
    let mut improved = starts.map(|order| ties.sift(order));
    improved.sort_by(|a, b| ties.spread(a).total_cmp(&ties.spread(b)));
    let mut candidates: Vec<Candidate> = Vec::new();
    for order in improved {
        let mut both = [order.clone(), order.into_iter().rev().collect()].map(|order| [&hubs[..], &order].concat());
        both.sort_by(|a, b| whole.height(a).total_cmp(&whole.height(b)));
        for (order, share) in both.into_iter().zip([4, 1]) {
            if candidates.iter().all(|known| known.order != order) {
                candidates.push(Candidate { order, share });
            }
        }
    }
    candidates.sort_by_key(|candidate| Reverse(candidate.share));
    candidates
}

/// The model's order, with each variable after the first automaton that assigns it.
fn as_written(slots: &Slots, footprints: &[Footprint]) -> Vec<Slot> {
    let mut owners: Vec<Slot> = (0..slots.counts.len()).collect();
    for own in footprints.iter().flat_map(|footprint| &footprint.participants) {
        own.assigned.iter().for_each(|&slot| owners[slot] = owners[slot].min(own.automaton));
    }
    let mut order: Vec<Slot> = slots.varying().collect();
    order.sort_by_key(|&slot| (owners[slot], slot));
    order
}

impl Ties {
    fn new(slots: &Slots, footprints: &[Footprint], left_out: &[Slot]) -> Self {
        let mut counts: BTreeMap<Vec<Slot>, f64> = BTreeMap::new();
        for footprint in footprints {
            let tied = footprint.read.iter().copied().filter(|slot| *slot != slots.fault() && !left_out.contains(slot));
            *counts.entry(tied.collect()).or_default() += 1.0;
        }
        // An event of many slots ties each pair of them only loosely.
        let tie = |(slots, count): (Vec<Slot>, f64)| Tie { weight: count.sqrt() / (slots.len() - 1) as f64, slots };
        let all: Vec<Tie> = counts.into_iter().filter(|(slots, _)| slots.len() > 1).map(tie).collect();
        let mut of = vec![Vec::new(); slots.counts.len()];
        for (at, tie) in all.iter().enumerate() {
            tie.slots.iter().for_each(|&slot| of[slot].push(at));
        }
        Self { all, of }
    }

    fn neighbours(&self, slot: Slot) -> Vec<Slot> {
        let mut found: Vec<Slot> = self.of[slot].iter().flat_map(|&tie| &self.all[tie].slots).copied().collect();
        found.sort_unstable();
        found.dedup();
        found
    }

    fn hubs(&self, slots: &[Slot]) -> Vec<Slot> {
        let degrees: Vec<usize> = slots.iter().map(|&slot| self.neighbours(slot).len()).collect();
        let mut sorted = degrees.clone();
        sorted.sort_unstable();
        let least = (HUB_FACTOR * sorted.get(sorted.len() / 2).unwrap_or(&0)).max(slots.len() / 2);
        slots.iter().zip(degrees).filter(|&(_, degree)| degree > least).map(|(&slot, _)| slot).collect()
    }

    fn places(&self, order: &[Slot]) -> Vec<usize> {
        let mut places = vec![0; self.of.len()];
        order.iter().enumerate().for_each(|(place, &slot)| places[slot] = place);
        places
    }

    /// The weighted sum of the ties' spans.
    fn spread(&self, order: &[Slot]) -> f64 {
        let places = self.places(order);
        self.all.iter().map(|tie| tie.cost(&places)).sum()
    }

    /// The sum of the ties' highest places. Saturation does best where that is low.
    fn height(&self, order: &[Slot]) -> f64 {
        let places = self.places(order);
        self.all.iter().map(|tie| tie.ends(&places).1 as f64).sum()
    }

    /// Breadth first from a far end of each connected part, which finds the thread of a line or a ring.
    fn cuthill_mckee(&self, slots: &[Slot]) -> Vec<Slot> {
        let neighbours: Vec<Vec<Slot>> = (0..self.of.len()).map(|slot| self.neighbours(slot)).collect();
        let search = |start: Slot| {
            let (mut seen, mut found, mut open) = (vec![false; self.of.len()], Vec::new(), VecDeque::from([start]));
            seen[start] = true;
            while let Some(slot) = open.pop_front() {
                let mut next: Vec<Slot> = neighbours[slot].iter().copied().filter(|&other| !seen[other]).collect();
                next.sort_by_key(|&other| neighbours[other].len());
                next.iter().for_each(|&other| seen[other] = true);
                open.extend(next);
                found.push(slot);
            }
            found
        };
        let mut order = Vec::new();
        for &slot in slots {
            if !order.contains(&slot) {
                order.extend(search(search(slot).pop().unwrap_or(slot)));
            }
        }
        order
    }

    /// FORCE (Aloul, Markov and Sakallah): each slot moves to the mean centre of its ties.
    fn force(&self, mut order: Vec<Slot>) -> Vec<Slot> {
        let mut best = (self.spread(&order), order.clone());
        for _ in 0..MOST_FORCE_ROUNDS {
            let places = self.places(&order);
            let centre =
                |tie: &Tie| tie.slots.iter().map(|&slot| places[slot] as f64).sum::<f64>() / tie.slots.len() as f64;
            let centres: Vec<f64> = self.all.iter().map(centre).collect();
            let pull = |slot: Slot| {
                let weight: f64 = self.of[slot].iter().map(|&tie| self.all[tie].weight).sum();
                let moment: f64 = self.of[slot].iter().map(|&tie| self.all[tie].weight * centres[tie]).sum();
                if weight > 0.0 { moment / weight } else { places[slot] as f64 }
            };
            let pulls: Vec<f64> = (0..self.of.len()).map(pull).collect();
            if order.is_sorted_by(|&a, &b| pulls[a] <= pulls[b]) {
                break;
            }
            order.sort_by(|&a, &b| pulls[a].total_cmp(&pulls[b]));
            if self.spread(&order) < best.0 {
                best = (self.spread(&order), order.clone());
            }
        }
        best.1
    }

    /// Moves each slot in turn to the place with the least spread, until none gains.
    fn sift(&self, mut order: Vec<Slot>) -> Vec<Slot> {
        let (mut places, mut work) = (self.places(&order), 0);
        let mut swap = |order: &mut Vec<Slot>, places: &mut Vec<usize>, at: usize| {
            let ties = || self.of[order[at]].iter().chain(&self.of[order[at + 1]]).map(|&tie| &self.all[tie]);
            // A tie that has both keeps its span, so counting it twice does no harm.
            let before: f64 = ties().map(|tie| tie.cost(places)).sum();
            places.swap(order[at], order[at + 1]);
            let change = ties().map(|tie| tie.cost(places)).sum::<f64>() - before;
            work += 1 + ties().map(|tie| tie.slots.len()).sum::<usize>();
            order.swap(at, at + 1);
            (change, work > SIFTING_WORK)
        };
        loop {
            let mut has_gained = false;
            for slot in order.clone() {
                let (mut total, mut is_spent) = (0.0, false);
                let mut best = (-1e-6, places[slot]);
                for at in (0..places[slot]).rev().chain(0..order.len() - 1) {
                    let change;
                    (change, is_spent) = swap(&mut order, &mut places, at);
                    total += change;
                    if total < best.0 {
                        (best, has_gained) = ((total - 1e-6, places[slot]), true);
                    }
                }
                order[best.1..].rotate_right(1);
                places = self.places(&order);
                if is_spent {
                    return order;
                }
            }
            if !has_gained {
                return order;
            }
        }
    }
}

impl Tie {
    fn ends(&self, places: &[usize]) -> (usize, usize) {
        self.slots.iter().fold((usize::MAX, 0), |(low, high), &slot| (places[slot].min(low), places[slot].max(high)))
    }

    fn cost(&self, places: &[usize]) -> f64 {
        let (low, high) = self.ends(places);
        self.weight * (high - low) as f64
    }
}
