//! The reducers together, with real worker sessions in place of the browser's workers.

use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::atomic::{AtomicU32, Ordering};

use forewarn_core::{Budget, EventId, Property};
use forewarn_worker::{Packed, Reply, Request, Session};

use super::State;
use super::action::*;
use super::documents::Platform;
use crate::document::edit::Edit;
use crate::editor::Command;
use crate::editor::pointer::Pointer;
use crate::storage::memory::Memory;
use crate::work::scheduler::WorkAction;
use crate::work::worker::{Order, Role};

struct Page {
    state: State,
    storage: Memory,
    sessions: [Session; Role::ALL.len()],
    /// Those that were not for a worker.
    effects: Vec<Effect>,
    questions: usize,
}

impl Page {
    fn new() -> Self {
        Self::open(Memory::default(), None)
    }

    /// A new tab of a browser that has this storage.
    fn open(storage: Memory, embedded: Option<String>) -> Self {
        static IDS: AtomicU32 = AtomicU32::new(0);
        let platform = Platform {
            lasting: Rc::new(storage.clone()),
            of_this_tab: Rc::new(Memory::default()),
            now: || IDS.fetch_add(1, Ordering::Relaxed).into(),
            fresh_id: || IDS.fetch_add(1, Ordering::Relaxed).to_string(),
        };
        let sessions = Role::ALL.map(|_| Session::basic(Budget::default()));
        let state = State::new(platform, Theme::Light);
        let mut page = Self { state, storage, sessions, effects: Vec::new(), questions: 0 };
        page.act(DocumentsAction::Resume { fragment: String::new(), embedded });
        page
    }

    /// Carries on until the workers have nothing left to say.
    fn act(&mut self, action: impl Into<Action>) {
        let mut actions = VecDeque::from([action.into()]);
        while let Some(action) = actions.pop_front() {
            for effect in self.state.update(action) {
                match effect {
                    Effect::Worker(Order::Post(id, Request::Load(model))) => {
                        let new = if id.is_full { Session::new } else { Session::basic };
                        self.sessions[id.role as usize] = new(Budget::default());
                        self.sessions[id.role as usize].load(model.0);
                    }
                    Effect::Worker(Order::Post(id, Request::Ask(query))) => {
                        self.questions += 1;
                        let answer = self.sessions[id.role as usize].answer(query);
                        let reply = Reply::Answer(answer.map(|answer| Packed(Box::new(answer))));
                        actions.push_back(WorkAction::Heard(id, reply).into());
                    }
                    other => self.effects.push(other),
                }
            }
        }
    }

    fn observe(&mut self, events: &str) {
        for event in events.split(' ') {
            self.act(StepperAction::Observe(event.to_owned()));
        }
    }

    fn prediction(&self) -> String {
        self.state.snapshot().answers.trace().ok().unwrap().prediction.to_string()
    }

    fn title(&self) -> String {
        self.state.snapshot().document.model.name.clone()
    }

    fn documents(&self) -> Vec<String> {
        self.state.snapshot().documents.list().into_iter().map(|entry| entry.name).collect()
    }

    fn last_notice(&self) -> (u32, Rc<Notice>) {
        self.state.snapshot().chrome.notices().last().unwrap().clone()
    }

    fn share_from(&mut self, address: &str) -> Sharing {
        self.act(ChromeAction::CloseMenu);
        self.act(ChromeAction::Share(address.to_owned()));
        let Some(Menu::Share(sharing)) = self.state.snapshot().chrome.menu().cloned() else { panic!("no menu") };
        sharing
    }
}

fn file(name: &str, text: &str) -> File {
    File { name: name.to_owned(), bytes: Rc::new(text.as_bytes().to_vec()) }
}

#[test]
fn the_stepper_follows_the_history_and_a_new_event_replaces_its_future() {
    let mut page = Page::new();
    page.observe("a d c");
    assert_eq!(page.prediction(), "[1, 1]");
    page.act(StepperAction::GoTo(1));
    page.observe("d");
    assert_eq!(*page.state.snapshot().document.observations, ["a", "d", "c"]);
    page.act(StepperAction::GoTo(1));
    page.observe("b");
    assert_eq!(*page.state.snapshot().document.observations, ["a", "b"]);
    assert_eq!(page.prediction(), "[3, ∞]");
}

