//! The reducer of the editor, which owns the document.

use forewarn_formats::read_json;
use forewarn_worker::Query;

use super::action::{CanvasAction, ChromeAction, Effect, Menu, Notice, Offer, Spot, Task, TaskOrder};
use super::outbox::Outbox;
use crate::document::Document;
use crate::document::edit::Edit;
use crate::document::network::alphabet;
use crate::document::search::{Found, search};
use crate::editor::{Command, Editor};
use crate::shared::Shared;
use crate::work::answers::Answers;

const PASTED: &str = "The pasted text";

/// How many believed states the view of a huge automaton is built round.
const MOST_FOLLOWED: usize = 10;

pub fn update(editor: &mut Shared<Editor>, action: CanvasAction, answers: &Answers, out: &mut Outbox) {
    match action {
        CanvasAction::PointerDown(pointer) => {
            editor.pointer_down(pointer);
            out.send(Spot::Nothing);
        }
        CanvasAction::PointerMove(pointer) => {
            // Most moves change nothing, and must not count as a change.
            let mut moved = editor.clone();
            if moved.pointer_move(pointer) {
                *editor = moved;
            }
        }
        CanvasAction::PointerUp(pointer) => editor.pointer_up(pointer),
        CanvasAction::PointerCancel => editor.pointer_cancel(),
        CanvasAction::PointerLeave => editor.forget_hover(),
        CanvasAction::DoubleClick => editor.system_double_click(),
        CanvasAction::RightClick(at) => {
            editor.select_at(at);
            out.send(ChromeAction::OpenMenu(Menu::Context(at)));
        }
        CanvasAction::Pan(by) => editor.camera.pan(by),
        CanvasAction::Zoom { factor, pivot } => editor.camera.zoom_by(factor, pivot),
        CanvasAction::Resize(size) => editor.resize(size),
        CanvasAction::Key { key, command } => {
            if editor.naming.is_some() && editor.type_ahead(&key) {
                hand_focus_back(editor, out);
            } else if let Some(command) = command {
                out.send(command);
            }
        }
        CanvasAction::Press(command) => {
            out.send(command);
            out.send(CanvasAction::TakeFocus);
        }
        CanvasAction::TakeFocus => hand_focus_back(editor, out),
        CanvasAction::Paste(text) => paste(editor, &text, out),
        CanvasAction::TypeName(draft) => editor.type_name(draft),
        CanvasAction::AcceptName(draft) => {
            if let Some(draft) = draft {
                editor.type_name(draft);
            }
            editor.finish_naming();
            hand_focus_back(editor, out);
        }
        CanvasAction::CompleteName => {
            out.send(CanvasAction::AcceptName(editor.offered_events().into_iter().next().map(|(_, draft)| draft)));
        }
        // A closing input also loses the focus, perhaps after the next has opened.
        CanvasAction::NameBlurred(target) => {
            if editor.naming.as_ref().is_some_and(|naming| naming.target == target) {
                editor.finish_naming();
            }
        }
        CanvasAction::TypeText(text) => editor.type_text(text),
        CanvasAction::StopTyping => editor.stop_typing(),
        CanvasAction::Deselect => editor.selection = Default::default(),
        CanvasAction::ShowAutomaton(index) => {
            editor.open_automaton(index);
            follow_belief(editor, answers);
        }
        CanvasAction::ShowStates(automaton, states) => editor.show(automaton, states),
        CanvasAction::OpenClause(automaton, clause) => editor.open_clause(automaton, clause),
        CanvasAction::TypeSearch(text) => editor.search = text,
        CanvasAction::ShowBestFound => {
            if let Some(best) = search(editor.document.model(), &editor.search, 1).pop() {
                show_found(editor, best, out);
            }
        }
        CanvasAction::ShowFound(found) => show_found(editor, found, out),
        CanvasAction::FindState(name) => match editor.document.automaton().find_state(name.trim()) {
            Some(state) => out.send(CanvasAction::ShowStates(editor.document.tab(), vec![state])),
            None => out.send(Notice::error(format!("There is no state “{name}”."))),
        },
        CanvasAction::LookAt(names) => look_at(editor, names.iter().map(String::as_str)),
    }
}

