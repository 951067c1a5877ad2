//! The sheet of gestures, keys and words.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::kit::{Concept, icons, use_dispatch};
use crate::editor::keys::SHEET;
use crate::state::action::ChromeAction;

const GESTURES: [(&str, &str); 6] = [
    ("Add a state", "Double-click or double-tap"),
    ("Add a transition", "Drag from a rim or the + handle"),
    ("Rename", "Double-click, or tap the label"),
    ("Bend or move an arrow", "Drag it, or one of its ends"),
    ("Select several", "Shift+drag, Shift+click"),
    ("Pan and zoom", "Drag or scroll; pinch or Ctrl+scroll"),
];

#[component]
pub fn Help() -> Html {
    let (dispatch, node) = (use_dispatch(), use_node_ref());
    use_effect_with(node.clone(), |node| {
        if let Some(dialog) = node.cast::<HtmlDialogElement>() {
            _ = dialog.show_modal();
        }
    });
    let section = |title: &'static str, rows: Vec<(&'static str, Html)>| {
        let row = |(does, how)| html! { <div><dt>{ does }</dt><dd>{ how }</dd></div> };
        html! { <section><h3>{ title }</h3><dl>{ for rows.into_iter().map(row) }</dl></section> }
    };
    let keys = SHEET.map(|(title, rows)| {
        section(title, rows.iter().map(|row| (row.does, html! { <kbd>{ row.shown }</kbd> })).collect())
    });
    let word = |concept: Concept| html! { <div><dt>{ concept.title() }</dt><dd>{ concept.meaning() }</dd></div> };
    html! {
        <dialog ref={node} aria-label="Help and shortcuts" closedby="any"
            onclose={dispatch.to(ChromeAction::CloseMenu)}>
            <form method="dialog">
                <h2>{ "Help and shortcuts" }</h2>
                <button class="square" aria-label="Close">{ icons::CLOSE.html() }</button>
            </form>
            <p>
                { "Each state shows " }<b>{ "[soonest, latest]" }</b>
                { ": how many observations can pass before the fault. The states that the system may be in glow. " }
                { "A filled state is faulty, a dashed arrow is unobservable, and ↯ marks a fault event. " }
                { "In a name, q_1 gives a subscript and \\sigma Greek. On a Mac, Cmd stands for Ctrl." }
            </p>
            <div class="sheet">
                { section("Pointer", GESTURES.map(|(does, how)| (does, how.into())).into()) }
                { for keys }
            </div>
            <h3>{ "Words" }</h3>
            <dl class="glossary">{ for Concept::ALL.map(word) }</dl>
            <p class="quiet">
                { "The theory is Alban Grastien's, " }
                { "in Interval Predictability in Discrete Event Systems (arXiv:1508.00683)." }
            </p>
        </dialog>
    }
}
