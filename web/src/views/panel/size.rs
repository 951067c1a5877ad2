//! The size of a large plant, and what stands in for a view that would need a list of its states.

use forewarn_worker::Size;
use yew::prelude::*;

use crate::state::action::View;
use crate::views::kit::{amount, use_answers};

/// The size of a smaller plant is no surprise, and the Product view has it.
const WORTH_SAYING: usize = 10_000;
const WHAT_WORKS: &str = "The verdict, the bounds, witnesses, the stepper, sensors and the report need no list. \
    For a smaller plant, leave automata out.";

#[component]
pub fn PlantSize() -> Html {
    let size = use_answers().size().ok().filter(|size| size.states >= WORTH_SAYING.into());
    html! {
        if let Some(Size { states, transitions, .. }) = size {
            <small class="quiet" data-testid="plant-size" title={amount(transitions, "transition")}>
                { format!("The plant has {}.", amount(states, "state")) }
            </small>
        }
    }
}

/// `None` for a view that needs no list.
pub fn in_place_of(view: View, size: Size) -> Option<Html> {
    let what = match view {
        View::Lesson => "Showing each step",
        View::Play => "Playing the system",
        View::Chance => "Working out probabilities",
        View::Predictor | View::Twin | View::Product => "This graph",
        _ => return None,
    };
    Some(html! {
        <div class="boxed unlisted" data-testid="unlisted">
            <p>{ size.too_large_for(what) }</p>
            <p class="quiet">{ WHAT_WORKS }</p>
        </div>
    })
}
