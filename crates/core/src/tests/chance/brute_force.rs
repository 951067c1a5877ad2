//! The definitions, on the model's own automata: no plant, no components and no elimination. Silent walks are summed
//! by squaring a dense matrix.

use crate::tests::random::Dice;
use crate::{EventId, Model, StateId, Transition};

/// The automata's states, and whether a fault has happened.
type Global = (Vec<StateId>, bool);

pub struct BruteForce<'a> {
    model: &'a Model,
    pub states: Vec<Global>,
    initial: usize,
    moves: Vec<Vec<(EventId, usize, f64)>>,
    /// From each state, where a walk is when it is about to be observed.
    waits: Vec<Vec<f64>>,
    /// From each state, the probability of a fault with no observation.
    silent_fault: Vec<f64>,
}

impl<'a> BruteForce<'a> {
    pub fn new(model: &'a Model) -> Self {
        let mut states: Vec<Global> = vec![(Vec::new(), false)];
        for automaton in &model.automata {
            let initial = || automaton.states.iter().enumerate().filter(|(_, state)| state.initial);
            let extended = |(parts, faulty): Global| {
                initial().map(move |(at, q)| ([&parts[..], &[StateId::new(at)]].concat(), faulty || q.faulty))
            };
            states = states.into_iter().flat_map(extended).collect();
        }
        let (initial, mut moves) = (states.len(), Vec::new());
        while let Some(source) = states.get(moves.len()).cloned() {
            let mut leaving = Vec::new();
            for event in (0..model.events.len()).map(EventId::new) {
                for (target, weight) in successors(model, &source, event) {
                    if !states.contains(&target) {
                        states.push(target.clone());
                    }
                    leaving.push((event, states.iter().position(|state| *state == target).unwrap(), weight));
                }
            }
            let total: f64 = leaving.iter().map(|step| step.2).sum();
            moves.push(leaving.into_iter().map(|(event, to, weight)| (event, to, weight / total)).collect());
        }
        let mut found = Self { model, states, initial, moves, waits: Vec::new(), silent_fault: Vec::new() };
        found.waits = found.silent_sums(|_| true);
        let faulty_part = |row: &Vec<f64>| row.iter().zip(&found.states).filter(|(_, q)| q.1).map(|(p, _)| p).sum();
        found.silent_fault = found.silent_sums(|state| !state.1).iter().map(faulty_part).collect();
        found
    }

    /// The sum of the first 2²⁴ powers of the silent moves out of the chosen states.
    fn silent_sums(&self, moves_on: impl Fn(&Global) -> bool) -> Vec<Vec<f64>> {
        let size = self.states.len();
        let (mut power, mut sum) = (vec![vec![0.0; size]; size], vec![vec![0.0; size]; size]);
        for from in 0..size {
            sum[from][from] = 1.0;
            for &(event, to, probability) in &self.moves[from] {
                if !self.model.events[event.index()].observable && moves_on(&self.states[from]) {
                    power[from][to] += probability;
                }
            }
        }
        for _ in 0..24 {
            for row in &mut sum {
                *row = times(row, &power).iter().zip(&*row).map(|(a, b)| a + b).collect();
            }
            power = power.iter().map(|row| times(row, &power)).collect();
        }
        sum
    }

    fn advance(&self, masses: &[f64], wanted: impl Fn(usize, EventId) -> bool) -> Vec<f64> {
        let mut next = vec![0.0; masses.len()];
        for (from, mass) in times(masses, &self.waits).into_iter().enumerate() {
            for &(event, to, probability) in &self.moves[from] {
                if self.model.events[event.index()].observable && wanted(from, event) {
                    next[to] += mass * probability;
                }
            }
        }
        next
    }

    /// The distribution after a log, and the log's log-likelihood.
    pub fn after(&self, log: &[&str]) -> (Vec<f64>, f64) {
        let mut masses = vec![0.0; self.states.len()];
        masses[..self.initial].fill(1.0 / self.initial as f64);
        let mut log_likelihood = 0.0;
        for name in log {
            masses = self.advance(&masses, |_, event| self.model.events[event.index()].name == *name);
            let total: f64 = masses.iter().sum();
            masses.iter_mut().for_each(|mass| *mass /= total);
            log_likelihood += total.ln();
        }
        (masses, log_likelihood)
    }

    pub fn risk(&self, log: &[&str], horizon: u32) -> Vec<f64> {
        let (mut masses, mut failed) = (self.after(log).0, 0.0);
        let next = |_| {
            failed += masses.iter().zip(&self.silent_fault).map(|(mass, fault)| mass * fault).sum::<f64>();
            masses = self.advance(&masses, |from, _| !self.states[from].1);
            failed
        };
        (0..=horizon).map(next).collect()
    }

    /// What is observed of a random run of so many moves.
    pub fn simulate(&self, dice: &mut Dice, moves: usize) -> Vec<&'a str> {
        let (mut state, mut log) = (dice.below(self.initial), Vec::new());
        for _ in 0..moves {
            let mut left = dice.below(1 << 30) as f64 / f64::from(1 << 30);
            let is_drawn = |step: &&(EventId, usize, f64)| {
                left -= step.2;
                left < 0.0
            };
            let Some(&(event, to, _)) = self.moves[state].iter().find(is_drawn) else { break };
            let event = &self.model.events[event.index()];
            log.extend(event.observable.then_some(event.name.as_str()));
            state = to;
        }
        log
    }
}

fn times(row: &[f64], matrix: &[Vec<f64>]) -> Vec<f64> {
    let mut product = vec![0.0; row.len()];
    for (factor, other) in row.iter().zip(matrix).filter(|(factor, _)| **factor != 0.0) {
        product.iter_mut().zip(other).for_each(|(sum, entry)| *sum += factor * entry);
    }
    product
}

fn successors(model: &Model, source: &Global, event: EventId) -> Vec<(Global, f64)> {
    let details = &model.events[event.index()];
    let mut found = vec![((Vec::new(), source.1 || details.fault), details.weight)];
    let mut is_caused = false;
    for (automaton, &from) in model.automata.iter().zip(&source.0) {
        let mut options = Vec::new();
        for to in (0..automaton.states.len()).map(StateId::new) {
            let transition = Transition { from, event, to };
            if automaton.transitions.contains(&transition) {
                let weight = automaton.weights.iter().find(|entry| entry.0 == transition);
                options.push((to, weight.map_or(1.0, |entry| entry.1)));
            }
        }
        let knows = automaton.alphabet.contains(&event) || automaton.transitions.iter().any(|t| t.event == event);
        is_caused |= knows && !automaton.pattern;
        if options.is_empty() && (automaton.pattern || !knows) {
            options.push((from, 1.0));
        }
        let mut longer = Vec::new();
        for ((parts, faulty), weight) in found {
            for &(to, own) in &options {
                let faulty = faulty || automaton.states[to.index()].faulty;
                longer.push((([&parts[..], &[to]].concat(), faulty), weight * own));
            }
        }
        found = longer;
    }
    if is_caused { found } else { Vec::new() }
}
