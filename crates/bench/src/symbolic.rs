//! Networks too large to list, beside a plain design on CUDD.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use forewarn_core::Model;
use serde_json::Value;

use crate::families::{factory, pumps, ring, timed_pumps};
use crate::process::forewarn;
use crate::suite::{against, report, verdict};
use crate::{save, shared};

pub const AIM: Duration = Duration::from_secs(10);

pub fn beside_cudd() -> Result<()> {
    for model in [factory(16), ring(18), pumps(30)] {
        let file = save(&model)?;
        let ours = forewarn("analyze", &file)?;
        match baseline(&file) {
            Ok((theirs, time)) => {
                check_answers(&model, &ours.answer, &theirs)?;
                report("analyze", &model, &ours, &against("symbolic.py", time, &ours, 5.0));
            }
            Err(cause) => report("analyze", &model, &ours, &format!("not measured: {cause} | |")),
        }
    }
    Ok(())
}

pub fn huge() -> Result<()> {
    for model in [factory(40), ring(30), pumps(100), timed_pumps(100)] {
        within_aim("analyze", &model, &save(&model)?);
    }
    Ok(())
}

/// A row for work that must finish within the default limits. A refusal is a missed bar, so the other rows still run.
pub fn within_aim(work: &str, model: &Model, file: &Path) -> Option<Value> {
    let ours = forewarn(work, file)
        .inspect_err(|cause| println!("| `{work}`, {} | {cause} | | | | finish: MISSED |", model.name))
        .ok()?;
    let states = ours.answer["plant_states"].as_f64().map(|states| format!("{states:.1e} states"));
    let kinds = ours.answer["by_fault"].as_array().map(|each| format!("and for each of {} faults", each.len()));
    let facts: Vec<String> = states.into_iter().chain(kinds).collect();
    let bar = format!("finish: met; aim {AIM:?}: {}", verdict(ours.time <= AIM));
    report(work, model, &ours, &format!("{} | | {bar}", facts.join(", ")));
    Some(ours.answer)
}

/// The script's answer, and its own measure of its time, which leaves out the start of Python.
fn baseline(file: &Path) -> Result<(Value, Duration)> {
    let script = shared("bench/symbolic.py").context("no shared folder")?;
    let output = Command::new("python3").arg(script).arg(file).output().context("no python3")?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr).lines().last().unwrap_or("killed"));
    let answer: Value = serde_json::from_slice(&output.stdout)?;
    let seconds = answer["seconds"].as_f64().context("symbolic.py gave no time")?;
    Ok((answer, Duration::from_secs_f64(seconds)))
}

fn check_answers(model: &Model, ours: &Value, theirs: &Value) -> Result<()> {
    for key in ["min_distance", "max_lead", "alarm_before_fault", "bounds"] {
        ensure!(ours[key] == theirs[key], "{}: {key} is {}, but {} on CUDD", model.name, ours[key], theirs[key]);
    }
    let (ours, theirs) = ours["plant_states"].as_f64().zip(theirs["states"].as_f64()).context("no count of states")?;
    ensure!(ours == theirs, "{}: {ours} states, but {theirs} on CUDD", model.name);
    Ok(())
}

#[cfg(test)]
mod tests {
    use forewarn_core::{Budget, Solver};

    use super::*;

    #[test]
    #[ignore = "needs other people's files, in FOREWARN_SHARED"]
    fn the_families_have_the_reference_answers() {
        let cases = std::fs::read_to_string(shared("bench/large.jsonl").expect("FOREWARN_SHARED")).unwrap();
        assert!(cases.lines().count() >= 6);
        for line in cases.lines() {
            let case: Value = serde_json::from_str(line).unwrap();
            let family = match case["family"].as_str().unwrap() {
                "factory" => factory,
                "ring" => ring,
                "pumps" => pumps,
                other => panic!("no family {other}"),
            };
            let (model, budget) = (family(case["size"].as_u64().unwrap() as usize), Budget::default());
            let report = Solver::new(&model, &budget).and_then(|solver| solver.report(&budget)).unwrap();
            check_answers(&model, &serde_json::to_value(report).unwrap(), &case["analyze"]).unwrap();
        }
    }
}
