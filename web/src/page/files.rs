//! Opening files, and laying out what has no drawing. A file that cannot be read leaves the open model as it was.

use std::rc::Rc;

use forewarn_core::StateId;
use forewarn_formats::likely_faults;
use forewarn_worker::{Answer, Opened, Packed, Query};
use rustc_hash::FxHashSet;
use web_sys::File;

use super::Page;
use super::notices::Notice;
use crate::browser;
use crate::drawing::placement;
use crate::keeping::Record;

/// What looks like a fault: events by name, and states with the index of their automaton.
pub struct Suggestions {
    pub events: FxHashSet<String>,
    pub states: FxHashSet<(usize, StateId)>,
}

impl Page {
    /// Several files make one network. With `join` they are added to the open one.
    pub fn open_files(&mut self, files: Vec<File>, join: bool) {
        self.menu = None;
        if files.is_empty() {
            return;
        }
        let contents = async move {
            let mut contents = Vec::new();
            for file in &files {
                let (name, bytes) = browser::read_file(file).await?;
                contents.push((name, bytes.into()));
            }
            Ok::<_, String>(contents)
        };
        self.after(contents, move |page, contents| match contents {
            Ok(files) => {
                let base = page.model().clone();
                page.errand(Query::Read { files, join }, base.clone(), move |page, outcome| match outcome {
                    Ok(Answer::Read(opened)) if opened.joined && base != *page.model() => {
                        page.warn("The model changed while the file was being read, so the file was not added.");
                    }
                    Ok(Answer::Read(opened)) => page.take_opened(opened, base.automata.len()),
                    other => page.warn(other.err().unwrap_or_default()),
                });
            }
            Err(message) => page.warn(message),
        });
    }

    fn take_opened(&mut self, opened: Opened, own_automata: usize) {
        let Opened { mut model, warnings, suggested_events, joined, foreign } = opened;
        if foreign {
            model.automata.iter_mut().skip(if joined { own_automata } else { 0 }).for_each(placement::spread);
        }
        let has_fault = model.has_fault();
        if joined {
            self.editor.finish_naming();
            self.editor.document.edit(|own, _| *own = model);
        } else {
            self.adopt(Record::new(model));
        }
        self.draw_undrawn();
        self.study.asking_fault = None;
        if !has_fault {
            self.ask_for_fault(suggested_events);
        }
        if crate::document::size(self.model()) == 0 {
            self.study.asking_fault = None;
            self.tell("The file has no states.");
        }
        if !warnings.is_empty() {
            self.notify(Notice { text: "Noticed while reading:".to_owned(), details: warnings, ..Notice::default() });
        }
    }

    /// `hinted` are events that a file drew like faults.
    pub fn ask_for_fault(&mut self, hinted: Vec<String>) {
        let likely = likely_faults(self.model());
        let events =
            likely.events.iter().map(|event| self.model().events[event.index()].name.clone()).chain(hinted).collect();
        self.study.asking_fault = Some(Suggestions { events, states: likely.states.into_iter().collect() });
    }

    /// Asks for a layout of each automaton that came with no drawing. Until it arrives, plain layers stand in.
    pub(super) fn draw_undrawn(&mut self) {
        for tab in 0..self.model().automata.len() {
            let automaton = &self.model().automata[tab];
            let is_plain = |page: &Self| {
                let positions = page.model().automata[tab].states.iter().map(|state| state.position);
                positions.eq(placement::whole_sketch(page.model(), tab).plain_layers().into_iter().map(Some))
            };
            if placement::is_huge(automaton) || automaton.states.is_empty() {
                continue;
            }
            if automaton.states.iter().any(|state| state.position.is_none()) {
                self.editor.document.prepare(|model| placement::complete(model, tab));
            }
            if is_plain(self) {
                self.request_layout(tab, false);
            }
        }
    }

    pub(super) fn lay_out(&mut self) {
        if self.editor.is_huge() {
            self.editor.fit();
        } else {
            self.request_layout(self.editor.document.tab(), true);
        }
    }

    fn request_layout(&mut self, tab: usize, can_undo: bool) {
        let asked = self.model().automata[tab].clone();
        let query = Query::Layout(Packed(placement::whole_sketch(self.model(), tab)));
        self.errand(query, Rc::default(), move |page, outcome| match outcome {
            // The user's own moves, made in the meantime, stand.
            Ok(_) if page.model().automata.get(tab) != Some(&asked) || page.editor.is_dragging() => {}
            Ok(Answer::Layout(points)) => {
                let arrange = |model: &mut forewarn_core::Model| placement::arrange(&mut model.automata[tab], &points);
                let document = &mut page.editor.document;
                if can_undo {
                    document.edit(|model, _| arrange(model))
                } else {
                    document.prepare(arrange)
                }
                page.editor.refresh();
                page.editor.fit();
            }
            other => page
                .warn(format!("The layout failed, so the drawing is as it was. {}", other.err().unwrap_or_default())),
        });
    }
}
