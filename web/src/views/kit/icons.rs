//! Line icons on a grid of 24.

use yew::prelude::*;

#[derive(Clone, Copy)]
pub struct Icon(&'static str);

pub const UNDO: Icon = Icon("M9 5 4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3");
pub const REDO: Icon = Icon("m15 5 5 5-5 5M20 10H10a5 5 0 0 0 0 10h3");
pub const MOON: Icon = Icon("M20 14.5A8 8 0 0 1 9.5 4 8 8 0 1 0 20 14.5z");
pub const SUN: Icon = Icon(
    "M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM12 2v2M12 20v2M2 12h2M20 12h2\
     M5 5l1.5 1.5M17.5 17.5 19 19M5 19l1.5-1.5M17.5 6.5 19 5",
);
pub const HELP: Icon = Icon("M8.5 8.5a3.5 3.5 0 1 1 5.5 3c-1.2.8-2 1.5-2 3M12 18.5v.1");
pub const PLUS: Icon = Icon("M12 5v14M5 12h14");
pub const MINUS: Icon = Icon("M5 12h14");
pub const FIT: Icon = Icon("M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5");
pub const GROW: Icon = Icon("M14 4h6v6M20 4l-6 6M10 20H4v-6M4 20l6-6");
pub const SHRINK: Icon = Icon("M20 10h-6V4M14 10l6-6M4 14h6v6M10 14l-6 6");
pub const LAYOUT: Icon = Icon("M3 10h4v4H3zM17 4h4v4h-4zM17 16h4v4h-4zM7 12h5M17 6h-5v12h5");
pub const GRID: Icon = Icon("M4 9h16M4 15h16M9 4v16M15 4v16");
pub const BOX: Icon = Icon("M4 7V4h3M10.5 4h3M17 4h3v3M20 10.5v3M20 17v3h-3M13.5 20h-3M7 20H4v-3M4 13.5v-3");
pub const STATE: Icon = Icon("M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 8.5v7M8.5 12h7");
pub const NOTE: Icon = Icon("M4 4h16v10l-6 6H4zM14 20v-6h6");
pub const ROW: Icon = Icon("M2 12h3M10 12h4M19 12h3M5 7h5v10H5zM14 9h5v6h-5z");
pub const COLUMN: Icon = Icon("M12 2v3M12 10v4M12 19v3M7 5h10v5H7zM9 14h6v5H9z");
pub const EVEN: Icon = Icon("M4 5v14M20 5v14M10 8h4v8h-4z");
pub const SEARCH: Icon = Icon("M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM15.5 15.5 20 20");
pub const PENCIL: Icon = Icon("m4 20 1-4L16 5l3 3L8 19zM14 7l3 3");
pub const COPY: Icon = Icon("M9 9h11v11H9zM5 15H4V4h11v1");
pub const BIN: Icon = Icon("M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13");
pub const CLOSE: Icon = Icon("m6 6 12 12M18 6 6 18");
pub const BACK: Icon = Icon("m14.5 6-6 6 6 6");
pub const FORWARD: Icon = Icon("m9.5 6 6 6-6 6");
pub const RESET: Icon = Icon("M5 4v5h5M5 9a8 8 0 1 1-1 4");
pub const PLAY: Icon = Icon("M8 5v14l11-7z");
pub const PAUSE: Icon = Icon("M9 5v14M15 5v14");
pub const FILE: Icon = Icon("M6 3h8l4 4v14H6zM9.5 12h5M9.5 16h5");
pub const DOWN: Icon = Icon("m7 10 5 5 5-5");
pub const DOTS: Icon = Icon("M5 12h.5M12 12h.5M19 12h.5");
pub const FUNNEL: Icon = Icon("M3 6h18M8 12h11M14 18h2");

impl Icon {
    pub fn html(self) -> Html {
        html! { <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d={self.0} /></svg> }
    }
}
