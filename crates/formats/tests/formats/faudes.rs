use forewarn_formats::{ReadOptions, apply_failure_map, read};

use crate::support::*;

pub const XML_FORM: &str = r#"<?xml version="1.0"?><!DOCTYPE Generator SYSTEM "generator.dtd">
<Generator name="pump" ftype="System">
<Alphabet> <Event name="run"><Controllable/></Event> <Event name="wear"><Observable value="false"/></Event> </Alphabet>
<StateSet> <State id="1" name="ok"><Initial/><Marked value="0"/></State> <Consecutive from="4" to="5"/> </StateSet>
<TransitionRelation> <Transition x1="1" event="run" x2="4"/> <Transition x1="ok" event="wear" x2="5"/>
</TransitionRelation> </Generator>"#;
pub const OBSOLETE: &str = r#"<cGenerator> <Generator> "old" <Alphabet> "a" "t" </Alphabet> <States> 3 </States>
<TransRel> 1 "a" 2 2 "t" 3 </TransRel> <InitStates> <Consecutive> 1 2 </Consecutive> </InitStates> </Generator>
<EventAttributes> <Controllable> "a" </Controllable> <Observable> "a" </Observable> </EventAttributes> </cGenerator>"#;
pub const MAP: &str = r#"<FailureTypes> "F1" <FailureEvents> wear </FailureEvents>
<IndicatorEvents> run </IndicatorEvents> </FailureTypes>"#;

fn generator(body: &str) -> String {
    format!("<Generator>\n{body}\n</Generator>")
}

#[test]
fn the_token_form() {
    let text =
        "% States: 99\n<Generator name='new'> \"old\" % a comment\n<Alphabet>a +C+ t +o+ u +Co+ v +OF+</Alphabet>
        <States> idle <Consecutive> 2 3 </Consecutive> \"a&lt;b\" </States>
        <TransRel> idle a 2  1 t 4  3 u idle </TransRel> <InitStates> idle 2 </InitStates>
        <MarkedStates> <Consecutive> 3 4 </Consecutive> </MarkedStates> </Generator>";
    let model = check(text, "idle a 2, idle t a<b, 3 u idle");
    assert_eq!((&model.name[..], initial(&model), hidden(&model)), ("old", vec!["idle", "2"], vec!["t", "u"]));
    assert_eq!((states(&model, |state| state.marked), blocked(&model)), (vec!["3", "a<b"], vec!["v"]));
    assert_eq!(events(&model, |event| event.controllable == Some(true)), ["a", "u"]);
}

#[test]
fn short_tags_in_any_case_need_only_transitions() {
    assert_eq!(initial(&check("<GENERATOR><t>p a q q b p</T><i>q</i></generator>", "p a q, q b p")), ["q"]);
}

