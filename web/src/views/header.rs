//! The title and the menus.

use forewarn_formats::{Format, PredictorFormat};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::icons;
use super::widgets::{Field, button, icon_button, menu, menu_item};
use crate::browser;
use crate::editor::Command;
use crate::examples::EXAMPLES;
use crate::keeping::library::Entry;
use crate::page::exports::Export;
use crate::page::{Menu, Page, Theme};

pub fn view(page: &Page) -> Html {
    let run = |command: Command| page.to(move |page| page.run(command));
    let retitle =
        page.on(|page, title: String| page.editor.document.edit(|model, _| model.name = title.trim().to_owned()));
    let (theme_icon, other_theme) =
        if page.theme == Theme::Dark { (icons::SUN, "Light theme") } else { (icons::MOON, "Dark theme") };
    let document = &page.editor.document;
    html! {
        <header>
            <h1>{ icons::FUNNEL.html() }<span>{ "Forewarn" }</span></h1>
            <nav aria-label="Files">
                { menu(page, Menu::Examples, "Examples".into(), || examples(page)) }
                { button("", "New", page.to(Page::open_blank)) }
                { button("", "Open", run(Command::Open)) }
                { menu(page, Menu::Documents, "Documents".into(), || documents(page)) }
                { menu(page, Menu::Export, "Export".into(), || exports(page)) }
                { share(page) }
                <input id="open" type="file" multiple=true hidden=true data-testid="open" onchange={opening(page, false)} />
                <input id="join" type="file" multiple=true hidden=true data-testid="join" onchange={opening(page, true)} />
            </nav>
            <div class="title"><Field label="Title" value={page.model().name.clone()} oncommit={retitle} /></div>
            <div class="tools">
                { icon_button(icons::UNDO, "Undo", document.can_undo().then(|| run(Command::Undo))) }
                { icon_button(icons::REDO, "Redo", document.can_redo().then(|| run(Command::Redo))) }
                { icon_button(theme_icon, other_theme, Some(page.to(Page::switch_theme))) }
                { icon_button(icons::HELP, "Help and shortcuts", Some(run(Command::Help))) }
            </div>
        </header>
    }
}

fn opening(page: &Page, join: bool) -> Callback<Event> {
    page.on(move |page, files| page.open_files(files, join)).reform(take_files)
}

/// Empties the input, or choosing the same file again would do nothing.
pub fn take_files(event: Event) -> Vec<web_sys::File> {
    let input: HtmlInputElement = event.target_unchecked_into();
    let files = browser::files(input.files());
    input.set_value("");
    files
}

fn examples(page: &Page) -> Html {
    let item = |index: usize| {
        menu_item(EXAMPLES[index].title, EXAMPLES[index].shows, page.to(move |page| page.open_example(index)))
    };
    (0..EXAMPLES.len()).map(item).collect()
}

fn documents(page: &Page) -> Html {
    let row = |entry: Entry| {
        let name = if entry.name.is_empty() { "Untitled".to_owned() } else { entry.name };
        let detail = match (entry.is_readable, entry.is_stored) {
            (false, _) => "Cannot be read; kept as it is".to_owned(),
            (_, false) => "Not saved: only in this tab".to_owned(),
            _ => browser::date_and_time(entry.saved),
        };
        let is_open = page.home.slot.as_ref().is_some_and(|slot| slot.id == entry.id);
        let (id, deleted) = (entry.id.clone(), name.clone());
        let open = page.to(move |page| if is_open { page.menu = None } else { page.open_document(&id) });
        let delete = page.to(move |page| page.delete_document(&entry.id, &deleted));
        html! {
            <li aria-current={is_open.then_some("true")}>
                { menu_item(name.clone(), detail, open) }
                { icon_button(icons::BIN, format!("Delete {name}"), Some(delete)) }
            </li>
        }
    };
    html! {
        <>
            <ul aria-label="Your documents">{ for page.home.library.list().into_iter().map(row) }</ul>
            <p class="quiet">{ "What you draw or open is saved in this browser as you work." }</p>
        </>
    }
}

fn exports(page: &Page) -> Html {
    let group = |title: &'static str, items: Vec<(String, Export)>| {
        let item = |(label, export): (String, Export)| button("item", label, page.to(move |page| page.export(export)));
        html! { <div class="group" role="group" aria-label={title}><h2>{ title }</h2>{ for items.into_iter().map(item) }</div> }
    };
    let pictures = [
        ("Drawing as SVG", Export::DrawingSvg),
        ("Drawing as PNG", Export::DrawingPng),
        ("Drawing as TikZ", Export::DrawingTikz),
        ("Bounds as SVG", Export::Bounds),
        ("Funnel as SVG", Export::Funnel),
    ];
    html! {
        <div class="groups">
            { group("Model", Format::ALL.iter().map(|&format| (format.name().to_owned(), Export::Model(format))).collect()) }
            <div>
                { group("Pictures", pictures.map(|(label, export)| (label.to_owned(), export)).into()) }
                { group("Predictor", PredictorFormat::ALL.iter().map(|&format| (format!("Predictor as {}", format.name()), Export::Predictor(format))).collect()) }
            </div>
        </div>
    }
}

fn share(page: &Page) -> Html {
    let link = if let Some(Menu::Share(link)) = &page.menu { Some(link.clone()) } else { None };
    let select = Callback::from(|event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select());
    html! {
        <div class="dropdown">
            <button type="button" id="share" aria-expanded={link.is_some().to_string()} onclick={page.to(Page::share)}>{ "Share" }</button>
            if let Some(link) = link {
                <div class="menu share">
                    <input type="text" readonly=true aria-label="Link" value={link} onfocus={select} />
                    <p class="quiet">{ "The link holds the model and the observations. Nothing is uploaded." }</p>
                </div>
            }
        </div>
    }
}
