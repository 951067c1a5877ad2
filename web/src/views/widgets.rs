//! Small parts that many views use.

use forewarn_core::{Distance, Place};
use web_sys::HtmlInputElement;
use yew::prelude::*;
use yew::virtual_dom::VTag;

use super::icons::Icon;
use crate::drawing::rich;
use crate::drawing::svg::{Child, Element};
use crate::page::answers::Missing;
use crate::page::looks::Spot;
use crate::page::{Menu, Page};

pub fn svg(element: Element) -> Html {
    let mut tag = VTag::new(element.tag);
    element.attributes.into_iter().for_each(|(name, value)| tag.add_attribute(name, value));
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

pub fn place(place: &Place) -> Html {
    html! {
        <span class={classes!("place", place.faulty.then_some("faulty"))}>
            { for place.name.split_inclusive('|').map(|part| html! { <>{ name(part) }<wbr /></> }) }
            if place.faulty { <span class="spoken">{ " (faulty)" }</span> }
        </span>
    }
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

/// A large number, in groups of three digits.
pub fn count(number: impl ToString) -> String {
    let digits = number.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

pub fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", count(number), if number == 1 { "" } else { "s" })
}

/// As test attributes have it.
pub fn plain(distance: Distance) -> String {
    distance.finite().map_or_else(|| "inf".to_owned(), |count| count.to_string())
}

pub fn button(class: &'static str, label: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {class} {onclick}>{ label.into() }</button> }
}

/// Disabled if it has no action.
pub fn icon_button(icon: Icon, label: impl Into<AttrValue>, onclick: Option<Callback<MouseEvent>>) -> Html {
    let label = label.into();
    html! {
        <button type="button" class="square" title={label.clone()} aria-label={label} disabled={onclick.is_none()} {onclick}>
            { icon.html() }
        </button>
    }
}

pub fn toggle(label: Html, pressed: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="toggle" aria-pressed={pressed.to_string()} {onclick}><span>{ label }</span></button> }
}

pub fn switch(label: String, checked: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="switch" role="switch" aria-label={label} aria-checked={checked.to_string()} {onclick} /> }
}

/// A button, and under it the menu if it is open.
pub fn menu(page: &Page, menu: Menu, label: Html, items: impl FnOnce() -> Html) -> Html {
    let (id, open) = (menu.opener(), page.menu.as_ref() == Some(&menu));
    html! {
        <div class="dropdown">
            <button type="button" {id} aria-expanded={open.to_string()} onclick={page.to(move |page| page.toggle_menu(menu.clone()))}>
                { label }
            </button>
            if open { <div class="menu">{ items() }</div> }
        </div>
    }
}

pub fn menu_item(title: impl Into<AttrValue>, detail: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="item" {onclick}><span>{ title.into() }</span><small>{ detail.into() }</small></button> }
}

/// Handlers for the pointer entering and leaving something that lights up elsewhere.
pub fn pointing<E: 'static>(page: &Page, spot: Spot) -> (Callback<E>, Callback<E>) {
    (page.to(move |page| page.study.spot = spot.clone()), page.to(|page| page.study.spot = Spot::Nothing))
}

/// The view of an answer, or of why there is none.
pub fn answered<T>(page: &Page, answer: Result<T, Missing>, view: impl FnOnce(T) -> Html) -> Html {
    match answer {
        Ok(answer) => view(answer),
        // The verdict has said it already.
        Err(missing) if page.answers.summary().err() == Some(missing) => Html::default(),
        Err(Missing::Pending) => html! { <p class="quiet late">{ "Working…" }</p> },
        Err(Missing::Failed(message)) => html! { <p class="quiet">{ sentence(message) }{ " " }{ retry(page) }</p> },
    }
}

pub fn retry(page: &Page) -> Html {
    button("link", "Try again", page.to(|page| page.answers.forget_failures()))
}

pub fn typed(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

pub fn number_input(label: &'static str, value: u32, least: u32, set: Callback<u32>) -> Html {
    let oncommit = Callback::from(move |text: String| {
        text.trim().parse().into_iter().for_each(|number: u32| set.emit(number.max(least)))
    });
    html! { <Field {label} value={value.to_string()} {oncommit} least={f64::from(least)} /> }
}

#[derive(PartialEq, Properties)]
pub struct FieldProps {
    pub label: AttrValue,
    pub value: AttrValue,
    pub oncommit: Callback<String>,
    /// Makes it a field for a number.
    #[prop_or_default]
    pub least: Option<f64>,
}

/// An input that keeps what is being typed to itself until Enter, or until it loses the focus.
#[component]
pub fn Field(props: &FieldProps) -> Html {
    let draft = use_state_eq(|| None::<AttrValue>);
    // A draft belongs to the value that it began from.
    let setter = draft.setter();
    use_effect_with(props.value.clone(), move |_| setter.set(None));
    let setter = draft.setter();
    let oninput = Callback::from(move |event: InputEvent| setter.set(Some(typed(&event).into())));
    let (setter, commit) = (draft.setter(), props.oncommit.clone());
    let onchange = Callback::from(move |event: Event| {
        commit.emit(typed(&event));
        setter.set(None);
    });
    let setter = draft.setter();
    let onkeydown = Callback::from(move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            setter.set(None);
        }
    });
    html! {
        <input type={if props.least.is_some() { "number" } else { "text" }} min={props.least.map(|least| least.to_string())}
            step={props.least.map(|_| "any")} aria-label={&props.label} value={draft.as_ref().unwrap_or(&props.value)}
            spellcheck="false" autocomplete="off" {oninput} {onchange} {onkeydown} />
    }
}
