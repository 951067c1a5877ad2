//! Which lines of a DOT drawing are transitions, and which nodes are states.

use crate::dot::graph;
use crate::support::*;

const PUMP: &str = "start [shape=point]; start -> p; p -> q [label=a]\n";

#[test]
fn only_drawn_arrowheads_are_transitions() {
    let expected = "ok run ok, ok rattle worn, dead run dead, worn crash dead";
    warned(include_str!("fixtures/dot/arrowtail.dot"), expected, "m:3:57: the line between \"ok\" and \"dead\" has no");
    for (attributes, expected) in [
        ("arrowtail=normal", "p a q"),
        ("arrowhead=\"\", dir=\"\"", "p a q"),
        ("arrowhead=nonenormal", "p a q"),
        ("arrowhead=odot", "p a q"),
        ("arrowhead=halfopen", "p a q"),
        ("arrowhead=empty", "p a q"),
        ("dir=back, arrowhead=none", "q a p"),
        ("dir=both", "p a q, q a p"),
        ("dir=both, arrowtail=none", "p a q"),
        ("dir=both, style=\"dashed, invis\"", ""),
        ("dir=none, style=invis", ""),
    ] {
        check(&graph(&format!("p -> q [label=a, {attributes}]")), expected);
    }
    for attributes in [
        "arrowhead=none",
        "arrowhead=none, arrowtail=normal",
        "arrowhead=nonenone",
        "arrowhead=unknown",
        "arrowsize=0",
        "color=transparent",
        "dir=none, arrowhead=normal",
        "dir=back, arrowtail=none",
        "dir=both, arrowhead=none, arrowtail=none",
    ] {
        let text = graph(&format!("edge [{attributes}]\np -> q [label=a]"));
        warned(&text, "", "m:3:1: the line between \"p\" and \"q\" has no arrowhead");
    }
    warned(&graph("p -> q [label=a, dir=BACK]"), "p a q", "m:2:1: Graphviz does not know the direction \"BACK\"");
    warned(&graph("p -> q [label=a, dir=both, arrowtail=dot]"), "p a q, q a p", "m:2:1: the line between");
}

#[test]
fn a_remark_is_no_state_and_makes_none_initial() {
    let expected = "ok run ok, ok rattle worn, worn run dead, dead run dead";
    let model = warned(include_str!("fixtures/dot/legend.dot"), expected, "m:3:51: the line between \"remark\"");
    assert_eq!((initial(&model), states(&model, |_| true)), (vec!["ok"], vec!["ok", "dead", "worn"]));
    for remark in [
        "r [shape=plaintext, label=\"seal is worn\"]; r -> q",
        "r [shape=plaintext, label=\"seal is worn\"]; q -> r [style=dotted]",
        "r [shape=plaintext, label=\"seal is worn\"]; q -> r [dir=none]",
        "r [shape=none, label=<<b>A title</b>>]",
        "r [shape=plaintext, label=\"initially worn\"]; r -> q",
        "start_note [shape=note, label=worn]; start_note -> q",
        "r [shape=note]; r -> q",
        "r [shape=note]; q -> r",
        "r [shape=plaintext, label=hidden]; s [style=invis]; r -> s [style=dashed]",
        "node [style=invis]; r -> s [label=hidden, style=dashed]",
        "node [shape=plaintext]; r:i1 -> s:i1",
        "subgraph cluster_legend { start2 -> r; r -> s [label=fault, fault=true] }",
        "subgraph cluster_1 { r [faulty=true]; r -> s; label=\"Legend:\" }",
    ] {
        let loaded = load(graph(&format!("{PUMP}{remark}")));
        let model = &loaded.model;
        assert_eq!((moves(model).as_str(), initial(model)), ("p a q", vec!["p"]), "{remark}");
        assert_eq!((states(model, |_| true), events(model, |_| true)), (vec!["p", "q"], vec!["a"]), "{remark}");
        assert!(loaded.warnings[0].starts_with("m:3:"), "{remark}");
    }
}

#[test]
fn states_may_look_like_remarks() {
    check(&graph(&format!("{PUMP}r [shape=plaintext]; q -> r [label=b]")), "p a q, q b r");
    check(&graph(&format!("{PUMP}subgraph legend {{ q -> r [label=b] }}")), "p a q, q b r");
    check(&graph("node [shape=point]; p -> q [label=a]"), "p a q");
    check(&graph("p [style=invis, initial=true]; p -> q [label=a]"), "p a q");
}

#[test]
fn initial_arrows() {
    for arrow in ["x [shape=plaintext, label=Start]; x -> q", "x [shape=point]; q -> x [dir=back]"] {
        assert_eq!(initial(&check(&graph(&format!("{PUMP}{arrow}")), "p a q")), ["p", "q"]);
    }
    for (arrow, warning) in [
        ("x [shape=plaintext]; x -> p", "m:2:1: the arrow from \"x\" is read as an initial arrow"),
        ("__start0 -> p [label=\"a/x\"]", "m:2:1: this edge is read as an initial arrow"),
        ("x [shape=none, label=\"\"]\nx -> p [label=go]", "m:3:1: this edge is read as an initial arrow"),
    ] {
        assert_eq!(initial(&warned(&graph(&format!("{arrow}; p -> q [label=a]")), "p a q", warning)), ["p"]);
    }
}
