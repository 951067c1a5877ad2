//! `convert` and `predictor`.

use serde_json::json;

use crate::support::{Desk, has};

#[test]
fn the_extension_chooses_the_format() {
    let desk = Desk::new();
    let expected = desk.json("analyze one.json");
    for extension in ["json", "fsm", "gen", "xml", "wmod", "jff", "xmd", "cif", "dot", "csv", "TSV"] {
        assert_eq!(desk.run(&format!("convert one.json -o x.{extension}")).text(0), format!("Wrote x.{extension}.\n"));
        assert_eq!(desk.json(&format!("analyze x.{extension} --fault-state G")), expected, "{extension}");
    }
    desk.run("convert one.json -o x.pdf").refused("x.pdf: the extension must name a format: json, fsm");
    desk.run("convert one.json -o absent/x.json").refused("absent/x.json: ");
}

#[test]
fn losses_are_told_and_a_generator_gets_its_failure_map() {
    let desk = Desk::new();
    let ran = desk.run("convert one.json -o x.fsm --json");
    let loss = "Faulty states are no longer marked as faulty: \"G\".";
    assert_eq!(ran.json(0), json!({"files": ["x.fsm"], "losses": [loss]}));
    assert_eq!(ran.err, format!("warning: {loss}\n"));
    assert_eq!(
        desk.json("convert pump.gen map.txt -o x.gen"),
        json!({"files": ["x.gen", "x.failures.txt"], "losses": []})
    );
    assert_eq!(desk.json("diagnose x.gen x.failures.txt"), desk.json("diagnose pump.gen map.txt"));
}

#[test]
fn a_network_is_composed_where_the_format_or_a_flag_asks() {
    let desk = Desk::new();
    assert!(desk.json("convert pump.gen belt.csv -o x.fsm")["losses"][0].as_str().unwrap().contains("its product"));
    assert!(desk.read("x.fsm").contains("ok|moving"));
    desk.json("convert pump.gen belt.csv -o parts.json");
    desk.json("convert pump.gen belt.csv -o whole.json --product");
    assert_eq!(["parts.json", "whole.json"].map(|file| desk.read(file).contains("ok|moving")), [false, true]);
}

#[test]
fn a_model_without_a_fault_or_an_initial_state_converts() {
    let desk = Desk::new();
    desk.write("open.dot", "digraph { p -> q [label=a] }");
    assert_eq!(desk.json("convert open.dot -o x.json")["losses"], json!([]));
    assert!(desk.read("x.json").contains(r#"["p", "a", "q"]"#));
}

#[test]
fn a_refusal_leaves_the_file_untouched() {
    let desk = Desk::new();
    let model = desk.read("one.json");
    let newer = model.replace("\"version\": 1", "\"version\": 3");
    desk.write("newer.json", &newer);
    desk.run("convert newer.json -o newer.json").refused("version 3 is newer");
    desk.run("predictor one.json -o ./one.json").refused("this is the model");
    assert_eq!((desk.read("newer.json"), desk.read("one.json")), (newer, model));
}

#[test]
fn a_model_can_be_changed_in_place() {
    let desk = Desk::new();
    desk.json("convert one.json --observe t -o one.json");
    assert_eq!(desk.json("analyze one.json")["bounds"][0]["j"], 1);
    assert_eq!(desk.0.path().read_dir().unwrap().count(), 4);
}

#[test]
fn the_predictor_in_each_format() {
    let desk = Desk::new();
    assert_eq!(desk.run("predictor one.json").json(0)["states"].as_array().unwrap().len(), 7);
    for (file, sign) in [
        ("x.json", "forewarn-predictor"),
        ("x.dot", "digraph"),
        ("x.h", "FIGURE_1_EVENT_A"),
        ("x.rs", "pub fn observe"),
    ] {
        assert_eq!(desk.json(&format!("predictor one.json -o {file}")), json!({"files": [file], "states": 7}));
        assert!(desk.read(file).contains(sign), "{file}");
    }
    desk.run("predictor one.json -o x.py").refused("json, dot, c, rs");
}

#[test]
fn source_code_is_always_minimised() {
    let desk = Desk::new();
    desk.write("twice.dot", "digraph { start -> p; edge [label=a]; p -> q -> p }");
    for (flags, states) in [("x.json", 2), ("x.dot", 2), ("x.json --minimise", 1), ("x.c", 1), ("x.rs", 1)] {
        has(&desk.json(&format!("predictor twice.dot -o {flags}")), json!({"states": states}));
    }
}
