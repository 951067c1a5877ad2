//! What outlives the page: documents in the browser's storage, and share links. Both hold a [`Record`].

pub mod library;
pub mod link;
#[cfg(test)]
pub mod memory;

use std::rc::Rc;

use forewarn_core::Model;
use forewarn_formats::{read_json, write_json};
use serde::{Deserialize, Serialize};

use crate::document::Document;

const VERSION: u64 = 1;

/// As text, one line of JSON and then the model file, so that a list of documents need not read their models.
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    pub model: Rc<Model>,
    pub observations: Rc<Vec<String>>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Header {
    version: u64,
    name: String,
    /// Milliseconds since 1970.
    saved: f64,
    observations: Rc<Vec<String>>,
}

impl Record {
    pub fn new(model: Model) -> Self {
        Self { model: Rc::new(model), observations: Rc::default() }
    }

    pub fn of(document: &Document) -> Self {
        Self { model: document.model().clone(), observations: document.observations.clone() }
    }

    /// Whether the document has not changed since this was taken of it.
    pub fn is_of(&self, document: &Document) -> bool {
        Rc::ptr_eq(&self.model, document.model()) && self.observations == document.observations
    }

    pub fn to_text(&self, saved: f64) -> String {
        let header =
            Header { version: VERSION, name: self.model.name.clone(), saved, observations: self.observations.clone() };
        format!("{}\n{}", serde_json::to_string(&header).unwrap_or_default(), write_json(&self.model))
    }

    /// `source` names the text in messages.
    pub fn parse(source: &str, text: &str) -> Result<Self, String> {
        let header = Header::parse(text).map_err(|cause| format!("{source}: {cause}"))?;
        let model = read_json(source, model_part(text)).map_err(|error| error.to_string())?;
        Ok(Self { model: Rc::new(model), observations: header.observations })
    }
}

impl Header {
    fn parse(text: &str) -> Result<Self, &'static str> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u64,
        }
        let line = text.lines().next().unwrap_or_default();
        match serde_json::from_str(line) {
            Ok(Versioned { version }) if version > VERSION => Err("it was made by a newer version of Forewarn"),
            Ok(_) => serde_json::from_str(line).map_err(|_| "it is damaged"),
            Err(_) => Err("it is damaged"),
        }
    }
}

fn model_part(text: &str) -> &str {
    text.split_once('\n').map_or("", |(_, model)| model)
}
