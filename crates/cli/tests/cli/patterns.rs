use serde_json::{Value, json};

use crate::support::Desk;

const LINE: &str = "automaton,from,event,to,initial
A,ok,A.go,ok,1
A,ok,A.u_error,bad1,1
A,ok,a*,bad2,1
B,ok,B.go,ok,1
B,ok,B.u_error,bad1,1
B,ok,ab,ok,1
";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("m.csv", LINE);
    desk
}

fn changed(desk: &Desk, arguments: &str) -> Value {
    desk.run(&format!("convert {arguments} -o out.json")).text(0);
    serde_json::from_str(&desk.read("out.json")).unwrap()
}

/// The names of the items whose field has this value.
fn having(items: &Value, field: &str, value: Value) -> String {
    let chosen = items.as_array().unwrap().iter().filter(|item| item[field] == value);
    chosen.map(|item| item["name"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_name_wins_then_a_narrower_pattern_then_the_later() {
    let desk = desk();
    for (flags, hidden) in [
        ("--hide A.*", "A.go A.u_error"),
        ("--hide ?.go", "A.go B.go"),
        ("--hide a*", "a*"),
        ("--observe A.go --hide A.*", "A.u_error"),
        ("--observe A.go --hide A.g?", ""),
        ("--hide * --observe ?.*", "a* ab"),
        ("--observe ?.* --hide *", "a* ab"),
        ("--hide A.* --observe *.go", "A.u_error"),
        ("--observe *.go --hide A.*", "A.go A.u_error"),
    ] {
        let model = changed(&desk, &format!("m.csv {flags}"));
        assert_eq!(having(&model["events"], "observable", json!(false)), hidden, "{flags}");
    }
    desk.run("analyze m.csv --hide A.* --observe A.*").refused("both --hide and --observe");
}

#[test]
fn faults_durations_and_weights_take_patterns() {
    let flags = "--fault-event *.u_error --duration ab=1 --duration *.go=5 --duration *=2 --weight *.u_*=0.5";
    let events = &changed(&desk(), &format!("m.csv {flags}"))["events"];
    assert_eq!(having(events, "fault", json!(true)), "A.u_error B.u_error");
    assert_eq!(having(events, "weight", json!(0.5)), "A.u_error B.u_error");
    let lasting = [1, 5, 2].map(|duration| having(events, "duration", json!(duration)));
    assert_eq!(lasting, ["ab", "A.go B.go", "A.u_error a* B.u_error"]);
}

#[test]
fn states_match_in_every_automaton_unless_one_is_named() {
    let desk = desk();
    for (pattern, faulty) in [("bad?", ["bad1 bad2", "bad1"]), ("B:bad*", ["", "bad1"]), ("*:bad1", ["bad1", "bad1"])] {
        let model = changed(&desk, &format!("m.csv --fault-state {pattern}"));
        assert_eq!([0, 1].map(|at| having(&model["automata"][at]["states"], "faulty", json!(true))), faulty);
    }
    desk.run("analyze m.csv --fault-state A*").refused("no state that matches `A*`");
}

#[test]
fn a_pattern_must_match() {
    let desk = desk();
    for flag in ["--hide z*", "--observe z*", "--fault-event z*", "--duration z*=1", "--weight z*=2"] {
        desk.run(&format!("analyze m.csv {flag}")).refused("the model has no event that matches `z*`; it has `A.go`");
    }
}

#[test]
fn only_the_plant_is_kept() {
    let desk = desk();
    let mut model = changed(&desk, "m.csv");
    model["automata"][1]["role"] = json!("supervisor");
    desk.write("m.json", model.to_string());
    assert_eq!(having(&changed(&desk, "m.json --plant-only")["automata"], "excluded", json!(true)), "B");
}

#[test]
fn a_fault_condition_decides_the_verdict() {
    let desk = Desk::new();
    desk.write("m.csv", "from,event,to\na,x,b\nb,y,c\nc,z,c\n");
    let name = changed(&desk, "m.csv")["automata"][0]["name"].as_str().unwrap().to_owned();
    let report = desk.json(&format!("analyze m.csv --fault-when {name}.c"));
    assert_eq!((&report["max_lead"], &report["min_distance"]), (&json!(2), &json!(2)));
    desk.run(&format!("analyze m.csv --fault-when {name}.d")).refused("has no state `d`");
}
