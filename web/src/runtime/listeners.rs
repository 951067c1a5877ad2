//! Events of the whole window: keys, the clipboard, dropped files, links, printing and leaving.

use std::rc::Rc;

use forewarn_formats::write_json;
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DragEvent, Element, Event, HtmlElement, KeyboardEvent};
use yew::Callback;

use super::{browser, printing};
use crate::editor::{Command, keys};
use crate::state::action::{Action, CanvasAction, ChromeAction, DocumentsAction, FileAction};
use crate::state::snapshot::Snapshot;

const TEXT_FIELDS: &str = "input, textarea, select";

struct Page {
    dispatch: Callback<Action>,
    snapshot: Box<dyn Fn() -> Snapshot>,
}

/// For the life of the page.
pub fn attach(dispatch: Callback<Action>, snapshot: impl Fn() -> Snapshot + 'static) {
    let page = Rc::new(Page { dispatch, snapshot: Box::new(snapshot) });
    let listen = |kind: &'static str, handle: fn(&Page, &Event)| {
        let (page, options) = (page.clone(), EventListenerOptions::enable_prevent_default());
        EventListener::new_with_options(&browser::window(), kind, options, move |event| handle(&page, event)).forget();
    };
    listen("keydown", Page::key);
    listen("copy", |page, event| page.copy(event, Command::Copy));
    listen("cut", |page, event| page.copy(event, Command::Cut));
    listen("paste", Page::paste);
    listen("pointerdown", Page::close_menu);
    listen("dragover", |_, event| _ = accept_files(event));
    listen("drop", |page, event| {
        browser::read_files(accept_files(event), &page.dispatch, |files| FileAction::Open { files, join: false });
    });
    listen("hashchange", |page, _| page.send(DocumentsAction::OpenLink(browser::fragment())));
    listen("beforeprint", |page, _| printing::prepare(&(page.snapshot)()));
    listen("afterprint", |_, _| printing::clear());
    listen("beforeunload", Page::leave);
    listen("pagehide", Page::leave);
}

impl Page {
    fn send(&self, action: impl Into<Action>) {
        self.dispatch.emit(action.into());
    }

    fn has_menu(&self) -> bool {
        (self.snapshot)().chrome.menu().is_some()
    }

    fn key(&self, event: &Event) {
        let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
        if event.alt_key() || event.default_prevented() || is_within(event, "dialog") {
            return;
        }
        let (key, control) = (event.key(), event.ctrl_key() || event.meta_key());
        let on_canvas = is_within(event, "#canvas") || !is_within(event, "#app");
        let applies = |&command: &Command| {
            if is_within(event, TEXT_FIELDS) {
                matches!(command, Command::Save | Command::Open) || command == Command::Escape && self.has_menu()
            } else {
                on_canvas || keys::works_anywhere(command)
            }
        };
        let command = keys::command(&key, &event.code(), control, event.shift_key()).filter(applies);
        if command.is_some() {
            event.prevent_default();
        }
        if on_canvas && !control {
            self.send(CanvasAction::Key { key, command });
        } else if let Some(command) = command {
            self.send(command);
        }
    }

    fn copy(&self, event: &Event, command: Command) {
        let selection = browser::window().get_selection().ok().flatten();
        let is_about_text = is_within(event, TEXT_FIELDS)
            || selection.is_some_and(|selection| !selection.is_collapsed()) && !is_within(event, "#canvas");
        let editor = (self.snapshot)().editor;
        if is_about_text || editor.selection.is_empty() {
            return;
        }
        event.prevent_default();
        if let Some(data) = event.unchecked_ref::<ClipboardEvent>().clipboard_data() {
            _ = data.set_data("text/plain", &write_json(&editor.copied()));
        }
        self.send(command);
    }

    fn paste(&self, event: &Event) {
        if !is_within(event, TEXT_FIELDS) {
            let data = event.unchecked_ref::<ClipboardEvent>().clipboard_data();
            self.send(CanvasAction::Paste(data.and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default()));
        }
    }

    fn close_menu(&self, event: &Event) {
        if self.has_menu() && !is_within(event, ".dropdown, .menu, dialog") {
            commit_focused_field();
            self.send(ChromeAction::CloseMenu);
        }
    }

    fn leave(&self, event: &Event) {
        commit_focused_field();
        self.send(DocumentsAction::Leave);
        if (self.snapshot)().would_lose_work() {
            event.prevent_default();
        }
    }
}

fn is_within(event: &Event, selector: &str) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| target.closest(selector).is_ok_and(|found| found.is_some()))
}

fn commit_focused_field() {
    if let Some(focused) = browser::document().active_element() {
        _ = focused.unchecked_into::<HtmlElement>().blur();
    }
}

/// Keeps the browser from opening dragged files itself. They can be had only once they are dropped.
fn accept_files(event: &Event) -> Vec<web_sys::File> {
    let data = event.unchecked_ref::<DragEvent>().data_transfer();
    let Some(data) = data.filter(|data| data.types().includes(&"Files".into(), 0)) else { return Vec::new() };
    event.prevent_default();
    browser::files(data.files())
}
