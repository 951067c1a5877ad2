use forewarn_core::Point;

use crate::support::*;

/// An automaton with two states, and one transition that holds `inner`.
fn automaton(inner: &str) -> String {
    format!(
        "<?xml version=\"1.0\"?><!--Saved--><structure>&#13;\n<type>fa</type>&#13;\n<automaton>
<state id=\"3\" name=\"ok\"><x>80.0</x><y>120.5</y><label>no name</label><initial/></state>
<state id=\"7\"><final/></state>
<transition><from>3</from><to>7</to>{inner}</transition></automaton></structure>"
    )
}

#[test]
fn states_are_known_by_id() {
    let text = automaton("<read> a </read>");
    let model = check(&text, "ok a q7");
    assert_eq!((initial(&model), states(&model, |state| state.marked)), (vec!["ok"], vec!["q7"]));
    assert_eq!(model.automata[0].states[0].position, Some(Point { x: 80.0, y: 120.5 }));
    assert_eq!(load(text.replace("<automaton>", "").replace("</automaton>", "")).model, model);
    warned(&text.replace("id=\"7\"", "id=\"7\" name=\"ok\""), "ok a ok_2", "m:3:1: two states are called \"ok\"");
}

#[test]
fn the_highest_initial_id_wins() {
    let text = automaton("<read>a</read>").replace("<final/>", "<initial/>");
    assert_eq!(initial(&warned(&text, "ok a q7", "m:3:1: several states are initial")), ["q7"]);
}

#[test]
fn labels() {
    assert_eq!(hidden(&check(&automaton("<read/>"), "ok ε q7")), ["ε"]);
    assert_eq!(hidden(&check(&automaton(""), "ok ε q7")), ["ε"]);
    check(&automaton("<read>[1-2]</read>"), "ok 1 q7, ok 2 q7");
    warned(&automaton("<read>run</read>"), "ok run q7", "m:3:1: each label is read as one event");
    warned(&automaton("<read>0,1</read>"), "ok 0,1 q7", "m:3:1: the label \"0,1\" is read as one event");
}

#[test]
fn other_machines_are_refused_by_name_and_place() {
    refused(automaton("").replace(">fa<", ">pda<"), "m:2:1: a pushdown automaton (type \"pda\") is not supported");
    refused(automaton("").replace(">fa<", ">turing<"), "m:2:1: a Turing machine");
    refused(automaton("<pop>Z</pop>"), "m:6:37: <pop> is not supported");
    refused("<structure type=\"editor_panel\"/>", "m:1:1: the format of JFLAP 8");
    refused(automaton("").replace("<to>7", "<to>8"), "m:6:27: unknown state \"8\"");
}

#[test]
fn a_bracket_is_a_range_to_jflap() {
    let model = load(include_str!("fixtures/jff-bracket.json").replace("\"t\"", "\"t[0]\"")).model;
    let written = forewarn_formats::write(&model, forewarn_formats::Format::Jflap).unwrap();
    assert_eq!(written.losses, ["Names change to fit the format: \"open[1]\" becomes \"open(1)\"."]);
    assert_eq!(moves(&load(written.text).model), "s open(1) t[0]");
    check(&automaton("<read>[α-β]</read>"), "ok α q7, ok β q7");
    warned(&automaton("<read>[</read>"), "ok [ q7", "m:6:1: the label \"[\" is read as one event, where JFLAP");
}
