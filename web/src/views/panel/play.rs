//! Playing the system: the true run beside what the observer believes.

use forewarn_core::{Bound, Distance};
use forewarn_worker::Move;
use yew::prelude::*;

use crate::shared::Shared;
use crate::state::action::{PlayAction, Spot, StepperAction};
use crate::state::play::Play;
use crate::state::stepper::Stepping;
use crate::views::kit::{
    self, Dispatch, Field, answered, count, counted, event_chip, icon_button, icons, number_field,
};
use crate::views::kit::{use_dispatch, use_interval, use_part, use_stepping};

const MOST_MOVES: usize = 10;
const STEP_MS: u32 = 700;

#[component]
pub fn PlayView() -> Html {
    let (dispatch, parts) = (use_dispatch(), use_stepping());
    let stepping = parts.get();
    let belief = match stepping.answers.trace().ok().filter(|_| stepping.true_run().is_some()) {
        Some(trace) => kit::belief(trace, usize::MAX),
        None => html! { <span class="quiet">{ "The next move takes over the stepper." }</span> },
    };
    answered(stepping.answers.play(), |play| {
        let latest = &play.moves[play.moves.len().saturating_sub(MOST_MOVES)..];
        html! {
            <>
                <Walk />
                <dl class="pairs">
                    <dt>{ "True run" }</dt>
                    <dd data-testid="true-run">
                        if latest.len() < play.moves.len() { { "… " } }
                        { for latest.iter().map(|step| html! { <span class="move">{ described(step) }</span> }) }
                    </dd>
                    <dt>{ "Observer" }</dt>
                    <dd>{ belief }</dd>
                    <dt>{ if play.moves.is_empty() { "Start in" } else { "Next move" } }</dt>
                    <dd>{ options(play, &dispatch) }</dd>
                </dl>
                { alarm(stepping, &dispatch) }
            </>
        }
    })
}

fn described(step: &Move) -> Html {
    html! { <>{ step.event.as_ref().map(|event| event_chip(event, step.observable)) }{ kit::place(&step.to) }</> }
}

#[component]
fn Walk() -> Html {
    let (dispatch, play) = (use_dispatch(), use_part::<Shared<Play>>());
    use_interval(play.is_walking().then_some(STEP_MS), dispatch.to(PlayAction::RandomMove));
    let rewind = |kept: usize| dispatch.to(PlayAction::Rewind(kept));
    let (icon, label) = if play.is_walking() { (icons::PAUSE, "Pause") } else { (icons::PLAY, "Random walk") };
    html! {
        <div class="inline">
            <button type="button" class="primary" onclick={dispatch.to(PlayAction::ToggleWalk)}>
                { icon.html() }{ label }
            </button>
            { icon_button(icons::BACK, "Take back a move", play.choice_count().checked_sub(1).map(rewind)) }
            { icon_button(icons::FORWARD, "One random move", Some(dispatch.to(PlayAction::RandomMove))) }
            { icon_button(icons::RESET, "Start again", Some(rewind(0))) }
            <label>{ "Seed" }{ number_field("Seed", play.seed(), 0, dispatch.on(PlayAction::Reseed)) }</label>
        </div>
    }
}

fn options(play: &forewarn_worker::Play, dispatch: &Dispatch) -> Html {
    let option = |(index, step): (usize, &Move)| {
        let (onmouseenter, onmouseleave) = dispatch.pointing(Spot::Places(vec![step.to.clone()]));
        let label = match &step.event {
            Some(event) => format!("Take {event} to {}", step.to.name),
            None => format!("Start in {}", step.to.name),
        };
        html! {
            <button type="button" class="outlined" aria-label={label} onclick={dispatch.to(PlayAction::Choose(index))}
                {onmouseenter} {onmouseleave}>
                { described(step) }
            </button>
        }
    };
    html! {
        <>
            { for play.options.iter().enumerate().map(option) }
            if play.option_count == 0 { <span class="quiet">{ "None: the run stops here." }</span> }
            if play.option_count > play.options.len() {
                <span class="quiet">{ format!("of {}", count(play.option_count)) }</span>
            }
        </>
    }
}

fn alarm(stepping: Stepping, dispatch: &Dispatch) -> Html {
    let Some(shown) = stepping.alarm() else { return Html::default() };
    let choose = dispatch
        .on(|(i, j): (u32, Distance)| StepperAction::ChooseAlarm(Some(Bound { i, j: j.max(Distance::Finite(i)) })));
    let after = |time: usize| {
        if time == 0 { "at the start".to_owned() } else { format!("after {}", counted(time as u64, "observation")) }
    };
    let outcome = match stepping.funnel().map_or((None, None), |funnel| (funnel.alarm_at, funnel.fault_at)) {
        (Some(alarm), Some(fault)) => format!("The alarm fired {}, and the fault fell {}.", after(alarm), after(fault)),
        (Some(alarm), None) => format!("The alarm fired {}.", after(alarm)),
        (None, Some(fault)) => format!("The fault fell {}, and this alarm has not fired.", after(fault)),
        (None, None) => "The alarm has not fired.".to_owned(),
    };
    html! {
        <div class="boxed">
            <div class="inline wrap">
                { "Alarm for a fault in" }
                { number_field("Alarm's least lead", shown.i, 0, choose.reform(move |i| (i, shown.j))) }
                { "to" }
                <span class="short">
                    <Field label="Alarm's longest wait" value={shown.j.to_string()}
                        oncommit={choose.reform(move |j: String| (shown.i, j.trim().parse().ok().into()))} />
                </span>
            </div>
            <p role="status" data-testid="alarm"><b>{ outcome }</b></p>
        </div>
    }
}
