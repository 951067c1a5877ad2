//! The window `[k + min, k + max]` at each step `k`, one under the other, so that it is seen to narrow onto the fault.

use std::ops::Range;

use forewarn_core::{Time, TimeInterval};
use forewarn_worker::Measure;
use kurbo::{Point, Rect};

use super::svg::{Element, Picture, class_list, xy};
use super::{rich, risk};

const ROW: f64 = 18.0;
const TOP: f64 = 20.0;
const LEFT: f64 = 108.0;
const RIGHT: f64 = 372.0;
const WIDTH: f64 = 440.0;

pub struct Funnel<'a> {
    /// Each step's event, unless it is the start, and its prediction.
    pub steps: Vec<(Option<&'a str>, TimeInterval)>,
    pub measure: &'a Measure,
    /// When each step came. If that is unknown, each window is drawn from its own step, at 0.
    pub moments: Option<&'a [u64]>,
    /// The step at which the fault really fell.
    pub fault_at: Option<usize>,
    /// The step at which the chosen alarm fires.
    pub alarm_at: Option<usize>,
    /// While chance is shown, the risk within 0, 1, … observations of the last step.
    pub risks: Option<&'a [f64]>,
}

/// Where the steps and the moments lie in the picture.
pub struct Scale {
    /// The first step that is drawn.
    pub first: usize,
    /// The moments on the axis.
    pub axis: Range<u64>,
}

impl Scale {
    pub fn x(&self, moment: u64) -> f64 {
        LEFT + (RIGHT - LEFT) * (moment - self.axis.start) as f64 / (self.axis.end - self.axis.start) as f64
    }

    /// The middle of a step's row.
    pub fn y(&self, step: usize) -> f64 {
        TOP + ROW * (step - self.first) as f64 + ROW / 2.0
    }

    /// Every few observations, or round times whose labels have room.
    fn ticks(&self, measure: &Measure) -> Vec<u64> {
        let Range { start, end } = self.axis;
        let (first, stride) = if measure.is_time() {
            let least = (end - start).div_ceil((RIGHT - LEFT) as u64 / (7 * u64::from(end.ilog10()) + 21));
            let round = [1, 2, 5, 10].map(|factor| 10_u64.pow(least.ilog10()).saturating_mul(factor));
            let stride = round.into_iter().find(|&stride| stride >= least).unwrap_or(least);
            (start.next_multiple_of(stride), stride)
        } else {
            (start, (end - start).div_ceil(if end < 100 { 12 } else { 5 }))
        };
        // A long label at the very end would run into the ∞.
        let has_room = |&tick: &u64| !measure.is_time() || self.x(tick) + 3.5 * tick.to_string().len() as f64 <= RIGHT;
        std::iter::successors(Some(first), |tick| tick.checked_add(stride))
            .take_while(|&tick| tick < end)
            .filter(has_room)
            .collect()
    }
}

