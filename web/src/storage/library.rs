//! The user's documents. A tab writes only over text that it has itself seen, and nothing is ever dropped unasked.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::{Header, Record, model_part};
use crate::document::size;

const PREFIX: &str = "forewarn:document:";

/// A browser stores about five million characters, so a model of more states and transitions is not even tried.
const LARGEST: usize = 200_000;

pub trait Store {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    fn set(&self, key: &str, text: &str) -> Result<(), Unsaved>;
    fn remove(&self, key: &str);
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unsaved {
    Off,
    Full,
    TooLarge,
}

#[derive(Clone)]
pub struct Library {
    store: Rc<dyn Store>,
    /// What the store refused, kept for as long as the tab lives.
    unsaved: BTreeMap<String, (Record, f64)>,
}

/// A document's place in the library.
#[derive(Clone)]
pub struct Slot {
    pub id: String,
    /// The stored text when this tab last read or wrote it.
    seen: Option<String>,
}

#[derive(Debug, PartialEq)]
pub enum Saved {
    InPlace,
    /// Another tab has changed the document, so this one now has a copy.
    AsCopy,
}

/// What it takes to put a document back.
#[derive(Clone)]
pub struct Deleted {
    id: String,
    text: Option<String>,
    unsaved: Option<(Record, f64)>,
}

pub struct Entry {
    pub id: String,
    pub name: String,
    pub saved: f64,
    pub is_stored: bool,
    pub is_readable: bool,
}

impl Slot {
    pub fn new(id: String) -> Self {
        Self { id, seen: None }
    }
}

impl Library {
    pub fn new(store: Rc<dyn Store>) -> Self {
        Self { store, unsaved: BTreeMap::new() }
    }

    /// The latest first.
    pub fn list(&self) -> Vec<Entry> {
        let ids = self.store.keys().into_iter().filter_map(|key| Some(key.strip_prefix(PREFIX)?.to_owned()));
        let stored = ids.filter(|id| !self.is_unsaved(id)).map(|id| {
            let header = Header::parse(&self.text(&id).unwrap_or_default());
            let (is_readable, Header { name, saved, .. }) = (header.is_ok(), header.unwrap_or_default());
            Entry { id, name, saved, is_stored: true, is_readable }
        });
        let unsaved = self.unsaved.iter().map(|(id, (record, saved))| Entry {
            id: id.clone(),
            name: record.model.name.clone(),
            saved: *saved,
            is_stored: false,
            is_readable: true,
        });
        let mut entries: Vec<_> = stored.chain(unsaved).collect();
        entries.sort_by(|a, b| b.saved.total_cmp(&a.saved));
        entries
    }

    /// If a document besides `id` has this name, the first of "Name (2)", "Name (3)", … that none has.
    pub fn distinct_name(&self, id: &str, name: &str) -> Option<String> {
        let taken: Vec<String> =
            self.list().into_iter().filter(|other| other.id != id).map(|other| other.name).collect();
        let numbered = name.strip_suffix(')').and_then(|name| name.rsplit_once(" ("));
        // A longer number is more likely a year.
        let numbered = numbered.filter(|(_, number)| number.parse::<u8>().is_ok());
        let stem = numbered.map_or(if name.is_empty() { "Untitled" } else { name }, |(stem, _)| stem);
        let free = (2..).map(|number| format!("{stem} ({number})")).find(|free| !taken.contains(free));
        free.filter(|_| taken.iter().any(|other| other == name))
    }

    pub fn is_unsaved(&self, id: &str) -> bool {
        self.unsaved.contains_key(id)
    }

    pub fn has_unsaved(&self) -> bool {
        !self.unsaved.is_empty()
    }

    /// What is stored, readable or not.
    pub fn text(&self, id: &str) -> Option<String> {
        self.store.get(&format!("{PREFIX}{id}"))
    }

    pub fn open(&self, id: &str) -> Result<(Record, Slot), String> {
        let slot = Slot { id: id.to_owned(), seen: self.text(id) };
        let record = match (self.unsaved.get(id), &slot.seen) {
            (Some((record, _)), _) => record.clone(),
            (None, Some(text)) => Record::parse("A saved document", text)?,
            (None, None) => return Err("That document has been deleted".to_owned()),
        };
        Ok((record, slot))
    }

