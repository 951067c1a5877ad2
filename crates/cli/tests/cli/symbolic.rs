//! Plants that are too large to list.

use serde_json::{Value, json};

use crate::support::{Desk, has};

const HUGE: &str = "m.csv --fault-event fail";

/// A hundred valves that open unseen, and a bearing that fails two turns after it rattles. The rattle shuts every
/// valve for good, so there are 2¹⁰⁰ + 4 states.
fn desk() -> Desk {
    valves(100)
}

fn valves(count: usize) -> Desk {
    let valve = |n| {
        let rows = ["shut,open#,open,1,no", "open,close#,shut,0,yes", "shut,rattle,off,1,yes", "open,rattle,off,0,yes"];
        rows.map(|row| format!("valve#,{row}\n").replace('#', &format!("{n}"))).concat()
    };
    let bearing = ["good,rattle,worn,1,yes", "worn,turn,hot,0,yes", "hot,turn,stuck,0,yes", "stuck,fail,dead,0,no"];
    let rows = bearing.map(|row| format!("bearing,{row}\n")).concat() + &(0..count).map(valve).collect::<String>();
    let desk = Desk::new();
    desk.write("m.csv", format!("automaton,from,event,to,initial,observable\n{rows}bearing,dead,halt,dead,0,yes\n"));
    desk
}

/// Switches that flip in scattered groups, so that no order of them keeps the diagrams small.
pub fn tangle() -> String {
    let flip = |event: usize| {
        let switches = (0..101).filter(move |n| (n * n * 31 + event * event * 57 + n * event * 13 + n) % 97 < 20);
        switches.map(move |n| format!("S{n},off,flip{event},on,1\nS{n},on,flip{event},off,0\n"))
    };
    format!("automaton,from,event,to,initial\n{}", (0..40).flat_map(flip).collect::<String>())
}

#[test]
fn the_verdicts() {
    let desk = desk();
    let report = desk.json(&format!("analyze {HUGE}"));
    has(&report, json!({ "min_distance": 3, "max_lead": 2, "alarm_before_fault": true }));
    assert_eq!(report["bounds"], json!([{ "i": 1, "j": 2 }, { "i": 2, "j": 3 }, { "i": 3, "j": null }]));
    assert_eq!(report["bounds"], valves(3).json(&format!("analyze {HUGE} --engine explicit"))["bounds"]);
    assert!((report["plant_states"].as_f64().unwrap() / 2f64.powi(100) - 1.0).abs() < 1e-9, "{report}");
    assert!(desk.run(&format!("analyze {HUGE}")).text(0).contains("The plant has about 1.27e30 states"));
    assert_eq!(desk.json(&format!("analyze {HUGE} --duration turn=5"))["time"]["max_lead"], 10);
    has(&desk.json(&format!("diagnose {HUGE}")), json!({ "diagnosable": true }));
    has(&desk.json(&format!("check {HUGE} --interval 2,3 --alarm")), json!({ "holds": true }));
}

#[test]
fn a_witness_fits_the_terminal_and_replays() {
    let desk = desk();
    let ran = desk.run(&format!("check {HUGE} --lead 3"));
    let runs: Vec<&str> = ran.text(1).lines().skip_while(|line| !line.starts_with("  observed")).collect();
    assert!(runs.len() < 20 && runs.iter().all(|line| line.chars().count() <= 120), "{ran:?}");
    assert!(ran.out.contains("and 93 more") && ran.out.contains("-(fail)-> bearing: dead [fault]\n"), "{ran:?}");
    replays(&desk, HUGE, &desk.run(&format!("check {HUGE} --lead 3 --json")).json(1)["witness"]);
}

