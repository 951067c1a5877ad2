use crate::support::*;

pub const SYNTAX: &str = r#"# a line
/* a block */ STRICT DiGraph "my " + "pump" { // the rest
  rankdir=LR; edge [label=a]
  subgraph s { edge [label=<<b>b</b>>] p:n -> { q r } }
  q -> "r" -> -1.5
  "say \"hi\"" -> p [color=blue; weight=2] [label="c\
d"]
}"#;

pub fn graph(body: &str) -> String {
    format!("digraph {{\n{body}\n}}")
}

#[test]
fn the_language() {
    assert_eq!(check(SYNTAX, "p b q, p b r, q a r, r a -1.5, say \"hi\" cd p").name, "my pump");
}

#[test]
fn each_tool_has_its_own_initial_arrow() {
    for arrow in [
        r#"dot_dummyinit_1 [shape=none, label=""]; dot_dummyinit_1 -> p"#,
        "node [shape=point] Initial; node [shape=circle]; Initial -> p",
        r#""__init_p" [shape=plaintext, style=invis]; node [shape=plaintext]; "__init_p" -> p"#,
        r#"__start0 -> p [label=""]; __start0 [label="", shape=none]"#,
        "fake [style=invisible]; p [root=true]; fake -> p [style=bold]",
        r#""" -> p"#,
        "start -> p",
        "x [shape=point]; x -> p [label=start]",
    ] {
        let model = check(&graph(&format!("{arrow}; p -> q [label=a]")), "p a q");
        assert_eq!((initial(&model), states(&model, |_| true)), (vec!["p"], vec!["p", "q"]), "{arrow}");
    }
    assert!(initial(&check(&graph("start -> p [label=a]"), "start a p")).is_empty());
}

#[test]
fn defaults_apply_to_later_nodes_only() {
    let text = graph("node [shape=doublecircle]; p q; node [shape=circle]; r [peripheries=2]; p -> s [label=a]");
    assert_eq!(states(&check(&text, "p a s"), |state| state.marked), ["p", "q", "r"]);
}

#[test]
fn labels() {
    check(&graph(r#"p -> q [label="a, b\nf(x,y)"]"#), "p a q, p b q, p f(x,y) q");
    assert_eq!(hidden(&check(&graph(r#"p -> q [label="&epsilon;"]; q -> p [label=λ]"#), "p ε q, q ε p")), ["ε"]);
    warned(&graph("p -> q"), "p ε q", "m:2:1: an edge without a label");
    warned(&graph(r#"p -> q [label="a/x,y"]"#), "p a/x,y q", "m:2:1: a label with an output");
    check(&graph("p -> q [label=a, dir=back]; p -> q [style=invis]"), "q a p");
}

#[test]
fn styling_only_suggests() {
    let text = graph("p -> q [label=a, style=dashed, color=red]; q [color=red]");
    let model = warned(&text, "p a q", "m:2:1: event \"a\" is drawn dashed but read as observable");
    assert_eq!((model.has_fault(), hidden(&model), states(&model, |s| s.forbidden)), (false, vec![], vec!["q"]));
    assert_eq!(load(text).suggested_events, ["a"]);
    let model = check(&graph("p -> q [label=a, observable=false, fault=true]"), "p a q");
    assert_eq!(events(&model, |event| event.fault && !event.observable), ["a"]);
}

#[test]
fn the_drawing_is_turned_upright() {
    let model = check(&graph(r#"top [pos="10,100!"]; low [pos="10,0"]"#), "");
    let [top, low] = [0, 1].map(|state| model.automata[0].states[state].position.unwrap());
    assert_eq!((top.x, low.y - top.y), (10.0, 100.0));
}

#[test]
fn refusals_have_a_place_and_a_cause() {
    refused("graph { p -- q }", "m:1:1: an undirected graph is not supported");
    refused(graph("p -- q"), "m:2:3: undirected edges");
    refused(graph("p -> q [label=\"a]"), "m:2:15: this quote is never closed");
    refused(graph("p -> half-open"), "m:2:10: a name with a hyphen needs quotes");
    refused("digraph { p -> q", "m:1:17: expected a node, found the end of the file");
    refused("digraph {} digraph {}", "m:1:12: expected the end of the file");
}
