//! The staircase of predictable `(i, j)`, and the table `p[i]`.

use forewarn_core::{Model, Time};
use forewarn_worker::{Findings, Measure, Promise};

use super::html::{found, row, table, tag, text};
use crate::drawing::staircase::{best_promise, lead_heading, no_bounds, staircase};
use crate::drawing::svg::{Child, Element};
use crate::words::count;

const MOST_STAIRS: usize = 12;
const MOST_ROWS: usize = 200;

pub fn content(model: &Model, findings: &Findings) -> Vec<Element> {
    let measure = &Measure::of(model);
    let key = format!(
        "The system is (i, j)-predictable if every fault is announced at least i {} ahead, and then comes within j. \
         For each lead i, p[i] is the least such j.",
        measure.unit()
    );
    found("the bounds", &findings.summary, |summary| match (&summary.bounds[..], summary.min_distance) {
        ([], Time::Infinite) => Vec::new(),
        ([], _) => vec![text("p", "", no_bounds(measure))],
        (bounds, _) => {
            let stairs =
                still(staircase(&bounds[..bounds.len().min(MOST_STAIRS)], None, measure).element()).set("role", "img");
            let stretches: Vec<&[Promise]> =
                bounds.chunk_by(|a, b| a.j == Time::Infinite && b.j == Time::Infinite).collect();
            let rows = stretches.iter().take(MOST_ROWS).map(|stretch| bound_row(stretch, measure));
            let table = table("", &[lead_heading(measure), "p[i]", "The best promise"], rows);
            let mut content = vec![text("p", "quiet", &key), tag("div", "bounds", [stairs, table])];
            if bounds.len() > MOST_STAIRS {
                let listed: usize = stretches.iter().take(MOST_ROWS).map(|stretch| stretch.len()).sum();
                let (all, listed) = (count(bounds.len()), count(listed));
                let note = format!("Of {all} leads, the staircase shows {MOST_STAIRS} and the table {listed}.");
                content.push(text("p", "quiet", note));
            }
            content
        }
    })
}

/// On the page the cells are buttons.
fn still(mut element: Element) -> Element {
    element.attributes.retain(|(name, _)| !matches!(*name, "role" | "tabindex"));
    let calm = |child| if let Child::Element(inner) = child { Child::Element(still(inner)) } else { child };
    element.children = element.children.into_iter().map(calm).collect();
    element
}

/// One lead, or all those with no bound.
fn bound_row(stretch: &[Promise], measure: &Measure) -> Element {
    let (Promise { i, j }, last) = (stretch[0], stretch[stretch.len() - 1].i);
    let leads = if last == i { i.to_string() } else { format!("{i} to {last}") };
    let promise = best_promise(stretch[0], measure).unwrap_or_else(|| "No sure warning".to_owned());
    row(text("th", "", leads), [tag("td", "", [text("b", "", j)]), text("td", "quiet", promise)])
}
