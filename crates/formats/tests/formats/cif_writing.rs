//! A model comes back from CIF as the same plant.

use forewarn_core::{
    Budget, Clause, Constraint, ConstraintKind, Definition, Domain, Expression, Model, ProblemKind, StateId, Variable,
};
use forewarn_formats::{Format, ReadOptions, read, write, write_or_compose};

use crate::guarded::{network, random_network};
use crate::plants::{behaviour, plant, shape};
use crate::random::{NAMES, Random, cases};
use crate::support::*;

fn text(model: &Model) -> String {
    write(model, Format::Cif).unwrap().text
}

fn give(model: &mut Model, automaton: usize, transition: usize, guard: &str, update: &str) {
    let automaton = &mut model.automata[automaton];
    automaton.clauses.push(Clause::new(automaton.transitions[transition], guard, update));
}

#[test]
fn a_round_trip_gives_the_same_plant() {
    let (mut direct, mut with_keeper, mut unfolded) = (0, 0, 0);
    for seed in 0..cases(600) {
        let mut random = Random(seed);
        let mut model = random_network(&mut random);
        // Most networks would otherwise assign one variable twice on an event.
        let rarity = 1 + random.below(6);
        for clause in model.automata[1].clauses.iter_mut().filter(|_| !random.one_in(rarity)) {
            clause.update.clear();
        }
        model.events[random.below(3)].observable = false;
        match random.below(4) {
            0 => model.events[random.below(3)].fault = true,
            1 => model.automata[0].states[1].faulty = true,
            2 => model.fault_condition = random.pick(&["high", "Y.z and not on"]).to_string(),
            _ => model.constraints.push(Constraint::new(ConstraintKind::Invariant, "X.q => n != 1")),
        }
        let written = write_or_compose(&model, Format::Cif, &Budget::default()).unwrap();
        let back = load(&written.text);
        assert_eq!((shape(&back.model), back.warnings), (shape(&model), vec![]), "seed {seed}\n{}", written.text);
        if written.losses[0].contains("the product") {
            unfolded += 1;
            continue;
        }
        assert_eq!(behaviour(&back.model, 2), behaviour(&model, 2), "seed {seed}\n{}", written.text);
        assert!(!leaves_a_range(&back.model), "seed {seed}");
        direct += 1;
        with_keeper += usize::from(written.losses.iter().any(|loss| loss.contains("several automata assign")));
    }
    assert!(3 * direct > unfolded && with_keeper > 0 && unfolded > 0, "{direct} {with_keeper} {unfolded}");
}

/// ESCET would stop there with an error.
fn leaves_a_range(model: &Model) -> bool {
    plant(model).problems().iter().any(|problem| problem.kind == ProblemKind::OutOfRange)
}

#[test]
fn the_text_is_as_a_person_would_write_it() {
    let mut model = load("automaton,from,event,to,initial\ntank,on,fill,on,1\ntank,on,leak,end,1\n").model;
    model.variables.push(Variable::new("tank.level", Domain::Integer { min: 0, max: 9 }));
    (model.variables[0].initial, model.fault_condition) = (vec!["0".into()], "tank.level > 8".into());
    (model.events[0].controllable, model.events[1].observable) = (Some(true), false);
    give(&mut model, 0, 0, "not tank.level = 4", "tank.level := tank.level + 1");
    let expected = "\
// CIF, written by Forewarn.
// forewarn: unobservable leak
// forewarn: condition fault_condition

controllable fill;
event leak;
alg bool fault_condition = tank.level > 8;

plant tank:
  disc int[0..9] level = 0;
  location on:
    initial;
    edge fill when not (level = 4) and level + 1 <= 9 do level := level + 1;
    edge leak goto $end;
  location $end;
end
";
    let written = write(&model, Format::Cif).unwrap();
    assert_eq!(written.text, expected);
    assert_eq!(
        written.losses,
        ["CIF has no observability or faults, so they go in comments that only Forewarn reads."]
    );
    assert_eq!(text(&load(expected).model), expected);
}

