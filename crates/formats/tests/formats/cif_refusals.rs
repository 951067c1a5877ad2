//! CIF that is invalid, is not finite and discrete, or is made to exhaust the reader.

use forewarn_formats::{ReadOptions, read};

use crate::support::*;

/// Checks that the text is refused for this cause at the place of `§`.
#[track_caller]
fn refused_here(text: &str, cause: &str) {
    refused(text.replace('§', ""), &format!("m:1:{}: {cause}", text.find('§').unwrap() + 1));
}

#[test]
fn what_is_not_finite_and_discrete_is_refused_by_name_and_place() {
    for (text, cause) in [
        ("plant p: §cont clock der 1; location; end", "the continuous variable \"clock\" is not supported"),
        ("plant p: location: edge when §time > 1; end", "\"time\" (continuous time) is not supported"),
        ("event §int[0..3] parcel;", "the channel \"parcel\" is not supported"),
        ("event §void ping;", "the channel \"ping\" is not supported"),
        ("plant p: location: edge §parcel!1; end", "the channel \"parcel\" is not supported"),
        ("§func int twice(int x): return 2 * x; end", "the function \"twice\" is not supported"),
        ("const int N = §floor(1.5);", "the function \"floor\" is not supported"),
        ("event e; initial §<real>1 > 0;", "a cast to real is not supported"),
        ("const §list int L = [1];", "the type \"list\" is not supported"),
        ("const §tuple(int a, b) T = (1, 2);", "the type \"tuple\" is not supported"),
        ("plant p: disc real §r; location; end", "the real value \"r\" is not supported"),
        ("input int §n;", "\"n\" can have any value, so it needs a range"),
        ("plant p: disc int §n in any; location; end", "\"p.n\" can have any value, so it needs a range"),
    ] {
        refused_here(text, cause);
    }
}

#[test]
fn a_mistake_has_its_place() {
    for (text, cause) in [
        ("plant p: location: initial §end", "expected an expression, but found \"end\""),
        ("plant p: location: edge §e; end", "unknown name \"e\""),
        ("event e, §e;", "\"e\" is declared twice"),
        ("event e; plant p: alphabet; location: edge §e; end", "\"e\" is not in the automaton's alphabet"),
        ("plant p: location: edge when §1; end", "expected a boolean, but this is an integer"),
        ("plant p: disc int[0..1] x = §2; location; end", "the start value 2 is outside the range of \"x\""),
        ("plant p: disc int[0..1 §div 0] x; location; end", "division by zero"),
        (
            "plant q: disc bool b; location; end plant p: location: edge do §q.b := true; end",
            "\"q.b\" is not a discrete",
        ),
        ("group def G(event e): end g: §G();", "\"G\" takes 1 argument, not 0"),
        ("group def G(event e): end g: G(§1);", "the parameter \"e\" needs an event"),
        ("event e; §/* ", "this comment is never closed"),
    ] {
        refused_here(text, cause);
    }
}

#[test]
fn a_mistake_in_the_first_declaration_has_its_place() {
    let error = |text: &str| read(&[("m.CIF", text.as_bytes())], &ReadOptions::default()).unwrap_err().to_string();
    assert_eq!(error("event a b c;"), "m.CIF:1:9: expected \";\", but found \"b\"");
    assert!(error("data_quartz\n_cell_length_a 4.9").starts_with("m.CIF: expected a CIF model of Eclipse ESCET"));
}

#[test]
fn depth_circles_and_explosions_are_errors() {
    const DEPTH: usize = 20_000;
    let nest = |start: &str, open: &str, inner: &str, close: &str, end: &str| {
        format!("{start}{}{inner}{}{end}", open.repeat(DEPTH), close.repeat(DEPTH))
    };
    let chain = |count, link: fn(usize, usize) -> String| (0..count).map(|n| link(n, n + 1)).collect::<String>();
    let guard = "plant p: location: edge when ";
    let [deep, many] = ["dep", "more components than the limit"];
    for (text, cause) in [
        (nest(guard, "(", "true", ")", "; end"), deep),
        (nest(guard, "<bool>", "true", "", "; end"), deep),
        (nest(guard, "true in {", "true", "}", "; end"), deep),
        (nest(guard, "not ", "true", "", "; end"), deep),
        (nest(guard, "if true: ", "true", " else true end", "; end"), deep),
        (nest(guard, "abs(", "1", ")", " = 1; end"), deep),
        (nest("plant p: location: edge do ", "if true: ", "x := 1", " end", "; end"), deep),
        (nest("plant p: location: edge do ", "(", "x", ", y)", " := 1; end"), deep),
        (nest("", "group g: ", "", "end ", ""), deep),
        (nest("namespace a", ".a", "", "", ";"), deep),
        ("group def G(): g: G(); end g: G();".into(), deep),
        ("type A = B; type B = A; input A a;".into(), deep),
        ("group def G(event e): end a: G(b.e); b: G(a.e);".into(), deep),
        ("const int A = B; const int B = A; input int[0..A] a;".into(), "depends on itself"),
        (chain(DEPTH, |n, m| format!("const int C{n} = C{m};")) + "const int C20000 = 1; input int[0..C0] a;", deep),
        (
            chain(60, |n, m| format!("group def G{n}(): a: G{m}(); b: G{m}(); end ")) + "group def G60(): end g: G0();",
            many,
        ),
    ] {
        // A raised limit must not let the stack overflow.
        let mut options = ReadOptions::default();
        options.max_depth = usize::MAX;
        let error = read(&[("m", text.as_bytes())], &options).unwrap_err();
        assert!(error.line().is_some() && error.cause().contains(cause), "{}: {error}", &text[..30]);
        assert!(try_load(&text).is_err());
    }
}

#[test]
fn the_deepest_expressions_fit_the_stack() {
    for (open, close) in [("(", ")"), ("if b: ", " else b end"), ("switch b: case b: ", " else b end")] {
        let read = |depth: usize| {
            let nested = format!("{}b{}", open.repeat(depth), close.repeat(depth));
            try_load(format!("const bool b = true; plant p: location: initial {nested}; end")).is_ok()
        };
        assert!(read(50) && (200..300).step_by(5).any(|depth| !read(depth)), "{open}");
    }
}

#[test]
fn instances_cannot_multiply_text_without_bound() {
    let guard = vec!["true"; 5000].join(" and ");
    let instances: String = (0..5000).map(|n| format!("a{n}: A();")).collect();
    let text = format!("plant def A(): location: edge when {guard}; end {instances}");
    let mut options = ReadOptions::default();
    options.max_bytes = 1 << 20;
    let error = read(&[("m", text.as_bytes())], &options).unwrap_err();
    assert_eq!(error.cause(), "written out, the model is larger than the limit of 1 MB");
}
