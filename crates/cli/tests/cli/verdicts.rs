use serde_json::json;

use crate::support::{Desk, has};

#[test]
fn analyze() {
    let desk = Desk::new();
    let bounds = json!([{"i": 1, "j": 2}, {"i": 2, "j": null}, {"i": 3, "j": null}]);
    has(
        &desk.json("analyze one.json"),
        json!({"min_distance": 3, "bounds": bounds, "max_lead": 1, "predictable": true, "alarm_before_fault": true,
            "warnings": []}),
    );
    let ran = desk.run("analyze one.json");
    assert!(ran.text(0).contains("Lead: 1. Alarm before the fault: yes."), "{ran:?}");
    assert!(ran.out.ends_with("  i  p[i]\n  1  2\n  2  ∞\n  3  ∞\n") && ran.err.is_empty(), "{ran:?}");
}

#[test]
fn without_a_fault_the_likely_ones_are_suggested_and_not_assumed() {
    let desk = Desk::new();
    has(&desk.json("analyze pump.gen"), json!({"min_distance": null, "max_lead": null, "bounds": []}));
    let ran = desk.run("analyze pump.gen");
    assert_eq!(ran.text(0), "No fault can occur.\n");
    assert!(ran.err.contains("likely faults: --fault-event fail"), "{ran:?}");
    assert!(desk.run("analyze belt.csv --hide halt").err.contains("the unobservable events are `halt`"));
}

#[test]
fn a_files_warnings_go_to_standard_error_and_into_the_report() {
    let desk = Desk::new();
    desk.write("typo.json", desk.read("one.json").replace("observable", "observeable"));
    let ran = desk.run("analyze typo.json --json");
    let warning = ran.json(0)["warnings"][0].as_str().unwrap().to_owned();
    assert!(warning.starts_with("typo.json:2:") && warning.contains("\"observeable\""));
    assert_eq!(ran.err, format!("warning: {warning}\n"));
}

#[test]
fn relation() {
    let desk = Desk::new();
    let relation = desk.json("relation one.json");
    assert_eq!(relation["states"][0], json!({"name": "A", "faulty": false, "dmin": 3, "dmax": null}));
    let pairs = json!([[0, 0], [0, 2], [1, 1], [1, 3], [2, 2], [3, 3], [4, 4], [4, 5], [5, 5], [6, 6]]);
    assert_eq!(relation["pairs"], pairs);
    assert_eq!(desk.run("relation one.json --count").text(0), "10\n");
    assert!(desk.run("relation one.json").text(0).contains("\n  E           2     2     F\n"));
}

#[test]
fn check_holds_only_if_every_property_does() {
    let desk = Desk::new();
    let good = "check one.json --interval 1,2 --interval 3,inf --lead 1 --lead 0 --alarm --diagnosable";
    has(&desk.json(good), json!({"holds": true, "witness": null}));
    let mixed = "check one.json --interval 1,2 --interval 2,5 --interval 1,1";
    let answer = desk.run(&format!("{mixed} --json")).json(1);
    assert_eq!((&answer["holds"], &answer["witness"]["observation"]), (&json!(false), &json!(["a"])));
    assert_eq!([0, 1, 2].map(|at| answer["results"][at]["holds"] == true), [true, false, false]);
    assert_eq!(answer["results"][2]["witness"]["observation"], json!(["a", "d"]));

    let ran = desk.run(mixed);
    assert!(ran.text(1).starts_with("holds: (1, 2)-predictability\nFAILS: (2, 5)-predictability\n"), "{ran:?}");
    assert!(ran.out.contains("  faulty    A -(t)-> C -a-> D -d-> F -a-> G [fault]\n"), "{ran:?}");
    assert_eq!(desk.run("check one.json --lead 2 --json").json(1)["holds"], false);
    assert_eq!(desk.json("check pump.gen map.txt --lead 0")["holds"], true);
}

#[test]
fn check_needs_a_sound_property() {
    let desk = Desk::new();
    desk.run("check one.json").refused("--interval");
    desk.run("check one.json --interval 2").refused("write it as I,J");
    desk.run("check one.json --interval 2,1").refused("J cannot be less than I");
    desk.run("check one.json --interval x,1").refused("`x` is not a count");
}

#[test]
fn diagnose_answers_for_any_fault_and_for_each() {
    let desk = Desk::new();
    has(&desk.json("diagnose one.json"), json!({"diagnosable": true, "delay": 0, "witness": null}));
    let answer = desk.json("diagnose pump.gen map.txt");
    has(&answer, json!({"diagnosable": false, "delay": null}));
    assert_eq!(answer["witness"]["faulty"]["ending"], "loop");
    has(&answer["by_fault"][0], json!({"fault": "Leak", "diagnosable": true, "delay": 1}));
    has(&answer["by_fault"][1], json!({"fault": "Wear", "diagnosable": false}));
    assert!(desk.run("diagnose pump.gen map.txt").text(0).contains("\nDiagnosable for Leak: yes."));
    has(&desk.json("analyze pump.gen map.txt")["by_fault"][1], json!({"fault": "Wear", "max_lead": 0}));
}

#[test]
fn sensors() {
    let desk = Desk::new();
    let cheapest = json!({"feasible": true, "observe": ["a", "d"], "optimal": true, "unneeded": ["b", "c"]});
    let answer = desk.json("sensors one.json --lead 1");
    has(&answer, cheapest);
    assert_eq!(answer["cost"].as_f64(), Some(2.0));
    assert_eq!(desk.json("check one.json --lead 1 --hide b --hide c")["holds"], true);
    has(
        &desk.json("sensors one.json --lead 1 --hide d --keep"),
        json!({"observe": ["a", "b", "c", "d"], "added": ["d"]}),
    );
    has(&desk.json("sensors one.json --alarm"), json!({"feasible": true, "optimal": true}));
    assert!(desk.run("sensors one.json --lead 1").text(0).contains("  not needed  b  c\n"));
    desk.run("sensors one.json --lead 1 --alarm").refused("cannot be used with");
}

#[test]
fn sensors_that_cannot_work_or_run_out_of_budget_say_so() {
    let desk = Desk::new();
    let answer = desk.run("sensors one.json --lead 2 --json").json(1);
    assert!(answer["feasible"] == false && answer["witness"]["observation"].is_array(), "{answer}");
    assert!(desk.run("sensors pump.gen map.txt --diagnosable").text(1).contains("With every candidate observed:"));
    let ran = desk.run("sensors one.json --lead 1 --max-sets 1 --json");
    has(&ran.json(0), json!({"feasible": true, "optimal": false}));
    assert!(ran.err.contains("--max-sets"));
}

#[test]
fn a_networks_states_are_named_by_the_automata_that_differ() {
    let desk = Desk::new();
    let witness = desk.run("diagnose pump.gen belt.csv --hide fail --fault-event fail").out;
    assert!(witness.contains("the initial state -(fail)-> pump: worn [fault]"), "{witness}");
    let table = desk.run("relation pump.gen belt.csv --hide fail --fault-event fail").out;
    let row = table.lines().find(|line| line.starts_with("  belt: moving ")).unwrap();
    assert!(row.ends_with("pump: worn (faulty); pump: wet") && !(witness + &table).contains('|'), "{table}");
}
