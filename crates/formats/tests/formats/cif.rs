//! What CIF's constructs mean.

use forewarn_core::{Budget, ConstraintKind, Domain, Model, Plant};
use forewarn_formats::Format;

use crate::support::*;

/// Most of the language. Its words have blanks between them, for the fuzzer to swap.
pub const PLANT: &str = "// A tank, and a spare valve.
const int TOP = 1 + 2 ;
type Level = int[ 0 .. TOP ] ;
enum Mode = slow , fast ;
plant def Valve ( alg bool jammed ; uncontrollable reset ) :
  controllable open , close ;
  location shut : initial ; marked ; edge open when not jammed goto wide ;
  location wide : edge close , reset goto shut ;
end
group unit :
  uncontrollable reset ;
  valve : Valve ( tank.level = TOP , reset ) ;
  plant tank :
    uncontrollable fill ; disc Level level = 0 ; disc Mode mode in { slow , fast } ;
    alg int step = switch mode : case slow : 1 else 2 end ;
    location : initial ;
      edge fill when valve.wide do level := min ( level + step , TOP ) ;
      edge reset do if level > 1 : level := 0 else mode := slow end ;
  end
end
requirement unit.valve.close needs unit.tank.level > 0 ;
requirement invariant if unit.valve.shut : true else unit.tank.level >= 0 end ;
requirement spare : monitor ; location idle : initial ; edge unit.reset goto used ; location used ; end
";

#[track_caller]
fn size_of(model: &Model) -> (usize, usize) {
    let plant = Plant::new(model, &Budget::default()).unwrap();
    (plant.state_count(), plant.transition_count())
}

/// The plant's states and transitions.
#[track_caller]
pub fn size(text: &str) -> (usize, usize) {
    size_of(&load(text).model)
}

#[test]
fn instances_and_expressions_get_absolute_names() {
    let loaded = load(PLANT);
    let model = &loaded.model;
    assert_eq!((loaded.format, &loaded.warnings[..], model.check_expressions()), (Format::Cif, &[][..], vec![]));
    let automata: Vec<_> = model.automata.iter().map(|it| (&it.name[..], it.role.as_deref())).collect();
    assert_eq!(automata, [("unit.valve", None), ("unit.tank", None), ("spare", Some("specification"))]);
    assert_eq!(events(model, |event| event.controllable == Some(true)), ["unit.valve.open", "unit.valve.close"]);
    assert_eq!(model.variables[0].domain, Domain::Integer { min: 0, max: 3 });
    assert_eq!(model.variables[1].initial, ["slow", "fast"]);
    assert_eq!(model.automata[0].clauses[0].guard, "not unit.valve.jammed");
    let fill = &model.automata[1].clauses[0];
    assert_eq!(fill.guard, "unit.valve.wide");
    assert_eq!(fill.update, "unit.tank.level := min(unit.tank.level + unit.tank.step, TOP)");
}

#[test]
fn conditions_have_their_own_role_or_their_automatons() {
    let text = "event e; plant invariant true; requirement e needs true; supervisor invariant S: false disables e;
        invariant true; supervisor s: invariant true; initial true; location: initial; plant e needs true; end";
    let model = load(text).model;
    let roles: Vec<_> = model.constraints.iter().map(|it| it.role.as_deref().unwrap_or("plant")).collect();
    assert_eq!(roles, ["plant", "specification", "supervisor", "plant", "supervisor", "supervisor", "plant"]);
    assert!(matches!(model.constraints[2].kind, ConstraintKind::Needs(_)));
    assert_eq!(model.automata[0].role.as_deref(), Some("supervisor"));
}

#[test]
fn invariants_of_every_kind_remove_moves() {
    let counter = |inside: &str, outside: &str| {
        size(&format!(
            "plant p: event up, flip; disc int[0..5] x;
               location a: initial; edge up when x < 5 do x := x + 1; edge flip goto b; {inside}
               location b: edge up when x < 5 do x := x + 1; end {outside}"
        ))
    };
    assert_eq!(counter("", ""), (12, 16));
    assert_eq!(counter("", "plant invariant p.x < 2;"), (4, 4));
    assert_eq!(counter("", "requirement p.up needs p.x < 2;"), (6, 7));
    assert_eq!(counter("", "requirement p.x = 1 disables {p.up, p.flip};"), (4, 3));
    assert_eq!(counter("invariant x < 1;", ""), (7, 6));
    assert_eq!(counter("invariant up needs x < 1;", ""), (8, 8));
}

#[test]
fn alphabets_block_and_monitors_do_not() {
    let with =
        |other: &str| size(&format!("event e; plant p: location a: initial; edge e goto b; location b; end {other}"));
    assert_eq!(with("plant q: alphabet e; location: initial; end"), (1, 0));
    assert_eq!(with("plant q: alphabet e; monitor e; location: initial; end"), (2, 1));
    assert_eq!(with("plant q: location: initial; edge e when false; end"), (1, 0));
    assert_eq!(with("plant q: monitor; location: initial; edge e when false; end"), (2, 1));
}

#[test]
fn tau_is_private_and_unobservable() {
    let text =
        "automaton def A(): location a: initial; edge tau goto b; location b: edge when true goto c; location c; end
        p: A(); q: A();";
    assert_eq!((hidden(&load(text).model), size(text)), (vec!["p.tau", "q.tau"], (9, 12)));
}

