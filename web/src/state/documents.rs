//! Which document is open, and keeping it saved. Each new one gets a slot of its own, so none is ever overwritten.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use forewarn_core::Model;
use forewarn_worker::figure_3;

use super::action::{ChromeAction, DocumentsAction, Effect, FileAction, Loading, Menu, Notice, Offer, PanelAction};
use super::outbox::Outbox;
use crate::document::edit::Edit;
use crate::document::{Document, size};
use crate::examples::{EXAMPLES, blank};
use crate::storage::library::{Entry, Library, Saved, Slot, Store, Unsaved};
use crate::storage::{Record, link};

/// What this tab has open: a document's id, or an example's title.
const OPEN_KEY: &str = "forewarn:open";

/// A model of more states and transitions is saved after a pause, not at each key.
const SAVED_AT_ONCE: usize = 5000;

/// What documents need of the browser.
#[derive(Clone)]
pub struct Platform {
    pub lasting: Rc<dyn Store>,
    pub of_this_tab: Rc<dyn Store>,
    /// In milliseconds since 1970.
    pub now: fn() -> f64,
    pub fresh_id: fn() -> String,
}

#[derive(Clone)]
pub struct Documents {
    platform: Platform,
    library: Library,
    /// `None` for an example or a blank page that has not been edited.
    slot: Option<Slot>,
    /// The open document when it was last saved.
    saved: Option<Record>,
    /// Why the open document is not in storage.
    unsaved: Option<Unsaved>,
    is_save_due: bool,
    /// Whether an edit has ever failed to reach storage.
    edit_at_risk: bool,
    /// Whether the browser has promised to keep the storage; `None` until it is asked.
    is_persistent: Option<bool>,
}

impl DocumentsAction {
    pub(super) fn needs_whole_document(&self) -> bool {
        !matches!(self, Self::Autosave | Self::Persisted(_))
    }
}

impl Documents {
    pub(super) fn new(platform: Platform) -> Self {
        Self {
            library: Library::new(platform.lasting.clone()),
            platform,
            slot: None,
            saved: None,
            unsaved: None,
            is_save_due: false,
            edit_at_risk: false,
            is_persistent: None,
        }
    }

    pub fn list(&self) -> Vec<Entry> {
        self.library.list()
    }

    pub fn is_open(&self, id: &str) -> bool {
        self.slot.as_ref().is_some_and(|slot| slot.id == id)
    }

    pub fn unsaved(&self) -> Option<Unsaved> {
        self.unsaved
    }

    /// Whether [`DocumentsAction::Autosave`] should follow after a pause.
    pub fn is_save_due(&self) -> bool {
        self.is_save_due
    }

    pub fn is_persistent(&self) -> bool {
        self.is_persistent == Some(true)
    }

    pub(super) fn would_lose_work(&self) -> bool {
        self.edit_at_risk && self.library.has_unsaved()
    }

    pub(super) fn update(&mut self, action: DocumentsAction, document: &Document, out: &mut Outbox) {
        self.save(document, out);
        match action {
            DocumentsAction::Resume { fragment, embedded } => self.resume(&fragment, embedded.as_deref(), out),
            DocumentsAction::OpenExample(index) => self.open_example(index, out),
            DocumentsAction::OpenFigure3(branches) => {
                out.send(unstored(figure_3(branches, false)));
                out.send(PanelAction::MeasureFigure3(branches));
            }
            DocumentsAction::OpenBlank => {
                out.send(unstored(blank()));
                out.ask_browser(Effect::Focus("canvas"));
            }
            DocumentsAction::Open(id) => self.open(&id, out),
            DocumentsAction::OpenLink(fragment) => match link::open(&fragment) {
                Some(Ok(record)) => self.adopt_link(record, (self.platform.fresh_id)(), out),
                Some(Err(message)) => out.send(Notice::error(message)),
                None => {}
            },
            DocumentsAction::Adopt(record) => out.send(adopted(record, (self.platform.fresh_id)())),
            DocumentsAction::Delete { id, name } => self.delete(&id, &name, out),
            DocumentsAction::Restore(deleted) => out.send(match self.library.restore(deleted) {
                Ok(()) => Notice::fading("The document is back in the list."),
                Err(_) => Notice::error("The browser's storage is full, so the document cannot be put back."),
            }),
            DocumentsAction::Persisted(is_persistent) => self.is_persistent = Some(is_persistent),
            DocumentsAction::Autosave | DocumentsAction::Leave => {}
        }
    }

    pub(super) fn note_opened(&mut self, slot: Option<Slot>, saved: Option<Record>) {
        if let Some(slot) = &slot {
            _ = self.platform.of_this_tab.set(OPEN_KEY, &slot.id);
        }
        (self.slot, self.saved, self.unsaved, self.is_save_due) = (slot, saved, None, false);
    }

    pub(super) fn needs_autosave(&self, document: &Document) -> bool {
        !self.is_save_due && self.needs_saving(document)
    }

    pub(super) fn autosave(&mut self, document: &Document, out: &mut Outbox) {
        if size(document.model()) <= SAVED_AT_ONCE {
            self.save(document, out);
        } else {
            self.is_save_due = true;
        }
    }

