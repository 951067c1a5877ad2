//! Brute-force answers and other people's files, which are kept outside the repository.

use std::io::Write;
use std::path::PathBuf;
use std::{env, fs};

use serde_json::{Value, json};

use crate::support::{BINARY, Desk, Ran, has};

fn shared(file: &str) -> Option<String> {
    let beside = || PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../../shared");
    let path = env::var_os("FOREWARN_SHARED").map_or_else(beside, PathBuf::from).join(file);
    if !path.exists() {
        // Unlike `eprintln!`, this is not captured.
        let _ = writeln!(std::io::stderr(), "skipped: there is no {}", path.display());
        return None;
    }
    Some(fs::read_to_string(path).unwrap())
}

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
    let Some(cases) = shared("cases/expected.jsonl") else { return };
    assert_eq!(cases.lines().count(), 300);
    let desk = Desk::new();
    for (number, line) in (1..).zip(cases.lines()) {
        println!("line {number}");
        let case: Value = serde_json::from_str(line).unwrap();
        desk.write("m.json", case["model"].to_string());
        has(&desk.json("analyze m.json"), case["analyze"].clone());
        assert_eq!(desk.json("diagnose m.json")["diagnosable"], case["diagnosable"]);
        assert_eq!(by_name(&desk.json("relation m.json")), by_name(&case["relation"]));
        let log: Vec<&str> =
            case["predict"].as_array().unwrap().iter().filter_map(|step| step["event"].as_str()).collect();
        assert_eq!(desk.feed("predict m.json --json", &log.join("\n")).json_lines(0), case["predict"]);
    }
}

/// The JSON answer on files of the corpus.
fn on_corpus(arguments: &str, files: &[&str]) -> Option<Value> {
    let desk = Desk::new();
    let mut command = desk.command(BINARY, arguments);
    for (number, file) in files.iter().enumerate() {
        desk.write(&number.to_string(), shared(&format!("corpus/{file}"))?);
        command.arg(number.to_string());
    }
    Some(Ran::of(command.arg("--json"), "").json(0))
}

#[test]
fn a_faulty_state_of_a_textbook_problem() {
    let Some(report) = on_corpus("analyze --fault-state 3,5", &["fsm/mdesops__prob_3-28_H.fsm"]) else { return };
    let table: Value = report["bounds"].as_array().unwrap().iter().map(|bound| bound["j"].clone()).collect();
    assert_eq!(table, json!([1, 2, 3, 4, 5, null]));
}

#[test]
fn an_unobservable_fault_with_an_alarm_and_no_lead() {
    let Some(report) = on_corpus("analyze --fault-event v", &["fsm/mdesops__G_t.fsm"]) else { return };
    has(&report, json!({"max_lead": 0, "alarm_before_fault": true}));
}

#[test]
fn a_generator_with_its_failure_map() {
    let files = ["gen/faudes__diag_system_4.gen", "gen/faudes__diag_failure_typemap_4.txt"];
    let Some(answer) = on_corpus("diagnose", &files) else { return };
    has(&answer["by_fault"][0], json!({"fault": "F1", "diagnosable": false}));
    has(&answer["by_fault"][1], json!({"fault": "F2", "diagnosable": true}));
}
