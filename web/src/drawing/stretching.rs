//! Fits a stored route to where its states are now. Moving a state never edits a route, so moving it back restores it.

use forewarn_core::Route;
use kurbo::{Point, Vec2};

use super::parts::{Node, located};
use super::spline::Spline;
use super::vectors::unit;

/// A route stretches while its states move against each other by up to this share of the distance between them.
const MOST_STRAIN: f64 = 0.4;

/// The line from rim to rim and the centre of the label, or `None` if the route no longer suits its states.
pub(super) fn stretch(route: &Route, from: &Node, to: &Node) -> Option<(Spline, Option<Point>)> {
    let [old_from, old_to] = route.centres.map(located);
    let (from_shift, to_shift) = (from.centre - old_from, to.centre - old_to);
    if !route.is_well_formed() || (to_shift - from_shift).length() > MOST_STRAIN * old_from.distance(old_to) {
        return None;
    }
    // Each point follows the two states in proportion to its nearness, so a straight arrow stays straight.
    let follow = |point: forewarn_core::Point| {
        let point = located(point);
        let (behind, ahead) = (point.distance(old_from), point.distance(old_to));
        point + from_shift.lerp(to_shift, behind / (behind + ahead).max(1.0))
    };
    let mut points: Vec<Point> = route.spline.iter().copied().map(follow).collect();
    reach_rim(&mut points, from);
    points.reverse();
    reach_rim(&mut points, to);
    points.reverse();

    let whole = Spline::through(&points)?;
    let start = whole.exit(0.0, 0.9, |point| from.distance(point) < 0.0);
    let end = whole.exit(1.0, start, |point| to.distance(point) < 0.0);
    (end > start).then(|| (whole.between(start, end), route.label.map(follow)))
}

/// Draws the first point, with its control point, in to the rim of a state that has shrunk or slipped from under it.
fn reach_rim(points: &mut [Point], node: &Node) {
    if node.distance(points[0]) > 0.0 {
        let gap: Vec2 = node.rim(unit(points[0] - node.centre)) - points[0];
        points[0] += gap;
        points[1] += gap;
    }
}
