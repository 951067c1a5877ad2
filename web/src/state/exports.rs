//! Downloads: the model, its pictures, its predictor and its report. Also what the printed page draws.

use forewarn_formats::{Format, write_json};
use forewarn_worker::{Measure, Query};

use super::action::{Effect, Export, Notice, Task, TaskOrder};
use super::looks::Distances;
use super::outbox::Outbox;
use super::report;
use super::snapshot::Snapshot;
use super::stepper::Stepping;
use crate::drawing::frame::{FrameLook, frame};
use crate::drawing::scene::Scene;
use crate::drawing::svg::{Element, Picture, xy};
use crate::drawing::{shapes, staircase, tikz};
use crate::editor::Editor;
use crate::storage::{Record, link};
use crate::work::answers::Answers;
use crate::work::scheduler::measured;

/// The most rows of an exported staircase or funnel.
const MOST_ROWS: usize = 60;

pub fn export(export: Export, editor: &Editor, stepping: Stepping, measure: &Measure, out: &mut Outbox) {
    let model = editor.document.model();
    let stem = file_stem(&model.name);
    let distances = Distances::of(model, editor.document.tab(), stepping.answers);
    let drawing = || canvas_picture(editor, stepping.answers);
    let write = |query| TaskOrder { task: Task::Write { stem: stem.clone() }, query, model: model.clone() };
    match export {
        // Saving must not depend on a worker.
        Export::Model(Format::Json) => out.download(format!("{stem}.json"), write_json(model)),
        Export::Model(format) => out.send(write(Query::Write(format))),
        Export::Predictor(format) => {
            out.send(TaskOrder { model: measured(model, measure), ..write(Query::WritePredictor(format)) })
        }
        Export::DrawingSvg => out.download(format!("{stem}.svg"), drawing().to_file()),
        Export::DrawingPng => out.ask_browser(Effect::DownloadPng { name: format!("{stem}.png"), picture: drawing() }),
        Export::DrawingTikz => {
            out.download(format!("{stem}.tex"), tikz::write(&unfolded(editor).scene, |node| distances.look(node)));
        }
        Export::Bounds => match stepping.answers.summary().map(|summary| (&summary.bounds[..], &summary.measure)) {
            Ok((rows @ [_, ..], measure)) => {
                let picture = staircase::staircase(&rows[..rows.len().min(MOST_ROWS)], None, measure);
                out.download(format!("{stem}.bounds.svg"), picture.to_file());
            }
            _ => out.send(Notice::error("There are no bounds to export.")),
        },
        Export::Funnel => match stepping.funnel() {
            Some(funnel) => out.download(format!("{stem}.funnel.svg"), funnel.picture(1, MOST_ROWS).to_file()),
            None => out.send(Notice::error("There is no funnel to export.")),
        },
        Export::Report => {
            out.send(TaskOrder {
                task: Task::Report { stem },
                query: Query::Findings,
                model: measured(model, measure),
            });
        }
        Export::PageCopy => match link::fragment(&Record::of(&editor.document)) {
            Some(link) => out.ask_browser(Effect::DownloadPageCopy { name: format!("{stem}.forewarn.html"), link }),
            None => out.send(Notice::error("This model is too large to travel inside the page. Share its file.")),
        },
    }
}

/// Every automaton in its frame, as on the canvas but with none folded.
fn canvas_picture(editor: &Editor, answers: &Answers) -> Picture {
    let editor = unfolded(editor);
    let model = editor.document.model();
    let picture = |index: usize, scene: &Scene| {
        let distances = Distances::of(model, index, answers);
        shapes::picture(&model.name, scene, |node| distances.look(node))
    };
    let mut whole = picture(editor.document.tab(), &editor.scene);
    if !editor.frames().is_empty() {
        whole.parts.clear();
    }
    for (index, own) in editor.frames().iter().enumerate() {
        let group =
            Element::new("g", "").set("transform", format!("translate({})", xy(editor.shift_of(index).to_point())));
        let outline = frame(&model.automata[index], own.rect, &FrameLook::default(), None);
        whole.parts.push(group.with([outline]).with(picture(index, &own.scene).parts));
        whole.frame = whole.frame.union(editor.frame_rect(index).inflate(16.0, 36.0));
    }
    whole
}

fn unfolded(editor: &Editor) -> Editor {
    let mut editor = editor.clone();
    editor.set_folded(0..editor.frames().len(), false);
    editor
}

/// Every automaton, with the intervals and the witness that the canvas has.
pub fn printed(Snapshot { editor, answers, panel, .. }: &Snapshot) -> Element {
    let model = editor.document.model();
    let distances: Vec<_> = (0..model.automata.len()).map(|index| Distances::of(model, index, answers)).collect();
    let shown = panel.inquiry().zip(answers.witness().ok().flatten());
    let witness = shown.map(|(inquiry, witness)| (witness, inquiry.row_of(witness)));
    report::for_printing(model, |index, node| distances[index].look(node), witness)
}

pub(super) fn file_stem(title: &str) -> String {
    let words: Vec<&str> =
        title.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty()).take(12).collect();
    if words.is_empty() { "model".to_owned() } else { words.join("-").to_lowercase() }
}
