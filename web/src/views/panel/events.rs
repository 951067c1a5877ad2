//! Each event, with its name and its switches.

use forewarn_core::EventId;
use yew::prelude::*;

use crate::document::edit::Edit;
use crate::document::edits;
use crate::state::action::Spot;
use crate::state::highlight::Highlight;
use crate::views::kit::{Field, icon_button, icons, switch, table_head, use_dispatch, use_document, use_part, window};

#[component]
pub fn Events() -> Html {
    let (model, highlight, first) = (use_document().model, use_part::<Highlight>(), use_state_eq(|| 0));
    if model.events.is_empty() {
        return html! { <p class="quiet">{ "Events appear here as you name transitions." }</p> };
    }
    let used = edits::used_events(&model);
    let row = |index: usize| {
        let (id, event) = (EventId::new(index), model.events[index].clone());
        html! { <EventRow key={index} {id} is_used={used[index]} is_lit={highlight.has_event(&event.name)} {event} /> }
    };
    window::rows("Events", model.events.len(), &first, |shown| {
        html! {
            <table class="events">
                { table_head(&["Event", "Observable", "Fault"]) }
                <tbody>{ for shown.map(row) }</tbody>
            </table>
        }
    })
}

#[derive(PartialEq, Properties)]
struct EventRowProps {
    id: EventId,
    event: forewarn_core::Event,
    is_used: bool,
    is_lit: bool,
}

#[component]
fn EventRow(&EventRowProps { id, ref event, is_used, is_lit }: &EventRowProps) -> Html {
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
        </tr>
    }
}
