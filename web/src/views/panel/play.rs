//! Playing the system: the true run beside what the observer believes.

use forewarn_core::{Naming, Place, Time};
use forewarn_worker::{Move, Odds, Promise};
use yew::prelude::*;

use crate::shared::Shared;
use crate::state::action::{PlayAction, Spot, StepperAction};
use crate::state::play::Play;
use crate::state::stepper::Stepping;
use crate::views::chance::odds;
use crate::views::kit::{
    self, Dispatch, Field, answered, count, counted, event_chip, icon_button, icons, number_field,
};
use crate::views::kit::{use_dispatch, use_interval, use_naming, use_part, use_stepping};

const MOST_MOVES: usize = 10;
const STEP_MS: u32 = 700;

#[component]
pub fn PlayView() -> Html {
    let (dispatch, parts, naming) = (use_dispatch(), use_stepping(), use_naming());
    let stepping = parts.get();
    let belief = match stepping.answers.trace().ok().filter(|_| stepping.true_run().is_some()) {
        Some(trace) => kit::belief(trace),
        None => html! { <span class="quiet">{ "The next move takes over the stepper." }</span> },
    };
    let chances = stepping.answers.odds().ok();
    answered(stepping.answers.play(), |play| {
        let first = play.moves.len().saturating_sub(MOST_MOVES);
        let taken = |at: usize| {
            let before = at.checked_sub(1).map(|last| &play.moves[last].to);
            let odds = odds(chances.filter(|_| at > 0).map(|chances| &chances.taken), at);
            html! { <span class="move">{ described(&naming, before, &play.moves[at]) }{ odds }</span> }
        };
        html! {
            <>
                <Walk />
                <dl class="pairs">
                    <dt>{ "True run" }</dt>
                    <dd data-testid="true-run">
                        if first > 0 { { "… " } }
                        { for (first..play.moves.len()).map(taken) }
                    </dd>
                    <dt>{ "Observer" }</dt>
                    <dd>{ belief }</dd>
                    <dt>{ if play.moves.is_empty() { "Start in" } else { "Next move" } }</dt>
                    <dd>{ options(&naming, play, chances, &dispatch) }</dd>
                </dl>
                { alarm(stepping, &dispatch) }
            </>
        }
    })
}

fn described(naming: &Naming, before: Option<&Place>, step: &Move) -> Html {
    let to = match before {
        Some(before) => kit::place_after(naming, before, &step.to),
        None => kit::place(naming, &step.to, &[]),
    };
    html! { <>{ step.event.as_ref().map(|event| event_chip(event, step.observable)) }{ to }</> }
}

#[component]
fn Walk() -> Html {
    let (dispatch, play) = (use_dispatch(), use_part::<Shared<Play>>());
    use_interval(play.is_walking().then_some(STEP_MS), dispatch.to(PlayAction::RandomMove));
    let rewind = |kept: usize| dispatch.to(PlayAction::Rewind(kept));
    let (icon, label) = if play.is_walking() { (icons::PAUSE, "Pause") } else { (icons::PLAY, "Random walk") };
    html! {
        <div class="inline wrap">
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

fn options(naming: &Naming, play: &forewarn_worker::Play, chances: Option<&Odds>, dispatch: &Dispatch) -> Html {
    let here = play.moves.last().map(|step| &step.to);
    let option = |(index, step): (usize, &Move)| {
        let (onmouseenter, onmouseleave) = dispatch.pointing(Spot::Places(vec![step.to.clone()]));
        let to = here.map_or_else(|| naming.name(&step.to, &[]), |here| naming.after(here, &step.to));
        let label = match &step.event {
            Some(event) => format!("Take {event} to {to}"),
            None => format!("Start in {to}"),
        };
        html! {
            <button type="button" class="outlined" aria-label={label} onclick={dispatch.to(PlayAction::Choose(index))}
                {onmouseenter} {onmouseleave}>
                { described(naming, here, step) }{ odds(chances.map(|chances| &chances.options), index) }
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
    let choose =
        dispatch.on(|(i, j): (u64, Time)| StepperAction::ChooseAlarm(Some(Promise { i, j: j.max(Time::Finite(i)) })));
    let timed = stepping.answers.trace().ok().filter(|trace| trace.measure.is_time());
    let after =
        |step: usize| match timed.and_then(|trace| Some(trace.measure.amount(*trace.moments.as_ref()?.get(step)?))) {
            _ if step == 0 => "at the start".to_owned(),
            Some(time) => format!("after {time}"),
            None => format!("after {}", counted(step as u64, "observation")),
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
                { timed.map(|trace| trace.measure.unit()) }
            </div>
            <p role="status" data-testid="alarm"><b>{ outcome }</b></p>
        </div>
    }
}
