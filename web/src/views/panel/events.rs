//! Each event, with its name its switches, its duration and its weight.

use std::collections::BTreeSet;

use forewarn_core::EventId;
use yew::prelude::*;

use crate::document::edit::Edit;
use crate::document::edits;
use crate::document::filter::NameFilter;
use crate::state::action::Spot;
use crate::state::highlight::Highlight;
use crate::views::kit::{
    Dispatch, Field, button, icon_button, icons, switch, table_head, typed, use_dispatch, use_document, use_part,
    window,
};
use crate::views::plant_only::PlantOnly;
use crate::words::{count, significant};

/// With fewer events, a filter and a selection would only be clutter.
const LEAST_TO_FILTER: usize = 12;

#[component]
pub fn Events() -> Html {
    let (model, highlight, first) = (use_document().model, use_part::<Highlight>(), use_state_eq(|| 0));
    let (dispatch, wants_numbers) = (use_dispatch(), use_state(|| false));
    let (filter, selected) = (use_state(String::new), use_state(BTreeSet::<String>::new));
    let last_ticked = use_mut_ref(String::new);
    if model.events.is_empty() {
        return html! { <p class="quiet">{ "Events appear here as you name transitions." }</p> };
    }
    let has_numbers = *wants_numbers || model.has_durations() || model.has_weights();
    let used = edits::used_events(&model);
    let is_long = model.events.len() >= LEAST_TO_FILTER;
    let wanted = NameFilter::new(if is_long { &filter } else { "" });
    let listed: Vec<usize> = (0..model.events.len()).filter(|&index| wanted.fits(&model.events[index].name)).collect();
    let ticked = listed.iter().filter(|&&index| selected.contains(&model.events[index].name));
    let ticked: Vec<EventId> = ticked.map(|&index| EventId::new(index)).collect();
    let tick = {
        let names: Vec<String> = listed.iter().map(|&index| model.events[index].name.clone()).collect();
        let selected = selected.clone();
        Callback::from(move |(name, extends): (String, bool)| {
            let from = Some(last_ticked.replace(name.clone())).filter(|_| extends);
            selected.set(toggled(&selected, &names, &name, from.as_deref()));
        })
    };
    let row = |index: usize| {
        let (id, event) = (EventId::new(index), model.events[index].clone());
        let is_lit = highlight.has_event(&event.name);
        let tick = is_long.then(|| (selected.contains(&event.name), tick.clone()));
        html! { <EventRow key={index} {id} is_used={used[index]} {is_lit} {has_numbers} {tick} {event} /> }
    };
    let titles = ["Event", "Observable", "Fault", "Duration", "Weight"];
    let table = window::rows("Events", listed.len(), &first, |shown| {
        html! {
            <table class={classes!("events", has_numbers.then_some("numbered"))}>
                { table_head(&titles[..if has_numbers { 5 } else { 3 }]) }
                <tbody>{ for listed[shown].iter().copied().map(row) }</tbody>
            </table>
        }
    });
    let is_ticked = !ticked.is_empty();
    let chosen = if is_ticked { ticked } else { listed.iter().copied().map(EventId::new).collect() };
    let setter = selected.setter();
    let untick = Callback::from(move |_| setter.set(BTreeSet::new()));
    let oninput = {
        let (filter, first, selected) = (filter.setter(), first.setter(), selected.setter());
        move |event: InputEvent| {
            filter.set(typed(&event));
            first.set(0);
            selected.set(BTreeSet::new());
        }
    };
    html! {
        <>
            <PlantOnly />
            if is_long {
                <input type="search" aria-label="Filter the events" placeholder="Filter: a part of a name, or FTC.*"
                    value={(*filter).clone()} {oninput} />
                { for_many(chosen, is_ticked.then_some(untick), &dispatch) }
            }
            { table }
            if has_numbers {
                <label>
                    { "Durations are in" }
                    <Field label="Unit of time" value={model.time_unit.clone()}
                        oncommit={dispatch.on(Edit::TimeUnit)} />
                </label>
                <p class="quiet">
                    { "Name a unit such as minutes, and give whole durations. " }
                    { "A move's chance is its share of the weight that leaves its state. " }
                    { "Select an arrow to weigh that transition alone." }
                </p>
            } else {
                <div>{ button("link", "Add durations or weights", (move |_| wants_numbers.set(true)).into()) }</div>
            }
        </>
    }
}

