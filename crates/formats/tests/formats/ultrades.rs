use forewarn_formats::{Format, write};

use crate::support::*;

pub const PRESS: &str = r#"<Automaton Name="Press">
<States><State Name="busy" Marking="Unmarked" Id="0" /><State Name="idle" Marking="Marked" Id="1" /></States>
<InitialState Id="1" /><Events>
<Event Name="go" Controllability="Controllable" Id="0" /><Event Name="end" Controllability="Uncontrollable" Id="1" />
<Event Name="spare" Controllability="Uncontrollable" Id="2" /></Events><Transitions>
<Transition Origin="1" Trigger="0" Destination="0" /><Transition Origin="0" Trigger="1" Destination="1" />
</Transitions></Automaton>"#;

#[test]
fn an_automaton_is_read_but_not_written() {
    let model = check(PRESS, "idle go busy, busy end idle");
    assert_eq!((&model.name[..], load(PRESS).format), ("Press", Format::UltraDes));
    assert_eq!((initial(&model), hidden(&model), blocked(&model)), (vec!["idle"], vec![], vec!["spare"]));
    assert_eq!(states(&model, |state| state.marked), ["idle"]);
    assert_eq!(events(&model, |event| event.controllable == Some(true)), ["go"]);
    assert!(write(&model, Format::UltraDes).is_err());
    assert_eq!(Format::from_extension("xml"), Some(Format::SupremicaXml));
}

#[test]
fn what_is_wrong_is_named() {
    for (old, new, message) in [
        ("<InitialState Id=\"1\"", "<InitialState Id=\"5\"", "m:3:1: unknown state \"5\""),
        ("Trigger=\"0\"", "Trigger=\"5\"", "m:6:1: unknown event id \"5\""),
        ("Unmarked", "Red", "m:2:9: Marking must be Marked or Unmarked"),
        ("</Automaton>", "<Clocks/></Automaton>", "m:7:15: the element \"Clocks\" is not supported"),
    ] {
        refused(PRESS.replace(old, new), message);
    }
}
