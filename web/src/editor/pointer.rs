//! Gestures of a mouse, a pen or fingers. Positions arrive in canvas pixels.

use forewarn_core::StateId;
use kurbo::{Point, Rect};

use super::hit::{End, Hit, state_near};
use super::{Command, Editor, Named};
use crate::document::Transaction;
use crate::document::edits::{self, Link, Selection};
use crate::drawing::placement;
use crate::drawing::routing::left_of;

const DOUBLE_CLICK_MS: f64 = 450.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Pointer {
    pub id: i32,
    pub at: Point,
    pub time_ms: f64,
    pub touch: bool,
    /// Shift, Ctrl or Cmd: add to the selection.
    pub extend: bool,
    /// Alt: do not snap.
    pub free: bool,
    /// The middle button, which always pans.
    pub pans: bool,
}

#[derive(Clone, Default)]
pub struct Pointers {
    pub gesture: Gesture,
    down: Vec<Pointer>,
    last_click: Option<(Pointer, Hit)>,
}

/// Points are in the drawing's coordinates.
#[derive(Clone, Default)]
pub enum Gesture {
    #[default]
    Idle,
    /// A click, unless it moves.
    Pressed(Pointer, Hit),
    /// One pointer pans, and two zoom as well.
    Panning,
    Boxing {
        corners: [Point; 2],
        kept: Selection,
    },
    Moving {
        grabbed: StateId,
        grip: kurbo::Vec2,
        starts: Vec<(StateId, Point)>,
        transaction: Transaction,
    },
    Bending(Link, Transaction),
    Connecting(StateId, Point),
    Reattaching(Link, End, Point),
    MovingNote {
        index: usize,
        grip: kurbo::Vec2,
        transaction: Transaction,
    },
    /// The edited automaton's frame is over the frame with this index.
    Reordering(usize),
}

impl Pointer {
    fn is_near(&self, other: &Self, slack: f64) -> bool {
        self.at.distance(other.at) < slack * if self.touch { 3.0 } else { 1.0 }
    }
}

impl Editor {
    pub fn is_dragging(&self) -> bool {
        !matches!(self.pointers.gesture, Gesture::Idle | Gesture::Pressed(..))
    }

    pub fn is_moving(&self, state: StateId) -> bool {
        matches!(self.pointers.gesture, Gesture::Moving { .. }) && self.selection.states.contains(&state)
    }

    pub fn is_link_moving(&self, link: Link) -> bool {
        matches!(self.pointers.gesture, Gesture::Bending(bent, _) if bent == link)
            || self.is_moving(link.0)
            || self.is_moving(link.1)
    }

    pub fn pointer_down(&mut self, pointer: Pointer) {
        self.finish_naming();
        let (automaton, hit) = self.hit_anywhere(self.camera.in_drawing(pointer.at), pointer.touch);
        let is_boxing = pointer.extend || self.box_mode;
        if self.pointers.down.is_empty() && !pointer.pans && (hit != Hit::Nothing || is_boxing) {
            self.activate(automaton);
        }
        self.pointers.down.retain(|other| other.id != pointer.id && other.touch && pointer.touch);
        self.pointers.down.push(pointer);
        if self.pointers.down.len() > 1 || pointer.pans {
            self.abandon_gesture();
            self.pointers.gesture = Gesture::Panning;
        } else {
            self.pointers.gesture = Gesture::Pressed(pointer, hit);
        }
    }

    /// Returns whether anything that is shown has changed.
    pub fn pointer_move(&mut self, pointer: Pointer) -> bool {
        let at = self.camera.in_drawing(pointer.at);
        let Some(finger) = self.pointers.down.iter().position(|other| other.id == pointer.id) else {
            let (before, (automaton, hit)) = (self.hovered(), self.hit_anywhere(at, pointer.touch));
            self.forget_hover();
            if automaton == self.document.tab() {
                self.hover = hit;
            } else if hit != Hit::Nothing {
                self.hover_elsewhere = Some((automaton, hit));
            }
            return self.hovered() != before;
        };
        if let Gesture::Pressed(start, hit) = self.pointers.gesture {
            if start.is_near(&pointer, if matches!(hit, Hit::Rim(_)) { 8.0 } else { 4.0 }) {
                return false;
            }
            self.pointers.gesture = self.begin_drag(start, hit);
        }
        let before = std::mem::replace(&mut self.pointers.down[finger], pointer);
        match &mut self.pointers.gesture {
            Gesture::Idle | Gesture::Pressed(..) => {}
            Gesture::Panning => self.pan_and_pinch(before, pointer),
            Gesture::Boxing { corners, kept } => {
                corners[1] = at;
                let area = Rect::from_points(corners[0], at);
                self.selection = kept.clone();
                self.selection.states.extend(
                    self.scene.nodes.iter().filter(|node| area.overlaps(node.rect().inset(-14.0))).map(|node| node.id),
                );
            }
            Gesture::Moving { .. } => self.drag_states(at, pointer.free),
            &mut Gesture::Bending(link, transaction) => self.drag_bend(link, transaction, at),
            &mut Gesture::MovingNote { index, grip, transaction } => {
                let position = placement::stored(at - grip);
                self.document.edit_in(transaction, |model, tab| model.automata[tab].notes[index].position = position);
            }
            Gesture::Reordering(_) => self.pointers.gesture = Gesture::Reordering(self.nearest_frame(at).unwrap_or(0)),
            Gesture::Connecting(_, end) | Gesture::Reattaching(_, _, end) => {
                *end = at;
                self.hover = self.drop_target(at).map_or(Hit::Nothing, Hit::State);
            }
        }
        self.refresh();
        true
    }

