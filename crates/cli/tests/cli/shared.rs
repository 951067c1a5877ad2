//! Other people's files, which are kept outside the repository.

use std::path::PathBuf;
use std::{env, fs};

use serde_json::{Value, json};

use crate::support::{BINARY, Desk, Ran, has};
use crate::symbolic::replays;

fn shared(name: &str) -> PathBuf {
    let beside = || PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../../shared");
    env::var_os("FOREWARN_SHARED").map_or_else(beside, PathBuf::from).join(name)
}

/// The JSON answer on files of the corpus.
fn on_corpus(arguments: &str, files: &[&str]) -> Value {
    let corpus = shared("corpus");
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

#[test]
#[ignore = "needs other people's files, in FOREWARN_SHARED or ../shared"]
fn a_module_is_found_by_its_own_name() {
    let files = ["wmod/mmarquesee__desmodel.wmod", "wmod/mmarquesee__robot_module.wmod"];
    let desk = Desk::new();
    for (file, name) in files.iter().zip(["desmodel.wmod", "robot_module.wmod"]) {
        desk.write(name, fs::read(shared("corpus").join(file)).unwrap());
    }
    let size = |report: Value| [report["plant_states"].clone(), report["plant_transitions"].clone()];
    assert_eq!(size(on_corpus("analyze", &files)), size(desk.json("analyze desmodel.wmod")));
}

/// The witness against a lead of 1, and any against diagnosability.
fn witnesses_replay(file: &str, flags: &str) {
    let desk = Desk::new();
    let mut convert = desk.command(BINARY, &format!("convert -o m.json {flags}"));
    Ran::of(convert.arg(shared("plants/industrial").join(file)), "").text(0);
    let checked = desk.run("check m.json --lead 1 --diagnosable --json").json(1);
    assert_eq!(checked["results"][0]["holds"], false);
    for result in checked["results"].as_array().unwrap().iter().filter(|result| result["holds"] == false) {
        replays(&desk, "m.json", &result["witness"]);
    }
}

#[test]
#[ignore = "needs other people's files, in FOREWARN_SHARED or ../shared"]
fn the_witnesses_of_the_bridge_replay() {
    witnesses_replay("bridge/requirements.cif", "--fault-event FTC.D.f* --hide FTC.*");
}

#[test]
#[ignore = "needs other people's files, in FOREWARN_SHARED or ../shared"]
fn the_witnesses_of_the_theme_park_replay() {
    witnesses_replay("themepark/themepark.cif", "--fault-event *.u_error --hide *.u_error");
}
