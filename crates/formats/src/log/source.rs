//! Sends a log to the reader of text or of XES, as its first line shows.

use std::io::BufRead;
use std::sync::Arc;

use super::interpreter::Interpreter;
use super::lines::Lines;
use super::options::LogOptions;
use super::row::{Findings, Problem};
use super::vocabulary::Vocabulary;
use super::xes::{self, XesReader};

pub(super) struct Source<R> {
    /// `None` after the end or an error.
    stage: Option<Box<Stage<R>>>,
}

enum Stage<R> {
    Opening(Lines<R>, Arc<Vocabulary>, LogOptions),
    Text(Lines<R>, Box<Interpreter>),
    Xes(Box<XesReader<R>>),
}

impl<R: BufRead> Source<R> {
    pub fn new(input: R, vocabulary: Arc<Vocabulary>, options: &LogOptions) -> Self {
        let lines = Lines::new(input, options.encoding.clone());
        Self { stage: Some(Box::new(Stage::Opening(lines, vocabulary, options.clone()))) }
    }

    pub fn has_ended(&self) -> bool {
        self.stage.is_none()
    }

    /// Reads one line or one tag.
    pub fn advance(&mut self, found: &mut Findings) -> Result<(), Problem> {
        let Some(mut stage) = self.stage.take() else { return Ok(()) };
        match *stage {
            Stage::Opening(mut lines, vocabulary, options) => {
                let Some(line) = lines.next()? else { return Ok(()) };
                let starts_with_event =
                    || vocabulary.tokens(&line.text).first().is_some_and(|t| vocabulary.knows(&t.text));
                stage = Box::new(if line.text.trim().is_empty() {
                    Stage::Opening(lines, vocabulary, options)
                } else if xes::is_opening(&line.text) && !starts_with_event() {
                    Stage::Xes(Box::new(XesReader::new(line, lines, &options)))
                } else {
                    let mut interpreter = Interpreter::new(vocabulary, &options);
                    interpreter.take(line, found)?;
                    Stage::Text(lines, Box::new(interpreter))
                });
            }
            Stage::Text(ref mut lines, ref mut interpreter) => match lines.next()? {
                Some(line) => interpreter.take(line, found)?,
                None => return interpreter.finish(found),
            },
            Stage::Xes(ref mut reader) => {
                if !reader.advance(found)? {
                    return Ok(());
                }
            }
        }
        self.stage = Some(stage);
        Ok(())
    }
}
