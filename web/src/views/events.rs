//! Each event, with its name and its switches.

use forewarn_core::{Event, EventId};
use yew::prelude::*;

use super::widgets::{Field, icon_button, pointing, switch};
use super::{icons, window};
use crate::document::edits;
use crate::page::Page;
use crate::page::looks::Spot;

pub fn view(page: &Page) -> Html {
    let events = &page.model().events;
    if events.is_empty() {
        return html! { <p class="quiet">{ "Events appear here as you name transitions." }</p> };
    }
    let used = edits::used_events(page.model());
    window::rows(page, "Events", events.len(), |shown| {
        html! {
            <table class="events">
                <thead><tr>{ for ["Event", "Observable", "Fault"].map(|title| html! { <th scope="col">{ title }</th> }) }</tr></thead>
                <tbody>{ for shown.map(|id| row(page, id, used[id])) }</tbody>
            </table>
        }
    })
}

/// A handler that changes one event, as one undo step.
pub fn changing<E: 'static>(page: &Page, id: usize, change: impl Fn(&mut Event, E) + 'static) -> Callback<E> {
    page.on(move |page, input| {
        page.editor.document.edit(|model, _| {
            if let Some(event) = model.events.get_mut(id) {
                change(event, input);
            }
        });
    })
}

fn row(page: &Page, id: usize, is_used: bool) -> Html {
    let event = &page.model().events[id];
    let rename = page.on(move |page, name: String| {
        page.editor.complaint = page.editor.document.rename_event(EventId::new(id), &name).err()
    });
    let delete =
        page.to(move |page| page.editor.document.edit(|model, _| edits::keep_events(model, |other| other != id)));
    let (onmouseenter, onmouseleave) = pointing(page, Spot::Event(event.name.clone()));
    html! {
        <tr key={id} class={page.is_event_lit(&event.name).then_some("lit")} {onmouseenter} {onmouseleave}>
            <td>
                <div class="inline">
                    <Field label={format!("Name of {}", event.name)} value={event.name.clone()} oncommit={rename} />
                    if let Some(kind) = event.fault_type.as_ref().filter(|_| event.fault) { <small>{ kind }</small> }
                    if !is_used { { icon_button(icons::BIN, format!("Delete unused {}", event.name), Some(delete)) } }
                </div>
            </td>
            <td>{ switch(format!("{} is observable", event.name), event.observable, changing(page, id, |event, _| event.observable ^= true)) }</td>
            <td class="fault">{ switch(format!("{} is a fault", event.name), event.fault, changing(page, id, |event, _| event.fault ^= true)) }</td>
        </tr>
    }
}
