//! Other people's IDES, Nadzoru and VEiP files, which are kept outside the repository.

use std::path::PathBuf;
use std::{env, fs};

use forewarn_formats::{Format, write};

use crate::support::{hidden, load, moves};

#[test]
#[ignore = "needs other people's files, in FOREWARN_SHARED or ../shared"]
fn every_file_opens_with_its_counts() {
    let beside = || PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../../shared");
    let folder = env::var_os("FOREWARN_SHARED").map_or_else(beside, PathBuf::from).join("plants");
    let sources = fs::read_to_string(folder.join("SOURCES.tsv")).unwrap();
    for (kind, format) in [("ides/", Format::Ides), ("nadzoru/", Format::Nadzoru), ("veip/", Format::Fsm)] {
        let lines: Vec<&str> = sources.lines().filter(|line| line.starts_with(kind)).collect();
        assert!(!lines.is_empty(), "{kind}");
        for line in lines {
            let cells: Vec<&str> = line.split('\t').collect();
            let loaded = load(fs::read(folder.join(cells[0])).unwrap());
            let (model, automaton) = (&loaded.model, &loaded.model.automata[0]);
            assert_eq!(loaded.format, format, "{line}");
            let counts = [automaton.states.len(), automaton.transitions.len(), hidden(model).len()];
            assert!(cells[4] == "-" || counts.map(|count| count.to_string()) == cells[4..7], "{line}: {counts:?}");
            assert!(format == Format::Fsm || automaton.states.iter().all(|state| state.position.is_some()), "{line}");
            assert_eq!(moves(&load(write(model, Format::Ides).unwrap().text).model), moves(model), "{line}");
        }
    }
}
