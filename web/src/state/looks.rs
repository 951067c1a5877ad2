//! How each state and arrow on the canvas is to look.

use forewarn_core::{Model, Place, StateId, Time, TimeInterval, Witness};
use forewarn_worker::{Believed, StateFacts};
use rustc_hash::FxHashMap;

use super::action::Spot;
use super::highlight::{Highlight, part_in};
use super::witness::RunMarks;
use crate::drawing::scene::{Arrow, Node, Scene};
use crate::drawing::shapes::{ArrowLook, NodeLook};
use crate::editor::Editor;
use crate::work::answers::Answers;

const AT_THE_FAULT: TimeInterval = TimeInterval { min: Time::Finite(0), max: Time::Finite(0) };

/// The distances of one automaton's states, as exports show them.
pub struct Distances<'a> {
    facts: FxHashMap<&'a str, &'a StateFacts>,
    /// With no fault marked, every interval is the same and says nothing.
    has_fault: bool,
    /// Where most states are also reached after a fault, as in any cyclic model, a badge on each says nothing.
    has_badges: bool,
}

/// What a lesson writes on the drawing. States are given with the index of their automaton.
#[derive(Clone, Default, PartialEq)]
pub struct Annotations {
    /// In place of the intervals.
    pub captions: FxHashMap<(usize, StateId), String>,
    pub lit: Vec<(usize, StateId)>,
    /// Drawn as look-alike arcs.
    pub pairs: Vec<(usize, StateId, StateId)>,
}

/// What lies over the drawing for the moment.
#[derive(Clone, Copy)]
pub struct Overlay<'a> {
    pub highlight: &'a Highlight,
    /// With the row that it has reached.
    pub witness: Option<(&'a Witness, usize)>,
    /// Where the system truly is, while it is played.
    pub truth: Option<&'a Place>,
    pub annotations: Option<&'a Annotations>,
}

/// For one automaton.
pub struct Looks<'a> {
    editor: &'a Editor,
    automaton: usize,
    overlay: Overlay<'a>,
    distances: Distances<'a>,
    believed: &'a [Believed],
    /// `None` unless chance is shown.
    entered: Option<&'a [(String, f64)]>,
    runs: [RunMarks<'a>; 2],
    truth: Option<&'a str>,
}

impl<'a> Distances<'a> {
    pub fn new(facts: &'a [StateFacts], has_fault: bool) -> Self {
        let healthy = facts.iter().filter(|facts| facts.healthy.is_some());
        let has_badges = 2 * healthy.clone().filter(|facts| facts.faulty).count() <= healthy.count();
        Self { facts: facts.iter().map(|facts| (facts.name.as_str(), facts)).collect(), has_fault, has_badges }
    }

    pub fn of(model: &Model, automaton: usize, answers: &'a Answers) -> Self {
        let facts = answers.distances().ok().and_then(|all| all.get(automaton));
        let facts = facts.filter(|_| !model.automata[automaton].excluded).map_or(&[][..], |facts| facts);
        let is_reached = |facts: &StateFacts| facts.faulty || facts.healthy.is_some_and(|at| at.min.finite().is_some());
        Self::new(facts, facts.iter().any(is_reached) || model.has_fault())
    }

    pub fn look(&self, node: &Node) -> NodeLook {
        let Some(facts) = self.facts.get(node.name.as_str()) else { return NodeLook::default() };
        let only_after_fault = facts.faulty && facts.healthy.is_none();
        NodeLook {
            interval: facts.healthy.or(facts.faulty.then_some(AT_THE_FAULT)).filter(|_| self.has_fault),
            after_fault: only_after_fault || facts.faulty && self.has_badges,
            only_after_fault,
            unreachable: !facts.faulty && facts.healthy.is_none(),
            ..NodeLook::default()
        }
    }
}

impl<'a> Looks<'a> {
    pub fn new(editor: &'a Editor, automaton: usize, answers: &'a Answers, overlay: Overlay<'a>) -> Self {
        let model = editor.document.model();
        let runs = overlay.witness.map(|(witness, row)| RunMarks::of(witness, row, model, automaton));
        let trace = answers.trace().ok().filter(|_| runs.is_none() && overlay.annotations.is_none());
        Self {
            editor,
            automaton,
            overlay,
            distances: Distances::of(model, automaton, answers),
            believed: trace.and_then(|trace| trace.believed.get(automaton)).map_or(&[], |states| states),
            entered: answers.risk().ok().and_then(|risk| risk.entered.get(automaton)).map(Vec::as_slice),
            runs: runs.unwrap_or_default(),
            truth: overlay.truth.and_then(|place| part_in(model, automaton, place)),
        }
    }