    pub fn pointer_up(&mut self, pointer: Pointer) {
        let Some(finger) = self.pointers.down.iter().position(|other| other.id == pointer.id) else { return };
        self.pointers.down.remove(finger);
        if !self.pointers.down.is_empty() {
            return;
        }
        let (last_click, gesture) = (self.pointers.last_click.take(), std::mem::take(&mut self.pointers.gesture));
        if matches!(gesture, Gesture::Pressed(_, Hit::Nothing)) {
            self.activate_nearest(pointer.at);
        }
        let at = self.camera.in_drawing(pointer.at);
        match gesture {
            Gesture::Pressed(_, Hit::Fold) => self.run(Command::ToggleFold),
            Gesture::Reordering(target) => self.reorder(target),
            Gesture::Pressed(_, hit) => {
                let repeats = |(last, was): (Pointer, Hit)| {
                    was == hit && pointer.time_ms - last.time_ms < DOUBLE_CLICK_MS && last.is_near(&pointer, 10.0)
                };
                match last_click.is_some_and(repeats) && !pointer.extend {
                    true => self.double_click(hit, at),
                    false => self.click(pointer, hit),
                }
            }
            Gesture::Connecting(from, _) => self.connect(from, self.drop_target(at).ok_or(self.snapped(at))),
            Gesture::Reattaching(link, end, _) => {
                if let Some(to) = self.drop_target(at) {
                    self.reattach(link, end, to);
                }
            }
            _ => {}
        }
        if pointer.touch {
            self.hover = Hit::Nothing;
        }
        self.refresh();
    }

    /// The system has seen a double-click. Its user may have allowed more time for one than [`DOUBLE_CLICK_MS`].
    pub fn system_double_click(&mut self) {
        if let Some((pointer, hit)) = self.pointers.last_click.take().filter(|(last, _)| !last.extend && !last.touch) {
            self.double_click(hit, self.camera.in_drawing(pointer.at));
        }
    }

    /// Takes back whatever the drag has done.
    pub fn abandon_gesture(&mut self) {
        if let Gesture::Moving { transaction, .. }
        | Gesture::MovingNote { transaction, .. }
        | Gesture::Bending(_, transaction) = std::mem::take(&mut self.pointers.gesture)
        {
            self.document.roll_back(transaction);
            self.refresh();
        }
    }

    pub fn pointer_cancel(&mut self) {
        self.abandon_gesture();
        self.pointers = Pointers::default();
    }

    /// A right-click selects what it is on, unless that is already selected.
    pub fn select_at(&mut self, on_canvas: Point) {
        self.finish_naming();
        self.pointer_cancel();
        self.activate_nearest(on_canvas);
        let hit = self.hit(self.camera.in_drawing(on_canvas), false);
        if !self.is_selected(hit) {
            self.selection = selection_of(hit);
        }
    }

    fn activate_nearest(&mut self, on_canvas: Point) {
        self.activate(self.hit_anywhere(self.camera.in_drawing(on_canvas), false).0);
    }

    /// Gives the edited automaton another place in the network's order.
    fn reorder(&mut self, target: usize) {
        self.document.edit(|model, tab| {
            let moved = model.automata.remove(tab);
            model.automata.insert(target, moved);
        });
        self.document.show_tab(target);
        self.refresh();
        self.reveal_frames([target]);
    }

    fn is_selected(&self, hit: Hit) -> bool {
        hit.state().is_some_and(|state| self.selection.states.contains(&state))
            || hit.link().is_some_and(|link| self.selection.links.contains(&link))
    }

    fn drop_target(&self, at: Point) -> Option<StateId> {
        state_near(&self.scene, at, 26.0).map(|(state, _)| state)
    }

