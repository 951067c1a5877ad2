use crate::support::*;

const PUMP: &str = "2\n\nok\t1\t2\nrun\tok\tc\to\nwear\tdead\tuc\tuo\n\ndead\t0\t0\n";
const MOVES: &str = "ok run ok, ok wear dead";

#[test]
fn the_first_block_is_initial() {
    let model = check(PUMP, MOVES);
    assert_eq!((initial(&model), states(&model, |s| s.marked), hidden(&model)), (vec!["ok"], vec!["ok"], vec!["wear"]));
    assert_eq!(events(&model, |event| event.controllable == Some(false)), ["wear"]);
}

#[test]
fn other_delimiters_and_capitals_change_nothing() {
    let clean = check(PUMP, MOVES);
    for delimiter in [" ", "   ", ";", ",", " \t ", "\t\t"] {
        assert_eq!(check(&PUMP.replace('\t', delimiter), MOVES), clean, "{delimiter:?}");
    }
    assert_eq!(check(&PUMP.replace("uc\tuo", "UC\tUO"), MOVES), clean);
    assert_eq!(check(&PUMP.replace('\t', ";").replace("\n\n", ";;;\n;;;\n"), MOVES), clean);
    assert_eq!(warned(&format!("The pump\n{PUMP}"), MOVES, "m:1:1: the text above"), clean);
}

#[test]
fn flags_are_optional_and_known_by_value() {
    assert_eq!(hidden(&check("1\nA 0 3\na A\nb A uo\nc A uo uc", "A a A, A b A, A c A")), ["b", "c"]);
}

#[test]
fn one_unobservable_line_hides_the_event() {
    let text = "2\nA 0 1\na B c o\nB 0 1\na A c uo";
    assert_eq!(hidden(&warned(text, "A a B, B a A", "m:5:1: event \"a\" is both")), ["a"]);
}

#[test]
fn tabs_keep_composite_names_whole() {
    check("1\n\n('p', {1, 2})\t0\t1\n('e', 'i')\t('p', {1, 2})\tc\to\n", "('p', {1, 2}) ('e', 'i') ('p', {1, 2})");
}

#[test]
fn the_tail_and_the_empty_word() {
    let model = check("1\nA 0 1\nEMPTY_TRACE A\nEVENTS\nspare uc uo\n", "A ε A");
    assert_eq!((blocked(&model), hidden(&model)), (vec!["spare"], vec!["ε", "spare"]));
}

#[test]
fn a_wrong_total_only_warns() {
    warned("3\nA 0 0", "", "m:1:1: the file announces 3 states and has 1");
    assert!(check("0\n", "").automata[0].states.is_empty());
}

#[test]
fn a_wrong_count_of_transitions_names_its_line() {
    refused(PUMP.replace("ok\t1\t2", "ok\t1\t1"), "m:5:1: expected a state's name");
    refused(PUMP.replace("ok\t1\t2", "ok\t1\t3"), "m:7:1: expected c, uc, o or uo, found \"0\"; does state \"ok\"");
    refused("1\nA 0 1", "m:2:1: the file ends too early; does state \"A\" really have 1 transition?");
    refused("1\nA 0 1\na B", "m:3:3: the target state \"B\" has no block");
    refused("2\nA 0 0\nA 0 0", "m:3:1: duplicate state \"A\"");
}

#[test]
fn a_second_number_counts_the_initial_states() {
    const MOVES: &str = "ok run ok, ok wear worn, worn hum dead, dead hum dead";
    let text = include_str!("fixtures/fsm-two-numbers.fsm");
    let model = check(text, MOVES);
    assert_eq!((initial(&model), hidden(&model)), (vec!["ok"], vec!["wear"]));
    for delimiter in [" ", ";", ",", "\t\t"] {
        assert_eq!(check(&text.replace('\t', delimiter), MOVES), model, "{delimiter:?}");
    }
    assert_eq!(check(&text.replace("run\tok", "run ok"), MOVES), model);
    for (counts, expected) in [("3\t2", &["ok", "worn"][..]), ("3\n2", &["ok", "worn"]), ("3 0", &[])] {
        assert_eq!(initial(&check(&text.replacen("3\t1", counts, 1), MOVES)), expected);
    }
    warned(&text.replacen("3\t1", "3\t4", 1), MOVES, "m:1:1: the file announces 4 initial states and has 3");
    warned("1 1\nA 0 1\na B o", "A a B", "m:3:3: the target state \"B\" has no block of its own; as in VEiP");
}
