//! How each state and arrow is to look, from the answers and from what the user points at in any view.

use forewarn_core::{Distance, Interval, Place};
use forewarn_worker::StateFacts;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Page, witness};
use crate::drawing::scene::{Arrow, Node};
use crate::drawing::shapes::{ArrowLook, NodeLook};

const AT_THE_FAULT: Interval = Interval { min: Distance::Finite(0), max: Distance::Finite(0) };

/// What is pointed at.
#[derive(Clone, Default, PartialEq)]
pub enum Spot {
    #[default]
    Nothing,
    Event(String),
    Places(Vec<Place>),
    /// States, each with the index of its automaton.
    States(Vec<(usize, forewarn_core::StateId)>),
    /// The states whose fault is at least so far away.
    Lead(u32),
}

/// Where one run of a witness has been on the canvas.
#[derive(Default)]
pub struct RunMarks<'a> {
    pub here: Option<&'a str>,
    taken: FxHashSet<[&'a str; 3]>,
}

impl Page {
    /// The state that a plant state has in the automaton on the canvas.
    pub fn part_here<'a>(&self, place: &'a Place) -> Option<&'a str> {
        let (automata, tab) = (&self.model().automata, self.editor.document.tab());
        let part = automata[..tab].iter().filter(|automaton| !automaton.excluded).count();
        place.parts.get(part).filter(|_| !automata[tab].excluded).map(String::as_str)
    }

    /// Whether a plant state is pointed at or selected, anywhere.
    pub fn is_lit(&self, place: &Place) -> bool {
        let state = self.editor.hover.state().or(self.editor.selection.only_state());
        let name = state.and_then(|state| self.editor.scene.node(state)).map(|node| node.name.as_str());
        match &self.study.spot {
            Spot::Places(places) => places.contains(place),
            _ => name.is_some() && name == self.part_here(place),
        }
    }

    pub fn is_event_lit(&self, name: &str) -> bool {
        let arrow = self
            .editor
            .hover
            .link()
            .or(self.editor.selection.only_link())
            .and_then(|link| self.editor.scene.arrow(link));
        arrow.is_some_and(|arrow| arrow.events.iter().any(|event| event.name == name))
    }

    /// The distances alone, as exports show them.
    pub fn plain_looks(&self) -> impl Fn(&Node) -> NodeLook {
        let is_analysed = !self.editor.document.automaton().excluded;
        let facts = self.answers.distances().unwrap_or_default().iter().filter(|_| is_analysed);
        let facts: FxHashMap<&str, &StateFacts> = facts.map(|facts| (facts.name.as_str(), facts)).collect();
        move |node| {
            facts.get(node.name.as_str()).map_or_else(NodeLook::default, |facts| NodeLook {
                interval: facts.healthy.or(facts.faulty.then_some(AT_THE_FAULT)),
                after_fault: facts.faulty,
                only_after_fault: facts.faulty && facts.healthy.is_none(),
                unreachable: !facts.faulty && facts.healthy.is_none(),
                ..NodeLook::default()
            })
        }
    }

    pub fn node_looks(&self) -> impl Fn(&Node) -> NodeLook {
        let (plain, runs, tab) = (self.plain_looks(), self.run_marks(), self.editor.document.tab());
        let believed =
            self.answers.trace().ok().filter(|_| runs[0].here.is_none()).and_then(|trace| trace.believed.get(tab));
        let believed: FxHashSet<&str> = believed.into_iter().flatten().map(|facts| facts.name.as_str()).collect();
        let truth = self.true_run().and_then(|moves| self.part_here(&moves.last()?.to));
        move |node| {
            let (look, name) = (plain(node), Some(node.name.as_str()));
            let pointed = match &self.study.spot {
                Spot::Places(places) => places.iter().any(|place| self.part_here(place) == name),
                Spot::States(states) => states.contains(&(tab, node.id)),
                Spot::Lead(lead) => look.interval.is_some_and(|interval| interval.min == Distance::Finite(*lead)),
                Spot::Nothing | Spot::Event(_) => false,
            };
            let picked = self.editor.picking.is_some_and(|picking| picking.candidate == node.id);
            NodeLook {
                believed: believed.contains(node.name.as_str()),
                selected: self.editor.selection.states.contains(&node.id),
                lit: pointed || picked || self.editor.hover.state() == Some(node.id),
                runs: [0, 1].map(|run| runs[run].here == name),
                truth: truth == name,
                ..look
            }
        }
    }

    pub fn arrow_looks(&self) -> impl Fn(&Arrow) -> ArrowLook {
        let runs = self.run_marks();
        move |arrow| {
            let name = |state| self.editor.scene.node(state).map_or("", |node| node.name.as_str());
            let is_taken = |marks: &RunMarks| {
                !marks.taken.is_empty()
                    && arrow
                        .events
                        .iter()
                        .any(|event| marks.taken.contains(&[name(arrow.link.0), &event.name, name(arrow.link.1)]))
            };
            let pointed =
                matches!(&self.study.spot, Spot::Event(name) if arrow.events.iter().any(|event| event.name == *name));
            ArrowLook {
                selected: self.editor.selection.links.contains(&arrow.link),
                lit: pointed || self.editor.hover.link() == Some(arrow.link),
                runs: [is_taken(&runs[0]), is_taken(&runs[1])],
            }
        }
    }

    pub(super) fn run_marks(&self) -> [RunMarks<'_>; 2] {
        let Some((shown, row)) = self.shown_witness() else { return Default::default() };
        witness::runs(shown).map(|run| {
            let Some(run) = run else { return RunMarks::default() };
            let mut marks = RunMarks { here: self.part_here(&run.start), ..RunMarks::default() };
            for step in &run.steps[..witness::rows(run).get(row).map_or(run.steps.len(), |steps| steps.end)] {
                let to = self.part_here(&step.to);
                marks.taken.extend(marks.here.zip(to).map(|(from, to)| [from, &step.event, to]));
                marks.here = to;
            }
            marks
        })
    }
}
