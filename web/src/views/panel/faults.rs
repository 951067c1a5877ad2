//! The verdicts for each fault alone. Each is an analysis of its own, so the rows fill in one by one.

use forewarn_worker::{Detection, FaultAlone, Measure};
use yew::prelude::*;

use crate::shared::Shared;
use crate::state::action::PanelAction;
use crate::state::panel::Panel;
use crate::views::kit::{self, Dispatch, Retry, button, count, table_head, use_answers, use_dispatch, use_part};
use crate::work::answers::{Answers, Missing};

#[component]
pub fn EachFault() -> Html {
    let (dispatch, answers, panel) = (use_dispatch(), use_answers(), use_part::<Shared<Panel>>());
    match answers.diagnosability().map_or(&[][..], |found| &found.faults) {
        [] => Html::default(),
        faults if panel.analyses_each_fault(&answers) => table(faults, panel.measure(), &answers, &dispatch),
        faults => {
            let label = format!("Analyse each of the {} faults alone", count(faults.len()));
            button("link", label, dispatch.to(PanelAction::AnalyseEachFault))
        }
    }
}

fn table(faults: &[String], measure: &Measure, answers: &Answers, dispatch: &Dispatch) -> Html {
    let row = |(index, fault): (usize, &String)| {
        let cells = match answers.fault_alone(index, fault) {
            Ok(verdict) if verdict.measure == *measure => cells(fault, verdict, dispatch),
            Ok(_) | Err(Missing::Pending) => html! { <td colspan="3" class="quiet">{ "…" }</td> },
            Err(Missing::Failed(message)) => {
                html! { <td colspan="3" class="quiet" title={message.to_owned()}>{ "Unknown. " }<Retry /></td> }
            }
        };
        html! { <tr data-fault={fault.clone()}><th scope="row">{ kit::name(fault) }</th>{ cells }</tr> }
    };
    html! {
        <div class="by-fault" tabindex="0" role="group" aria-label="Each fault alone">
            <table>
                { table_head(&["Each fault alone", "Lead", "Alarm", "Diagnosable"]) }
                <tbody>{ for faults.iter().enumerate().map(row) }</tbody>
            </table>
        </div>
    }
}

fn cells(fault: &str, FaultAlone { measure, lead, alarm, detection }: &FaultAlone, dispatch: &Dispatch) -> Html {
    let why = |label: String, property| {
        button("link", label, dispatch.to(PanelAction::AskWhy(property, Some(fault.to_owned()))))
    };
    let yes_or_why =
        |holds: bool, property| html! { <td>if holds { { "Yes" } } else { { why("No".into(), property) } }</td> };
    html! {
        if let Some(lead) = lead.finite() {
            <td>{ why(lead.to_string(), measure.lead(lead + 1)) }</td>
            { yes_or_why(*alarm, measure.alarm()) }
            { yes_or_why(*detection != Detection::Never, measure.diagnosable()) }
        } else {
            <td colspan="3">{ "Cannot occur" }</td>
        }
    }
}
