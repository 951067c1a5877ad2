//! Downloads: the model, its pictures and its predictor.

use forewarn_formats::{Format, write_json};
use forewarn_worker::Query;

use super::action::{Effect, Export, Notice, Task, TaskOrder};
use super::looks::Distances;
use super::outbox::Outbox;
use super::stepper::Stepping;
use crate::drawing::{shapes, staircase, tikz};
use crate::editor::Editor;
use crate::storage::{Record, link};

/// The most rows of an exported staircase or funnel.
const MOST_ROWS: usize = 60;

pub fn export(export: Export, editor: &Editor, stepping: Stepping, out: &mut Outbox) {
    let model = editor.document.model();
    let stem = file_stem(&model.name);
    let distances = Distances::new(editor, stepping.answers);
    let drawing = || shapes::picture(&model.name, &editor.scene, |node| distances.look(node));
    let write = |query| TaskOrder { task: Task::Write { stem: stem.clone() }, query, model: model.clone() };
    match export {
        // Saving must not depend on a worker.
        Export::Model(Format::Json) => out.download(format!("{stem}.json"), write_json(model)),
        Export::Model(format) => out.send(write(Query::Write(format))),
        Export::Predictor(format) => out.send(write(Query::WritePredictor(format))),
        Export::DrawingSvg => out.download(format!("{stem}.svg"), drawing().to_file()),
        Export::DrawingPng => out.ask_browser(Effect::DownloadPng { name: format!("{stem}.png"), picture: drawing() }),
        Export::DrawingTikz => {
            out.download(format!("{stem}.tex"), tikz::write(&editor.scene, |node| distances.look(node)));
        }
        Export::Bounds => match stepping.answers.summary().map(|summary| &summary.bounds[..]) {
            Ok(rows @ [_, ..]) => {
                let picture = staircase::staircase(&rows[..rows.len().min(MOST_ROWS)], None);
                out.download(format!("{stem}.bounds.svg"), picture.to_file());
            }
            _ => out.send(Notice::error("There are no bounds to export.")),
        },
        Export::Funnel => match stepping.funnel() {
            Some(funnel) => out.download(format!("{stem}.funnel.svg"), funnel.picture(1, MOST_ROWS).to_file()),
            None => out.send(Notice::error("There is no funnel to export.")),
        },
        Export::PageCopy => match link::fragment(&Record::of(&editor.document)) {
            Some(link) => out.ask_browser(Effect::DownloadPageCopy { name: format!("{stem}.forewarn.html"), link }),
            None => out.send(Notice::error("This model is too large to travel inside the page. Share its file.")),
        },
    }
}

fn file_stem(title: &str) -> String {
    let words: Vec<&str> =
        title.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty()).take(12).collect();
    if words.is_empty() { "model".to_owned() } else { words.join("-").to_lowercase() }
}
