//! Buttons, switches and menus.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::hooks::{use_dispatch, use_part};
use super::icons::Icon;
use crate::runtime::browser;
use crate::shared::Shared;
use crate::state::action::{Action, ChromeAction, File, Menu};
use crate::state::chrome::Chrome;

pub fn button(class: &'static str, label: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {class} {onclick}>{ label.into() }</button> }
}

/// Disabled if it has no action.
pub fn icon_button(icon: Icon, label: impl Into<AttrValue>, onclick: Option<Callback<MouseEvent>>) -> Html {
    let (label, disabled) = (label.into(), onclick.is_none());
    html! {
        <button type="button" class="square" title={label.clone()} aria-label={label} {disabled} {onclick}>
            { icon.html() }
        </button>
    }
}

pub fn toggle(label: Html, pressed: bool, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button type="button" class="toggle" aria-pressed={pressed.to_string()} {onclick}>
            <span>{ label }</span>
        </button>
    }
}

pub fn switch(label: String, checked: bool, onclick: Callback<MouseEvent>) -> Html {
    let checked = checked.to_string();
    html! { <button type="button" class="switch" role="switch" aria-label={label} aria-checked={checked} {onclick} /> }
}

pub fn menu_item(title: impl Into<AttrValue>, detail: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button type="button" class="item" {onclick}>
            <span>{ title.into() }</span><small>{ detail.into() }</small>
        </button>
    }
}

pub fn table_head(titles: &[&'static str]) -> Html {
    html! { <thead><tr>{ for titles.iter().map(|&title| html! { <th scope="col">{ title }</th> }) }</tr></thead> }
}

#[derive(PartialEq, Properties)]
pub struct DropdownProps {
    pub menu: Menu,
    pub label: Html,
    pub children: Html,
}

/// A button, and under it the menu if it is open.
#[component]
pub fn Dropdown(DropdownProps { menu, label, children }: &DropdownProps) -> Html {
    let (dispatch, chrome) = (use_dispatch(), use_part::<Shared<Chrome>>());
    let is_open = chrome.menu() == Some(menu);
    let onclick = dispatch.to(ChromeAction::ToggleMenu(menu.clone()));
    html! {
        <div class="dropdown">
            <button type="button" id={menu.opener()} aria-expanded={is_open.to_string()} {onclick}>
                { label.clone() }
            </button>
            if is_open { <div class="menu">{ children.clone() }</div> }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct FileInputProps {
    pub id: AttrValue,
    #[prop_or_default]
    pub multiple: bool,
    /// Makes an action of the files, once they are read.
    pub action: Callback<Vec<File>, Action>,
}

/// Hidden: a button clicks it by its id.
#[component]
pub fn FileInput(FileInputProps { id, multiple, action }: &FileInputProps) -> Html {
    let (dispatch, action) = (use_dispatch(), action.clone());
    let onchange = move |event: Event| {
        let (input, action): (HtmlInputElement, _) = (event.target_unchecked_into(), action.clone());
        browser::read_files(browser::files(input.files()), &dispatch.0, move |files| action.emit(files));
        // Or choosing the same file again would do nothing.
        input.set_value("");
    };
    html! { <input {id} type="file" multiple={*multiple} hidden=true data-testid={id} {onchange} /> }
}
