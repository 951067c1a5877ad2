//! Long tables, of which only the part in view is drawn.

use std::ops::Range;

use web_sys::Element;
use yew::prelude::*;

const MOST_DRAWN_WHOLE: usize = 120;
const ROWS_IN_VIEW: usize = 10;
const CELL_PX: usize = 36;

/// Browsers cannot scroll much farther. Beyond it, a pixel stands for more.
const LONGEST_PX: usize = 8_000_000;

/// Draws the rows from `first` with `table`, or all of them if they are few.
pub fn rows(
    label: &'static str,
    count: usize,
    first: &UseStateHandle<usize>,
    table: impl FnOnce(Range<usize>) -> Html,
) -> Html {
    if count <= MOST_DRAWN_WHOLE {
        return table(0..count);
    }
    let (last, setter) = (count - ROWS_IN_VIEW, first.setter());
    let start = last.min(**first);
    scroller(label, (last, 0), Callback::from(move |(row, _)| setter.set(row)), table(start..start + ROWS_IN_VIEW))
}

/// Holds `content` still, and turns scrolling into a first row and column up to `last`.
pub fn scroller(label: &'static str, last: (usize, usize), go: Callback<(usize, usize)>, content: Html) -> Html {
    let onscroll = move |event: Event| {
        let Some(pane) = event.target_dyn_into::<Element>() else { return };
        let first = |at: i32, room: i32, last: usize| {
            (f64::from(at) / f64::from(room.max(1)) * last as f64).round().min(last as f64) as usize
        };
        go.emit((
            first(pane.scroll_top(), pane.scroll_height() - pane.client_height(), last.0),
            first(pane.scroll_left(), pane.scroll_width() - pane.client_width(), last.1),
        ));
    };
    let extent = |last: usize| (last * CELL_PX).min(LONGEST_PX);
    let style = format!("height: calc(100% + {}px); width: calc(100% + {}px)", extent(last.0), extent(last.1));
    html! {
        <div class="window" role="group" aria-label={label} tabindex="0" {onscroll}>
            <div {style}><div class="in-view">{ content }</div></div>
        </div>
    }
}
