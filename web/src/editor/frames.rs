//! A network's automata, each in a frame on one canvas.
//!
//! The canvas has the coordinates of the automaton that is being edited, and the others lie round it. So no drawing
//! stores where its frame is, and a growing one pushes its neighbours aside while it stays under the pointer.

use std::rc::Rc;

use forewarn_core::{Model, StateId};
use kurbo::{Point, Rect, Size, Vec2};

use super::Editor;
use crate::drawing::scene::Scene;
use crate::drawing::{packing, placement};

const PADDING: f64 = 16.0;
const SMALLEST: Size = Size::new(240.0, 130.0);
const FOLDED: Size = Size::new(240.0, 48.0);

/// An automaton with more states, and several times as many as most have, would dwarf those, so it opens folded.
const MOST_STATES_UNFOLDED: usize = 10;
const TIMES_THE_MEDIAN: usize = 3;

#[derive(Clone)]
pub struct Frame {
    pub name: String,
    /// Empty while the frame is folded.
    pub scene: Rc<Scene>,
    pub is_folded: bool,
    /// In the automaton's own coordinates.
    pub rect: Rect,
    /// Where those have their origin, among all the frames.
    origin: Vec2,
    row: usize,
}

impl Frame {
    /// The room that its drawing needs, in the automaton's coordinates.
    pub fn content(&self) -> Rect {
        if self.is_folded {
            return Rect::from_origin_size(self.rect.origin(), FOLDED);
        }
        let drawn = self.scene.bounds().inflate(PADDING, PADDING);
        Rect::from_center_size(drawn.center(), drawn.size().max(SMALLEST))
    }
}

impl Editor {
    /// Empty for a single automaton, which needs no frame.
    pub fn frames(&self) -> &[Frame] {
        &self.frames
    }

    /// From an automaton's coordinates to the canvas's.
    pub fn shift_of(&self, automaton: usize) -> Vec2 {
        let origin = |index: usize| self.frames.get(index).map_or(Vec2::ZERO, |frame| frame.origin);
        origin(automaton) - origin(self.document.tab())
    }

    /// What is drawn of each automaton.
    pub fn scenes(&self) -> impl Iterator<Item = &Rc<Scene>> {
        let lone = self.frames.is_empty().then_some(&self.scene);
        lone.into_iter().chain(self.frames.iter().map(|frame| &frame.scene))
    }

    pub fn frame_rect(&self, automaton: usize) -> Rect {
        self.frames[automaton].rect + self.shift_of(automaton)
    }

    /// The frame with its title.
    pub(super) fn frame_area(&self, automaton: usize) -> Rect {
        let rect = self.frame_rect(automaton);
        Rect { y0: rect.y0 - packing::GAP.height * 0.75, ..rect }
    }