#[test]
fn start_values() {
    let starts = |declarations: &str| size(&format!("plant p: {declarations} location: initial; end")).0;
    assert_eq!(starts("disc int[1..4] x in any; disc bool b;"), 4);
    assert_eq!(starts("disc int[0..4] x in {1, 3, 1}; disc int[0..9] y in {x, 2 * x};"), 4);
    assert_eq!(starts("disc int[0..4] x in any; initial x > 2;"), 2);
    assert_eq!(size("plant p: disc bool b in any; location u: initial b; location v: initial; end").0, 3);
    let model = load("plant p: disc int[2..4] x; disc int[-4..-2] y; disc int[-1..1] z; location: initial; end").model;
    assert_eq!(model.variables.iter().map(|it| it.initial.concat()).collect::<Vec<_>>(), ["2", "-2", "0"]);
}

#[test]
fn updates_read_the_old_state() {
    for swap in ["x := y, y := x", "(x, y) := (y, x)", "if x = 0: x := 1, y := 0 elif y = 0: y := x, x := y end"] {
        let text = format!(
            "plant p: event e; disc int[0..1] x, y = 1; invariant x != y; location: initial; edge e do {swap}; end"
        );
        assert_eq!(size(&text), (2, 2), "{swap}");
    }
}

#[test]
fn expressions_have_cifs_values() {
    for truth in [
        "-7 div 2 = -3 and -7 mod 2 = -1",
        "x - (1 - 2) = 4 and 2 * (x + 1) = 8 and - -x = x",
        "not a = false",
        "(not a) != a",
        "a or a and false",
        "(false => a) <=> a",
        "x < 4 = a",
        "sign(-x) = -1 and abs(-x) = max(x, 1) and pow(2, 3) = 8",
        "if x = 1: false elif a, x = 3: true else false end",
        "switch self: case a: true case b: false end",
        "switch x: case 2: false case 3: true else false end",
        "x in {1, 1 + 2} and not (x in {1, 2}) and colour in {red}",
        "<int[0..9]>(x - 1) * 2 = 4 and pow(<int>2, if 1 in {2, 1}: 2 else 3 end) = 4",
        "height = 5",
        "colour = red and colour != green",
        "^p.x = .p.$x",
    ] {
        let text = format!(
            "enum Colour = red, green; plant p: event e; disc int[0..3] x = 3; alg int height; alg Colour colour = red;
               location a: initial; equation height = x + 2; edge e when {truth} goto b;
               location b: equation height = 0; end"
        );
        assert_eq!(size(&text), (2, 1), "{truth}");
    }
}

#[test]
fn parameters_of_every_kind() {
    let text = "plant def Lamp(): event on; location dark: initial; edge on goto lit; location lit; end
        group def Pair(Lamp first; location ready; event go; alg int n):
          second: Lamp();
          plant second.on needs first.lit and ready;
          plant count: disc int[0..3] x; location: initial; edge go when x < n do x := x + 1; end
        end
        event tick; one: Lamp(); pair: Pair(one, one.lit, tick, 1);";
    assert_eq!(size(text), (6, 7));
}

#[test]
fn an_input_changes_freely() {
    let text = "input bool button; plant p: event e; location a: initial; edge e when button goto b; location b; end";
    let loaded = load(text);
    assert_eq!(loaded.warnings, ["m: input variables change freely, each by an event NAME.change: \"button\""]);
    assert_eq!(size(text).0, 4);
}

#[test]
fn leaving_the_range_disables_the_move() {
    let model = load("plant p: event e; disc int[0..2] x; location: initial; edge e do x := x + 1; end").model;
    assert_eq!(size_of(&model), (3, 2));
}

#[test]
fn an_int_without_a_range_has_32_bits() {
    let text = "plant p: event e; disc int x = -2; location: initial; edge e when x < 2 do x := x + 1; end";
    let loaded = load(text);
    assert_eq!(loaded.model.variables[0].domain, Domain::Integer { min: i32::MIN, max: i32::MAX });
    assert_eq!(size(text), (5, 4));
    assert!(loaded.warnings[0].starts_with("m:1:28: \"p.x\" has no range"), "{:?}", loaded.warnings);
}

#[test]
fn what_no_analysis_reads_is_skipped() {
    let text = "@@doc(\"A (lamp;\") svgfile \"lamp.svg\";
        @doc(text: \"x\") plant p: @a:b event e; const real HEIGHT = 1.5e3;
          @state(p: \"a\") location a: initial; urgent; edge e now goto b; location b;
          svgout id \"lamp\" attr \"fill\" value if a: \"red\" else \"blue\" end; print \"%;\" for e;
        end marked p.b;";
    let loaded = load(text);
    assert_eq!(moves(&loaded.model), "a p.e b");
    let expected = ["m:1:19: SVG and print", "m:2:54: real and string", "m:5:20: conditions on marking"];
    assert_eq!(loaded.warnings.len(), 3);
    assert!(loaded.warnings.iter().zip(expected).all(|(it, start)| it.starts_with(start)), "{:?}", loaded.warnings);
}

#[test]
fn a_table_that_starts_with_a_keyword_is_no_cif() {
    for text in ["event;from;to\na;p;q\n", "event,from,to\na,p,q\n", "event from to\na p q\n"] {
        assert_eq!(moves(&load(text).model), "p a q");
    }
}
