//! Parses XML within limits, and finds elements and attributes whatever their prefix and letter case.

use std::fmt::Display;

use forewarn_core::Point;
use roxmltree::{Document, Node, ParsingOptions};

use crate::error::{Error, Result};
use crate::source::Source;
use crate::text::{is_any, number, quoted, truth};

/// The parser compares each attribute of an element with all the others.
const MAX_ATTRIBUTES: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    node: Node<'a, 'a>,
    source: &'a Source<'a>,
}

pub(super) fn parse<'a>(source: &Source<'a>) -> Result<Document<'a>> {
    check_limits(source)?;
    // XML allows nothing before its declaration, but editors leave blank lines there.
    let text = source.text.trim_start();
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| {
        let place = error.pos();
        let line: usize = text.split_inclusive('\n').take(place.row as usize - 1).map(str::len).sum();
        let column: usize = text[line..].chars().take(place.col as usize - 1).map(char::len_utf8).sum();
        let is_at_end = matches!(error, roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream);
        let at = source.offset_of(text) + if is_at_end { text.len() } else { line + column };
        let cause: String = error.to_string().replace(&format!(" at {place}"), "").chars().take(200).collect();
        source.error(at, format!("invalid XML: {}", cause.replace(char::is_control, " ")))
    })
}

/// One pass over the tags, before the parser spends memory on them.
fn check_limits(source: &Source<'_>) -> Result<()> {
    let most_tags = source.options.max_states.saturating_mul(4).max(1 << 20);
    let (mut depth, mut tags) = (0_usize, 0);
    let mut rest = source.text;
    if let Some(at) = rest.find("<!ENTITY") {
        return Err(source.error(at, "entity declarations (<!ENTITY) are not supported: they can expand without bound"));
    }
    while let Some(start) = rest.find('<') {
        rest = &rest[start..];
        let at = source.offset_of(rest);
        let after = |end| rest.split_once(end).map_or("", |(_, after)| after);
        tags += usize::from(!rest.starts_with("</"));
        if tags > most_tags {
            let cause = format!("more elements than the limit of {most_tags}");
            return Err(source.error(at, cause).of_kind(crate::error::ErrorKind::TooManyStates));
        }
        rest = match rest.as_bytes() {
            [_, b'!', b'-', b'-', ..] => after("-->"),
            [_, b'!', b'[', ..] => after("]]>"),
            [_, b'?', ..] => after("?>"),
            [_, b'!', ..] => &rest[1..],
            [_, b'/', ..] => {
                depth = depth.saturating_sub(1);
                &rest[1..]
            }
            _ => {
                source.check_depth(depth + 1, at)?;
                let too_many = || source.error(at, format!("this element has more than {MAX_ATTRIBUTES} attributes"));
                let (tag, after) = rest.split_at(tag_length(rest).ok_or_else(too_many)?);
                depth += usize::from(!tag.ends_with("/>"));
                after
            }
        };
    }
    Ok(())
}

/// `None` if the tag has too many attributes.
fn tag_length(text: &str) -> Option<usize> {
    let mut length = 0;
    for _ in 0..=MAX_ATTRIBUTES {
        let Some(stop) = text[length..].find(['>', '"', '\'']).map(|stop| length + stop) else {
            return Some(text.len());
        };
        match &text[stop..=stop] {
            ">" => return Some(stop + 1),
            quote => length = text[stop + 1..].find(quote).map_or(text.len(), |end| stop + end + 2),
        }
    }
    None
}

impl<'a> Element<'a> {
    pub fn root(document: &'a Document<'a>, source: &'a Source<'a>) -> Self {
        Self { node: document.root_element(), source }
    }

    pub fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub fn is(self, name: &str) -> bool {
        is_any(self.name(), &[name])
    }

    pub fn at(self) -> usize {
        self.source.offset_of(self.node.document().input_text()) + self.node.range().start
    }

    pub fn error(self, cause: impl Display) -> Error {
        self.source.error(self.at(), cause)
    }

    pub fn warn(self, cause: impl Into<String>) {
        self.source.warn(self.at(), cause);
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.node.children().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.node.descendants().filter(Node::is_element).map(move |node| Self { node, ..self })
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
        self.node.children().filter(Node::is_text).filter_map(|node| node.text()).collect()
    }

    pub fn get(self, key: &str) -> Option<&'a str> {
        self.node
            .attributes()
            .find(|attribute| is_any(attribute.name(), &[key]))
            .map(|attribute| attribute.value().trim())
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