    fn click(&mut self, pointer: Pointer, hit: Hit) {
        if let Some(mut picking) = self.picking.take() {
            if let Some(state) = hit.state() {
                picking.candidate = state;
                self.finish_picking(picking);
            }
            return;
        }
        self.pointers.last_click = Some((pointer, hit));
        match hit {
            Hit::Label(link) if pointer.touch => self.rename(Named::Arrow(link)),
            Hit::State(state) if pointer.touch && self.selection.only_state() == Some(state) => {
                self.rename(Named::State(state))
            }
            _ if pointer.extend => {
                let other = selection_of(hit);
                self.selection = Selection {
                    states: &self.selection.states ^ &other.states,
                    links: &self.selection.links ^ &other.links,
                    note: None,
                };
            }
            _ => {
                self.selection = selection_of(hit);
                if let Some(state) = hit.state() {
                    self.look_at(vec![state]);
                }
            }
        }
    }

    fn double_click(&mut self, hit: Hit, at: Point) {
        match Named::of(&selection_of(hit)) {
            Some(target) => self.rename(target),
            None if hit == Hit::Title => self.camera.show_readably(self.frame_area(self.document.tab())),
            None => self.add_state(self.snapped(at)),
        }
    }

    fn begin_drag(&mut self, start: Pointer, hit: Hit) -> Gesture {
        let at = self.camera.in_drawing(start.at);
        self.picking = None;
        match hit {
            Hit::Nothing if start.extend || self.box_mode => Gesture::Boxing {
                corners: [at; 2],
                kept: if start.extend { self.selection.clone() } else { Selection::default() },
            },
            Hit::Title => Gesture::Reordering(self.document.tab()),
            Hit::Note(index) => {
                (self.selection, self.camera.fitted) = (selection_of(hit), false);
                let grip = at - self.scene.notes[index].rect.center();
                Gesture::MovingNote { index, grip, transaction: self.document.begin() }
            }
            _ if self.is_huge() => Gesture::Panning,
            Hit::Rim(state) => Gesture::Connecting(state, at),
            Hit::End(link, end) => Gesture::Reattaching(link, end, at),
            Hit::Arrow(link) | Hit::Label(link) => {
                (self.selection, self.camera.fitted) = (Selection::of_link(link), false);
                Gesture::Bending(link, self.document.begin())
            }
            Hit::Nothing | Hit::Fold => Gesture::Panning,
            Hit::State(grabbed) => {
                if !self.is_selected(hit) {
                    self.selection = Selection::of_state(grabbed);
                }
                let moved = self.scene.nodes.iter().filter(|node| self.selection.states.contains(&node.id));
                let starts = moved.map(|node| (node.id, node.centre)).collect();
                let grip = at - self.scene.node(grabbed).map_or(at, |node| node.centre);
                self.camera.fitted = false;
                Gesture::Moving { grabbed, grip, starts, transaction: self.document.begin() }
            }
        }
    }

    fn pan_and_pinch(&mut self, before: Pointer, after: Pointer) {
        match self.pointers.down.iter().find(|other| other.id != after.id) {
            Some(other) => {
                let factor = other.at.distance(after.at).max(1.0) / other.at.distance(before.at).max(1.0);
                self.camera.zoom_by(factor, other.at.midpoint(before.at));
                self.camera.pan((after.at - before.at) / 2.0);
            }
            None => self.camera.pan(after.at - before.at),
        }
    }

    fn drag_states(&mut self, at: Point, free: bool) {
        let Gesture::Moving { grabbed, grip, starts, transaction } = &self.pointers.gesture else { return };
        let Some((_, origin)) = starts.iter().find(|(state, _)| state == grabbed) else { return };
        let shift = if free { at - *grip } else { self.snapped(at - *grip) } - *origin;
        self.document.edit_in(*transaction, |model, tab| {
            for (state, start) in starts {
                model.automata[tab].states[state.index()].position = Some(placement::stored(*start + shift));
            }
        });
    }

    fn drag_bend(&mut self, link: Link, transaction: Transaction, at: Point) {
        let Some((from, to)) = self.scene.node(link.0).zip(self.scene.node(link.1)) else { return };
        let (chord, reach) = (to.centre - from.centre, at - from.centre);
        let amount = if link.0 == link.1 {
            (reach.atan2().to_degrees() / 15.0).round() * 15.0
        } else {
            // The curve is to pass under the pointer, wherever along it that is.
            let t = (reach.dot(chord) / chord.length_squared().max(1.0)).clamp(0.25, 0.75);
            Some(reach.dot(left_of(chord)) / (4.0 * t * (1.0 - t))).filter(|amount| amount.abs() > 8.0).unwrap_or(0.0)
        };
        self.document.edit_in(transaction, |model, tab| edits::set_bend(&mut model.automata[tab], link, Some(amount)));
    }

    pub(super) fn reattach(&mut self, link: Link, end: End, state: StateId) {
        self.document.edit(|model, tab| edits::reattach(model, tab, link, end.moved(link, state)));
        self.selection = Selection::of_link(end.moved(link, state));
    }
}

fn selection_of(hit: Hit) -> Selection {
    let note = if let Hit::Note(index) = hit { Some(index) } else { None };
    Selection { states: hit.state().into_iter().collect(), links: hit.link().into_iter().collect(), note }
}
