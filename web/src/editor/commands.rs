//! What keys, menus and the selection's bar can do.

use forewarn_core::{Event, Model, State, StateId};
use kurbo::{Point, Vec2};

use super::hit::{End, state_near};
use super::{Arrangement, Editor, GRID, Named};
use crate::document::clipboard;
use crate::document::edits::{self, Link, Selection};
use crate::drawing::placement::{self, SPACING};
use crate::drawing::routing::unit;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    AddState,
    AddNote,
    AddConnected(Direction),
    Connect(End),
    Rename,
    ToggleInitial,
    ToggleFault,
    ToggleObservable,
    Delete,
    SelectAll,
    NextState,
    NextArrow,
    Go(Direction),
    Nudge(Direction),
    Bend(i8),
    Straighten,
    Arrange(Arrangement),
    /// So many places on in the network's order.
    NextAutomaton(isize),
    ToggleFold,
    FoldAll(bool),
    Copy,
    Cut,
    Paste,
    Duplicate,
    Undo,
    Redo,
    Zoom(i8),
    Fit,
    ToggleSnap,
    ToggleBoxMode,
    Escape,
    // These need the browser, so the page carries them out.
    Layout,
    Save,
    Open,
    Find,
    Help,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    Left,
    Right,
    Up,
    Down,
}

/// Choosing an arrow's end with the keys.
#[derive(Clone, Copy, Debug)]
pub struct Picking {
    /// The arrow as it is, or a loop on the source of a new one.
    pub link: Link,
    pub end: End,
    pub is_new: bool,
    pub candidate: StateId,
}

impl Direction {
    fn vector(self) -> Vec2 {
        match self {
            Self::Left => Vec2::new(-1.0, 0.0),
            Self::Right => Vec2::new(1.0, 0.0),
            Self::Up => Vec2::new(0.0, -1.0),
            Self::Down => Vec2::new(0.0, 1.0),
        }
    }
}

impl Editor {
    pub fn run(&mut self, command: Command) {
        if self.is_dragging() {
            if command == Command::Escape {
                self.pointer_cancel();
            }
            return;
        }
        if command == Command::Escape && self.naming.take().is_some() {
            return;
        }
        self.finish_naming();
        self.pointers = Default::default();
        let edited = self.document.tab();
        match self.picking.take() {
            Some(picking) => self.pick(picking, command),
            None => self.carry_out(command),
        }
        self.refresh();
        if matches!(command, Command::Undo | Command::Redo) && self.document.tab() != edited {
            self.reveal_frames([self.document.tab()]);
        }
        if matches!(command, Command::AddState | Command::Go(_) | Command::Nudge(_) | Command::NextState) {
            self.reveal_selection();
        }
    }

