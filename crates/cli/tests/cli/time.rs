//! The commands on models with durations.

use std::fs;

use serde_json::{Value, json};

use crate::support::{Desk, has};

const PUMP_TIME: &str =
    "--duration report=1 --duration vibration=1 --duration debris=1 --duration derate=1 --duration low_pressure=1";
/// `stop` comes 30 minutes after `rattle`, or `seize` 45.
const MINUTES: &str = "m.csv --duration run=1 --duration stop=30 --duration seize=45 --time-unit minutes";

fn case(name: &str) -> String {
    fs::read_to_string(format!("{}/../../tests/cases/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("lamp.json", case("aircraft-with-lamp.json"));
    let rows = "ok,run,ok,yes,no\nok,rattle,worn,yes,no\nworn,stop,dead,no,yes\nworn,seize,dead,no,yes\n";
    desk.write("m.csv", format!("from,event,to,initial,to_faulty\n{rows}dead,run,dead,no,yes\n"));
    desk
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
    let (cases, desk) = (case("time-and-chance.jsonl"), Desk::new());
    assert_eq!(cases.lines().count(), 200);
    for (number, line) in (1..).zip(cases.lines()) {
        println!("line {number}");
        let mut case: Value = serde_json::from_str(line).unwrap();
        desk.write("m.json", case["model"].to_string());
        let diagnosable = case["time"].as_object_mut().unwrap().remove("diagnosable").unwrap();
        has(&desk.json(&format!("analyze m.json {engine}"))["time"], case["time"].clone());
        assert_eq!(desk.json(&format!("diagnose m.json {engine}"))["time"]["diagnosable"], diagnosable);
        let steps = case["predict"].as_array().unwrap();
        let log: Vec<&str> = steps.iter().filter_map(|step| step["event"].as_str()).collect();
        let found = desk.feed(&format!("predict m.json --json {engine}"), &log.join("\n")).json_lines(0);
        let times = |steps: &[Value]| steps.iter().map(|step| step["time"].clone()).collect::<Vec<_>>();
        assert_eq!(times(found.as_array().unwrap()), times(steps));
    }
}

/// The ticks are Figures 1 and 4 of Cassez and Grastien (arXiv:1306.0662), whose published leads are 3 and 4.
#[test]
fn the_lamp_and_the_published_leads() {
    let desk = desk();
    desk.write("1.csv", case("cassez-grastien-fig1-ticks.csv"));
    desk.write("4.csv", case("cassez-grastien-fig4-ticks.csv"));
    for (model, lead, least) in [
        (format!("lamp.json {PUMP_TIME}"), 4, json!([1, 2, 4, 6, null])),
        ("1.csv --duration tick=1".to_owned(), 3, json!([2, 3, 4, null, null])),
        ("4.csv --duration tick=1".to_owned(), 4, json!([3, 4, 5, 6, null, null])),
    ] {
        let time = &desk.json(&format!("analyze {model}"))["time"];
        let corner = |i| time["bounds"].as_array().unwrap().iter().find(|corner| corner["i"].as_u64() >= Some(i));
        let found: Value =
            (1..=time["min_distance"].as_u64().unwrap()).map(|i| corner(i).unwrap()["j"].clone()).collect();
        assert_eq!((&time["max_lead"], found), (&json!(lead), least));
    }
}

#[test]
fn a_model_with_no_durations_says_nothing_of_time() {
    let desk = desk();
    for command in ["analyze", "diagnose", "predict", "predictor", "check --lead 0"] {
        for json in ["", "--json"] {
            assert!(!desk.run(&format!("{command} one.json {json}")).text(0).contains("time"), "{command}");
        }
    }
    desk.run("check one.json --lead 1 --in-time").refused("no event has a duration; --duration");
    desk.run("sensors one.json --alarm --in-time").refused("no event has a duration; --duration");
}

#[test]
fn people_read_the_unit() {
    let desk = desk();
    let shows = |ran: crate::support::Ran, status, text: &str| assert!(ran.text(status).contains(text), "{ran:?}");
    let verdict = "In time: Every fault is announced at least 30 minutes ahead, and then comes within 45.";
    shows(desk.run(&format!("analyze {MINUTES}")), 0, verdict);
    shows(desk.run(&format!("analyze {MINUTES}")), 0, "  1 to 30  45\n");
    shows(desk.run(&format!("diagnose {MINUTES}")), 0, "Diagnosable in time: yes.");
    shows(desk.feed(&format!("predict {MINUTES}"), "rattle"), 0, "Fault in 30 to 45 minutes");
    shows(desk.run(&format!("check {MINUTES} --in-time --lead 30")), 0, "holds: a lead of 30 minutes");
    shows(desk.run(&format!("check {MINUTES} --in-time --interval 30,44")), 1, "which predicts [30, 45] in time");
    shows(desk.run(&format!("sensors {MINUTES} --in-time --lead 30")), 0, "For a lead of 30 minutes, observe `rattle`");
}

#[test]
fn goals_in_time_take_large_numbers() {
    let desk = desk();
    let model = format!("lamp.json {}", PUMP_TIME.replace("=1", "=2000000000"));
    has(&desk.json(&format!("check {model} --in-time --interval 8000000000,12000000000")), json!({ "holds": true }));
    let failed = desk.run(&format!("check {model} --in-time --interval 8000000000,11999999999 --json")).json(1);
    assert_eq!(failed["results"][0]["time"], json!({ "min": 8_000_000_000u64, "max": 12_000_000_000u64 }));
    desk.run(&format!("check {model} --lead 8000000000")).refused("--in-time");
    desk.run(&format!("check {model} --in-time --interval 0,3")).refused("I must be 1 or more");
}

#[test]
fn each_case_has_its_own_time() {
    let log = "case,event\nx,rattle\ny,run\nx,stop\n";
    let lines = desk().feed(&format!("predict {MINUTES} --json"), log).json_lines(0);
    let times: Value = lines.as_array().unwrap().iter().map(|line| line["time"]["max"].clone()).collect();
    assert_eq!(times, json!([null, 45, null, 0]));
}

#[test]
fn the_flags_suggested_for_a_waiting_automaton_work() {
    let desk = desk();
    let ran = desk.run("check lamp.json --lead 4");
    assert!(ran.text(1).contains("FAILS") && ran.err.contains("`lamp` looping while `pump` waits"), "{ran:?}");
    let flags = ran.err.rsplit_once("add ").unwrap().1.trim();
    assert_eq!(flags, format!("{PUMP_TIME} --in-time"));
    desk.run(&format!("check lamp.json --lead 4 {flags}")).text(0);
}

#[test]
fn the_exported_predictor_has_time() {
    let machine = desk().json(&format!("predictor {MINUTES}"));
    assert_eq!(
        (&machine["time_unit"], &machine["states"][1]["time"]),
        (&json!("minutes"), &json!({"min": 30, "max": 45}))
    );
}
