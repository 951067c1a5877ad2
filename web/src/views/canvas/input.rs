//! From the browser's pointer events on the canvas to actions.

use kurbo::{Point, Size, Vec2};
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use crate::editor::pointer::Pointer;
use crate::runtime::browser;
use crate::state::action::CanvasAction;
use crate::views::kit::Dispatch;

fn position(event: &MouseEvent) -> Point {
    let corner = browser::element("canvas")
        .map(|canvas| canvas.get_bounding_client_rect())
        .map(|area| Vec2::new(area.x(), area.y()));
    Point::new(event.client_x().into(), event.client_y().into()) - corner.unwrap_or_default()
}

pub fn pointer(event: PointerEvent) -> Pointer {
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

pub fn press(dispatch: &Dispatch) -> Callback<PointerEvent> {
    let dispatch = dispatch.clone();
    Callback::from(move |event: PointerEvent| {
        if let Some(canvas) = browser::element("canvas").filter(|_| event.button() < 2) {
            // The mouse events that follow a tap would take the focus from a label that the tap has opened.
            event.prevent_default();
            _ = canvas.set_pointer_capture(event.pointer_id());
            _ = canvas.focus();
            dispatch.send(CanvasAction::PointerDown(pointer(event)));
        }
    })
}

pub fn right_click(event: MouseEvent) -> CanvasAction {
    event.prevent_default();
    CanvasAction::RightClick(position(&event))
}

/// Scrolling pans, and a pinch, which browsers report with Ctrl, zooms. Where the page itself scrolls, as it does when
/// it is magnified, scrolling is left to it.
pub fn wheel(dispatch: &Dispatch) -> Callback<WheelEvent> {
    let dispatch = dispatch.clone();
    Callback::from(move |event: WheelEvent| {
        let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
        let delta = Vec2::new(event.delta_x(), event.delta_y()) * unit;
        let page = browser::document().document_element();
        if event.ctrl_key() || event.meta_key() {
            let factor = (-delta.y * 0.01).clamp(-0.3, 0.3).exp();
            dispatch.send(CanvasAction::Zoom { factor, pivot: position(&event) });
        } else if page.is_some_and(|page| page.scroll_height() > page.client_height() + 1) {
            return;
        } else {
            dispatch.send(CanvasAction::Pan(-delta));
        }
        event.prevent_default();
    })
}

/// Reports the element's size now, and whenever it changes.
#[hook]
pub fn use_size(node: NodeRef, resized: Callback<Size>) {
    use_effect_with(node, move |node| {
        let watch = node.cast::<Element>().and_then(|element| {
            let measured = element.clone();
            let report =
                move || resized.emit(Size::new(measured.client_width().into(), measured.client_height().into()));
            report();
            let listener = Closure::<dyn Fn()>::new(report);
            let observer = ResizeObserver::new(listener.as_ref().unchecked_ref()).ok()?;
            observer.observe(&element);
            Some((observer, listener))
        });
        move || {
            if let Some((observer, _listener)) = watch {
                observer.disconnect();
            }
        }
    });
}
