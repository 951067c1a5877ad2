//! The report's small parts. They are [`Element`]s, so users' text enters only as text nodes.

use std::fmt::Display;

use forewarn_worker::Part;

use crate::drawing::rich;
use crate::drawing::svg::Element;

pub fn tag(tag: &'static str, class: &str, children: impl IntoIterator<Item = Element>) -> Element {
    Element::new(tag, class).with(children)
}

pub fn text(tag: &'static str, class: &str, text: impl Display) -> Element {
    Element::new(tag, class).text(text)
}

/// A user's name, with its subscripts and Greek.
pub fn name(tag: &'static str, class: &str, name: &str) -> Element {
    rich::spans(name).into_iter().fold(Element::new(tag, class), |element, span| {
        if span.subscript { element.with([text("sub", "", span.text)]) } else { element.text(span.text) }
    })
}

pub fn event(event: &str, observable: bool) -> Element {
    name("span", if observable { "chip" } else { "chip unobservable" }, event)
}

/// One of the core's sentences, whose names stand in backticks.
pub fn sentence(class: &str, words: &str) -> Element {
    words.split('`').enumerate().fold(Element::new("p", class), |paragraph, (at, part)| {
        if at % 2 == 1 { paragraph.with([name("b", "named", part)]) } else { paragraph.text(part) }
    })
}

pub fn table(class: &str, headings: &[&str], rows: impl IntoIterator<Item = Element>) -> Element {
    let headings = headings.iter().map(|heading| text("th", "", heading).set("scope", "col"));
    tag("table", class, [tag("thead", "", [tag("tr", "", headings)]), tag("tbody", "", rows)])
}

pub fn row(heading: Element, cells: impl IntoIterator<Item = Element>) -> Element {
    tag("tr", "", [heading.set("scope", "row")]).with(cells)
}

/// `what` is as in "the bounds".
pub fn missing(what: &str, cause: &str) -> Element {
    sentence("missing", &format!("This report lacks {what}. {cause}"))
}

/// A finding's content, or else why there is none.
pub fn found<T>(what: &str, part: &Part<T>, content: impl FnOnce(&T) -> Vec<Element>) -> Vec<Element> {
    match part {
        Ok(finding) => content(finding),
        Err(cause) => vec![missing(what, cause)],
    }
}
