//! The reference cases, whose answers come from brute force.

use std::fs;

use serde_json::Value;

use crate::support::{Desk, has};

/// The states and the pairs, free of their order.
fn by_name(relation: &Value) -> (Vec<String>, Vec<[String; 2]>) {
    let describe = |state: &Value| ["name", "faulty", "dmin", "dmax"].map(|key| state[key].to_string()).join(" ");
    let mut states: Vec<String> = relation["states"].as_array().unwrap().iter().map(describe).collect();
    let pair = |pair: &Value| {
        let mut pair = [0, 1].map(|side| states[pair[side].as_u64().unwrap() as usize].clone());
        pair.sort();
        pair
    };
    let mut pairs: Vec<_> = relation["pairs"].as_array().unwrap().iter().map(pair).collect();
    states.sort();
    pairs.sort();
    (states, pairs)
}

#[test]
fn every_case_agrees_with_brute_force() {
    every_case_agrees("");
}

#[test]
fn every_case_agrees_on_the_symbolic_engine() {
    every_case_agrees("--engine symbolic");
}

fn every_case_agrees(engine: &str) {
    let cases = fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/cases/expected.jsonl")).unwrap();
    assert_eq!(cases.lines().count(), 300);
    let desk = Desk::new();
    for (number, line) in (1..).zip(cases.lines()) {
        println!("line {number}");
        let case: Value = serde_json::from_str(line).unwrap();
        desk.write("m.json", case["model"].to_string());
        has(&desk.json(&format!("analyze m.json {engine}")), case["analyze"].clone());
        assert_eq!(desk.json(&format!("diagnose m.json {engine}"))["diagnosable"], case["diagnosable"]);
        assert_eq!(by_name(&desk.json(&format!("relation m.json {engine}"))), by_name(&case["relation"]));
        let log: Vec<&str> =
            case["predict"].as_array().unwrap().iter().filter_map(|step| step["event"].as_str()).collect();
        assert_eq!(
            desk.feed(&format!("predict m.json --json {engine}"), &log.join("\n")).json_lines(0),
            case["predict"]
        );
    }
}
