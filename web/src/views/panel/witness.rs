//! A witness: one sentence, its two runs, and what to do next.

use forewarn_core::{Distance, Property, Witness};
use yew::prelude::*;

use super::runs;
use crate::shared::Shared;
use crate::state::action::{PanelAction, StepperAction, WitnessAction};
use crate::state::panel::Panel;
use crate::state::witness::last_row;
use crate::views::kit::{Dispatch, answered, button, icon_button, icons, sentence};
use crate::views::kit::{use_answers, use_dispatch, use_interval, use_naming, use_part};

const STEP_MS: u32 = 900;

#[component]
pub fn WitnessView() -> Html {
    let (dispatch, answers, panel) = (use_dispatch(), use_answers(), use_part::<Shared<Panel>>());
    let naming = use_naming();
    let is_playing = panel.inquiry().is_some_and(|inquiry| inquiry.is_playing);
    let act = dispatch.on(PanelAction::Witness);
    use_interval(is_playing.then_some(STEP_MS), act.reform(|()| WitnessAction::Advance));

    let Some(inquiry) = panel.inquiry() else { return html! { <Questions /> } };
    let about = inquiry.fault.as_ref().map(|fault| format!(", for `{fault}` alone")).unwrap_or_default();
    answered(answers.witness(), |witness| {
        let Some(witness) = witness else {
            let holds = format!("The system has {}{about}, so there is no witness against it.", inquiry.property);
            return html! { <><p class="lede">{ sentence(&holds) }</p><Questions /></> };
        };
        let row = inquiry.row_of(witness);
        html! {
            <>
                <p class="quiet">{ sentence(&format!("Against {}{about}", witness.property)) }</p>
                <p class="lede" data-testid="witness">{ sentence(&witness.explanation) }</p>
                { controls(row, last_row(witness), is_playing, &act) }
                { runs::table(&naming, witness, Some(row), &act.reform(WitnessAction::ShowRow)) }
                { next_steps(witness, &dispatch) }
            </>
        }
    })
}

/// The properties that fail, to choose from.
#[component]
fn Questions() -> Html {
    let (dispatch, answers) = (use_dispatch(), use_answers());
    let report = answers.summary().ok();
    let failing = [
        report.and_then(|report| report.max_lead.finite()).map(|lead| Property::Lead(lead + 1)),
        report.filter(|report| !report.alarm_before_fault).map(|_| Property::Alarm),
        answers.diagnosability().ok().filter(|found| found.delay.is_none()).map(|_| Property::Diagnosable),
    ];
    let ask = |property: Property| {
        button("outlined", format!("Why not {property}?"), dispatch.to(PanelAction::AskWhy(property, None)))
    };
    html! {
        <>
            <p class="quiet">
                { "A witness is two runs that look the same, of which only one fails. Any × in Bounds has one." }
            </p>
            <div class="inline wrap">{ for failing.into_iter().flatten().map(ask) }</div>
        </>
    }
}

fn controls(row: usize, last: usize, is_playing: bool, act: &Callback<WitnessAction>) -> Html {
    let go = |row: usize| act.reform(move |_| WitnessAction::ShowRow(row));
    let (icon, label) = if is_playing { (icons::PAUSE, "Pause") } else { (icons::PLAY, "Play both runs") };
    html! {
        <div class="inline">
            <button type="button" class="primary" onclick={act.reform(|_| WitnessAction::TogglePlay)}>
                { icon.html() }{ label }
            </button>
            { icon_button(icons::BACK, "Previous observation", (row > 0).then(|| go(row - 1))) }
            { icon_button(icons::FORWARD, "Next observation", (row < last).then(|| go(row + 1))) }
        </div>
    }
}

fn next_steps(witness: &Witness, dispatch: &Dispatch) -> Html {
    let goal = match witness.property {
        Property::Interval { i, .. } => (witness.prediction.max == Distance::Infinite).then_some(Property::Lead(i)),
        goal => Some(goal),
    };
    let load = dispatch.to(StepperAction::Load(witness.observation.clone()));
    html! {
        <div class="inline wrap">
            if let Some(goal) = goal {
                { button("outlined", "Which sensors would help?", dispatch.to(PanelAction::SeekSensors(goal))) }
            }
            if !witness.observation.is_empty() { { button("link", "Load into the stepper", load) } }
        </div>
    }
}
