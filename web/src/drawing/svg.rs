//! A small SVG tree that the page shows and an export writes. Text enters only as text nodes and attribute values.

use std::fmt::Display;

use kurbo::{Point, Rect};

use super::rich;

const THEME: &str = include_str!("../../style/theme.css");
const STYLE: &str = include_str!("../../style/drawing.css");

#[derive(Clone, Debug, PartialEq)]
pub struct Element {
    pub tag: &'static str,
    pub attributes: Vec<(&'static str, String)>,
    pub children: Vec<Child>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Child {
    Element(Element),
    Text(String),
}

pub struct Picture {
    pub title: String,
    pub frame: Rect,
    pub parts: Vec<Element>,
}

impl Element {
    pub fn new(tag: &'static str, class: &str) -> Self {
        let attributes = if class.is_empty() { Vec::new() } else { vec![("class", class.to_owned())] };
        Self { tag, attributes, children: Vec::new() }
    }

    pub fn path(class: &str, data: String) -> Self {
        Self::new("path", class).set("d", data)
    }

    pub fn rect(class: &str, rect: Rect, radius: f64) -> Self {
        let placed = Self::new("rect", class).number("x", rect.x0).number("y", rect.y0).number("rx", radius);
        placed.number("width", rect.width()).number("height", rect.height())
    }

    pub fn circle(class: &str, centre: Point, radius: f64) -> Self {
        Self::new("circle", class).number("cx", centre.x).number("cy", centre.y).number("r", radius)
    }

    /// An empty `<text>` with its baseline through `at`.
    pub fn label(class: &str, at: impl Into<Point>) -> Self {
        let at = at.into();
        Self::new("text", class).number("x", at.x).number("y", at.y)
    }

    pub fn set(mut self, name: &'static str, value: impl Display) -> Self {
        self.attributes.push((name, value.to_string()));
        self
    }

    fn number(self, name: &'static str, value: f64) -> Self {
        self.set(name, rounded(value))
    }

    pub fn with(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children.into_iter().map(Child::Element));
        self
    }

    pub fn text(mut self, text: impl Display) -> Self {
        self.children.push(Child::Text(text.to_string()));
        self
    }

    /// A name with its subscripts. They shift by `dy`, since Firefox has no `baseline-shift`.
    pub fn name(self, name: &str) -> Self {
        let mut lowered = false;
        let element = rich::spans(name).into_iter().fold(self, |element, span| {
            match (std::mem::replace(&mut lowered, span.subscript), span.subscript) {
                (_, true) => element.with([Self::new("tspan", "sub").set("dy", 4).text(span.text)]),
                (true, false) => element.with([Self::new("tspan", "").set("dy", -4).text(span.text)]),
                (false, false) => element.text(span.text),
            }
        });
        element.with(lowered.then(|| Self::new("tspan", "").set("dy", -4).text('\u{200B}')))
    }

    /// As SVG, or as HTML if no tag is a void one.
    pub fn markup(&self) -> String {
        let mut out = String::new();
        self.write(&mut out);
        out
    }

    fn write(&self, out: &mut String) {
        *out += &format!("<{}", self.tag);
        self.attributes.iter().for_each(|(name, value)| *out += &format!(" {name}=\"{}\"", escaped(value)));
        out.push('>');
        for child in &self.children {
            match child {
                Child::Element(element) => element.write(out),
                Child::Text(text) => *out += &escaped(text),
            }
        }
        *out += &format!("</{}>{}", self.tag, if self.tag == "g" { "\n" } else { "" });
    }
}

pub fn rounded(value: f64) -> f64 {
    (value * 10.0).round() / 10.0 + 0.0
}

/// A point in path data.
pub fn xy(point: Point) -> String {
    format!("{} {}", rounded(point.x), rounded(point.y))
}

/// The names whose flag is set, as a `class` value.
pub fn class_list(names: &[(&str, bool)]) -> String {
    names.iter().filter(|(_, on)| *on).map(|(name, _)| *name).collect::<Vec<_>>().join(" ")
}

fn escaped(text: &str) -> String {
    let legal = text.replace(
        |c: char| c < ' ' && !c.is_ascii_whitespace() || matches!(c, '\x0C' | '\u{FFFE}' | '\u{FFFF}'),
        "\u{FFFD}",
    );
    legal.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

impl Picture {
    pub fn element(&self) -> Element {
        let frame = self.frame;
        let view_box = format!("{} {} {}", xy(frame.origin()), rounded(frame.width()), rounded(frame.height()));
        let svg = Element::new("svg", "drawing").set("viewBox", view_box).set("aria-label", &self.title);
        svg.number("width", frame.width()).number("height", frame.height()).with(self.parts.clone())
    }

    /// A file that stands alone, in the light colours.
    pub fn to_file(&self) -> String {
        let mut svg = self.element().set("xmlns", "http://www.w3.org/2000/svg");
        let head = [
            Element::new("title", "").text(&self.title),
            Element::new("style", "").text(light_style("")),
            Element::rect("paper", self.frame, 0.0),
        ];
        svg.children.splice(..0, head.map(Child::Element));
        svg.markup() + "\n"
    }
}

/// The drawings' style and `more`. Drawing programs know no CSS variables, so each is replaced by its light value.
pub fn light_style(more: &str) -> String {
    let variables = THEME.lines().filter_map(|line| line.trim().strip_suffix(';')?.split_once(": "));
    variables.fold(format!("{STYLE}{more}"), |style, (name, value)| {
        let light = value.strip_prefix("light-dark(").and_then(|pair| pair.split(',').next());
        style.replace(&format!("var({name})"), light.unwrap_or(value))
    })
}
