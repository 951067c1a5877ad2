//! Downloads: the model, its pictures and its predictor.

use forewarn_formats::{Format, PredictorFormat, write_json};
use forewarn_worker::{Answer, Query};

use super::Page;
use super::notices::Notice;
use crate::browser;
use crate::drawing::svg::Picture;
use crate::drawing::{shapes, staircase, tikz};

/// The most rows of an exported staircase or funnel.
const MOST_ROWS: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Export {
    Model(Format),
    Predictor(PredictorFormat),
    DrawingSvg,
    DrawingPng,
    DrawingTikz,
    Bounds,
    Funnel,
}

impl Page {
    pub fn export(&mut self, export: Export) {
        self.editor.finish_naming();
        self.focus = self.menu.take().map(|menu| menu.opener());
        let stem = file_stem(&self.model().name);
        match export {
            // Saving must not depend on a worker.
            Export::Model(Format::Json) => self.download(&format!("{stem}.json"), &write_json(self.model())),
            Export::Model(format) => self.write(Query::Write(format), stem),
            Export::Predictor(format) => self.write(Query::WritePredictor(format), stem),
            Export::DrawingSvg => self.download(&format!("{stem}.svg"), &self.drawing().to_file()),
            Export::DrawingPng => {
                let picture = self.drawing();
                self.after(
                    async move { browser::download_png(&format!("{stem}.png"), &picture).await },
                    |page, outcome| {
                        outcome.unwrap_or_else(|_| page.warn("The browser could not make the PNG. Try SVG."));
                    },
                );
            }
            Export::DrawingTikz => {
                let text = tikz::write(&self.editor.scene, self.plain_looks());
                self.download(&format!("{stem}.tex"), &text);
            }
            Export::Bounds => match self.answers.summary().map(|summary| &summary.bounds[..]) {
                Ok(rows @ [_, ..]) => {
                    let picture = staircase::staircase(&rows[..rows.len().min(MOST_ROWS)], None);
                    self.download(&format!("{stem}.bounds.svg"), &picture.to_file());
                }
                _ => self.warn("There are no bounds to export."),
            },
            Export::Funnel => match self.funnel().map(|funnel| funnel.picture(1, MOST_ROWS)) {
                Some(picture) => self.download(&format!("{stem}.funnel.svg"), &picture.to_file()),
                None => self.warn("There is no funnel to export."),
            },
        }
    }

    fn drawing(&self) -> Picture {
        shapes::picture(&self.model().name, &self.editor.scene, self.plain_looks())
    }

    fn write(&mut self, query: Query, stem: String) {
        self.errand(query, self.model().clone(), move |page, outcome| match outcome {
            Ok(Answer::Written(written)) => {
                written.files.iter().for_each(|(suffix, text)| page.download(&format!("{stem}.{suffix}"), text));
                if !written.losses.is_empty() {
                    page.notify(Notice {
                        text: "This format cannot hold everything:".to_owned(),
                        details: written.losses,
                        ..Notice::default()
                    });
                }
            }
            other => page.warn(other.err().unwrap_or_default()),
        });
    }

    pub(super) fn download(&mut self, name: &str, text: &str) {
        browser::download(name, text).unwrap_or_else(|_| self.warn(format!("The browser could not save {name}.")));
    }
}

fn file_stem(title: &str) -> String {
    let words: Vec<&str> =
        title.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty()).take(12).collect();
    if words.is_empty() { "model".to_owned() } else { words.join("-").to_lowercase() }
}
