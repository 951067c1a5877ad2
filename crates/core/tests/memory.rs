//! Work stays within `Budget::max_memory`, as an allocator counts it, whether it ends in an answer or a refusal.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use forewarn_core::{
    Automaton, Budget, Chance, EngineChoice, Error, Fitter, Machine, Model, Plant, Property, Relation, Solver, State,
    StateId, Transition, choose_sensors,
};

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local! {
    static IN_USE: Cell<i64> = const { Cell::new(0) };
    static PEAK: Cell<i64> = const { Cell::new(0) };
}

fn count(change: i64) {
    IN_USE.set(IN_USE.get() + change);
    PEAK.set(PEAK.get().max(IN_USE.get()));
}

// SAFETY: each call goes to the system allocator unchanged.
#[expect(unsafe_code)]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as i64);
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as i64 - layout.size() as i64);
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as i64));
        unsafe { System.dealloc(block, layout) }
    }
}

/// Adds an automaton that starts in state 0. Events that start with `t` are silent, and `f` is a silent fault.
fn add(model: &mut Model, states: usize, moves: impl IntoIterator<Item = (usize, impl AsRef<str>, usize)>) {
    let mut automaton = Automaton::new(format!("G{}", model.automata.len()));
    automaton.states = (0..states).map(|state| State::new(format!("state_{state}"))).collect();
    automaton.states[0].initial = true;
    for (from, event, to) in moves {
        let event = model.ensure_event(event.as_ref());
        automaton.transitions.push(Transition { from: StateId::new(from), event, to: StateId::new(to) });
    }
    model.automata.push(automaton);
    for event in &mut model.events {
        (event.fault, event.observable) = (event.name == "f", !event.name.starts_with(['t', 'f']));
    }
}

/// Long tables and witnesses.
fn line(length: usize) -> Model {
    let mut model = Model::new("line");
    let steps = (0..length).map(|state| (state, "wear", state + 1));
    add(&mut model, length + 2, steps.chain([(0, "idle", 0), (length, "f", length + 1)]));
    model
}

/// Most pairs look alike, before the fault and after it.
fn fog(size: usize) -> Model {
    let mut model = Model::new("fog");
    let moves = (0..size).flat_map(|k| [(k, "a", (k + 1) % size), (k, "b", (k * k + 7) % size), (k, "b", k / 3)]);
    add(&mut model, size, moves.chain([(size - 1, "f", 0)]));
    model
}

/// A large product with large beliefs.
fn network(machines: usize) -> Model {
    let mut model = line(3);
    for k in 0..machines {
        add(&mut model, 2, [(0, format!("t{k}"), 1), (1, format!("done{k}"), 0)]);
    }
    model
}

type Work = fn(&Model, &Budget) -> Result<(), Error>;

fn models() -> [Model; 3] {
    [line(20_000), fog(300), network(9)]
}

fn holds_its_limit(work: Work) {
    holds_its_limit_on(models(), work);
}

/// Raises the limit by a fifth at a time until the work succeeds.
fn holds_its_limit_on(models: [Model; 3], work: impl Fn(&Model, &Budget) -> Result<(), Error>) {
    for model in models {
        let mut budget = Budget::default();
        (budget.max_memory, budget.max_beliefs) = (1 << 16, 30_000);
        loop {
            let before = IN_USE.get();
            PEAK.set(before);
            let outcome = work(&model, &budget);
            let (peak, limit) = ((PEAK.get() - before) as u64, budget.max_memory);
            // Small collections can grow between two looks at the budget.
            assert!(peak <= limit + (1 << 16), "{}: {peak} bytes under a limit of {limit}", model.name);
            if outcome != Err(Error::OutOfMemory { limit }) {
                assert!(matches!(outcome, Ok(()) | Err(Error::TooManyBeliefs { .. })), "{outcome:?}");
                assert!(limit <= 3 * peak, "{}: {peak} bytes were refused up to {limit}", model.name);
                break;
            }
            budget.max_memory += limit / 5;
        }
    }
}

#[test]
fn the_report() {
    holds_its_limit(|model, budget| Solver::new(model, budget)?.report(budget).map(drop));
}

#[test]
fn a_witness() {
    holds_its_limit(|model, budget| Solver::new(model, budget)?.refute(Property::Lead(30_000), budget).map(drop));
    holds_its_limit(|model, budget| Solver::new(model, budget)?.refute(Property::Alarm, budget).map(drop));
}

