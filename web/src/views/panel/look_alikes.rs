//! The `~` matrix.

use forewarn_core::{Interval, Place, PlantStateId};
use forewarn_worker::Matrix;
use yew::prelude::*;

use crate::shared::Shared;
use crate::state::action::{PanelAction, Spot};
use crate::state::highlight::Highlight;
use crate::state::panel::Panel;
use crate::views::kit::{self, Dispatch, answered, counted, event_chip, use_answers, use_dispatch, use_part, window};

/// The rows and columns in view, of a matrix that does not come whole.
const IN_VIEW: (usize, usize) = (8, 6);
const MOST_EVENTS: usize = 30;

type Head = (PlantStateId, Place);
type Pair = (PlantStateId, PlantStateId);

struct Grid<'a> {
    matrix: &'a Matrix,
    chosen: Option<Pair>,
    highlight: &'a Highlight,
    dispatch: &'a Dispatch,
}

#[component]
pub fn LookAlikes() -> Html {
    let (dispatch, answers) = (use_dispatch(), use_answers());
    let (panel, highlight) = (use_part::<Shared<Panel>>(), use_part::<Highlight>());
    answered(answers.matrix(), |matrix| {
        let grid = Grid { matrix, chosen: panel.pair(), highlight: &highlight, dispatch: &dispatch };
        let grid = if matrix.rows.len() == matrix.size {
            html! { <div class="overflow">{ grid.table((0, 0), (matrix.size, matrix.size)) }</div> }
        } else {
            let skip =
                |wanted: usize, first: usize, shown: usize| wanted.saturating_sub(first).min(matrix.rows.len() - shown);
            let (row, column) = panel.matrix_corner();
            let skipped = (skip(row, matrix.first.0, IN_VIEW.0), skip(column, matrix.first.1, IN_VIEW.1));
            let last = (matrix.size - IN_VIEW.0, matrix.size - IN_VIEW.1);
            let go = dispatch.on(|(row, column)| PanelAction::ScrollMatrix(row, column));
            window::scroller("Look-alikes", last, go, grid.table(skipped, IN_VIEW))
        };
        let (pairs, states) = (counted(matrix.pair_count, "pair"), counted(matrix.size as u64, "state"));
        html! {
            <>
                <p class="caption">{ caption(matrix, panel.pair().zip(answers.confusion().ok().flatten())) }</p>
                { grid }
                <p class="quiet">
                    { format!("{pairs} among {states}. ") }
                    { "A cell has the pair's joint interval. A ringed one sets a bound p[i]." }
                </p>
            </>
        }
    })
}

fn caption(matrix: &Matrix, confusion: Option<(Pair, &[String])>) -> Html {
    let place =
        |id| matrix.rows.iter().chain(&matrix.columns).find(|head| head.0 == id).map(|head| kit::place(&head.1));
    let Some(((p, q), events)) = confusion else {
        return "Two states look alike when the same observations can lead to either. Click a cell to see which."
            .into();
    };
    html! {
        <>
            { if events.is_empty() { "At the start" } else { "After " } }
            { for events.iter().take(MOST_EVENTS).map(|event| event_chip(event, true)) }
            if events.len() > MOST_EVENTS { { "…" } }
            { " the system can be in " }{ place(p) }
            if p != q { { " or in " }{ place(q) } }
            { ". The stepper is there now." }
        </>
    }
}

impl Grid<'_> {
    fn table(&self, skipped: (usize, usize), shown: (usize, usize)) -> Html {
        let matrix = self.matrix;
        let columns = || matrix.columns.iter().enumerate().skip(skipped.1).take(shown.1);
        let row = |(at, row): (usize, &Head)| {
            let related = &matrix.cells[at * matrix.columns.len()..];
            let cells = columns().map(|(column, other)| self.cell(row, other, related[column]));
            html! { <tr class={self.lit(&row.1)}>{ self.head("row", &row.1) }{ for cells }</tr> }
        };
        let is_slanted = matrix.columns.iter().any(|(_, place)| place.name.chars().count() > 4);
        html! {
            <table class={classes!("matrix", is_slanted.then_some("slanted"))}>
                <thead><tr><td />{ for columns().map(|(_, (_, place))| self.head("col", place)) }</tr></thead>
                <tbody>{ for matrix.rows.iter().enumerate().skip(skipped.0).take(shown.0).map(row) }</tbody>
            </table>
        }
    }

    fn lit(&self, place: &Place) -> Option<&'static str> {
        self.highlight.has_place(place).then_some("lit")
    }

    fn head(&self, scope: &'static str, place: &Place) -> Html {
        let (onmouseenter, onmouseleave) = self.dispatch.pointing(Spot::Places(vec![place.clone()]));
        html! {
            <th {scope} class={self.lit(place)} title={place.name.clone()} {onmouseenter} {onmouseleave}>
                { kit::place(place) }
            </th>
        }
    }

    fn cell(&self, (p, row): &Head, (q, column): &Head, related: Option<(Interval, bool)>) -> Html {
        let Some((interval, sets_bound)) = related else { return html! { <td /> } };
        let (onmouseenter, onmouseleave) = self.dispatch.pointing(Spot::Places(vec![row.clone(), column.clone()]));
        html! {
            <td>
                <button type="button" class={classes!(sets_bound.then_some("ringed"), (p == q).then_some("same"))}
                    aria-label={format!("{} ~ {}: {interval}", row.name, column.name)}
                    aria-pressed={(self.chosen == Some((*p, *q))).to_string()}
                    onclick={self.dispatch.to(PanelAction::ChoosePair(*p, *q))} {onmouseenter} {onmouseleave}>
                    { format!("{}, {}", interval.min, interval.max) }
                </button>
            </td>
        }
    }
}