pub fn apply(editor: &mut Editor, edit: Edit, out: &mut Outbox) {
    let (is_fix, changes_automata) = (matches!(edit, Edit::Fix(_)), edit.changes_automata());
    if let Err(refusal) = editor.document.apply(edit) {
        out.send(Notice::error(refusal));
    }
    if is_fix || changes_automata {
        editor.forget_targets();
        out.send(Spot::Nothing);
    }
    if changes_automata {
        editor.refresh();
        editor.show_edited();
        editor.reveal_frames([editor.document.tab()]);
        out.send(ChromeAction::CloseMenu);
        out.send(CanvasAction::TakeFocus);
    }
}

pub fn load(editor: &mut Editor, document: Document, out: &mut Outbox) {
    offer_unapplied(editor.load(document), out);
}

pub fn finish_naming(editor: &mut Shared<Editor>) {
    if editor.naming.is_some() {
        editor.finish_naming();
    }
}

/// In a huge automaton, moves the view to the belief.
pub fn follow_belief(editor: &mut Shared<Editor>, answers: &Answers) {
    let believed = answers.trace().ok().and_then(|trace| trace.believed.get(editor.document.tab()));
    if let Some(believed) = believed.filter(|_| editor.selection.is_empty()) {
        look_at(editor, believed.iter().take(MOST_FOLLOWED).map(|facts| facts.name.as_str()));
    }
}

/// Brings the scene and the text up to date with the document, touching the editor only if they are not.
pub fn settle(editor: &mut Shared<Editor>, shows_text: bool, out: &mut Outbox) {
    if !editor.is_drawn() {
        editor.refresh();
    }
    if editor.complaint.is_some()
        && let Some(complaint) = editor.complaint.take()
    {
        out.send(Notice::error(complaint));
    }
    if shows_text && !editor.is_text_current() {
        offer_unapplied(editor.follow_text(), out);
    }
}

/// Takes a key that came before the search's input had the focus, so that it is not mistaken for a command.
pub fn search_ahead(editor: &mut Editor, key: &str, out: &mut Outbox) {
    match key {
        "Enter" => out.send(CanvasAction::ShowBestFound),
        "Escape" => out.send(Command::Escape),
        _ if key.chars().count() == 1 => editor.search += key,
        _ => {}
    }
}

fn show_found(editor: &mut Editor, found: Found, out: &mut Outbox) {
    editor.search.clear();
    out.send(ChromeAction::CloseMenu);
    out.send(CanvasAction::TakeFocus);
    out.send(Spot::Nothing);
    match found {
        Found::Automaton(index) => out.send(CanvasAction::ShowAutomaton(index)),
        Found::State(index, state) => editor.show(index, vec![state]),
        Found::Event(name) => {
            let model = editor.document.model().clone();
            let has_it = |index: &usize| {
                model.find_event(&name).is_some_and(|id| alphabet(&model.automata[*index]).contains(&id))
            };
            editor.reveal_frames((0..model.automata.len()).filter(has_it));
            out.send(Spot::Event(name));
        }
    }
}

fn look_at<'a>(editor: &mut Shared<Editor>, names: impl Iterator<Item = &'a str>) {
    if editor.is_huge() {
        let states = names.filter_map(|name| editor.document.automaton().find_state(name)).collect();
        editor.look_at(states);
    }
}

fn hand_focus_back(editor: &Editor, out: &mut Outbox) {
    if editor.naming.is_none() {
        out.ask_browser(Effect::Focus("canvas"));
    }
}

/// Any model's text can be pasted, in any format that a file can have.
fn paste(editor: &mut Editor, text: &str, out: &mut Outbox) {
    match read_json(PASTED, text) {
        Ok(model) => editor.paste(model),
        Err(_) => {
            let query = Query::Read { files: vec![(PASTED.to_owned(), text.as_bytes().to_vec().into())], join: false };
            out.send(TaskOrder { task: Task::Paste, query, model: Default::default() });
        }
    }
}

/// Text with an error has not reached the model, so it must not vanish unannounced.
fn offer_unapplied(text: Option<String>, out: &mut Outbox) {
    if let Some(text) = text {
        let notice = "The typed text had an error, so it was not applied, and the pane now shows the drawing.";
        out.send(Notice::lasting(notice).offering(Offer::Download { name: "typed.txt", text }));
    }
}
