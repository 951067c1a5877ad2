//! libFAUDES's test of diagnosability, as a baseline and as a second opinion.

use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use forewarn_core::{Analysis, Budget, Model, Plant};
use forewarn_formats::{Format, write};

use crate::families::{Builder, rng};
use crate::scratch;

const SYSTEMS: usize = 1000;

const SCRIPT: &str = "import sys, time, faudes
for path in sys.argv[1:]:
    system, faults = faudes.System(path), faudes.FailureTypeMap(path + '.map')
    start = time.perf_counter()
    print('verdict', faudes.IsEventDiagnosable(system, faults), time.perf_counter() - start)";

/// Each model's verdict, and the time of the test alone. The files are the ones that `forewarn convert` writes.
pub fn diagnose(models: &[Model]) -> Result<Vec<(bool, Duration)>> {
    let mut python = Command::new("python3");
    python.args(["-c", SCRIPT]).current_dir(scratch("")?);
    for (index, model) in models.iter().enumerate() {
        let (written, name) = (write(model, Format::Gen)?, format!("faudes-{index}.gen"));
        std::fs::write(scratch(&name)?, written.text)?;
        std::fs::write(scratch(&format!("{name}.map"))?, written.companion.context("no fault event")?.1)?;
        python.arg(name);
    }
    let output = python.output()?;
    ensure!(
        output.status.success(),
        "libFAUDES did not run: {}",
        String::from_utf8_lossy(&output.stderr).lines().last().unwrap_or_default()
    );
    let verdicts = String::from_utf8(output.stdout)?;
    let verdicts = verdicts.lines().filter_map(|line| line.strip_prefix("verdict ")?.split_once(' '));
    verdicts.map(|(verdict, seconds)| Ok((verdict == "True", Duration::from_secs_f64(seconds.parse()?)))).collect()
}

pub fn compare() -> Result<()> {
    let mut rng = rng();
    let models: Vec<Model> = (0..SYSTEMS).map(|index| live_system(index, &mut rng)).collect();
    let verdicts = diagnose(&models)?;
    ensure!(verdicts.len() == SYSTEMS, "libFAUDES gave {} verdicts", verdicts.len());
    let budget = Budget::default();
    for (model, (theirs, _)) in models.iter().zip(&verdicts) {
        let ours = Analysis::new(&Plant::new(model, &budget)?, &budget)?.diagnose(&budget)?.diagnosable;
        ensure!(ours == *theirs, "libFAUDES says {theirs} and Forewarn {ours} of {}", crate::save(model)?.display());
    }
    let diagnosable = verdicts.iter().filter(|(verdict, _)| *verdict).count();
    println!("Forewarn and libFAUDES agree on {SYSTEMS} random systems, of which {diagnosable} are diagnosable.");
    Ok(())
}

/// What libFAUDES assumes: every state has a way on, silent moves only go forwards, and the fault is unobservable.
fn live_system(index: usize, rng: &mut fastrand::Rng) -> Model {
    let (mut model, size) = (Builder::new("live", index), rng.usize(3..10));
    model.step(0, "f", rng.usize(1..size));
    for state in 0..size {
        let sure = rng.usize(..4);
        for (at, event) in ["a", "b", "c", "d"].into_iter().enumerate() {
            if at == sure || rng.f64() < 0.2 {
                model.step(state, event, rng.usize(..size));
            }
        }
        for event in ["t", "f"].into_iter().filter(|_| state > 0 && state + 1 < size) {
            if rng.f64() < 0.15 {
                model.step(state, event, rng.usize(state + 1..size));
            }
        }
    }
    model.finish(|event| event == "t", "f")
}
