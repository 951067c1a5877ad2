//! The variables, and the expressions over them that stand on no arrow.

use forewarn_core::{Constraint, ConstraintKind, Model};
use forewarn_worker::Findings;

use super::html::{row, table, text};
use crate::document::variables::{domain_text, start_text};
use crate::drawing::svg::Element;

pub fn content(model: &Model, _: &Findings) -> Vec<Element> {
    let cell = |content: &str| text("td", "", content);
    let variables = model.variables.iter().map(|variable| {
        row(text("th", "", &variable.name), [cell(&domain_text(&variable.domain)), cell(&start_text(variable))])
    });
    let fault = (!model.fault_condition.is_empty()).then(|| ("A fault when".to_owned(), &model.fault_condition));
    let definitions = model.definitions.iter().map(|own| (format!("{} is", own.name), &own.expression));
    let constraints = model.constraints.iter().map(|own| (heading(model, own), &own.condition));
    let rules = fault.into_iter().chain(definitions).chain(constraints);
    let rules = rules.map(|(heading, expression)| row(text("th", "", heading), [cell(expression)]));
    let tables = [
        (&["Variable", "Values", "Start"][..], variables.collect::<Vec<_>>()),
        (&["Rule", "Expression"][..], rules.collect()),
    ];
    let filled = tables.into_iter().filter(|(_, rows)| !rows.is_empty());
    filled.map(|(headings, rows)| table("variables", headings, rows)).collect()
}

fn heading(model: &Model, constraint: &Constraint) -> String {
    let heading = match constraint.kind {
        ConstraintKind::Needs(event) => format!("{} needs", model.events[event.index()].name),
        ConstraintKind::Initial => "At the start".to_owned(),
        _ => "Always".to_owned(),
    };
    if constraint.excluded { format!("(left out) {heading}") } else { heading }
}