    fn carry_out(&mut self, command: Command) {
        match command {
            Command::AddState => {
                self.unfold();
                let middle = self.snapped(self.middle_of_work());
                self.add_state(placement::free_spot(self.document.automaton(), middle, Vec2::new(SPACING, 0.0)));
            }
            Command::AddNote => {
                self.unfold();
                let spot = placement::free_spot(self.document.automaton(), self.middle_of_work(), Vec2::new(0.0, 60.0));
                self.add_note(spot);
            }
            Command::Arrange(arrangement) => self.arrange(arrangement),
            Command::NextAutomaton(step) => {
                let count = self.document.model().automata.len() as isize;
                self.open_automaton((self.document.tab() as isize + step).rem_euclid(count) as usize);
            }
            Command::ToggleFold => self.set_folded([self.document.tab()], !self.is_folded(self.document.tab())),
            Command::FoldAll(is_folded) => {
                self.set_folded(0..self.document.model().automata.len(), is_folded);
                self.fit();
            }
            Command::AddConnected(direction) => self.add_connected(direction.vector()),
            Command::Connect(end) => self.start_picking(end),
            Command::Rename => {
                if let Some(target) = Named::of(&self.selection) {
                    self.rename(target);
                }
            }
            Command::ToggleInitial => self.toggle_states(|state| &mut state.initial),
            Command::ToggleFault if self.selection.states.is_empty() => self.toggle_events(|event| &mut event.fault),
            Command::ToggleFault => self.toggle_states(|state| &mut state.faulty),
            Command::ToggleObservable => self.toggle_events(|event| &mut event.observable),
            Command::Delete if !self.selection.is_empty() => {
                self.document.edit(|model, tab| edits::delete(model, tab, &self.selection));
                self.forget_targets();
            }
            Command::SelectAll => self.selection.states = self.scene.nodes.iter().map(|node| node.id).collect(),
            Command::NextState => self.select_state(self.state_after(self.current_state())),
            Command::NextArrow => self.select_next_arrow(),
            Command::Go(direction) => match self.current_state() {
                Some(state) => self.select_state(Some(self.neighbour(state, direction.vector()))),
                None => self.camera.pan(direction.vector() * -60.0),
            },
            Command::Nudge(direction) => self.nudge(direction.vector() * GRID),
            Command::Bend(sign) => self.reshape(|bend| Some(bend + f64::from(sign) * 15.0)),
            Command::Straighten => self.reshape(|_| None),
            Command::Copy | Command::Cut if !self.selection.is_empty() => {
                self.clipboard = Some(self.copied().into());
                if command == Command::Cut {
                    self.carry_out(Command::Delete);
                }
            }
            Command::Paste => {
                if let Some(part) = self.clipboard.as_deref() {
                    self.paste(part.clone());
                }
            }
            Command::Duplicate => self.paste(self.copied()),
            Command::Undo | Command::Redo => {
                if command == Command::Undo {
                    self.document.undo()
                } else {
                    self.document.redo()
                }
                self.forget_targets();
            }
            Command::Zoom(steps) => self.camera.zoom_by(1.25_f64.powi(steps.into()), self.camera.middle()),
            Command::Fit => self.fit(),
            Command::ToggleSnap => self.snap ^= true,
            Command::ToggleBoxMode => self.box_mode ^= true,
            Command::Escape => self.selection = Selection::default(),
            _ => {}
        }
    }

    /// The middle of the view or, in a network, of the edited automaton's frame.
    fn middle_of_work(&self) -> Point {
        let frame = self.frames().get(self.document.tab());
        frame.map_or(self.camera.in_drawing(self.camera.middle()), |frame| frame.rect.center())
    }

    pub fn copied(&self) -> Model {
        clipboard::copy(self.document.model(), self.document.tab(), &self.selection)
    }

    /// Pastes where the part was, or as far below as is free.
    pub fn paste(&mut self, mut part: Model) {
        if part.automata.first().is_none_or(|part| part.states.is_empty() && part.notes.is_empty()) || !self.can_draw()
        {
            return;
        }
        if placement::is_huge(&part.automata[0]) {
            self.complaint = Some("That is too large to paste. Open it as a file.".to_owned());
            return;
        }
        placement::complete(&mut part, 0);
        let source = &part.automata[0];
        let places: Vec<Point> =
            placement::all_states(source).filter_map(|state| placement::position(source, state)).collect();
        let is_free = |shift: &Vec2| places.iter().all(|&at| state_near(&self.scene, at + *shift, 60.0).is_none());
        let shift = (0..).map(|steps| Vec2::new(0.0, 2.0 * GRID * f64::from(steps))).find(is_free).unwrap_or_default();
        self.selection =
            self.document.edit(|model, tab| clipboard::paste(model, tab, &part, placement::stored(shift.to_point())));
        self.refresh();
        self.reveal_selection();
    }

    /// Sets a flag on all the selected states, or clears it if all have it.
    fn toggle_states(&mut self, flag: fn(&mut State) -> &mut bool) {
        self.document.edit(|model, tab| {
            let states = model.automata[tab].states.iter_mut().enumerate();
            toggle(
                states
                    .filter(|(id, _)| self.selection.states.contains(&StateId::new(*id)))
                    .map(|(_, state)| flag(state)),
            );
        });
    }

    fn toggle_events(&mut self, flag: fn(&mut Event) -> &mut bool) {
        let chosen = self.selection.events(self.document.automaton());
        self.document.edit(|model, _| {
            let events = model.events.iter_mut().enumerate();
            toggle(
                events.filter(|(id, _)| chosen.iter().any(|event| event.index() == *id)).map(|(_, event)| flag(event)),
            );
        });
    }

    /// The selected state, or the one that the selected arrow leads to.
    fn current_state(&self) -> Option<StateId> {
        self.selection.states.first().or(self.selection.links.first().map(|link| &link.1)).copied()
    }