#[test]
fn the_diagnosis() {
    holds_its_limit(|model, budget| Solver::new(model, budget)?.diagnose(budget).map(drop));
}

#[test]
fn the_relation() {
    holds_its_limit(|model, budget| Relation::new(&Plant::new(model, budget)?, budget).map(drop));
}

#[test]
fn the_machine() {
    holds_its_limit(|model, budget| Machine::new(&Plant::new(model, budget)?, budget).map(drop));
}

#[test]
fn the_product() {
    holds_its_limit(|model, budget| model.product(budget).map(drop));
}

#[test]
fn the_sensors() {
    holds_its_limit(|model, budget| choose_sensors(model, Property::Alarm, false, budget).map(drop));
}

/// Machines in a row with buffers between them, the last of which feeds a slope.
fn factory(machines: usize) -> Model {
    let mut model = line(3);
    model.name = format!("factory {machines}");
    let done = |k: usize| if k + 1 == machines { "wear".to_owned() } else { format!("done{k}") };
    for k in 0..machines {
        add(&mut model, 2, [(0, format!("t{k}"), 1), (1, done(k), 0)]);
    }
    for k in 1..machines {
        add(&mut model, 2, [(0, done(k - 1), 1), (1, format!("t{k}"), 0)]);
    }
    model
}

/// Like `holds_its_limit`, on sets of states.
fn holds_its_limit_on_sets(work: impl Fn(&Solver, &Budget) -> Result<(), Error>) {
    holds_its_limit_on([factory(7), fog(16), network(24)], |model, budget| {
        let mut budget = budget.clone();
        budget.engine = EngineChoice::Symbolic;
        work(&Solver::new(model, &budget)?, &budget)
    });
}

#[test]
fn the_symbolic_engine() {
    holds_its_limit_on_sets(|solver, budget| solver.report(budget).map(drop));
    holds_its_limit_on_sets(|solver, budget| solver.refute(Property::Lead(30), budget).map(drop));
    holds_its_limit_on_sets(|solver, budget| solver.diagnose(budget).map(drop));
    holds_its_limit_on_sets(|solver, budget| {
        let mut stepper = solver.stepper(budget)?;
        stepper.options(budget)?;
        _ = stepper.observe("idle", budget)?;
        stepper.places(50, budget).map(drop)
    });
}

#[test]
fn automata_that_stand_still_cost_nothing() {
    let mut budget = Budget::default();
    budget.max_memory = 40 << 20;
    for states in [1, 2] {
        let mut model = line(300_000);
        for _ in 0..7 {
            add(&mut model, states, [(0, "idle", 0)]);
            assert_eq!(Plant::new(&model, &budget).map(|plant| plant.state_count()), Ok(300_002));
        }
    }
}

/// Like `holds_its_limit`, after each event but the fault has been given a duration.
fn holds_its_limit_in_time(work: Work) {
    let mut models = models();
    for (at, event) in models.iter_mut().flat_map(|model| (0..).zip(&mut model.events)) {
        event.duration = if event.fault { 0 } else { 1 + at % 3 };
    }
    holds_its_limit_on(models, work);
}

#[test]
fn the_answers_in_time() {
    holds_its_limit_in_time(|model, budget| Solver::new(model, budget)?.time_report(budget).map(drop));
    holds_its_limit_in_time(|model, budget| Solver::new(model, budget)?.time_diagnose(budget).map(drop));
    holds_its_limit_in_time(|model, budget| {
        Solver::new(model, budget)?.refute(Property::AlarmInTime, budget).map(drop)
    });
    holds_its_limit_in_time(|model, budget| Machine::in_time(&Plant::new(model, budget)?, budget).map(drop));
}

#[test]
fn risks_hold_their_limit() {
    holds_its_limit(|model, budget| {
        let mut filter = Chance::new(model, &Plant::new(model, budget)?, 20, budget)?.filter();
        filter.observe(&model.events[0].name).unwrap();
        Ok(())
    });
}

#[test]
fn fitting_holds_its_limit() {
    holds_its_limit(|model, budget| {
        let mut fitter = Fitter::new(model, &Plant::new(model, budget)?, budget)?;
        let event = if model.name == "fog" { "b" } else { "idle" };
        for _ in 0..30 {
            fitter.observe(0, event, budget)?.unwrap();
        }
        fitter.fit(1, budget).map(drop)
    });
}
