//! A witness: one sentence, and its two runs side by side.

use forewarn_core::{Distance, Ending, Place, Property, Run, Witness};
use yew::prelude::*;

use super::icons;
use super::widgets::{self, answered, button, event_chip, icon_button, sentence};
use crate::page::witness::{last_row, rows, runs};
use crate::page::{Page, View};

const MOST_ROWS: usize = 40;
const MOST_STEPS_IN_A_ROW: usize = 12;

pub fn view(page: &Page) -> Html {
    let Some(inquiry) = &page.study.witness else { return questions(page) };
    let about = inquiry.fault.as_ref().map(|fault| format!(", for `{fault}` alone")).unwrap_or_default();
    answered(page, page.answers.witness(), |witness| match witness.zip(page.shown_witness()) {
        None => {
            html! { <><p class="lede">{ sentence(&format!("The system has {}{about}, so there is no witness against it.", inquiry.property)) }</p>{ questions(page) }</> }
        }
        Some((witness, (_, row))) => html! {
            <>
                <p class="quiet">{ sentence(&format!("Against {}{about}", witness.property)) }</p>
                <p class="lede" data-testid="witness">{ sentence(&witness.explanation) }</p>
                { controls(page, witness, row, inquiry.playing.is_some()) }
                { table(page, witness, Some(row)) }
                { next_steps(page, witness) }
            </>
        },
    })
}

/// The properties that fail, to choose from.
fn questions(page: &Page) -> Html {
    let report = page.answers.summary().ok();
    let failing = [
        report.and_then(|report| report.max_lead.finite()).map(|lead| Property::Lead(lead + 1)),
        report.filter(|report| !report.alarm_before_fault).map(|_| Property::Alarm),
        page.answers.hindsight().ok().filter(|hindsight| hindsight.delay.is_none()).map(|_| Property::Diagnosable),
    ];
    let ask = |property: Property| {
        button("outlined", format!("Why not {property}?"), page.to(move |page| page.ask_why(property, None)))
    };
    html! {
        <>
            <p class="quiet">{ "A witness is two runs that look the same, of which only one fails. Any × in Bounds has one." }</p>
            <div class="inline wrap">{ for failing.into_iter().flatten().map(ask) }</div>
        </>
    }
}

fn controls(page: &Page, witness: &Witness, row: usize, playing: bool) -> Html {
    let go = |row: usize| page.to(move |page| page.show_witness_row(row));
    html! {
        <div class="inline">
            <button type="button" class="primary" onclick={page.to(Page::toggle_witness_play)}>
                if playing { { icons::PAUSE.html() }{ "Pause" } } else { { icons::PLAY.html() }{ "Play both runs" } }
            </button>
            { icon_button(icons::BACK, "Previous observation", (row > 0).then(|| go(row - 1))) }
            { icon_button(icons::FORWARD, "Next observation", (row < last_row(witness)).then(|| go(row + 1))) }
        </div>
    }
}

/// `current` is the row that the canvas shows.
pub fn table(page: &Page, witness: &Witness, current: Option<usize>) -> Html {
    let lanes = runs(witness).map(|run| run.map(|run| (run, rows(run))));
    let first = (current.unwrap_or(0) + 3).saturating_sub(MOST_ROWS);
    let row = |row: usize| {
        let cell = |lane: &Option<(&Run, Vec<std::ops::Range<usize>>)>| {
            let Some((run, rows)) = lane.as_ref().filter(|(_, rows)| row < rows.len()) else { return html! { <td /> } };
            let step = |at: usize| {
                let step = &run.steps[at];
                let opens_loop = run.loop_from == Some(at);
                html! { <span class="move">if opens_loop { <span title="The loop starts here">{ "↻" }</span> }{ event_chip(&step.event, step.observable) }{ widgets::place(&change(run, at)) }</span> }
            };
            html! {
                <td>
                    if row == 0 { <span class="move">{ widgets::place(&run.start) }</span> }
                    { for rows[row].clone().take(MOST_STEPS_IN_A_ROW).map(step) }
                    if rows[row].len() > MOST_STEPS_IN_A_ROW { { "…" } }
                    if row + 1 == rows.len() { <small>{ ending(run) }</small> }
                </td>
            }
        };
        let class =
            classes!((Some(row) == current).then_some("lit"), (row == witness.observation.len()).then_some("parting"));
        html! { <tr {class} onclick={page.to(move |page| page.show_witness_row(row))}><th scope="row">{ row }</th>{ for lanes.iter().map(cell) }</tr> }
    };
    html! {
        <table class="runs">
            <thead>
                <tr>
                    <th scope="col">{ "Seen" }</th>
                    <th scope="col"><i class="faulty-run" aria-hidden="true">{ "!" }</i>{ "Faulty run" }</th>
                    <th scope="col"><i class="healthy-run" aria-hidden="true">{ "✓" }</i>{ "Healthy run" }</th>
                </tr>
            </thead>
            <tbody>{ for (first..=last_row(witness)).take(MOST_ROWS).map(row) }</tbody>
        </table>
    }
}

/// Where a step leads. In a network it is named by the parts that change, since all of them would bury the run.
fn change(run: &Run, at: usize) -> Place {
    let (before, mut after) =
        (at.checked_sub(1).map_or(&run.start, |last| &run.steps[last].to), run.steps[at].to.clone());
    let changed: Vec<&str> =
        after.parts.iter().zip(&before.parts).filter(|(new, old)| new != old).map(|(new, _)| &new[..]).collect();
    if !changed.is_empty() {
        after.name = changed.join(", ");
    }
    after
}

fn ending(run: &Run) -> &'static str {
    match run.ending {
        Ending::Fault => "the fault",
        Ending::Healthy => "still healthy",
        Ending::DeadEnd => "stops here",
        Ending::Loop => "repeats from ↻ for ever",
    }
}

fn next_steps(page: &Page, witness: &Witness) -> Html {
    let observation = witness.observation.clone();
    let goal = match witness.property {
        Property::Interval { i, .. } => {
            Some(Property::Lead(i)).filter(|_| witness.prediction.max == Distance::Infinite)
        }
        goal => Some(goal),
    };
    let seek = move |page: &mut Page| {
        page.study.goal = goal;
        page.show(View::Sensors);
    };
    html! {
        <div class="inline wrap">
            if goal.is_some() { { button("outlined", "Which sensors would help?", page.to(seek)) } }
            if !observation.is_empty() { { button("link", "Load into the stepper", page.to(move |page| page.load_observations(observation.clone()))) } }
        </div>
    }
}
