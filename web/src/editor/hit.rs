//! What lies under a pointer.

use forewarn_core::StateId;
use kurbo::{Point, Rect};

use super::Editor;
use crate::document::edits::Link;
use crate::drawing::frame::title_size;
use crate::drawing::scene::{Arrow, Scene};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hit {
    Nothing,
    State(StateId),
    /// A state's rim or handle, where an arrow starts.
    Rim(StateId),
    Arrow(Link),
    Label(Link),
    /// An end of the selected arrow.
    End(Link, End),
    Note(usize),
    /// The title of a frame, by which it is dragged.
    Title,
    /// What folds a frame, or the whole of a folded one.
    Fold,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    Source,
    Target,
}

impl End {
    /// The link with this end at `state`.
    pub fn moved(self, link: Link, state: StateId) -> Link {
        if self == Self::Source { (state, link.1) } else { (link.0, state) }
    }
}

impl Hit {
    pub fn state(self) -> Option<StateId> {
        match self {
            Self::State(state) | Self::Rim(state) => Some(state),
            _ => None,
        }
    }

    pub fn link(self) -> Option<Link> {
        match self {
            Self::Arrow(link) | Self::Label(link) | Self::End(link, _) => Some(link),
            _ => None,
        }
    }
}

impl Editor {
    /// The selected state's handle, which a finger drags to draw an arrow.
    pub fn handle(&self) -> Option<(StateId, Point)> {
        let node = self.scene.node(self.selection.only_state()?)?;
        let side = crate::drawing::routing::direction(35.0);
        Some((node.id, node.rim(side) + side * 20.0 / self.camera.zoom))
    }

    pub fn end_handles(&self) -> Option<(Link, [(End, Point); 2])> {
        let arrow = self.scene.arrow(self.selection.only_link()?)?;
        // Set off from the rims, so that a second arrow can still be drawn from there.
        let source = arrow.curve.start() + arrow.curve.tangent(0.0) * 14.0;
        let target = arrow.curve.end() - arrow.curve.tangent(1.0) * 14.0;
        Some((arrow.link, [(End::Source, source), (End::Target, target)]))
    }

    pub fn hover_in(&self, automaton: usize) -> Hit {
        match self.hover_elsewhere {
            _ if automaton == self.document.tab() => self.hover,
            Some((index, hit)) if index == automaton => hit,
            _ => Hit::Nothing,
        }
    }

    /// The automaton under the pointer, or else the edited one, and what is pointed at in it.
    pub fn hovered(&self) -> (usize, Hit) {
        self.hover_elsewhere.unwrap_or((self.document.tab(), self.hover))
    }

    pub fn forget_hover(&mut self) {
        (self.hover, self.hover_elsewhere) = (Hit::Nothing, None);
    }

    /// What lies at a point, in whichever automaton that is.
    pub(super) fn hit_anywhere(&self, at: Point, touch: bool) -> (usize, Hit) {
        let (own, tab) = (self.hit(at, touch), self.document.tab());
        let Some(index) = self.nearest_frame(at).filter(|_| own == Hit::Nothing) else { return (tab, own) };
        let (frame, local) = (&self.frames()[index], at - self.shift_of(index));
        let size = title_size(self.camera.zoom);
        let title = Rect::new(frame.rect.x0, frame.rect.y0 - 1.8 * size, frame.rect.x1, frame.rect.y0);
        let hit = if title.contains(local) {
            if local.x < title.x0 + 1.3 * size { Hit::Fold } else { Hit::Title }
        } else if frame.is_folded && frame.rect.contains(local) {
            Hit::Fold
        } else {
            hit_in(&frame.scene, local, touch, self.reach(touch))
        };
        (index, hit)
    }

    /// A finger reaches farther than a mouse.
    fn reach(&self, touch: bool) -> f64 {
        (if touch { 18.0 } else { 8.0 }) / self.camera.zoom
    }

    /// In the automaton that is being edited.
    pub(super) fn hit(&self, at: Point, touch: bool) -> Hit {
        let reach = self.reach(touch);
        if let Some((link, ends)) = self.end_handles()
            && let Some((end, _)) = ends.into_iter().find(|(_, handle)| handle.distance(at) < reach)
        {
            return Hit::End(link, end);
        }
        if let Some((state, _)) = self.handle().filter(|(_, handle)| handle.distance(at) < reach * 1.3) {
            return Hit::Rim(state);
        }
        hit_in(&self.scene, at, touch, reach)
    }
}

/// A finger cannot pick out a rim.
fn hit_in(scene: &Scene, at: Point, touch: bool, reach: f64) -> Hit {
    if let Some((state, distance)) = state_near(scene, at, if touch { 4.0 } else { reach.min(14.0) }) {
        return if touch || distance < -6.0 { Hit::State(state) } else { Hit::Rim(state) };
    }
    let arrows = || scene.arrows.iter().rev();
    if let Some(arrow) = arrows().find(|arrow| arrow.label.inflate(reach / 3.0, reach / 3.0).contains(at)) {
        return Hit::Label(arrow.link);
    }
    let distance = |arrow: &Arrow| (arrow.link, arrow.curve.nearest(at, 0.5).distance_sq);
    let near = arrows().filter(|arrow| arrow.curve.bounding_box().inflate(reach, reach).contains(at)).map(distance);
    let nearest = near.filter(|(_, squared)| *squared < reach * reach).min_by(|a, b| a.1.total_cmp(&b.1));
    let note = || scene.notes.iter().rposition(|note| note.rect.contains(at)).map_or(Hit::Nothing, Hit::Note);
    nearest.map_or_else(note, |(link, _)| Hit::Arrow(link))
}

/// The nearest state whose rim is within reach, and how far outside the rim the point is.
pub(super) fn state_near(scene: &Scene, at: Point, reach: f64) -> Option<(StateId, f64)> {
    let distances = scene.nodes.iter().rev().map(|node| (node.id, node.distance(at)));
    distances.filter(|(_, distance)| *distance < reach).min_by(|a, b| a.1.total_cmp(&b.1))
}
