//! Eclipse ESCET's tests and benchmarks, which are kept outside the repository.

use std::fs;
use std::path::PathBuf;
use std::time::Instant;

use forewarn_core::{Budget, Plant};
use forewarn_formats::{ReadOptions, imports, read};

use crate::corpus::shared;
use crate::support::load;

/// Each listed file in the folder, with its cells.
fn listed(folder: &str) -> Vec<(PathBuf, Vec<String>)> {
    let plants = shared().join("plants");
    let sources = fs::read_to_string(plants.join("SOURCES.tsv")).unwrap();
    let rows = sources.lines().filter(|line| line.starts_with(folder));
    let rows = rows.map(|line| line.split('\t').map(String::from).collect::<Vec<_>>());
    let files: Vec<_> = rows.map(|cells| (plants.join(&cells[0]), cells)).collect();
    assert!(!files.is_empty(), "{folder}");
    files
}

#[test]
#[ignore = "needs other people's files, in FOREWARN_SHARED or ../shared"]
fn every_explored_plant_has_escets_counts() {
    let differs = |(path, cells): (PathBuf, Vec<String>)| {
        let plant = Plant::new(&load(fs::read(path).unwrap()).model, &Budget::default());
        let counts = plant.map(|plant| [plant.state_count(), plant.transition_count()].map(|count| count.to_string()));
        let agrees = counts.as_ref().is_ok_and(|counts| *counts == cells[4..6]);
        (!agrees).then(|| format!("{}: {counts:?}, not {:?}", cells[0], &cells[4..6]))
    };
    let wrong: Vec<String> = listed("explored/").into_iter().filter_map(differs).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
#[ignore = "needs other people's files, in FOREWARN_SHARED or ../shared"]
fn every_industrial_model_opens_with_its_imports() {
    let (all, options) = (listed("industrial/"), ReadOptions::default());
    let open = |paths: &[PathBuf]| {
        let contents: Vec<_> = paths.iter().map(|path| fs::read(path).unwrap()).collect();
        let names = paths.iter().map(|path| path.file_name().unwrap().to_str().unwrap());
        let (files, start) = (names.zip(contents.iter().map(Vec::as_slice)).collect::<Vec<_>>(), Instant::now());
        (read(&files, &options).unwrap_or_else(|error| panic!("{error}")), start.elapsed())
    };
    for (main, cells) in all.iter().filter(|(_, cells)| cells[7].starts_with("open this")) {
        let (mut paths, mut next) = (vec![main.clone()], 0);
        while let Some(path) = paths.get(next).cloned() {
            let needed = imports(&fs::read(&path).unwrap(), &options).into_iter();
            let new: Vec<_> = needed.map(|it| path.with_file_name(it.path)).filter(|it| !paths.contains(it)).collect();
            paths.extend(new);
            next += 1;
        }
        let (loaded, time) = open(&paths);
        let mut model = loaded.model;
        let counts = [model.automata.len(), model.events.len(), model.variables.len(), model.constraints.len()];
        println!("{}: {time:.1?}; automata, events, variables, constraints: {counts:?}", cells[0]);
        assert_eq!(model.check_expressions(), [], "{}", cells[0]);

        paths.reverse();
        assert!(open(&paths).0.model == model, "{}: the order of the files matters", cells[0]);

        model.automata.iter_mut().for_each(|automaton| automaton.excluded = automaton.role.is_some());
        model.constraints.iter_mut().for_each(|constraint| constraint.excluded = constraint.role.is_some());
        assert_eq!(model.check_expressions(), [], "{}: the plant alone", cells[0]);
    }
}
