//! From the browser's events on a graph to moves of its camera.

use std::cell::RefCell;
use std::rc::Rc;

use kurbo::{Point, Vec2};
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::editor::viewer::{Viewer, ViewerAction};

pub const ZOOM_STEP: f64 = 1.25;
const PAN_STEP: f64 = 60.0;

/// The viewer lives in its component and not in the store, so that a drag draws nothing else again.
#[derive(Clone)]
pub struct Steering {
    pub viewer: Rc<RefCell<Viewer>>,
    pub surface: NodeRef,
    redraw: UseForceUpdateHandle,
}

#[hook]
pub fn use_steering() -> Steering {
    Steering { viewer: use_mut_ref(Viewer::default), surface: use_node_ref(), redraw: use_force_update() }
}

impl PartialEq for Steering {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.viewer, &other.viewer)
    }
}

impl Steering {
    pub fn send(&self, action: ViewerAction) {
        self.viewer.borrow_mut().update(action);
        self.redraw.force_update();
    }

    pub fn to<E: 'static>(&self, action: ViewerAction) -> Callback<E> {
        self.on(move |steering, _| steering.send(action.clone()))
    }

    pub fn on<E: 'static>(&self, handle: impl Fn(&Self, E) + 'static) -> Callback<E> {
        let steering = self.clone();
        Callback::from(move |event| handle(&steering, event))
    }

    pub fn focus(&self) {
        if let Some(surface) = self.surface.cast::<HtmlElement>() {
            _ = surface.focus();
        }
    }

    fn position(&self, event: &MouseEvent) -> Point {
        let area = self.surface.cast::<Element>().map(|surface| surface.get_bounding_client_rect());
        let corner = area.map(|area| Vec2::new(area.x(), area.y())).unwrap_or_default();
        Point::new(event.client_x().into(), event.client_y().into()) - corner
    }

    pub fn press(&self, event: PointerEvent) {
        if event.button() < 2 {
            self.send(ViewerAction::Press(event.pointer_id(), self.position(&event)));
        }
    }

    pub fn drag(&self, event: PointerEvent) {
        if event.buttons() == 0 {
            // The button may have been let go outside.
            return self.viewer.borrow_mut().update(ViewerAction::Release(event.pointer_id()));
        }
        self.send(ViewerAction::Move(event.pointer_id(), self.position(&event)));
        // Capturing at the press would take each click away from its node.
        if let Some(surface) = self.surface.cast::<Element>().filter(|_| self.viewer.borrow().is_dragging()) {
            _ = surface.set_pointer_capture(event.pointer_id());
        }
    }

    pub fn release(&self, event: PointerEvent) {
        self.send(ViewerAction::Release(event.pointer_id()));
    }

    /// A pinch on a touchpad comes as the wheel with Ctrl.
    pub fn wheel(&self, event: WheelEvent) {
        event.prevent_default();
        let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
        let delta = Vec2::new(event.delta_x(), event.delta_y()) * unit;
        self.send(match event.ctrl_key() || event.meta_key() {
            true => ViewerAction::Zoom((-delta.y * 0.01).clamp(-0.3, 0.3).exp(), Some(self.position(&event))),
            false => ViewerAction::Pan(-delta),
        });
    }
}

pub fn key_action(key: &str) -> Option<ViewerAction> {
    let pan = |x: f64, y: f64| ViewerAction::Pan(Vec2::new(x, y) * PAN_STEP);
    Some(match key {
        "ArrowLeft" => pan(1.0, 0.0),
        "ArrowRight" => pan(-1.0, 0.0),
        "ArrowUp" => pan(0.0, 1.0),
        "ArrowDown" => pan(0.0, -1.0),
        "+" | "=" => ViewerAction::Zoom(ZOOM_STEP, None),
        "-" => ViewerAction::Zoom(1.0 / ZOOM_STEP, None),
        "0" => ViewerAction::Fit,
        _ => return None,
    })
}
