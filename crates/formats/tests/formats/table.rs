use forewarn_formats::{Format, ReadOptions, read, write};

use crate::support::*;

const PUMP: &str = "from,event,to,observable,fault,initial\nok,run,ok,true,false,true\nok,wear,dead,false,true,true\n";
const MOVES: &str = "ok run ok, ok wear dead";

#[test]
fn flags_describe_the_event_and_the_source() {
    let model = check(PUMP, MOVES);
    assert_eq!(
        (initial(&model), hidden(&model), events(&model, |e| e.fault)),
        (vec!["ok"], vec!["wear"], vec!["wear"])
    );
    assert_eq!((load(PUMP).format, load(PUMP.replace(',', "\t")).format), (Format::Csv, Format::Tsv));
}

#[test]
fn as_spreadsheets_and_people_save_it() {
    let clean = check(PUMP, MOVES);
    for text in [
        PUMP.replace(',', ";"),
        PUMP.replace(',', "\t"),
        PUMP.replace(',', "  "),
        PUMP.replace(',', " , "),
        PUMP.replace('\n', ",,\n,,,,,\n"),
        format!("sep=;\n{}", PUMP.replace(',', ";")),
        format!("Pump, from event to fault\n\n{PUMP}"),
        format!("\"{}\"", PUMP.trim().replace(',', "\",\"").replace('\n', "\"\n\"")),
        PUMP.replace("from,event,to,observable", "From,EVENT,Next state,Is observable?"),
        PUMP.replace("true", "WAHR").replace("false", "No"),
        PUMP.repeat(2),
    ] {
        assert_eq!(check(&text, MOVES), clean, "{text}");
    }
}

#[test]
fn quotes_hold_delimiters() {
    check("to,from,event,initial\n\"3,5\",p,\"a\"\"b\",x\n", "p a\"b 3,5");
}

#[test]
fn guesses_are_announced() {
    assert_eq!(initial(&warned("from,event,to\np,a,q", "p a q", "m:1:1: there is no \"initial\" column")), ["p"]);
    warned("from,event,to,initial,obsrvable\np,a,q,1,0", "p a q", "m:1:23: unknown column \"obsrvable\"");
    assert_eq!(hidden(&warned("from,event,to,initial\np,,q,1", "p ε q", "m:2:1: a transition without")), ["ε"]);
    let model = warned("from,event,to,initial,faulty\np,a,q,1,1", "p a q", "m:1:1: \"faulty\" is read as describing");
    assert_eq!(states(&model, |state| state.faulty), ["q"]);
}

#[test]
fn a_faulty_column_that_contradicts_itself_is_not_taken_silently() {
    let table = |rows| format!("from,event,to,initial,faulty\n{rows}");
    let seems = "m:1:1: \"faulty\" seems to describe the \"from\" state";
    refused(table("p,a,q,1,\nq,a,q,,1\nq,b,p,,1"), seems);
    refused(table("p,a,q,1,0\np,b,p,1,0\nq,a,p,0,1"), seems);
    warned(&table("p,a,q,1,0\np,b,q,1,1"), "p a q, p b q", "m:1:1: \"faulty\" is both true and false for one state");
    assert_eq!(states(&check(&table("p,a,q,1,0\nq,a,q,0,1"), "p a q, q a q"), |state| state.faulty), ["q"]);
}

#[test]
fn a_separator_that_may_mark_thousands_is_announced() {
    let with_cost = |cost| format!("from;event;to;initial;cost\np;a;q;1;{cost}");
    assert_eq!(check(&with_cost("2,5"), "p a q").events[0].cost, 2.5);
    assert_eq!(check(&with_cost("1.125"), "p a q").events[0].cost, 1.125);
    warned(&with_cost("1,250"), "p a q", "m:2:9: \"1,250\" is read as 1.25");
    warned(&with_cost("1.200"), "p a q", "m:2:9: \"1.200\" is read as 1.2");
}

#[test]
fn names_that_look_alike_are_announced() {
    for (first, second) in [("ok", "OK"), ("ok", "ok."), ("ok", "ｏｋ"), ("usé", "use\u{301}")] {
        let text = format!("from,event,to,initial\n{first},a,{second},1");
        warned(
            &text,
            &format!("{first} a {second}"),
            &format!("m: the states \"{first}\" and \"{second}\" look alike"),
        );
    }
    check("from,event,to,initial\np,a,P,1\np,A,P,1", "p a P, p A P");
}

#[test]
fn refusals_have_a_place_and_a_cause() {
    refused("from,event,to\np,a,3,5", "m:2:1: this row has 4 cells and the header 3; put a name");
    refused("from,event,to\np;a;q", "m:2:1: this row has 1 cell and the header 3; separate");
    refused("from,event,to\np,a,", "m:2:1: this row has no \"to\" state");
    refused("from,event,to\np,\"a,q", "m:2:3: this quote is never closed");
    refused("from,event,to,fault\np,a,q,maybe", "m:2:7: fault must be true or false, not \"maybe\"");
    refused("p,a,q", "m: unknown format");
    refused(b"PK\x03\x04", "m: this is a workbook");
}

