//! Modules with variables, loops and instances.

use forewarn_core::{Domain, Model};
use forewarn_formats::{Error, ErrorKind, Loaded, ReadOptions, read};

use crate::support::*;

/// Markup for an expression in prefix form: `(+ x 1)`, `(! b)`, `(\min x 1)`, `(@ e i)` for `e[i]`, `(. R x)` for
/// `R.x`, and `(set a b)`.
fn xml(text: &str) -> String {
    fn next<'a>(words: &mut impl Iterator<Item = &'a str>) -> Option<String> {
        let word = words.next().filter(|word| *word != ")")?;
        if word.parse::<i64>().is_ok() {
            return Some(format!("<IntConstant Value='{word}'/>"));
        } else if word != "(" {
            return Some(format!("<SimpleIdentifier Name='{word}'/>"));
        }
        let head = words.next()?.replace('&', "&amp;").replace('<', "&lt;");
        let array = if head == "@" { words.next()? } else { "" };
        let parts: Vec<String> = std::iter::from_fn(|| next(words)).collect();
        let (tag, attribute) = match &head[..] {
            "@" => ("IndexedIdentifier", format!("Name='{array}'")),
            "." => ("QualifiedIdentifier", String::new()),
            "set" => ("EnumSetExpression", String::new()),
            _ if head.starts_with('\\') => ("FunctionCallExpression", format!("FunctionName='{head}'")),
            _ if parts.len() == 1 => ("UnaryExpression", format!("Operator=\"{head}\"")),
            _ => ("BinaryExpression", format!("Operator='{head}'")),
        };
        Some(format!("<{tag} {attribute}>{}</{tag}>", parts.concat()))
    }
    let spaced = text.replace('(', " ( ").replace(')', " ) ");
    let mut words = spaced.split_whitespace();
    std::iter::from_fn(|| next(&mut words)).collect()
}

fn tag(start: &str, inside: &str) -> String {
    format!("<{start}>{inside}</{}>", start.split(' ').next().unwrap())
}

fn module(declarations: &str, components: &[String]) -> String {
    tag("Module", &format!("{declarations}\n{}", tag("ComponentList", &components.join("\n"))))
}

fn declare(events: &str) -> String {
    tag("EventDeclList", &events.split(' ').map(|name| format!("<EventDecl Name='{name}'/>")).collect::<String>())
}

fn constant(attributes: &str, value: &str) -> String {
    let alias = tag(&format!("ConstantAlias {attributes}"), &tag("ConstantAliasExpression", &xml(value)));
    tag("ConstantAliasList", &alias)
}

fn variable(name: &str, range: &str, initial: &str) -> String {
    tag(
        "VariableComponent",
        &[xml(name), tag("VariableRange", &xml(range)), tag("VariableInitial", &xml(initial))].concat(),
    )
}

fn edge(from: &str, labels: &str, to: &str, guard: &str, actions: &str) -> String {
    let block = tag("GuardActionBlock", &(tag("Guards", &xml(guard)) + &tag("Actions", &xml(actions))));
    let labels = if labels.starts_with('<') { labels.into() } else { xml(labels) };
    tag(&format!("Edge Source='{from}' Target='{to}'"), &(tag("LabelBlock", &labels) + &block))
}

/// It has the states `p`, where it starts, and `q`.
fn automaton(name: &str, edges: &[String]) -> String {
    let nodes = tag("NodeList", "<SimpleNode Name='p' Initial='true'/><SimpleNode Name='q'/>");
    tag("SimpleComponent", &(xml(name) + &tag("Graph", &(nodes + &tag("EdgeList", &edges.concat())))))
}

fn foreach(kind: &str, header: &str, body: &str) -> String {
    tag(&format!("Foreach{kind} Name='i'"), &(xml(header) + &tag(&format!("{kind}List"), body)))
}

fn with_edges(edges: &[String]) -> String {
    let components = [
        automaton("A", edges),
        variable("x", "(.. 0 N)", "(== x 0)"),
        variable("y", "(.. -1 1)", "(| (== y 1) (== -1 y))"),
        variable("valve", "(set open :shut)", "(== valve :shut)"),
    ];
    module(&(constant("Name='N'", "(+ M 1)") + &constant("Name='M'", "2") + &declare("a b")), &components)
}

