//! Which document is open, and keeping it saved. Each new one gets a slot of its own, so none is ever overwritten.

use std::rc::Rc;

use gloo_timers::callback::Timeout;

use super::notices::Notice;
use super::{Menu, Page, Study, View};
use crate::browser::{self, BrowserStore};
use crate::document::{Document, size};
use crate::examples::{EXAMPLES, blank};
use crate::keeping::library::{Library, Saved, Slot, Store, Unsaved};
use crate::keeping::{Record, link};

/// What this tab has open: a document's id, or an example's title.
const OPEN_KEY: &str = "forewarn:open";

/// A model of more states and transitions is saved after a pause, not at each key.
const SAVED_AT_ONCE: usize = 5000;
const PAUSE_MS: u32 = 700;

pub struct Home {
    pub library: Library,
    /// `None` for an example or a blank page that has not been edited.
    pub slot: Option<Slot>,
    /// Why the open document is not in storage.
    pub unsaved: Option<Unsaved>,
    /// The revision and the observations when last saved.
    saved: Option<(u64, Rc<Vec<String>>)>,
    pause: Option<Timeout>,
    /// Whether an edit has ever failed to reach storage.
    edit_at_risk: bool,
}

impl Home {
    pub(super) fn new() -> Self {
        let library = Library::new(Box::new(BrowserStore::lasting()));
        Self { library, slot: None, unsaved: None, saved: None, pause: None, edit_at_risk: false }
    }

    pub fn would_lose_work(&self) -> bool {
        self.edit_at_risk && self.library.has_unsaved()
    }
}

impl Page {
    /// Opens what this tab had open, or else the latest document, or else the first example; then any link.
    pub(super) fn resume(&mut self) {
        let own = BrowserStore::of_this_tab().get(OPEN_KEY);
        let example = EXAMPLES.iter().position(|example| Some(example.title) == own.as_deref());
        self.open_example(example.unwrap_or(0));
        if self.open_link() || example.is_some() {
            return;
        }
        let notices = std::mem::take(&mut self.notices);
        let entries = self.home.library.list();
        let entry = entries.iter().find(|entry| Some(&entry.id) == own.as_ref()).or(entries.first());
        entry.into_iter().for_each(|entry| self.open_document(&entry.id));
        notices.shown.into_iter().for_each(|notice| _ = self.notify(notice));
    }

    fn open(&mut self, record: Record, slot: Option<Slot>) {
        self.editor.finish_naming();
        self.save();
        let draft = self.study.text.take();
        self.study = Study { cursor: record.observations.len(), ..Study::default() };
        self.editor.load(Document::new(record.model, record.observations));
        (self.home.slot, self.home.unsaved, self.home.saved) = (slot, None, Some(self.unsaved_state()));
        (self.answers, self.menu) = Default::default();
        self.notices.shown.clear();
        self.offer_unapplied(draft);
        self.work.reset();
        if self.view == View::Witness {
            self.view = View::Bounds;
        }
    }

    pub fn open_example(&mut self, index: usize) {
        self.open(Record::new(EXAMPLES[index].model()), None);
        _ = BrowserStore::of_this_tab().set(OPEN_KEY, EXAMPLES[index].title);
        self.study.branches = (EXAMPLES[index].title == "Figure 3a").then_some(3);
    }

    /// Like an example, it is stored only once it is edited.
    pub fn open_generated(&mut self, model: forewarn_core::Model) {
        let branches = self.study.branches;
        self.open(Record::new(model), None);
        self.study.branches = branches;
    }

    pub fn open_blank(&mut self) {
        self.open(Record::new(blank()), None);
        self.focus = Some("canvas");
    }

    /// Opens a file's or a link's model as a new document.
    pub(super) fn adopt(&mut self, record: Record) {
        self.open(record, Some(Slot::new(browser::fresh_id())));
        self.home.saved = None;
    }

