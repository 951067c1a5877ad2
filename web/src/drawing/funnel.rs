//! The window `[k + min, k + max]` at each step `k`, one under the other, so that it is seen to narrow onto the fault.

use forewarn_core::Interval;
use kurbo::{Point, Rect};

use super::rich;
use super::svg::{Element, Picture, class_list, xy};

const ROW: f64 = 18.0;
const TOP: f64 = 20.0;
const LEFT: f64 = 108.0;
const RIGHT: f64 = 372.0;
const WIDTH: f64 = 440.0;

pub struct Funnel<'a> {
    /// Each step's event, unless it is the start, and its prediction.
    pub steps: Vec<(Option<&'a str>, Interval)>,
    /// When the fault really fell.
    pub fault_at: Option<usize>,
    /// The step at which the chosen alarm fires.
    pub alarm_at: Option<usize>,
}

impl Funnel<'_> {
    /// Draws the last steps, with room for at least `least_rows`.
    pub fn picture(&self, least_rows: usize, most_rows: usize) -> Picture {
        let first = self.steps.len().saturating_sub(most_rows);
        let rows = || self.steps.iter().enumerate().skip(first);
        let ends = rows().flat_map(|(k, (_, at))| [at.min, at.max].map(|end| k + end.finite().unwrap_or(0) as usize));
        let span = (ends.max().unwrap_or(0) + 1 - first).max(6);
        let x = |time: usize| LEFT + (RIGHT - LEFT) * (time - first) as f64 / span as f64;
        let bottom = TOP + ROW * (self.steps.len() - first).max(least_rows) as f64;

        let mut parts = vec![Element::label("tick end", (LEFT - 14.0, 12.0)).text("time")];
        let stride = span.div_ceil(if first + span < 100 { 12 } else { 5 });
        for time in (first..first + span).step_by(stride) {
            parts.push(Element::path("grid", format!("M{}V{bottom}", xy(Point::new(x(time), TOP - 3.0)))));
            parts.push(Element::label("tick", (x(time), 12.0)).text(time));
        }
        parts.push(Element::label("tick", (RIGHT + 8.0, 12.0)).text('∞'));
        for (k, &(event, interval)) in rows() {
            let y = TOP + ROW * (k - first) as f64 + ROW / 2.0;
            let at = |distance: forewarn_core::Distance| distance.finite().map(|count| x(k + count as usize));
            let class = class_list(&[
                ("step", true),
                ("latest", k + 1 == self.steps.len()),
                ("open", at(interval.max).is_none()),
                ("happened", interval.max.finite() == Some(0)),
            ]);
            let name = event.map_or_else(|| "start".to_owned(), |event| rich::shortened(event, 12));
            let row = Element::new("g", &class)
                .with([
                    Element::label("end", (LEFT - 14.0, y + 4.0)).name(&name),
                    Element::circle("now", Point::new(x(k), y), 2.0),
                ])
                .with(at(interval.min).map(|start| window(start, at(interval.max), y)))
                .with(
                    (self.alarm_at == Some(k))
                        .then(|| Element::label("alarm", (RIGHT + 18.0, y + 4.0)).text("◀ alarm")),
                );
            parts.push(row);
        }
        if let Some(time) = self.fault_at.filter(|time| (first..=first + span).contains(time)) {
            let line = Element::path("", format!("M{}V{}", xy(Point::new(x(time), TOP - 3.0)), bottom + 2.0));
            let label = Element::label("", (x(time), bottom + 13.0)).text("↯ fault");
            parts.push(Element::new("g", "fault-mark").with([line, label]));
        }
        let title = "The window in which the fault can fall, after each observation".to_owned();
        Picture { title, frame: Rect::new(0.0, 0.0, WIDTH, bottom + 16.0), parts }
    }
}

/// A bar, which ends in a point if it has no end.
fn window(start: f64, end: Option<f64>, y: f64) -> Element {
    match end {
        Some(end) => Element::rect("span", Rect::new(start - 5.5, y - 5.5, end + 5.5, y + 5.5), 5.5),
        None => {
            let top = xy(Point::new(start, y - 5.5));
            Element::path("span", format!("M{top}H{}l9 5.5l-9 5.5H{start:.1}a5.5 5.5 0 0 1 0 -11z", RIGHT + 4.0))
        }
    }
}
