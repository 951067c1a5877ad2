//! The cheapest sensors for a goal, and what each costs.

use forewarn_core::{EventId, Model, Naming, Property, SensorChoice};
use forewarn_worker::wanted_lead;
use yew::prelude::*;

use super::runs;
use crate::document::edit::Edit;
use crate::shared::Shared;
use crate::state::action::{PanelAction, Spot};
use crate::state::panel::Panel;
use crate::views::kit::{Dispatch, Field, answered, button, counted, event_chip, number_field, sentence, switch};
use crate::views::kit::{table_head, toggle, use_answers, use_dispatch, use_document, use_part, window};

const MOST_LISTED: usize = 60;
const KEEP: &str = "Keep the present sensors";

#[component]
pub fn Sensors() -> Html {
    let (dispatch, model, answers) = (use_dispatch(), use_document().model, use_answers());
    let panel: Shared<Panel> = use_part();
    let (lead, measure) = (wanted_lead(panel.goal()), panel.measure());
    let seek = dispatch.on(PanelAction::SeekSensors);
    let aim = |label: &'static str, goal| toggle(label.into(), panel.goal() == goal, seek.reform(move |_| goal));
    let counted_in = measure.clone();
    let seek_lead = seek.reform(move |lead| counted_in.lead(lead));
    let found = answered(answers.sensors(), |choice| {
        if answers.summary().is_ok_and(|summary| summary.max_lead.finite().is_none()) {
            html! { <p>{ "No fault can occur, so no sensor is needed." }</p> }
        } else {
            answer(choice, &model, &panel, &dispatch)
        }
    });
    html! {
        <>
            <div class="inline wrap" role="group" aria-label="Goal">
                { aim("Lead", measure.lead(lead.unwrap_or(1))) }
                if let Some(lead) = lead {
                    { number_field("Wanted lead", lead, 1, seek_lead) }
                    if measure.is_time() { <span class="quiet">{ measure.unit() }</span> }
                }
                { aim("Alarm", measure.alarm()) }
                { aim("Diagnosable", measure.diagnosable()) }
            </div>
            <label class="inline">
                { switch(KEEP.to_owned(), panel.keeps_sensors(), dispatch.to(PanelAction::ToggleKeepSensors)) }
                { KEEP }
            </label>
            <div class="boxed" data-testid="sensors">{ found }</div>
            <Costs />
        </>
    }
}

fn answer(choice: &SensorChoice, model: &Model, panel: &Panel, dispatch: &Dispatch) -> Html {
    let list = |title: &'static str, events: &[String]| {
        html! {
            if !events.is_empty() {
                <dt>{ title }</dt>
                <dd data-list={title}>
                    { for events.iter().take(MOST_LISTED).map(|event| event_chip(event, true)) }
                    if events.len() > MOST_LISTED { { "…" } }
                </dd>
            }
        }
    };
    let is_applied = model.events.iter().all(|event| event.observable == choice.observe.contains(&event.name));
    let apply = dispatch.to(Edit::ObserveOnly(choice.observe.clone()));
    html! {
        <>
            <p class="lede" role="status">{ sentence(&advice(choice, panel.keeps_sensors())) }</p>
            if !choice.optimal {
                <p class="obstacle">{ "The search reached its limit, so a cheaper set may exist." }</p>
            }
            if let Some(remaining) = &choice.witness {
                <p>{ "With every possible sensor, this remains. " }{ sentence(&remaining.explanation) }</p>
                { runs::table(model, &Naming::new(model), remaining, None, &Callback::noop()) }
            }
            if choice.feasible {
                <dl class="pairs">{ list("Add", &choice.added) }{ list("Present, not needed", &choice.unneeded) }</dl>
                if !is_applied { <div>{ button("primary", "Apply", apply) }</div> }
                if matches!(panel.goal(), Property::Lead(_)) {
                    <p class="quiet">{ "The lead is counted in observations of the new set of sensors." }</p>
                }
            }
        </>
    }
}

/// With the present sensors kept, what matters is the change.
fn advice(choice: &SensorChoice, keeps_sensors: bool) -> String {
    match (choice.cost.filter(|_| keeps_sensors), choice.added.len()) {
        (None, _) => choice.verdict.clone(),
        (Some(_), 0) => "The present sensors are enough.".to_owned(),
        (Some(cost), count) => format!("Add {}. All the sensors then cost {cost}.", counted(count as u64, "sensor")),
    }
}

#[component]
fn Costs() -> Html {
    let (dispatch, model, first) = (use_dispatch(), use_document().model, use_state_eq(|| 0));
    let candidates: Vec<usize> = (0..model.events.len()).filter(|&index| !model.events[index].fault).collect();
    let row = |&index: &usize| {
        let (id, event) = (EventId::new(index), &model.events[index]);
        let (onmouseenter, onmouseleave) = dispatch.pointing(Spot::Event(event.name.clone()));
        let flip = dispatch.to(Edit::ToggleSensable(id));
        html! {
            <tr key={index} {onmouseenter} {onmouseleave}>
                <th scope="row">{ event_chip(&event.name, event.observable) }</th>
                <td>{ switch(format!("{} can have a sensor", event.name), event.sensable, flip) }</td>
                <td>
                    <Field label={format!("Cost of {}", event.name)} value={event.cost.to_string()} least={0.0}
                        oncommit={dispatch.on(move |text| Edit::Cost(id, text))} />
                </td>
            </tr>
        }
    };
    window::rows("Costs", candidates.len(), &first, |shown| {
        html! {
            <table>
                { table_head(&["Event", "Can be sensed", "Cost"]) }
                <tbody>{ for candidates[shown].iter().map(row) }</tbody>
            </table>
        }
    })
}
