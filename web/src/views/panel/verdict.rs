//! The verdict in plain words, with the lead, the alarm and diagnosability. Each no opens its witness.

use forewarn_core::{Distance, Property, Report};
use forewarn_worker::FaultVerdict;
use yew::prelude::*;

use super::problems;
use crate::state::action::{FileAction, PanelAction, View};
use crate::views::kit::{self, Dispatch, Retry, button, counted, sentence, table_head};
use crate::views::kit::{use_answers, use_dispatch, use_document};
use crate::work::answers::{Answers, Missing};

#[component]
pub fn Verdict() -> Html {
    let (dispatch, document, answers) = (use_dispatch(), use_document(), use_answers());
    let summary = answers.summary();
    let (words, below) = match summary {
        _ if document.is_blank() => ("Draw a system, and its verdict appears here.", Html::default()),
        Ok(summary) if summary.max_lead == Distance::Infinite => {
            let why = if document.model.has_fault() {
                "No run reaches what is marked as the fault."
            } else {
                "Nothing is marked as the fault yet."
            };
            let choose = button("outlined", "Choose the fault", dispatch.to(FileAction::AskForFault(Vec::new())));
            (summary.verdict.as_str(), html! { <><div class="quiet">{ why }</div>{ choose }</> })
        }
        Ok(summary) => (summary.verdict.as_str(), facts(summary, &answers, &dispatch)),
        Err(Missing::Pending) => ("Analysing…", Html::default()),
        Err(Missing::Failed(message)) if problems::without_start(&document.model).next().is_some() => {
            (message, button("outlined", "See the problem", dispatch.to(PanelAction::Show(View::Problems))))
        }
        Err(Missing::Failed(message)) => (message, html! { <Retry /> }),
    };
    let class = classes!((summary.is_err() || document.is_blank()).then_some("quiet"));
    html! {
        <div class="verdict">
            <p role="status" data-testid="verdict" {class}>{ sentence(words) }</p>
            { below }
        </div>
    }
}

fn tile(title: &'static str, value: &str, holds: Option<bool>, note: Html) -> Html {
    let class = holds.map(|holds| if holds { "yes" } else { "no" });
    html! { <div data-fact={title}><dt>{ title }</dt><dd><b {class}>{ value }</b>{ note }</dd></div> }
}

fn facts(report: &Report, answers: &Answers, dispatch: &Dispatch) -> Html {
    let lead = report.max_lead.finite().unwrap_or(0);
    let why =
        |label: &str, property| button("link", label.to_owned(), dispatch.to(PanelAction::AskWhy(property, None)));
    let yes = |title, note: &str| tile(title, "Yes", Some(true), html! { <small>{ note }</small> });
    let no = |title, property| tile(title, "No", Some(false), why("Why not?", property));
    let diagnosable = match answers.diagnosability().map(|found| found.delay) {
        Ok(Some(0)) => yes("Diagnosable", "at once"),
        Ok(Some(delay)) => yes("Diagnosable", &format!("within {}", counted(delay.into(), "observation"))),
        Ok(None) => no("Diagnosable", Property::Diagnosable),
        Err(Missing::Pending) => tile("Diagnosable", "…", None, Html::default()),
        Err(Missing::Failed(message)) => {
            tile("Diagnosable", "Unknown", None, html! { <span title={message.to_owned()}><Retry /></span> })
        }
    };
    let alarm = if report.alarm_before_fault { yes("Alarm", "before the fault") } else { no("Alarm", Property::Alarm) };
    let why_no_more = why(&format!("Why not {}?", lead + 1), Property::Lead(lead + 1));
    let by_fault = answers.diagnosability().map_or(&[][..], |found| &found.by_fault);
    html! {
        <>
            <dl class="facts">
                { tile("Lead", &lead.to_string(), Some(lead > 0), why_no_more) }
                { alarm }
                { diagnosable }
            </dl>
            if !by_fault.is_empty() {
                <div class="by-fault" tabindex="0" role="group" aria-label="Each fault alone">
                    <table>
                        { table_head(&["Each fault alone", "Lead", "Alarm", "Diagnosable"]) }
                        <tbody>{ for by_fault.iter().map(|verdict| fault_row(verdict, dispatch)) }</tbody>
                    </table>
                </div>
            }
        </>
    }
}

fn fault_row(verdict: &FaultVerdict, dispatch: &Dispatch) -> Html {
    let why = |label: String, property| {
        button("link", label, dispatch.to(PanelAction::AskWhy(property, Some(verdict.fault.clone()))))
    };
    let yes_or_why =
        |holds: bool, property| html! { <td>if holds { { "Yes" } } else { { why("No".into(), property) } }</td> };
    html! {
        <tr data-fault={verdict.fault.clone()}>
            <th scope="row">{ kit::name(&verdict.fault) }</th>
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
