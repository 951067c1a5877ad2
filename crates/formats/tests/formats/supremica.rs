use forewarn_core::Point;
use forewarn_formats::likely_faults;

use crate::support::*;

const FLAT: &str = r#"<Automata name="line">
<Automaton name="pump" type="Plant">
<Events><Event id="-1" label="run"/><Event id="e" label="wear" observable="false"/></Events>
<States><State id="0" name="ok" initial="true" accepting="true"/><State id="9" forbidden="true"/></States>
<Transitions><Transition source="0" dest="9" event="e"/><Transition source="0" dest="0" event="-1"/></Transitions>
</Automaton>
<Automaton name="rule" type="Specification">
<Events><Event id="e" label="run"/></Events><States><State id="0" name="only" initial="true"/></States>
</Automaton></Automata>"#;

pub const MODULE: &str = r#"<Module xmlns="urn:m" xmlns:ns2="urn:b" Name="line"><ns2:Comment>Hello</ns2:Comment>
<EventDeclList><EventDecl Kind="PROPOSITION" Name=":forbidden"/><EventDecl Kind="CONTROLLABLE" Name="run"/>
<EventDecl Kind="UNCONTROLLABLE" Name="wear" Observable="false"/>
<EventDecl Kind="CONTROLLABLE" Name="halt"/></EventDeclList><ComponentList>
<SimpleComponent Kind="SPEC" Name="pump"><Graph><LabelBlock><SimpleIdentifier Name="halt"/></LabelBlock><NodeList>
<SimpleNode Name="ok" Initial="true"><PointGeometry><Point X="96" Y="64"/></PointGeometry></SimpleNode>
<SimpleNode Name="worn"><EventList><SimpleIdentifier Name=":forbidden"/></EventList></SimpleNode></NodeList>
<EdgeList><Edge Source="ok" Target="worn">
<LabelBlock><SimpleIdentifier Name="run"/><SimpleIdentifier Name="wear"/><LabelGeometry/></LabelBlock>
</Edge></EdgeList></Graph></SimpleComponent>
</ComponentList></Module>"#;

#[test]
fn flat_automata_share_events_by_label() {
    let model = check(FLAT, "ok wear 9, ok run ok; ");
    assert_eq!((initial(&model), hidden(&model), blocked(&model)), (vec!["ok", "only"], vec!["wear"], vec!["run"]));
    assert_eq!((model.events.len(), model.automata[1].role.as_deref()), (2, Some("specification")));
    assert_eq!((model.has_fault(), likely_faults(&model).states.len()), (false, 1));
}

#[test]
fn flat_refusals_have_a_place_and_a_cause() {
    refused(FLAT.replace("event=\"e\"", "event=\"wear\""), "m:5:14: unknown event id \"wear\"");
    refused(FLAT.replace("dest=\"9\"", "dest=\"8\""), "m:5:14: unknown state \"8\"");
    refused(FLAT.replace("\"false\"", "\"perhaps\""), "m:3:37: observable must be true or false");
    refused(FLAT.replace("</Events>\n", "</Event>\n"), "m:3:84: invalid XML");
    refused("<Automaton/>", "m:1:1: this <Automaton> has no <InitialState>");
    refused("<svg/>", "m: no known format has the root element \"svg\"");
}

#[test]
fn a_plain_module() {
    let model = check(MODULE, "ok run worn, ok wear worn");
    assert_eq!((initial(&model), hidden(&model), blocked(&model)), (vec!["ok"], vec!["wear"], vec!["halt"]));
    assert_eq!((states(&model, |s| s.forbidden), &model.description[..]), (vec!["worn"], "Hello"));
    assert_eq!(model.automata[0].states[0].position, Some(Point { x: 96.0, y: 64.0 }));
}

#[test]
fn what_is_unknown_is_refused_by_name_and_place() {
    for (before, construct, expected) in [
        ("</Edge>", "<GuardActionBlock><Guards><X/></Guards></GuardActionBlock>", "m:10:27: \"X\" is not supported"),
        ("</Edge>", "<GuardActionBlock><Actions><X/></Actions></GuardActionBlock>", "m:10:28: an action must assign"),
        ("</ComponentList>", "<VariableComponent/>", "m:11:1: <VariableComponent> has no Name"),
        ("</ComponentList>", "<ForeachComponent/>", "m:11:1: <ForeachComponent> must have a range"),
        ("</ComponentList>", "<Novelty/>", "m:11:1: \"Novelty\" in <ComponentList> is not supported"),
        ("</NodeList>", "<Novelty/>", "m:7:98: \"Novelty\" in <NodeList> is not supported"),
        ("<LabelGeometry/>", "<Novelty/>", "m:9:74: \"Novelty\" is not supported among events"),
        ("<LabelGeometry/>", "<SimpleIdentifier Name=\"x\"/>", "m:9:74: undeclared event \"x\""),
    ] {
        refused(MODULE.replace(before, &format!("{construct}{before}")), expected);
    }
}

#[test]
fn empty_guards_and_lone_constants_are_harmless() {
    let text = MODULE.replace("</Edge>", "<GuardActionBlock><Guards/><Actions/></GuardActionBlock></Edge>").replace(
        "<ComponentList>",
        "<ConstantAliasList><ConstantAlias Name=\"N\"/></ConstantAliasList><ComponentList>",
    );
    assert_eq!(load(text).model, load(MODULE).model);
}

#[test]
fn xml_that_is_not_well_formed_is_refused() {
    for (text, place) in [
        ("<Automata>\n<Automaton>", "2:12"),
        ("<Automata/>\n<Automata/>", "2:1"),
        ("<Automata/>rest", "1:12"),
        ("<Automata>&nbsp;</Automata>", "1:11"),
        ("<Automata name='a&b'/>", "1:17"),
        ("<Automata name='a' name='b'/>", "1:1"),
        ("<Automata name=a/>", "1:1"),
        ("<Automata>1 < 2</Automata>", "1:13"),
    ] {
        refused(text, &format!("m:{place}: invalid XML"));
    }
}

#[test]
fn references_and_cdata_are_text() {
    let text = "<Module Name='a&amp;&#x3B1;'><Comment>1 &lt; <![CDATA[<2>]]><!-- no --><b>no</b>!</Comment></Module>";
    let model = load(text).model;
    assert_eq!((&model.name[..], &model.description[..]), ("a&α", "1 < <2>!"));
}

#[test]
fn a_property_is_announced_in_every_format_that_has_roles() {
    use forewarn_formats::{Format, write};
    const WARNING: &str = "the property \"never\" is composed with the rest, and may restrict it";
    let text = include_str!("fixtures/xml-property.xml");
    let model = warned(text, "ok run ok, ok crash dead, dead run dead; ", &format!("m:18:3: {WARNING}"));
    for format in [Format::Wmod, Format::Csv, Format::Dot] {
        let warnings = load(write(&model, format).unwrap().text).warnings;
        assert!(warnings.iter().any(|warning| warning.ends_with(WARNING)), "{format:?}: {warnings:?}");
    }
}