    pub fn of_node(&self, node: &Node) -> NodeLook {
        let (editor, own) = (self.editor, (self.automaton, node.id));
        let (look, name) = (self.distances.look(node), Some(node.name.as_str()));
        let is_pointed = match &self.overlay.highlight.spot {
            Spot::Places(places) => places.iter().any(|place| part_in(editor.document.model(), own.0, place) == name),
            Spot::States(states) => states.contains(&own),
            Spot::Lead(lead) => look.interval.is_some_and(|interval| interval.min == Time::Finite(*lead)),
            Spot::Nothing | Spot::Event(_) => false,
        };
        let is_picked = self.is_edited() && editor.picking.is_some_and(|picking| picking.candidate == node.id);
        let is_taught = self.overlay.annotations.is_some_and(|annotations| annotations.lit.contains(&own));
        let believed = self.believed.iter().find(|facts| facts.name == node.name);
        let probability = |entered: &[(String, f64)]| {
            entered.iter().find(|(state, _)| *state == node.name).map_or(0.0, |&(_, probability)| probability)
        };
        NodeLook {
            interval: look.interval.filter(|_| self.overlay.annotations.is_none()),
            after_fault: look.after_fault || believed.is_some_and(|facts| facts.faulty),
            believed: believed.is_some(),
            probability: believed.and(self.entered).map(probability),
            selected: self.is_edited() && editor.selection.states.contains(&node.id),
            lit: is_pointed || is_picked || is_taught || editor.hover_in(own.0).state() == Some(node.id),
            runs: [0, 1].map(|run| self.runs[run].here == name),
            truth: self.truth == name,
            ..look
        }
    }

    pub fn caption(&self, node: &Node) -> Option<String> {
        self.overlay.annotations?.captions.get(&(self.automaton, node.id)).cloned()
    }

    pub fn of_arrow(&self, scene: &Scene, arrow: &Arrow) -> ArrowLook {
        let name = |state| scene.node(state).map_or("", |node| node.name.as_str());
        let is_taken = |marks: &RunMarks| {
            let has = |event: &str| marks.taken.contains(&[name(arrow.link.0), event, name(arrow.link.1)]);
            !marks.taken.is_empty() && arrow.events.iter().any(|event| has(&event.name))
        };
        let is_pointed = arrow.events.iter().any(|event| self.is_event_lit(&event.name));
        ArrowLook {
            selected: self.is_edited() && self.editor.selection.links.contains(&arrow.link),
            lit: is_pointed || self.editor.hover_in(self.automaton).link() == Some(arrow.link),
            runs: [is_taken(&self.runs[0]), is_taken(&self.runs[1])],
        }
    }

    pub fn has_lit_events(&self) -> bool {
        matches!(self.overlay.highlight.spot, Spot::Event(_)) || self.overlay.highlight.has_events()
    }

    /// An event that is pointed at in one automaton is lit in the others that share it.
    pub fn is_event_lit(&self, name: &str) -> bool {
        let highlight = self.overlay.highlight;
        matches!(&highlight.spot, Spot::Event(pointed) if pointed == name)
            || highlight.automaton() != self.automaton && highlight.has_event(name)
    }

    /// Where the automaton is, for a frame that does not show its states.
    pub fn whereabouts(&self) -> Option<String> {
        match (self.runs[0].here, self.runs[1].here, self.believed) {
            (Some(faulty), Some(healthy), _) if faulty != healthy => Some(format!("! {faulty}   ✓ {healthy}")),
            (Some(both), ..) => Some(both.to_owned()),
            (.., []) => None,
            (.., [only]) => Some(only.name.clone()),
            (.., [first, others @ ..]) => Some(format!("{} or {} more", first.name, others.len())),
        }
    }

    fn is_edited(&self) -> bool {
        self.automaton == self.editor.document.tab()
    }
}
