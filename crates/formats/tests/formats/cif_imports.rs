//! CIF files that are opened together.

use forewarn_formats::{Error, Loaded, ReadOptions, imports, read};

use crate::support::*;

pub const PARTS: &str = "namespace parts;
    plant def Belt(): event run; location off: initial; edge run goto on; location on; end
    group g: event stop; end plant motor: location: initial; edge g.stop; end";
pub const LINE: &str = "import \"parts.cif\"; belt: parts.Belt(); group parts: requirement g.stop needs belt.on; end";

fn open(files: &[(&str, &str)]) -> Result<Loaded, Error> {
    let files: Vec<_> = files.iter().map(|(name, text)| (*name, text.as_bytes())).collect();
    read(&files, &ReadOptions::default())
}

#[track_caller]
fn automata(files: &[(&str, &str)]) -> Vec<String> {
    open(files).unwrap().model.automata.into_iter().map(|automaton| automaton.name).collect()
}

#[test]
fn an_imported_file_counts_once_in_any_order() {
    let (line, parts) = (("line.cif", LINE), ("parts.cif", PARTS));
    let other = ("other.cif", "import \"./parts.cif\", \"lib/../parts.cif\"; second: parts.Belt();");
    assert_eq!(automata(&[line, parts]), ["parts.motor", "belt"]);
    assert_eq!(open(&[line, parts]), open(&[parts, line]));
    assert_eq!(automata(&[line, parts, ("copy.cif", PARTS)]), ["parts.motor", "belt"]);
    assert_eq!(automata(&[other, parts, line]), ["second", "parts.motor", "belt"]);
}

#[test]
fn imports_may_form_a_circle() {
    let a = ("a.cif", "import \"b.cif\", \"a.cif\"; plant a: event e; location: initial; edge e; end");
    let b = ("b.cif", "import \"a.cif\"; plant b: location: initial; edge a.e; end");
    assert_eq!(moves(&open(&[a, b]).unwrap().model), "only a.e only; only a.e only");
}

#[test]
fn the_file_that_gathers_the_others_gives_the_title() {
    let a = ("a.cif", "import \"system.cif\"; plant a: location: initial; end");
    let (system, b) = (("system.cif", "import \"a.cif\", \"b.cif\";"), ("b.cif", "event e;"));
    assert_eq!(open(&[a, b, system]).unwrap().model.name, "system");
    assert_eq!(open(&[("parts.cif", PARTS), ("line.cif", LINE)]).unwrap().model.name, "line");
}

#[test]
fn without_folders_a_file_is_found_by_its_name() {
    let line = LINE.replace("parts.cif", "..\\\\lib\\\\parts.cif");
    assert_eq!(imports(line.as_bytes(), &ReadOptions::default())[0].path, "../lib/parts.cif");
    assert_eq!(automata(&[("line.cif", &line), ("parts.cif", PARTS)]), ["parts.motor", "belt"]);
    let error = open(&[("line.cif", LINE), ("x/parts.cif", PARTS), ("y/parts.cif", "event e;")]).unwrap_err();
    assert_eq!(error.to_string(), "line.cif:1:8: several of the files could be the imported \"parts.cif\"");
}

#[test]
fn an_import_counts_wherever_it_stands() {
    let line = format!("initial (true); {LINE}");
    assert_eq!(automata(&[("line.cif", &line), ("parts.cif", PARTS)]), ["parts.motor", "belt"]);
    assert_eq!(moves(&load("event,from,to\nimport,\"p\",q\n").model), "p import q");
}

#[test]
fn an_error_names_the_file_that_has_it() {
    refused(LINE, "m:1:8: it imports \"parts.cif\"; open that file together with this one");
    let error = open(&[("line.cif", LINE), ("parts.cif", &PARTS.replace("goto on", "goto up"))]).unwrap_err();
    assert_eq!(error.to_string(), "parts.cif:2:71: \"up\" is not a location of \"belt\"");
}
