//! The benchmarks. A missed bar is reported; an answer that differs from its baseline's is an error.

use std::time::Duration;

use anyhow::{Result, ensure};
use forewarn_core::Model;
use serde_json::json;

use crate::families::{factory, fan, fog, line, sparse, unsensed};
use crate::process::{Measured, forewarn};
use crate::{faudes, industrial, save, symbolic, textbook};

type Benchmark = (&'static str, fn() -> Result<()>);

const BENCHMARKS: [Benchmark; 13] = [
    ("fog", || beside_textbook(&fog(5000), 50.0, Some(40.0))),
    ("factory", || beside_textbook(&factory(7), 100.0, None)),
    ("fan", || beside_textbook(&fan(2000), 100.0, None)),
    ("diagnose", beside_faudes),
    ("line", || scaling(line)),
    ("sparse", || scaling(sparse)),
    ("factory-10", || alone("analyze", &factory(10))),
    ("risk", crate::risk::step),
    ("sensors", sensors),
    ("time", || [fog(5000), factory(7)].iter().try_for_each(in_time)),
    ("symbolic-baseline", symbolic::beside_cudd),
    ("symbolic-huge", symbolic::huge),
    ("symbolic-industrial", industrial::run),
];

pub fn run(only: &str) -> Result<()> {
    println!("| Work | Time | Peak memory | Baseline | Ratio | Bar |\n|---|---|---|---|---|---|");
    BENCHMARKS.iter().filter(|(name, _)| name.contains(only)).try_for_each(|(_, benchmark)| benchmark())
}

pub fn report(work: &str, model: &Model, ours: &Measured, rest: &str) {
    println!("| `{work}`, {} | {:.3?} | {} MiB | {rest} |", model.name, ours.time, ours.peak_mib);
}

pub fn against(name: &str, baseline: Duration, ours: &Measured, bar: f64) -> String {
    let ratio = baseline.div_duration_f64(ours.time);
    format!("{name} {baseline:.1?} | {ratio:.0}× | {bar}×: {}", verdict(ratio >= bar))
}

pub fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "MISSED" }
}

fn check_bounds(model: &Model, ours: &Measured, baseline: &textbook::Textbook) -> Result<()> {
    let rows: Vec<_> = (1..).zip(&baseline.bounds).map(|(i, j)| json!({ "i": i, "j": j })).collect();
    ensure!(ours.answer["bounds"] == json!(rows), "the bounds of {} differ from the textbook's", model.name);
    Ok(())
}

fn beside_textbook(model: &Model, analyze_bar: f64, relation_bar: Option<f64>) -> Result<()> {
    let (file, baseline) = (save(model)?, textbook::search(model)?);
    if let Some(bar) = relation_bar {
        let ours = forewarn("relation --count", &file)?;
        ensure!(
            ours.answer == baseline.pair_count,
            "{} pairs, but the textbook has {}",
            ours.answer,
            baseline.pair_count
        );
        report("relation --count", model, &ours, &against("textbook", baseline.time, &ours, bar));
    }
    let ours = forewarn("analyze", &file)?;
    check_bounds(model, &ours, &baseline)?;
    report("analyze", model, &ours, &against("textbook", baseline.time, &ours, analyze_bar));
    Ok(())
}

fn beside_faudes() -> Result<()> {
    let model = fog(150);
    let ours = forewarn("diagnose", &save(&model)?)?;
    match faudes::diagnose(std::slice::from_ref(&model)).as_deref() {
        Ok(&[(theirs, time)]) => {
            ensure!(ours.answer["diagnosable"] == theirs, "libFAUDES says {theirs}");
            report("diagnose", &model, &ours, &against("libFAUDES", time, &ours, 1000.0));
        }
        other => {
            report("diagnose", &model, &ours, &format!("not measured: {:?} | |", other.map_err(ToString::to_string)))
        }
    }
    Ok(())
}

fn scaling(family: fn(usize) -> Model) -> Result<()> {
    let measure = |size: usize| {
        let model = family(size);
        let ours = forewarn("analyze", &save(&model)?)?;
        check_bounds(&model, &ours, &textbook::search(&model)?).map(|()| (model, ours))
    };
    let ((_, small), (model, large)) = (measure(100_000)?, measure(1_000_000)?);
    let ratio = large.time.div_duration_f64(small.time);
    let is_met = verdict(ratio <= 15.0 && large.peak_mib <= 1024);
    report(
        "analyze",
        &model,
        &large,
        &format!("a tenth the size {:.1?} | {ratio:.1}× | at most 15×, 1 GiB: {is_met}", small.time),
    );
    Ok(())
}

/// With durations, `analyze` answers both in observations and in time.
fn in_time(model: &Model) -> Result<()> {
    let untimed = forewarn("analyze", &save(model)?)?;
    let mut leads = Vec::new();
    for scale in [1, 250_000_000] {
        let mut timed = model.clone();
        timed.name = format!("{} with durations to {}", model.name, 4 * scale);
        for (at, event) in (0..).zip(&mut timed.events) {
            event.duration = scale * (1 + at % 4);
        }
        let ours = forewarn("analyze", &save(&timed)?)?;
        ensure!(ours.answer["bounds"] == untimed.answer["bounds"], "durations changed the bounds in observations");
        leads.push(ours.answer["time"]["max_lead"].as_u64().map(|lead| lead / u64::from(scale)));
        let ratio = ours.time.div_duration_f64(untimed.time);
        let rest = format!("untimed {:.1?} | {ratio:.1}× | at most 3×: {}", untimed.time, verdict(ratio <= 3.0));
        report("analyze", &timed, &ours, &rest);
    }
    ensure!(leads[0].is_some() && leads[0] == leads[1], "the lead does not scale with the durations: {leads:?}");
    Ok(())
}

fn sensors() -> Result<()> {
    let cases = [("--lead 1", 15), ("--lead 3", 15), ("--alarm", 15), ("--diagnosable", 15), ("--lead 1", 30)];
    cases.iter().try_for_each(|&(goal, routine)| alone(&format!("sensors {goal}"), &unsensed(routine)))
}

fn alone(work: &str, model: &Model) -> Result<()> {
    let ours = forewarn(work, &save(model)?)?;
    let facts = ["plant_states", "optimal", "sets_tried"]
        .iter()
        .filter_map(|key| Some(format!("{key} {}", ours.answer.get(key)?)));
    report(work, model, &ours, &format!("| | finished: {}", facts.collect::<Vec<_>>().join(", ")));
    Ok(())
}
