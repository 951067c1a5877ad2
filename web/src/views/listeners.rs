//! Events of the whole window: keys, the clipboard, dropped files, links and leaving.

use std::cell::RefCell;
use std::rc::Rc;

use forewarn_formats::{ReadOptions, read, write_json};
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DragEvent, Element, Event, KeyboardEvent};

use crate::browser;
use crate::editor::{Command, keys};
use crate::page::Page;

const TEXT_FIELDS: &str = "input, textarea, select";

pub fn attach(page: &Rc<RefCell<Page>>) -> Vec<EventListener> {
    let listen = |kind: &'static str, handle: fn(&Page, &Event)| {
        let page = page.clone();
        let options = EventListenerOptions::enable_prevent_default();
        EventListener::new_with_options(&browser::window(), kind, options, move |event| handle(&page.borrow(), event))
    };
    // There may be no later moment, so this does not wait for an action's turn.
    let leave = |kind: &'static str| {
        let page = page.clone();
        EventListener::new_with_options(
            &browser::window(),
            kind,
            EventListenerOptions::enable_prevent_default(),
            move |event| {
                commit_focused_field();
                let mut page = page.borrow_mut();
                page.editor.finish_naming();
                page.save();
                if page.home.would_lose_work() || page.has_unapplied_text() {
                    event.prevent_default();
                }
            },
        )
    };
    vec![
        listen("keydown", key),
        listen("copy", |page, event| copy(page, event, Command::Copy)),
        listen("cut", |page, event| copy(page, event, Command::Cut)),
        listen("paste", paste),
        listen("pointerdown", close_menu),
        listen("dragover", |_, event| _ = accept_files(event)),
        listen("drop", |page, event| page.on(|page, files| page.open_files(files, false)).emit(accept_files(event))),
        listen("hashchange", |page, _| page.to(|page| _ = page.open_link()).emit(())),
        leave("beforeunload"),
        leave("pagehide"),
    ]
}

fn is_within(event: &Event, selector: &str) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| target.closest(selector).is_ok_and(|found| found.is_some()))
}

fn key(page: &Page, event: &Event) {
    let Some(event) = event.dyn_ref::<KeyboardEvent>().filter(|event| !event.alt_key() && !event.default_prevented())
    else {
        return;
    };
    let (key, control) = (event.key(), event.ctrl_key() || event.meta_key());
    let on_canvas = is_within(event, "#canvas") || !is_within(event, "#app");
    let applies = |&command: &Command| match () {
        () if is_within(event, "dialog") => false,
        () if is_within(event, TEXT_FIELDS) => {
            matches!(command, Command::Save | Command::Open) || command == Command::Escape && page.menu.is_some()
        }
        () => on_canvas || keys::works_anywhere(command),
    };
    let command = keys::command(&key, &event.code(), control, event.shift_key()).filter(applies);
    command.iter().for_each(|_| event.prevent_default());
    let may_be_typing = on_canvas && !control;
    if may_be_typing || command.is_some() {
        let act = page.to(move |page| match command {
            _ if may_be_typing && page.editor.type_ahead(&key) => {
                page.focus = page.editor.naming.is_none().then_some("canvas")
            }
            Some(command) => page.run(command),
            None => page.unchanged = true,
        });
        act.emit(());
    }
}

fn copy(page: &Page, event: &Event, command: Command) {
    let text_is_selected =
        browser::window().get_selection().ok().flatten().is_some_and(|selection| !selection.is_collapsed());
    if is_within(event, TEXT_FIELDS)
        || text_is_selected && !is_within(event, "#canvas")
        || page.editor.selection.is_empty()
    {
        return;
    }
    event.prevent_default();
    event
        .unchecked_ref::<ClipboardEvent>()
        .clipboard_data()
        .map(|data| data.set_data("text/plain", &write_json(&page.editor.copied())));
    page.to(move |page| page.run(command)).emit(());
}

/// Any model's text can be pasted, in any format that a file can have.
fn paste(page: &Page, event: &Event) {
    if is_within(event, TEXT_FIELDS) {
        return;
    }
    let text =
        event.unchecked_ref::<ClipboardEvent>().clipboard_data().and_then(|data| data.get_data("text/plain").ok());
    let paste =
        page.on(|page, text: String| match read(&[("The pasted text", text.as_bytes())], &ReadOptions::default()) {
            Ok(loaded) => page.editor.paste(loaded.model),
            Err(_) if page.editor.clipboard.is_some() => page.run(Command::Paste),
            Err(error) => page.warn(error.to_string()),
        });
    paste.emit(text.unwrap_or_default());
}

fn commit_focused_field() {
    browser::document().active_element().map(|focused| focused.unchecked_into::<web_sys::HtmlElement>().blur());
}

fn close_menu(page: &Page, event: &Event) {
    if page.menu.is_some() && !is_within(event, ".dropdown, .menu, dialog") {
        commit_focused_field();
        page.to(|page| page.menu = None).emit(());
    }
}

/// Keeps the browser from opening dragged files itself. They can be had only once they are dropped.
fn accept_files(event: &Event) -> Vec<web_sys::File> {
    let data =
        event.unchecked_ref::<DragEvent>().data_transfer().filter(|data| data.types().includes(&"Files".into(), 0));
    data.iter().for_each(|_| event.prevent_default());
    browser::files(data.and_then(|data| data.files()))
}
