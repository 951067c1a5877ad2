use forewarn_formats::{ReadOptions, read};

use crate::support::*;

const DEPTH: usize = 100_000;

/// For each format that nests, a file that is valid but for its depth.
fn deep_files() -> Vec<String> {
    let nest = |start: &str, open: &str, close: &str, end: &str| {
        format!("{start}{}{}{end}", open.repeat(DEPTH), close.repeat(DEPTH))
    };
    vec![
        nest("{\"automata\": [], \"more\": ", "[", "]", "}"),
        nest("digraph {", "{", "}", "}"),
        nest("digraph { p [label=", "<", ">", "] }"),
        nest("<Generator><T/>", "<x>", "</x>", "</Generator>"),
        nest("<Automata>", "<x>", "</x>", "</Automata>"),
        nest("<Module>", "<x>", "</x>", "</Module>"),
        nest("<structure><type>fa</type>", "<x>", "</x>", "</structure>"),
    ]
}

#[track_caller]
fn past_limit(text: &str, expected: &str) {
    let message = try_load(text).unwrap_err().to_string();
    assert!(message.starts_with("m:") && message.ends_with(expected), "{message}");
}

#[test]
fn deep_nesting_is_refused() {
    for text in deep_files().into_iter().chain(["[".repeat(DEPTH), "{\"a\":".repeat(DEPTH)]) {
        past_limit(&text, "nesting deeper than the limit of 256; --max-depth raises it");
    }
}

#[test]
fn a_raised_depth_does_not_overflow_the_stack() {
    let mut options = ReadOptions::default();
    options.max_depth = 2 * DEPTH;
    for text in deep_files() {
        assert_eq!(read(&[("m", text.as_bytes())], &options).err(), None, "{}", &text[..30]);
    }
}

#[test]
fn a_huge_range_is_refused_before_it_is_made() {
    for range in ["<Consecutive> 1 4000000000 </Consecutive>", "<Consecutive from='0' to='18446744073709551615'/>"] {
        let text = format!("<Generator><States>{range}</States><T/></Generator>");
        past_limit(&text, "more states than the limit of 5000000; --max-states raises it");
    }
    refused("<Generator><T>1 a 1</T><I><Consecutive> 1 4000000000 </Consecutive></I></Generator>", "m:1:27: no state");
    past_limit("<cGenerator><S> 4000000000 </S><T/></cGenerator>", "--max-states raises it");
}

#[test]
fn a_huge_announced_count_allocates_nothing() {
    refused("4000000000\nA 0 4000000000\n", "m:2:1: the file ends too early");
}

#[test]
fn entities_are_never_expanded() {
    let bomb: String = (1..30).map(|n| format!("<!ENTITY e{n} \"{}\">", format!("&e{};", n - 1).repeat(10))).collect();
    for root in ["Automata", "Module", "structure"] {
        for entities in [&format!("<!ENTITY e0 \"x\">{bomb}")[..], "<!ENTITY e29 SYSTEM \"other.xml\">"] {
            let text = format!("<?xml version=\"1.0\"?>\n<!DOCTYPE {root} [\n{entities}]><{root}>&e29;</{root}>");
            refused(text, "m:3:1: entity declarations (<!ENTITY) are not supported");
        }
    }
}

#[test]
fn edges_between_sets_cannot_multiply_without_bound() {
    let nodes: String = (0..5000).map(|node| format!("n{node} ")).collect();
    past_limit(&format!("digraph {{ {{{nodes}}} -> {{{nodes}}} }}"), "--max-states raises it");
}

#[test]
fn one_long_attribute_cannot_be_copied_without_bound() {
    let long = "x".repeat(1 << 20);
    let many = |each: fn(usize) -> String| (0..5000).map(each).collect::<String>();
    for body in [
        format!("node [state={long}] {}", many(|n| format!("n{n};"))),
        format!("edge [label={long}] {}", many(|_| "p -> q;".into())),
        format!("p -> q [fault_type={long}, label=\"{}\"]", many(|n| format!("e{n},"))),
    ] {
        past_limit(&format!("digraph {{ {body} }}"), "a very long attribute applies to too many nodes or edges");
    }
}

#[test]
fn size_and_states_count_against_their_limits() {
    let file = ("m", &b"2\nA 0 0\nB 0 0"[..]);
    let mut options = ReadOptions::default();
    options.max_states = 3;
    assert!(read(&[file], &options).is_ok());
    assert!(
        read(&[file, file], &options).unwrap_err().to_string().starts_with("m:3:1: more states than the limit of 3")
    );
    options.max_bytes = 12;
    assert!(read(&[file], &options).unwrap_err().to_string().contains("limit of 12 bytes; --max-file-size"));
}

#[test]
fn warnings_are_bounded() {
    let fields: String = (0..5000).map(|number| format!("\"f{number}\": 0,")).collect();
    let warnings = load(format!("{{{fields} \"automata\": []}}")).warnings;
    assert_eq!(warnings.len(), 101);
    assert!(warnings[100].ends_with("further warnings are left out"));
}
