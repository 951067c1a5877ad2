//! A word of the theory that explains itself where it stands.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, Node};
use yew::prelude::*;

use super::glossary::Concept;
use crate::runtime::browser;

/// The room, in pixels, that an explanation needs under its word.
const ROOM_BELOW: f64 = 220.0;

#[derive(Clone, Copy, PartialEq)]
enum Showing {
    Nothing,
    WhilePointed,
    UntilDismissed,
}

#[derive(PartialEq, Properties)]
pub struct TermProps {
    pub of: Concept,
    #[prop_or_default]
    pub in_time: bool,
    /// The word as it stands in its sentence.
    pub children: Html,
}

/// Pointing shows the explanation; a click, a tap or Enter keeps it open. It must not stand inside a button.
#[component]
pub fn Term(TermProps { of, in_time, children }: &TermProps) -> Html {
    let meaning = if *in_time { of.meaning_in_time() } else { of.meaning() };
    let (node, showing) = (use_node_ref(), use_state_eq(|| Showing::Nothing));
    let (now, setter) = (*showing, showing.setter());
    use_effect_with((now != Showing::Nothing, node.clone()), move |(is_open, node)| {
        let listeners = is_open.then(|| dismissers(node, &setter));
        move || drop(listeners)
    });
    let pointing = |to: Showing| {
        let setter = showing.setter();
        move |event: PointerEvent| {
            if event.pointer_type() == "mouse" && now != Showing::UntilDismissed {
                setter.set(to);
            }
        }
    };
    let (is_kept, setter) = (now == Showing::UntilDismissed, showing.setter());
    let onclick = move |_| setter.set(if is_kept { Showing::Nothing } else { Showing::UntilDismissed });
    html! {
        <span class="term" ref={node.clone()}>
            <button type="button" aria-expanded={is_kept.to_string()} aria-description={meaning} {onclick}
                onpointerenter={pointing(Showing::WhilePointed)} onpointerleave={pointing(Showing::Nothing)}>
                { children.clone() }
            </button>
            if now != Showing::Nothing {
                <span role="tooltip" class={classes!((!is_kept).then_some("passing"))} style={beside(&node)}>
                    <strong>{ of.title() }</strong>{ meaning }
                </span>
            }
        </span>
    }
}

/// Escape closes the explanation, and so does whatever turns to something else or moves its word.
fn dismissers(node: &NodeRef, setter: &UseStateSetter<Showing>) -> [EventListener; 5] {
    ["keydown", "pointerdown", "focusin", "scroll", "resize"].map(|kind| {
        let (node, setter, options) = (node.clone(), setter.clone(), EventListenerOptions::run_in_capture_phase());
        EventListener::new_with_options(&browser::window(), kind, options, move |event| {
            let target = event.target().and_then(|target| target.dyn_into::<Node>().ok());
            let dismisses = match event.dyn_ref::<KeyboardEvent>() {
                Some(key) => key.key() == "Escape",
                None => !node.get().is_some_and(|term| term.contains(target.as_ref())),
            };
            if dismisses {
                setter.set(Showing::Nothing);
            }
        })
    })
}

/// Under the word, or over it near the foot of the window. The style sheet keeps it within the sides.
fn beside(node: &NodeRef) -> Option<String> {
    let word = node.cast::<Element>()?.get_bounding_client_rect();
    let height = browser::window().inner_height().ok()?.as_f64()?;
    Some(if height - word.bottom() < ROOM_BELOW && word.top() > ROOM_BELOW {
        format!("--word: {:.0}px; bottom: {:.0}px", word.left(), height - word.top() + 6.0)
    } else {
        format!("--word: {:.0}px; top: {:.0}px", word.left(), word.bottom() + 6.0)
    })
}
