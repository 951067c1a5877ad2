//! Other people's files, which are kept outside the repository.

use std::path::PathBuf;
use std::{env, fs};

use serde_json::{Value, json};

use crate::support::{BINARY, Desk, Ran, has};

/// The JSON answer on files of the corpus.
fn on_corpus(arguments: &str, files: &[&str]) -> Value {
    let beside = || PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../../shared");
    let corpus = env::var_os("FOREWARN_SHARED").map_or_else(beside, PathBuf::from).join("corpus");
    let desk = Desk::new();
    let mut command = desk.command(BINARY, arguments);
    for (number, file) in files.iter().enumerate() {
        let path = corpus.join(file);
        let bytes = fs::read(&path).unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()));
        desk.write(&number.to_string(), bytes);
        command.arg(number.to_string());
    }
    Ran::of(command.arg("--json"), "").json(0)
}

#[test]
#[ignore = "needs other people's files, in FOREWARN_SHARED or ../shared"]
fn a_faulty_state_of_a_textbook_problem() {
    let report = on_corpus("analyze --fault-state 3,5", &["fsm/mdesops__prob_3-28_H.fsm"]);
    let table: Value = report["bounds"].as_array().unwrap().iter().map(|bound| bound["j"].clone()).collect();
    assert_eq!(table, json!([1, 2, 3, 4, 5, null]));
}

#[test]
#[ignore = "needs other people's files, in FOREWARN_SHARED or ../shared"]
fn an_unobservable_fault_with_an_alarm_and_no_lead() {
    let report = on_corpus("analyze --fault-event v", &["fsm/mdesops__G_t.fsm"]);
    has(&report, json!({"max_lead": 0, "alarm_before_fault": true}));
}

#[test]
#[ignore = "needs other people's files, in FOREWARN_SHARED or ../shared"]
fn a_generator_with_its_failure_map() {
    let files = ["gen/faudes__diag_system_4.gen", "gen/faudes__diag_failure_typemap_4.txt"];
    let answer = on_corpus("diagnose", &files);
    has(&answer["by_fault"][0], json!({"fault": "F1", "diagnosable": false}));
    has(&answer["by_fault"][1], json!({"fault": "F2", "diagnosable": true}));
}
