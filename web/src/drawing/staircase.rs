//! The `(i, j)` plane: predictable cells in green, and `p[i]` marked on each row. A bound of ∞ promises nothing, so
//! it is left blank.

use std::collections::BTreeSet;

use forewarn_core::Time;
use forewarn_worker::{Measure, Promise};
use kurbo::Rect;

use super::svg::{Element, Picture, class_list};

const CELL_HEIGHT: f64 = 36.0;
const LEFT: f64 = 26.0;
const TOP: f64 = 44.0;
const MOST_PLAIN_COLUMNS: u64 = 12;

/// What a row of the table promises, if it has a deadline.
pub fn best_promise(Promise { i, j }: Promise, measure: &Measure) -> Option<String> {
    Some(match j.finite()? {
        j if j == i => "An exact warning".to_owned(),
        j if measure.is_time() => format!("Fault in {i} to {}", measure.amount(j)),
        j => format!("Fault in {i} to {j}"),
    })
}

pub fn no_bounds(measure: &Measure) -> &'static str {
    match measure {
        Measure::Observations => "The fault can come before the first observation, so there are no bounds.",
        Measure::Time(_) => "The fault can come before any time has passed, so there are no bounds.",
    }
}

/// In time a row stands for every lead above that of the row before.
pub fn lead_heading(measure: &Measure) -> &'static str {
    if measure.is_time() { "Lead i, up to" } else { "Lead i" }
}

/// What a cell says, given the row's bound.
pub fn sentence(Promise { i, j }: Promise, bound: Time, measure: &Measure) -> String {
    let ahead = measure.amount(i);
    match j {
        Time::Infinite if bound == Time::Infinite => {
            format!("({i}, ∞) is no sure warning: a fault can be announced {ahead} ahead, but may then never come.")
        }
        Time::Infinite => {
            format!("({i}, ∞) holds, but says little: at the start, any fault is at least {ahead} away.")
        }
        j if j >= bound => {
            format!("({i}, {j}) holds: every fault is announced at least {ahead} ahead, and then comes within {j}.")
        }
        j => format!("({i}, {j}) fails: not every fault can be announced {ahead} ahead and then come within {j}."),
    }
}

/// Draws consecutive rows of the table. Each cell carries `data-cell="i,j"`.
pub fn staircase(rows: &[Promise], chosen: Option<Promise>, measure: &Measure) -> Picture {
    let columns = columns(rows);
    let digits = columns.iter().map(|j| j.to_string().chars().count()).max().unwrap_or(1) as f64;
    let digit_width = if measure.is_time() { 9.5 } else { 8.0 };
    let (left, width) =
        (LEFT + 8.0 * digits + 10.0, (digit_width * digits + 12.0).max(if columns.len() > 7 { 36.0 } else { 46.0 }));
    let (right, bottom) = (left + width * columns.len() as f64, TOP + CELL_HEIGHT * rows.len() as f64);
    let x = |column: usize| left + width * column as f64;

    let side = Element::label("axis", (0.0, 0.0)).text("lead i");
    let top = if measure.is_time() { format!("comes within j {}", measure.unit()) } else { "comes within j".into() };
    let least_right = if measure.is_time() { left + 6.5 * top.chars().count() as f64 } else { right };
    let mut parts = vec![
        Element::label("axis", (f64::midpoint(left, right.max(least_right)), 14.0)).text(top),
        side.set("transform", format!("translate(14 {}) rotate(-90)", f64::midpoint(TOP, bottom))),
    ];
    parts.extend(
        columns.iter().enumerate().map(|(at, j)| Element::label("tick", (x(at) + width / 2.0, TOP - 8.0)).text(j)),
    );
    for (at, row) in rows.iter().enumerate() {
        let y = TOP + CELL_HEIGHT * at as f64;
        parts.push(Element::label("tick end", (left - 8.0, y + 22.5)).text(row.i));
        for (column, &j) in columns.iter().enumerate().filter(|(_, j)| **j >= Time::Finite(row.i)) {
            let cell = Promise { i: row.i, j };
            let area = Rect::new(x(column), y, x(column + 1), y + CELL_HEIGHT).inset(-1.5);
            parts.push(self::cell(cell, row.j, area, chosen == Some(cell), measure));
        }
    }
    Picture {
        title: "Which (i, j) are predictable".to_owned(),
        frame: Rect::new(0.0, 0.0, right.max(least_right).max(left + 84.0) + 10.0, bottom + 4.0),
        parts,
    }
}

fn cell(cell: Promise, bound: Time, area: Rect, chosen: bool, measure: &Measure) -> Element {
    let class = class_list(&[
        ("cell", true),
        ("holds", cell.j >= bound),
        ("vacuous", cell.j == Time::Infinite),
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
    let button = Element::new("g", &class)
        .set("role", "button")
        .set("tabindex", 0)
        .set("aria-label", sentence(cell, bound, measure));
    button
        .set("data-cell", format!("{},{}", cell.i, cell.j))
        .with([Element::rect("", area, 6.0), Element::label("", area.center() + (0.0, 4.5)).text(mark)])
}

/// Every `j` in reach if they are few, and otherwise those at which something changes.
fn columns(rows: &[Promise]) -> Vec<Time> {
    let mut marks: BTreeSet<u64> = rows.iter().flat_map(|row| [Some(row.i), row.j.finite()]).flatten().collect();
    let (first, last) = (marks.first().copied().unwrap_or(1), marks.last().map_or(1, |last| last.saturating_add(1)));
    if last - first < MOST_PLAIN_COLUMNS {
        marks.extend(first..=last);
    } else {
        marks.retain(|&j| {
            j == first || rows.iter().any(|row| row.j == Time::Finite(j) || row.j == Time::Infinite && row.i == j)
        });
    }
    marks.into_iter().map(Time::Finite).chain([Time::Infinite]).collect()
}
