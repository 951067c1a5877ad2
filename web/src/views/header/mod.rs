//! The title and the menus.

mod documents;
mod share;

use forewarn_formats::{Format, PredictorFormat};
use yew::prelude::*;

use super::kit::{Dropdown, Field, FileInput, button, icon_button, icons, menu_item};
use super::kit::{use_dispatch, use_document, use_part};
use crate::document::edit::Edit;
use crate::editor::Command;
use crate::examples::{EXAMPLES, Example};
use crate::shared::Shared;
use crate::state::action::{Action, ChromeAction, DocumentsAction, Export, FileAction, Menu, Theme};
use crate::state::chrome::Chrome;
use documents::DocumentList;
use share::Share;

#[component]
pub fn Header() -> Html {
    let (dispatch, document) = (use_dispatch(), use_document());
    let opening = |join: bool| Callback::from(move |files| Action::from(FileAction::Open { files, join }));
    html! {
        <header>
            <h1>{ icons::FUNNEL.html() }<span>{ "Forewarn" }</span></h1>
            <p class="tagline">{ "Fault prediction for discrete event systems" }</p>
            <nav aria-label="Files">
                <Dropdown menu={Menu::Examples} label={html!("Examples")}><Examples /></Dropdown>
                { button("", "New", dispatch.to(DocumentsAction::OpenBlank)) }
                { button("", "Open", dispatch.to(Command::Open)) }
                <Dropdown menu={Menu::Documents} label={html!("Documents")}><DocumentList /></Dropdown>
                <Dropdown menu={Menu::Export} label={html!("Export")}><Exports /></Dropdown>
                <Share />
                <FileInput id="open" multiple=true action={opening(false)} />
                <FileInput id="join" multiple=true action={opening(true)} />
            </nav>
            <div class="title">
                <Field label="Title" value={document.model.name.clone()} oncommit={dispatch.on(Edit::Title)} />
            </div>
            <div class="tools">
                { icon_button(icons::UNDO, "Undo", document.can_undo.then(|| dispatch.to(Command::Undo))) }
                { icon_button(icons::REDO, "Redo", document.can_redo.then(|| dispatch.to(Command::Redo))) }
                <ThemeSwitch />
                { icon_button(icons::HELP, "Help and shortcuts", Some(dispatch.to(Command::Help))) }
            </div>
        </header>
    }
}

#[component]
fn ThemeSwitch() -> Html {
    let (dispatch, chrome) = (use_dispatch(), use_part::<Shared<Chrome>>());
    let (icon, label) = match chrome.theme() {
        Theme::Dark => (icons::SUN, "Light theme"),
        Theme::Light => (icons::MOON, "Dark theme"),
    };
    icon_button(icon, label, Some(dispatch.to(ChromeAction::SwitchTheme)))
}

#[component]
fn Examples() -> Html {
    let dispatch = use_dispatch();
    let item = |(index, example): (usize, &Example)| {
        menu_item(example.title, example.shows, dispatch.to(DocumentsAction::OpenExample(index)))
    };
    EXAMPLES.iter().enumerate().map(item).collect()
}

#[component]
fn Exports() -> Html {
    let dispatch = use_dispatch();
    let group = |title: &'static str, items: Vec<(String, Export)>| {
        let items = items.into_iter().map(|(label, export)| button("item", label, dispatch.to(export)));
        html! { <div class="group" role="group" aria-label={title}><h2>{ title }</h2>{ for items }</div> }
    };
    let models = Format::ALL.iter().map(|&format| (format.name().to_owned(), Export::Model(format)));
    let pictures = [
        ("Drawing as SVG", Export::DrawingSvg),
        ("Drawing as PNG", Export::DrawingPng),
        ("Drawing as TikZ", Export::DrawingTikz),
        ("Bounds as SVG", Export::Bounds),
        ("Funnel as SVG", Export::Funnel),
    ];
    let predictors = PredictorFormat::ALL
        .iter()
        .map(|&format| (format!("Predictor as {}", format.name()), Export::Predictor(format)));
    html! {
        <div class="groups">
            <div>
                { menu_item("Report", "To hand over or print", dispatch.to(Export::Report)) }
                { group("Model", models.collect()) }
            </div>
            <div>
                { group("Pictures", pictures.map(|(label, export)| (label.to_owned(), export)).into()) }
                { group("Predictor", predictors.collect()) }
            </div>
        </div>
    }
}
