//! The `~` matrix, with the means to zoom and move in it.

use forewarn_worker::{Matrix, MatrixDetail};
use yew::prelude::*;

use super::cells::Grid;
use super::pairs::{Pairs, moment};
use super::tiles;
use crate::shared::Shared;
use crate::state::action::{LookAlikesAction, PanelAction};
use crate::state::highlight::Highlight;
use crate::state::panel::Panel;
use crate::views::kit::{answered, count, counted, icon_button, icons};
use crate::views::kit::{use_answers, use_dispatch, use_naming, use_part};

const MOST_EVENTS: usize = 30;

#[component]
pub fn MatrixView() -> Html {
    let (dispatch, answers, naming) = (use_dispatch(), use_answers(), use_naming());
    let (panel, highlight) = (use_part::<Shared<Panel>>(), use_part::<Highlight>());
    let pairs = Pairs { naming: &naming, dispatch: &dispatch, chosen: panel.look_alikes().pair() };
    let act = dispatch.on(PanelAction::LookAlikes);
    let frame = use_node_ref();
    answered(answers.matrix(), |matrix| {
        if matrix.size == 0 {
            return Html::default();
        }
        let (content, key) = match &matrix.detail {
            MatrixDetail::Cells { heads, cells } => {
                let grid = Grid { matrix, heads, cells, pairs: &pairs, highlight: &highlight };
                (grid.table(), grid.key())
            }
            MatrixDetail::Tiles { side, tiles } => (tiles::picture(*side, tiles, &act), Html::default()),
        };
        let keys = act.clone();
        let focused = frame.clone();
        let onkeydown = move |event: KeyboardEvent| {
            let is_plain = !(event.ctrl_key() || event.meta_key() || event.alt_key());
            let Some(action) = action_of(&event.key()).filter(|_| is_plain) else { return };
            event.prevent_default();
            event.stop_propagation();
            // A cell that has the focus may be about to go.
            if let Some(frame) = focused.cast::<web_sys::HtmlElement>() {
                frame.focus().ok();
            }
            keys.emit(action);
        };
        html! {
            <>
                if matrix.is_diagonal {
                    <p>
                        <b>{ "No two of these states look alike." }</b>
                        { " The observations always tell which one holds." }
                    </p>
                }
                if !matrix.square.has_cells() || matrix.square.span < matrix.size { { controls(matrix, &act) } }
                <div class="matrix-frame" role="group" aria-label="Look-alikes" tabindex="0" ref={&frame} {onkeydown}>
                    { content }
                </div>
                <p role="status">{ caption(&pairs, answers.confusion().ok().flatten()) }</p>
                <p class="quiet">{ hint(matrix) }</p>
                { key }
            </>
        }
    })
}

fn action_of(key: &str) -> Option<LookAlikesAction> {
    Some(match key {
        "+" | "=" => LookAlikesAction::ZoomIn(None),
        "-" => LookAlikesAction::ZoomOut,
        "0" => LookAlikesAction::Fit,
        "ArrowUp" => LookAlikesAction::Pan([-1, 0]),
        "ArrowDown" => LookAlikesAction::Pan([1, 0]),
        "ArrowLeft" => LookAlikesAction::Pan([0, -1]),
        "ArrowRight" => LookAlikesAction::Pan([0, 1]),
        "Home" => LookAlikesAction::Pan([isize::MIN; 2]),
        "End" => LookAlikesAction::Pan([isize::MAX; 2]),
        _ => return None,
    })
}

fn controls(matrix: &Matrix, act: &Callback<LookAlikesAction>) -> Html {
    let (square, size) = (matrix.square, matrix.size);
    let when = |is_possible: bool, action: LookAlikesAction| is_possible.then(|| act.reform(move |_| action.clone()));
    let is_zoomed = square.span < size;
    let zoom_in = when(!square.has_cells(), LookAlikesAction::ZoomIn(None));
    let range = |axis: usize| format!("{}–{}", count(square.first[axis] + 1), count(square.first[axis] + square.span));
    let pan = |axis: usize, [back, on]: [&'static str; 2]| {
        let by = |step: isize| LookAlikesAction::Pan(if axis == 0 { [step, 0] } else { [0, step] });
        html! {
            <span class={classes!("pan", (axis == 0).then_some("upright"))}>
                { icon_button(icons::BACK, back, when(square.first[axis] > 0, by(-1))) }
                { icon_button(icons::FORWARD, on, when(square.first[axis] + square.span < size, by(1))) }
            </span>
        }
    };
    html! {
        <div class="matrix-controls">
            <small>
                if is_zoomed {
                    { format!("Rows {}", range(0)) }<br />{ format!("Columns {}", range(1)) }
                } else {
                    { format!("All {}", counted(size as u64, "state")) }
                }
            </small>
            if is_zoomed {
                { pan(0, ["Earlier rows", "Later rows"]) }{ pan(1, ["Earlier columns", "Later columns"]) }
            }
            { icon_button(icons::MINUS, "Zoom the matrix out", when(is_zoomed, LookAlikesAction::ZoomOut)) }
            { icon_button(icons::PLUS, "Zoom the matrix in", zoom_in) }
            { icon_button(icons::FIT, "Show the whole matrix", when(is_zoomed, LookAlikesAction::Fit)) }
        </div>
    }
}

fn caption(pairs: &Pairs, confusion: Option<&[String]>) -> Html {
    let Some((pair, events)) = pairs.chosen.zip(confusion) else { return Html::default() };
    let [p, q] = pairs.names(pair);
    html! {
        <>
            { moment(&events[events.len().saturating_sub(MOST_EVENTS)..], events.len()) }
            { " the system can be in " }{ p }
            if !pair.is_one_state() { { " or in " }{ q } }
            { ". The stepper is there now." }
        </>
    }
}

fn hint(matrix: &Matrix) -> &'static str {
    match (matrix.square.has_cells(), matrix.automaton) {
        (false, _) => {
            "Each row and column is a state. Colour marks where pairs lie, and a dot one that sets a bound. \
             The grey diagonal is each state with itself. Click to zoom in."
        }
        (true, None) => {
            "A cell has the soonest and the latest fault from its two states. A ringed one sets a bound p[i]. \
             Click one to see what confuses them."
        }
        (true, Some(_)) => {
            "A ~ marks two states of this automaton that the observer can confuse. A ringed one is part of a pair \
             that sets a bound p[i]. Click one to see when."
        }
    }
}
