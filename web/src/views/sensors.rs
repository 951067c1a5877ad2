//! The cheapest sensors for a goal, and what each costs.

use forewarn_core::{Property, SensorChoice};
use yew::prelude::*;

use super::events::changing;
use super::widgets::{self, Field, answered, button, event_chip, number_input, pointing, sentence, switch, toggle};
use super::{window, witness};
use crate::page::Page;
use crate::page::looks::Spot;

const MOST_LISTED: usize = 60;

pub fn view(page: &Page) -> Html {
    let goal = page.goal();
    let lead = if let Property::Lead(lead) = goal { Some(lead) } else { None };
    let aim = |label: &'static str, property| {
        toggle(label.into(), goal == property, page.to(move |page| page.study.goal = Some(property)))
    };
    let candidates: Vec<usize> = (0..page.model().events.len()).filter(|&id| !page.model().events[id].fault).collect();
    html! {
        <>
            <div class="inline wrap" role="group" aria-label="Goal">
                { aim("Lead", Property::Lead(lead.unwrap_or(1))) }
                if let Some(lead) = lead { { number_input("Wanted lead", lead, 1, page.on(|page, lead| page.study.goal = Some(Property::Lead(lead)))) } }
                { aim("Alarm", Property::Alarm) }
                { aim("Diagnosable", Property::Diagnosable) }
            </div>
            <label class="inline">
                { switch("Keep the present sensors".to_owned(), !page.study.replace_sensors, page.to(|page| page.study.replace_sensors ^= true)) }
                { "Keep the present sensors" }
            </label>
            <div class="boxed" data-testid="sensors">{ answered(page, page.answers.sensors(), |choice| answer(page, choice, lead.is_some())) }</div>
            { window::rows(page, "Costs", candidates.len(), |shown| costs(page, &candidates[shown])) }
        </>
    }
}

fn answer(page: &Page, choice: &SensorChoice, is_for_lead: bool) -> Html {
    if page.answers.summary().is_ok_and(|summary| summary.max_lead.finite().is_none()) {
        return html! { <p>{ "No fault can occur, so no sensor is needed." }</p> };
    }
    let list = |title: &'static str, events: &[String]| {
        html! {
            if !events.is_empty() {
                <dt>{ title }</dt>
                <dd data-list={title}>{ for events.iter().take(MOST_LISTED).map(|event| event_chip(event, true)) }if events.len() > MOST_LISTED { { "…" } }</dd>
            }
        }
    };
    let observed = choice.observe.clone();
    let is_applied = page.model().events.iter().all(|event| event.observable == observed.contains(&event.name));
    let apply = page.to(move |page| {
        page.editor.document.edit(|model, _| {
            model.events.iter_mut().for_each(|event| event.observable = observed.contains(&event.name))
        });
    });
    html! {
        <>
            <p class="lede" role="status">{ sentence(&advice(choice, !page.study.replace_sensors)) }</p>
            if !choice.optimal { <p class="obstacle">{ "The search reached its limit, so a cheaper set may exist." }</p> }
            if let Some(remaining) = &choice.witness {
                <p>{ "With every possible sensor, this remains. " }{ sentence(&remaining.explanation) }</p>
                { witness::table(page, remaining, None) }
            }
            if choice.feasible {
                <dl class="pairs">{ list("Add", &choice.added) }{ list("Present, not needed", &choice.unneeded) }</dl>
                if !is_applied { <div>{ button("primary", "Apply", apply) }</div> }
                if is_for_lead { <p class="quiet">{ "The lead is counted in observations of the new set of sensors." }</p> }
            }
        </>
    }
}

/// With the present sensors kept, what matters is the change.
fn advice(choice: &SensorChoice, keeps_sensors: bool) -> String {
    match (choice.cost.filter(|_| keeps_sensors), choice.added.len()) {
        (None, _) => choice.verdict.clone(),
        (Some(_), 0) => "The present sensors are enough.".to_owned(),
        (Some(cost), count) => {
            format!("Add {}. All the sensors then cost {cost}.", widgets::counted(count as u64, "sensor"))
        }
    }
}

fn costs(page: &Page, ids: &[usize]) -> Html {
    let row = |&id: &usize| {
        let event = &page.model().events[id];
        let set_cost = page.on(move |page, text: String| match text.trim().parse::<f64>() {
            Ok(cost) if cost.is_finite() && cost >= 0.0 => {
                page.editor.document.edit(|model, _| model.events[id].cost = cost)
            }
            _ => page.warn("A cost is a number, 0 or more."),
        });
        let (onmouseenter, onmouseleave) = pointing(page, Spot::Event(event.name.clone()));
        html! {
            <tr key={id} {onmouseenter} {onmouseleave}>
                <th scope="row">{ widgets::event_chip(&event.name, event.observable) }</th>
                <td>{ switch(format!("{} can have a sensor", event.name), event.sensable, changing(page, id, |event, _| event.sensable ^= true)) }</td>
                <td><Field label={format!("Cost of {}", event.name)} value={event.cost.to_string()} oncommit={set_cost} least={0.0} /></td>
            </tr>
        }
    };
    html! {
        <table>
            <thead><tr>{ for ["Event", "Can be sensed", "Cost"].map(|title| html! { <th scope="col">{ title }</th> }) }</tr></thead>
            <tbody>{ for ids.iter().map(row) }</tbody>
        </table>
    }
}
