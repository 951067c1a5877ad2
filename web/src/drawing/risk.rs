//! The risk as a curve in the funnel, and a believed state's probability.

use kurbo::{Point, Rect};

use super::scene::{Node, RADIUS};
use super::shapes;
use super::svg::{Element, xy};
use crate::words::percent;

/// From a risk of 0 to one of 1.
pub const HEIGHT: f64 = 36.0;

/// `risks[k]` is drawn at `x(k)`. `frame` runs from where the rows' names end to where the axis does.
pub fn curve(risks: &[f64], x: impl Fn(usize) -> f64, frame: Rect) -> Element {
    let group = Element::new("g", "risk");
    let Some(&last) = risks.last() else { return group };
    let at = |(k, risk): (usize, &f64)| Point::new(x(k), frame.y1 - frame.height() * risk);
    let line = risks.iter().enumerate().map(at).map(xy).collect::<Vec<_>>().join("L");
    let (start, end) = (Point::new(x(0), frame.y1), at((risks.len() - 1, &last)));
    let rule = |y: f64| format!("M{}H{}", xy(Point::new(start.x, y)), frame.x1);
    group.with([
        Element::label("end", (frame.x0, frame.center().y + 4.0)).text("risk"),
        Element::path("grid", rule(frame.y0) + &rule(frame.y1)),
        Element::path("area", format!("M{}L{line}V{}z", xy(start), frame.y1)),
        Element::path("line", format!("M{line}")),
        Element::circle("", end, 3.0),
        Element::label("start value", end + (7.0, 4.0)).text(percent(last)),
    ])
}

/// A curve with an axis of its own, for a funnel that counts in time. The ticks lie under the frame.
pub fn curve_on_own_axis(risks: &[f64], left: f64, frame: Rect) -> Element {
    let horizon = risks.len().saturating_sub(1).max(1);
    let x = |k: usize| left + (frame.x1 - left) * k as f64 / horizon as f64;
    let tick = |k: usize| Element::label("tick", (x(k), frame.y1 + 13.0)).text(format!("+{k}"));
    curve(risks, x, frame).with((0..=horizon).step_by(horizon.div_ceil(6)).map(tick)).with([Element::label(
        "tick end",
        (frame.x0, frame.y1 + 13.0),
    )
    .text("observations")])
}

/// The belief's glow, wider and stronger the likelier the state is.
pub fn glow(node: &Node, probability: Option<f64>) -> Element {
    let Some(probability) = probability else { return shapes::glow(node) };
    let width = 4.0 + 7.0 * probability;
    Element::rect("glow", node.rect().inflate(width, width), RADIUS + width)
        .set("style", format!("opacity: {:.2}", 0.3 + 0.7 * probability))
}

/// The figure at the foot of a state that the last observation may have entered.
pub fn tag(node: &Node, probability: f64) -> Element {
    let centre = node.centre + (-node.width / 2.0 + 2.0, RADIUS - 1.0);
    Element::new("g", "likelihood").with([
        Element::rect("", Rect::from_center_size(centre, (38.0, 16.0)), 8.0),
        Element::label("", centre + (0.0, 4.0)).text(percent(probability)),
    ])
}
