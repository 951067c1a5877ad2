//! The verdict in plain words, with the lead, the alarm and diagnosability. Each no opens its witness.

use forewarn_core::{Distance, Property, Report};
use forewarn_worker::FaultVerdict;
use yew::prelude::*;

use super::problems;
use super::widgets::{self, button, counted, retry, sentence};
use crate::page::answers::Missing;
use crate::page::{Page, View};

pub fn view(page: &Page) -> Html {
    let summary = page.answers.summary();
    let is_blank = page.model().automata.iter().all(|automaton| automaton.states.is_empty());
    let (words, below) = match summary {
        _ if is_blank => ("Draw a system, and its verdict appears here.", Html::default()),
        Ok(summary) if summary.max_lead == Distance::Infinite => {
            let why = if page.model().has_fault() {
                "No run reaches what is marked as the fault."
            } else {
                "Nothing is marked as the fault yet."
            };
            let choose = button("outlined", "Choose the fault", page.to(|page| page.ask_for_fault(Vec::new())));
            (summary.verdict.as_str(), html! { <><div class="quiet">{ why }</div>{ choose }</> })
        }
        Ok(summary) => (summary.verdict.as_str(), facts(page, summary)),
        Err(Missing::Pending) => ("Analysing…", Html::default()),
        Err(Missing::Failed(message)) if problems::without_start(page).next().is_some() => {
            (message, button("outlined", "See the problem", page.to(|page| page.show(View::Problems))))
        }
        Err(Missing::Failed(message)) => (message, retry(page)),
    };
    html! {
        <div class="verdict">
            <p role="status" data-testid="verdict" class={classes!((summary.is_err() || is_blank).then_some("quiet"))}>{ sentence(words) }</p>
            { below }
        </div>
    }
}

fn facts(page: &Page, report: &Report) -> Html {
    let hindsight = page.answers.hindsight();
    let lead = report.max_lead.finite().unwrap_or(0);
    let tile = |title: &'static str, value: String, holds: Option<bool>, note: Html| {
        let class = holds.map(|holds| if holds { "yes" } else { "no" });
        html! { <div data-fact={title}><dt>{ title }</dt><dd><b {class}>{ value }</b>{ note }</dd></div> }
    };
    let why = |label: String, property| button("link", label, page.to(move |page| page.ask_why(property, None)));
    let note = |text: String| html! { <small>{ text }</small> };
    let diagnosable = match hindsight.map(|hindsight| hindsight.delay) {
        Ok(Some(0)) => tile("Diagnosable", "Yes".into(), Some(true), note("at once".into())),
        Ok(Some(delay)) => tile(
            "Diagnosable",
            "Yes".into(),
            Some(true),
            note(format!("within {}", counted(delay.into(), "observation"))),
        ),
        Ok(None) => tile("Diagnosable", "No".into(), Some(false), why("Why not?".into(), Property::Diagnosable)),
        Err(Missing::Pending) => tile("Diagnosable", "…".into(), None, Html::default()),
        Err(Missing::Failed(message)) => tile(
            "Diagnosable",
            "Unknown".into(),
            None,
            html! { <span title={message.to_owned()}>{ retry(page) }</span> },
        ),
    };
    let alarm = match report.alarm_before_fault {
        true => tile("Alarm", "Yes".into(), Some(true), note("before the fault".into())),
        false => tile("Alarm", "No".into(), Some(false), why("Why not?".into(), Property::Alarm)),
    };
    let by_fault = hindsight.map_or(&[][..], |hindsight| &hindsight.by_fault);
    html! {
        <>
            <dl class="facts">
                { tile("Lead", lead.to_string(), Some(lead > 0), why(format!("Why not {}?", lead + 1), Property::Lead(lead + 1))) }
                { alarm }
                { diagnosable }
            </dl>
            if !by_fault.is_empty() {
                <div class="by-fault" tabindex="0" role="group" aria-label="Each fault alone">
                    <table>
                        <thead><tr>{ for ["Each fault alone", "Lead", "Alarm", "Diagnosable"].map(|title| html! { <th scope="col">{ title }</th> }) }</tr></thead>
                        <tbody>{ for by_fault.iter().map(|verdict| fault_row(page, verdict)) }</tbody>
                    </table>
                </div>
            }
        </>
    }
}

fn fault_row(page: &Page, verdict: &FaultVerdict) -> Html {
    let why = |label: String, property| {
        let fault = verdict.fault.clone();
        button("link", label, page.to(move |page| page.ask_why(property, Some(fault.clone()))))
    };
    let yes_or_why =
        |holds: bool, property| html! { <td>if holds { { "Yes" } } else { { why("No".into(), property) } }</td> };
    html! {
        <tr data-fault={verdict.fault.clone()}>
            <th scope="row">{ widgets::name(&verdict.fault) }</th>
            if let Some(lead) = verdict.lead.finite() {
                <td>{ why(lead.to_string(), Property::Lead(lead + 1)) }</td>
                { yes_or_why(verdict.alarm, Property::Alarm) }
                { yes_or_why(verdict.delay.is_some(), Property::Diagnosable) }
            } else {
                <td colspan="3">{ "Cannot occur" }</td>
            }
        </tr>
    }
}
