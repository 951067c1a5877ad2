//! Playing the system: the true run beside what the observer believes.

use forewarn_core::{Bound, Distance};
use forewarn_worker::{Move, Play};
use yew::prelude::*;

use super::widgets::{self, Field, answered, count, counted, event_chip, icon_button, number_input, pointing};
use super::{icons, stepper};
use crate::page::Page;
use crate::page::looks::Spot;

const MOST_MOVES: usize = 10;

pub fn view(page: &Page) -> Html {
    answered(page, page.answers.play(), |play| {
        html! {
            <>
                { walk(page) }
                <dl class="pairs">
                    <dt>{ "True run" }</dt>
                    <dd data-testid="true-run">
                        if play.moves.len() > MOST_MOVES { { "… " } }
                        { for play.moves[play.moves.len().saturating_sub(MOST_MOVES)..].iter().map(|step| html! { <span class="move">{ described(step) }</span> }) }
                    </dd>
                    <dt>{ "Observer" }</dt>
                    <dd>{ belief(page) }</dd>
                    <dt>{ if play.moves.is_empty() { "Start in" } else { "Next move" } }</dt>
                    <dd>{ options(page, play) }</dd>
                </dl>
                { alarm(page) }
            </>
        }
    })
}

fn described(step: &Move) -> Html {
    html! { <>{ step.event.as_ref().map(|event| event_chip(event, step.observable)) }{ widgets::place(&step.to) }</> }
}

fn walk(page: &Page) -> Html {
    let run = &page.study.play;
    let rewind = |kept: usize| page.to(move |page| page.rewind_run(kept));
    let reseed = page.on(|page, seed| {
        page.study.play.seed = seed;
        page.rewind_run(0);
    });
    html! {
        <div class="inline">
            <button type="button" class="primary" onclick={page.to(Page::toggle_walk)}>
                if run.walking.is_some() { { icons::PAUSE.html() }{ "Pause" } } else { { icons::PLAY.html() }{ "Random walk" } }
            </button>
            { icon_button(icons::BACK, "Take back a move", run.choices.len().checked_sub(1).map(rewind)) }
            { icon_button(icons::FORWARD, "One random move", Some(page.to(Page::random_move))) }
            { icon_button(icons::RESET, "Start again", Some(rewind(0))) }
            <label>{ "Seed" }{ number_input("Seed", run.seed, 0, reseed) }</label>
        </div>
    }
}

fn belief(page: &Page) -> Html {
    match page.answers.trace().ok().filter(|_| page.true_run().is_some()) {
        Some(trace) => stepper::belief(trace, usize::MAX),
        None => html! { <span class="quiet">{ "The next move takes over the stepper." }</span> },
    }
}

fn options(page: &Page, play: &Play) -> Html {
    let option = |(index, step): (usize, &Move)| {
        let (onmouseenter, onmouseleave) = pointing(page, Spot::Places(vec![step.to.clone()]));
        let label = step
            .event
            .as_ref()
            .map_or_else(|| format!("Start in {}", step.to.name), |event| format!("Take {event} to {}", step.to.name));
        let onclick = page.to(move |page| {
            page.choose_move(index);
            page.study.spot = Spot::Nothing;
        });
        html! { <button type="button" class="outlined" aria-label={label} {onclick} {onmouseenter} {onmouseleave}>{ described(step) }</button> }
    };
    html! {
        <>
            { for play.options.iter().enumerate().map(option) }
            if play.option_count == 0 { <span class="quiet">{ "None: the run stops here." }</span> }
            if play.option_count > play.options.len() { <span class="quiet">{ format!("of {}", count(play.option_count)) }</span> }
        </>
    }
}

fn alarm(page: &Page) -> Html {
    let (Some(shown), funnel) = (page.alarm(), page.funnel()) else { return Html::default() };
    let set_i = page.on(move |page, i| page.study.chosen = Some(Bound { i, j: shown.j.max(Distance::Finite(i)) }));
    let set_j = page.on(move |page, j: String| {
        let j = Distance::from(j.trim().parse().ok()).max(Distance::Finite(shown.i));
        page.study.chosen = Some(Bound { j, ..shown });
    });
    let after = |time: usize| {
        if time == 0 { "at the start".to_owned() } else { format!("after {}", counted(time as u64, "observation")) }
    };
    let outcome = match funnel.map_or((None, None), |funnel| (funnel.alarm_at, funnel.fault_at)) {
        (Some(alarm), Some(fault)) => format!("The alarm fired {}, and the fault fell {}.", after(alarm), after(fault)),
        (Some(alarm), None) => format!("The alarm fired {}.", after(alarm)),
        (None, Some(fault)) => format!("The fault fell {}, and this alarm has not fired.", after(fault)),
        (None, None) => "The alarm has not fired.".to_owned(),
    };
    html! {
        <div class="boxed">
            <div class="inline wrap">
                { "Alarm for a fault in" }{ number_input("Alarm's least lead", shown.i, 0, set_i) }
                { "to" }<span class="short"><Field label="Alarm's longest wait" value={shown.j.to_string()} oncommit={set_j} /></span>
            </div>
            <p role="status" data-testid="alarm"><b>{ outcome }</b></p>
        </div>
    }
}
