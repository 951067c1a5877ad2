//! The matrix from afar: a picture of where its pairs lie.

use std::collections::BTreeMap;

use forewarn_worker::Tile;
use web_sys::Element;
use yew::prelude::*;

use crate::state::action::LookAlikesAction;

const SHADES: u64 = 4;

/// One path for each shade, so that its size in the page does not grow with the matrix.
pub fn picture(side: usize, tiles: &[Tile], act: &Callback<LookAlikesAction>) -> Html {
    let fullest = tiles.iter().map(|tile| tile.pairs).max().unwrap_or(0).max(1);
    let (mut shades, mut dots) = (BTreeMap::<u64, String>::new(), String::new());
    for Tile { at: [row, column], pairs, sets_bound, .. } in tiles {
        *shades.entry((pairs * SHADES).div_ceil(fullest)).or_default() += &format!("M{column} {row}h1v1h-1z");
        if *sets_bound {
            dots += &format!("M{column}.5 {row}.5h0");
        }
    }
    let targets: Vec<_> = tiles.iter().map(|tile| (tile.at, tile.focus)).collect();
    // A click aims at the nearest tile that holds a pair.
    let aim = move |event: MouseEvent| {
        let frame = event.target_dyn_into::<Element>()?.get_bounding_client_rect();
        let down = (f64::from(event.client_y()) - frame.top()) / frame.height() * side as f64 - 0.5;
        let across = (f64::from(event.client_x()) - frame.left()) / frame.width() * side as f64 - 0.5;
        let gaps =
            targets.iter().map(|&([row, column], focus)| ((row as f64 - down).hypot(column as f64 - across), focus));
        gaps.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, focus)| focus)
    };
    let onclick = act.reform(move |event| LookAlikesAction::ZoomIn(aim(event)));
    html! {
        <svg class="tiles" viewBox={format!("0 0 {side} {side}")} role="img" aria-label="Where the pairs lie"
            {onclick}>
            for (shade, d) in shades { <path class={format!("shade-{shade}")} {d} /> }
            <path class="dots" d={dots} />
        </svg>
    }
}
