//! Opening and writing files, and laying out what has no drawing. A file that cannot be read leaves the open model as
//! it was.

use std::rc::Rc;

use forewarn_core::Model;
use forewarn_formats::likely_faults;
use forewarn_worker::{Answer, Opened, Packed, Query};

use super::action::{ChromeAction, DocumentsAction, FileAction, LikelyFaults, Notice, Task, TaskOrder};
use super::outbox::Outbox;
use crate::document::size;
use crate::drawing::placement;
use crate::editor::{Command, Editor};
use crate::storage::Record;
use crate::work::worker::Outcome;

pub fn update(action: FileAction, editor: &mut Editor, out: &mut Outbox) {
    match action {
        FileAction::Open { files, join } => {
            out.send(ChromeAction::CloseMenu);
            let files = files.into_iter().map(|file| (file.name, Rc::unwrap_or_clone(file.bytes).into())).collect();
            let model = editor.document.model().clone();
            out.send(TaskOrder { task: Task::Open, query: Query::Read { files, join }, model });
        }
        FileAction::DrawUndrawn => draw_undrawn(editor, out),
        FileAction::AskForFault(hinted) => {
            let model = editor.document.model();
            let likely = likely_faults(model);
            let events = likely.events.iter().map(|event| model.events[event.index()].name.clone());
            let likely = LikelyFaults { events: events.chain(hinted).collect(), states: likely.states };
            out.send(ChromeAction::ShowFaultPicker(Rc::new(likely)));
        }
    }
}

/// `base` is the model that the task was given.
pub fn finish(task: Task, base: &Rc<Model>, outcome: Outcome, editor: &mut Editor, out: &mut Outbox) {
    match (task, outcome) {
        (Task::Open, Ok(Answer::Read(opened))) if opened.joined && base != editor.document.model() => {
            out.send(Notice::error("The model changed while the file was being read, so the file was not added."));
        }
        (Task::Open, Ok(Answer::Read(opened))) => take_opened(opened, editor, out),
        (Task::Paste, Ok(Answer::Read(opened))) if !opened.joined => editor.paste(opened.model),
        (Task::Paste, _) if editor.clipboard.is_some() => out.send(Command::Paste),
        (Task::Write { stem }, Ok(Answer::Written(written))) => {
            for (suffix, text) in written.files {
                out.download(format!("{stem}.{suffix}"), text);
            }
            if !written.losses.is_empty() {
                out.send(Notice::lasting("This format cannot hold everything:").listing(written.losses));
            }
        }
        (Task::Report { stem }, Ok(Answer::Findings(findings))) => {
            out.download(format!("{stem}.report.html"), super::report::write(base, &findings));
        }
        (Task::Layout { automaton, asked, can_undo }, Ok(Answer::Layout(layout))) => {
            // The user's own moves, made in the meantime, stand.
            let is_as_asked = editor.document.model().automata.get(automaton) == asked.automata.get(automaton);
            if is_as_asked && !editor.is_dragging() {
                let arrange = |model: &mut Model| placement::arrange(&mut model.automata[automaton], &layout);
                if can_undo {
                    editor.document.edit(|model, _| arrange(model));
                } else {
                    editor.document.prepare(arrange);
                }
                editor.refresh();
                if can_undo || editor.camera.fitted || editor.frames().is_empty() {
                    editor.show_edited();
                }
            }
        }
        (Task::Layout { .. }, outcome) => {
            let cause = outcome.err().unwrap_or_default();
            out.send(Notice::error(format!("The layout failed, so the drawing is as it was. {cause}")));
        }
        (_, outcome) => out.send(Notice::error(outcome.err().unwrap_or_default())),
    }
}

pub fn lay_out(editor: &mut Editor, out: &mut Outbox) {
    if editor.is_huge() {
        editor.show_edited();
    } else {
        out.send(layout_order(editor.document.model(), editor.document.tab(), true));
    }
}

fn take_opened(opened: Opened, editor: &mut Editor, out: &mut Outbox) {
    let Opened { mut model, warnings, suggested_events, joined, foreign } = opened;
    if foreign {
        let own = if joined { editor.document.model().automata.len() } else { 0 };
        model.automata.iter_mut().skip(own).for_each(placement::spread);
    }
    let (has_fault, is_empty) = (model.has_fault(), size(&model) == 0);
    if joined {
        editor.finish_naming();
        editor.document.edit(|own, _| *own = model);
        out.send(ChromeAction::CloseFaultPicker);
    } else {
        out.send(DocumentsAction::Adopt(Record::new(model)));
    }
    out.send(FileAction::DrawUndrawn);
    if is_empty {
        out.send(Notice::fading("The file has no states."));
    } else if !has_fault {
        out.send(FileAction::AskForFault(suggested_events));
    }
    if !warnings.is_empty() {
        out.send(Notice::lasting("Noticed while reading:").listing(warnings));
    }
}

/// Until a layout arrives, plain layers stand in.
fn draw_undrawn(editor: &mut Editor, out: &mut Outbox) {
    for index in 0..editor.document.model().automata.len() {
        let automaton = &editor.document.model().automata[index];
        if placement::is_huge(automaton) || automaton.states.is_empty() {
            continue;
        }
        if automaton.states.iter().any(|state| state.position.is_none()) {
            editor.document.prepare(|model| placement::complete(model, index));
        }
        let model = editor.document.model();
        let plain = placement::whole_sketch(model, index).plain_layers().into_iter().map(Some);
        if model.automata[index].states.iter().map(|state| state.position).eq(plain) {
            out.send(layout_order(model, index, false));
        }
    }
}

fn layout_order(model: &Rc<Model>, automaton: usize, can_undo: bool) -> TaskOrder {
    let query = Query::Layout(Packed(placement::whole_sketch(model, automaton)));
    TaskOrder { task: Task::Layout { automaton, asked: model.clone(), can_undo }, query, model: Rc::default() }
}
