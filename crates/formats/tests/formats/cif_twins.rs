//! ESCET's files, which are kept outside the repository, against its modules and through Forewarn's writers.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use forewarn_core::{Budget, ConstraintKind, EventId, Expression, Model, Plant, ProblemKind, Transition};
use forewarn_formats::{Format, Loaded, ReadOptions, read, write, write_or_compose};

use crate::corpus::shared;
use crate::plants::{plant, shape};
use crate::support::load;

fn open(path: impl AsRef<Path>) -> Loaded {
    load(fs::read(shared().join("plants").join(path)).unwrap())
}

/// The names of a folder's CIF files, without the extension.
fn models_in(folder: &str) -> Vec<String> {
    let entries = fs::read_dir(shared().join("plants").join(folder)).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let names: Vec<_> = names.filter_map(|name| Some(name.strip_suffix(".cif")?.to_owned())).collect();
    assert!(!names.is_empty());
    names
}

fn counts(model: &Model) -> (usize, usize) {
    let shape = shape(model);
    (shape.states, shape.transitions)
}

#[test]
#[ignore = "needs other people's files, in FOREWARN_SHARED or ../shared"]
fn a_cif_model_and_its_module_give_the_same_plant() {
    for name in models_in("twins") {
        let [cif, module] = ["cif", "wmod"].map(|extension| open(format!("twins/{name}.{extension}")));
        // ESCET adds `x = x` wherever a variable could jump.
        assert!(!module.warnings.concat().contains("jump"), "{name}");
        let leaves_range = |model| plant(model).problems().iter().any(|each| each.kind == ProblemKind::OutOfRange);
        let expected = ["asgn_out_of_range", "jumping"].contains(&name.as_str());
        assert_eq!([&cif.model, &module.model].map(leaves_range), [expected; 2], "{name}");
        if name == "locref_keep_enums" {
            // The invariant removes the move to `loc2`. The module keeps the move, and leaves it to synthesis to avoid
            // that state, in which the plant offers an uncontrollable event that a specification blocks.
            assert_eq!([&cif.model, &module.model].map(counts), [(1, 0), (2, 1)]);
            let mut without = cif.model;
            without.constraints.clear();
            assert_eq!(shape(&without), shape(&module.model));
        } else {
            assert_eq!(shape(&cif.model), shape(&module.model), "{name}");
        }
    }
}

#[test]
#[ignore = "needs other people's files, in FOREWARN_SHARED or ../shared"]
fn small_models_come_back_as_the_same_plant() {
    for name in models_in("explored") {
        let model = open(format!("explored/{name}.cif")).model;
        // Some have no initial state, and so no plant.
        if Plant::new(&model, &Budget::default()).is_err() {
            let back = load(write(&model, Format::Cif).unwrap().text).model;
            assert!(Plant::new(&back, &Budget::default()).is_err(), "{name}");
            continue;
        }
        for format in [Format::Cif, Format::Wmod] {
            let written = write_or_compose(&model, format, &Budget::default()).unwrap();
            let is_unfolded = written.losses.first().is_some_and(|loss| loss.contains("the product"));
            assert!(!is_unfolded || format == Format::Wmod || written.losses[0].contains("divide by zero"), "{name}");
            assert_eq!(shape(&load(written.text).model), shape(&model), "{name} as {format:?}");
        }
    }
}

/// Its plant is too large to build, so this compares all that the plant is made of.
#[test]
#[ignore = "needs other people's files, in FOREWARN_SHARED or ../shared"]
fn the_bridge_comes_back_part_for_part() {
    let names = ["requirements.cif", "plant.cif"];
    let texts = names.map(|name| fs::read(shared().join("plants/industrial/bridge").join(name)).unwrap());
    let mut model = read(&[(names[0], &texts[0]), (names[1], &texts[1])], &ReadOptions::default()).unwrap().model;
    for event in model.events.iter_mut().step_by(7) {
        (event.observable, event.fault) = (false, true);
    }
    let written = write(&model, Format::Cif).unwrap();
    assert_eq!(written.losses.len(), 1, "{:?}", written.losses);
    let (expected, found) = (parts(&model), parts(&load(written.text).model));
    assert_eq!(expected.symmetric_difference(&found).take(6).collect::<Vec<_>>(), [""; 0]);
}

/// A line for each thing in the model, whatever their order and the brackets in their expressions.
fn parts(model: &Model) -> BTreeSet<String> {
    let tidy = |text: &str| Expression::parse(text).map_or_else(|_| text.into(), |parsed| parsed.to_string());
    let event = |event: &EventId| &model.events[event.index()].name;
    let mut lines: Vec<String> = model.events.iter().map(|event| format!("{event:?}")).collect();
    lines.extend(model.variables.iter().map(|variable| format!("{variable:?}")));
    lines.extend(model.definitions.iter().map(|each| format!("{} = {}", each.name, tidy(&each.expression))));
    for constraint in &model.constraints {
        let kind = match &constraint.kind {
            ConstraintKind::Needs(id) => event(id).clone(),
            kind => format!("{kind:?}"),
        };
        lines.push(format!("{:?} {kind} {}", constraint.role, tidy(&constraint.condition)));
    }
    for automaton in &model.automata {
        let step = |t: &Transition| format!("{:?} {} {:?}", t.from, event(&t.event), t.to);
        let own = (automaton.transitions.iter().map(step))
            .chain([format!("{:?} {:?}", automaton.role, automaton.states)])
            .chain(automaton.clauses.iter().map(|c| format!("{} {} {}", step(&c.transition), tidy(&c.guard), c.update)))
            .chain(automaton.alphabet.iter().map(|id| format!("blocks {}", event(id))))
            .chain(automaton.monitors.iter().map(|id| format!("monitors {}", event(id))));
        lines.extend(own.map(|line| format!("{}: {line}", automaton.name)));
    }
    lines.into_iter().collect()
}
