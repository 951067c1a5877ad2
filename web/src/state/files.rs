//! Opening and writing files. A file that cannot be read leaves the open model as it was.

use std::rc::Rc;

use forewarn_core::Model;
use forewarn_formats::likely_faults;
use forewarn_worker::{Answer, Opened, Query};

use super::action::{ChromeAction, DocumentsAction, FileAction, LikelyFaults, Notice, Task, TaskOrder};
use super::layouts;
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
        FileAction::DrawUndrawn => layouts::draw_undrawn(editor, out),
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
        (Task::Layout { automata, asked, can_undo }, Ok(Answer::Layout(found))) => {
            layouts::take(automata.iter().zip(&found), &asked, can_undo, editor);
        }
        (Task::Layout { .. }, outcome) => {
            let cause = outcome.err().unwrap_or_default();
            out.send(Notice::error(format!("The layout failed, so the drawing is as it was. {cause}")));
        }
        (_, outcome) => out.send(Notice::error(outcome.err().unwrap_or_default())),
    }
}

fn take_opened(opened: Opened, editor: &mut Editor, out: &mut Outbox) {
    let Opened { mut model, warnings, suggested_events, joined, foreign } = opened;
    if foreign {
        let own = if joined { editor.document.model().automata.len() } else { 0 };
        (own..model.automata.len()).for_each(|tab| placement::spread(&mut model, tab));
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