fn with_edge(guard: &str, actions: &str) -> String {
    with_edges(&[edge("p", "a", "q", guard, actions)])
}

pub fn tank() -> String {
    with_edges(&[
        edge("p", "a", "p", "(& (< x N) (== valve :shut))", "(+= x 1) (= y (\\ite (== A q) 0 (- y)))"),
        edge("p", "b", "q", "(> (' x) x)", "(= valve open)"),
    ])
}

pub fn cell() -> String {
    let events = "<EventDecl Name='take' Scope='REQUIRED_PARAMETER'/><EventDecl Name='work' Observable='false'/>";
    let edges = [edge("p", "take", "q", "(< n SIZE)", "(+= n 1)"), edge("q", "work", "p", "", "")];
    module(
        &(constant("Name='SIZE' Scope='OPTIONAL_PARAMETER'", "9") + &tag("EventDeclList", events)),
        &[variable("n", "(.. 0 SIZE)", "(== n 0)"), automaton("arm", &edges)],
    )
}

pub fn line() -> String {
    let bind = |name: &str, value| tag(&format!("ParameterBinding Name='{name}'"), &xml(value));
    let instance = [xml("(@ C i)"), bind("take", "(@ pass i)"), bind("SIZE", "i")].concat();
    let guard = "(& (== (. (@ C 1) n) 1) (== (. (@ C 3) arm) q))";
    module(
        &tag("EventDeclList", &tag("EventDecl Name='pass'", &tag("RangeList", &xml("(.. 1 3)")))),
        &[
            automaton("belt", &[edge("p", "pass", "p", "", ""), edge("p", "(. (@ C 1) work)", "q", guard, "")]),
            foreach("Component", "(.. 1 3) (!= i 2)", &tag("Instance ModuleName='cell'", &instance)),
        ],
    )
}

fn together(files: &[(&str, &str)]) -> Result<Loaded, Error> {
    read(&files.iter().map(|(name, text)| (*name, text.as_bytes())).collect::<Vec<_>>(), &ReadOptions::default())
}

/// Every clause, as `guard / update`. All must have their types right.
#[track_caller]
fn clauses(model: &Model) -> Vec<String> {
    assert_eq!(model.check_expressions(), []);
    let all = model.automata.iter().flat_map(|automaton| &automaton.clauses);
    all.map(|clause| format!("{} / {}", clause.guard, clause.update).trim().into()).collect()
}

#[track_caller]
fn refused_at(text: &str, element: &str, cause: &str) {
    let before = &text[..text.find(element).unwrap()];
    let column = before.rsplit('\n').next().unwrap().len() + 1;
    refused(text, &format!("m:{}:{column}: {cause}", before.split('\n').count()));
}

#[test]
fn variables_have_their_ranges_and_first_values() {
    let model = check(&with_edge("(< x N)", ""), "p a q");
    let found: Vec<_> = model.variables.iter().map(|each| (each.domain.clone(), each.initial.join(" "))).collect();
    let valve = Domain::Enumeration(vec!["open".into(), ":shut".into()]);
    let expected = [(Domain::Integer { min: 0, max: 3 }, "0"), (Domain::Integer { min: -1, max: 1 }, "1 -1")];
    assert_eq!(found[..2], expected.map(|(domain, initial)| (domain, initial.to_owned())));
    assert_eq!(found[2], (valve, ":shut".into()));
    assert_eq!(model.definitions, [forewarn_core::Definition::new("N", "3")]);

    let model = load(module("", &[variable("x", "(.. 0 9)", "(> x 6)"), variable("y", "(.. 0 9)", "(== y y)")])).model;
    assert!(model.variables.iter().all(|variable| variable.initial.is_empty()));
    assert_eq!(model.constraints.iter().map(|each| &each.condition).collect::<Vec<_>>(), ["x > 6"]);
}

