//! What the canvas draws to guide a gesture: handles, previews and look-alike arcs.

use forewarn_core::StateId;
use kurbo::{Point, Rect};

use crate::document::edits::Link;
use crate::drawing::svg::{Element, xy};
use crate::drawing::{routing, shapes};
use crate::editor::Editor;
use crate::editor::hit::{End, Hit};
use crate::editor::pointer::Gesture;
use crate::state::looks::Annotations;

/// More arcs than this would hide the drawing.
const MOST_ARCS: usize = 40;

/// From the selected state to the states of these names.
pub fn look_alike_arcs(editor: &Editor, names: &[String]) -> Vec<Element> {
    let selected = editor.selection.only_state().filter(|_| !editor.is_dragging());
    let Some(from) = selected.and_then(|state| editor.scene.node(state)) else { return Vec::new() };
    let others = editor.scene.nodes.iter().filter(|node| names.contains(&node.name));
    others.take(MOST_ARCS).map(|to| shapes::look_alike_arc(from, to)).collect()
}

/// The pairs that a lesson points out.
pub fn arcs(editor: &Editor, annotations: &Annotations) -> Vec<Element> {
    let arc = |&(automaton, p, q): &(usize, StateId, StateId)| {
        let scene = editor.scenes().nth(automaton)?;
        let transform = format!("translate({})", xy(editor.shift_of(automaton).to_point()));
        Some(shapes::look_alike_arc(scene.node(p)?, scene.node(q)?).set("transform", transform))
    };
    annotations.pairs.iter().filter(|(_, p, q)| p != q).filter_map(arc).take(MOST_ARCS).collect()
}

pub fn handles(editor: &Editor) -> Vec<Element> {
    if editor.is_dragging() || editor.is_huge() || editor.naming.is_some() {
        return Vec::new();
    }
    let size = 1.0 / editor.camera.zoom;
    let rim = if let Hit::Rim(state) = editor.hover { editor.scene.node(state) } else { None };
    let rim = rim.map(|node| Element::rect("rim", node.rect(), crate::drawing::scene::RADIUS));
    let connect = editor.handle().map(|(_, at)| {
        let plus = Element::path("", "M-4 0h8M0 -4v8".to_owned());
        let handle =
            Element::new("g", "handle connect").set("transform", format!("translate({}) scale({size:.3})", xy(at)));
        handle.with([Element::circle("", Point::ZERO, 9.0), plus])
    });
    let ends = editor
        .end_handles()
        .into_iter()
        .flat_map(|(_, ends)| ends)
        .map(|(_, at)| Element::circle("handle", at, 5.5 * size));
    rim.into_iter().chain(connect).chain(ends).collect()
}

/// The arrow or the box that a gesture is drawing.
pub fn preview(editor: &Editor) -> Option<Element> {
    let between = |(from, to): Link| {
        let (from, to) = editor.scene.node(from).zip(editor.scene.node(to))?;
        Some(if from.id == to.id { routing::self_loop(from, -90.0) } else { routing::arc(from, to, 0.0) })
    };
    let loose = |link: Link, end: End, at: Point| match editor.hover.state() {
        Some(state) => between(end.moved(link, state)),
        None => {
            let node = editor.scene.node(if end == End::Target { link.0 } else { link.1 })?;
            let rim = node.rim(routing::unit(at - node.centre));
            Some(if end == End::Target { shapes::straight(rim, at) } else { shapes::straight(at, rim) })
        }
    };
    let curve = match editor.pointers.gesture {
        Gesture::Boxing { corners: [a, b], .. } => return Some(Element::rect("marquee", Rect::from_points(a, b), 2.0)),
        Gesture::Connecting(from, at) => loose((from, from), End::Target, at),
        Gesture::Reattaching(link, end, at) => loose(link, end, at),
        _ => editor.picking.and_then(|picking| between(picking.end.moved(picking.link, picking.candidate))),
    };
    Some(Element::new("g", "arrow selected").with(shapes::shaft(curve?)))
}

pub fn cursor(editor: &Editor) -> &'static str {
    match (&editor.pointers.gesture, editor.hovered().1) {
        (Gesture::MovingNote { .. } | Gesture::Reordering(_), _) => "grabbing",
        (Gesture::Panning | Gesture::Moving { .. } | Gesture::Bending(..), _) => "grabbing",
        (Gesture::Connecting(..) | Gesture::Reattaching(..) | Gesture::Boxing { .. }, _) => "crosshair",
        (_, Hit::Rim(_) | Hit::End(..)) if !editor.is_huge() => "crosshair",
        (_, Hit::Nothing) => "default",
        _ => "pointer",
    }
}