    /// Opens the address's link, or the one in the page's file, or what this tab had open, or the latest document.
    fn resume(&mut self, fragment: &str, embedded: Option<&str>, out: &mut Outbox) {
        let own = self.platform.of_this_tab.get(OPEN_KEY);
        let example = EXAMPLES.iter().position(|example| Some(example.title) == own.as_deref());
        self.open_example(example.unwrap_or(0), out);
        let complaint = match link::open(fragment) {
            Some(Ok(record)) => return self.adopt_link(record, (self.platform.fresh_id)(), out),
            Some(Err(message)) => Some(message),
            None => None,
        };
        if let Some(embedded) = embedded.filter(|link| self.is_new_to_this_tab(link)) {
            self.open_embedded(embedded, out);
        } else if example.is_none() {
            let entries = self.library.list();
            if let Some(entry) = entries.iter().find(|entry| Some(&entry.id) == own.as_ref()).or(entries.first()) {
                self.open(&entry.id, out);
            }
        }
        if let Some(message) = complaint {
            out.send(Notice::error(message));
        }
    }

    /// A reload must come back to the tab's own work, and not to the document in the page's file.
    fn is_new_to_this_tab(&self, link: &str) -> bool {
        let key = format!("{OPEN_KEY}:{}", embedded_id(link));
        let is_new = self.platform.of_this_tab.get(&key).is_none();
        _ = self.platform.of_this_tab.set(&key, "");
        is_new
    }

    /// The document's id follows from the link, so opening the file again finds the edits made to it.
    fn open_embedded(&mut self, link: &str, out: &mut Outbox) {
        let id = embedded_id(link);
        match link::open(link) {
            _ if self.library.text(&id).is_some() => self.open(&id, out),
            Some(Ok(record)) => self.adopt_link(record, id, out),
            Some(Err(message)) => out.send(Notice::error(message)),
            None => {}
        }
    }

    fn open_example(&self, index: usize, out: &mut Outbox) {
        let example = &EXAMPLES[index];
        _ = self.platform.of_this_tab.set(OPEN_KEY, example.title);
        out.send(unstored(example.model()));
        if example.title == "Figure 3a" {
            out.send(PanelAction::MeasureFigure3(3));
        }
    }

    fn adopt_link(&self, record: Record, id: String, out: &mut Outbox) {
        out.send(adopted(record, id));
        out.send(FileAction::DrawUndrawn);
        // From here on the document is the user's own, and a reload must not bring back the link's.
        out.ask_browser(Effect::DropFragment);
    }

    fn open(&self, id: &str, out: &mut Outbox) {
        match self.library.open(id) {
            Ok((record, slot)) => {
                out.send(Loading { record, slot: Some(slot), is_saved: !self.library.is_unsaved(id) })
            }
            Err(cause) => {
                let text = self.library.text(id).unwrap_or_default();
                let offer = Offer::Download { name: "forewarn-document.txt", text };
                out.send(Notice::error(format!("{cause}. It has been left as it is.")).offering(offer));
            }
        }
    }

    fn delete(&mut self, id: &str, name: &str, out: &mut Outbox) {
        let deleted = self.library.delete(id);
        if self.is_open(id) {
            self.open_example(0, out);
            out.send(ChromeAction::OpenMenu(Menu::Documents));
        } else if self.unsaved.is_some() {
            // There may be room now for what did not fit.
            self.saved = None;
        }
        out.send(Notice::lasting(format!("Deleted “{name}”.")).offering(Offer::Restore(deleted)));
    }

    fn needs_saving(&self, document: &Document) -> bool {
        let is_users_own = self.slot.is_some() || document.can_undo();
        is_users_own && !self.saved.as_ref().is_some_and(|saved| saved.is_of(document))
    }

    fn save(&mut self, document: &Document, out: &mut Outbox) {
        self.is_save_due = false;
        if !self.needs_saving(document) {
            return;
        }
        let Platform { now, fresh_id, .. } = self.platform;
        let record = self.saved.insert(Record::of(document));
        let is_new = self.slot.is_none();
        let slot = self.slot.get_or_insert_with(|| Slot::new(fresh_id()));
        let mut outcome = self.library.save(slot, record, now(), &fresh_id());
        let is_copy = outcome == Ok(Saved::AsCopy);
        if (is_new || is_copy)
            && let Some(name) = self.library.distinct_name(&slot.id, &record.model.name)
        {
            // Stored at once, since the tab may be closing or about to open another document.
            Rc::make_mut(&mut record.model).name.clone_from(&name);
            outcome = self.library.save(slot, record, now(), &fresh_id());
            out.send(Edit::CopyTitle(name));
        }
        _ = self.platform.of_this_tab.set(OPEN_KEY, &slot.id);
        self.unsaved = outcome.as_ref().err().copied();
        self.edit_at_risk |= outcome.is_err() && document.can_undo();
        if outcome.is_ok() && self.is_persistent.is_none() {
            self.is_persistent = Some(false);
            out.ask_browser(Effect::AskToPersist);
        }
        if is_copy {
            out.send(Notice::lasting(
                "Another tab has changed this document, so this tab now works on a copy. Both are under Documents.",
            ));
        }
    }
}

/// An example or the like, which is stored only once it is edited.
fn unstored(model: Model) -> Loading {
    Loading { record: Record::new(model), slot: None, is_saved: true }
}

fn adopted(record: Record, id: String) -> Loading {
    Loading { record, slot: Some(Slot::new(id)), is_saved: false }
}

fn embedded_id(link: &str) -> String {
    let mut hasher = rustc_hash::FxHasher::default();
    link.hash(&mut hasher);
    format!("sent-{:x}-{:x}", link.len(), hasher.finish())
}
