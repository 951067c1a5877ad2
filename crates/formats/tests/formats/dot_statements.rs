//! What DOT's statements build. The expected edges are those that Graphviz 2.43 has.

use forewarn_formats::{ReadOptions, read};

use crate::dot::graph;
use crate::support::*;

#[test]
fn a_reopened_subgraph_keeps_its_defaults() {
    let text = include_str!("fixtures/dot/reopened-subgraph.dot");
    assert_eq!(hidden(&check(text, "ok run ok, ok wear worn, worn run dead, dead run dead")), ["wear"]);
    let text = graph("subgraph s { node [faulty=true] } p; subgraph \"s\" { p q } r");
    assert_eq!(states(&check(&text, ""), |state| state.faulty), ["q"]);
}

#[test]
fn a_reopened_subgraph_inherits_what_its_parent_has_by_then() {
    let text = "subgraph s { edge [label=in] } edge [label=out, observable=false]; subgraph s { p -> q }";
    assert_eq!(hidden(&check(&graph(text), "p in q")), ["in"]);
    check(&graph("edge [label=a]; subgraph s { p -> q } edge [label=b]; subgraph s { q -> p }"), "p a q, q b p");
}

#[test]
fn defaults_stay_in_their_subgraph() {
    let text = "edge [label=a]; subgraph s { edge [label=b] } { edge [label=c] } { p -> q } subgraph { q -> r }
        subgraph t { subgraph s { r -> u } edge [label=d] { { u -> v } } } subgraph t { subgraph s { v -> w } }";
    check(&graph(text), "p a q, q a r, r a u, u d v, v d w");
    let text = r#"edge [observable=false]; p -> q [label=a]; { edge [observable=""]; q -> p [label=b] }"#;
    assert_eq!(hidden(&check(&graph(text), "p a q, q b p")), ["a"]);
}

#[test]
fn a_subgraph_at_an_arrow_stands_for_all_its_members() {
    for (body, expected) in [
        ("subgraph s { p q } x -> subgraph s { r }", "x a p, x a q, x a r"),
        ("subgraph t { subgraph u { p } } y -> subgraph t {}; z -> subgraph u {}", "y a p"),
        ("subgraph s { p } -> subgraph s { q }", "p a p, p a q, q a p, q a q"),
        ("x -> subgraph s { p }; subgraph s { q }", "x a p"),
        ("{ p -> q [label=b] } -> r", "p b q, p a r, q a r"),
        ("p, q -> r -> {} -> x", "p a r, q a r"),
    ] {
        check(&graph(&format!("edge [label=a]; {body}")), expected);
    }
}

#[test]
fn automata_do_not_depend_on_the_order_of_statements() {
    let model = check(include_str!("fixtures/dot/predeclared.dot"), "p0 b p1, p1 c p1; q0 a q1, q1 b q1");
    assert_eq!((initial(&model), states(&model, |state| state.faulty)), (vec!["p0", "q0"], vec!["p1"]));
    for body in [
        "{ p -> q [label=a]; automaton=P } { r -> s [label=b]; graph [automaton=Q] }",
        "p -> q [label=a]; r -> s [label=b]; { automaton=P; p q } { automaton=Q; { r } s }",
        "subgraph x { p -> q [label=a] } subgraph y { automaton=Q; r -> s [label=b] } subgraph x { automaton=P }",
        "subgraph x { automaton=P; p } subgraph y { automaton=Q; r -> s [label=b] } subgraph x { p -> q [label=a] }",
        "{ automaton=P; r; p -> q [label=a]; { automaton=Q; r -> s [label=b] } s } { rank=same; p r }",
        "{ automaton=P; start -> p; p -> q [label=a] } { automaton=Q; start -> r; r -> s [label=b] }",
    ] {
        let model = check(&graph(body), "p a q; r b s");
        assert_eq!(model.automata.iter().map(|automaton| &automaton.name).collect::<Vec<_>>(), ["P", "Q"], "{body}");
    }
}

#[test]
fn a_state_belongs_to_one_automaton() {
    let text = graph("{ automaton=P; 0 -> 1 [label=a] }\n{ automaton=Q; 0 -> 1 [label=b] }");
    refused(text, "m:3:1: node \"0\" is in two automata, \"P\" and \"Q\"");
    refused(graph("{ automaton=P; p } { automaton=Q; q }\np -> q"), "m:3:1: the edge from \"p\" to \"q\" joins two");
}

#[test]
fn a_key_names_an_edge() {
    let model = check(include_str!("fixtures/dot/key.dot"), "ok run ok, ok wear worn, worn run dead, dead run dead");
    assert_eq!(hidden(&model), ["wear"]);
    for (body, expected) in [
        ("p -> q [key=k, label=a]; { p -> q [key=\"k\", label=b] }", "p b q"),
        ("p -> q [key=k, label=a]; edge [label=b]; p -> q [key=k]; q -> p [key=k]; p -> q", "p a q, q b p, p b q"),
        ("p -> q [key=k, label=a]; p -> q [key=l, label=b]", "p a q, p b q"),
        ("p -> { q r } [key=k, label=a]; p -> r [key=k, label=b]", "p a q, p b r"),
        ("edge [key=k]; p -> q [label=a]; p -> q [label=b]", "p a q, p b q"),
        ("p -> q [key=k, label=a]; p -> q [key=k, style=invis]", ""),
    ] {
        check(&graph(body), expected);
    }
}

#[test]
fn a_strict_graph_has_one_edge_between_two_nodes() {
    let strict = |body| format!("strict {}", graph(body));
    let text = strict("p -> q [label=a]; q -> p [label=b]; p -> q [observable=false]; edge [label=c]; q -> p");
    assert_eq!(hidden(&check(&text, "p a q, q b p")), ["a"]);
    let warning = "m:3:1: a strict graph has one edge from \"p\" to \"q\", so this";
    warned(&strict("p -> q [label=a]\np -> q [label=b]"), "p b q", warning);
    warned(&strict("p -> q [label=a, key=k]\np -> q [label=b]"), "p b q", warning);
    warned(&strict("p -> q [label=a]\np -> q [label=b, key=k]"), "p a q", warning);
}

#[test]
fn what_the_reader_holds_counts_against_the_limit_on_memory() {
    let many = |each: fn(usize) -> String| (0..20_000).map(each).collect::<String>();
    let nodes: String = (0..400).map(|node| format!("n{node} ")).collect();
    // The model of each is small.
    for body in [
        format!("edge [style=invis]; {{{nodes}}} -> {{{nodes}}}"),
        format!("node [style=invis]; {}", many(|n| format!("n{n};"))),
        many(|n| format!("subgraph s{n} {{}}")),
        many(|n| format!("p [color=c{n}];")),
        many(|n| format!("p -> p [key={n}];")),
    ] {
        let text = graph(&body);
        let mut options = ReadOptions::default();
        options.max_memory = 2 << 20;
        let message = read(&[("m", text.as_bytes())], &options).unwrap_err().to_string();
        assert!(message.starts_with("m:2:") && message.contains("more than 2 MiB of memory"), "{message}");
        options.max_memory = 16 << 20;
        assert_eq!(read(&[("m", text.as_bytes())], &options).err(), None, "{}", &body[..30]);
    }
}