#[test]
fn an_example_is_stored_once_it_is_edited_and_persistence_is_asked_for_once() {
    let mut page = Page::new();
    page.observe("a");
    assert!(page.documents().is_empty() && page.effects.is_empty());
    page.act(Edit::Title("Mine".into()));
    page.act(Edit::Title("Still mine".into()));
    assert!(matches!(page.effects[..], [Effect::AskToPersist]));

    let later = Page::open(page.storage, None);
    assert_eq!((later.title(), later.prediction()), ("Still mine".into(), "[2, ∞]".into()));
}

#[test]
fn copies_of_a_document_get_names_of_their_own_which_undo_leaves() {
    let describe = |page: &mut Page, text: &str| page.act(Edit::Description(text.into()));
    let mut first = Page::new();
    let mut on_the_example = Page::open(first.storage.clone(), None);
    describe(&mut first, "start");
    let mut stale = Page::open(first.storage.clone(), None);
    describe(&mut first, "newer");
    describe(&mut stale, "stale");
    describe(&mut on_the_example, "apart");
    assert_eq!(first.documents(), ["Figure 1 (3)", "Figure 1 (2)", "Figure 1"]);
    stale.act(Command::Undo);
    assert_eq!(
        (stale.title(), &stale.state.snapshot().document.model.description[..]),
        ("Figure 1 (2)".into(), "start")
    );
    assert_eq!(first.documents().len(), 3);
}

#[test]
fn an_error_goes_at_the_next_edit_and_not_before() {
    let mut page = Page::new();
    page.act(Edit::RenameEvent(EventId::new(0), "b".into()));
    page.observe("a");
    assert!(page.last_notice().1.text.contains("already an event"));
    page.act(Notice::lasting("This stays."));
    page.act(Edit::RenameEvent(EventId::new(0), "z".into()));
    assert_eq!(page.state.snapshot().chrome.notices().len(), 1);
    assert_eq!(page.last_notice().1.text, "This stays.");
}

#[test]
fn deleting_the_open_document_can_be_undone() {
    let mut page = Page::new();
    page.act(Edit::Title("Mine".into()));
    let id = page.state.snapshot().documents.list().remove(0).id;
    page.act(DocumentsAction::Delete { id, name: "Mine".into() });
    assert_eq!((page.title(), page.documents().len()), ("Figure 1".into(), 0));
    page.act(ChromeAction::Accept(page.last_notice().0));
    assert_eq!(page.documents(), ["Mine"]);
}

#[test]
fn a_name_that_is_being_typed_is_saved_before_another_document_opens() {
    let mut page = Page::new();
    page.act(Command::AddState);
    page.act(CanvasAction::TypeName("typed".into()));
    page.act(DocumentsAction::OpenBlank);
    let later = Page::open(page.storage, None);
    assert!(later.state.snapshot().document.automaton().find_state("typed").is_some());
}

#[test]
fn work_that_storage_refused_is_at_risk() {
    let mut page = Page::new();
    page.storage.is_full.set(true);
    assert!(!page.state.snapshot().would_lose_work());
    page.act(Edit::Title("Mine".into()));
    assert!(page.state.snapshot().would_lose_work());
}

#[test]
fn a_drag_changes_only_the_editor_and_asks_nothing() {
    let mut page = Page::new();
    let editor = page.state.snapshot().editor;
    let at =
        |x: f64| Pointer { at: editor.camera.on_canvas(editor.scene.nodes[0].centre) + (x, 0.0), ..Pointer::default() };
    page.act(CanvasAction::PointerDown(at(0.0)));
    page.act(CanvasAction::PointerMove(at(40.0)));
    let (before, questions) = (page.state.snapshot(), page.questions);
    page.act(CanvasAction::PointerMove(at(80.0)));
    let after = page.state.snapshot();
    assert!(after.editor != before.editor);
    assert!(after == super::Snapshot { editor: after.editor.clone(), ..before });
    assert_eq!(page.questions, questions);
}

#[test]
fn an_action_that_changes_nothing_leaves_nothing_to_draw() {
    let mut page = Page::new();
    let before = page.state.snapshot();
    page.act(CanvasAction::PointerMove(Pointer::default()));
    page.act(WorkAction::Tick);
    assert!(page.state.snapshot() == before);
}

#[test]
fn a_refused_edit_says_why_and_changes_nothing() {
    let mut page = Page::new();
    page.act(Edit::Cost(EventId::new(0), "-1".into()));
    assert_eq!(page.last_notice().1.text, "A cost is a number, 0 or more.");
    assert!(!page.state.snapshot().document.can_undo);
}

