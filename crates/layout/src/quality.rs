//! How hard a layout is to read, to choose among several.

use forewarn_core::Route;
use kurbo::{CubicBez, Line, ParamCurve, Point, Rect, Size};

use crate::metrics::NODE_HEIGHT;
use crate::sketch::Layout;

/// About what a canvas shows at full size.
const CANVAS: Size = Size::new(1000.0, 600.0);
/// Added to the count, so that the first crossing weighs as much as type a sixth smaller.
const FORGIVEN_CROSSINGS: f64 = 10.0;
const LINES_PER_CURVE: u32 = 5;

/// Grows with the crossings, and as the drawing must shrink to fit.
pub(crate) fn cost(layout: &Layout) -> f64 {
    let paths: Vec<Vec<Point>> = layout.routes.iter().map(flattened).collect();
    let points = layout.positions.iter().map(|at| Point::new(at.x, at.y)).chain(paths.iter().flatten().copied());
    let frame = bounds(points).inflate(NODE_HEIGHT, NODE_HEIGHT);
    let shrinking = (frame.width() / CANVAS.width).max(frame.height() / CANVAS.height).max(1.0);
    (crossings(&paths) as f64 + FORGIVEN_CROSSINGS) * shrinking.sqrt()
}

fn flattened(route: &Route) -> Vec<Point> {
    let spline: Vec<Point> = route.spline.iter().map(|at| Point::new(at.x, at.y)).collect();
    let curves = spline.windows(4).step_by(3).map(|p| CubicBez::new(p[0], p[1], p[2], p[3]));
    let steps =
        |curve: CubicBez| (1..=LINES_PER_CURVE).map(move |k| curve.eval(f64::from(k) / f64::from(LINES_PER_CURVE)));
    spline.first().copied().into_iter().chain(curves.flat_map(steps)).collect()
}

fn bounds(points: impl Iterator<Item = Point>) -> Rect {
    points.map(|point| Rect::from_points(point, point)).reduce(|a, b| a.union(b)).unwrap_or_default()
}

/// How many pairs of paths cross.
fn crossings(paths: &[Vec<Point>]) -> usize {
    let frames: Vec<Rect> = paths.iter().map(|path| bounds(path.iter().copied())).collect();
    let lines = |at: usize| paths[at].windows(2).map(|ends| Line::new(ends[0], ends[1]));
    let pairs = (0..paths.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let near = pairs.filter(|&(a, b)| frames[a].overlaps(frames[b]));
    near.filter(|&(a, b)| lines(a).any(|p| lines(b).any(|q| straddles(p, q) && straddles(q, p)))).count()
}

/// Whether the ends of `line` lie on different sides of `other`.
fn straddles(line: Line, other: Line) -> bool {
    let is_left = |point: Point| (other.p1 - other.p0).cross(point - other.p0) > 0.0;
    is_left(line.p0) != is_left(line.p1)
}

#[cfg(test)]
mod tests {
    use forewarn_core::StateId;

    use super::*;

    /// Straight arrows between the given points.
    fn cost_of(lines: &[[(f64, f64); 2]]) -> f64 {
        let route = |ends: &[(f64, f64); 2]| {
            let [a, b] = ends.map(|(x, y)| forewarn_core::Point { x, y });
            Route::new(StateId::new(0), StateId::new(1), [a, b], vec![a, a, b, b])
        };
        cost(&Layout { routes: lines.iter().map(route).collect(), ..Layout::default() })
    }

    #[test]
    fn crossings_and_small_type_both_cost() {
        let apart = cost_of(&[[(0.0, 0.0), (200.0, 90.0)], [(0.0, 50.0), (200.0, 140.0)]]);
        assert!(apart < cost_of(&[[(0.0, 0.0), (200.0, 140.0)], [(0.0, 50.0), (200.0, 90.0)]]));
        assert!(apart < cost_of(&[[(0.0, 0.0), (2000.0, 0.0)]]));
    }
}
