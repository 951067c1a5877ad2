//! What has been seen, what can come next, the prediction, and the funnel.

use forewarn_core::{Distance, Interval};
use forewarn_worker::Trace;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::header::take_files;
use super::icons;
use super::widgets::{self, count, icon_button, plain, pointing, sentence, svg};
use crate::browser;
use crate::page::Page;
use crate::page::looks::Spot;

/// How many observations are listed before the present step, and after it.
const AROUND: (usize, usize) = (12, 2);
const FUNNEL_ROWS: usize = 6;
const MOST_OPTIONS: usize = 200;

pub fn view(page: &Page) -> Html {
    let trace = page.answers.trace().ok();
    let prediction = trace.map(|trace| trace.prediction);
    let urgency = prediction.map(|at| match at.max {
        Distance::Finite(0) => "happened",
        Distance::Finite(_) => "certain",
        Distance::Infinite => "open",
    });
    html! {
        <section class="stepper" aria-label="Stepper">
            <div class="steps">
                <div class="outlook">
                    <p role="status" data-testid="prediction" class={urgency}
                        data-min={prediction.map(|at| plain(at.min))} data-max={prediction.map(|at| plain(at.max))}>
                        { prediction.map_or_else(|| "No prediction yet".to_owned(), Interval::in_words) }
                    </p>
                    if let Some(trace) = trace { { whereabouts(trace) } }
                </div>
                <div class="line"><h2>{ "Next" }</h2><div class="options">{ trace.map(|trace| options(page, trace)) }</div></div>
                <div class="line"><h2>{ "Seen" }</h2>{ history(page, trace) }{ controls(page) }</div>
                { notes(page, trace) }
            </div>
            <div class="funnel" data-testid="funnel">
                { page.funnel().map(|funnel| svg(funnel.picture(FUNNEL_ROWS, FUNNEL_ROWS).element().set("role", "img"))) }
            </div>
        </section>
    }
}

/// The first few states of the belief, as alternatives.
pub fn belief(trace: &Trace, most: usize) -> Html {
    let before = |at: usize| {
        if at == 0 {
            ""
        } else if at + 1 == trace.belief_size {
            " or "
        } else {
            ", "
        }
    };
    let others = trace.belief_size - most.min(trace.belief.len());
    html! {
        <span>
            { for trace.belief.iter().take(most).enumerate().map(|(at, place)| html! { <>{ before(at) }{ widgets::place(place) }</> }) }
            if others > 0 { { format!(" or {} more", count(others)) } }
        </span>
    }
}

fn whereabouts(trace: &Trace) -> Html {
    let shown = if trace.belief.iter().any(|place| place.name.len() > 14) { 1 } else { 5 };
    html! {
        <p class="quiet whereabouts">
            <span class="interval">{ trace.prediction.to_string() }</span>
            { "The system is in " }{ belief(trace, shown) }
        </p>
    }
}

fn options(page: &Page, trace: &Trace) -> Html {
    if trace.options.is_empty() {
        return html! { <span class="quiet">{ "Nothing more can be observed." }</span> };
    }
    let option = |(event, next): &(String, Interval)| {
        let outcome = match (next.min, next.max) {
            (Distance::Infinite, _) => "never".to_owned(),
            (_, Distance::Finite(0)) => "now".to_owned(),
            (min, Distance::Infinite) => format!("in {min} to ∞"),
            (min, max) if min == max => format!("in {min}"),
            (min, max) => format!("in {min} to {max}"),
        };
        let ((onmouseenter, onmouseleave), observed) = (pointing(page, Spot::Event(event.clone())), event.clone());
        let onclick = page.to(move |page| {
            page.observe(&observed);
            (page.study.spot, page.editor.selection) = Default::default();
        });
        html! {
            <button type="button" class="observe" aria-label={format!("Observe {event}")} title={next.in_words()} {onclick} {onmouseenter} {onmouseleave}>
                <b>{ widgets::name(event) }</b><small>{ "→ " }{ outcome }</small>
            </button>
        }
    };
    trace.options.iter().take(MOST_OPTIONS).map(option).collect()
}

fn history(page: &Page, trace: Option<&Trace>) -> Html {
    let (events, taken) = (&page.editor.document.observations, page.steps_taken());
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
        let onclick = page.to(move |page| page.study.cursor = at + 1);
        html! { <button type="button" {class} {onclick} title={format!("Go to step {}", at + 1)}>{ widgets::name(&events[at]) }</button> }
    };
    let submit = page.on(|page, text: String| page.type_observations(&text));
    let onkeydown = Callback::from(move |event: KeyboardEvent| {
        if event.key() == "Enter" && !event.shift_key() && !event.is_composing() {
            event.prevent_default();
            let input: HtmlTextAreaElement = event.target_unchecked_into();
            Some(input.value()).into_iter().filter(|text| !text.trim().is_empty()).for_each(|text| submit.emit(text));
            input.set_value("");
        }
    });
    html! {
        <div class="history">
            <div class="seen" data-testid="history">
                if shown.start > 0 { <span class="quiet">{ format!("{} more", count(shown.start)) }</span> }
                { for shown.clone().map(chip) }
                if shown.end < events.len() { <span class="quiet">{ "…" }</span> }
            </div>
            <Sequence {onkeydown} />
        </div>
    }
}

#[derive(Properties)]
struct SequenceProps {
    onkeydown: Callback<KeyboardEvent>,
}

/// Never drawn again, so that what is being typed stays.
impl PartialEq for SequenceProps {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// A text area, because an input would join the lines of a pasted log.
#[component]
fn Sequence(props: &SequenceProps) -> Html {
    html! {
        <textarea rows="1" aria-label="Type or paste observations" placeholder="type…" spellcheck="false"
            autocapitalize="off" onkeydown={&props.onkeydown} />
    }
}

fn controls(page: &Page) -> Html {
    let (taken, recorded) = (page.steps_taken(), page.editor.document.observations.len());
    let possible = page.answers.trace().map_or(0, |trace| trace.steps.len());
    let go = |to: usize| page.to(move |page| page.study.cursor = to);
    let pick_log = Callback::from(|_| browser::element("log").into_iter().for_each(|input| input.click()));
    let open_log = page.on(|page, files: Vec<web_sys::File>| files.into_iter().for_each(|file| page.open_log(file)));
    html! {
        <div class="inline">
            { icon_button(icons::BACK, "Back", (taken > 0).then(|| go(taken - 1))) }
            { icon_button(icons::FORWARD, "Forward", (taken < possible).then(|| go(taken + 1))) }
            { icon_button(icons::RESET, "Reset", (recorded > 0).then(|| page.to(|page| page.load_observations(Vec::new())))) }
            { icon_button(icons::FILE, "Open a log", Some(pick_log)) }
            <input id="log" type="file" hidden=true data-testid="log" onchange={open_log.reform(take_files)} />
        </div>
    }
}

fn notes(page: &Page, trace: Option<&Trace>) -> Html {
    let steps = trace.into_iter().flat_map(|trace| &trace.steps);
    let skipped = steps.zip(page.editor.document.observations.iter()).find(|(step, _)| step.is_none());
    html! {
        <div role="status" data-testid="stepper-note">
            if let Some(obstacle) = page.obstacle() { <p class="obstacle">{ sentence(&obstacle) }</p> }
            if let Some((_, event)) = skipped { <p class="quiet">{ sentence(&format!("Unobservable events such as `{event}` are skipped.")) }</p> }
        </div>
    }
}
