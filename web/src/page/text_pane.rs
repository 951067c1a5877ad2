//! Keeps the typed text and the drawing in step, both ways.

use std::rc::Rc;

use forewarn_core::Model;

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
        match &mut self.study.text {
            _ if self.editor.is_huge() => self.study.text = None,
            Some(draft) if draft.tab == tab && mean_the_same(&draft.applied, &model) => {
                draft.typing.take_if(|_| draft.applied != model);
            }
            draft => {
                *draft = Some(Draft {
                    text: text::write(&model, tab),
                    errors: Vec::new(),
                    tab,
                    applied: model,
                    typing: None,
                })
            }
        }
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
