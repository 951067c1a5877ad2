//! Other people's files, which are kept outside the repository.

use std::path::PathBuf;
use std::{env, fs};

use forewarn_formats::{Format, ReadOptions, read, write};

use crate::plants::{plant, shape};
use crate::support::{hidden, load, try_load};

pub fn shared() -> PathBuf {
    let beside = || PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../../shared");
    env::var_os("FOREWARN_SHARED").map_or_else(beside, PathBuf::from)
}

/// What the refusal must name, for the notes that say why a file cannot be read.
fn reasons(notes: &str) -> Vec<&str> {
    match notes.split_once("UNSUPPORTED: ").or(notes.split_once("INVALID: ")).map(|(_, reason)| reason) {
        _ if notes.starts_with("failure-type map") => vec!["failure map"],
        _ if notes.starts_with("blank file") => vec!["empty"],
        Some(reason) => reason.trim_start_matches("type ").split([',', ' ']).collect(),
        None => panic!("no reason in {notes}"),
    }
}

#[test]
#[ignore = "needs other people's files, in FOREWARN_SHARED or ../shared"]
fn every_file_has_its_counts_or_is_refused_for_its_reason() {
    let folder = shared().join("corpus");
    let list = folder.join("SOURCES.tsv");
    let sources = fs::read_to_string(&list).unwrap_or_else(|error| panic!("cannot read {}: {error}", list.display()));
    assert!(sources.lines().count() > 1);
    for line in sources.lines().skip(1) {
        let [file, _, _, _, states, transitions, unobservable, notes] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let bytes = fs::read(folder.join(file)).unwrap();
        if notes.contains("reject or renumber") {
            assert!(try_load(bytes).unwrap().warnings[0].contains("renumbered"), "{file}");
        } else if file.starts_with("wmod/") && notes.contains("UNSUPPORTED") {
            // The list has no counts for these, which need variables. An instance needs the file of its module.
            let robot = fs::read(folder.join("wmod/mmarquesee__robot_module.wmod")).unwrap();
            let files = [(file, &bytes[..]), ("robot_module.wmod", &robot[..])];
            let files = &files[..if notes.contains("Instance") { 2 } else { 1 }];
            let model = read(files, &ReadOptions::default()).unwrap().model;
            assert!(!model.variables.is_empty() && model.check_expressions().is_empty(), "{file}");
            let plant = plant(&model);
            println!("{file}: {} states, {} transitions", plant.state_count(), plant.transition_count());
            assert!(plant.transition_count() > 0, "{file}");
            assert_eq!(shape(&load(write(&model, Format::Wmod).unwrap().text).model), shape(&model), "{file}");
        } else if states == "-" {
            let message = try_load(bytes).expect_err(file).to_string();
            assert!(reasons(notes).iter().all(|reason| message.contains(reason)), "{file}: {message}");
        } else {
            let model = read(&[(file, &bytes)], &ReadOptions::default()).unwrap().model;
            // The list does not count the empty word as an event.
            let counts = [
                model.automata.iter().map(|automaton| automaton.states.len()).sum(),
                model.automata.iter().map(|automaton| automaton.transitions.len()).sum(),
                hidden(&model).iter().filter(|name| **name != "ε").count(),
            ];
            assert_eq!(counts.map(|count: usize| count.to_string()), [states, transitions, unobservable], "{file}");
        }
    }
}
