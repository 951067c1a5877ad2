//! A witness's two runs, side by side and aligned by observation.

use std::ops::Range;

use forewarn_core::{Ending, Model, Naming, Place, Run, Witness};
use rustc_hash::FxHashMap;

use super::html::{self, event, name, row, tag, text};
use crate::drawing::svg::Element;
use crate::state::witness::{elapsed, last_row, rows, runs};
use crate::words::counted;

/// Of a longer table, or a longer row, so many are shown at each end.
const ROWS_AT_AN_END: usize = 50;
const STEPS_AT_AN_END: usize = 20;

pub fn table(model: &Model, witness: &Witness) -> Element {
    let (naming, [faulty, healthy]) = (Naming::new(model), runs(witness));
    let lanes = [(faulty, healthy), (healthy, faulty)]
        .map(|(run, other)| run.map(|run| (run, other, rows(run), elapsed(model, witness, run))));
    let seen = |at: usize| {
        let cells = lanes.iter().map(|lane| match lane {
            Some((run, other, rows, elapsed)) if at < rows.len() => {
                let start = (at == 0).then(|| start(&naming, run, *other));
                let end = (at + 1 == rows.len()).then(|| text("small", "", ending(run)));
                tag("td", "", start).with(steps(&naming, run, rows[at].clone(), elapsed)).with(end)
            }
            _ => tag("td", "", []),
        });
        let row = row(text("th", "", at), merged(cells.collect()));
        if at == witness.observation.len() { row.set("class", "parting") } else { row }
    };
    let gap = |skipped| {
        tag("tr", "", [text("td", "quiet", format!("{} left out", counted(skipped, "observation"))).set("colspan", 3)])
    };
    let rows = abridged(0..last_row(witness) + 1, ROWS_AT_AN_END, seen, gap);
    html::table("runs", &["Seen", "Faulty run", "Healthy run"], rows)
}

/// Where the runs do the same, one cell says it for both.
fn merged(mut cells: Vec<Element>) -> Vec<Element> {
    cells.dedup();
    if cells.len() == 1 { cells.into_iter().map(|cell| cell.set("colspan", 2)).collect() } else { cells }
}

fn abridged(
    all: Range<usize>,
    at_an_end: usize,
    item: impl Fn(usize) -> Element,
    gap: impl Fn(u64) -> Element,
) -> Vec<Element> {
    if all.len() <= 2 * at_an_end {
        return all.map(item).collect();
    }
    let (head, tail) = (all.start..all.start + at_an_end, all.end - at_an_end..all.end);
    head.map(&item).chain([gap((all.len() - 2 * at_an_end) as u64)]).chain(tail.map(&item)).collect()
}

fn start(naming: &Naming, run: &Run, other: Option<&Run>) -> Element {
    let neighbour = other.map(|other| &other.start);
    tag("div", "move", [place(naming, &run.start, neighbour.as_slice())])
}

fn steps(naming: &Naming, run: &Run, all: Range<usize>, elapsed: &FxHashMap<usize, String>) -> Vec<Element> {
    let step = |at: usize| {
        let (step, before) = (&run.steps[at], at.checked_sub(1).map_or(&run.start, |last| &run.steps[last].to));
        let to = if (&step.to.parts, &step.to.values) == (&before.parts, &before.values)
            && step.to.parts.len() + step.to.values.len() > 1
        {
            text("span", class(&step.to), naming.after(before, &step.to))
        } else {
            place(naming, &step.to, &[before])
        };
        tag("div", "move", (run.loop_from == Some(at)).then(|| text("span", "", "↻")))
            .with([event(&step.event, step.observable), to])
            .with(elapsed.get(&at).map(|time| text("span", "quiet", time)))
    };
    abridged(all, STEPS_AT_AN_END, step, |skipped| text("div", "quiet", format!("{} more", counted(skipped, "step"))))
}

fn place(naming: &Naming, place: &Place, neighbours: &[&Place]) -> Element {
    let parts = naming.parts(place, neighbours);
    if parts.is_empty() {
        return text("span", class(place), naming.name(place, neighbours));
    }
    parts.into_iter().enumerate().fold(tag("span", class(place), []), |whole, (at, (label, value))| {
        whole.text(if at == 0 { "" } else { ", " }).with([name("span", "", label), name("b", "", value)])
    })
}

fn class(place: &Place) -> &'static str {
    if place.faulty { "place faulty" } else { "place" }
}

fn ending(run: &Run) -> &'static str {
    match run.ending {
        Ending::Fault => "the fault",
        Ending::Healthy => "still healthy",
        Ending::DeadEnd => "stops here",
        Ending::Loop => "repeats from ↻ for ever",
    }
}
