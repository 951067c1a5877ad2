//! Recognises a file by its content. Its name only improves the message when nothing fits.

use crate::descriptor::Signature;
use crate::error::{Error, Result};
use crate::faudes::{self, failure_map};
use crate::format::Format;
use crate::source::Source;
use crate::text::{is_any, quoted};
use crate::{cif, nadzoru};

/// The roots of files that people try to open, and that hold no model that can be read.
const REFUSED_ROOTS: &[(&[&str], &str)] = &[(&["Alphabet", "EventSet"], "this is an alphabet, not an automaton")];

pub(crate) fn is_failure_map(text: &str) -> bool {
    faudes::first_tag(text).is_some_and(|root| is_any(root, &[failure_map::ROOT]))
}

pub(crate) fn detect(source: &Source<'_>) -> Result<Format> {
    let (text, start) = (source.text, source.text.trim_start());
    let found = match faudes::first_tag(text) {
        _ if start.is_empty() => Err("the file is empty".into()),
        Some(root) => by_root(root.rsplit(':').next().unwrap_or(root)),
        // Only XML has an entity declaration or an open comment here, and any XML reader names the fault.
        None if start.starts_with('<') => Ok(Format::SupremicaXml),
        // A Lua table opens with a brace, as JSON does.
        None if nadzoru::recognise(start) => Ok(Format::Nadzoru),
        None => find(|signature| matches!(signature, Signature::Opening(fits) if fits(start)))
            .or_else(|| find(|signature| matches!(signature, Signature::Layout(fits) if fits(text))))
            // The JSON reader says why a list is no model.
            .or(start.starts_with('[').then_some(Format::Json))
            .or_else(|| cif::is_attempt(source.file, text).then_some(Format::Cif))
            .ok_or_else(|| expectation(source.file)),
    };
    found.map_err(|cause| Error::in_file(source.file, cause))
}

fn find(fits: impl Fn(&Signature) -> bool) -> Option<Format> {
    Format::READABLE.iter().copied().find(|format| fits(&format.descriptor().signature))
}

fn by_root(root: &str) -> Result<Format, String> {
    let refusal = || match REFUSED_ROOTS.iter().find(|(roots, _)| is_any(root, roots)) {
        Some((_, cause)) => cause.to_string(),
        None => format!("no known format has the root element {}", quoted(root)),
    };
    find(|signature| matches!(signature, Signature::Root(roots) if is_any(root, roots))).ok_or_else(refusal)
}

fn expectation(file: &str) -> String {
    if let Some(format) = file.rsplit_once('.').and_then(|(_, extension)| Format::from_extension(extension)) {
        return format.descriptor().expectation.into();
    }
    let known: Vec<&str> = Format::READABLE.iter().map(|format| format.name()).collect();
    format!("unknown format; known are {}; a table needs the columns from, event and to", known.join(", "))
}
