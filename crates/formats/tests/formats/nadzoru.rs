use forewarn_core::Point;
use forewarn_formats::{ErrorKind, Format};

use crate::support::*;

pub const PUMP: &str = r#"{
["transitions"] = {
[1] = {["source"] = 1, ["target"] = 1, ["event"] = 1, ["probability"] = 0.75},
[2] = {["source"] = 2, ["target"] = 1, ["event"] = 1, ["probability"] = 1},
[3] = {["source"] = 1, ["target"] = 2, ["event"] = 2, ["probability"] = 0.25}},
["events"] = {
[1] = {["observable"] = true, ["name"] = "run", ["controllable"] = true},
[2] = {["observable"] = false, ["name"] = "wear", ["controllable"] = false},
[3] = {["observable"] = true, ["name"] = "spare", ["refinement"] = ""}},
["states"] = {
[2] = {["name"] = "\"us\195\169\"", ["marked"] = true},
[1] = {["initial"] = true, ["x"] = -20.5, ["name"] = "ok", ["y"] = 40}}}"#;

#[test]
fn probabilities_become_weights() {
    let model = check(PUMP, "ok run ok, \"usé\" run ok, ok wear \"usé\"");
    assert_eq!((initial(&model), hidden(&model), blocked(&model)), (vec!["ok"], vec!["wear"], vec!["spare"]));
    let automaton = &model.automata[0];
    assert_eq!(automaton.weights, [(automaton.transitions[0], 0.75), (automaton.transitions[2], 0.25)]);
    assert_eq!(automaton.states[1].position, Some(Point { x: -20.5, y: 40.0 }));
}

#[test]
fn a_decimal_comma_is_part_of_its_number() {
    assert_eq!(load(PUMP.replace('.', ",")).model, load(PUMP).model);
}

#[test]
fn a_table_may_be_typed_by_hand() {
    let text = "-- a lamp\nreturn { states = { {name='off', initial=true}; {} }, --[[ one\nevent ]]
        events = { {name='go', observable=true}, }, transitions = { {source=1,event=1,target=2} } }\n";
    assert!(check(text, "off go 2").automata[0].weights.is_empty());
    assert_eq!(load(text).format, Format::Nadzoru);
    warned(&text.replace(", observable=true", ""), "off go 2", "m:4:20: an event that does not say");
}

#[test]
fn what_is_wrong_is_named() {
    for (old, new, message) in [
        ("[\"target\"] = 2", "[\"target\"] = 9", "m:5:24: unknown state \"9\""),
        ("[\"event\"] = 2", "[\"event\"] = 9", "m:5:40: unknown event \"9\""),
        ("0.75", "often", "m:3:55: probability must be a number"),
        ("0.75", "os.exit()", "m:3:80: expected , or }"),
        ("\"run\"", "{}", "m:7:31: \"name\" must be a single value"),
        ("\\169", "", "m:11:19: the escapes in this string are not UTF-8"),
        ("\"states\"", "\"places\"", "m:1:1: this table has no states"),
        ("40}}}", "40}}", "m:12:72: expected , or }, but found the end of the file"),
    ] {
        refused(PUMP.replace(old, new), message);
    }
    assert_eq!(try_load(format!("{{a={}", "{".repeat(100_000))).unwrap_err().kind(), ErrorKind::TooDeep);
}
