use forewarn_core::{Model, Point};
use forewarn_formats::{Format, write};

use crate::support::*;

pub const PUMP: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<model version="2.1" type="FSA" id="Pump">
<data>
<state id="2"><properties><initial /><marked /></properties><name>1</name></state>
<state id="1"><properties/><name>worn &amp; hot</name></state>
<state id="7"><properties/><name/></state>
<event id="1"><properties><controllable /><observable /></properties><name>run</name></event>
<event id="2"><properties/><name>wear</name></event>
<event id="3"><properties><observable /></properties><name>spare</name></event>
<transition id="0" source="2" target="2" event="1"/>
<transition id="1" source="2" target="1" event="2"/>
<transition id="2" source="1" target="7"/>
</data>
<meta tag="layout" version="2.1">
<state id="2"><circle r="18.0" x="100.0" y="80.0" /></state>
<state id="1"><circle r="18.0" x="400.0" y="80.0" /></state>
<transition id="1"><bezier x1="100" y1="80" x2="400" y2="80" ctrlx1="200" ctrly1="40" ctrlx2="300" ctrly2="40"/>
</transition>
</meta>
<meta tag="annotation" version="3">It wears.</meta>
</model>"#;
const MOVES: &str = "1 run 1, 1 wear worn & hot, worn & hot ε 7";

pub const NADZORU_2: &str = r#"<model version="0.0" type="FSA" id="Untitled"><data>
<state id="0" name="ok" initial ="True" marked="False" x="10" y="20" />
<state id="1" name="worn" initial ="False" marked="True" x="None" y="None" />
<event id="0" name="wear" controllable="False" observable="False"/>
<event id="1" name="fix" controllable="True" observable="True"/>
<transition source="0" target="1" event="0"/><transition source="1" target="0" event="1"/>
</data></model>"#;

fn positions(model: &Model) -> Vec<Option<(f64, f64)>> {
    model.automata[0].states.iter().map(|state| state.position.map(|Point { x, y }| (x, y))).collect()
}

#[test]
fn an_automaton_is_read_with_its_drawing() {
    let model = check(PUMP, MOVES);
    assert_eq!((&model.name[..], &model.description[..]), ("Pump", "It wears."));
    assert_eq!((initial(&model), hidden(&model), blocked(&model)), (vec!["1"], vec!["wear", "ε"], vec!["spare"]));
    assert_eq!(events(&model, |event| event.controllable == Some(true)), ["run"]);
    assert_eq!(positions(&model), [Some((100.0, 80.0)), Some((400.0, 80.0)), None]);
    assert_eq!(model.automata[0].bends.iter().map(|bend| bend.amount).collect::<Vec<_>>(), [30.0]);
}

#[test]
fn nadzoru_2_has_attributes() {
    let model = check(NADZORU_2, "ok wear worn, worn fix ok");
    assert_eq!((&model.name[..], initial(&model), hidden(&model)), ("m", vec!["ok"], vec!["wear"]));
    assert_eq!(states(&model, |state| state.marked), ["worn"]);
    assert_eq!(positions(&model), [Some((10.0, 20.0)), None]);
}

#[test]
fn what_is_wrong_is_named() {
    for (old, new, message) in [
        ("FSA", "TemplateDesign", "m:2:1: a model of type \"TemplateDesign\" is not supported"),
        ("target=\"7\"", "target=\"8\"", "m:12:1: unknown state \"8\""),
        ("event=\"2\"", "event=\"9\"", "m:11:1: unknown event id \"9\""),
        ("<event id=\"3\"", "<event id=\"2\"", "m:9:1: duplicate event id"),
        ("<name>wear</name>", "", "m:8:1: this event has no name"),
        ("</data>", "<clock/></data>", "m:13:1: the element \"clock\" is not supported"),
        ("</data>", "</data><data/>", "m:13:8: there is a second <data>"),
        ("<initial />", "<initial>false</initial>", "m:4:27: IDES takes any <initial> as true"),
    ] {
        refused(PUMP.replace(old, new), message);
    }
}

#[test]
fn what_is_written_comes_back() {
    let model = load(PUMP).model;
    let written = write(&model, Format::Ides).unwrap();
    assert_eq!(written.losses, ["The shapes of arrows are lost."]);
    let back = check(&written.text, MOVES);
    assert_eq!((&back.events, &back.description, blocked(&back)), (&model.events, &model.description, vec!["spare"]));
    assert_eq!(back.automata[0].states[..2], model.automata[0].states[..2]);
    // IDES looks for these very texts, and draws only what has a layout.
    for (text, count) in [
        ("<model version=\"2.1\" type=\"FSA\" ", 1),
        ("<data>", 1),
        ("<meta tag=\"layout\" version=\"2.1\">", 1),
        ("<circle ", 3),
        ("<bezier ", 3),
    ] {
        assert_eq!(written.text.matches(text).count(), count, "{text}");
    }
}

#[test]
fn a_drawing_is_moved_onto_the_canvas() {
    let model = load(PUMP.replace("x=\"100.0\"", "x=\"-100.0\"")).model;
    let back = load(write(&model, Format::Ides).unwrap().text).model;
    assert_eq!(positions(&back)[..2], [Some((20.0, 80.0)), Some((520.0, 80.0))]);
}
