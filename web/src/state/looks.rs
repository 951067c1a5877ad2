//! How each state and arrow on the canvas is to look.

use forewarn_core::{Distance, Interval, Place, Witness};
use forewarn_worker::StateFacts;
use rustc_hash::{FxHashMap, FxHashSet};

use super::action::Spot;
use super::highlight::part_in;
use super::witness::RunMarks;
use crate::drawing::scene::{Arrow, Node};
use crate::drawing::shapes::{ArrowLook, NodeLook};
use crate::editor::Editor;
use crate::work::answers::Answers;

const AT_THE_FAULT: Interval = Interval { min: Distance::Finite(0), max: Distance::Finite(0) };

/// The distances alone, as exports show them.
pub struct Distances<'a>(FxHashMap<&'a str, &'a StateFacts>);

/// What lies over the drawing for the moment.
pub struct Overlay<'a> {
    pub spot: &'a Spot,
    /// With the row that it has reached.
    pub witness: Option<(&'a Witness, usize)>,
    /// Where the system truly is, while it is played.
    pub truth: Option<&'a Place>,
}

pub struct Looks<'a> {
    editor: &'a Editor,
    spot: &'a Spot,
    distances: Distances<'a>,
    believed: FxHashSet<&'a str>,
    runs: [RunMarks<'a>; 2],
    truth: Option<&'a str>,
}

impl<'a> Distances<'a> {
    pub fn new(editor: &Editor, answers: &'a Answers) -> Self {
        let facts = if editor.document.automaton().excluded { &[] } else { answers.distances().unwrap_or_default() };
        Self(facts.iter().map(|facts| (facts.name.as_str(), facts)).collect())
    }

    pub fn look(&self, node: &Node) -> NodeLook {
        let Some(facts) = self.0.get(node.name.as_str()) else { return NodeLook::default() };
        NodeLook {
            interval: facts.healthy.or(facts.faulty.then_some(AT_THE_FAULT)),
            after_fault: facts.faulty,
            only_after_fault: facts.faulty && facts.healthy.is_none(),
            unreachable: !facts.faulty && facts.healthy.is_none(),
            ..NodeLook::default()
        }
    }
}

impl<'a> Looks<'a> {
    pub fn new(editor: &'a Editor, answers: &'a Answers, overlay: Overlay<'a>) -> Self {
        let (model, tab) = (editor.document.model(), editor.document.tab());
        let runs = overlay.witness.map(|(witness, row)| RunMarks::of(witness, row, model, tab)).unwrap_or_default();
        let trace = answers.trace().ok().filter(|_| runs[0].here.is_none());
        let believed = trace.and_then(|trace| trace.believed.get(tab)).into_iter().flatten();
        Self {
            editor,
            spot: overlay.spot,
            distances: Distances::new(editor, answers),
            believed: believed.map(|facts| facts.name.as_str()).collect(),
            runs,
            truth: overlay.truth.and_then(|place| part_in(model, tab, place)),
        }
    }

    pub fn of_node(&self, node: &Node) -> NodeLook {
        let Self { editor, .. } = self;
        let (model, tab) = (editor.document.model(), editor.document.tab());
        let (look, name) = (self.distances.look(node), Some(node.name.as_str()));
        let is_pointed = match self.spot {
            Spot::Places(places) => places.iter().any(|place| part_in(model, tab, place) == name),
            Spot::States(states) => states.contains(&(tab, node.id)),
            Spot::Lead(lead) => look.interval.is_some_and(|interval| interval.min == Distance::Finite(*lead)),
            Spot::Nothing | Spot::Event(_) => false,
        };
        let is_picked = editor.picking.is_some_and(|picking| picking.candidate == node.id);
        NodeLook {
            believed: self.believed.contains(node.name.as_str()),
            selected: editor.selection.states.contains(&node.id),
            lit: is_pointed || is_picked || editor.hover.state() == Some(node.id),
            runs: [0, 1].map(|run| self.runs[run].here == name),
            truth: self.truth == name,
            ..look
        }
    }

    pub fn of_arrow(&self, arrow: &Arrow) -> ArrowLook {
        let Self { editor, .. } = self;
        let name = |state| editor.scene.node(state).map_or("", |node| node.name.as_str());
        let is_taken = |marks: &RunMarks| {
            let has = |event: &str| marks.taken.contains(&[name(arrow.link.0), event, name(arrow.link.1)]);
            !marks.taken.is_empty() && arrow.events.iter().any(|event| has(&event.name))
        };
        let is_pointed = matches!(self.spot, Spot::Event(name) if arrow.events.iter().any(|event| event.name == *name));
        ArrowLook {
            selected: editor.selection.links.contains(&arrow.link),
            lit: is_pointed || editor.hover.link() == Some(arrow.link),
            runs: [is_taken(&self.runs[0]), is_taken(&self.runs[1])],
        }
    }
}
