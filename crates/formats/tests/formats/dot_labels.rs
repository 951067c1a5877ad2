//! The events that a DOT label names. The expected texts are those that Graphviz 2.43 draws.

use forewarn_formats::{Format, write};

use crate::dot::graph;
use crate::support::*;

#[track_caller]
fn reads(label: &str, expected: &[&str]) {
    let model = load(format!("digraph Pump {{ p -> q [label={label}] }}")).model;
    assert_eq!(events(&model, |_| true), expected, "{label}");
}

#[test]
fn entities_are_their_characters() {
    check(include_str!("fixtures/dot/entities.dot"), "ok α ok, ok α worn, worn b dead, dead b dead");
    for (text, drawn) in [
        ("&Alpha;&eacute;&rarr;&thetasym;&euro;&sup2;&lang;", "Αé→ϑ€²\u{2329}"),
        ("&#945;&#x3b1;&#x3B1;", "ααα"),
        ("&amp;alpha;", "&alpha;"),
        ("&lt;b&gt;", "<b>"),
        ("&nbsp;a&nbsp;", "a"),
    ] {
        reads(&format!("\"{text}\""), &[drawn]);
        reads(&format!("<{text}>"), &[drawn]);
    }
    reads(r#""&check; &alpha a&b &#0; &#xD800;""#, &["&check; &alpha a&b &#0; &#xD800;"]);
    reads(r#""a&#10;b&#92;nc""#, &["a", "b", "c"]);
}

#[test]
fn escapes_are_names_and_line_ends() {
    let expected = "idle enter_busy busy, busy enter_idle idle, idle enter_worn worn, worn enter_dead dead, \
        dead enter_dead dead";
    check(include_str!("fixtures/dot/escape-head.dot"), expected);
    reads(r#""\G \E \T \H \N \L \q""#, &["Pump p->q p q N L q"]);
    reads(r#""a\lb\rc\nd""#, &["a", "b", "c", "d"]);
    reads(r#""a\\nb\\H\\\H""#, &[r"a\nb\H\q"]);
    reads(r"<\G \E \T \H \N a\nb \\>", &[r"Pump p->q p q \N a\nb \"]);
    check(&graph(r#"p -> { q r } [label="\H", dir=back]"#), "q q p, r r p");
    check(&graph(r#"p -> "&alpha;" [xlabel="\H"]"#), "p α &alpha;");
}

#[test]
fn libfaudes_does_not_escape_backslashes() {
    let text = graph(r#"dot_dummyinit_1 [shape=none, label=""]; dot_dummyinit_1 -> p; p -> q [label="belt\left"]"#);
    check(&text, r"p belt\left q");
}

#[test]
fn lines_and_cells_are_events() {
    check(include_str!("fixtures/dot/justified.dot"), "a x b, a y b, b x a, b y a, a u a, a v a, a w a");
    reads(r#"<a<BR ALIGN="LEFT"/>b<br></br>c>"#, &["a", "b", "c"]);
    reads("<a<!-- <br/> -->b<sub>1</sub>\n<b>c</b>>", &["ab1c"]);
    let table = "<<TABLE>\n<TR><TD PORT=\"x\">a</TD><VR/><TD>b</TD></TR><HR/><TR><TD>c, d</TD></TR></TABLE>>";
    reads(table, &["a", "b", "c", "d"]);
    check(&graph(r#"p -> q [label=<<b> </b>>, xlabel="\n", headlabel=a]"#), "p a q");
}

#[test]
fn mealy_labels_join_each_input_to_the_output() {
    let (text, expected) =
        (include_str!("fixtures/dot/html-mealy.dot"), "s0 open/ack s1, s0 reopen/ack s1, s1 close/bye s0");
    assert_eq!(initial(&warned(text, expected, "m:3:1: a label with an output")), ["s0"]);
    let model = load(text.replace("__start0 -> s0", "__start0 -> s0 [label=<open<br />ack>]")).model;
    assert_eq!((moves(&model).as_str(), initial(&model), model.events.len()), (expected, vec!["s0"], 3));
    reads("<a | b<br/>x, y / z>", &["a/x, y / z", "b/x, y / z"]);
}

#[test]
fn a_moore_output_gets_a_warning() {
    let text = graph(r#"p [shape=record, label="{ p | beep }"]; p:out -> q [label=a]"#);
    warned(&text, "p a q", "m:2:1: the fields of a record");
}

#[test]
fn clocks_are_ignored_with_a_warning() {
    let expected = "idle wake waiting, waiting wake waiting, waiting serve idle";
    warned(include_str!("fixtures/dot/clock.dot"), expected, "m:4:2: clocks are ignored");
    let text = graph(r#"p -> q [label="a;x < 5us && y == 1;reset(x)\nb; x &gt;= n/2, c;reset(y)"]"#);
    warned(&text, "p a q, p b q, p c q", "m:2:1: clocks are ignored");
    warned(&graph(r#"p [label="\N\nx < 2"]; p -> p [label=a]"#), "p a p", "m:2:1: clocks are ignored");
    check(&graph(r#"p -> q [label="a;b"]"#), "p a;b q");
}

#[test]
fn the_empty_word_has_look_alikes() {
    let loaded = load(include_str!("fixtures/dot/epsilons.dot").replace("p -> y", "\np -> y"));
    assert_eq!(moves(&loaded.model), "p ε q, p ε u, p ε v, p ε w, p $ x, p tau y, p τ z, q a q");
    assert_eq!((hidden(&loaded.model), loaded.warnings.len()), (vec!["ε"], 3));
    for (warning, label) in loaded.warnings.iter().zip(["$", "tau", "τ"]) {
        assert!(warning.contains(&format!("the label \"{label}\" is read as an observable event")), "{warning}");
    }
    for label in [r#""\epsilon""#, r#""$\varepsilon$""#, "<<i>&#949;</i>>", "𝜀", r#""<eps>""#, r#"" &lambda;\l""#] {
        assert_eq!(hidden(&check(&graph(&format!("p -> q [label={label}]")), "p ε q")), ["ε"], "{label}");
    }
    check(&graph("p -> q [label=tau, observable=false]; q -> p [label=τ, observable=true]"), "p tau q, q τ p");
    let model = check(&graph("edge [label=ɛ]; p -> q; q -> p [observable=true]"), "p ε q, q ɛ p");
    assert_eq!(hidden(&model), ["ε"]);
}

#[test]
fn names_that_look_like_syntax_survive_saving() {
    let released = r#"digraph "m" {
  rankdir=LR;
  node [shape=circle];
  automaton="m";
  "__start0";
  "__start0" -> "q" [label="Ɛ"];
  "q" -> "q" [label="a;reset(x)"];
  "q" -> "q" [label="tau"];
}
"#;
    let (model, expected) = (load(released).model, "__start0 Ɛ q, q a;reset(x) q, q tau q");
    assert_eq!((moves(&model).as_str(), hidden(&model)), (expected, vec![]));
    // A file that is written now stays exact when it is edited.
    check(&write(&model, Format::Dot).unwrap().text.replace("rankdir=LR;", ""), expected);
}
