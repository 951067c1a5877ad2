//! The browser's services, behind small functions.

use std::rc::Rc;

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{FileList, HtmlElement, Storage, Window};
use yew::Callback;

use crate::state::action::{Action, File, Notice, Theme};
use crate::storage::library::{Store, Unsaved};

const THEME_KEY: &str = "forewarn:theme";

pub fn window() -> Window {
    web_sys::window().expect_throw("the page runs in a window")
}

pub fn document() -> web_sys::Document {
    window().document().expect_throw("a window has a document")
}

pub fn element(id: &str) -> Option<HtmlElement> {
    document().get_element_by_id(id).map(JsCast::unchecked_into)
}

pub fn focus(id: &str) {
    if let Some(element) = element(id) {
        _ = element.focus();
    }
}

fn first_input(selector: &str) -> Option<web_sys::HtmlInputElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

pub fn focus_first(selector: &str) {
    if let Some(input) = first_input(selector) {
        _ = input.focus();
    }
}

/// So that typing replaces its text.
pub fn select_first(selector: &str) {
    if let Some(input) = first_input(selector) {
        _ = input.focus();
        input.select();
    }
}

/// Where the whole page fits the window, nothing moves.
pub fn scroll_to(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        element.scroll_into_view();
    }
}

pub fn click(id: &str) {
    if let Some(element) = element(id) {
        element.click();
    }
}

/// The theme that the user last chose, which it applies, or else the system's.
pub fn restore_theme() -> Theme {
    let Some(name) = BrowserStore::lasting().get(THEME_KEY) else {
        let query = window().match_media("(prefers-color-scheme: dark)").ok().flatten();
        return if query.is_some_and(|query| query.matches()) { Theme::Dark } else { Theme::Light };
    };
    let theme = if name == "dark" { Theme::Dark } else { Theme::Light };
    set_theme(theme);
    theme
}

pub fn set_theme(theme: Theme) {
    let name = if theme == Theme::Dark { "dark" } else { "light" };
    if let Some(root) = document().document_element() {
        _ = root.set_attribute("data-theme", name);
    }
    _ = BrowserStore::lasting().set(THEME_KEY, name);
}

/// Whether the browser promises not to clear the site's storage when it needs room.
pub async fn ask_to_persist() -> bool {
    // A page that is not served securely has no storage manager.
    let manager = window().navigator().storage();
    match (!manager.is_undefined()).then(|| manager.persist()) {
        Some(Ok(promise)) => JsFuture::from(promise).await.is_ok_and(|granted| granted.is_truthy()),
        _ => false,
    }
}

/// `None` where the user or the browser has turned it off.
pub struct BrowserStore(Option<Storage>);

impl BrowserStore {
    pub fn lasting() -> Self {
        Self(window().local_storage().ok().flatten())
    }

    pub fn of_this_tab() -> Self {
        Self(window().session_storage().ok().flatten())
    }
}

impl Store for BrowserStore {
    fn keys(&self) -> Vec<String> {
        let keys = self.0.iter().flat_map(|storage| (0..storage.length().unwrap_or(0)).map(|at| storage.key(at)));
        keys.filter_map(|key| key.ok()?).collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.0.as_ref()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, text: &str) -> Result<(), Unsaved> {
        self.0.as_ref().ok_or(Unsaved::Off)?.set_item(key, text).map_err(|_| Unsaved::Full)
    }

    fn remove(&self, key: &str) {
        if let Some(storage) = &self.0 {
            _ = storage.remove_item(key);
        }
    }
}

pub fn files(list: Option<FileList>) -> Vec<web_sys::File> {
    list.iter().flat_map(|list| (0..list.length()).filter_map(|at| list.get(at))).collect()
}

/// Sends the action once all the files are read, or else the error.
pub fn read_files<A: Into<Action>>(
    files: Vec<web_sys::File>,
    dispatch: &Callback<Action>,
    action: impl FnOnce(Vec<File>) -> A + 'static,
) {
    let dispatch = dispatch.clone();
    spawn_local(async move {
        let mut contents = Vec::new();
        for file in &files {
            match read_file(file).await {
                Ok(file) => contents.push(file),
                Err(message) => return dispatch.emit(Notice::error(message).into()),
            }
        }
        if !contents.is_empty() {
            dispatch.emit(action(contents).into());
        }
    });
}

async fn read_file(file: &web_sys::File) -> Result<File, String> {
    let (name, limit) = (file.name(), forewarn_formats::ReadOptions::default().max_bytes);
    if file.size() > limit as f64 {
        return Err(format!("{name} is larger than the limit of {} MB. The command line can go further.", limit >> 20));
    }
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(|_| format!("{name} could not be read."))?;
    Ok(File { name, bytes: Rc::new(Uint8Array::new(&buffer).to_vec()) })
}

/// Whether it worked: a page that is not served securely has no clipboard.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

/// The page's address without its fragment.
pub fn address() -> String {
    window().location().href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned()
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

pub fn drop_fragment() {
    _ = window().history().and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&address())));
}

pub fn fresh_id() -> String {
    format!("{:x}-{:x}", js_sys::Date::now() as u64, (js_sys::Math::random() * 1e12) as u64)
}

/// In the user's own way of writing dates.
pub fn date_and_time(milliseconds: f64) -> String {
    let style = js_sys::JSON::parse(r#"{"dateStyle": "medium", "timeStyle": "short"}"#).unwrap_or_default();
    js_sys::Date::new(&milliseconds.into()).to_locale_string("default", &style).into()
}
