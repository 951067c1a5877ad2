//! CIF, the language of Eclipse ESCET: its finite, discrete part.
//!
//! The files are parsed, their definitions are instantiated into a tree of scopes, and that tree becomes a model whose
//! expressions have absolute names.

mod assembly;
mod automata;
mod constants;
mod expressions;
mod imports;
mod marks;
mod network;
mod parse;
mod scopes;
mod signature;
mod syntax;
mod texts;
mod tokens;
mod types;
mod updates;
mod variables;
mod write;

pub(crate) use imports::{link, needed_files};
pub(crate) use signature::is_attempt;

use crate::builder::Part;
use crate::descriptor::{Declares, Descriptor, Signature, Writer};
use crate::error::Result;
use crate::source::Source;

pub(crate) const DESCRIPTOR: Descriptor = Descriptor {
    name: "CIF",
    extensions: &["cif"],
    signature: Signature::Opening(|text| text.starts_with(marks::HEADING) || signature::fits(text)),
    expectation: "expected a CIF model of Eclipse ESCET, which starts with a declaration such as \"plant pump:\"",
    declares: Declares::StatesAndEvents,
    read,
    markup_bytes: 20,
    writer: Some(Writer::Partial(write::TARGET)),
};

fn read<'a>(source: &'a Source<'a>) -> Result<Part> {
    let texts = texts::Texts::new(source);
    let files = texts.sources().map(parse::file).collect::<Result<Vec<_>>>()?;
    let scopes = scopes::Scopes::new(&texts, &files)?;
    let mut part = assembly::assemble(source, &scopes)?;
    // Where imports go round in a circle, every file is imported. The one that gathers the others gives the title.
    if let Some(hub) = texts.sources().max_by_key(|source| needed_files(source).count()) {
        part.model.name = hub.stem().to_owned();
    }
    marks::apply(&texts, &mut part.model);
    Ok(part)
}