#[test]
fn a_quoted_number_is_a_name_and_a_bare_one_an_index() {
    check(&generator(r#"<S> "2" "1" </S> <T> 1 a "1" </T>"#), "2 a 1");
    check(&generator("<S> up#7 down#3 </S> <T> 7 a down </T>"), "up a down");
    warned(&generator("<S> up 1 </S> <T> up a 1 </T>"), "up a 1", "m:2:8: state \"up\" would have the index 1");
}

#[test]
fn a_state_that_only_transitions_name_has_an_index_too() {
    assert_eq!(initial(&check(&generator("<T> p a q  2 b 1 </T> <I> 1 </I>"), "p a q, q b p")), ["p"]);
}

#[test]
fn an_empty_name_is_none_and_a_word_like_true_is_one() {
    check(&generator(r#"<A> true inf </A> <S> "" "" </S> <T> 1 true 2  2 inf 1 </T>"#), "1 true 2, 2 inf 1");
}

#[test]
fn a_flag_word_replaces_the_defaults() {
    let model = warned(&generator("<A> a 0x01 </A> <T> p a p </T>"), "p a p", "m:2:7: the flag word 0x1");
    assert_eq!(hidden(&model), ["a"]);
}

#[test]
fn timing_is_ignored_aloud() {
    let text = generator("<T> p a q <Timing> <Guard> c GT 1 </Guard> </Timing> q b p </T>");
    warned(&text, "p a q, q b p", "m:2:11: <Timing> is ignored, so the model may allow more runs");
}

#[test]
fn the_xml_form() {
    let model = check(XML_FORM, "ok run 4, ok wear 5");
    assert_eq!((initial(&model), hidden(&model), states(&model, |s| s.marked)), (vec!["ok"], vec!["wear"], vec![]));
}

#[test]
fn the_obsolete_form() {
    let model = warned(OBSOLETE, "1 a 2, 2 t 3", "m:1:74: the lone 3 in <States> is read as a count");
    assert_eq!((initial(&model), hidden(&model)), (vec!["1", "2"], vec!["t"]));
    let text =
        "<aGenerator><Generator><T> p a q </T></Generator>\n<EventAttributes> a 1 </EventAttributes></aGenerator>";
    warned(text, "p a q", "m:2:19: the values in <EventAttributes> are ignored");
}

#[test]
fn a_vector_is_a_network() {
    let both = [generator("<T> p a q </T>"), generator("<T> x a y </T>")].concat();
    check(&format!("<GeneratorVector>{both}</GeneratorVector>"), "p a q; x a y");
    refused("<GeneratorVector> \"a.gen\" </GeneratorVector>", "m:1:19: a reference to the file \"a.gen\"");
    let files = [("v.gen", &b"<GeneratorVector> \"parts/a.gen\" </GeneratorVector>"[..]), ("a.gen", both.as_bytes())];
    assert_eq!(moves(&read(&files, &ReadOptions::default()).unwrap().model), "p a q; x a y");
}

#[test]
fn refusals_have_a_place_and_a_cause() {
    refused(generator("<A> a </A> <T> p b q </T>"), "m:2:18: event \"b\" is not in the alphabet");
    refused(generator("<S> p </S> <T> p a q </T>"), "m:2:20: unknown state \"q\"");
    refused(generator("<S> p </S> <T> p a 2 </T>"), "m:2:20: no state has the index 2");
    refused(generator("<S> p p </S> <T/>"), "m:2:7: duplicate state \"p\"");
    refused(generator("<T> p a </T>"), "m:2:9: expected a state");
    refused(generator("<T> p a q"), "m:3:1: expected the end of <T>");
    refused(generator("<S> p </S>"), "m:1:1: this generator has no <TransRel>");
    refused(generator("<T> p a q <Pop> x </Pop> </T>"), "m:2:11: <Pop> belongs to a pushdown generator");
    refused("<Alphabet> a </Alphabet>", "m: this is an alphabet");
    refused(MAP, "m: this is a failure map");
}

#[test]
fn a_failure_map_marks_its_failure_events_only() {
    let files = [("map", MAP.as_bytes()), ("pump", XML_FORM.as_bytes())];
    let model = read(&files, &ReadOptions::default()).unwrap().model;
    assert_eq!(events(&model, |event| event.fault), ["wear"]);
    assert_eq!(events(&model, |event| event.fault_type.as_deref() == Some("F1")), ["wear"]);
}

#[test]
fn one_failure_map_may_follow_the_generator() {
    assert_eq!(events(&load(format!("{XML_FORM}{MAP}")).model, |event| event.fault), ["wear"]);
    refused(format!("{XML_FORM}\n{MAP}\n{MAP}"), "m:9:1: a file can have only one failure map");
}

#[test]
fn a_wrong_failure_map_changes_nothing() {
    let mut model = load(XML_FORM).model;
    let map = MAP.replace("wear", "wear leak");
    let error = apply_failure_map(&mut model, "map", map.as_bytes(), &ReadOptions::default()).unwrap_err();
    assert_eq!((error.to_string().as_str(), model.has_fault()), ("map:1:42: the model has no event \"leak\"", false));
}

// From here on, the expected values are what libFAUDES 2.34 reads.

#[test]
fn an_option_ends_at_its_second_plus() {
    for text in [include_str!("fixtures/gen-option-comment.gen"), include_str!("fixtures/gen-option-glued.gen")] {
        assert_eq!(hidden(&check(text, "ok run ok, ok wear worn, worn run dead, dead run dead")), ["wear"]);
    }
    for alphabet in ["a +o+b", "\"a\"+o+\"b\"", "a +o+ =AA==b", "<![CDATA[a]]>+o+ b", "a\x01+o+\x01b"] {
        let model = check(&generator(&format!("<A> {alphabet} </A> <T> p a p p b p </T>")), "p a p, p b p");
        assert_eq!(hidden(&model), ["a"], "{alphabet}");
    }
    let model = warned(&generator("<A> a +o C+ </A> <T> p a p </T>"), "p a p", "m:2:7: as in libFAUDES, \"o C\"");
    assert_eq!(hidden(&model), ["a"]);
    refused(generator("<A> a +o b </A> <T/>"), "m:2:7: this + starts an option that is never closed");
}

#[test]
fn only_an_events_first_option_and_last_listing_count() {
    let loaded = load(include_str!("fixtures/gen-two-options.gen"));
    assert_eq!((hidden(&loaded.model).len(), loaded.model.events[1].controllable), (0, Some(true)));
    assert!(loaded.warnings[0].starts_with("m:3:14: as in libFAUDES, only the first option of \"wear\""));
    for (alphabet, is_hidden) in [
        ("a +o+ +O+", true),
        ("a +o+ 0x3", true),
        ("a +o++C+", true),
        ("a ++ +o+", false),
        ("a +C+ <Observable value='false'/>", false),
        ("a +o+ a", false),
    ] {
        let loaded = load(generator(&format!("<A> {alphabet} </A> <T> p a p </T>")));
        assert_eq!((hidden(&loaded.model) == ["a"], loaded.warnings.len()), (is_hidden, 1), "{alphabet}");
    }
}

#[test]
fn a_number_is_a_name_an_index_or_an_attribute_by_its_place() {
    let text = include_str!("fixtures/gen-negative-state.gen");
    assert_eq!(initial(&warned(text, "ok a dead, ok b -1", "m:3:13: as in libFAUDES, -1 is ignored here")), ["ok"]);
    warned(&generator("<S> p -1 </S> <T> p a \"-1\" </T>"), "p a -1", "m:2:7: as in libFAUDES, -1 is ignored");
    warned(&generator("<S> p true </S> <T> 1 a 2 </T>"), "p a true", "m:2:7: true is read as a state, where");
    check(&generator("<T> -1 1.5 q q -1 -2 </T>"), "-1 1.5 q, q -1 -2");
    check(&generator("<S> p q </S> <T> 0x1 a 0x2 0x1 q a p </T>"), "p a q, q a p");
    warned(&generator("<S> p -1 q </S> <T> 1 a 2 </T>"), "p a q", "m:2:7: as in libFAUDES, -1 is ignored");
    warned(&generator("<S> p q </S> <T> p a 2.5 </T>"), "p a q", "m:2:22: as in libFAUDES, 2.5 is the index 2");
    assert_eq!(hidden(&check(&generator("<A> a 1.5 +o+ </A> <T> p a p </T>"), "p a p")), ["1.5"]);
}

#[test]
fn comments_and_instructions_end_where_xml_ends_them() {
    let model = check(&generator("<A> a <!--> b --> <?x > c ?> </A> <T> p a p </T>"), "p a p");
    assert_eq!(model.events.len(), 1);
}
