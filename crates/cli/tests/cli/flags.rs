use serde_json::json;

use crate::support::{Desk, has};

#[test]
fn every_command_takes_the_flags_that_change_the_model() {
    let desk = Desk::new();
    for command in [
        "analyze",
        "relation",
        "predict",
        "check --lead 0",
        "diagnose",
        "sensors --lead 0",
        "convert -o x.dot",
        "predictor",
    ] {
        let flags = "--fault-event b --fault-event c --fault-state E --fault-state F --hide a --hide d --observe t";
        assert!(!desk.run(&format!("{command} one.json {flags}")).text(0).is_empty());
        desk.run(&format!("{command} one.json --hide z"))
            .refused("one.json: --hide: the model has no event `z`; it has `a`");
    }
}

#[test]
fn flags_change_the_answer() {
    let desk = Desk::new();
    assert_eq!(desk.json("analyze one.json --observe t")["bounds"][0], json!({"i": 1, "j": 1}));
    assert_eq!(desk.json("analyze one.json --hide d")["min_distance"], 2);
    assert_eq!(desk.json("analyze one.json --fault-state B")["min_distance"], 1);
    assert_eq!(desk.json("analyze one.json --fault-event d")["min_distance"], 2);
    has(&desk.json("analyze one.json --initial-state E"), json!({"min_distance": 2, "max_lead": 2}));
    assert_eq!(desk.json("diagnose pump.gen map.txt --only-fault Leak")["diagnosable"], true);
    desk.run("analyze one.json --hide a --observe a").refused("both --hide and --observe");
}

#[test]
fn durations_and_weights_are_set_by_flags() {
    let desk = Desk::new();
    desk.write("m.csv", "from,event,to\np,x=1,q\nq,b,p\n");
    desk.run("convert m.csv -o m.json --duration x=1=30 --weight b=0.25 --time-unit minutes").text(0);
    let model: serde_json::Value = serde_json::from_str(&desk.read("m.json")).unwrap();
    has(&model, json!({"version": 2, "time_unit": "minutes"}));
    assert_eq!(model["events"], json!([{"name": "x=1", "duration": 30}, {"name": "b", "weight": 0.25}]));

    for (flags, message) in [
        ("--duration b", "--duration b: write EVENT=N"),
        ("--duration b=-1", "--duration b=-1: a duration is a whole number, 0 or more"),
        ("--duration b=1.5", "a duration is a whole number; choose a smaller unit"),
        ("--duration b=4294967296", "a duration is at most 4294967295"),
        ("--duration b=1 --duration b=2", "`b` is given two different values"),
        ("--duration z=1", "--duration: the model has no event `z`"),
        ("--weight b=0", "--weight b=0: a weight is a finite number greater than 0"),
        ("--weight b=inf", "a weight is a finite number"),
        ("--weight b=NaN", "a weight is a finite number"),
    ] {
        desk.run(&format!("analyze m.csv {flags}")).refused(message);
    }
}

#[test]
fn several_files_are_composed() {
    let desk = Desk::new();
    assert_eq!(desk.json("relation pump.gen belt.csv")["states"][1]["name"], "ok|moving");
    assert_eq!(desk.json("relation pump.gen belt.csv --exclude pump")["states"][1]["name"], "moving");
    desk.run("analyze pump.gen belt.csv --fault-state ok").refused("write `pump:ok` or `belt:ok`");
    assert_eq!(desk.json("analyze pump.gen belt.csv --fault-state belt:moving")["min_distance"], 1);
}

#[test]
fn bad_input_names_the_file_the_place_and_the_cause() {
    let desk = Desk::new();
    desk.write("bad.fsm", "1\n\nA\t0\t1\na\tB\n");
    desk.run("analyze bad.fsm").refused("error: bad.fsm:4:3: the target state \"B\"");
    desk.run("analyze absent.fsm").refused("error: absent.fsm: ");
    desk.run("analyze").refused("<MODEL>");
    desk.write("open.dot", "digraph { p -> q [label=a] }");
    desk.run("analyze open.dot").refused("open.dot: automaton `open` has no initial state; --initial-state");
    assert_eq!(desk.json("analyze open.dot --initial-state p --fault-state q")["min_distance"], 1);
}

#[test]
fn names_cannot_steer_the_terminal() {
    let desk = Desk::new();
    desk.write("odd.json", desk.read("one.json").replace("\"A\"", "\"\\u001b[2J\""));
    let ran = desk.run("relation odd.json");
    assert!(ran.text(0).contains("[2J") && !ran.out.contains('\x1B'), "{ran:?}");
}

#[test]
fn completions() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(Desk::new().run(&format!("completions {shell}")).text(0).contains("fault-event"), "{shell}");
    }
}
