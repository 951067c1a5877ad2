//! Names, sentences, numbers and pictures as HTML. Users' text enters only as text nodes.

use forewarn_core::Time;
use yew::prelude::*;
use yew::virtual_dom::VTag;

use crate::drawing::rich;
use crate::drawing::svg::{Child, Element};

pub fn svg(element: Element) -> Html {
    let mut tag = VTag::new(element.tag);
    for (name, value) in element.attributes {
        tag.add_attribute(name, value);
    }
    tag.add_children(element.children.into_iter().map(|child| match child {
        Child::Element(element) => svg(element),
        Child::Text(text) => Html::from(text),
    }));
    tag.into()
}

/// A user's name, with its subscripts and Greek.
pub fn name(name: &str) -> Html {
    let span = |span: rich::Span| {
        if span.subscript {
            html! { <sub>{ span.text }</sub> }
        } else {
            span.text.into()
        }
    };
    rich::spans(name).into_iter().map(span).collect()
}

/// The class with which a dotted name that is too long loses its start, and not its end. It turns the direction of
/// the text, which would move a sign at either end.
pub fn dotted(name: &str) -> Option<&'static str> {
    let has_plain_ends = name.starts_with(char::is_alphabetic) && name.ends_with(char::is_alphanumeric);
    (has_plain_ends && name.contains('.')).then_some("dotted")
}

pub fn event_chip(event: &str, observable: bool) -> Html {
    html! { <span class={classes!("chip", (!observable).then_some("unobservable"))}>{ name(event) }</span> }
}

/// One of the core's sentences, whose names stand in backticks.
pub fn sentence(text: &str) -> Html {
    let part = |(at, part): (usize, &str)| {
        if at % 2 == 1 {
            html! { <b class="named">{ name(part) }</b> }
        } else {
            part.into()
        }
    };
    text.split('`').enumerate().map(part).collect()
}

/// As test attributes have it.
pub fn plain(distance: Time) -> String {
    distance.finite().map_or_else(|| "inf".to_owned(), |count| count.to_string())
}