    pub(super) fn nearest_frame(&self, at: Point) -> Option<usize> {
        let distance = |&index: &usize| {
            let area = self.frame_area(index);
            at.distance(Point::new(at.x.clamp(area.x0, area.x1), at.y.clamp(area.y0, area.y1)))
        };
        (0..self.frames.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    pub fn is_folded(&self, automaton: usize) -> bool {
        self.folded.contains(&self.document.model().automata[automaton].name)
    }

    /// Edits another automaton from now on. Nothing moves on the screen.
    pub fn activate(&mut self, automaton: usize) {
        if automaton != self.document.tab() {
            self.finish_naming();
            self.document.show_tab(automaton);
            self.refresh();
        }
    }

    pub fn set_folded(&mut self, automata: impl IntoIterator<Item = usize>, is_folded: bool) {
        self.finish_naming();
        let model = self.document.model().clone();
        for automaton in automata.into_iter().filter_map(|index| model.automata.get(index)) {
            if is_folded && model.automata.len() > 1 {
                Rc::make_mut(&mut self.folded).insert(automaton.name.clone());
            } else {
                Rc::make_mut(&mut self.folded).remove(&automaton.name);
            }
        }
        self.redraw();
    }

    pub(super) fn fold_large_automata(&mut self) {
        let automata = &self.document.model().automata;
        let mut sizes: Vec<usize> = automata.iter().map(|automaton| automaton.states.len()).collect();
        sizes.sort_unstable();
        let most = MOST_STATES_UNFOLDED.max(TIMES_THE_MEDIAN * sizes[(sizes.len() - 1) / 2]);
        let large = automata.iter().skip(1).filter(|automaton| automaton.states.len() > most);
        self.folded = Rc::new(large.map(|automaton| automaton.name.clone()).collect());
    }

    /// Moves the view to these automata, unless it shows them readably as it is.
    pub fn reveal_frames(&mut self, automata: impl IntoIterator<Item = usize>) {
        let areas = automata.into_iter().filter(|&index| index < self.frames.len()).map(|index| self.frame_area(index));
        if let Some(area) = areas.reduce(|a, b| a.union(b)) {
            self.camera.show_readably(area);
        }
    }

    /// Makes the frames those of the document. `before` is the model that they showed, with its automaton then edited.
    pub(super) fn refresh_frames(&mut self, before: Option<(&Model, usize)>) {
        let (model, tab) = (self.document.model().clone(), self.document.tab());
        if model.automata.len() == 1 {
            self.frames = Rc::default();
            return;
        }
        if self.is_dragging() && !self.frames.is_empty() {
            // The others make way once the drag is over.
            Rc::make_mut(&mut self.frames)[tab].scene = self.scene.clone();
            return;
        }
        let old = std::mem::take(&mut self.frames);
        let is_same_network = old.len() == model.automata.len();
        let frame = |index: usize| {
            let (automaton, is_folded) = (&model.automata[index], self.is_folded(index));
            let kept = old.get(index).filter(|_| is_same_network);
            let is_unchanged = before.is_some_and(|(before, _)| {
                before.events == model.events && before.automata.get(index) == Some(automaton)
            });
            let scene = match kept {
                _ if index == tab => self.scene.clone(),
                _ if is_folded => Rc::default(),
                Some(kept) if is_unchanged && !kept.is_folded => kept.scene.clone(),
                _ => Rc::new(Scene::of_automaton(&model, index, &placement::shown(&model, index, &[]))),
            };
            let (rect, row) = kept.map_or((Rect::ZERO, 0), |kept| (kept.rect, kept.row));
            Frame { name: automaton.name.clone(), scene, is_folded, rect, origin: Vec2::ZERO, row }
        };
        self.frames = Rc::new((0..model.automata.len()).map(frame).collect());
        self.pack_frames(!is_same_network);

        let successor = old.iter().find(|frame| frame.name == model.automata[tab].name).or(old.get(tab));
        match before.and_then(|(_, edited)| old.get(edited)).zip(successor) {
            Some((edited, next)) if is_same_network => {
                self.camera.offset += (next.origin - edited.origin) * self.camera.zoom;
            }
            _ => self.camera.fitted = true,
        }
    }

    /// Frames keep their rows while the user works, and get `new_rows` when the whole is fitted.
    pub(super) fn pack_frames(&mut self, new_rows: bool) {
        let contents: Vec<Rect> = self.frames.iter().map(Frame::content).collect();
        let sizes: Vec<Size> = contents.iter().map(Rect::size).collect();
        let rows = if new_rows {
            packing::rows(&sizes, self.camera.room())
        } else {
            self.frames.iter().map(|f| f.row).collect()
        };
        let placed = packing::place(&sizes, &rows);
        for (index, frame) in Rc::make_mut(&mut self.frames).iter_mut().enumerate() {
            let size = if frame.is_folded { FOLDED } else { placed[index].size() };
            frame.rect = Rect::from_center_size(contents[index].center(), size);
            (frame.origin, frame.row) = (placed[index].origin() - frame.rect.origin(), rows[index]);
        }
    }

    /// The states of each automaton that the canvas shows.
    pub fn shown_states(&self) -> Vec<Vec<StateId>> {
        self.scenes().map(|scene| scene.nodes.iter().map(|node| node.id).collect()).collect()
    }
}
