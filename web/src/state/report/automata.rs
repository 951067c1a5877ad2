//! The model: every automaton with its intervals, and the events.

use forewarn_core::{Count, Distance, DrawnState, Event, Interval, Model, Witness};
use forewarn_worker::Findings;
use rustc_hash::FxHashMap;

use super::figure::figure;
use super::html::{event, missing, tag, text};
use crate::drawing::scene::Node;
use crate::drawing::shapes::NodeLook;
use crate::drawing::svg::Element;
use crate::state::witness::RunMarks;
use crate::words::{count, counted};

const AT_THE_FAULT: Interval = Interval { min: Distance::Finite(0), max: Distance::Finite(0) };
const KEY: &str = "A filled state is faulty, a dashed arrow is unobservable, and ↯ marks a fault event or a state \
    that is reached only after one.";
const INTERVALS: &str = "Under a state's name stand the fewest and the most observations from there to the fault.";

pub fn content(model: &Model, findings: &Findings) -> Vec<Element> {
    let mut content = Vec::new();
    if let Ok(summary) = &findings.summary {
        let (states, transitions) =
            (amount(summary.plant_states, "state"), amount(summary.plant_transitions, "transition"));
        content.push(text("p", "", format!("The plant that was analysed has {states} and {transitions}.")));
    }
    let has_intervals = findings.states.is_ok() && model.has_fault();
    content.push(text("p", "quiet", if has_intervals { format!("{INTERVALS} {KEY}") } else { KEY.to_owned() }));
    content.extend(findings.states.as_ref().err().map(|cause| missing("the states' intervals", cause)));

    let reached = findings.states.iter().flatten();
    let reached: FxHashMap<_, _> = reached.map(|drawn| ((drawn.automaton, drawn.state), drawn)).collect();
    let figures = model.automata.iter().enumerate().map(|(index, automaton)| {
        let is_analysed = findings.states.is_ok() && !automaton.excluded;
        let look = |node: &Node| match reached.get(&(index, node.id)) {
            Some(drawn) if has_intervals => look(drawn),
            Some(_) => NodeLook::default(),
            None => NodeLook { unreachable: is_analysed, ..NodeLook::default() },
        };
        figure(model, index, look, &Default::default())
    });
    content.extend([tag("div", "figures", figures), events(model)]);
    content
}

/// What stands in for the canvas when the page is printed. The witness is drawn up to its row.
pub fn for_printing(
    model: &Model,
    look: impl Fn(usize, &Node) -> NodeLook,
    witness: Option<(&Witness, usize)>,
) -> Element {
    let figures = (0..model.automata.len()).map(|index| {
        let runs = witness.map(|(witness, row)| RunMarks::of(witness, row, model, index)).unwrap_or_default();
        figure(model, index, |node| look(index, node), &runs)
    });
    tag(
        "div",
        "",
        [text("h1", "", &model.name), text("p", "quiet", &model.description), tag("div", "figures", figures)],
    )
}

fn look(drawn: &DrawnState) -> NodeLook {
    let only_after_fault = drawn.faulty && drawn.healthy.is_none();
    NodeLook {
        interval: drawn.healthy.or(drawn.faulty.then_some(AT_THE_FAULT)),
        after_fault: only_after_fault,
        only_after_fault,
        ..NodeLook::default()
    }
}

fn amount(number: Count, noun: &str) -> String {
    number.exact().map_or_else(|| format!("{number} {noun}s"), |exact| counted(exact, noun))
}

fn events(model: &Model) -> Element {
    let list = |title: &str, belongs: fn(&Event) -> bool| {
        let chips: Vec<Element> =
            model.events.iter().filter(|own| belongs(own)).map(|own| event(&own.name, own.observable)).collect();
        let title = text("dt", "", format!("{title} ({})", count(chips.len())));
        (!chips.is_empty()).then(|| [title, tag("dd", "", chips)])
    };
    let lists = [
        list("Fault events", |event| event.fault),
        list("Observable", |event| event.observable && !event.fault),
        list("Unobservable", |event| !event.observable && !event.fault),
    ];
    tag("dl", "lists", lists.into_iter().flatten().flatten())
}