#[test]
fn several_files_share_events_but_not_empty_moves() {
    let first = "from,event,to,initial\np,a,q,1\nq,eps,p,0";
    let second = "from,event,to,initial,observable\nx,a,y,1,no\ny,eps,x,0,";
    let loaded = read(&[("one", first.as_bytes()), ("two", second.as_bytes())], &ReadOptions::default()).unwrap();
    assert_eq!(moves(&loaded.model), "p a q, q ε p; x a y, y ε_2 x");
    assert_eq!(loaded.warnings, ["two: event \"a\" differs from the one in one; it is read as unobservable"]);
}

#[test]
fn a_row_with_all_its_cells_is_data_even_after_a_hash() {
    let moves = "ok run ok, ok rattle worn, worn run dead, dead run dead, # 2 run dead";
    let model = warned(include_str!("fixtures/csv-hash-row.csv"), moves, "m:6:1: a row that starts with #");
    assert_eq!(initial(&model), ["ok", "# 2"]);
    for comment in ["#", "#note", "# note", "# note,,,,,", "\"# one, two\",,,,,", "# one, two", "# one, \"two"] {
        check(&PUMP.replace("\nok,wear", &format!("\n{comment}\nok,wear")), MOVES);
    }
    check("from event to initial\n# three more words\np a q 1", "p a q");
    warned(&format!("{PUMP}# 2,run,dead"), MOVES, "m:4:1: \"# 2\" starts a comment");
    check(&format!("{PUMP}\"# 2\",run,dead"), &format!("{MOVES}, # 2 run dead"));
}

#[test]
fn a_quoted_heading_may_hold_a_line_break() {
    let text = include_str!("fixtures/csv-heading-newline.csv");
    for text in [text.into(), text.replace('\n', "\r\n"), text.replace("from,", "\"from\nstate\",").replace(',', ";")] {
        assert_eq!(events(&check(&text, "ok run ok, ok wear worn"), |event| event.fault), ["wear"]);
    }
}

#[test]
fn names_like_formulas_stay_text_and_come_back() {
    let mut model = load(include_str!("fixtures/csv-formula.json")).model;
    let automaton = &mut model.automata[0];
    (automaton.name, automaton.role) = ("@A1".into(), Some("=B1".into()));
    (automaton.states[0].name, automaton.states[1].name) = ("=SUM(A1,A2)".into(), "'-x".into());
    (model.events[0].fault, model.events[0].fault_type) = (true, Some("-F".into()));
    for format in [Format::Csv, Format::Tsv] {
        let written = write(&model, format).unwrap();
        let mut cells = written.text.split([',', '\t', '\n']).map(|cell| cell.trim_start_matches('"'));
        assert!(!cells.any(|cell| cell.starts_with(['=', '+', '-', '@'])), "{}", written.text);
        let back = check(&written.text, &moves(&model));
        assert_eq!((&back.events, &back.automata[0].name[..], written.losses.len()), (&model.events, "@A1", 0));
    }
}

#[test]
fn a_spreadsheets_total_is_no_state() {
    for row in ["Total,2,2,1,1,2", "Total,,,1,1,1", "Total,2,,,,", "Grand total:,,,50%,,", ",Summe,,=SUM(D2:D3),,"] {
        let model = warned(&format!("{PUMP}{row}"), MOVES, "m:4:1: the row");
        assert_eq!((states(&model, |_| true), model.events.len()), (vec!["ok", "dead"], 2), "{row}");
    }
    check("from,event,to,initial\ntotal,1,2,1\n2,1,total,0", "2 1 total, total 1 2");
    check("from,event,to,initial\ntotal,add,2,1", "total add 2");
}

#[test]
fn what_cannot_be_seen_in_a_name_is_announced() {
    let warnings = |name: &str| load(format!("from,event,to,initial\nworn out,a,\"{name}\",1")).warnings;
    for name in
        ["\x1B[1;31mworn out\x1B[0m", "worn\tout", "worn\nout", "worn\u{A0}out", "worn  out", "wo\u{200B}rn out"]
    {
        assert!(warnings(name).concat().contains("look alike, but are read as two"), "{name:?}");
    }
    assert_eq!(warnings("wo\trn"), ["m: invisible characters are part of the names of these states: \"wo\\trn\""]);
    assert_eq!(warnings("ok\nnote"), ["m:2:12: the name \"ok\\nnote\" holds a line break"]);
    assert!(load("1\nA 0 1\nr\u{AD}un A").warnings[0].ends_with("these events: \"r\\u{ad}un\""));
    assert!(warnings("می\u{200C}رود").is_empty());
}
