//! One step of the risk filter, inside this process.

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use forewarn_core::{Budget, Chance, Plant};

use crate::families::sparse;

const HORIZON: u32 = 20;
const STEPS: usize = 10_000;
const FRAME: Duration = Duration::from_millis(16);

/// Times each observation of random runs together with the risks after it, and reports the slowest.
pub fn step() -> Result<()> {
    let (model, budget) = (sparse(100_000), Budget::default());
    let plant = Plant::new(&model, &budget)?;
    let began = Instant::now();
    let chance = Chance::new(&model, &plant, HORIZON, &budget)?;
    let preparation = began.elapsed();

    let start = plant.initial_states().next().context("no initial state")?;
    let (mut state, mut filter, mut rng) = (start, chance.filter(), fastrand::Rng::with_seed(1));
    let mut times = Vec::new();
    while times.len() < STEPS {
        let moves: Vec<_> = plant.transitions(state).collect();
        let (event, target) = rng.choice(moves).context("a dead end")?;
        if plant.is_observable(event) {
            let began = Instant::now();
            filter.observe(plant.event_name(event))?;
            black_box(filter.risk());
            times.push(began.elapsed());
        }
        state = target;
        if plant.is_faulty(state) {
            (state, filter) = (start, chance.filter());
        }
    }
    times.sort();
    let (median, slowest, memory) = (times[STEPS / 2], times[STEPS - 1], chance.bytes() >> 20);
    let verdict = if slowest <= FRAME { "met" } else { "MISSED" };
    print!("| slowest risk step, horizon {HORIZON}, {} | {slowest:.1?} | {memory} MiB counted ", model.name);
    println!("| median {median:.1?}, tables {preparation:.1?} | | at most {FRAME:?}: {verdict} |");
    Ok(())
}
