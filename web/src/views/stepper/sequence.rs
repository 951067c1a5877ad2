//! The box for typed or pasted observations.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::state::action::StepperAction;
use crate::views::kit::{button, counted, use_dispatch};

const MOST_ROWS: usize = 4;

/// A text area, because an input would join the lines of a pasted log. A log gets a row of its own, and a button.
#[component]
pub fn Sequence() -> Html {
    let (dispatch, area, lines) = (use_dispatch(), use_node_ref(), use_state_eq(|| None::<usize>));
    let (node, setter) = (area.clone(), lines.setter());
    let read = Callback::from(move |()| {
        let Some(area) = node.cast::<HtmlTextAreaElement>() else { return };
        if !area.value().trim().is_empty() {
            dispatch.send(StepperAction::Type(area.value()));
        }
        area.set_value("");
        setter.set(None);
        _ = area.focus();
    });
    let onclick = read.reform(|_| ());
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" && !event.shift_key() && !event.is_composing() {
            event.prevent_default();
            read.emit(());
        }
    };
    let (setter, is_log) = (lines.setter(), lines.is_some());
    let oninput = move |event: InputEvent| {
        let area: HtmlTextAreaElement = event.target_unchecked_into();
        let text = area.value();
        let needs_room = is_log || text.contains('\n') || area.scroll_width() > area.client_width();
        setter.set((needs_room && !text.is_empty()).then(|| text.lines().count()));
    };
    let rows = lines.map_or(1, |lines| (lines + 1).min(MOST_ROWS));
    html! {
        <div class={classes!("sequence", is_log.then_some("log"))}>
            <textarea rows={rows.to_string()} aria-label="Type or paste observations" placeholder="type…"
                spellcheck="false" autocapitalize="off" ref={area} {onkeydown} {oninput} />
            if let Some(lines) = *lines {
                { button("primary", format!("Read {}", counted(lines as u64, "line")), onclick) }
            }
        </div>
    }
}
