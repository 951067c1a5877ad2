//! Finds the modules that a module has instances of, among the files that were opened with it.

use std::iter::once;

use rustc_hash::FxHashSet;

use crate::error::{Error, Result};
use crate::files::Files;
use crate::source::Source;
use crate::text::quoted;
use crate::xml::element::Element;
use crate::xml::tree::Tree;

/// The root of a module, and then those of all that it needs.
pub(super) struct Library<'a> {
    modules: Vec<Element<'a>>,
}

impl<'a> Library<'a> {
    pub fn new(root: Element<'a>, others: &'a [Tree<'a>]) -> Self {
        Self { modules: once(root).chain(others.iter().map(Element::root)).collect() }
    }

    pub fn modules(&self) -> impl Iterator<Item = Element<'a>> {
        self.modules.iter().copied()
    }

    pub fn module_of(&self, instance: Element<'a>) -> Result<Element<'a>> {
        let (name, own) = (instance.require("ModuleName")?, instance.source());
        let file = match find(own, name) {
            Some(other) => other.file,
            None if name == own.stem() => own.file,
            None => return Err(missing(instance, name)),
        };
        let module = self.modules().find(|module| module.source().file == file && module.is("Module"));
        module.ok_or_else(|| instance.error(format!("{} is not a Supremica module", quoted(file))))
    }
}

fn missing(instance: Element<'_>, name: &str) -> Error {
    let [module, file] = [name, &file_of(name)].map(quoted);
    instance.error(format!("this is an instance of the module {module}; open {file} together with this file"))
}

fn file_of(module: &str) -> String {
    format!("{module}.wmod")
}

/// The other file that holds a module: the one with its name, or else the one whose module calls itself so.
fn find<'a>(source: &Source<'a>, module: &str) -> Option<Source<'a>> {
    let folder = source.file.trim_end_matches(|c| c != '/' && c != '\\');
    source.beside(&format!("{folder}{}", file_of(module))).or_else(|| {
        let mut called = source.others().filter(|other| module != source.stem() && is_called(other, module));
        let first = called.next()?;
        // A guess between two versions could give the wrong plant.
        called.all(|other| other.text == first.text).then_some(first)
    })
}

fn is_called(source: &Source<'_>, module: &str) -> bool {
    let has_name = |tree: Tree<'_>| {
        let root = Element::root(&tree);
        root.is("Module") && root.get("Name") == Some(module)
    };
    source.text.contains(module) && source.meter().scoped(|| Tree::parse(source).is_ok_and(has_name))
}

/// The files of the other modules that this one has instances of, each with the offset of its first instance. A file
/// that is no valid module has none.
pub(crate) fn needed_files(source: &Source<'_>) -> Vec<(String, usize)> {
    needed_modules(source).into_iter().map(|(module, at)| (file_of(&module), at)).collect()
}

fn needed_modules(source: &Source<'_>) -> Vec<(String, usize)> {
    let is_instance = |tag: &str| tag.get(..8).is_some_and(|name| name.eq_ignore_ascii_case("Instance"));
    if !source.text.trim_start().starts_with('<') || !source.text.split(['<', ':']).any(is_instance) {
        return Vec::new();
    }
    source.meter().scoped(|| Tree::parse(source).map(|tree| needed_by(Element::root(&tree))).unwrap_or_default())
}

fn needed_by(module: Element<'_>) -> Vec<(String, usize)> {
    let mut seen = FxHashSet::from_iter([module.source().stem()]);
    let instances = module.descendants().filter(|element| element.is("Instance") && module.is("Module"));
    let named = instances.filter_map(|instance| Some((instance.get("ModuleName")?, instance.at())));
    named.filter(|(name, _)| seen.insert(name)).map(|(name, at)| (name.to_owned(), at)).collect()
}

/// The files that a module needs, directly or not. One that is missing only matters once an instance is made of it.
pub(super) fn sources(root: Element<'_>) -> Vec<Source<'_>> {
    with_those_they_need(root.source(), &needed_by(root))
}

fn with_those_they_need<'a>(main: &Source<'a>, modules: &[(String, usize)]) -> Vec<Source<'a>> {
    let mut seen = FxHashSet::from_iter([main.file]);
    let mut open: Vec<_> = modules.iter().filter_map(|(module, _)| find(main, module)).collect();
    let mut sources = Vec::new();
    while let Some(source) = open.pop() {
        if seen.insert(source.file) {
            open.extend(needed_modules(&source).iter().filter_map(|(module, _)| find(&source, module)));
            sources.push(source);
        }
    }
    sources
}

/// Marks the modules that others have instances of, and their copies. Of modules that need each other, the first stays.
pub(crate) fn link(files: &mut Files<'_>) {
    if files.list.len() < 2 {
        return;
    }
    for index in 0..files.list.len() {
        if files.list[index].is_imported {
            continue;
        }
        let main = Source::new(&files.list[index], files);
        let needed = with_those_they_need(&main, &needed_modules(&main));
        let is_needed = |other: &usize| needed.iter().any(|source| source.text == files.list[*other].text());
        let others: Vec<usize> = (0..files.list.len()).filter(|&other| other != index).filter(is_needed).collect();
        for other in others {
            files.list[other].is_imported = true;
        }
    }
}
