//! Each event, with its name its switches, its duration and its weight.

use forewarn_core::EventId;
use yew::prelude::*;

use crate::document::edit::Edit;
use crate::document::edits;
use crate::state::action::Spot;
use crate::state::highlight::Highlight;
use crate::views::kit::{
    Field, button, icon_button, icons, switch, table_head, use_dispatch, use_document, use_part, window,
};
use crate::words::significant;

#[component]
pub fn Events() -> Html {
    let (model, highlight, first) = (use_document().model, use_part::<Highlight>(), use_state_eq(|| 0));
    let (dispatch, wants_numbers) = (use_dispatch(), use_state(|| false));
    if model.events.is_empty() {
        return html! { <p class="quiet">{ "Events appear here as you name transitions." }</p> };
    }
    let has_numbers = *wants_numbers || model.has_durations() || model.has_weights();
    let used = edits::used_events(&model);
    let row = |index: usize| {
        let (id, event) = (EventId::new(index), model.events[index].clone());
        let is_lit = highlight.has_event(&event.name);
        html! { <EventRow key={index} {id} is_used={used[index]} {is_lit} {has_numbers} {event} /> }
    };
    let titles = ["Event", "Observable", "Fault", "Duration", "Weight"];
    let table = window::rows("Events", model.events.len(), &first, |shown| {
        html! {
            <table class={classes!("events", has_numbers.then_some("numbered"))}>
                { table_head(&titles[..if has_numbers { 5 } else { 3 }]) }
                <tbody>{ for shown.map(row) }</tbody>
            </table>
        }
    });
    html! {
        <>
            { table }
            if has_numbers {
                <label>
                    { "Durations are in" }
                    <Field label="Unit of time" value={model.time_unit.clone()} oncommit={dispatch.on(Edit::TimeUnit)} />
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

#[derive(PartialEq, Properties)]
struct EventRowProps {
    id: EventId,
    event: forewarn_core::Event,
    is_used: bool,
    is_lit: bool,
    /// Whether its duration and weight are shown.
    has_numbers: bool,
}

#[component]
fn EventRow(&EventRowProps { id, ref event, is_used, is_lit, has_numbers }: &EventRowProps) -> Html {
    let (dispatch, name) = (use_dispatch(), &event.name);
    let (onmouseenter, onmouseleave) = dispatch.pointing(Spot::Event(name.clone()));
    let delete = dispatch.to(Edit::DeleteEvent(id));
    html! {
        <tr class={is_lit.then_some("lit")} {onmouseenter} {onmouseleave}>
            <td>
                <div class="inline">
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
