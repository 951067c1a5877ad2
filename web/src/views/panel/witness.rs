//! A witness: one sentence, its two runs, and what to do next.

use forewarn_core::{Distance, Model, Property, Time, Witness};
use forewarn_worker::Detection;
use yew::prelude::*;

use super::runs;
use crate::shared::Shared;
use crate::state::action::{PanelAction, StepperAction, WitnessAction};
use crate::state::panel::Panel;
use crate::state::witness::last_row;
use crate::views::kit::{Dispatch, answered, button, icon_button, icons, sentence};
use crate::views::kit::{use_answers, use_dispatch, use_document, use_interval, use_naming, use_part};

const STEP_MS: u32 = 900;

#[component]
pub fn WitnessView() -> Html {
    let (dispatch, answers, panel) = (use_dispatch(), use_answers(), use_part::<Shared<Panel>>());
    let (naming, model) = (use_naming(), use_document().model);
    let is_playing = panel.inquiry().is_some_and(|inquiry| inquiry.is_playing);
    let act = dispatch.on(PanelAction::Witness);
    use_interval(is_playing.then_some(STEP_MS), act.reform(|()| WitnessAction::Advance));

    let Some(inquiry) = panel.inquiry() else { return html! { <Questions /> } };
    let about = inquiry.fault.as_ref().map(|fault| format!(", for `{fault}` alone")).unwrap_or_default();
    answered(answers.witness(), |witness| {
        let Some(witness) = witness else {
            let property = inquiry.property.in_words(&model.time_unit);
            let holds = format!("The system has {property}{about}, so there is no witness against it.");
            return html! { <><p class="lede">{ sentence(&holds) }</p><Questions /></> };
        };
        let (row, property) = (inquiry.row_of(witness), witness.property.in_words(&model.time_unit));
        let lead = answers.summary().ok().map(|summary| summary.max_lead);
        html! {
            <>
                <p class="quiet">{ sentence(&format!("Against {property}{about}")) }</p>
                <p class="lede" data-testid="witness">{ sentence(&witness.explanation) }</p>
                { waiting(witness, &model, &dispatch) }
                { controls(row, last_row(witness), is_playing, &act) }
                { runs::table(&model, &naming, witness, Some(row), &act.reform(WitnessAction::ShowRow)) }
                { next_steps(witness, lead, &dispatch) }
            </>
        }
    })
}

/// If the witness only shows other automata looping, says so and offers the cure.
fn waiting(witness: &Witness, model: &Model, dispatch: &Dispatch) -> Html {
    let Some(waiting) = witness.waiting(model) else { return Html::default() };
    let explanation = sentence(&waiting.explanation);
    let has_unused_durations = model.has_durations() && !witness.property.is_in_time();
    let (label, action) = if has_unused_durations {
        ("Count in time".to_owned(), PanelAction::CountObservations(false))
    } else {
        let name = &model.automata[waiting.automaton].name;
        (format!("Count time in the events of {name}"), PanelAction::CountTimeIn(waiting))
    };
    html! {
        <div class="boxed waiting" data-testid="waiting">
            <p>{ explanation }</p>
            { button("outlined", label, dispatch.to(action)) }
            if model.has_durations() && !has_unused_durations { <small>{ "This replaces the durations." }</small> }
        </div>
    }
}

/// The properties that fail, to choose from.
#[component]
fn Questions() -> Html {
    let (dispatch, answers) = (use_dispatch(), use_answers());
    let (report, model) = (answers.summary().ok(), use_document().model);
    let undiagnosable = answers.diagnosability().ok().filter(|found| found.detection == Detection::Never);
    let failing = [
        report.and_then(|report| Some(report.measure.lead(report.max_lead.finite()? + 1))),
        report.filter(|report| !report.alarm_before_fault).map(|report| report.measure.alarm()),
        undiagnosable.map(|found| found.measure.diagnosable()),
    ];
    let ask = |property: Property| {
        let question = format!("Why not {}?", property.in_words(&model.time_unit));
        button("outlined", question, dispatch.to(PanelAction::AskWhy(property, None)))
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

fn next_steps(witness: &Witness, lead: Option<Time>, dispatch: &Dispatch) -> Html {
    let goal = match witness.property {
        Property::Interval { i, .. } => (witness.prediction.max == Distance::Infinite).then_some(Property::Lead(i)),
        Property::IntervalInTime { i, .. } => {
            lead.filter(|&lead| lead < Time::Finite(i)).map(|_| Property::LeadInTime(i))
        }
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
