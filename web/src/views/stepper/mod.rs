//! What has been seen, what can come next, the prediction, and the funnel.

mod next;
mod sequence;

use forewarn_core::Time;
use forewarn_worker::Trace;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::chance::RiskLine;
use super::kit::{self, Concept, Dispatch, FileInput, Term, count, icon_button, icons, plain, sentence, svg};
use super::kit::{use_answers, use_dispatch, use_document, use_part, use_stepping};
use crate::runtime::browser;
use crate::shared::Shared;
use crate::state::action::{Action, File, StepperAction};
use crate::state::stepper::{Stepper, Stepping};
use next::{Next, briefly};
use sequence::Sequence;

/// How many observations are listed before the present step, and after it.
const AROUND: (usize, usize) = (12, 2);
const FUNNEL_ROWS: usize = 6;
const FUNNEL_ROWS_WITH_RISK: usize = 4;
const MOST_CASES: usize = 2000;

#[component]
pub fn StepperBar() -> Html {
    let (dispatch, parts) = (use_dispatch(), use_stepping());
    let (stepping, has_fault) = (parts.get(), use_document().model.has_fault());
    let trace = stepping.answers.trace().ok();
    let in_time = trace.is_some_and(|trace| trace.measure.is_time());
    let rows = if stepping.answers.risk().is_ok() { FUNNEL_ROWS_WITH_RISK } else { FUNNEL_ROWS };
    let funnel = stepping.funnel().map(|funnel| funnel.picture(rows, rows).element().set("role", "img"));
    html! {
        <section class="stepper" aria-label="Stepper">
            <div class="steps">
                { outlook(trace, has_fault) }
                <RiskLine />
                <Cases />
                <Next />
                <div class="line">
                    <h2>{ "Seen" }</h2>{ history(stepping, &dispatch) }{ controls(stepping, &dispatch) }
                </div>
                { notes(stepping) }
            </div>
            <div class="funnel" data-testid="funnel">
                if let Some(funnel) = funnel.filter(|_| has_fault) {
                    { svg(funnel) }<Term of={Concept::Funnel} {in_time}>{ "Funnel" }</Term>
                }
            </div>
        </section>
    }
}

fn outlook(trace: Option<&Trace>, has_fault: bool) -> Html {
    let prediction = trace.filter(|_| has_fault).map(|trace| trace.prediction);
    let has_happened = trace.is_some_and(|trace| trace.has_happened);
    let words = match trace.filter(|_| has_fault) {
        None => "No prediction yet".to_owned(),
        Some(_) if has_happened => "The fault has happened".to_owned(),
        Some(trace) => trace.measure.prediction(trace.prediction),
    };
    let urgency = prediction.map(|at| match at.max {
        _ if has_happened => "happened",
        Time::Finite(_) => "certain",
        Time::Infinite => "open",
    });
    html! {
        <div class="outlook">
            <p role="status" data-testid="prediction" class={urgency}
                data-min={prediction.map(|at| plain(at.min))} data-max={prediction.map(|at| plain(at.max))}>
                { words }
            </p>
            if let Some(trace) = trace {
                <p class="quiet whereabouts">
                    if let Some(prediction) = prediction {
                        <span class="interval">
                            <Term of={Concept::Interval} in_time={trace.measure.is_time()}>
                                { prediction.to_string() }
                            </Term>
                        </span>
                    }
                    <Term of={Concept::Belief}>{ "Belief" }</Term>{ ": the system is in " }
                    { kit::belief_in_brief(trace) }
                </p>
            }
        </div>
    }
}

