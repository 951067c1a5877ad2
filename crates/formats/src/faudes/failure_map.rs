//! Failure-type maps, which say which events of a generator are faults.

use std::borrow::Cow;

use forewarn_core::Model;
use rustc_hash::FxHashMap;

use super::names::{legal_name, string};
use super::tokens::{Token, Tokens};
use crate::error::Result;
use crate::losses::{Usage, usage};
use crate::names::{Namer, legalise};
use crate::source::Source;
use crate::text::{put, quoted};

pub(crate) const ROOT: &str = "FailureTypes";

/// Marks the faults of a file that starts with [`ROOT`]. After an error the model is as it was.
pub(crate) fn apply<'a>(source: &'a Source<'a>, model: &mut Model) -> Result<()> {
    let mut tokens = Tokens::new(source);
    tokens.next()?;
    let faults = faults(&mut tokens, model)?;
    if tokens.next()?.is_some() {
        return Err(tokens.error("expected the end of the failure map"));
    }
    mark(model, faults);
    Ok(())
}

/// Marks the faults of a map that has just begun.
pub(super) fn apply_section(tokens: &mut Tokens<'_>, model: &mut Model) -> Result<()> {
    faults(tokens, model).map(|faults| mark(model, faults))
}

fn mark(model: &mut Model, faults: FxHashMap<usize, String>) {
    for (index, fault_type) in faults {
        let event = &mut model.events[index];
        (event.fault, event.fault_type) = (true, Some(fault_type));
    }
}

/// The failure type of each event that has one, by index.
fn faults(tokens: &mut Tokens<'_>, model: &Model) -> Result<FxHashMap<usize, String>> {
    let events: FxHashMap<&str, usize> = model.events.iter().map(|event| event.name.as_str()).zip(0..).collect();
    let mut faults = FxHashMap::default();
    let mut current: Option<Cow<'_, str>> = None;
    let mut depth = 1;
    while depth > 0 {
        match tokens.inner()? {
            None => depth -= 1,
            Some(Token::Name(name)) => current = Some(name),
            Some(Token::Integer(name) | Token::Fraction(name) | Token::Negative(name)) => current = Some(name.into()),
            Some(Token::Begin(section)) if section.is(&["IndicatorEvents"]) => tokens.leave()?,
            Some(Token::Begin(section)) if section.is(&["FailureEvents"]) => {
                let kind =
                    current.take().ok_or_else(|| tokens.error("these failure events have no type before them"))?;
                while let Some(name) = event_name(tokens)? {
                    let unknown = || tokens.error(format!("the model has no event {}", quoted(&name)));
                    let event = *events.get(name.as_ref()).ok_or_else(unknown)?;
                    if faults.insert(event, kind.to_string()).is_some_and(|earlier| earlier != kind) {
                        return Err(tokens.error(format!("event {} has two failure types", quoted(&name))));
                    }
                }
            }
            // The XML form wraps each type in an element.
            Some(Token::Begin(element)) if element.get("name").is_some() => {
                current = element.get("name");
                depth += 1;
            }
            Some(_) => return Err(tokens.error("expected a failure type, <FailureEvents> or <IndicatorEvents>")),
        }
    }
    Ok(faults)
}

fn event_name<'a>(tokens: &mut Tokens<'a>) -> Result<Option<Cow<'a, str>>> {
    loop {
        match tokens.inner()? {
            None => return Ok(None),
            Some(Token::Name(name)) => return Ok(Some(name)),
            Some(Token::Integer(name) | Token::Fraction(name) | Token::Negative(name)) => return Ok(Some(name.into())),
            Some(Token::Option(_) | Token::Flags(_)) => {}
            Some(Token::Begin(element)) if element.get("name").is_some() => {
                return tokens.leave().map(|()| element.get("name"));
            }
            Some(_) => return Err(tokens.error("expected the name of an event")),
        }
    }
}

/// The map of a model that has fault events. An event without a type is a type of its own.
pub(crate) fn write(model: &Model) -> Option<String> {
    let written = model.events.iter().zip(usage(model, |_| true));
    let faults = written.filter(|(event, usage)| event.fault && *usage != Usage::Unused).map(|(event, _)| event);
    let mut namer = Namer::avoiding(model.events.iter().filter_map(|event| event.fault_type.as_deref()));
    let mut types: Vec<(String, Vec<String>)> = Vec::new();
    let mut places = FxHashMap::default();
    for event in faults {
        let kind = event.fault_type.clone().unwrap_or_else(|| namer.claim(&event.name));
        let place = *places.entry(kind.clone()).or_insert(types.len());
        if place == types.len() {
            types.push((kind, Vec::new()));
        }
        types[place].1.push(string(&event.name));
    }
    legalise(types.iter_mut().map(|(kind, _)| kind), legal_name);

    let mut out = format!("<{ROOT}>\n");
    for (kind, events) in &types {
        put!(out, "{}\n<FailureEvents> {} </FailureEvents>\n", string(kind), events.join(" "));
        out += "<IndicatorEvents> </IndicatorEvents>\n";
    }
    (!types.is_empty()).then(|| format!("{out}</{ROOT}>\n"))
}