    pub fn open_document(&mut self, id: &str) {
        self.save();
        match self.home.library.open(id) {
            Ok((record, slot)) => {
                self.open(record, Some(slot));
                _ = BrowserStore::of_this_tab().set(OPEN_KEY, id);
                if self.home.library.is_unsaved(id) {
                    self.home.saved = None;
                }
            }
            Err(cause) => {
                let id = id.to_owned();
                let offer = Some(("Download it", self.to(move |page| page.download_stored(&id))));
                let text = format!("{cause}. It has been left as it is.");
                self.notify(Notice { text, is_error: true, offer, ..Notice::default() });
            }
        }
    }

    fn download_stored(&mut self, id: &str) {
        self.download("forewarn-document.txt", &self.home.library.text(id).unwrap_or_default());
    }

    pub fn delete_document(&mut self, id: &str, name: &str) {
        self.save();
        let restore = self.home.library.delete(id);
        if self.home.slot.take_if(|slot| slot.id == id).is_some() {
            self.home.saved = Some(self.unsaved_state());
            self.open_example(0);
            self.menu = Some(Menu::Documents);
        }
        let undo = self.to(move |page| {
            if restore(&mut page.home.library).is_ok() {
                page.tell("The document is back in the list.");
            } else {
                page.warn("The browser's storage is full, so the document cannot be put back.");
            }
        });
        self.notify(Notice {
            text: format!("Deleted “{name}”."), offer: Some(("Undo", undo)), ..Notice::default()
        });
        // There may be room now for what did not fit.
        self.home.saved.take_if(|_| self.home.unsaved.is_some());
    }

    /// Returns whether the address had a link, and it opened.
    pub fn open_link(&mut self) -> bool {
        match link::open(&browser::fragment()) {
            Some(Ok(record)) => {
                self.adopt(record);
                self.draw_undrawn();
                // From here on the document is the user's own, and a reload must not bring back the link's.
                browser::drop_fragment();
                return true;
            }
            Some(Err(message)) => self.warn(message),
            None => {}
        }
        false
    }

    pub fn share(&mut self) {
        if self.menu.take_if(|menu| matches!(menu, Menu::Share(_))).is_some() {
            return;
        }
        match link::fragment(&Record::of(&self.editor.document)) {
            Ok(fragment) => {
                let link = browser::address() + &fragment;
                self.menu = Some(Menu::Share(link.clone()));
                self.after(async move { browser::copy(&link).await }, |page, copied| {
                    if copied {
                        page.tell("Link copied.");
                    }
                });
            }
            Err(message) => self.warn(message),
        }
    }

    fn unsaved_state(&self) -> (u64, Rc<Vec<String>>) {
        (self.editor.document.revision(), self.editor.document.observations.clone())
    }

    fn needs_saving(&self) -> bool {
        let is_users_own = self.home.slot.is_some() || self.editor.document.can_undo();
        is_users_own && self.home.saved != Some(self.unsaved_state())
    }

    pub(super) fn autosave(&mut self) {
        if size(self.model()) <= SAVED_AT_ONCE {
            self.save();
        } else if self.needs_saving() && self.home.pause.is_none() {
            let save = self.to(Self::save);
            self.home.pause = Some(Timeout::new(PAUSE_MS, move || save.emit(())));
        }
    }

    pub fn save(&mut self) {
        self.home.pause = None;
        if !self.needs_saving() {
            return;
        }
        self.home.saved = Some(self.unsaved_state());
        let slot = self.home.slot.get_or_insert_with(|| Slot::new(browser::fresh_id()));
        let outcome =
            self.home.library.save(slot, &Record::of(&self.editor.document), js_sys::Date::now(), &browser::fresh_id());
        _ = BrowserStore::of_this_tab().set(OPEN_KEY, &slot.id);
        self.home.unsaved = outcome.as_ref().err().copied();
        self.home.edit_at_risk |= outcome.is_err() && self.editor.document.can_undo();
        if outcome == Ok(Saved::AsCopy) {
            let text =
                "Another tab has changed this document, so this tab now works on a copy. Both are under Documents.";
            self.notify(Notice { text: text.to_owned(), ..Notice::default() });
        }
    }
}
