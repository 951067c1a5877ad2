//! Declares events, their arrays and their aliases, and finds those that a name stands for.

use std::ops::Bound;

use super::evaluate::{Evaluator, is_identifier};
use super::loops::unfold;
use super::scope::{ACCEPTING, FORBIDDEN, Label, Names, Scope, values};
use crate::builder::Builder;
use crate::error::Result;
use crate::memory::{in_list, on_heap};
use crate::text::{is_any, quoted};
use crate::xml::element::Element;

/// An event or proposition, after the indexes that pick it from its array: `[1][2]`, or nothing.
pub(super) type Member<'a> = (String, Label<'a>);

pub(super) fn declare<'a>(
    names: &mut Names<'a>,
    builder: &mut Builder<'a>,
    declaration: Element<'a>,
    scope: &Scope<'a>,
) -> Result<()> {
    let evaluator = Evaluator::new(names, scope);
    let mut members = vec![scope.full_name(&evaluator.required_name(declaration)?)];
    for range in declaration.all("RangeList").flat_map(Element::children) {
        let (indexes, mut longer) = (evaluator.range(range)?, Vec::new());
        for member in &members {
            for index in values(&indexes) {
                names.keep(in_list::<String>() + on_heap(member.len()), range)?;
                longer.push(format!("{member}[{}]", index.text()));
            }
        }
        members = longer;
    }
    let controllable = match declaration.get("Kind").map(str::to_ascii_uppercase).as_deref() {
        Some("PROPOSITION") => {
            let label = Label::Proposition(declared_word(declaration));
            return members.into_iter().try_for_each(|member| add(names, member, label, declaration));
        }
        Some("CONTROLLABLE") => Some(true),
        Some("UNCONTROLLABLE") => Some(false),
        None => None,
        Some(other) => return Err(declaration.error(format!("unknown kind of event {}", quoted(other)))),
    };
    for member in members {
        let event = builder.event(&member);
        builder.declare(event, declaration.flag("Observable", true)?, controllable, declaration.at());
        add(names, member, Label::Event(event), declaration)?;
    }
    Ok(())
}

fn declared_word(declaration: Element<'_>) -> &str {
    declaration.descendants().find_map(|element| element.get("Name")).unwrap_or_default()
}

pub(super) fn declare_aliases<'a>(names: &mut Names<'a>, module: Element<'a>, scope: &Scope<'a>) -> Result<()> {
    for item in unfold(names, module.all("EventAliasList"), scope)? {
        let alias = item.element;
        if !alias.is("EventAlias") {
            return Err(alias.error(format!("{} in <EventAliasList> is not supported", quoted(alias.name()))));
        }
        let name = item.scope.full_name(&Evaluator::new(names, &item.scope).required_name(alias)?);
        let own_name = usize::from(alias.get("Name").is_none());
        let members = listed(names, alias.children().skip(own_name), &item.scope)?;
        bind(names, &name, members, alias)?;
    }
    Ok(())
}

/// Makes a name stand for these events.
pub(super) fn bind<'a>(names: &mut Names<'a>, name: &str, members: Vec<Member<'a>>, at: Element<'a>) -> Result<()> {
    if members.is_empty() {
        names.labels.entry(name.into()).or_default();
    }
    // A list that mixes single events and arrays has no indexes.
    let is_array = members.iter().all(|(indexes, _)| !indexes.is_empty());
    for (indexes, label) in members {
        add(names, if is_array { format!("{name}{indexes}") } else { name.into() }, label, at)?;
    }
    Ok(())
}

fn add<'a>(names: &mut Names<'a>, name: String, label: Label<'a>, at: Element<'a>) -> Result<()> {
    names.keep(in_list::<(String, Vec<Label<'_>>)>() + on_heap(name.len()) + on_heap(size_of::<Label<'_>>()), at)?;
    names.labels.entry(name).or_insert_with(|| Vec::with_capacity(1)).push(label);
    Ok(())
}

/// All that these identifiers, lists and loops stand for.
pub(super) fn listed<'a>(
    names: &Names<'a>,
    lists: impl Iterator<Item = Element<'a>>,
    scope: &Scope<'a>,
) -> Result<Vec<Member<'a>>> {
    let mut members = Vec::new();
    for item in unfold(names, lists, scope)? {
        members.extend(find(names, item.element, &item.scope)?);
    }
    Ok(members)
}

/// What an identifier stands for. That of an array stands for all its events.
pub(super) fn find<'a>(names: &Names<'a>, identifier: Element<'a>, scope: &Scope<'a>) -> Result<Vec<Member<'a>>> {
    if !is_identifier(identifier) {
        return Err(identifier.error(format!("{} is not supported among events", quoted(identifier.name()))));
    }
    let name = Evaluator::new(names, scope).name(identifier)?;
    let full_name = scope.full_name(&name);
    let mut members = Vec::new();
    let mut take = |indexes: &str, labels: &[Label<'a>]| {
        members.extend(labels.iter().map(|&label| (indexes.to_owned(), label)));
        names.spend(labels.len().saturating_mul(size_of::<Member<'_>>() + indexes.len()), identifier)
    };
    if let Some(labels) = names.labels.get(&full_name) {
        take("", labels)?;
        return Ok(members);
    }
    let start = format!("{full_name}[");
    let later = names.labels.range::<str, _>((Bound::Included(start.as_str()), Bound::Unbounded));
    // `R[1].go` is an event of an instance, and in no array `R`.
    for (key, labels) in later.take_while(|(key, _)| key.starts_with(&start)) {
        let indexes = &key[full_name.len()..];
        take(indexes, if indexes.contains("].") { &[] } else { labels })?;
    }
    if !members.is_empty() {
        return Ok(members);
    }
    match [ACCEPTING, FORBIDDEN].into_iter().find(|builtin| is_any(&name, &[builtin])) {
        Some(builtin) => Ok(vec![(String::new(), Label::Proposition(builtin))]),
        None => Err(identifier.error(format!("undeclared event {}", quoted(&name)))),
    }
}