impl Funnel<'_> {
    pub fn moment(&self, step: usize) -> u64 {
        self.moments.and_then(|moments| moments.get(step)).copied().unwrap_or(0)
    }

    fn now(&self) -> u64 {
        self.moment(self.steps.len().saturating_sub(1))
    }

    /// The risk counts observations, so it shares the axis only if that does too.
    fn risks_on_axis(&self) -> Option<&[f64]> {
        self.risks.filter(|_| !self.measure.is_time())
    }

    /// For a picture of the last steps.
    pub fn scale(&self, most_rows: usize) -> Scale {
        let first = self.steps.len().saturating_sub(most_rows);
        let rows = self.steps.iter().enumerate().skip(first);
        let ends = rows.flat_map(|(k, (_, at))| [at.min, at.max].map(|end| self.moment(k) + end.finite().unwrap_or(0)));
        let start = self.moment(first);
        let horizon = self.risks_on_axis().map(|risks| self.now() + risks.len().saturating_sub(1) as u64);
        let length = ends.chain(horizon).max().unwrap_or(start) - start;
        let margin = if self.measure.is_time() { 1 + length / 8 } else { 1 };
        Scale { first, axis: start..start + (length + margin).max(6) }
    }

    /// Draws the last steps, with room for at least `least_rows`.
    pub fn picture(&self, least_rows: usize, most_rows: usize) -> Picture {
        let scale = self.scale(most_rows);
        let (first, x) = (scale.first, |moment| scale.x(moment));
        let rows_end = TOP + ROW * (self.steps.len() - first).max(least_rows) as f64;
        let band = |top: f64| Rect::new(LEFT - 14.0, top, RIGHT, top + risk::HEIGHT);
        let bottom = if self.risks_on_axis().is_some() { band(rows_end + 6.0).y1 } else { rows_end };

        let axis = if self.moments.is_some() { "time" } else { "wait" };
        let mut parts = vec![Element::label("tick end", (LEFT - 14.0, 12.0)).text(axis)];
        for time in scale.ticks(self.measure) {
            parts.push(Element::path("grid", format!("M{}V{bottom}", xy(Point::new(x(time), TOP - 3.0)))));
            parts.push(Element::label("tick", (x(time), 12.0)).text(time));
        }
        parts.push(Element::label("tick", (RIGHT + 8.0, 12.0)).text('∞'));
        let mut width = WIDTH;
        if self.measure.is_time() {
            let unit = rich::shortened(self.measure.unit(), 12);
            width = width.max(RIGHT + 20.0 + 6.5 * unit.chars().count() as f64);
            parts.push(Element::label("tick unit", (RIGHT + 18.0, 12.0)).set("style", "text-anchor: start").text(unit));
        }
        for (k, &(event, interval)) in self.steps.iter().enumerate().skip(first) {
            let (now, y) = (self.moment(k), scale.y(k));
            let at = |wait: Time| wait.finite().map(|wait| x(now + wait));
            let class = class_list(&[
                ("step", true),
                ("latest", k + 1 == self.steps.len()),
                ("open", at(interval.max).is_none()),
                ("happened", interval.max.finite() == Some(0)),
            ]);
            let name = event.map_or_else(|| "start".to_owned(), row_name);
            let row = Element::new("g", &class)
                .with([
                    Element::label("end", (LEFT - 14.0, y + 4.0)).name(&name),
                    Element::circle("now", Point::new(x(now), y), 2.0),
                ])
                .with(at(interval.min).map(|start| window(start, at(interval.max), y)))
                .with(
                    (self.alarm_at == Some(k))
                        .then(|| Element::label("alarm", (RIGHT + 18.0, y + 4.0)).text("◀ alarm")),
                );
            parts.push(row);
        }
        let fault_moment = self.fault_at.and_then(|step| self.moments?.get(step).copied());
        if let Some(time) = fault_moment.filter(|time| (scale.axis.start..=scale.axis.end).contains(time)) {
            let line = Element::path("", format!("M{}V{}", xy(Point::new(x(time), TOP - 3.0)), bottom + 2.0));
            let label = Element::label("", (x(time), bottom + 13.0)).text("↯ fault");
            parts.push(Element::new("g", "fault-mark").with([line, label]));
        }
        let mut height = bottom + 16.0;
        if let Some(risks) = self.risks_on_axis() {
            parts.push(risk::curve(risks, |k| x(self.now() + k as u64), band(rows_end + 6.0)));
        } else if let Some(risks) = self.risks {
            parts.push(risk::curve_on_own_axis(risks, LEFT, band(height + 2.0)));
            height += risk::HEIGHT + 18.0;
        }
        let title = "The window in which the fault can fall, after each observation".to_owned();
        Picture { title, frame: Rect::new(0.0, 0.0, width, height), parts }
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

/// The events of a group differ at the end of their dotted names.
fn row_name(event: &str) -> String {
    match event.char_indices().nth_back(10).filter(|_| event.contains('.') && event.chars().count() > 12) {
        Some((start, _)) => format!("…{}", event[start..].trim_start_matches('.')),
        None => rich::shortened(event, 12),
    }
}
