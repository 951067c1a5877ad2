//! For a model with weights, what an alarm on the risk can do.

use forewarn_core::Model;
use forewarn_worker::Findings;

use super::html::{found, row, table, tag, text};
use crate::drawing::alarms;
use crate::drawing::svg::Element;

pub fn content(_: &Model, findings: &Findings) -> Vec<Element> {
    let Some(simulated) = &findings.alarms else { return Vec::new() };
    found("the simulated alarms", simulated, |curve| {
        let rows = alarms::rows(curve).into_iter().map(|thresholds| {
            let [heading, cells @ ..] = thresholds.cells();
            row(text("th", "", heading), cells.map(|cell| text("td", "", cell)))
        });
        let chart = alarms::chart(curve).map(|chart| chart.element().set("role", "img"));
        vec![
            text("p", "lede", alarms::headline(curve)),
            text("p", "quiet", alarms::method(curve)),
            tag("div", "bounds", chart).with([table("", &alarms::HEADINGS, rows)]),
        ]
    })
}
