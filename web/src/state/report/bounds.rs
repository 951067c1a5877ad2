//! The staircase of predictable `(i, j)`, and the table `p[i]`.

use forewarn_core::{Bound, Distance, Model};
use forewarn_worker::Findings;

use super::html::{found, row, table, tag, text};
use crate::drawing::staircase::staircase;
use crate::drawing::svg::{Child, Element};
use crate::words::count;

const MOST_STAIRS: usize = 12;
const MOST_ROWS: usize = 200;
const KEY: &str = "The system is (i, j)-predictable if every fault is announced at least i observations ahead, and \
    then comes within j. For each lead i, p[i] is the least such j.";

pub fn content(_: &Model, findings: &Findings) -> Vec<Element> {
    found("the bounds", &findings.summary, |summary| match (&summary.bounds[..], summary.min_distance) {
        ([], Distance::Infinite) => Vec::new(),
        ([], _) => vec![text("p", "", "The fault can come before the first observation, so there are no bounds.")],
        (bounds, _) => {
            let stairs = still(staircase(&bounds[..bounds.len().min(MOST_STAIRS)], None).element()).set("role", "img");
            let stretches: Vec<&[Bound]> =
                bounds.chunk_by(|a, b| a.j == Distance::Infinite && b.j == Distance::Infinite).collect();
            let rows = stretches.iter().take(MOST_ROWS).map(|stretch| bound_row(stretch));
            let table = table("", &["Lead i", "p[i]", "The best promise"], rows);
            let mut content = vec![text("p", "quiet", KEY), tag("div", "bounds", [stairs, table])];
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
fn bound_row(stretch: &[Bound]) -> Element {
    let (Bound { i, j }, last) = (stretch[0], stretch[stretch.len() - 1].i);
    let leads = if last == i { i.to_string() } else { format!("{i} to {last}") };
    let promise = match j.finite() {
        Some(j) if j == i => "An exact warning".to_owned(),
        Some(j) => format!("Fault in {i} to {j}"),
        None => "No sure warning".to_owned(),
    };
    row(text("th", "", leads), [tag("td", "", [text("b", "", j)]), text("td", "quiet", promise)])
}
