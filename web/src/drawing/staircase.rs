//! The `(i, j)` plane: predictable cells in green, and `p[i]` marked on each row. A bound of ∞ promises nothing, so
//! it is left blank.

use std::collections::BTreeSet;

use forewarn_core::{Bound, Distance};
use kurbo::Rect;

use super::svg::{Element, Picture, class_list};

const CELL_HEIGHT: f64 = 36.0;
const LEFT: f64 = 26.0;
const TOP: f64 = 44.0;
const MOST_PLAIN_COLUMNS: u32 = 12;

pub fn observations(count: impl Into<u64>) -> String {
    let count = count.into();
    format!("{count} observation{}", if count == 1 { "" } else { "s" })
}

/// What a cell says, given the row's bound.
pub fn sentence(Bound { i, j }: Bound, bound: Distance) -> String {
    let ahead = observations(i);
    match j {
        Distance::Infinite if bound == Distance::Infinite => {
            format!("({i}, ∞) is no sure warning: a fault can be announced {ahead} ahead, but may then never come.")
        }
        Distance::Infinite => {
            format!("({i}, ∞) holds, but says little: at the start, any fault is at least {ahead} away.")
        }
        j if j >= bound => {
            format!("({i}, {j}) holds: every fault is announced at least {ahead} ahead, and then comes within {j}.")
        }
        j => format!("({i}, {j}) fails: not every fault can be announced {ahead} ahead and then come within {j}."),
    }
}

/// Draws consecutive rows of the table. Each cell carries `data-cell="i,j"`.
pub fn staircase(rows: &[Bound], chosen: Option<Bound>) -> Picture {
    let columns = columns(rows);
    let digits = columns.iter().map(|j| j.to_string().chars().count()).max().unwrap_or(1) as f64;
    let (left, width) =
        (LEFT + 8.0 * digits + 10.0, (8.0 * digits + 12.0).max(if columns.len() > 7 { 36.0 } else { 46.0 }));
    let (right, bottom) = (left + width * columns.len() as f64, TOP + CELL_HEIGHT * rows.len() as f64);
    let x = |column: usize| left + width * column as f64;

    let side = Element::label("axis", (0.0, 0.0)).text("lead i");
    let mut parts = vec![
        Element::label("axis", (f64::midpoint(left, right), 14.0)).text("comes within j"),
        side.set("transform", format!("translate(14 {}) rotate(-90)", f64::midpoint(TOP, bottom))),
    ];
    parts.extend(
        columns.iter().enumerate().map(|(at, j)| Element::label("tick", (x(at) + width / 2.0, TOP - 8.0)).text(j)),
    );
    for (at, row) in rows.iter().enumerate() {
        let y = TOP + CELL_HEIGHT * at as f64;
        parts.push(Element::label("tick end", (left - 8.0, y + 22.5)).text(row.i));
        for (column, &j) in columns.iter().enumerate().filter(|(_, j)| **j >= Distance::Finite(row.i)) {
            let cell = Bound { i: row.i, j };
            let area = Rect::new(x(column), y, x(column + 1), y + CELL_HEIGHT).inset(-1.5);
            parts.push(self::cell(cell, row.j, area, chosen == Some(cell)));
        }
    }
    Picture {
        title: "Which (i, j) are predictable".to_owned(),
        frame: Rect::new(0.0, 0.0, right.max(left + 84.0) + 10.0, bottom + 4.0),
        parts,
    }
}

fn cell(cell: Bound, bound: Distance, area: Rect, chosen: bool) -> Element {
    let class = class_list(&[
        ("cell", true),
        ("holds", cell.j >= bound),
        ("vacuous", cell.j == Distance::Infinite),
        ("bound", cell.j == bound),
        ("chosen", chosen),
    ]);
    let mark = if cell.j == bound {
        bound.to_string()
    } else if cell.j > bound {
        "✓".to_owned()
    } else {
        "×".to_owned()
    };
    let button =
        Element::new("g", &class).set("role", "button").set("tabindex", 0).set("aria-label", sentence(cell, bound));
    button
        .set("data-cell", format!("{},{}", cell.i, cell.j))
        .with([Element::rect("", area, 6.0), Element::label("", area.center() + (0.0, 4.5)).text(mark)])
}

/// Every `j` in reach if they are few, and otherwise those at which something changes.
fn columns(rows: &[Bound]) -> Vec<Distance> {
    let mut marks: BTreeSet<u32> = rows.iter().flat_map(|row| [Some(row.i), row.j.finite()]).flatten().collect();
    let (first, last) = (marks.first().copied().unwrap_or(1), marks.last().map_or(1, |last| last.saturating_add(1)));
    if last - first < MOST_PLAIN_COLUMNS {
        marks.extend(first..=last);
    } else {
        marks.retain(|&j| {
            j == first
                || rows.iter().any(|row| row.j == Distance::Finite(j) || row.j == Distance::Infinite && row.i == j)
        });
    }
    marks.into_iter().map(Distance::Finite).chain([Distance::Infinite]).collect()
}
