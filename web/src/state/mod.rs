//! Everything that the page remembers. Plain Rust: actions come in, and effects for the browser go out.
//!
//! Each part has one reducer. It may read other parts, and changes them only by sending actions to the [`Outbox`].

pub mod action;
pub mod chance;
pub mod chrome;
pub mod documents;
mod editing;
pub mod exports;
mod files;
pub mod graph;
pub mod highlight;
mod layouts;
pub mod lesson;
pub mod log;
mod look_alikes;
pub mod looks;
mod outbox;
pub mod panel;
pub mod play;
mod questions;
mod report;
pub mod snapshot;
pub mod stepper;
#[cfg(test)]
mod tests;
pub mod witness;

use std::rc::Rc;

use forewarn_formats::Format;
use forewarn_worker::{Answer, Query};

use crate::document::Document;
use crate::document::edit::Edit;
use crate::editor::{Command, Editor};
use crate::examples::blank;
use crate::shared::Shared;
use crate::storage::Record;
use crate::work::scheduler::{Finished, Scheduler};
use action::{Action, CanvasAction, ChromeAction, Effect, Export, Loading, Menu, Notice, Spot, Task, Theme, View};
use chrome::Chrome;
use documents::{Documents, Platform};
use highlight::Highlight;
use outbox::Outbox;
use panel::Panel;
use play::Play;
use snapshot::{OpenDocument, Snapshot};
use stepper::{Stepper, Stepping};

pub struct State {
    editor: Shared<Editor>,
    documents: Shared<Documents>,
    scheduler: Scheduler<Task>,
    stepper: Shared<Stepper>,
    play: Shared<Play>,
    panel: Shared<Panel>,
    chrome: Shared<Chrome>,
    spot: Spot,
    /// The document as it was before any drag that is under way, so that a drag redraws only the canvas.
    settled: OpenDocument,
}

impl State {
    pub fn new(platform: Platform, theme: Theme) -> Self {
        let editor = Editor::new(Document::new(Rc::new(blank()), Rc::default()));
        Self {
            settled: OpenDocument::of(&editor.document),
            editor: Shared::new(editor),
            documents: Shared::new(Documents::new(platform)),
            scheduler: Scheduler::default(),
            stepper: Shared::default(),
            play: Shared::default(),
            panel: Shared::default(),
            chrome: Shared::new(Chrome::new(theme)),
            spot: Spot::Nothing,
        }
    }

    pub fn update(&mut self, action: Action) -> Vec<Effect> {
        let (model, notice_count) = (self.settled.model.clone(), self.chrome.notice_count());
        let is_users_act = !matches!(action, Action::Work(_));
        let mut out = Outbox::default();
        out.send(action);
        self.drain(&mut out);
        // A drag must not wait for storage, workers or the panels.
        if !self.editor.is_dragging() {
            self.settle(&mut out);
        }
        if is_users_act && self.settled.model != model && self.chrome.has_errors_up_to(notice_count) {
            self.chrome.drop_errors_up_to(notice_count);
        }
        out.effects.extend(self.scheduler.take_orders().into_iter().map(Effect::Worker));
        out.effects
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot {
            document: self.settled.clone(),
            editor: self.editor.clone(),
            documents: self.documents.clone(),
            answers: self.scheduler.answers().clone(),
            activity: self.scheduler.activity(),
            stepper: self.stepper.clone(),
            play: self.play.clone(),
            panel: self.panel.clone(),
            chrome: self.chrome.clone(),
            highlight: Highlight::new(&self.spot, &self.editor),
        }
    }

    fn drain(&mut self, out: &mut Outbox) {
        for action in std::mem::take(&mut out.actions) {
            self.route(action, out);
            self.drain(out);
        }
    }