    fn select_state(&mut self, state: Option<StateId>) {
        self.selection = state.map(Selection::of_state).unwrap_or_default();
        if let Some(state) = state {
            self.look_at(vec![state]);
        }
    }

    fn state_after(&self, state: Option<StateId>) -> Option<StateId> {
        let mut ids = self.scene.nodes.iter().map(|node| node.id);
        ids.clone().find(|&id| Some(id) > state).or_else(|| ids.next())
    }

    /// The nearest state that lies that way, or else the state itself.
    fn neighbour(&self, state: StateId, direction: Vec2) -> StateId {
        let origin = self.scene.node(state).map_or(Point::ZERO, |node| node.centre);
        let others =
            self.scene.nodes.iter().filter(|node| node.id != state).map(|node| (node.id, node.centre - origin));
        let ahead = others.filter(|(_, offset)| unit(*offset).dot(direction) > 0.3);
        let costs = ahead.map(|(id, offset)| (id, offset.length() + 2.0 * offset.cross(direction).abs()));
        costs.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(state, |(id, _)| id)
    }

    fn select_next_arrow(&mut self) {
        let source = self.selection.only_state().or(self.selection.only_link().map(|link| link.0));
        let links =
            self.scene.arrows.iter().map(|arrow| arrow.link).filter(|link| source.is_none_or(|state| state == link.0));
        let next = links.clone().filter(|&link| Some(link) > self.selection.only_link()).min().or_else(|| links.min());
        if let Some(link) = next {
            self.selection = Selection::of_link(link);
        }
    }

    fn add_connected(&mut self, direction: Vec2) {
        let Some(from) = self.current_state().and_then(|state| self.scene.node(state)) else {
            return self.carry_out(Command::AddState);
        };
        let aside = Vec2::new(direction.y.abs(), direction.x.abs()) * 120.0;
        let spot = placement::free_spot(self.document.automaton(), from.centre + direction * SPACING, aside);
        self.connect(from.id, Err(spot));
        self.camera.reveal(kurbo::Rect::from_center_size(spot, (80.0, 80.0)));
    }

    fn nudge(&mut self, by: Vec2) {
        if self.selection.states.is_empty() || !self.can_draw() {
            return;
        }
        self.document.edit(|model, tab| {
            let automaton = &mut model.automata[tab];
            for &state in &self.selection.states {
                automaton.states[state.index()].position =
                    placement::position(automaton, state).map(|at| placement::stored(at + by));
            }
        });
    }

    fn reshape(&mut self, amount: impl Fn(f64) -> Option<f64>) {
        let arrows = self.scene.arrows.iter().filter(|arrow| self.selection.links.contains(&arrow.link));
        self.document.edit(|model, tab| {
            arrows.for_each(|arrow| edits::set_bend(&mut model.automata[tab], arrow.link, amount(arrow.bend)))
        });
    }

    fn start_picking(&mut self, end: End) {
        let moving = self.selection.only_link().map(|link| Picking {
            link,
            end,
            is_new: false,
            candidate: if end == End::Source { link.0 } else { link.1 },
        });
        let new = |state| Picking { link: (state, state), end: End::Target, is_new: true, candidate: state };
        self.picking = moving.or(self.selection.only_state().map(new));
    }

    fn pick(&mut self, picking: Picking, command: Command) {
        let candidate = match command {
            Command::Go(direction) => self.neighbour(picking.candidate, direction.vector()),
            Command::NextState => self.state_after(Some(picking.candidate)).unwrap_or(picking.candidate),
            Command::Rename | Command::Connect(_) => return self.finish_picking(picking),
            Command::Escape => return,
            other => return self.carry_out(other),
        };
        self.picking = Some(Picking { candidate, ..picking });
    }

    pub(super) fn finish_picking(&mut self, picking: Picking) {
        match picking.is_new {
            true => self.connect(picking.link.0, Ok(picking.candidate)),
            false => self.reattach(picking.link, picking.end, picking.candidate),
        }
    }
}

fn toggle<'a>(flags: impl Iterator<Item = &'a mut bool>) {
    let flags: Vec<_> = flags.collect();
    let value = !flags.iter().all(|flag| **flag);
    flags.into_iter().for_each(|flag| *flag = value);
}