    /// `spare_id` is for a copy.
    pub fn save(&mut self, slot: &mut Slot, record: &Record, now: f64, spare_id: &str) -> Result<Saved, Unsaved> {
        self.unsaved.remove(&slot.id);
        let outcome = if size(&record.model) > LARGEST {
            Err(Unsaved::TooLarge)
        } else {
            self.write(slot, record.to_text(now), spare_id)
        };
        if outcome.is_err() {
            self.unsaved.insert(slot.id.clone(), (record.clone(), now));
        }
        outcome
    }

    fn write(&self, slot: &mut Slot, text: String, spare_id: &str) -> Result<Saved, Unsaved> {
        let (stored, seen) = (self.text(&slot.id), slot.seen.as_deref().map(model_part));
        let is_stale = stored.is_some_and(|stored| Some(model_part(&stored)) != seen);
        if is_stale && seen == Some(model_part(&text)) {
            // Only the observations have changed here, which is not worth a copy.
            return Ok(Saved::InPlace);
        }
        if is_stale {
            *slot = Slot::new(spare_id.to_owned());
        }
        self.store.set(&format!("{PREFIX}{}", slot.id), &text)?;
        slot.seen = Some(text);
        Ok(if is_stale { Saved::AsCopy } else { Saved::InPlace })
    }

    pub fn delete(&mut self, id: &str) -> Deleted {
        let deleted = Deleted { id: id.to_owned(), text: self.text(id), unsaved: self.unsaved.remove(id) };
        self.store.remove(&format!("{PREFIX}{id}"));
        deleted
    }

    pub fn restore(&mut self, Deleted { id, text, unsaved }: Deleted) -> Result<(), Unsaved> {
        self.unsaved.extend(unsaved.map(|kept| (id.clone(), kept)));
        match text {
            Some(text) if self.text(&id).is_none() => self.store.set(&format!("{PREFIX}{id}"), &text),
            _ => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use forewarn_core::Model;

    use super::*;
    use crate::storage::memory::Memory;

    fn titled(name: &str) -> Record {
        Record::new(Model::new(name))
    }

    fn names(library: &Library) -> Vec<String> {
        library.list().into_iter().map(|entry| entry.name).collect()
    }

    #[test]
    fn a_stale_tab_saves_a_copy() {
        let store = Memory::default();
        let [mut first, mut second] = [(); 2].map(|()| Library::new(Rc::new(store.clone())));
        let mut slot = Slot::new("1".into());
        first.save(&mut slot, &titled("start"), 1.0, "2").unwrap();
        let (mut record, mut stale) = second.open("1").unwrap();
        first.save(&mut slot, &titled("newer"), 2.0, "2").unwrap();

        record.observations = Rc::new(vec!["a".into()]);
        assert_eq!(second.save(&mut stale, &record, 3.0, "2"), Ok(Saved::InPlace));
        assert_eq!(names(&first), ["newer"]);
        assert_eq!(second.save(&mut stale, &titled("stale"), 4.0, "2"), Ok(Saved::AsCopy));
        assert_eq!(first.save(&mut slot, &titled("newest"), 5.0, "3"), Ok(Saved::InPlace));
        assert_eq!(names(&first), ["newest", "stale"]);
    }

    #[test]
    fn what_a_full_store_refuses_stays_in_the_list() {
        let store = Memory::default();
        let (mut library, mut slot) = (Library::new(Rc::new(store.clone())), Slot::new("1".into()));
        store.is_full.set(true);
        assert_eq!(library.save(&mut slot, &titled("work"), 1.0, "2"), Err(Unsaved::Full));
        assert_eq!(library.open("1").unwrap().0, titled("work"));
        store.is_full.set(false);
        library.save(&mut slot, &titled("work"), 2.0, "2").unwrap();
        assert!(!library.has_unsaved() && library.list()[0].is_stored);
    }

    #[test]
    fn what_cannot_be_read_is_listed_and_kept_and_a_deletion_can_be_undone() {
        let store = Memory::default();
        store.set("forewarn:document:new", "{\"version\":2,\"name\":[]}\n…").unwrap();
        let mut library = Library::new(Rc::new(store));
        assert!(library.open("new").err().unwrap().contains("newer version") && !library.list()[0].is_readable);
        let deleted = library.delete("new");
        assert!(library.list().is_empty());
        library.restore(deleted).unwrap();
        assert!(library.text("new").unwrap().ends_with('…'));
    }
}
