//! Wraps each arrow's events into lines, and finds the label a place that covers nothing.

use kurbo::{Rect, Size, Vec2};
use rustc_hash::FxHashMap;

use super::clauses;
use super::parts::{Arrow, MOST_AVOIDED_ARROWS, Node};
use super::vectors::{direction, left_of};

const CELL: f64 = 96.0;

/// Routed arrows leave gaps between them, so it pays to avoid more of them.
const MOST_AVOIDED_ROUTES: usize = 160;

/// Arrows are avoided as dots this far apart, which no label fits between.
const DOT_SPACING: f64 = 12.0;

pub(super) fn place(nodes: &[Node], arrows: &mut [Arrow]) {
    let mut covered = Covered::default();
    for node in nodes {
        covered.add(node.rect());
    }
    let is_routed = arrows.iter().any(|arrow| arrow.label_room.is_some());
    if arrows.len() <= if is_routed { MOST_AVOIDED_ROUTES } else { MOST_AVOIDED_ARROWS } {
        for arrow in arrows.iter() {
            let dots = (arrow.curve.length() / DOT_SPACING).clamp(24.0, 200.0) as u32;
            for dot in 0..=dots {
                covered.add(Rect::from_center_size(arrow.curve.eval(f64::from(dot) / f64::from(dots)), (4.0, 4.0)));
            }
        }
    }
    // Labels take the room that was kept for them before any other looks for a place.
    let mut unplaced = Vec::new();
    for arrow in arrows {
        let (lines, size) = clauses::measure(&arrow.events);
        arrow.lines = lines;
        match arrow.label_room.map(|centre| Rect::from_center_size(centre, size)) {
            Some(room) if covered.overlap(room) == 0.0 => {
                arrow.label = room;
                covered.add(room);
            }
            room => unplaced.push((arrow, size, room)),
        }
    }
    for (arrow, size, room) in unplaced {
        arrow.label = covered.freest(room.into_iter().chain(candidates(arrow, size)));
        covered.add(arrow.label);
    }
}

/// Beside the curve: at its middle and on its outer side first.
fn candidates(arrow: &Arrow, size: Size) -> impl Iterator<Item = Rect> {
    let beside = move |t: f64, side: Vec2| {
        let reach = side.x.abs() * size.width / 2.0 + side.y.abs() * size.height / 2.0 + 4.0;
        Rect::from_center_size(arrow.curve.eval(t) + side * reach, size)
    };
    let chord = left_of(arrow.curve.end() - arrow.curve.start());
    let upwards = if chord.y > 0.1 || chord.y > -0.1 && chord.x < 0.0 { -1.0 } else { 1.0 };
    let outer = if arrow.bend == 0.0 { upwards } else { arrow.bend.signum() };
    let places =
        [(0.5, 1.0), (0.5, -1.0), (0.36, 1.0), (0.64, 1.0), (0.36, -1.0), (0.64, -1.0), (0.24, 1.0), (0.76, 1.0)];
    places.into_iter().filter_map(move |(t, side)| match arrow.is_loop() {
        true => (side > 0.0).then(|| beside(t, direction(arrow.bend + (t - 0.5) * 300.0))),
        // The inner side of a bent arrow belongs to the opposite one.
        false if side < 0.0 && arrow.bend != 0.0 && arrow.bend.abs() < 40.0 => None,
        false => Some(beside(t, left_of(arrow.curve.tangent(t)) * side * outer)),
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

    /// The first place that covers nothing, or else the one that covers least.
    fn freest(&self, places: impl Iterator<Item = Rect>) -> Rect {
        let mut best = (f64::INFINITY, Rect::ZERO);
        for place in places {
            let overlap = self.overlap(place);
            if overlap == 0.0 {
                return place;
            } else if overlap < best.0 {
                best = (overlap, place);
            }
        }
        best.1
    }

    fn overlap(&self, rect: Rect) -> f64 {
        Self::cells(rect).filter_map(|cell| self.0.get(&cell)).flatten().map(|other| other.intersect(rect).area()).sum()
    }
}
