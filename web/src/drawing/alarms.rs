//! What an alarm on the risk can do, as a chart, a table and words. The page and the report show the same.

use forewarn_core::{AlarmCurve, AlarmPoint, Share};
use kurbo::{Point, Rect};

use super::svg::{Element, Picture, xy};
use crate::words::{count, counted, percent};

pub const HEADINGS: [&str; 3] = ["Alarm at risk", "Announced", "False alarms"];

const PLOT: Rect = Rect::new(44.0, 24.0, 300.0, 144.0);
/// The room that a threshold's label takes.
const LABEL: (f64, f64) = (32.0, 14.0);

/// Neighbouring thresholds that did the same.
pub struct Row<'a> {
    pub points: &'a [AlarmPoint],
    pub is_best: bool,
}

impl Row<'_> {
    /// Under the [`HEADINGS`].
    pub fn cells(&self) -> [String; 3] {
        let (first, last) = (&self.points[0], &self.points[self.points.len() - 1]);
        let thresholds = match self.points.len() {
            1 => percent(first.threshold),
            _ => format!("{} to {}", percent(first.threshold), percent(last.threshold)),
        };
        let false_alarms = estimate(first.false_alarms).unwrap_or_else(|| "never rings".to_owned());
        [thresholds, estimate(first.announced).unwrap_or_else(|| "no fault".to_owned()), false_alarms]
    }
}

pub fn rows(curve: &AlarmCurve) -> Vec<Row<'_>> {
    let best = best(curve).map(|point| point.threshold);
    let alike = curve.points.chunk_by(|a, b| (a.announced, a.false_alarms) == (b.announced, b.false_alarms));
    alike.map(|points| Row { points, is_best: points.iter().any(|point| Some(point.threshold) == best) }).collect()
}

/// A share of none or all has no spread to show, so it gives its count.
fn estimate(share: Share) -> Option<String> {
    Some(match (share.value?, share.error?) {
        _ if share.count == 0 => format!("0 of {}", count(share.of)),
        _ if share.count == share.of => format!("all {}", count(share.of)),
        (value, error) => format!("{} ± {:.1}", percent(value), (error * 100.0).max(0.1)),
    })
}

/// The point whose share of announced faults most exceeds its share of false alarms; of equals, the first.
fn best(curve: &AlarmCurve) -> Option<&AlarmPoint> {
    let useful = curve.points.iter().rev().filter(|point| point.announced.count > 0);
    let merit = |point: &AlarmPoint| point.announced.value.unwrap_or(0.0) - point.false_alarms.value.unwrap_or(0.0);
    useful.max_by(|a, b| merit(a).total_cmp(&merit(b)))
}

pub fn headline(curve: &AlarmCurve) -> String {
    let ahead = counted(curve.lead.into(), "observation");
    match best(curve) {
        _ if curve.faults == 0 => "No simulated run met the fault. More or longer runs may.".to_owned(),
        None => format!("No threshold announced a fault at least {ahead} ahead."),
        Some(point) => format!(
            "An alarm at a risk of {} announced {} of the faults at least {ahead} ahead, and {} of its alarms were \
             false.",
            percent(point.threshold),
            percent(point.announced.value.unwrap_or(0.0)),
            percent(point.false_alarms.value.unwrap_or(0.0)),
        ),
    }
}

pub fn method(curve: &AlarmCurve) -> String {
    format!(
        "The alarm rings once the risk of a fault within {} reaches the threshold, and is false if none comes that \
         soon. Simulated with seed {}: {} of up to {}, {} with a fault. ± is one standard error.",
        counted(curve.horizon.into(), "observation"),
        curve.seed,
        counted(curve.runs.into(), "run"),
        counted(curve.length.into(), "observation"),
        count(curve.faults),
    )
}

fn at(false_alarms: f64, announced: f64) -> Point {
    let (right, up) = (false_alarms.clamp(0.0, 1.0), announced.clamp(0.0, 1.0));
    Point::new(PLOT.x0 + PLOT.width() * right, PLOT.y1 - PLOT.height() * up)
}

/// `None` if no threshold has both shares.
pub fn chart(curve: &AlarmCurve) -> Option<Picture> {
    let mut marks = Vec::new();
    for row in rows(curve) {
        let point = &row.points[0];
        if let (Some(x), Some(y)) = (point.false_alarms.value, point.announced.value) {
            marks.push((point, x, y, row.is_best));
        }
    }
    if marks.is_empty() {
        return None;
    }
    let mut parts = axes();
    let line: Vec<_> = marks.iter().map(|&(_, x, y, _)| xy(at(x, y))).collect();
    parts.push(Element::path("trade-off", format!("M{}", line.join("L"))));
    // The best is labelled first, and the others where there is room.
    marks.sort_by_key(|&(.., is_best)| !is_best);
    let mut labelled: Vec<Point> = Vec::new();
    for (point, x, y, is_best) in marks {
        let (dx, dy) = (point.false_alarms.error.unwrap_or(0.0), point.announced.error.unwrap_or(0.0));
        let [left, right, low, high] = [at(x - dx, y), at(x + dx, y), at(x, y - dy), at(x, y + dy)].map(xy);
        let centre = at(x, y);
        let mut mark = Element::new("g", if is_best { "threshold best" } else { "threshold" }).with([
            Element::path("", format!("M{left}L{right}M{low}L{high}")),
            Element::circle("", centre, if is_best { 4.0 } else { 2.2 }),
        ]);
        if labelled.iter().all(|other| (other.x - centre.x).abs() > LABEL.0 || (other.y - centre.y).abs() > LABEL.1) {
            let below = if y < 0.15 { -7.0 } else { 14.0 };
            mark = mark.with([Element::label("", centre + (17.0, below)).text(percent(point.threshold))]);
            labelled.push(centre);
        }
        parts.push(mark);
    }
    let title = "The share of faults announced against the share of false alarms, for each threshold".to_owned();
    Some(Picture { title, frame: Rect::new(0.0, 0.0, PLOT.x1 + 34.0, PLOT.y1 + 36.0), parts })
}

fn axes() -> Vec<Element> {
    let mut parts = vec![
        Element::label("axis start", (0.0, 12.0)).text("Faults announced"),
        Element::label("axis", (PLOT.center().x, PLOT.y1 + 32.0)).text("False alarms"),
    ];
    for share in [0.0, 0.5, 1.0] {
        let (left, bottom) = (at(0.0, share), at(share, 0.0));
        parts.extend([
            Element::path("grid", format!("M{}H{}M{}V{}", xy(left), PLOT.x1, xy(bottom), PLOT.y0)),
            Element::label("tick end", left + (-8.0, 4.0)).text(percent(share)),
            Element::label("tick", bottom + (0.0, 16.0)).text(percent(share)),
        ]);
    }
    parts
}
