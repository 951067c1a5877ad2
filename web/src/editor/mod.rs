//! The canvas as a state machine: pointer gestures and commands in, edits out. Plain Rust, tested without a browser.

mod arranging;
pub mod camera;
mod commands;
pub mod frames;
pub mod hit;
pub mod keys;
mod naming;
pub mod pointer;
#[cfg(test)]
mod tests;
pub mod text_pane;
pub mod viewer;

use std::collections::BTreeSet;
use std::rc::Rc;

use forewarn_core::{Model, Note, StateId};
use kurbo::Point;

pub use arranging::Arrangement;
pub use commands::{Command, Direction, Picking};
pub use naming::{Named, Naming};

use crate::document::Document;
use crate::document::edits::{self, Link, Selection};
use crate::document::label::{self, Entry};
use crate::drawing::placement;
use crate::drawing::scene::Scene;
use crate::shared::Shared;
use camera::Camera;
use frames::Frame;
use hit::Hit;
use pointer::Pointers;
use text_pane::Draft;

const GRID: f64 = 20.0;

/// In a busier drawing, arrows make way for a dragged state only once it is dropped.
const MOST_ARROWS_THAT_YIELD: usize = 80;

#[derive(Clone)]
pub struct Editor {
    pub document: Document,
    pub scene: Rc<Scene>,
    pub camera: Camera,
    pub selection: Selection,
    pub hover: Hit,
    /// What is pointed at in another automaton than the edited one, with its index.
    hover_elsewhere: Option<(usize, Hit)>,
    pub pointers: Pointers,
    pub naming: Option<Naming>,
    pub picking: Option<Picking>,
    pub snap: bool,
    /// Whether dragging the background selects, where it would pan.
    pub box_mode: bool,
    pub clipboard: Option<Rc<Model>>,
    /// What is typed in the search for a state, event or automaton.
    pub search: String,
    /// Why the last act was refused, for the page to show.
    pub complaint: Option<String>,
    frames: Rc<Vec<Frame>>,
    /// The names of the automata whose frames are folded.
    folded: Rc<BTreeSet<String>>,
    /// The states that the view of a huge automaton is built round.
    focus: Vec<StateId>,
    /// The model and tab that the scene shows.
    drawn: Option<(Rc<Model>, usize)>,
    /// Whether a drag has left work for its end.
    is_provisional: bool,
    /// The automaton as text, once that has been shown.
    text: Option<Shared<Draft>>,
}

impl Editor {
    pub fn new(document: Document) -> Self {
        let mut editor = Self {
            document,
            scene: Rc::default(),
            camera: Camera::default(),
            selection: Selection::default(),
            hover: Hit::Nothing,
            hover_elsewhere: None,
            pointers: Pointers::default(),
            naming: None,
            picking: None,
            snap: true,
            box_mode: false,
            clipboard: None,
            search: String::new(),
            complaint: None,
            frames: Rc::default(),
            folded: Rc::default(),
            focus: Vec::new(),
            drawn: None,
            is_provisional: false,
            text: None,
        };
        editor.fold_large_automata();
        editor.refresh();
        editor
    }

    /// Shows another document, keeping the clipboard and the settings. Returns typed text that was never applied.
    pub fn load(&mut self, document: Document) -> Option<String> {
        let (size, unapplied) = (self.camera.size, self.text.as_ref().and_then(|draft| draft.unapplied_text()));
        *self = Self { snap: self.snap, clipboard: self.clipboard.take(), ..Self::new(document) };
        self.resize(size);
        unapplied
    }

    pub fn is_huge(&self) -> bool {
        placement::is_huge(self.document.automaton())
    }

    pub fn is_drawn(&self) -> bool {
        let document = &self.document;
        let is_same = |(model, tab): &(Rc<Model>, usize)| Rc::ptr_eq(model, document.model()) && *tab == document.tab();
        self.drawn.as_ref().is_some_and(is_same) && (self.is_dragging() || !self.is_provisional)
    }

    /// Brings the scene, and all that points into it, up to date with the document.
    pub fn refresh(&mut self) {
        if !self.is_drawn() {
            self.redraw();
        }
    }

    fn redraw(&mut self) {
        self.place_new_states();
        let (model, tab) = (self.document.model().clone(), self.document.tab());
        let before = self.drawn.replace((model.clone(), tab));
        let switched = before.as_ref().is_some_and(|(_, drawn)| *drawn != tab);
        if switched {
            self.forget_targets();
            self.focus.clear();
        }
        if model.automata.len() == 1 {
            self.folded = Rc::default();
        }
        self.focus.retain(|state| state.index() < model.automata[tab].states.len());
        self.scene = Rc::new(if self.is_folded(tab) { Scene::default() } else { self.fresh_scene() });
        self.is_provisional = self.is_dragging();
        let was_network = !self.frames.is_empty();
        self.refresh_frames(before.as_ref().map(|(model, tab)| (&**model, *tab)));

        let Self { scene, selection, .. } = self;
        selection.states.retain(|&state| scene.node(state).is_some());
        selection.links.retain(|&link| scene.arrow(link).is_some());
        selection.note.take_if(|note| *note >= scene.notes.len());
        let is_network = !self.frames.is_empty();
        if was_network && !is_network || self.camera.fitted && (is_network || self.is_huge()) {
            self.fit();
        }
    }

    fn place_new_states(&mut self) {
        for index in 0..self.document.model().automata.len() {
            let automaton = &self.document.model().automata[index];
            if !placement::is_huge(automaton) && automaton.states.iter().any(|state| state.position.is_none()) {
                self.document.prepare(|model| placement::complete(model, index));
            }
        }
    }