#[test]
fn any_name_stays_a_name() {
    let words = ["end", "time", "tau", "min", "X", "X.p", "X.n", "a", "Values", "a.b.c", "1st", "x; end // y\nz"];
    for name in NAMES.iter().chain(&words).filter(|name| !name.is_empty()) {
        for part in 0..5 {
            let mut model = network();
            give(&mut model, 0, 0, "n < top and Y.y", "n := n + 1, mode := shut");
            (model.events[0].observable, model.automata[1].states[1].faulty) = (false, true);
            match part {
                0 if model.find_event(name).is_none() => model.events[0].name = name.to_string(),
                1 if *name != "X" => model.rename_automaton(1, name),
                2 if *name != "y" => model.rename_state(1, StateId::new(1), name),
                3 => model.rename_variable(0, name),
                _ => model.definitions.push(Definition::new(*name, "not on")),
            }
            let mut back = load(text(&model)).model;
            assert_eq!((hidden(&back).len(), back.automata.len()), (1, 3), "{name:?} as part {part}");
            for event in &mut back.events {
                // An event gives way to an automaton or a group of its name.
                event.name = if event.observable { event.name.replace("_2", "") } else { "a".into() };
            }
            model.events[0].name = "a".into();
            assert_eq!(shape(&back), shape(&model), "{name:?} as part {part}");
        }
    }
}

#[test]
fn a_variable_that_two_automata_assign_gets_an_owner() {
    let mut model = network();
    give(&mut model, 0, 3, "on", "n := 1");
    give(&mut model, 0, 3, "", "n := 2");
    give(&mut model, 1, 1, "n > 0", "n := n - 1");
    give(&mut model, 0, 2, "", "n := n - 1");
    let written = write(&model, Format::Cif).unwrap();
    assert!(written.losses[0].ends_with("an automaton of its own, which follows them: \"n\"."), "{:?}", written.losses);
    let back = load(written.text).model;
    let assigning = back.automata.iter().filter(|each| each.clauses.iter().any(|clause| !clause.update.is_empty()));
    assert_eq!(assigning.map(|automaton| &automaton.name[..]).collect::<Vec<_>>(), ["n_keeper"]);
    assert_eq!(behaviour(&back, 2), behaviour(&model, 2));
}

#[test]
fn an_int_with_no_range_stays_one() {
    let original = "plant p: event up; disc int n = -1; location l: initial; edge up do n := 1000 * n; end";
    let model = load(original).model;
    let written = text(&model);
    assert!(written.contains("disc int n = -1;") && written.contains(" >= -2147483647 - 1 and "), "{written}");
    assert_eq!((shape(&load(written).model), shape(&model).states), (shape(&model), 4));
}

#[test]
fn what_cif_cannot_say_gives_the_product_and_is_named() {
    for (first, second, obstacle) in [
        ("n := 1", "n := n * n", "\"n\", which several automata assign differently on one event"),
        ("n := 3 div n", "", "\"3 div n\", which may divide by zero"),
        ("n := n * 1000000000", "", "\"n * 1000000000\", which may need more than 32 bits"),
    ] {
        let mut model = network();
        give(&mut model, 0, 2, "", first);
        give(&mut model, 1, 1, "", second);
        assert!(write(&model, Format::Cif).unwrap_err().needs_single_automaton());
        let written = write_or_compose(&model, Format::Cif, &Budget::default()).unwrap();
        assert!(
            written.losses[0].starts_with(&format!("The format cannot hold {obstacle}, so")),
            "{}",
            written.losses[0]
        );
        assert_eq!(shape(&load(written.text).model), shape(&model));
    }
}

#[test]
fn a_half_typed_model_is_refused() {
    for seed in 0..cases(300) {
        let mut model = Random(seed).half_typed_model();
        model.fault_condition.clear();
        let is_sound = model.check_expressions().is_empty();
        for format in [Format::Cif, Format::Wmod] {
            assert!(write(&model, format).map(|written| load(written.text)).is_err() || is_sound, "seed {seed}");
        }
    }
    let mut model = network();
    model.definitions.push(Definition::new("circle", "circle"));
    let error = write_or_compose(&model, Format::Cif, &Budget::default()).unwrap_err();
    assert!(error.cause().contains("`circle`"), "{error}");
}

#[test]
fn marks_hold_in_an_imported_file_and_a_stale_one_is_announced() {
    let mut model = network();
    (model.events[1].observable, model.events[1].fault, model.fault_condition) = (false, true, "high".into());
    let (written, top) = (text(&model), "import \"plant.cif\";\n// forewarn: fault gone\n");
    let files = [("top.cif", top.as_bytes()), ("plant.cif", written.as_bytes())];
    let loaded = read(&files, &ReadOptions::default()).unwrap();
    assert_eq!((hidden(&loaded.model), events(&loaded.model, |event| event.fault)), (vec!["b"], vec!["b"]));
    assert_eq!(loaded.model.fault_condition, Expression::name("high"));
    assert_eq!(
        loaded.warnings,
        ["top.cif:2:1: the comment \"fault gone\" marks nothing in this model, and is ignored"]
    );
}
