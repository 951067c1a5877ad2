//! Finds what each file imports among the files that are opened together.

use super::signature;
use super::tokens::Tokens;
use crate::error::Result;
use crate::files::{File, Files};
use crate::source::Source;
use crate::text::quoted;

const SLASHES: [char; 2] = ['/', '\\'];

/// The files that this one imports, each with the offset of its path. A file that is not CIF has none.
pub(crate) fn needed_files(source: &Source<'_>) -> impl Iterator<Item = (String, usize)> {
    let text = if signature::may_import(source.text) { source.text } else { "" };
    paths(text).map(|token| (path_of(token), source.offset_of(token)))
}

/// Makes one specification of the files that imports connect, and gives it to the first that nothing imports.
pub(crate) fn link(files: &mut Files<'_>) -> Result<()> {
    let count = files.list.len();
    let mut imported = vec![Vec::new(); count];
    let mut is_imported = vec![false; count];
    for (index, file) in files.list.iter().enumerate().filter(|(_, file)| signature::may_import(file.text())) {
        for token in paths(file.text()) {
            let other = find(files, file, token)?;
            imported[index].push(other);
            is_imported[other] = true;
        }
    }
    let is_copy = |one: usize, other: usize| files.list[one].text() == files.list[other].text();
    let mut neighbours = imported.clone();
    let mut is_part = is_imported.clone();
    for (index, others) in imported.iter().enumerate() {
        // A file may have been opened under one name, and imported under another.
        let original = (0..count).find(|&other| !is_imported[index] && is_imported[other] && is_copy(index, other));
        neighbours[index].extend(original);
        is_part[index] |= original.is_some();
        for &other in others.iter().chain(&original) {
            neighbours[other].push(index);
        }
    }
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by_key(|&index| (is_part[index], files.list[index].name));
    for others in &mut neighbours {
        others.sort_by_key(|&index| files.list[index].name);
    }
    let mut is_seen = vec![false; count];
    let mut specifications = Vec::new();
    for main in order {
        let mut members = after_their_neighbours(main, &neighbours, &mut is_seen);
        if members.pop().is_some() {
            let mut distinct: Vec<usize> = Vec::new();
            for &member in &members {
                if !distinct.iter().chain([&main]).any(|&other| is_copy(member, other)) {
                    distinct.push(member);
                }
            }
            specifications.push((main, members, distinct));
        }
    }
    for (main, members, distinct) in specifications {
        files.list[main].imported = distinct;
        for member in members {
            files.list[member].is_imported = true;
        }
    }
    Ok(())
}

/// The unseen files that are connected to `start`, depth first, so that it comes last.
fn after_their_neighbours(start: usize, neighbours: &[Vec<usize>], is_seen: &mut [bool]) -> Vec<usize> {
    let (mut members, mut path) = (Vec::new(), Vec::new());
    if !std::mem::replace(&mut is_seen[start], true) {
        path.push(start);
    }
    while let Some(&file) = path.last() {
        match neighbours[file].iter().find(|&&other| !is_seen[other]) {
            Some(&other) => {
                is_seen[other] = true;
                path.push(other);
            }
            None => members.extend(path.pop()),
        }
    }
    members
}

/// The distinct strings of the import declarations.
fn paths(text: &str) -> impl Iterator<Item = &str> {
    let (mut wants_path, mut is_after_path, mut seen) = (false, false, rustc_hash::FxHashSet::default());
    Tokens::new(text).map_while(Result::ok).filter(move |token| {
        let is_path = wants_path && token.starts_with('"');
        (wants_path, is_after_path) = (*token == "import" || (is_after_path && *token == ","), is_path);
        is_path && seen.insert(*token)
    })
}

fn path_of(string: &str) -> String {
    string[1..string.len() - 1].replace("\\\\", "/").replace('\\', "/")
}

/// The file at the path. A page knows no folders, so failing that, the one whose name ends most like it.
fn find(files: &Files<'_>, importer: &File<'_>, token: &str) -> Result<usize> {
    let path = path_of(token);
    let folder = if path.starts_with('/') { "" } else { importer.name.trim_end_matches(|c| !SLASHES.contains(&c)) };
    let whole = format!("{folder}{path}");
    let wanted = pieces(&whole);
    if let Some(index) = files.list.iter().position(|file| pieces(file.name) == wanted) {
        return Ok(index);
    }
    let likeness = |file: &File<'_>| {
        let pairs = file.name.rsplit(SLASHES).zip(wanted.iter().rev());
        if file.name == importer.name { 0 } else { pairs.take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count() }
    };
    let best = files.list.iter().map(likeness).max().filter(|&best| best > 0);
    let mut candidates = files.list.iter().enumerate().filter(|(_, file)| Some(likeness(file)) == best);
    let cause = match candidates.next() {
        Some((index, first)) if candidates.all(|(_, other)| other.text() == first.text()) => return Ok(index),
        Some(_) => format!("several of the files could be the imported {}", quoted(&path)),
        None => format!("it imports {}; open that file together with this one", quoted(&path)),
    };
    let source = Source::new(importer, files);
    Err(source.error(source.offset_of(token), cause))
}

/// The folders and the name, with `.` and `..` worked out.
fn pieces(path: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    for piece in path.split(SLASHES).filter(|piece| !matches!(*piece, "" | ".")) {
        if piece == ".." && pieces.last().is_some_and(|last| *last != "..") {
            pieces.pop();
        } else {
            pieces.push(piece);
        }
    }
    pieces
}