#[test]
fn a_file_that_cannot_be_read_leaves_the_model_and_one_with_no_fault_asks_for_it() {
    let mut page = Page::new();
    page.act(FileAction::Open { files: vec![file("bad.json", "{")], join: false });
    assert_eq!((page.title(), page.last_notice().1.kind), ("Figure 1".into(), NoticeKind::Error));
    page.act(FileAction::Open { files: vec![file("pump.csv", "from,event,to\nok,fail,dead\n")], join: false });
    assert_eq!(page.documents(), ["pump"]);
    assert_eq!(page.state.snapshot().chrome.fault_picker().unwrap().events, ["fail"]);
}

#[test]
fn a_witness_plays_from_its_start_to_its_end() {
    let mut page = Page::new();
    page.act(PanelAction::AskWhy(Property::Lead(2), None));
    page.act(PanelAction::Witness(WitnessAction::TogglePlay));
    let mut rows = Vec::new();
    while let Some(inquiry) = page.state.snapshot().panel.inquiry().filter(|inquiry| inquiry.is_playing) {
        rows.extend(inquiry.row);
        page.act(PanelAction::Witness(WitnessAction::Advance));
    }
    assert_eq!(rows, [0, 1, 2, 3]);
}

#[test]
fn a_played_run_drives_the_stepper_until_an_edit() {
    let mut page = Page::new();
    page.act(PanelAction::Show(View::Play));
    for _ in 0..3 {
        page.act(PlayAction::RandomMove);
    }
    assert_eq!(page.state.stepping().true_run().unwrap().len(), 4);
    assert!(page.state.stepping().taken() > 0);
    page.act(Edit::ToggleFaultEvent(EventId::new(0)));
    assert_eq!(page.state.snapshot().play.choice_count(), 0);
}

#[test]
fn each_case_of_a_log_has_its_own_prediction() {
    let mut page = Page::new();
    page.act(StepperAction::OpenLog(file("log.csv", "case,event\nM1,a\nM2,a\nM2,d\nM1,b\nM3,c\n")));
    let answers = page.state.snapshot().answers;
    let ends: Vec<_> = answers.cases().ok().unwrap().iter().map(|end| end.map(|end| end.to_string())).collect();
    assert_eq!(ends, [Some("[3, ∞]".into()), Some("[1, 2]".into()), None]);
    page.act(StepperAction::ChooseCase(1));
    assert_eq!(page.prediction(), "[1, 2]");
    page.act(StepperAction::ChooseCase(2));
    assert!(page.state.stepping().obstacle().unwrap().starts_with("log.csv, line 6:"));
}

#[test]
fn unknown_events_are_skipped_and_counted_on_request() {
    let mut page = Page::new();
    page.act(StepperAction::OpenLog(file("log.txt", "a\nnoise\nd\nnoise\n")));
    let (id, notice) = page.last_notice();
    assert_eq!(notice.text, "log.txt has 2 events that the model does not have.");
    page.act(ChromeAction::Accept(id));
    assert_eq!(page.prediction(), "[1, 2]");
    assert!(page.last_notice().1.details[0].contains("2 events"));
}

#[test]
fn a_link_is_offered_only_where_it_can_work() {
    let mut page = Page::new();
    assert!(matches!(page.share_from("https://example.org/"), Sharing::Link(link) if link.contains("org/#v1=")));
    assert!(matches!(page.share_from("http://127.0.0.1:8000/"), Sharing::LocalLink(_)));
    assert_eq!(page.share_from("file:///home/forewarn.html"), Sharing::PageCopy);

    let Sharing::Link(link) = page.share_from("https://a/") else { panic!("no link") };
    let address = |length: usize| format!("https://a/{}", "x".repeat(length - link.len()));
    assert!(matches!(page.share_from(&address(1_048_576)), Sharing::Link(_)));
    assert_eq!(page.share_from(&address(1_048_577)), Sharing::TooLarge);
}

#[test]
fn a_copy_of_the_page_opens_its_document_and_later_the_edits_to_it() {
    let mut sender = Page::new();
    sender.act(Edit::Title("Sent".into()));
    sender.act(Export::PageCopy);
    let Some(Effect::DownloadPageCopy { link, .. }) = sender.effects.pop() else { panic!("no copy") };

    let mut colleague = Page::open(Memory::default(), Some(link.clone()));
    assert_eq!(colleague.title(), "Sent");
    colleague.act(Edit::Title("Annotated".into()));
    let later = Page::open(colleague.storage, Some(link));
    assert_eq!((later.title(), later.documents()), ("Annotated".into(), vec!["Annotated".into()]));
}
