//! Which part of the drawing the canvas shows.

use kurbo::{Point, Rect, Size, Vec2};

const LEAST_ZOOM: f64 = 0.02;
const MOST_ZOOM: f64 = 4.0;
const MOST_FITTED_ZOOM: f64 = 1.7;

/// From this zoom on, labels can be read.
const READABLE_ZOOM: f64 = 0.6;

/// The toolbar lies over the canvas's lower edge.
const TOOLBAR: f64 = 48.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// Where the drawing's origin is on the canvas.
    pub offset: Vec2,
    pub zoom: f64,
    pub size: Size,
    /// Whether the drawing is fitted again when the canvas changes size.
    pub fitted: bool,
}

impl Default for Camera {
    fn default() -> Self {
        Self { offset: Vec2::ZERO, zoom: 1.0, size: Size::new(800.0, 600.0), fitted: true }
    }
}

impl Camera {
    pub fn in_drawing(&self, on_canvas: Point) -> Point {
        ((on_canvas.to_vec2() - self.offset) / self.zoom).to_point()
    }

    pub fn on_canvas(&self, in_drawing: Point) -> Point {
        (in_drawing.to_vec2() * self.zoom + self.offset).to_point()
    }

    pub fn middle(&self) -> Point {
        self.size.to_rect().center()
    }

    /// The part of the canvas that nothing covers.
    pub fn room(&self) -> Size {
        Size::new(self.size.width, self.size.height - TOOLBAR)
    }

    /// The part of the drawing that is shown.
    pub fn view(&self) -> Rect {
        Rect::from_origin_size(self.in_drawing(Point::ZERO), self.size / self.zoom)
    }

    /// Moves to the area, unless it is in view and as readable as it can be.
    pub fn show_readably(&mut self, area: Rect) {
        let mut close = *self;
        close.fit(Some(area));
        if self.zoom < close.zoom.min(READABLE_ZOOM) * 0.9 || self.zoom > close.zoom {
            close.zoom_by(close.zoom.min(1.0) / close.zoom, close.on_canvas(area.center()));
            *self = close;
        } else {
            self.reveal(area);
        }
    }

    pub fn pan(&mut self, by: Vec2) {
        (self.offset, self.fitted) = (self.offset + by, false);
    }

    /// Keeps what is under `pivot` there.
    pub fn zoom_by(&mut self, factor: f64, pivot: Point) {
        let held = self.in_drawing(pivot);
        self.zoom = (self.zoom * factor).clamp(LEAST_ZOOM, MOST_ZOOM);
        self.pan(pivot - self.on_canvas(held));
    }

    /// `None` for an empty drawing.
    pub fn fit(&mut self, drawing: Option<Rect>) {
        *self = Self { size: self.size, ..Self::default() };
        let Some(drawing) = drawing else { return };
        let room = self.room().to_rect();
        let scale = (room.width() / drawing.width()).min(room.height() / drawing.height()) * 0.92;
        self.zoom = scale.clamp(LEAST_ZOOM, MOST_FITTED_ZOOM);
        self.offset = room.center().to_vec2() - drawing.center().to_vec2() * self.zoom;
    }

    /// Pans as little as brings the area into view.
    pub fn reveal(&mut self, area: Rect) {
        let shown = Rect::from_points(self.on_canvas(area.origin()), self.on_canvas(Point::new(area.x1, area.y1)));
        let shift = |low: f64, high: f64, room: f64| (8.0 - low).max(0.0) - (high + 8.0 - room).max(0.0);
        let by = Vec2::new(
            shift(shown.x0, shown.x1, self.size.width),
            shift(shown.y0, shown.y1, self.size.height - TOOLBAR),
        );
        if by != Vec2::ZERO {
            self.pan(by);
        }
    }
}
