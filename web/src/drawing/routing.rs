//! The shapes of arrows. One with no bend or route of its own bends apart from its opposite and round states, and a
//! loop takes the free side.

use kurbo::{CubicBez, ParamCurve, Point, QuadBez, Rect, Vec2};

use super::parts::{Arrow, Bundle, Bundles, MOST_AVOIDED_ARROWS, Node, RADIUS};
use super::spline::Spline;
use super::stretching::stretch;
pub use super::vectors::{direction, left_of, unit};

const APART: f64 = 20.0;
const CLEARANCE: f64 = 12.0;
const DETOURS: [f64; 6] = [30.0, 46.0, 64.0, 86.0, 112.0, 144.0];
const LOOP_REACH: f64 = 50.0;

/// Sides in degrees clockwise from the right, the favourite first.
const LOOP_SIDES: [f64; 8] = [-90.0, 90.0, 0.0, 180.0, -45.0, -135.0, 45.0, 135.0];
const ENTRY_SIDES: [f64; 8] = [180.0, -90.0, -135.0, 135.0, 90.0, -45.0, 45.0, 0.0];

/// Also turns each initial state's arrow to a free side.
pub(super) fn route(nodes: &mut [Node], bundles: Bundles) -> Vec<Arrow> {
    let opposed: Vec<bool> = bundles.keys().map(|&(from, to)| bundles.contains_key(&(to, from))).collect();
    let mut taken: Vec<Vec<Vec2>> = vec![Vec::new(); nodes.len()];
    let (mut arrows, mut loops) = (Vec::new(), Vec::new());
    for (((from, to), bundle), opposed) in bundles.into_iter().zip(opposed) {
        if from == to {
            taken[from].extend(bundle.bend.map(direction));
            loops.push((from, bundle));
            continue;
        }
        let (source, target) = (&nodes[from], &nodes[to]);
        let route = bundle.route.filter(|_| bundle.bend.is_none());
        let arrow = if let Some((curve, label_room)) = route.and_then(|route| stretch(route, source, target)) {
            let bend = (curve.eval(0.5) - source.centre).dot(left_of(target.centre - source.centre)).round();
            Arrow { label_room, ..arrow(source, target, curve, bend, bundle) }
        } else {
            let bend = bundle.bend.unwrap_or_else(|| free_bend(nodes, from, to, opposed));
            arrow(source, target, arc(source, target, bend).into(), bend, bundle)
        };
        taken[from].push(unit(arrow.curve.start() - source.centre));
        taken[to].push(unit(arrow.curve.end() - target.centre));
        arrows.push(arrow);
    }
    for at in 0..nodes.len() {
        if nodes[at].entry.is_some() {
            let side = direction(free_side(nodes, at, &taken[at], &ENTRY_SIDES, 0.8));
            nodes[at].entry = Some(side);
            taken[at].push(side);
        }
    }
    for (at, bundle) in loops {
        let passing = arrows
            .iter()
            .filter(|_| bundle.bend.is_none() && arrows.len() <= MOST_AVOIDED_ARROWS)
            .map(|arrow| arrow.curve.eval(arrow.curve.nearest(nodes[at].centre, 1.0).t));
        let passing = passing.filter(|&point| nodes[at].distance(point) < LOOP_REACH);
        taken[at].extend(passing.map(|point| unit(point - nodes[at].centre)));
        let side = bundle.bend.unwrap_or_else(|| free_side(nodes, at, &taken[at], &LOOP_SIDES, 0.45));
        arrows.push(arrow(&nodes[at], &nodes[at], self_loop(&nodes[at], side).into(), side, bundle));
    }
    arrows
}

fn arrow(from: &Node, to: &Node, curve: Spline, bend: f64, bundle: Bundle) -> Arrow {
    Arrow {
        link: (from.id, to.id),
        curve,
        bend,
        events: bundle.events,
        lines: Vec::new(),
        label: Rect::ZERO,
        label_room: None,
    }
}

/// The smallest bend that passes no other state, or else the one that passes fewest.
fn free_bend(nodes: &[Node], from: usize, to: usize, opposed: bool) -> f64 {
    let (start, chord) = (nodes[from].centre, nodes[to].centre - nodes[from].centre);
    let (left, length_squared) = (left_of(chord), chord.length_squared().max(1.0));
    // Each state beside the chord: how much of the bend reaches it, how far left it is, and the room that it needs.
    let beside = |(at, node): (usize, &Node)| {
        let (t, offset) = ((node.centre - start).dot(chord) / length_squared, (node.centre - start).dot(left));
        let room = RADIUS + (node.width / 2.0 - RADIUS) * left.x.abs() + CLEARANCE;
        (at != from && at != to && t > 0.0 && t < 1.0 && offset.abs() < room + DETOURS[5]).then_some((
            4.0 * t * (1.0 - t),
            offset,
            room,
        ))
    };
    let obstacles: Vec<_> = nodes.iter().enumerate().filter_map(beside).collect();
    let hits =
        |bend: &f64| obstacles.iter().filter(|(share, offset, room)| (offset - share * bend).abs() < *room).count();
    let detours = DETOURS.into_iter().flat_map(|bend| [bend, -bend]).filter(|&bend| !opposed || bend > 0.0);
    let mut bends = [if opposed { APART } else { 0.0 }].into_iter().chain(detours);
    bends.clone().find(|bend| hits(bend) == 0).or_else(|| bends.by_ref().min_by_key(hits)).unwrap_or_default()
}

/// The first side with no state in the way and no arrow nearer than the given cosine, or else the least crowded.
fn free_side(nodes: &[Node], at: usize, taken: &[Vec2], sides: &[f64], cosine: f64) -> f64 {
    let crowding = |side: &f64| {
        let side = direction(*side);
        let tip = nodes[at].rim(side) + side * LOOP_REACH;
        let blocked = nodes.iter().any(|node| node.distance(tip) < CLEARANCE);
        taken.iter().map(|other| other.dot(side)).fold(cosine, f64::max) + f64::from(blocked)
    };
    sides.iter().copied().min_by(|a, b| crowding(a).total_cmp(&crowding(b))).unwrap_or_default()
}

pub fn arc(from: &Node, to: &Node, bend: f64) -> CubicBez {
    let control = from.centre.midpoint(to.centre) + left_of(to.centre - from.centre) * 2.0 * bend;
    let whole = QuadBez::new(from.centre, control, to.centre);
    let crossing = |node: &Node, mut inside: f64, mut outside: f64| {
        for _ in 0..12 {
            let middle = f64::midpoint(inside, outside);
            *(if node.distance(whole.eval(middle)) < 0.0 { &mut inside } else { &mut outside }) = middle;
        }
        outside
    };
    let start = crossing(from, 0.0, 0.95);
    whole.subsegment(start..crossing(to, 1.0, start + 0.02)).raise()
}

pub fn self_loop(node: &Node, degrees: f64) -> CubicBez {
    let side = direction(degrees);
    // On a pill, the loop sits on a circle that touches the rim on that side.
    let hub: Point = node.rim(side) - side * RADIUS;
    let foot = |turn: f64| node.rim(unit(hub + direction(degrees + turn) * RADIUS - node.centre));
    let reach = |turn: f64| foot(turn) + direction(degrees + turn * 1.15) * LOOP_REACH;
    CubicBez::new(foot(-26.0), reach(-26.0), reach(26.0), foot(26.0))
}