    fn route(&mut self, action: Action, out: &mut Outbox) {
        // What is being typed belongs to the document that is about to be saved, written or left.
        if matches!(&action, Action::Documents(action) if action.needs_whole_document())
            || matches!(action, Action::Export(_))
        {
            editing::finish_naming(&mut self.editor);
        }
        let (document, answers) = (&self.editor.document, self.scheduler.answers());
        match action {
            Action::Run(command) => self.run(command, out),
            Action::Canvas(CanvasAction::Key { key, .. }) if self.chrome.menu() == Some(&Menu::Find) => {
                editing::search_ahead(&mut self.editor, &key, out);
            }
            Action::Canvas(action) => editing::update(&mut self.editor, action, answers, out),
            // A problem names states by number, so one found before the last edit cannot be trusted.
            Action::Edit(Edit::Fix(_)) if !answers.is_fresh(&Query::Summary) => {}
            Action::Edit(edit) => editing::apply(&mut self.editor, edit, out),
            Action::Documents(action) => self.documents.update(action, document, out),
            Action::Load(loading) => self.load(loading, out),
            Action::Files(action) => files::update(action, &mut self.editor, out),
            Action::Export(export) => {
                self.chrome.close_menu_by_choice(out);
                exports::export(export, &self.editor, self.stepping(), self.panel.measure(), out);
            }
            Action::Stepper(action) => self.stepper.update(action, document, answers, out),
            Action::Play(action) => self.play.update(action, answers, out),
            Action::Panel(action) => self.panel.update(action, document, answers, out),
            Action::Point(spot) => self.spot = spot,
            Action::Chrome(action) => self.chrome.update(action, document, out),
            Action::Notify(notice) => self.chrome.notify(notice),
            Action::Start(order) => match answers.unlisted().filter(|_| order.query.needs_list()) {
                Some(size) => out.send(Notice::lasting(size.too_large_for("This"))),
                None => self.scheduler.start(order.task, order.query, order.model),
            },
            Action::Work(action) => {
                for finished in self.scheduler.update(action) {
                    self.follow_up(finished, out);
                }
            }
        }
    }

    fn run(&mut self, command: Command, out: &mut Outbox) {
        if self.chrome.menu().is_some() {
            if command == Command::Escape {
                return self.chrome.close_menu_by_choice(out);
            }
            self.chrome.update(ChromeAction::CloseMenu, &self.editor.document, out);
        }
        match command {
            Command::Layout => layouts::lay_out(&mut self.editor, out),
            Command::Save => out.send(Export::Model(Format::Json)),
            Command::Open => out.ask_browser(Effect::ChooseFiles),
            Command::Find => out.send(ChromeAction::OpenMenu(Menu::Find)),
            Command::Help => out.send(ChromeAction::OpenMenu(Menu::Help)),
            _ => self.editor.run(command),
        }
    }

    /// Another document starts afresh in every part.
    fn load(&mut self, Loading { record, slot, is_saved }: Loading, out: &mut Outbox) {
        self.stepper = Shared::new(Stepper::at(record.observations.len()));
        (self.play, self.spot) = Default::default();
        self.panel.start_afresh();
        self.chrome.start_afresh();
        self.scheduler.forget_answers();
        editing::load(&mut self.editor, Document::new(record.model, record.observations), out);
        self.documents.note_opened(slot, is_saved.then(|| Record::of(&self.editor.document)));
    }

    fn follow_up(&mut self, finished: Finished<Task>, out: &mut Outbox) {
        let answers = self.scheduler.answers();
        match finished {
            Finished::Question(Query::Trace { .. }) => editing::follow_belief(&mut self.editor, answers),
            Finished::Question(Query::Confusion(..)) => look_alikes::load_confusion(answers, out),
            Finished::Question(Query::Play { .. }) => self.play.follow_run(answers, out),
            Finished::Question(_) => {}
            Finished::Task { task: Task::Fit, model, outcome } => {
                // An earlier log's error would contradict this outcome.
                let notice_count = self.chrome.notice_count();
                self.chrome.drop_errors_up_to(notice_count);
                chance::take_fit(*outcome, &model, &mut self.editor.document, out);
            }
            Finished::Task { task, model, mut outcome } => {
                if let Ok(Answer::Findings(findings)) = &mut *outcome
                    && self.scheduler.is_about(&model)
                {
                    report::complete(findings, answers);
                }
                files::finish(task, &model, *outcome, &mut self.editor, out);
            }
        }
    }

    /// Brings the drawing, the storage and the workers up to date with the document.
    fn settle(&mut self, out: &mut Outbox) {
        editing::settle(&mut self.editor, self.panel.view() == View::Text, out);
        if self.documents.needs_autosave(&self.editor.document) {
            self.documents.autosave(&self.editor.document, out);
        }
        self.drain(out);
        self.settled = OpenDocument::of(&self.editor.document);
        if self.scheduler.follow_model(self.editor.document.model()) {
            // These name plant states and transitions by number.
            self.panel.forget_pair();
            self.panel.forget_unfolding();
            self.play.forget_run();
        }
        let measure = self.panel.measure_for(self.editor.document.model());
        self.scheduler.follow_measure(&measure);
        if measure != *self.panel.measure() {
            self.panel.set_measure(measure);
            self.stepper.forget_alarm();
        }
        let wanted = questions::wanted(&self.editor, &self.stepper, &self.play, &self.panel, self.scheduler.answers());
        self.scheduler.ask(&wanted);
    }

    fn stepping(&self) -> Stepping<'_> {
        let (history, answers) = (&self.editor.document.observations, self.scheduler.answers());
        Stepping { stepper: &self.stepper, history, answers, is_playing: self.panel.view() == View::Play }
    }
}
