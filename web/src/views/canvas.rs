//! The automaton on the canvas. Each state and arrow is a component, so that a drag redraws only what moves.

use kurbo::{Point, Rect, Size, Vec2};
use wasm_bindgen::prelude::*;
use web_sys::ResizeObserver;
use yew::prelude::*;

use super::widgets::svg;
use super::{canvas_controls, name_box};
use crate::browser;
use crate::document::edits::Link;
use crate::drawing::routing;
use crate::drawing::scene::{Arrow, Node};
use crate::drawing::shapes::{self, ArrowLook, NodeLook};
use crate::drawing::svg::{Element, xy};
use crate::editor::Editor;
use crate::editor::hit::{End, Hit};
use crate::editor::pointer::{Gesture, Pointer};
use crate::page::{Menu, Page};

/// More arcs than this would hide the drawing.
const MOST_ARCS: usize = 40;

pub fn view(page: &Page) -> Html {
    let (editor, node_look, arrow_look) = (&page.editor, page.node_looks(), page.arrow_looks());
    let looks: Vec<_> = editor.scene.nodes.iter().map(|node| (node, node_look(node))).collect();
    let glows = looks.iter().filter(|(_, look)| look.believed).map(|(node, _)| shapes::glow(node));
    let arrows = |moving: bool| {
        editor.scene.arrows.iter().filter(move |arrow| editor.is_link_moving(arrow.link) == moving).map(|arrow| {
            let key = (arrow.link.0.index() as u64) << 32 | arrow.link.1.index() as u64;
            html! { <ArrowShape {key} arrow={arrow.clone()} look={arrow_look(arrow)} /> }
        })
    };
    let states = |moving: bool| {
        let chosen = looks.iter().filter(move |(node, _)| editor.is_moving(node.id) == moving);
        chosen.map(|&(node, look)| html! { <StateShape key={node.id.index()} node={node.clone()} {look} /> })
    };
    // A browser paints a whole `<svg>` again for any change in it, so what changes apart lies in a layer apart.
    let transform = format!("translate({}) scale({:.4})", xy(editor.camera.offset.to_point()), editor.camera.zoom);
    let layer = |content: Html| html! { <svg class="drawing" aria-hidden="true"><g transform={transform.clone()}>{ content }</g></svg> };
    html! {
        <div class="board">
            <div id="canvas" data-testid="canvas" data-cursor={cursor(editor)} tabindex="0" role="application"
                aria-label="Drawing. Press N to add a state, Space to select the next one, and ? for all keys."
                onpointerdown={pressing(page)}
                onpointermove={page.on(|page, pointer| page.unchanged = !page.editor.pointer_move(pointer)).reform(pointer)}
                onpointerup={page.on(|page, pointer| page.editor.pointer_up(pointer)).reform(pointer)}
                ondblclick={page.to(|page| page.editor.system_double_click())}
                onpointercancel={page.to(|page| page.editor.pointer_cancel())}
                onpointerleave={page.to(|page| page.editor.hover = Hit::Nothing)}
                oncontextmenu={context_menu(page)} onwheel={wheel(page)}>
                { layer(glows.chain(look_alike_arcs(page)).map(svg).collect()) }
                { layer(arrows(false).collect()) }
                { layer(states(false).collect()) }
                { layer(arrows(true).collect()) }
                { layer(states(true).collect()) }
                { layer(handles(editor).into_iter().chain(preview(editor)).map(svg).collect()) }
            </div>
            { canvas_controls::view(page) }
            { name_box::view(page) }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct StateProps {
    node: Node,
    look: NodeLook,
}

#[component]
fn StateShape(StateProps { node, look }: &StateProps) -> Html {
    let entry = shapes::entry(node).map(svg);
    html! { <>{ entry }{ svg(shapes::state(node, *look).set("data-state", &node.name)) }</> }
}

#[derive(PartialEq, Properties)]
struct ArrowProps {
    arrow: Arrow,
    look: ArrowLook,
}

#[component]
fn ArrowShape(ArrowProps { arrow, look }: &ArrowProps) -> Html {
    svg(shapes::arrow(arrow, *look))
}

fn look_alike_arcs(page: &Page) -> impl Iterator<Item = Element> {
    let scene = &page.editor.scene;
    let from =
        page.editor.selection.only_state().and_then(|state| scene.node(state)).filter(|_| !page.editor.is_dragging());
    let names = page.answers.look_alikes().unwrap_or_default();
    let others = move |from| {
        scene.nodes.iter().filter(|node| names.contains(&node.name)).map(move |to| shapes::look_alike_arc(from, to))
    };
    from.into_iter().flat_map(others).take(MOST_ARCS)
}

fn handles(editor: &Editor) -> Vec<Element> {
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
fn preview(editor: &Editor) -> Option<Element> {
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

fn cursor(editor: &Editor) -> &'static str {
    match (&editor.pointers.gesture, editor.hover) {
        (Gesture::Panning | Gesture::Moving { .. } | Gesture::Bending(..), _) => "grabbing",
        (Gesture::Connecting(..) | Gesture::Reattaching(..) | Gesture::Boxing { .. }, _) => "crosshair",
        (_, Hit::Rim(_) | Hit::End(..)) if !editor.is_huge() => "crosshair",
        (_, Hit::Nothing) => "default",
        _ => "pointer",
    }
}

fn position(event: &MouseEvent) -> Point {
    let corner = browser::element("canvas")
        .map(|canvas| canvas.get_bounding_client_rect())
        .map(|area| Vec2::new(area.x(), area.y()));
    Point::new(event.client_x().into(), event.client_y().into()) - corner.unwrap_or_default()
}

fn pointer(event: PointerEvent) -> Pointer {
    Pointer {
        id: event.pointer_id(),
        at: position(&event),
        time_ms: event.time_stamp(),
        touch: event.pointer_type() == "touch",
        extend: event.shift_key() || event.ctrl_key() || event.meta_key(),
        free: event.alt_key(),
        pans: event.button() == 1,
    }
}

fn pressing(page: &Page) -> Callback<PointerEvent> {
    let press = page.on(|page, pointer| page.editor.pointer_down(pointer));
    Callback::from(move |event: PointerEvent| {
        if let Some(canvas) = browser::element("canvas").filter(|_| event.button() < 2) {
            // The mouse events that follow a tap would take the focus from a label that the tap has opened.
            event.prevent_default();
            _ = canvas.set_pointer_capture(event.pointer_id());
            browser::focus("canvas");
            press.emit(pointer(event));
        }
    })
}

fn context_menu(page: &Page) -> Callback<MouseEvent> {
    let open = page.on(|page, at| {
        page.editor.select_at(at);
        page.menu = Some(Menu::Context(at));
    });
    open.reform(|event: MouseEvent| {
        event.prevent_default();
        position(&event)
    })
}

/// A wheel or a pinch zooms, and a sideways swipe pans.
fn wheel(page: &Page) -> Callback<WheelEvent> {
    let turn = page.on(|page, event: WheelEvent| {
        let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
        let delta = Vec2::new(event.delta_x(), event.delta_y()) * unit;
        match delta.x != 0.0 && !event.ctrl_key() {
            true => page.editor.camera.pan(-delta),
            false => page.editor.camera.zoom_by(
                (-delta.y * if event.ctrl_key() { 0.01 } else { 0.0015 }).clamp(-0.3, 0.3).exp(),
                position(&event),
            ),
        }
    });
    turn.reform(|event: WheelEvent| {
        event.prevent_default();
        event
    })
}

/// For the life of the page.
pub fn watch_size(page: &Page) {
    let Some(canvas) = browser::element("canvas") else { return };
    let measured = canvas.clone();
    let resize = page
        .to(move |page| page.editor.resize(Size::new(measured.client_width().into(), measured.client_height().into())));
    resize.emit(());
    let listener = Closure::<dyn Fn()>::new(move || resize.emit(())).into_js_value();
    ResizeObserver::new(listener.unchecked_ref()).into_iter().for_each(|observer| observer.observe(&canvas));
}
