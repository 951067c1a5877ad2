//! Keeps the typed text and the drawing in step, both ways.

use std::rc::Rc;

use forewarn_core::Model;

use super::notices::Notice;
use super::{Page, View};
use crate::document::text::{self, LineError};
use crate::document::{Transaction, mean_the_same};
use crate::drawing::placement;

pub struct Draft {
    pub text: String,
    pub errors: Vec<LineError>,
    tab: usize,
    /// What the text last stood for.
    applied: Rc<Model>,
    /// The model when this spell of typing began, and its undo step. A state that is gone for a keystroke comes back
    /// from there with its place.
    typing: Option<(Rc<Model>, Transaction)>,
}

impl Page {
    /// Rewrites the text if the model has changed in any other way.
    pub(super) fn follow_text(&mut self) {
        let (model, tab) = (self.model().clone(), self.editor.document.tab());
        if self.view != View::Text {
            return;
        }
        let is_huge = self.editor.is_huge();
        match &mut self.study.text {
            Some(draft) if !is_huge && draft.tab == tab && mean_the_same(&draft.applied, &model) => {
                draft.typing.take_if(|_| draft.applied != model);
            }
            draft => {
                let fresh = || Draft {
                    text: text::write(&model, tab),
                    errors: Vec::new(),
                    tab,
                    applied: model.clone(),
                    typing: None,
                };
                let old = std::mem::replace(draft, (!is_huge).then(fresh));
                self.offer_unapplied(old);
            }
        }
    }

    /// Text with an error has not reached the model, so it must not vanish unannounced.
    pub(super) fn offer_unapplied(&mut self, draft: Option<Draft>) {
        let Some(Draft { text, .. }) = draft.filter(|draft| !draft.errors.is_empty()) else { return };
        let offer = Some(("Download it", self.to(move |page| page.download("typed.txt", &text))));
        let text = "The typed text had an error, so it was not applied, and the pane now shows the drawing.".to_owned();
        self.notify(Notice { text, offer, ..Notice::default() });
    }

    pub fn has_unapplied_text(&self) -> bool {
        self.study.text.as_ref().is_some_and(|draft| !draft.errors.is_empty())
    }

    /// Text with an error leaves the drawing as it was.
    pub fn type_text(&mut self, typed: String) {
        let (Some(draft), document) = (&mut self.study.text, &mut self.editor.document) else { return };
        let (base, transaction) = draft.typing.get_or_insert_with(|| (document.model().clone(), document.begin()));
        match text::read(&typed, base, draft.tab) {
            Ok(mut model) => {
                if !placement::is_huge(&model.automata[draft.tab]) {
                    placement::complete(&mut model, draft.tab);
                }
                document.edit_in(*transaction, |own, _| *own = model);
                (draft.applied, draft.errors) = (document.model().clone(), Vec::new());
                self.editor.forget_targets();
                self.editor.refresh();
                self.editor.fit();
            }
            Err(errors) => draft.errors = errors,
        }
        self.study.text.iter_mut().for_each(|draft| draft.text.clone_from(&typed));
    }

    pub fn stop_typing(&mut self) {
        self.study.text.iter_mut().for_each(|draft| draft.typing = None);
    }
}