#[test]
fn guards_and_actions_stay_expressions() {
    for (guard, actions, expected) in [
        ("(< x N) (| y (! x))", "", "x < N and (y != 0 or not (x != 0)) /"),
        ("0", "(-= x (- y 1)) (*= y (+ x 1))", "false / x := x - (y - 1), y := y * (x + 1)"),
        ("1", "(= x (> y 0))", "/ x := if y > 0 then 1 else 0 end"),
        ("(== (> x 1) (< y 0))", "", "(x > 1) = (y < 0) /"),
        ("(== (% (/ x 2) -3) (- -1))", "", "x div 2 mod -3 = -(-1) /"),
        ("(!= valve :shut)", "(= valve open)", "valve != \":shut\" / valve := open"),
        ("(| (== A q) (!= p A))", "", "A.q or not A.p /"),
        ("", "(= x (\\ite y (\\min x 1 2) (\\abs y)))", "/ x := if y != 0 then min(min(x, 1), 2) else abs(y) end"),
        ("(& (> M 5) (== nothing 1))", "", "false /"),
    ] {
        assert_eq!(clauses(&check(&with_edge(guard, actions), "p a q")), [expected]);
    }
}

#[test]
fn next_values_become_updates() {
    for (guard, actions, expected) in [
        ("(& (> y 0) (== (' x) (+ x 1)))", "", &["y > 0 / x := x + 1"][..]),
        ("(< (* (' x) 2) 5)", "(+= x 1)", &["(x + 1) * 2 < 5 / x := x + 1"]),
        ("(== (' x) 2)", "(+= x 1)", &["x + 1 = 2 / x := x + 1"]),
        ("(== (' x) (' x))", "", &["/ x := any"]),
        ("(> (' y) x)", "", &["-1 > x / y := -1", "0 > x / y := 0", "1 > x / y := 1"]),
        ("(== (' x) (' y))", "", &["/ x := 0, y := 0", "/ x := 1, y := 1"]),
        ("(> (' y) 1)", "", &["false /"]),
    ] {
        assert_eq!(clauses(&load(with_edge(guard, actions)).model), expected, "{guard}");
    }
}

#[test]
fn a_plain_edge_stays_beside_a_guarded_one_and_a_jump_is_announced() {
    let edges = [edge("p", "a", "q", "", "(= x 1)"), edge("p", "a b", "q", "", "")];
    let loaded = load(with_edges(&edges));
    assert_eq!(clauses(&loaded.model), ["/ x := 1", "/"]);
    assert!(matches!(&loaded.warnings[..], [only] if only.contains("\"a\" assigns \"x\" on another edge")));
}

#[test]
fn what_has_no_meaning_is_refused_at_its_place() {
    for (guard, actions, element, cause) in [
        ("(> z 1)", "", "<SimpleIdentifier Name='z'", "unknown name \"z\""),
        ("(== A r)", "", "<SimpleIdentifier Name='r'", "the automaton \"A\" has no state \"r\""),
        ("(< valve 1)", "", "<BinaryExpression Operator='&lt;'", "\"valve\" belongs to an enumeration"),
        ("(^ x 1)", "", "<BinaryExpression Operator='^'", "the operator \"^\" is not supported"),
        ("(\\sin x)", "", "<Function", "the function \"\\sin\" is not supported"),
        ("(+= x 1)", "", "<BinaryExpression Operator='+='", "an assignment (+=) is only supported as an action"),
        ("", "(= y (' x))", "<Unary", "a next value (') is only supported in a guard"),
        ("", "(= 77 1)", "<IntConstant Value='77'", "\"77\" is not a variable"),
        ("", "(= valve 1)", "<BinaryExpression Operator='='", "\"1\" is a number"),
    ] {
        refused_at(&with_edge(guard, actions), element, cause);
    }
    let alone = |range, initial| module("", &[variable("x", range, initial)]);
    refused_at(&alone("(.. 1 0)", "(== x 0)"), "<VariableC", "the range of \"x\" is empty");
    refused_at(&alone("(.. 0 1)", "(== x 2)"), "<BinaryExpression Operator='=='", "\"2\" is outside the range");
    refused_at(&alone("(.. 0 (/ 1 0))", "(== x 0)"), "<BinaryExpression Operator='/'", "a constant is needed");
}