/// `predict` takes each run of the witness, gives its prediction, and never rules the run's own ending out.
pub fn replays(desk: &Desk, model: &str, witness: &Value) {
    let observation = witness["observation"].as_array().unwrap();
    for run in [&witness["faulty"], &witness["healthy"]].into_iter().filter(|run| !run.is_null()) {
        let steps = run["steps"].as_array().unwrap();
        let seen: Vec<&Value> = steps.iter().filter(|step| step["observable"] == true).collect();
        let log: Vec<&str> = seen.iter().map(|step| step["event"].as_str().unwrap()).collect();
        assert!(log.len() >= observation.len() && log.iter().zip(observation).all(|(a, b)| b == a), "{log:?}");
        let lines = desk.feed(&format!("predict {model} --json"), &log.join("\n")).json_lines(0);
        has(&lines[observation.len()], witness["prediction"].clone());
        if steps.iter().any(|step| step["to"]["faulty"] == true) {
            assert_eq!(lines[log.len()]["min"], 0);
        } else if run["ending"] == "loop" {
            assert_eq!(lines[log.len()]["max"], Value::Null);
        }
    }
}

#[test]
fn each_case_of_a_log_is_followed() {
    let log = "case,event\nx,close7\ny,rattle\nx,close2\ny,turn\nz,turn\nx,open1\nz,rattle\nx,rattle\n";
    let ran = desk().feed(&format!("predict {HUGE} --duration turn=5 --json"), log);
    let brief = |line: &Value| json!([line["case"], line["step"], line["min"], line["max"], line["time"]["max"]]);
    let lines: Vec<Value> = ran.json_lines(1).as_array().unwrap().iter().map(brief).collect();
    let expected = json!([
        [null, 0, 3, null, 10],
        ["x", 1, 3, null, 10],
        ["y", 1, 2, 3, 10],
        ["x", 2, 3, null, 10],
        ["y", 2, 1, 2, 5],
        ["x", 3, 2, 3, 10],
    ]);
    assert_eq!(json!(lines), expected);
    assert_eq!(ran.out, valves(8).feed(&format!("predict {HUGE} --duration turn=5 --json --engine explicit"), log).out);
    assert!(ran.err.contains("line 6, case `z`: `turn` cannot be observed here"), "{ran:?}");
    assert!(ran.err.contains("line 7: `open1` is unobservable"), "{ran:?}");
}

#[test]
fn cases_count_against_the_memory() {
    let desk = desk();
    desk.write("log.csv", format!("case,event\n{}", (0..100_000).map(|n| format!("{n},rattle\n")).collect::<String>()));
    let ran = desk.run(&format!("predict {HUGE} --log log.csv --max-memory 6"));
    assert!(ran.text(2).lines().count() > 100, "{}", ran.err);
    assert!(ran.err.contains("cases need more than 6 MiB of working memory; --max-memory"), "{}", ran.err);
}

#[test]
fn the_sensors() {
    let choice = desk().json(&format!("sensors {HUGE} --alarm"));
    has(&choice, json!({ "feasible": true, "cost": 1.0, "optimal": true }));
    assert!(choice["observe"] == json!(["rattle"]) || choice["observe"] == json!(["turn"]), "{choice}");
}

#[test]
fn what_needs_a_list_says_so() {
    let desk = desk();
    for command in [
        "relation",
        "predictor",
        "predict --horizon 3",
        "alarms",
        "fit --log map.txt -o x.json",
        "convert --product -o x.json",
        "convert -o x.fsm",
    ] {
        let ran = desk.run(&format!("{command} {HUGE}"));
        ran.refused("needs a list of the plant's states, and there are about 1.27e30; --max-states raises the limit");
        ran.refused("With no list, ");
    }
}

#[test]
fn a_lower_limit_on_states_refuses_unless_the_engine_is_named() {
    let desk = desk();
    desk.run(&format!("analyze {HUGE} --max-states 1000")).refused("more than 1000 states; --max-states");
    assert_eq!(desk.json(&format!("analyze {HUGE} --max-states 1000 --engine symbolic"))["max_lead"], 2);
    desk.run(&format!("analyze {HUGE} --max-states 1000 --engine explicit")).refused("without --engine explicit");
    desk.run("analyze one.json --engine quick").refused("auto, explicit, symbolic");
}