/// The cases of a log, each with the prediction at its end. Those with a sure fault come first.
#[component]
fn Cases() -> Html {
    let (dispatch, answers, stepper) = (use_dispatch(), use_answers(), use_part::<Shared<Stepper>>());
    let has_fault = use_document().model.has_fault();
    let names = stepper.log().map_or(&[][..], |log| log.case_names());
    if names.is_empty() {
        return Html::default();
    }
    let outlooks = answers.cases().unwrap_or_default();
    let option = |index: usize| {
        let outlook = match outlooks.get(index) {
            Some(Some(_)) if !has_fault => String::new(),
            Some(Some(interval)) => format!(" · fault {}", briefly(*interval)),
            Some(None) => " · does not fit the model".to_owned(),
            None => String::new(),
        };
        let selected = index == stepper.case();
        html! { <option key={index} value={index.to_string()} {selected}>{ &names[index] }{ outlook }</option> }
    };
    let onchange = dispatch.on(|event: Event| {
        StepperAction::ChooseCase(event.target_unchecked_into::<HtmlSelectElement>().value().parse().unwrap_or(0))
    });
    let is_sure =
        |index: &usize| outlooks.get(*index).is_some_and(|end| end.is_some_and(|end| end.max.finite().is_some()));
    let (sure, others): (Vec<usize>, Vec<usize>) = (0..names.len()).partition(is_sure);
    let listed = sure.iter().chain(&others).take(MOST_CASES).copied();
    html! {
        <div class="line cases">
            <h2>{ "Case" }</h2>
            <select aria-label="Case" {onchange}>{ for listed.map(option) }</select>
            <span class="quiet">
                { format!("A fault is sure in {} of {}", count(sure.len()), count(names.len())) }
                if names.len() > MOST_CASES { { format!("; the first {} are listed", count(MOST_CASES)) } }
            </span>
        </div>
    }
}

fn history(stepping: Stepping, dispatch: &Dispatch) -> Html {
    let (events, taken, trace) = (stepping.history, stepping.taken(), stepping.answers.trace().ok());
    let shown = taken.saturating_sub(AROUND.0)..events.len().min(taken + AROUND.1);
    let blocked_at = trace.filter(|trace| trace.blocked.is_some()).map(|trace| trace.steps.len());
    let chip = |at: usize| {
        let is_skipped = trace.is_some_and(|trace| trace.steps.get(at) == Some(&None));
        let class = classes!(
            "chip",
            (at >= taken).then_some("ahead"),
            is_skipped.then_some("unobservable"),
            (blocked_at == Some(at)).then_some("impossible")
        );
        let (onclick, title) = (dispatch.to(StepperAction::GoTo(at + 1)), format!("Go to step {}", at + 1));
        html! { <button type="button" {class} {onclick} {title}>{ kit::name(&events[at]) }</button> }
    };
    html! {
        <div class="history">
            <div class="seen" data-testid="history">
                if shown.start > 0 { <span class="quiet">{ format!("{} more", count(shown.start)) }</span> }
                { for shown.clone().map(chip) }
                if shown.end < events.len() { <span class="quiet">{ "…" }</span> }
            </div>
            <Sequence />
        </div>
    }
}

fn controls(stepping: Stepping, dispatch: &Dispatch) -> Html {
    let (taken, possible) = (stepping.taken(), stepping.answers.trace().map_or(0, |trace| trace.steps.len()));
    let go = |to: usize| dispatch.to(StepperAction::GoTo(to));
    let reset = (!stepping.history.is_empty()).then(|| dispatch.to(StepperAction::Load(Vec::new())));
    let open_log = Callback::from(|files: Vec<File>| Action::from(StepperAction::OpenLog(files[0].clone())));
    html! {
        <div class="inline">
            { icon_button(icons::BACK, "Back", (taken > 0).then(|| go(taken - 1))) }
            { icon_button(icons::FORWARD, "Forward", (taken < possible).then(|| go(taken + 1))) }
            { icon_button(icons::RESET, "Reset", reset) }
            { icon_button(icons::FILE, "Open a log", Some((|_| browser::click("log")).into())) }
            <FileInput id="log" action={open_log} />
        </div>
    }
}

fn notes(stepping: Stepping) -> Html {
    let steps = stepping.answers.trace().into_iter().flat_map(|trace| &trace.steps);
    let skipped = steps.zip(stepping.history).find(|(step, _)| step.is_none());
    html! {
        <div role="status" data-testid="stepper-note">
            if let Some(obstacle) = stepping.obstacle() { <p class="obstacle">{ sentence(&obstacle) }</p> }
            if let Some((_, event)) = skipped {
                <p class="quiet">{ sentence(&format!("Unobservable events such as `{event}` are skipped.")) }</p>
            }
        </div>
    }
}