#[test]
fn instances_bind_constants_and_events_in_either_order_of_files() {
    let (line, cell) = (line(), cell());
    for files in [[("line.wmod", &line[..]), ("cell.wmod", &cell)], [("cell.wmod", &cell), ("line.wmod", &line)]] {
        let model = together(&files).unwrap().model;
        assert_eq!(
            moves(&model),
            "p pass[1] p, p pass[2] p, p pass[3] p, p C[1].work q; \
             p pass[1] q, q C[1].work p; p pass[3] q, q C[3].work p"
        );
        assert_eq!(hidden(&model), ["C[1].work", "C[3].work"]);
        assert_eq!(model.variables[1].domain, Domain::Integer { min: 0, max: 3 });
        assert_eq!(
            clauses(&model),
            [
                r#""C[1]".n = 1 and "C[3]".arm.q /"#,
                r#""C[1]".n < 1 / "C[1]".n := "C[1]".n + 1"#,
                r#""C[3]".n < 3 / "C[3]".n := "C[3]".n + 1"#
            ]
        );
    }
    assert_eq!(load(&cell).model.variables[0].domain, Domain::Integer { min: 0, max: 9 });
}

#[test]
fn a_bad_instance_names_the_file_at_fault() {
    refused_at(&line(), "<Instance", "this is an instance of the module \"cell\"; open \"cell.wmod\" together with");
    for (line, cell, file, cause) in [
        (line().replace("'take'", "'give'"), cell(), "line", "does not bind the parameter \"take\""),
        (line().replace("'SIZE'", "'size'"), cell(), "line", "the module \"cell\" has no parameter \"size\""),
        (line(), cell().replace("Target='q'", "Target='r'"), "cell", "unknown state \"r\""),
    ] {
        let message = together(&[("line.wmod", &line), ("cell.wmod", &cell)]).unwrap_err().to_string();
        assert!(message.starts_with(file) && message.ends_with(cause), "{message}");
    }
}

#[test]
fn aliases_loops_and_conditionals_give_events() {
    let array = tag("EventDecl Name='e'", &tag("RangeList", &xml("(.. 1 2) (set l r)")));
    let alias =
        |name, list: &str| tag("EventAlias", &(xml(name) + &tag("EventListExpression", &tag("EventList", list))));
    let aliases = foreach("EventAlias", "(.. 1 2)", &alias("(@ right i)", &xml("(@ e i r)")))
        + &alias("left", &foreach("Event", "(.. 1 2)", &xml("(@ e i l)")));
    let when = |condition, body: &str| tag("Conditional", &(xml(condition) + &tag("EventList", &xml(body))));
    let edges = [
        edge("p", "left (@ right 2)", "q", "", ""),
        edge("q", "(@ e 1)", "p", "", ""),
        edge("q", &(when("0", "left") + &when("(> x 0)", "(@ e 2 l)")), "q", "", ""),
    ];
    let text = module(
        &(tag("EventDeclList", &array) + &tag("EventAliasList", &aliases)),
        &[automaton("A", &edges), variable("x", "(.. 0 1)", "(== x 0)")],
    );
    let model = check(&text, "p e[1][l] q, p e[2][l] q, p e[2][r] q, q e[1][l] p, q e[1][r] p, q e[2][l] q");
    assert_eq!(clauses(&model), ["x > 0 /"]);
}

#[test]
fn a_group_gives_its_edges_to_its_states() {
    let groups = "<GroupNode Name='all'><NodeRef Name='p'/><NodeRef Name='some'/></GroupNode>\
                  <GroupNode Name='some'><NodeRef Name='q'/></GroupNode></NodeList>";
    let with = |edges: &[String]| module(&declare("a b"), &[automaton("A", edges).replace("</NodeList>", groups)]);
    check(&with(&[edge("all", "a", "p", "", ""), edge("p", "b", "all", "", "")]), "p b p, p b q, p a p, q a p");
    warned(&with(&[edge("all", "a", "p", "", ""), edge("some", "a", "q", "", "")]), "q a q, p a p", "m:2:");
}

#[test]
fn unfolding_has_limits() {
    let endless = module("", &[foreach("Component", "(.. 0 2000000000)", "")]);
    assert_eq!(try_load(endless).unwrap_err().kind(), ErrorKind::TooManyStates);
    let circular = module(&constant("Name='N'", "(+ N 1)"), &[variable("x", "(.. 0 N)", "(== x 0)")]);
    assert_eq!(try_load(circular).unwrap_err().kind(), ErrorKind::TooDeep);
    let inside_itself = module("", &["<Instance Name='again' ModuleName='m'/>".into()]);
    refused(inside_itself, "m:2:16: instances lie deeper than the limit of 64");
    let wide = with_edge("(> (' x) x)", "").replace("Value='2'", "Value='5000'");
    refused_at(&wide, "<Unary", "the next value of \"x\" leaves more than 4096 choices");
}
