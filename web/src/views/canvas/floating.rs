//! Where a box that floats over the canvas goes.

use kurbo::{Point, Rect};

use crate::editor::Editor;

/// A style that centres a box of about this size above the area, or else below, within the canvas.
pub fn floating(editor: &Editor, area: Rect, size: (f64, f64)) -> String {
    let camera = &editor.camera;
    let (top, bottom) =
        (camera.on_canvas(Point::new(area.center().x, area.y0)), camera.on_canvas(Point::new(0.0, area.y1)).y);
    let y = if top.y - size.1 - 14.0 > 0.0 { top.y - size.1 - 14.0 } else { bottom + 30.0 };
    within(editor, Point::new(top.x, y), size)
}

/// A style that puts the middle of a box's top edge as near to a point as the canvas allows.
pub fn within(editor: &Editor, at: Point, (width, height): (f64, f64)) -> String {
    let room = editor.camera.size;
    let (x, y) = (
        at.x.min(room.width - width / 2.0 - 4.0).max(width / 2.0 + 4.0),
        at.y.min(room.height - height - 4.0).max(4.0),
    );
    format!("left: {x:.0}px; top: {y:.0}px")
}
