//! The model: every automaton with its intervals, and the events.

use forewarn_core::{DrawnState, Event, Model, Time, TimeInterval, Witness};
use forewarn_worker::{Findings, Measure, Size};
use rustc_hash::FxHashMap;

use super::figure::figure;
use super::html::{event, missing, tag, text};
use crate::drawing::scene::Node;
use crate::drawing::shapes::NodeLook;
use crate::drawing::svg::Element;
use crate::state::witness::RunMarks;
use crate::words::{amount, count};

const AT_THE_FAULT: TimeInterval = TimeInterval { min: Time::Finite(0), max: Time::Finite(0) };
const KEY: &str = "A filled state is faulty, a dashed arrow is unobservable, and ↯ marks a fault event or a state \
    that is reached only after one.";

pub fn content(model: &Model, findings: &Findings) -> Vec<Element> {
    let mut content = Vec::new();
    if let Some(Size { states, transitions, .. }) = findings.size {
        let (states, transitions) = (amount(states, "state"), amount(transitions, "transition"));
        content.push(text("p", "", format!("The plant that was analysed has {states} and {transitions}.")));
    }
    let intervals = format!(
        "Under a state's name stand the fewest and the most {} from there to the fault.",
        Measure::of(model).unit()
    );
    let has_intervals = findings.states.is_ok() && model.has_fault();
    content.push(text("p", "quiet", if has_intervals { format!("{intervals} {KEY}") } else { KEY.to_owned() }));
    content.extend(findings.states.as_ref().err().map(|cause| missing("the states' intervals", cause)));

    let reached = findings.states.iter().flatten();
    let reached: FxHashMap<_, _> =
        reached.map(|(drawn, healthy)| ((drawn.automaton, drawn.state), (drawn, *healthy))).collect();
    let figures = model.automata.iter().enumerate().map(|(index, automaton)| {
        let is_analysed = findings.states.is_ok() && !automaton.excluded;
        let look = |node: &Node| match reached.get(&(index, node.id)) {
            Some(&(drawn, healthy)) if has_intervals => look(drawn, healthy),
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

fn look(drawn: &DrawnState, healthy: Option<TimeInterval>) -> NodeLook {
    let only_after_fault = drawn.faulty && healthy.is_none();
    NodeLook {
        interval: healthy.or(drawn.faulty.then_some(AT_THE_FAULT)),
        after_fault: only_after_fault,
        only_after_fault,
        ..NodeLook::default()
    }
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
    let measure = Measure::of(model);
    let timed = model.events.iter().filter(|own| own.duration > 0);
    let durations = timed.map(|own| {
        tag("span", "move", [event(&own.name, own.observable), text("span", "", measure.amount(own.duration.into()))])
    });
    let durations = measure.is_time().then(|| [text("dt", "", "Durations"), tag("dd", "", durations)]);
    tag("dl", "lists", lists.into_iter().chain([durations]).flatten().flatten())
}
