//! Parses XML within limits. The tree keeps only where each element's tag is, and reads the rest again when asked, so
//! it is smaller than the file.

use std::borrow::Cow;
use std::fmt::Display;

use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;
use quick_xml::{Reader, XmlVersion};
use rustc_hash::FxHashMap;

use super::entities::character;
use crate::error::{Error, ErrorKind, Result};
use crate::memory::{in_list, in_table, on_heap};
use crate::source::Source;
use crate::text::{quoted, span};

/// Finding an attribute takes a pass over those of its element.
const MAX_ATTRIBUTES: usize = 256;

/// A well-formed document. Its elements are numbered in the order of their start tags, the root being 0.
pub(super) struct Tree<'a> {
    pub source: &'a Source<'a>,
    nodes: Vec<Node<'a>>,
    /// The values that differ from how they are written, by their offset.
    resolved: FxHashMap<usize, String>,
}

struct Node<'a> {
    /// The start tag, without its brackets.
    tag: &'a str,
    /// The first element that is no descendant.
    end: usize,
}

impl<'a> Tree<'a> {
    pub fn parse(source: &'a Source<'a>) -> Result<Self> {
        let mut tree = Self { source, nodes: Vec::new(), resolved: FxHashMap::default() };
        let mut reader = Reader::from_str(source.text);
        let mut open = Vec::new();
        loop {
            let at = reader.buffer_position() as usize;
            match reader.read_event().map_err(|error| tree.invalid(reader.error_position() as usize, error))? {
                Event::Start(tag) => open.push(tree.add(&tag, open.len())?),
                Event::Empty(tag) => drop(tree.add(&tag, open.len())?),
                Event::End(_) => {
                    if let Some(index) = open.pop() {
                        tree.nodes[index].end = tree.nodes.len();
                    }
                }
                Event::DocType(declaration) => {
                    if let Some(start) = declaration.find("<!ENTITY") {
                        let cause = "entity declarations (<!ENTITY) are not supported: they can expand without bound";
                        return Err(source.error(source.offset_of(&declaration[start..]), cause));
                    }
                }
                Event::Text(text) if text.trim().is_empty() => {}
                Event::Text(_) | Event::CData(_) | Event::GeneralRef(_) if open.is_empty() => {
                    return Err(tree.invalid(at, "there is text outside the root element"));
                }
                Event::GeneralRef(name) if character(&name).is_none() => {
                    return Err(tree.invalid(at, format!("unknown entity {}", quoted(&name))));
                }
                Event::Eof => {
                    return match open.last() {
                        Some(&index) => Err(tree.invalid(at, format!("{} is never closed", quoted(tree.name(index))))),
                        None if tree.nodes.is_empty() => Err(tree.invalid(at, "there is no root element")),
                        None => Ok(tree),
                    };
                }
                _ => {}
            }
        }
    }

    /// Checks a start tag that lies inside `depth` elements, and returns its element.
    fn add(&mut self, tag: &str, depth: usize) -> Result<usize> {
        let (source, start, index) = (self.source, self.source.offset_of(tag), self.nodes.len());
        let (tag, at) = (&source.text[start..start + tag.len()], start - 1);
        source.check_depth(depth + 1, at)?;
        let most = source.options.max_states.saturating_mul(4).max(1 << 20);
        if index == most {
            let cause = format!("more elements than the limit of {most}");
            return Err(source.error(at, cause).of_kind(ErrorKind::TooManyStates));
        }
        if depth == 0 && index > 0 {
            return Err(self.invalid(at, "there is a second root element"));
        }
        if !tag.starts_with(|c: char| c.is_alphabetic() || c == '_') || tag.contains('<') {
            return Err(self.invalid(at, "this tag is malformed; in text and values, < is written &lt;"));
        }
        for (count, attribute) in Attributes::new(tag, name_length(tag)).enumerate() {
            if count == MAX_ATTRIBUTES {
                return Err(source.error(at, format!("this element has more than {MAX_ATTRIBUTES} attributes")));
            }
            let attribute = attribute.map_err(|error| self.invalid(at, error))?;
            let value_at = source.offset_of(&attribute.value);
            let value = attribute.normalized_value(XmlVersion::Implicit1_0);
            if let Cow::Owned(value) = value.map_err(|error| self.invalid(value_at, error))? {
                source.charge(in_table::<(usize, String)>() + on_heap(value.capacity()), at)?;
                self.resolved.insert(value_at, value);
            }
        }
        source.charge(in_list::<Node<'_>>(), at)?;
        self.nodes.push(Node { tag, end: index + 1 });
        Ok(index)
    }

    fn invalid(&self, at: usize, cause: impl Display) -> Error {
        let cause: String = cause.to_string().chars().take(200).collect();
        self.source.error(at, format!("invalid XML: {}", cause.replace(char::is_control, " ")))
    }

    /// Where an element starts in the file.
    pub fn at(&self, index: usize) -> usize {
        self.source.offset_of(self.nodes[index].tag) - 1
    }

    /// The first element after this one and its descendants.
    pub fn end(&self, index: usize) -> usize {
        self.nodes[index].end
    }

    /// An element's name, without its prefix.
    pub fn name(&self, index: usize) -> &'a str {
        let tag = self.nodes[index].tag;
        without_prefix(&tag[..name_length(tag)])
    }

    /// The value of an attribute, whatever its prefix and letter case.
    pub fn attribute(&self, index: usize, key: &str) -> Option<&str> {
        let tag = self.nodes[index].tag;
        let mut attributes = Attributes::new(tag, name_length(tag));
        let is_wanted = |name: &str| without_prefix(name).eq_ignore_ascii_case(key) && !name.starts_with("xmlns:");
        let written = attributes.with_checks(false).flatten().find(|attribute| is_wanted(attribute.key.0))?.value;
        let at = self.source.offset_of(&written);
        Some(self.resolved.get(&at).map_or(&self.source.text[at..at + written.len()], String::as_str))
    }

    /// An element's own text, without that of its children and without comments.
    pub fn text(&self, index: usize) -> String {
        let mut reader = Reader::from_str(&self.source.text[self.at(index)..]);
        let (mut text, mut depth) = (String::new(), 0);
        loop {
            match reader.read_event() {
                Ok(Event::Start(_)) => depth += 1,
                Ok(Event::End(_)) => depth -= 1,
                Ok(Event::Text(piece)) if depth == 1 => text += &piece.xml10_content(),
                Ok(Event::CData(piece)) if depth == 1 => text += &piece.xml10_content(),
                Ok(Event::GeneralRef(name)) if depth == 1 => text.extend(character(&name)),
                Ok(Event::Eof) | Err(_) => return text,
                Ok(_) => {}
            }
            if depth == 0 {
                return text;
            }
        }
    }
}

fn name_length(tag: &str) -> usize {
    span(tag, |c| !c.is_ascii_whitespace())
}

fn without_prefix(name: &str) -> &str {
    name.split_once(':').map_or(name, |(_, local)| local)
}
