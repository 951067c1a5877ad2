//! The line of an arrow: cubic curves, end to end.

use kurbo::{CubicBez, Nearest, ParamCurve, ParamCurveExtrema, ParamCurveNearest, Point, Rect, Vec2};

use super::vectors::unit;

/// It has at least one curve. Its parameter runs from 0 to 1, and each curve's share is about its share of the length.
#[derive(Clone, Debug, PartialEq)]
pub struct Spline(Vec<CubicBez>);

impl From<CubicBez> for Spline {
    fn from(curve: CubicBez) -> Self {
        Self(vec![curve])
    }
}

impl Spline {
    /// From a first point, and two control points and an end for each curve.
    pub fn through(points: &[Point]) -> Option<Self> {
        let curves: Vec<_> = points.windows(4).step_by(3).map(|p| CubicBez::new(p[0], p[1], p[2], p[3])).collect();
        (!curves.is_empty()).then_some(Self(curves))
    }

    pub fn curves(&self) -> &[CubicBez] {
        &self.0
    }

    pub fn start(&self) -> Point {
        self.0[0].p0
    }

    pub fn end(&self) -> Point {
        self.0[self.0.len() - 1].p3
    }

    /// An estimate.
    pub fn length(&self) -> f64 {
        self.0.iter().map(length).sum()
    }

    pub fn eval(&self, t: f64) -> Point {
        let (index, t) = self.locate(t);
        self.0[index].eval(t)
    }

    /// The way it runs, of length 1.
    pub fn tangent(&self, t: f64) -> Vec2 {
        unit(self.eval((t + 0.005).min(1.0)) - self.eval((t - 0.005).max(0.0)))
    }

    pub fn shifted(&self, by: Vec2) -> Self {
        Self(self.0.iter().map(|&curve| kurbo::Affine::translate(by) * curve).collect())
    }

    /// The stretch between two parameters, the lower first.
    pub fn between(&self, from: f64, to: f64) -> Self {
        let ((first, from), (last, to)) = (self.locate(from), self.locate(to.max(from)));
        let part = |index: usize| {
            self.0[index].subsegment(if index == first { from } else { 0.0 }..if index == last { to } else { 1.0 })
        };
        Self((first..=last).map(part).collect())
    }

    /// The parameter between the two at which `is_inside` stops holding.
    pub fn exit(&self, mut inside: f64, mut outside: f64, is_inside: impl Fn(Point) -> bool) -> f64 {
        for _ in 0..14 {
            let middle = f64::midpoint(inside, outside);
            if is_inside(self.eval(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        outside
    }

    pub fn bounding_box(&self) -> Rect {
        self.0.iter().map(ParamCurveExtrema::bounding_box).reduce(|a, b| a.union(b)).unwrap_or_default()
    }

    pub fn nearest(&self, point: Point, accuracy: f64) -> Nearest {
        let (total, mut before) = (self.length(), 0.0);
        let mut best = Nearest { distance_sq: f64::INFINITY, t: 0.0 };
        for curve in &self.0 {
            let nearest = curve.nearest(point, accuracy);
            if nearest.distance_sq < best.distance_sq {
                best = Nearest { t: (before + nearest.t * length(curve)) / total, ..nearest };
            }
            before += length(curve);
        }
        best
    }

    /// The curve that a parameter falls on, and the parameter on that curve.
    fn locate(&self, t: f64) -> (usize, f64) {
        if self.0.len() == 1 {
            return (0, t);
        }
        let mut rest = t * self.length();
        for (index, curve) in self.0.iter().enumerate() {
            if rest <= length(curve) {
                return (index, rest / length(curve));
            }
            rest -= length(curve);
        }
        (self.0.len() - 1, 1.0)
    }
}

/// The mean of the chord and the control polygon, and never 0.
fn length(curve: &CubicBez) -> f64 {
    let span = |a: Point, b: Point| a.distance_squared(b).sqrt();
    let polygon = span(curve.p0, curve.p1) + span(curve.p1, curve.p2) + span(curve.p2, curve.p3);
    f64::midpoint(polygon, span(curve.p0, curve.p3)).max(1e-6)
}
