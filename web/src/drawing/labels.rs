//! Wraps each arrow's events into lines, and finds the label a place that covers nothing.

use kurbo::{ParamCurve, ParamCurveDeriv, Rect, Size, Vec2};
use rustc_hash::FxHashMap;

use super::rich;
use super::routing::{direction, left_of};
use super::scene::{Arrow, LONGEST_NAME, Node};

pub const LINE_HEIGHT: f64 = 18.0;
const FONT_SIZE: f64 = 14.0;
const LONGEST_LINE: f64 = 130.0;
const MOST_LINES: usize = 6;
const CELL: f64 = 96.0;

/// In a busier drawing some arrow passes everywhere, and avoiding them only costs time.
pub(super) const MOST_AVOIDED_ARROWS: usize = 80;

pub(super) fn place(nodes: &[Node], arrows: &mut [Arrow]) {
    let mut covered = Covered::default();
    nodes.iter().for_each(|node| covered.add(node.rect()));
    if arrows.len() <= MOST_AVOIDED_ARROWS {
        let points = arrows.iter().flat_map(|arrow| (0..=24).map(|step| arrow.curve.eval(f64::from(step) / 24.0)));
        points.for_each(|point| covered.add(Rect::from_center_size(point, (4.0, 4.0))));
    }
    for arrow in arrows {
        let size = wrap(arrow);
        let mut best = (f64::INFINITY, Rect::ZERO);
        for place in candidates(arrow, size) {
            let overlap = covered.overlap(place);
            if overlap < best.0 {
                best = (overlap, place);
            }
            if overlap == 0.0 {
                break;
            }
        }
        arrow.label = best.1;
        covered.add(arrow.label);
    }
}

fn wrap(arrow: &mut Arrow) -> Size {
    let mut widths: Vec<f64> = Vec::new();
    for event in &arrow.events {
        let name = rich::width(&rich::shortened(&event.name, LONGEST_NAME));
        let width = FONT_SIZE * (name + if event.fault { 1.3 } else { 0.5 });
        let full = widths.len() == MOST_LINES;
        match widths.last_mut().zip(arrow.lines.last_mut()) {
            Some((line, count)) if *line + width <= LONGEST_LINE => (*line, *count) = (*line + width, *count + 1),
            Some((line, _)) if full => {
                *line += 2.5 * FONT_SIZE;
                break;
            }
            _ => {
                widths.push(width);
                arrow.lines.push(1);
            }
        }
    }
    Size::new(widths.iter().copied().fold(0.0, f64::max), LINE_HEIGHT * widths.len() as f64)
}

/// Beside the curve: at its middle and on its outer side first.
fn candidates(arrow: &Arrow, size: Size) -> impl Iterator<Item = Rect> {
    let beside = move |t: f64, side: Vec2| {
        let reach = side.x.abs() * size.width / 2.0 + side.y.abs() * size.height / 2.0 + 4.0;
        Rect::from_center_size(arrow.curve.eval(t) + side * reach, size)
    };
    let chord = left_of(arrow.curve.p3 - arrow.curve.p0);
    let upwards = if chord.y > 0.1 || chord.y > -0.1 && chord.x < 0.0 { -1.0 } else { 1.0 };
    let outer = if arrow.bend == 0.0 { upwards } else { arrow.bend.signum() };
    let places =
        [(0.5, 1.0), (0.5, -1.0), (0.36, 1.0), (0.64, 1.0), (0.36, -1.0), (0.64, -1.0), (0.24, 1.0), (0.76, 1.0)];
    places.into_iter().filter_map(move |(t, side)| match arrow.is_loop() {
        true => (side > 0.0).then(|| beside(t, direction(arrow.bend + (t - 0.5) * 300.0))),
        // The inner side of a bent arrow belongs to the opposite one.
        false if side < 0.0 && arrow.bend != 0.0 && arrow.bend.abs() < 40.0 => None,
        false => Some(beside(t, left_of(arrow.curve.deriv().eval(t).to_vec2()) * side * outer)),
    })
}

/// Rectangles in a grid, so that a label is compared only with its neighbours.
#[derive(Default)]
struct Covered(FxHashMap<(i32, i32), Vec<Rect>>);

impl Covered {
    fn cells(rect: Rect) -> impl Iterator<Item = (i32, i32)> {
        let span = |low: f64, high: f64| (low / CELL).floor() as i32..=(high / CELL).floor() as i32;
        span(rect.x0, rect.x1).flat_map(move |x| span(rect.y0, rect.y1).map(move |y| (x, y)))
    }

    fn add(&mut self, rect: Rect) {
        Self::cells(rect).for_each(|cell| self.0.entry(cell).or_default().push(rect));
    }

    fn overlap(&self, rect: Rect) -> f64 {
        Self::cells(rect).filter_map(|cell| self.0.get(&cell)).flatten().map(|other| other.intersect(rect).area()).sum()
    }
}
