//! A witness's two runs, side by side and aligned by observation.

use std::ops::Range;

use forewarn_core::{Ending, Model, Naming, Run, Witness};
use rustc_hash::FxHashMap;
use yew::prelude::*;

use crate::state::witness::{elapsed, last_row, rows, runs};
use crate::views::kit::{self, event_chip};

const MOST_ROWS: usize = 40;
const MOST_STEPS_IN_A_ROW: usize = 12;

/// `current` is the row that the canvas shows, and `choose` hears of a click on one.
pub fn table(
    model: &Model,
    naming: &Naming,
    witness: &Witness,
    current: Option<usize>,
    choose: &Callback<usize>,
) -> Html {
    let lanes = runs(witness).map(|run| run.map(|run| (run, rows(run), elapsed(model, witness, run))));
    let first = (current.unwrap_or(0) + 3).saturating_sub(MOST_ROWS);
    let row = |row: usize| {
        let class =
            classes!((Some(row) == current).then_some("lit"), (row == witness.observation.len()).then_some("parting"));
        let cells = lanes.iter().map(|lane| match lane {
            Some((run, rows, times)) if row < rows.len() => html! { <td>{ moves(naming, run, rows, row, times) }</td> },
            _ => html! { <td /> },
        });
        let cells = match &lanes {
            // A network's steps are long, so those that both runs take are written once.
            [Some((faulty, own, times)), Some((healthy, other, _))]
                if faulty.start.parts.len() + faulty.start.values.len() > 1
                    && row + 1 < own.len().min(other.len())
                    && (&faulty.start, &faulty.steps[..own[row].end])
                        == (&healthy.start, &healthy.steps[..other[row].end])
                    && [faulty, healthy].iter().all(|run| run.loop_from.is_none_or(|at| at >= own[row].end)) =>
            {
                html! { <td colspan="2" class="both" title="Both runs">{ moves(naming, faulty, own, row, times) }</td> }
            }
            _ => cells.collect(),
        };
        html! { <tr {class} onclick={choose.reform(move |_| row)}><th scope="row">{ row }</th>{ cells }</tr> }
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

fn moves(naming: &Naming, run: &Run, rows: &[Range<usize>], row: usize, times: &FxHashMap<usize, String>) -> Html {
    let step = |at: usize| {
        let before = at.checked_sub(1).map_or(&run.start, |last| &run.steps[last].to);
        html! {
            <span class="move">
                if run.loop_from == Some(at) { <span title="The loop starts here">{ "↻" }</span> }
                { event_chip(&run.steps[at].event, run.steps[at].observable) }
                { kit::place_after(naming, before, &run.steps[at].to) }
                if let Some(time) = times.get(&at) { <small class="elapsed">{ time }</small> }
            </span>
        }
    };
    html! {
        <>
            if row == 0 { <span class="move">{ kit::place(naming, &run.start, &[]) }</span> }
            { for rows[row].clone().take(MOST_STEPS_IN_A_ROW).map(step) }
            if rows[row].len() > MOST_STEPS_IN_A_ROW { { "…" } }
            if row + 1 == rows.len() { <small>{ ending(run) }</small> }
        </>
    }
}

fn ending(run: &Run) -> &'static str {
    match run.ending {
        Ending::Fault => "the fault",
        Ending::Healthy => "still healthy",
        Ending::DeadEnd => "stops here",
        Ending::Loop => "repeats from ↻ for ever",
    }
}
