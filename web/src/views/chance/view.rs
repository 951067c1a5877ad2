//! The view of chance: what an alarm on the risk can do, and fitting the weights to logs.

use forewarn_core::{AlarmCurve, Time};
use yew::prelude::*;

use super::EQUALLY_LIKELY;
use crate::drawing::alarms::{self, Row};
use crate::runtime::browser;
use crate::shared::Shared;
use crate::state::action::{Action, ChanceAction, File};
use crate::state::panel::Panel;
use crate::views::kit::{FileInput, answered, button, number_field, svg, switch, table_head};
use crate::views::kit::{use_answers, use_dispatch, use_document, use_part};

const SKIP: &str = "Skip events that the model lacks";

#[component]
pub fn ChanceView() -> Html {
    let (dispatch, answers, model) = (use_dispatch(), use_answers(), use_document().model);
    let simulation = use_part::<Shared<Panel>>().chance().simulation();
    let is_safe = !model.has_fault() || answers.summary().is_ok_and(|summary| summary.max_lead == Time::Infinite);
    let field = |label: &'static str, value: u32, least: u8, action: fn(u32) -> ChanceAction| {
        html! { <label>{ label }{ number_field(label, value, least, dispatch.on(action)) }</label> }
    };
    html! {
        <>
            if !model.has_weights() {
                <p class="quiet">
                    { EQUALLY_LIKELY }{ " " }{ button("link", "Hide the risk", dispatch.to(ChanceAction::Hide)) }
                </p>
            }
            <Fitting />
            if is_safe {
                <p>{ "No fault can occur, so there is no risk." }</p>
            } else {
                <div class="inline wrap">
                    { "Warn at least" }
                    { number_field("Least lead", simulation.lead, 1, dispatch.on(ChanceAction::Lead)) }
                    { if simulation.lead == 1 { "observation ahead" } else { "observations ahead" } }
                </div>
                <div class="alarms" data-testid="alarms">{ answered(answers.alarms(), outcome) }</div>
                <div class="inline wrap simulation" role="group" aria-label="Simulation">
                    { field("Runs", simulation.runs, 1, ChanceAction::Runs) }
                    { field("Length", simulation.length, 1, ChanceAction::Length) }
                    { field("Seed", simulation.seed, 0, ChanceAction::Seed) }
                </div>
            }
        </>
    }
}

fn outcome(curve: &AlarmCurve) -> Html {
    let row = |row: Row| {
        let [thresholds, announced, false_alarms] = row.cells();
        html! {
            <tr class={row.is_best.then_some("best")}>
                <th scope="row">{ thresholds }</th><td>{ announced }</td><td>{ false_alarms }</td>
            </tr>
        }
    };
    html! {
        <>
            <p class="lede" role="status">{ alarms::headline(curve) }</p>
            { alarms::chart(curve).map(|chart| svg(chart.element().set("role", "img"))) }
            <table>
                { table_head(&alarms::HEADINGS) }
                <tbody>{ for alarms::rows(curve).into_iter().map(row) }</tbody>
            </table>
            <p class="quiet">{ alarms::method(curve) }</p>
        </>
    }
}

#[component]
fn Fitting() -> Html {
    let (dispatch, settings) = (use_dispatch(), use_part::<Shared<Panel>>().chance());
    let fit = Callback::from(|files: Vec<File>| Action::from(ChanceAction::Fit(files)));
    html! {
        <details class="fitting">
            <summary>{ "Fit the weights to logs" }</summary>
            <div class="boxed">
                <p>{ "Each log, or each of its cases, is one run from the start. Hidden moves get weights too." }</p>
                <label class="inline">
                    { switch(SKIP.to_owned(), settings.skips_unknown(), dispatch.to(ChanceAction::ToggleSkipUnknown)) }
                    { SKIP }
                </label>
                <div>{ button("primary", "Open logs", (|_| browser::click("fit")).into()) }</div>
                <FileInput id="fit" multiple=true action={fit} />
            </div>
        </details>
    }
}
