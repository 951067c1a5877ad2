//! The camera of a graph that can only be looked at: its gestures, and keeping the user's place as the graph changes.

use forewarn_worker::NodeKey;
use kurbo::{Point, Rect, Size, Vec2};

use super::camera::Camera;

/// Below this the text cannot be read, so a large graph opens on a part.
const READABLE_ZOOM: f64 = 0.8;
/// Fitting does not blow a few nodes up beyond this.
const MOST_FITTED_ZOOM: f64 = 1.15;
/// A press that moves less is a click.
const SLOP: f64 = 5.0;

/// Where a graph's nodes lie.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Chart {
    pub frame: Rect,
    pub nodes: Vec<(NodeKey, Rect)>,
    /// The node to look at first.
    pub focus: Option<NodeKey>,
    /// Whether it opens whole, however small that makes it.
    pub is_small: bool,
}

#[derive(Clone, Debug)]
pub enum ViewerAction {
    Show(Chart),
    Resize(Size),
    Press(i32, Point),
    Move(i32, Point),
    Release(i32),
    Pan(Vec2),
    /// About a point, or else the middle.
    Zoom(f64, Option<Point>),
    Fit,
    /// Keeps this node where it is when the graph next changes.
    Hold(NodeKey),
    Reveal(NodeKey),
}

#[derive(Clone, Debug, Default)]
pub struct Viewer {
    pub camera: Camera,
    chart: Chart,
    held: Option<NodeKey>,
    /// Whether the user has chosen what to look at.
    is_steered: bool,
    pointers: Vec<(i32, Point)>,
    has_dragged: bool,
}

impl Chart {
    fn place(&self, key: NodeKey) -> Option<Rect> {
        self.nodes.iter().find(|node| node.0 == key).map(|node| node.1)
    }
}

impl Viewer {
    /// Whether the latest press became a drag, and so is no click.
    pub fn has_dragged(&self) -> bool {
        self.has_dragged
    }

    pub fn is_dragging(&self) -> bool {
        self.has_dragged && !self.pointers.is_empty()
    }

    pub fn update(&mut self, action: ViewerAction) {
        match action {
            ViewerAction::Show(chart) => self.show(chart),
            ViewerAction::Resize(size) => self.resize(size),
            ViewerAction::Press(id, at) => {
                self.pointers.retain(|pointer| pointer.0 != id);
                self.pointers.push((id, at));
                self.has_dragged = self.pointers.len() > 1;
            }
            ViewerAction::Move(id, to) => self.drag(id, to),
            ViewerAction::Release(id) => self.pointers.retain(|pointer| pointer.0 != id),
            ViewerAction::Pan(by) => self.steer().pan(by),
            ViewerAction::Zoom(factor, pivot) => {
                let pivot = pivot.unwrap_or(self.camera.middle());
                self.steer().zoom_by(factor, pivot);
            }
            ViewerAction::Fit => {
                self.is_steered = true;
                self.fit();
            }
            ViewerAction::Hold(key) => (self.held, self.is_steered) = (Some(key), true),
            ViewerAction::Reveal(key) => self.reveal(key),
        }
    }

    fn steer(&mut self) -> &mut Camera {
        self.is_steered = true;
        &mut self.camera
    }

    fn reveal(&mut self, key: NodeKey) {
        if let Some(place) = self.chart.place(key) {
            self.camera.reveal(place.inflate(14.0, 14.0));
        }
    }

    fn drag(&mut self, id: i32, to: Point) {
        let Some(at) = self.pointers.iter().position(|pointer| pointer.0 == id) else { return };
        let from = self.pointers[at].1;
        if !self.has_dragged && from.distance(to) < SLOP {
            return;
        }
        (self.pointers[at].1, self.has_dragged) = (to, true);
        match self.pointers.iter().find(|pointer| pointer.0 != id) {
            Some(&(_, other)) => {
                let factor = to.distance(other).max(1.0) / from.distance(other).max(1.0);
                self.steer().zoom_by(factor, from.midpoint(other));
                self.camera.pan((to - from) / 2.0);
            }
            None => self.steer().pan(to - from),
        }
    }

    fn resize(&mut self, size: Size) {
        let shift = (size - self.camera.size).to_vec2() / 2.0;
        self.camera.size = size;
        match (self.is_steered, self.camera.fitted) {
            (false, _) => self.open(),
            (true, true) => self.fit(),
            (true, false) => self.camera.pan(shift),
        }
    }

    fn fit(&mut self) {
        let frame = self.chart.frame;
        self.camera.fit((frame.area() > 0.0).then_some(frame));
        if self.camera.zoom > MOST_FITTED_ZOOM {
            self.camera.zoom_by(MOST_FITTED_ZOOM / self.camera.zoom, self.camera.on_canvas(frame.center()));
            self.camera.fitted = true;
        }
    }

