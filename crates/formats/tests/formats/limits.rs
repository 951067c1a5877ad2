use forewarn_formats::{ErrorKind, ReadOptions, read};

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
fn past_limit(text: &str, expected: &str) -> ErrorKind {
    let error = try_load(text).unwrap_err();
    assert!(error.to_string().starts_with("m:") && error.cause().ends_with(expected), "{error}");
    error.kind()
}

#[test]
fn deep_nesting_is_refused() {
    for text in deep_files().into_iter().chain(["[".repeat(DEPTH), "{\"a\":".repeat(DEPTH)]) {
        assert_eq!(past_limit(&text, "nesting deeper than the limit of 256"), ErrorKind::TooDeep);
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
        assert_eq!(past_limit(&text, "more states than the limit of 5000000"), ErrorKind::TooManyStates);
    }
    refused("<Generator><T>1 a 1</T><I><Consecutive> 1 4000000000 </Consecutive></I></Generator>", "m:1:27: no state");
    past_limit("<cGenerator><S> 4000000000 </S><T/></cGenerator>", "more states than the limit of 5000000");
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
    let text = format!("digraph {{ {{{nodes}}} -> {{{nodes}}} }}");
    assert_eq!(past_limit(&text, "than the limit of 5000000"), ErrorKind::TooManyStates);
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
    let error = read(&[file], &options).unwrap_err();
    assert_eq!(
        (error.kind(), error.cause()),
        (ErrorKind::FileTooLarge, "the file is larger than the limit of 12 bytes")
    );
}

#[test]
fn warnings_are_bounded() {
    let fields: String = (0..5000).map(|number| format!("\"f{number}\": 0,")).collect();
    let warnings = load(format!("{{{fields} \"automata\": []}}")).warnings;
    assert_eq!(warnings.len(), 101);
    assert!(warnings[100].ends_with("further warnings are left out"));
}

#[test]
fn an_error_has_its_place_in_every_format() {
    for (text, line, column) in [
        ("{\"automata\":\r\n [{\"name\": \"é\", \"states\": 3}]}", 2, 27),
        ("from,event,to,fault\rp,é,q,maybe", 2, 7),
        ("<Automata>\n  <Automaton><States><State/></States></Automaton></Automata>", 2, 22),
        ("1\nA 0 1\na B", 3, 3),
        ("<Generator>\n<S> p p </S>", 2, 7),
    ] {
        let error = try_load(text).unwrap_err();
        assert_eq!((error.file(), error.line(), error.column()), (Some("m"), Some(line), Some(column)), "{error}");
        assert_eq!(error.to_string(), format!("m:{line}:{column}: {}", error.cause()));
    }
    let error = try_load(b"\xFF\xFE1\0\n").unwrap_err();
    assert_eq!((error.kind(), error.file(), error.line()), (ErrorKind::Encoding, Some("m"), None));
}

#[test]
fn every_reader_stops_at_the_limit_on_memory() {
    let rows: String = (0..2000).map(|n| format!("s{n},a,s{},{}\n", n + 1, n == 0)).collect();
    let model = load(format!("from,event,to,initial\n{rows}")).model;
    for &format in forewarn_formats::Format::ALL {
        let text = forewarn_formats::write(&model, format).unwrap().text;
        let within = |bytes: usize| {
            let mut options = ReadOptions::default();
            options.max_memory = bytes as u64;
            read(&[("m", text.as_bytes())], &options).map(|loaded| loaded.model.automata[0].states.len())
        };
        assert_eq!(within(4 << 20), Ok(2001), "{format:?}");
        let error = within(text.len() + 100_000).unwrap_err();
        assert!(error.kind() == ErrorKind::OutOfMemory && error.line().is_some(), "{format:?}: {error}");
        assert_eq!(within(text.len() - 1).unwrap_err().kind(), ErrorKind::OutOfMemory);
    }
}

#[test]
fn decoded_text_counts_as_memory() {
    let text = format!("{{\"automata\": []}}{}", " ".repeat(400_000));
    let mut options = ReadOptions::default();
    options.max_memory = 1 << 20;
    assert!(read(&[("m", text.as_bytes())], &options).is_ok());
    let error = read(&[("m", &utf16(&text, u16::to_le_bytes))], &options).unwrap_err();
    assert_eq!(error.to_string(), "m: reading needs more than 1 MiB of memory");
}

#[test]
fn no_markup_hides_depth() {
    for level in [
        "<a><!--></a>-->",
        "<a><!---></a>-->",
        "<a><![CDATA[</a>]]>",
        "<a><![CDATA[]></a>]]>",
        "<a><?p ></a>?>",
        "<a b='/>'>",
        "<a b=\"'/>\">",
    ] {
        let text = format!("<Automata>{}{}</Automata>", level.repeat(300), "</a>".repeat(300));
        assert_eq!(past_limit(&text, "the limit of 256"), ErrorKind::TooDeep, "{level}");
    }
    for start in ["<!DOCTYPE Automata SYSTEM '<!--'>", "<!DOCTYPE Automata [<!ATTLIST a b CDATA '<?'>]>"] {
        let text = format!("{start}<Automata>{}{}<!-- ?> --></Automata>", "<a>".repeat(300), "</a>".repeat(300));
        assert_eq!(past_limit(&text, "the limit of 256"), ErrorKind::TooDeep, "{start}");
    }
    let shallow = "<!--><a>--><![CDATA[<a>]]><?p <a>?><a b='>'/><!-- <!ENTITY -->".repeat(300);
    assert_eq!(load(format!("<Automata name='flat'>{shallow}</Automata>")).model.name, "flat");
}

#[test]
fn writing_stops_at_the_budget() {
    let rows: String = (0..5000).map(|n| format!("s{n},a,s{},{}\n", n + 1, n == 0)).collect();
    let model = load(format!("from,event,to,initial\n{rows}")).model;
    let mut budget = forewarn_core::Budget::default();
    for &format in forewarn_formats::Format::ALL {
        budget.max_memory = 8 << 20;
        let text = forewarn_formats::write_or_compose(&model, format, &budget).unwrap().text;
        budget.max_memory = 2 * text.len() as u64;
        let error = forewarn_formats::write_or_compose(&model, format, &budget).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutOfMemory, "{format:?}");
    }
}

#[test]
fn a_row_of_very_many_cells_is_still_checked() {
    let padded = format!("from,event,to,initial\np,a,q,1{}", ",".repeat(100_000));
    check(&padded, "p a q");
    refused(padded + "x", "m:2:1: this row has");
}
