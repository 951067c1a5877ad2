//! What the list and the matrix both need to show a pair.

use forewarn_core::Naming;
use forewarn_worker::Pair;
use yew::prelude::*;

use crate::state::action::{LookAlikesAction, PanelAction, Spot};
use crate::views::kit::{self, Dispatch, count, event_chip};

pub struct Pairs<'a> {
    pub naming: &'a Naming,
    pub dispatch: &'a Dispatch,
    pub chosen: Option<&'a Pair>,
}

impl Pairs<'_> {
    /// Pointing at it lights the pair on the canvas, and a click takes the stepper there.
    pub fn button(&self, pair: &Pair, class: Classes, label: String, content: Html) -> Html {
        let (onmouseenter, onmouseleave) = self.dispatch.pointing(Spot::Places(pair.places.to_vec()));
        let onclick = self.dispatch.to(PanelAction::LookAlikes(LookAlikesAction::Choose(Box::new(pair.clone()))));
        let is_pressed = self.chosen.is_some_and(|chosen| chosen.ids == pair.ids).to_string();
        html! {
            <button type="button" {class} aria-label={label} aria-pressed={is_pressed}
                {onclick} {onmouseenter} {onmouseleave}>
                { content }
            </button>
        }
    }

    pub fn label(&self, pair: &Pair) -> String {
        let [p, q] = &pair.places;
        format!("{} ~ {}: {}", self.naming.name(p, &[q]), self.naming.name(q, &[p]), pair.joint())
    }

    /// Each state by what tells it from the other.
    pub fn names(&self, pair: &Pair) -> [Html; 2] {
        let [p, q] = &pair.places;
        [kit::place(self.naming, p, &[q]), kit::place_after(self.naming, p, q)]
    }
}

/// "After a b", from the last events of an observation of this length.
pub fn moment(last: &[String], length: usize) -> Html {
    html! {
        <span class="moment">
            { if length == 0 { "At the start" } else { "After " } }
            if length > last.len() { { format!("{} observations, ending ", count(length)) } }
            { for last.iter().map(|event| event_chip(event, true)) }
        </span>
    }
}
