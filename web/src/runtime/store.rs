//! The one owner of the state. It applies each action at once, so that a page that is closing can still save.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use yew::Callback;

use super::browser::{self, BrowserStore};
use super::workers::Workers;
use super::{downloads, listeners};
use crate::state::State;
use crate::state::action::{Action, DocumentsAction, Effect, Notice};
use crate::state::documents::Platform;
use crate::state::snapshot::Snapshot;
use crate::work::scheduler::WorkAction;

/// It lasts as long as the page.
#[derive(Clone)]
pub struct Store(Rc<Inner>);

struct Inner {
    state: RefCell<State>,
    workers: RefCell<Workers>,
    subscriber: RefCell<Callback<Snapshot>>,
}

impl PartialEq for Store {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Store {
    /// `embedded` is a share link that the page's own file holds.
    pub fn start(new_worker: js_sys::Function, embedded: Option<String>) -> Self {
        let platform = Platform {
            lasting: Rc::new(BrowserStore::lasting()),
            of_this_tab: Rc::new(BrowserStore::of_this_tab()),
            now: js_sys::Date::now,
            fresh_id: browser::fresh_id,
        };
        let store = Self(Rc::new(Inner {
            state: RefCell::new(State::new(platform, browser::restore_theme())),
            workers: RefCell::new(Workers::new(new_worker)),
            subscriber: RefCell::default(),
        }));
        store.dispatch(DocumentsAction::Resume { fragment: browser::fragment(), embedded });
        let source = store.clone();
        listeners::attach(store.callback(), move || source.snapshot());
        store
    }

    pub fn snapshot(&self) -> Snapshot {
        self.0.state.borrow().snapshot()
    }

    pub fn subscribe(&self, subscriber: Callback<Snapshot>) {
        subscriber.emit(self.snapshot());
        self.0.subscriber.replace(subscriber);
    }

    pub fn callback<A: Into<Action>>(&self) -> Callback<A> {
        let store = self.clone();
        Callback::from(move |action| store.dispatch(action))
    }

    fn dispatch(&self, action: impl Into<Action>) {
        let action = action.into();
        let is_reply = matches!(action, Action::Work(WorkAction::Heard(..)));
        let effects = self.0.state.borrow_mut().update(action);
        for effect in effects {
            self.carry_out(effect);
        }
        // One drawing does for all the answers: after the last, or at the next tick.
        let snapshot = self.snapshot();
        if !(is_reply && snapshot.activity.is_busy) {
            self.0.subscriber.borrow().emit(snapshot);
        }
    }

    fn carry_out(&self, effect: Effect) {
        let store = self.clone();
        match effect {
            Effect::Worker(order) => {
                let outcome = self.0.workers.borrow_mut().carry_out(order, &self.callback());
                if let Err(dead) = outcome {
                    self.dispatch(WorkAction::Died(dead));
                }
            }
            Effect::Download { name, text } => self.report_download(&name, downloads::text(&name, &text)),
            Effect::DownloadPageCopy { name, link } => self.report_download(&name, downloads::page_copy(&name, &link)),
            Effect::DownloadPng { name, picture } => spawn_local(async move {
                if downloads::png(&name, &picture).await.is_err() {
                    store.dispatch(Notice::error("The browser could not make the PNG. Try SVG."));
                }
            }),
            Effect::CopyLink(link) => spawn_local(async move {
                if browser::copy(&link).await {
                    store.dispatch(Notice::fading("Link copied."));
                }
            }),
            Effect::AskToPersist => spawn_local(async move {
                store.dispatch(DocumentsAction::Persisted(browser::ask_to_persist().await));
            }),
            Effect::Focus(id) => browser::focus(id),
            Effect::ChooseFiles => browser::click("open"),
            Effect::DropFragment => browser::drop_fragment(),
            Effect::SetTheme(theme) => browser::set_theme(theme),
        }
    }

    fn report_download<E>(&self, name: &str, outcome: Result<(), E>) {
        if outcome.is_err() {
            self.dispatch(Notice::error(format!("The browser could not save {name}.")));
        }
    }
}
