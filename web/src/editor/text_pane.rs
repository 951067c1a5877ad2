//! Keeps the typed text and the drawing in step, both ways.

use std::rc::Rc;

use forewarn_core::Model;

use super::Editor;
use crate::document::text::{self, LineError};
use crate::document::{Transaction, mean_the_same};
use crate::drawing::placement;
use crate::shared::Shared;

#[derive(Clone)]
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

impl Draft {
    pub fn is_unapplied(&self) -> bool {
        !self.errors.is_empty()
    }

    pub(super) fn unapplied_text(&self) -> Option<String> {
        self.is_unapplied().then(|| self.text.clone())
    }
}

impl Editor {
    pub fn draft(&self) -> Option<&Shared<Draft>> {
        self.text.as_ref()
    }

    pub fn is_text_current(&self) -> bool {
        match &self.text {
            Some(draft) => draft.tab == self.document.tab() && Rc::ptr_eq(&draft.applied, self.document.model()),
            None => self.is_huge(),
        }
    }

    /// Rewrites the text if the model's meaning has changed in any other way. Returns what that loses of the typing.
    pub fn follow_text(&mut self) -> Option<String> {
        let (model, tab, is_huge) = (self.document.model().clone(), self.document.tab(), self.is_huge());
        if let Some(draft) = &mut self.text
            && !is_huge
            && draft.tab == tab
            && mean_the_same(&draft.applied, &model)
        {
            (draft.applied, draft.typing) = (model, None);
            return None;
        }
        let fresh = || Draft { text: text::write(&model, tab), errors: Vec::new(), tab, applied: model, typing: None };
        std::mem::replace(&mut self.text, (!is_huge).then(fresh).map(Shared::new))?.unapplied_text()
    }

    /// Text with an error leaves the drawing as it was.
    pub fn type_text(&mut self, typed: String) {
        let (Some(draft), document) = (self.text.as_deref_mut(), &mut self.document) else { return };
        let (base, transaction) = draft.typing.get_or_insert_with(|| (document.model().clone(), document.begin()));
        let read = text::read(&typed, base, draft.tab);
        draft.text = typed;
        match read {
            Ok(mut model) => {
                if !placement::is_huge(&model.automata[draft.tab]) {
                    placement::complete(&mut model, draft.tab);
                }
                document.edit_in(*transaction, |own, _| *own = model);
                (draft.applied, draft.errors) = (document.model().clone(), Vec::new());
                self.forget_targets();
                self.refresh();
                self.show_edited();
            }
            Err(errors) => draft.errors = errors,
        }
    }

    pub fn stop_typing(&mut self) {
        if let Some(draft) = &mut self.text {
            draft.typing = None;
        }
    }
}
