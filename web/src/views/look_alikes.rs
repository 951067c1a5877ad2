//! The `~` matrix.

use forewarn_core::{Interval, Place, PlantStateId};
use forewarn_worker::Matrix;
use yew::prelude::*;

use super::widgets::{self, answered, counted, event_chip, pointing};
use super::window;
use crate::page::Page;
use crate::page::looks::Spot;

/// The rows and columns in view, of a matrix that does not come whole.
const IN_VIEW: (usize, usize) = (8, 6);
const MOST_EVENTS: usize = 30;

type Head = (PlantStateId, Place);

pub fn view(page: &Page) -> Html {
    answered(page, page.answers.matrix(), |matrix| {
        let grid = if matrix.rows.len() == matrix.size {
            html! { <div class="overflow">{ table(page, matrix, (0, 0), (matrix.size, matrix.size)) }</div> }
        } else {
            let skip =
                |wanted: usize, first: usize, shown: usize| wanted.saturating_sub(first).min(matrix.rows.len() - shown);
            let skipped = (
                skip(page.study.scroll.0, matrix.first.0, IN_VIEW.0),
                skip(page.study.scroll.1, matrix.first.1, IN_VIEW.1),
            );
            window::scroller(
                page,
                "Look-alikes",
                (matrix.size - IN_VIEW.0, matrix.size - IN_VIEW.1),
                table(page, matrix, skipped, IN_VIEW),
            )
        };
        html! {
            <>
                <p class="caption">{ caption(page, matrix) }</p>
                { grid }
                <p class="quiet">
                    { format!("{} among {}. ", counted(matrix.pair_count, "pair"), counted(matrix.size as u64, "state")) }
                    { "A cell has the pair's joint interval. A ringed one sets a bound p[i]." }
                </p>
            </>
        }
    })
}

fn caption(page: &Page, matrix: &Matrix) -> Html {
    let place =
        |id| matrix.rows.iter().chain(&matrix.columns).find(|head| head.0 == id).map(|head| widgets::place(&head.1));
    let Some(((p, q), events)) = page.study.pair.zip(page.answers.confusion().ok().flatten()) else {
        return "Two states look alike when the same observations can lead to either. Click a cell to see which."
            .into();
    };
    html! {
        <>
            if events.is_empty() { { "At the start" } } else { { "After " }{ for events.iter().take(MOST_EVENTS).map(|event| event_chip(event, true)) } }
            if events.len() > MOST_EVENTS { { "…" } }
            { " the system can be in " }{ place(p) }
            if p != q { { " or in " }{ place(q) } }
            { ". The stepper is there now." }
        </>
    }
}

fn table(page: &Page, matrix: &Matrix, skipped: (usize, usize), shown: (usize, usize)) -> Html {
    let columns = || matrix.columns.iter().enumerate().skip(skipped.1).take(shown.1);
    let head = |scope: &'static str, place: &Place| {
        let (onmouseenter, onmouseleave) = pointing(page, Spot::Places(vec![place.clone()]));
        html! { <th {scope} class={page.is_lit(place).then_some("lit")} title={place.name.clone()} {onmouseenter} {onmouseleave}>{ widgets::place(place) }</th> }
    };
    let row = |(at, row): (usize, &Head)| {
        let cells =
            columns().map(|(column, other)| cell(page, row, other, matrix.cells[at * matrix.columns.len() + column]));
        html! { <tr class={page.is_lit(&row.1).then_some("lit")}>{ head("row", &row.1) }{ for cells }</tr> }
    };
    let is_slanted = matrix.columns.iter().any(|(_, place)| place.name.chars().count() > 4);
    html! {
        <table class={classes!("matrix", is_slanted.then_some("slanted"))}>
            <thead><tr><td />{ for columns().map(|(_, (_, place))| head("col", place)) }</tr></thead>
            <tbody>{ for matrix.rows.iter().enumerate().skip(skipped.0).take(shown.0).map(row) }</tbody>
        </table>
    }
}

fn cell(page: &Page, row: &Head, column: &Head, related: Option<(Interval, bool)>) -> Html {
    let Some((interval, sets_bound)) = related else { return html! { <td /> } };
    let pair = (row.0, column.0);
    let (onmouseenter, onmouseleave) = pointing(page, Spot::Places(vec![row.1.clone(), column.1.clone()]));
    html! {
        <td>
            <button type="button" class={classes!(sets_bound.then_some("ringed"), (pair.0 == pair.1).then_some("same"))}
                aria-label={format!("{} ~ {}: {interval}", row.1.name, column.1.name)} aria-pressed={(page.study.pair == Some(pair)).to_string()}
                onclick={page.to(move |page| page.choose_pair(pair))} {onmouseenter} {onmouseleave}>
                { format!("{}, {}", interval.min, interval.max) }
            </button>
        </td>
    }
}