    /// Whole if that can be read, and otherwise from the start or as near to it as shows the focus.
    fn open(&mut self) {
        self.fit();
        if self.chart.is_small || self.camera.zoom >= READABLE_ZOOM {
            return;
        }
        let Some(focus) = self.chart.focus.and_then(|key| self.chart.place(key)) else { return };
        self.camera.zoom_by(READABLE_ZOOM / self.camera.zoom, self.camera.on_canvas(self.chart.frame.center()));
        let (corner, size) =
            (self.camera.on_canvas(self.chart.frame.origin()), self.chart.frame.size() * READABLE_ZOOM);
        let to_focus = self.camera.middle().x - self.camera.on_canvas(focus.center()).x;
        let spare = ((size.width - self.camera.size.width) / 2.0).max(0.0);
        self.camera.pan(Vec2::new(to_focus.clamp(-spare, spare), -corner.y.min(0.0)));
        self.camera.reveal(focus.inflate(14.0, 14.0));
    }

    fn show(&mut self, chart: Chart) {
        let (old, held) = (std::mem::replace(&mut self.chart, chart), self.held.take());
        let middle = self.camera.in_drawing(self.camera.middle());
        let remoteness =
            |&&(key, place): &&(NodeKey, Rect)| (Some(key) != held, place.center().distance(middle) as u64);
        let anchor = old.nodes.iter().filter(|node| self.chart.place(node.0).is_some()).min_by_key(remoteness);
        let Some(&(key, before)) = anchor.filter(|_| self.is_steered) else {
            self.is_steered = false;
            return self.open();
        };
        if self.camera.fitted && (self.chart.is_small || old.frame == self.chart.frame) {
            return self.fit();
        }
        let now = self.chart.place(key).unwrap_or(before);
        self.camera.pan((before.center() - now.center()) * self.camera.zoom);
        if held == Some(key) {
            let added = self.chart.nodes.iter().filter(|node| old.place(node.0).is_none()).map(|node| node.1);
            // What a click has added may lie just out of sight, and then it would seem to have done nothing.
            let nearest = added.min_by_key(|place| place.center().distance(now.center()) as u64);
            if let Some(nearest) = nearest {
                self.camera.reveal(nearest);
                self.camera.reveal(now);
            }
        } else if let Some(focus) = self.chart.focus.filter(|_| self.chart.focus != old.focus) {
            self.reveal(focus);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chart(centres: &[(f64, f64)]) -> Chart {
        let nodes: Vec<_> = (0..).zip(centres.iter().map(|&at| Rect::from_center_size(at, (60.0, 60.0)))).collect();
        let frame = nodes.iter().map(|node| node.1).reduce(|a, b| a.union(b)).unwrap();
        Chart { frame, nodes, focus: Some(1), is_small: false }
    }

    fn viewer_of(centres: &[(f64, f64)]) -> Viewer {
        let mut viewer = Viewer::default();
        viewer.update(ViewerAction::Show(chart(centres)));
        viewer
    }

    #[test]
    fn a_large_graph_opens_readable_with_its_focus_in_view() {
        let camera = viewer_of(&[(0.0, 0.0), (3000.0, 5000.0)]).camera;
        assert!((camera.zoom - READABLE_ZOOM).abs() < 1e-9);
        assert!(camera.size.to_rect().contains(camera.on_canvas(Point::new(3000.0, 5000.0))));
    }

    #[test]
    fn an_unfolded_node_stays_where_it_was() {
        let mut viewer = viewer_of(&[(0.0, 0.0), (0.0, 100.0)]);
        let before = viewer.camera.on_canvas(Point::new(0.0, 100.0));
        viewer.update(ViewerAction::Hold(1));
        viewer.update(ViewerAction::Show(chart(&[(500.0, 0.0), (900.0, 300.0), (900.0, 400.0)])));
        assert!(viewer.camera.on_canvas(Point::new(900.0, 300.0)).distance(before) < 1e-6);
    }

    #[test]
    fn a_pinch_keeps_the_drawing_under_both_fingers() {
        let mut viewer = viewer_of(&[(0.0, 0.0), (0.0, 100.0)]);
        let [first, second, spread] = [100.0, 200.0, 300.0].map(|x| Point::new(x, 50.0));
        let held = [first, second].map(|finger| viewer.camera.in_drawing(finger));
        for action in [ViewerAction::Press(1, first), ViewerAction::Press(2, second), ViewerAction::Move(2, spread)] {
            viewer.update(action);
        }
        assert!(viewer.camera.on_canvas(held[0]).distance(first) < 1e-6);
        assert!(viewer.camera.on_canvas(held[1]).distance(spread) < 1e-6);
    }
}