/// The ticks after a click on `name`. The listed names between it and `from` follow suit.
fn toggled(ticked: &BTreeSet<String>, listed: &[String], name: &str, from: Option<&str>) -> BTreeSet<String> {
    let place = |name: &str| listed.iter().position(|other| other == name);
    let Some(end) = place(name) else { return ticked.clone() };
    let start = from.and_then(place).unwrap_or(end);
    let range = listed[start.min(end)..=start.max(end)].iter().cloned().collect();
    if ticked.contains(name) { ticked - &range } else { ticked | &range }
}

/// What can be done to the ticked events or, with none to `untick`, to all that are listed.
fn for_many(events: Vec<EventId>, untick: Option<Callback<MouseEvent>>, dispatch: &Dispatch) -> Html {
    if events.is_empty() {
        return html! { <p class="quiet">{ "No event fits." }</p> };
    }
    let which = format!("{} {}", count(events.len()), if untick.is_some() { "ticked" } else { "listed" });
    let acts = [
        ("Hide", Edit::SetObservable(events.clone(), false)),
        ("Observe", Edit::SetObservable(events.clone(), true)),
        ("Fault", Edit::SetFault(events.clone(), true)),
        ("No fault", Edit::SetFault(events, false)),
    ];
    html! {
        <div class="inline wrap many" role="group" aria-label="Change many events">
            <span class="quiet">
                { which }
                if untick.is_some() { { icon_button(icons::CLOSE, "Untick all", untick) } }
            </span>
            { for acts.map(|(label, edit)| button("outlined", label, dispatch.to(edit))) }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct EventRowProps {
    id: EventId,
    event: forewarn_core::Event,
    is_used: bool,
    is_lit: bool,
    /// Whether its duration and weight are shown.
    has_numbers: bool,
    /// In a long list: whether it is ticked, and who hears of a click on its box and whether Shift was down.
    tick: Option<(bool, Callback<(String, bool)>)>,
}

#[component]
fn EventRow(&EventRowProps { id, ref event, is_used, is_lit, has_numbers, ref tick }: &EventRowProps) -> Html {
    let (dispatch, name) = (use_dispatch(), &event.name);
    let (onmouseenter, onmouseleave) = dispatch.pointing(Spot::Event(name.clone()));
    let tick = tick.as_ref().map(|&(checked, ref tick)| {
        let own = name.clone();
        let onclick = tick.reform(move |event: MouseEvent| (own.clone(), event.shift_key()));
        html! { <input type="checkbox" aria-label={format!("Tick {name}")} {checked} {onclick}
        title="Shift-click ticks a range" /> }
    });
    let delete = dispatch.to(Edit::DeleteEvent(id));
    html! {
        <tr class={is_lit.then_some("lit")} {onmouseenter} {onmouseleave}>
            <td>
                <div class="inline" title={name.clone()}>
                    { tick }
                    <Field label={format!("Name of {name}")} value={name.clone()}
                        oncommit={dispatch.on(move |name| Edit::RenameEvent(id, name))} />
                    if let Some(kind) = event.fault_type.as_ref().filter(|_| event.fault) { <small>{ kind }</small> }
                    if !is_used { { icon_button(icons::BIN, format!("Delete unused {name}"), Some(delete)) } }
                </div>
            </td>
            <td>
                { switch(format!("{name} is observable"), event.observable, dispatch.to(Edit::ToggleObservable(id))) }
            </td>
            <td class="fault">
                { switch(format!("{name} is a fault"), event.fault, dispatch.to(Edit::ToggleFaultEvent(id))) }
            </td>
            if has_numbers {
                <td class="number">
                    <Field label={format!("Duration of {name}")} value={event.duration.to_string()}
                        oncommit={dispatch.on(move |typed| Edit::Duration(id, typed))} />
                </td>
                <td class="number">
                    <Field label={format!("Weight of {name}")} value={significant(event.weight)}
                        oncommit={dispatch.on(move |typed| Edit::EventWeight(id, typed))} />
                </td>
            }
        </tr>
    }
}
