//! Finds the elements and attributes of a document, whatever their prefix and letter case.

use std::fmt::Display;
use std::iter::successors;

use forewarn_core::Point;

use super::tree::Tree;
use crate::error::{Error, Result};
use crate::source::Source;
use crate::text::{is_any, number, quoted, truth};

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    tree: &'a Tree<'a>,
    index: usize,
}

impl<'a> Element<'a> {
    pub fn root(tree: &'a Tree<'a>) -> Self {
        Self { tree, index: 0 }
    }

    pub fn name(self) -> &'a str {
        self.tree.name(self.index)
    }

    pub fn is(self, name: &str) -> bool {
        is_any(self.name(), &[name])
    }

    pub fn source(self) -> &'a Source<'a> {
        self.tree.source
    }

    pub fn at(self) -> usize {
        self.tree.at(self.index)
    }

    pub fn error(self, cause: impl Display) -> Error {
        self.tree.source.error(self.at(), cause)
    }

    pub fn warn(self, cause: impl Into<String>) {
        self.tree.source.warn(self.at(), cause);
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let within = move |index: usize| (index < self.tree.end(self.index)).then_some(Self { index, ..self });
        successors(within(self.index + 1), move |child| within(self.tree.end(child.index)))
    }

    pub fn descendants(self) -> impl Iterator<Item = Self> {
        (self.index..self.tree.end(self.index)).map(move |index| Self { index, ..self })
    }

    pub fn all(self, name: &'static str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.is(name))
    }

    pub fn child(self, name: &'static str) -> Option<Self> {
        self.all(name).next()
    }

    /// The items of the lists called `list`. Any other element there is refused, since it may carry behaviour.
    pub fn items(self, list: &'static str, item: &'static str) -> impl Iterator<Item = Result<Self>> {
        self.all(list).flat_map(Self::children).filter(|child| !child.is("LabelGeometry")).map(move |child| {
            let refuse = || child.error(format!("{} in <{list}> is not supported", quoted(child.name())));
            child.is(item).then_some(child).ok_or_else(refuse)
        })
    }

    /// Its text, without comments.
    pub fn text(self) -> String {
        self.tree.text(self.index)
    }

    pub fn get(self, key: &str) -> Option<&'a str> {
        self.tree.attribute(self.index, key).map(str::trim)
    }

    pub fn require(self, key: &str) -> Result<&'a str> {
        self.get(key).ok_or_else(|| self.error(format!("<{}> has no {key}", self.name())))
    }

    pub fn flag(self, key: &str, default: bool) -> Result<bool> {
        let Some(value) = self.get(key) else { return Ok(default) };
        truth(value).ok_or_else(|| self.error(format!("{key} must be true or false, not {}", quoted(value))))
    }

    /// The point that two attributes or two children give.
    pub fn point(self, x: &'static str, y: &'static str) -> Option<Point> {
        let coordinate = |key| self.get(key).map_or_else(|| number(&self.child(key)?.text()), number);
        Some(Point { x: coordinate(x)?, y: coordinate(y)? })
    }
}
