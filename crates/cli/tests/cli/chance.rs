//! `predict --horizon`, `alarms` and `fit`.

use std::fs;

use serde_json::{Value, json};

use crate::support::{Desk, has};

const WEAR: &str = "wear.csv --fault-event fail";

/// A pump that hums or fails, as likely as not.
fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("wear.csv", "from,event,to,initial\nok,hum,ok,yes\nok,fail,dead,yes\n");
    desk
}

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|number| number.as_f64().unwrap()).collect()
}

#[track_caller]
fn assert_risk(line: &Value, expected: &[f64], tolerance: f64) {
    let found = numbers(&line["risk"]);
    let is_close = found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance && (*a == 0.0) == (*b == 0.0));
    assert!(is_close && found.len() == expected.len(), "{found:?} is not {expected:?}");
}

#[test]
fn every_reference_risk_agrees() {
    risks_agree("");
}

#[test]
fn the_symbolic_engine_lists_a_small_plant_for_its_risks() {
    risks_agree("--engine symbolic");
}

fn risks_agree(engine: &str) {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/cases/time-and-chance.jsonl");
    let (cases, desk) = (fs::read_to_string(path).unwrap(), Desk::new());
    assert_eq!(cases.lines().count(), 200);
    for (number, line) in (1..).zip(cases.lines()) {
        println!("line {number}");
        let case: Value = serde_json::from_str(line).unwrap();
        desk.write("m.json", case["model"].to_string());
        let steps = case["predict"].as_array().unwrap();
        let log: Vec<&str> = steps.iter().filter_map(|step| step["event"].as_str()).collect();
        let command = format!("predict m.json --json {engine} --horizon {}", numbers(&steps[0]["risk"]).len() - 1);
        let found = desk.feed(&command, &log.join("\n")).json_lines(0);
        assert_eq!(found.as_array().unwrap().len(), steps.len());
        for (at, step) in steps.iter().enumerate() {
            assert_risk(&found[at], &numbers(&step["risk"]), 1e-9);
        }
    }
}

#[test]
fn the_risk_is_said_in_words_and_equal_weights_once() {
    let desk = desk();
    let ran = desk.feed(&format!("predict {WEAR} --horizon 2"), "hum\nhum\n");
    assert_eq!(ran.text(0).matches("or never; 75% within 2 observations").count(), 3, "{ran:?}");
    assert_eq!(ran.err.matches("equally likely").count(), 1);
    let ran = desk.feed(&format!("predict {WEAR} --horizon 1 --weight hum=9"), "hum\n");
    assert!(ran.text(0).contains("10% within 1 observation") && !ran.err.contains("equally"), "{ran:?}");
    let ran = desk.feed(&format!("predict {WEAR} --json"), "hum\n");
    assert!(!ran.text(0).contains("risk") && !ran.err.contains("equally"), "{ran:?}");
    desk.run("predict one.json --horizon 100001").refused("--horizon");
}

#[test]
fn each_case_has_its_own_risk() {
    let log = "case,event\nx,hum\ny,fail\nx,hum\n";
    let lines = desk().feed(&format!("predict {WEAR} --horizon 1 --json"), log).json_lines(0);
    assert_risk(&lines[2], &[1.0, 1.0], 0.0);
    assert_risk(&lines[3], &[0.0, 0.5], 1e-15);
}

#[test]
fn the_risks_keep_to_the_memory_limit() {
    let desk = desk();
    desk.run("predict one.json --horizon 100000 --max-memory 4").refused("--max-memory raises");
    let log: String = (0..20_000).map(|case| format!("c{case},hum\n")).collect();
    desk.write("fleet.csv", format!("case,event\n{log}"));
    let ran = desk.run(&format!("predict {WEAR} --horizon 1 --log fleet.csv --max-memory 1"));
    assert!(ran.status == Some(2) && ran.err.contains("cases need more than 1 MiB"), "{}", ran.err);
}

#[test]
fn alarms_are_simulated_from_a_seed() {
    let desk = desk();
    let command = format!("alarms {WEAR} --horizon 2 --lead 2 --threshold 0.75 --threshold 0.8");
    let curve = desk.json(&command);
    has(&curve, json!({ "horizon": 2, "lead": 2, "runs": 2000, "faults": 2000, "seed": 1 }));
    for (share, exact) in [("announced", 0.5), ("false_alarms", 0.25)] {
        let [value, error] = ["value", "error"].map(|key| curve["points"][0][share][key].as_f64().unwrap());
        assert!((value - exact).abs() < 4.0 * error && error < 0.012, "{curve}");
    }
    has(&curve["points"][1]["false_alarms"], json!({ "of": 0, "value": null }));
    assert_eq!(curve, desk.json(&command));
    assert_ne!(curve["points"], desk.json(&format!("{command} --seed 2"))["points"]);
    assert!(desk.run(&command).text(0).contains("% ± 1.1 of 2000"));
    desk.run("alarms one.json --lead 6").refused("--horizon of at least 6");
    desk.run("alarms one.json --threshold 50").refused("at most 1");
}

#[test]
fn fit_reads_several_logs_and_their_cases() {
    let desk = desk();
    desk.write("a.log", "hum\nhum\nhum\nfail\n");
    desk.write("b.csv", "case,event\nx,hum\ny,fail\nx,hum\n");
    desk.write("c.csv", "case,event\ny,hum\n");
    let fit = desk.json(&format!("fit {WEAR} --log a.log --log b.csv --log c.csv -o fitted.json"));
    has(&fit, json!({ "files": ["fitted.json"], "cases": 4, "observations": 8, "converged": true }));
    assert!(numbers(&fit["log_likelihoods"]).is_sorted());
    assert_risk(&desk.json("predict fitted.json --horizon 1"), &[0.0, 0.25], 1e-9);
    let ran = desk.run(&format!("fit {WEAR} --log a.log -o fitted.jff"));
    assert!(ran.text(0).contains("4 observations in 1 case") && ran.err.contains("weights"), "{ran:?}");
}

#[test]
fn fit_writes_nothing_from_a_bad_log() {
    let desk = desk();
    desk.write("out.json", "kept");
    desk.write("bad.csv", "case,event\nx,fail\ny,hum\nx,hum\n");
    desk.write("empty.log", "");
    let ran = desk.run(&format!("fit {WEAR} --log bad.csv -o out.json"));
    assert!(ran.text(1).is_empty() && ran.err.contains("bad.csv, line 4, case `x`: `hum` cannot"), "{ran:?}");
    desk.run(&format!("fit {WEAR} --log empty.log -o out.json")).refused("no observation");
    desk.run(&format!("fit {WEAR} --log bad.csv -o bad.csv")).refused("this is a log");
    desk.write("long.log", "hum\n".repeat(1_100_000));
    desk.run(&format!("fit {WEAR} --log long.log -o out.json --max-memory 3")).refused("--max-memory raises");
    assert_eq!(desk.read("out.json"), "kept");
}
