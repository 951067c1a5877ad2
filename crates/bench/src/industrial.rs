//! Industrial plants from the shared folder, with their faults hidden.

use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use forewarn_core::{Budget, Model, Property, Solver, Witness};
use forewarn_formats::{ReadOptions, read};

use crate::process::program;
use crate::suite::verdict;
use crate::symbolic::{AIM, within_aim};
use crate::{scratch, shared};

/// A name, the file, the fault events, and the hidden events.
const PLANTS: [[&str; 4]; 4] = [
    ["bridge", "bridge/requirements.cif", "FTC.D.f*", "FTC.*"],
    ["themepark", "themepark/themepark.cif", "*.u_error", "*.u_error"],
    ["lock", "waterway_lock/waterway_lock.cif", "gate_U_N.c_low_on", "gate_U_N.c_low_on"],
    ["festo", "festo/all_stations.cif", "A_drill.c_on", "A_drill.c_on"],
];

const OBSERVATIONS: usize = 100;
const SLOWEST: Duration = Duration::from_millis(100);

/// Each plant's name, and its file in Forewarn's JSON. There are none without the shared folder.
pub fn save_all() -> Result<Vec<(&'static str, PathBuf)>> {
    let Some(folder) = shared("plants/industrial") else { return Ok(Vec::new()) };
    let save = |[name, file, faults, hidden]: [&'static str; 4]| {
        let target = scratch(&format!("{name}.json"))?;
        let mut convert = Command::new(program()?);
        convert.arg("convert").arg(folder.join(file)).args(["--fault-event", faults, "--hide", hidden, "-o"]);
        let output = convert.arg(&target).output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        Ok((name, target))
    };
    PLANTS.into_iter().map(save).collect()
}

pub fn run() -> Result<()> {
    let plants = save_all()?;
    if plants.is_empty() {
        println!("| industrial plants | | | not measured: no shared folder | | |");
    }
    for (name, file) in plants {
        let mut model = read(&[(name, &std::fs::read(&file)?)], &ReadOptions::default())?.model;
        model.name = name.to_owned();
        let answers = ["analyze", "diagnose"].map(|work| within_aim(work, &model, &file));
        if answers.iter().all(Option::is_some) {
            in_this_process(&model)?;
        }
    }
    Ok(())
}

/// The answers for any fault, without the command line's further one for each kind of fault. Then the observations.
fn in_this_process(model: &Model) -> Result<()> {
    let (budget, began) = (Budget::default(), Instant::now());
    let solver = Solver::new(model, &budget)?;
    let lead = solver.report(&budget)?.max_lead.finite().context("no fault can occur")?;
    let diagnosis = solver.diagnose(&budget)?;
    let witness = solver.refute(Property::Lead(lead + 1), &budget)?.context("no witness against a longer lead")?;
    let time = began.elapsed();
    diagnosis.witness.iter().chain([&witness]).try_for_each(|witness| replay(&solver, witness, &budget))?;
    print!("| verdict, diagnosability and witness for any fault, {} | {time:.3?} | ", model.name);
    println!("| lead {lead}, diagnosable {} | | aim {AIM:?}: {} |", diagnosis.diagnosable, verdict(time <= AIM));

    let times = observations(model, &solver, &budget)?;
    let (median, slowest) = (times[OBSERVATIONS / 2], times[OBSERVATIONS - 1]);
    print!("| slowest of {OBSERVATIONS} observations, {} | {slowest:.1?} | ", model.name);
    println!("| median {median:.1?} | | at most {SLOWEST:?}: {} |", verdict(slowest <= SLOWEST));
    Ok(())
}

fn replay(solver: &Solver, witness: &Witness, budget: &Budget) -> Result<()> {
    let mut stepper = solver.stepper(budget)?;
    for event in &witness.observation {
        stepper.observe(event, budget)??;
    }
    let (found, claimed) = (stepper.prediction(), witness.prediction);
    ensure!(found == claimed, "a witness predicts {claimed}, but its replay {found}");
    Ok(())
}

/// The sorted times along a random run. A fresh solver follows it, so that no answer is ready in a cache.
fn observations(model: &Model, solver: &Solver, budget: &Budget) -> Result<Vec<Duration>> {
    let (start, mut rng) = (solver.stepper(budget)?, crate::families::rng());
    let (mut guide, mut runs) = (start.clone(), vec![Vec::new()]);
    for _ in 0..OBSERVATIONS {
        if guide.options(budget)?.is_empty() {
            guide = start.clone();
            runs.push(Vec::new());
        }
        let (event, _) = rng.choice(guide.options(budget)?).context("nothing can be observed")?;
        let event = &model.events[event.index()].name;
        guide.observe(event, budget)??;
        runs.last_mut().into_iter().for_each(|run| run.push(event));
    }
    let (start, mut times) = (Solver::new(model, budget)?.stepper(budget)?, Vec::new());
    for run in runs {
        let mut stepper = start.clone();
        for event in run {
            let began = Instant::now();
            stepper.observe(event, budget)??;
            times.push(began.elapsed());
        }
    }
    times.sort();
    Ok(times)
}
