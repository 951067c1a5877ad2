//! Recognises a file by its content. Its name only improves the message when nothing fits.

use crate::error::{Error, Result};
use crate::faudes::{self, failure_map};
use crate::source::Source;
use crate::table::Header;
use crate::text::{after_comments, is_any, quoted};
use crate::{Format, dot, fsm};

pub(crate) enum Content<'a> {
    Model(Format),
    Table(Header<'a>),
    FailureMap,
}

pub(crate) fn is_failure_map(text: &str) -> bool {
    faudes::first_tag(text).is_some_and(|root| is_any(root, &[failure_map::ROOT]))
}

pub(crate) fn detect<'a>(source: &Source<'a>) -> Result<Content<'a>> {
    let text = source.text.trim_start();
    let refuse = |cause: &str| Err(Error::in_file(source.file, cause));
    let named = source.file.rsplit_once('.').and_then(|(_, extension)| Format::from_extension(extension));
    let format = match faudes::first_tag(text).map(|root| root.rsplit(':').next().unwrap_or(root)) {
        _ if text.is_empty() => return refuse("the file is empty"),
        _ if is_failure_map(text) => return Ok(Content::FailureMap),
        Some(root) if faudes::is_root(root) => Format::Gen,
        Some(root) if is_any(root, &["Automata"]) => Format::SupremicaXml,
        Some(root) if is_any(root, &["Module"]) => Format::Wmod,
        Some(root) if is_any(root, &["structure"]) => Format::Jflap,
        Some(root) if is_any(root, &["Automaton"]) => {
            return refuse("UltraDES XML (root <Automaton>) is not supported; save it as .wmod or .fsm");
        }
        Some(root) if is_any(root, &["Alphabet", "EventSet"]) => {
            return refuse("this is an alphabet, not an automaton");
        }
        Some(root) => return refuse(&format!("no known format has the root element {}", quoted(root))),
        // Only XML has an entity declaration or an open comment here, and any XML reader names the fault.
        None if text.starts_with('<') => Format::SupremicaXml,
        None if after_comments(text).starts_with('{') => Format::Json,
        None if dot::recognise(text) => Format::Dot,
        None if fsm::recognise(text) => Format::Fsm,
        None => match Header::find(source.text) {
            Some(header) => return Ok(Content::Table(header)),
            None if text.starts_with('[') => Format::Json,
            None => return refuse(expectation(named)),
        },
    };
    Ok(Content::Model(format))
}

fn expectation(named: Option<Format>) -> &'static str {
    match named {
        Some(Format::Json) => "this is not a Forewarn model, which starts with {",
        Some(Format::Fsm) => {
            "this is not a UMDES file, which starts with the number of states, and then a line with a state's name, \
             0 or 1, and its number of transitions"
        }
        Some(Format::Gen) => "this is not a libFAUDES generator, which starts with <Generator>",
        Some(Format::Dot) => "this is not a DOT graph, which starts with digraph {",
        Some(Format::Csv | Format::Tsv) => "this table has no header with the columns from, event and to",
        Some(_) => "this is not XML, which starts with <",
        None => {
            "unknown format; known are Forewarn JSON, .fsm, .gen, Supremica .xml and .wmod, .jff, DOT, and a table \
             with the columns from, event and to"
        }
    }
}
