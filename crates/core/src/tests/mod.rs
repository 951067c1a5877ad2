//! These live inside the crate so that they can force each strategy.

mod agreement;
mod brute_force;
mod brute_force_plant;
mod chance;
mod edge_cases;
mod limits;
mod naming;
mod paper;
mod problems;
mod random;
mod random_guarded;
mod sensors;
mod solver;
mod symbolic;
mod time_agreement;
mod time_brute_force;
mod time_cases;
mod variables;
mod witnesses;

use proptest::test_runner::{Config, RngSeed};

use crate::budget::Strategy;
use crate::{Analysis, Automaton, Budget, Distance, EngineChoice, Model, Plant, Solver, Transition};

const STRATEGIES: [Strategy; 6] = [
    Strategy::Auto,
    Strategy::Beliefs,
    Strategy::SparseRows,
    Strategy::DenseRows,
    Strategy::BatchedRows,
    Strategy::Alternating,
];

const FIGURE_1: &str = "A a B, B b A, C a D, D c C, A t C, B d E, D d F, E c F, F a G!, G a G";

fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(1508), failure_persistence: None, ..Config::default() }
}

fn forcing(strategy: Strategy) -> Budget {
    let mut budget = Budget::default();
    budget.strategy = strategy;
    budget
}

fn symbolic() -> Budget {
    let mut budget = Budget::default();
    budget.engine = EngineChoice::Symbolic;
    budget
}

/// Each search of the explicit engine, and the symbolic engine.
fn every_method() -> impl Iterator<Item = Budget> {
    STRATEGIES.into_iter().map(forcing).chain([symbolic()])
}

/// `"A a B, B f C!; ?P a Q"` is two automata, the second a pattern. Each starts in its first state. `!` marks a
/// faulty state; `t`, `u` and `f` are unobservable, and `f` is a fault.
fn model(text: &str) -> Model {
    let mut model = Model::new("test");
    for text in text.split(';').map(str::trim) {
        let mut automaton = Automaton::new(format!("G{}", model.automata.len()));
        automaton.pattern = text.starts_with('?');
        for line in text.trim_start_matches('?').split(',') {
            let [from, event, to] = line.split_whitespace().collect::<Vec<_>>()[..] else { panic!("{line}") };
            let [from, to] = [from, to].map(|name| {
                let state = automaton.ensure_state(name.trim_end_matches('!'));
                automaton.states[state.index()].faulty |= name.ends_with('!');
                state
            });
            automaton.transitions.push(Transition { from, event: model.ensure_event(event), to });
        }
        automaton.states[0].initial = true;
        model.automata.push(automaton);
    }
    for event in &mut model.events {
        event.observable = !["t", "u", "f"].contains(&event.name.as_str());
        event.fault = event.name == "f";
    }
    model
}

fn plant(text: &str) -> Plant {
    Plant::new(&model(text), &Budget::default()).unwrap()
}

fn analysis(text: &str) -> Analysis {
    Analysis::new(&plant(text), &Budget::default()).unwrap()
}

/// Checks the table, written as `"2 ∞ ∞"`, and the alarm, by every method.
#[track_caller]
fn check(text: &str, bounds: &str, alarm: bool) {
    for budget in &every_method().collect::<Vec<_>>() {
        let solver = Solver::new(&model(text), budget).unwrap();
        let table: Vec<String> = solver.bounds(budget).unwrap().iter().map(Distance::to_string).collect();
        let found = (table.join(" "), solver.alarm_before_fault(budget).unwrap());
        assert_eq!(found, (bounds.to_owned(), alarm), "{:?} {:?}", budget.engine, budget.strategy);
    }
}