    fn fresh_scene(&self) -> Scene {
        let (model, tab) = (self.document.model(), self.document.tab());
        let mut scene = Scene::of_automaton(model, tab, &placement::shown(model, tab, &self.focus));
        if self.is_dragging() && self.scene.arrows.len() > MOST_ARROWS_THAT_YIELD {
            for (new, old) in scene.arrows.iter_mut().zip(&self.scene.arrows) {
                if new.link == old.link && !self.is_link_moving(old.link) {
                    new.clone_from(old);
                }
            }
        }
        scene
    }

    /// Centres the view of a huge automaton on these states.
    pub fn look_at(&mut self, states: Vec<StateId>) {
        if self.is_huge() && states != self.focus {
            self.focus = states;
            self.camera.fitted |= self.frames.is_empty();
            self.redraw();
        }
    }

    /// Edits an automaton from now on, unfolded and in view.
    pub fn open_automaton(&mut self, tab: usize) {
        self.activate(tab);
        self.unfold();
        self.reveal_frames([self.document.tab()]);
    }

    fn unfold(&mut self) {
        if self.is_folded(self.document.tab()) {
            self.set_folded([self.document.tab()], false);
        }
    }

    /// Selects states of an automaton and brings them into view.
    pub fn show(&mut self, tab: usize, states: Vec<StateId>) {
        self.open_automaton(tab);
        self.look_at(states.clone());
        let states = states.into_iter().filter(|&state| self.scene.node(state).is_some());
        self.selection = Selection { states: states.collect(), ..Selection::default() };
        self.reveal_selection();
    }

    /// For when ids may have changed their meaning.
    pub fn forget_targets(&mut self) {
        (self.selection, self.hover, self.naming, self.picking) = (Selection::default(), Hit::Nothing, None, None);
        (self.pointers, self.hover_elsewhere) = (Pointers::default(), None);
    }

    pub fn fit(&mut self) {
        if self.frames.is_empty() {
            self.camera.fit((!self.scene.nodes.is_empty()).then(|| self.scene.bounds()));
        } else {
            self.pack_frames(true);
            self.camera.fit((0..self.frames.len()).map(|index| self.frame_area(index)).reduce(|a, b| a.union(b)));
        }
    }

    /// After a change of the edited automaton's whole shape.
    pub fn show_edited(&mut self) {
        if self.frames.is_empty() || self.camera.fitted {
            self.fit();
        } else {
            self.reveal_frames([self.document.tab()]);
        }
    }

    pub fn resize(&mut self, size: kurbo::Size) {
        self.camera.size = size;
        if self.camera.fitted {
            self.fit();
        }
    }

    fn reveal_selection(&mut self) {
        let state = self.picking.map(|picking| picking.candidate).or(self.selection.states.first().copied());
        if let Some(node) = state.and_then(|state| self.scene.node(state)) {
            self.camera.reveal(node.rect());
        }
    }

    /// In line with a state that is nearly so, or else on the grid.
    fn snapped(&self, point: Point) -> Point {
        if !self.snap {
            return point;
        }
        let others = || self.scene.nodes.iter().filter(|node| !self.selection.states.contains(&node.id));
        let snap = |value: f64, axis: fn(Point) -> f64| {
            let aligned = others().map(|node| axis(node.centre)).find(|other| (other - value).abs() < GRID / 2.0);
            aligned.unwrap_or((value / GRID).round() * GRID)
        };
        Point::new(snap(point.x, |at| at.x), snap(point.y, |at| at.y))
    }

    /// Whether states can be added and moved. If not, says why.
    fn can_draw(&mut self) -> bool {
        self.unfold();
        if self.is_huge() {
            self.complaint =
                Some("This automaton is too large to draw on. Its states can be marked, renamed and deleted.".into());
        }
        !self.is_huge()
    }

    fn add_state(&mut self, at: Point) {
        if self.can_draw() {
            let transaction = self.document.begin();
            let at = placement::stored(at);
            let state = self.document.edit_in(transaction, |model, tab| edits::add_state(&mut model.automata[tab], at));
            self.camera.fitted = false;
            self.start_naming(Named::State(state), transaction);
        }
    }

    fn add_note(&mut self, at: Point) {
        let transaction = self.document.begin();
        let index = self.document.automaton().notes.len();
        let note = Note::new("Note", placement::stored(at));
        self.document.edit_in(transaction, |model, tab| model.automata[tab].notes.push(note));
        self.camera.fitted = false;
        self.start_naming(Named::Note(index), transaction);
    }

    /// Adds a transition, to a new state if `target` is a place. It has an event from the start, so that leaving the
    /// label untyped loses nothing.
    fn connect(&mut self, from: StateId, target: Result<StateId, Point>) {
        if target.is_err() && !self.can_draw() {
            return;
        }
        let transaction = self.document.begin();
        let (link, existed): (Link, bool) = self.document.edit_in(transaction, |model, tab| {
            let link =
                (from, target.unwrap_or_else(|at| edits::add_state(&mut model.automata[tab], placement::stored(at))));
            let existed = !edits::events_on(model, tab, link).is_empty();
            if !existed {
                label::set_entries(model, tab, link, &[Entry::plain(default_event(model))]);
            }
            (link, existed)
        });
        self.camera.fitted = false;
        self.start_naming(Named::Arrow(link), transaction);
        if let Some(naming) = self.naming.as_mut().filter(|_| existed) {
            naming.draft += if label::has_clause(&naming.draft) { "; " } else { ", " };
            naming.replaces = false;
        }
    }
}

fn default_event(model: &Model) -> String {
    let plain = model.events.iter().find(|event| event.observable && !event.fault);
    plain.map_or_else(
        || crate::document::names::unused("a", |name| model.find_event(name).is_some()),
        |e| e.name.clone(),
    )
}
