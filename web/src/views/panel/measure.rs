//! The choice between time and observations, for a model with durations.

use forewarn_worker::Measure;
use yew::prelude::*;

use crate::shared::Shared;
use crate::state::action::{PanelAction, View};
use crate::state::panel::Panel;
use crate::views::kit::{use_dispatch, use_document, use_part};

#[component]
pub fn MeasureSwitch() -> Html {
    let (dispatch, model, panel) = (use_dispatch(), use_document().model, use_part::<Shared<Panel>>());
    if !model.has_durations() {
        return Html::default();
    }
    let choice = |measure: Measure| {
        let pressed = (measure.is_time() == panel.measure().is_time()).to_string();
        let onclick = dispatch.to(PanelAction::CountObservations(!measure.is_time()));
        html! { <button type="button" aria-pressed={pressed} {onclick}><span>{ measure.unit() }</span></button> }
    };
    html! {
        <div class="measure" role="group" aria-label="Count in">
            { "Count in" }
            <div class="sheets">{ choice(Measure::of(&model)) }{ choice(Measure::Observations) }</div>
        </div>
    }
}

/// For the views that have no form in time.
#[component]
pub fn MeasureNote() -> Html {
    let panel = use_part::<Shared<Panel>>();
    let counts_observations = panel.view().is_wide() || matches!(panel.view(), View::LookAlikes | View::Lesson);
    html! {
        if counts_observations && panel.measure().is_time() {
            <small data-testid="measure-note">
                { format!("This view counts observations, not {}.", panel.measure().unit()) }
            </small>
        }
    }
}
