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
