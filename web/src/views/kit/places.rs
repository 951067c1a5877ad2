//! Plant states by name. A network's state shows the parts that matter, and all of them on hover.

use std::rc::Rc;

use forewarn_core::{Count, Naming, Place};
use forewarn_worker::Trace;
use yew::prelude::*;

use super::hooks::use_document;
use super::words::name;
use crate::words::{amount, count};

const MOST_IN_BRIEF: usize = 5;
/// A single automaton's state with a longer name stands alone.
const SHORT_NAME: usize = 14;
/// How many letters a network's states may take together.
const BRIEF_LETTERS: usize = 64;
/// Of a network's belief with more states, the first few are no fair sample. The drawing shows it better.
const MOST_SAMPLED: usize = 1000;

#[hook]
pub fn use_naming() -> Rc<Naming> {
    let document = use_document();
    use_memo(document.model, |model| Naming::new(model))
}

/// A state, by what tells it from its neighbours, or else from the initial state.
pub fn place(naming: &Naming, place: &Place, neighbours: &[&Place]) -> Html {
    let part = |(at, (label, value)): (usize, (&str, &str))| {
        html! {
            <>
                if at > 0 { { ", " } }
                if label.is_empty() {
                    { for value.split_inclusive('|').map(|piece| html! { <>{ name(piece) }<wbr /></> }) }
                } else {
                    <span class="part"><span class="of">{ name(label) }</span>{ name(value) }</span>
                }
            </>
        }
    };
    match naming.parts(place, neighbours) {
        parts if parts.is_empty() => in_words(naming, place, naming.name(place, neighbours)),
        parts => {
            let shown = parts_in_brief(&parts);
            let others = (shown < parts.len()).then(|| format!(" and {} more", parts.len() - shown));
            let parts = parts.into_iter().take(shown).enumerate().map(part);
            framed(
                naming,
                place,
                html! { <>{ for parts }if let Some(others) = others { <span class="of">{ others }</span> }</> },
            )
        }
    }
}

/// How many of the parts fit a line or two. Supervisors, whose names are long and say little, come last in a file.
fn parts_in_brief(parts: &[(&str, &str)]) -> usize {
    let mut letters = 0;
    let fits = |(label, value): &&(&str, &str)| {
        letters += label.chars().count() + value.chars().count() + 2;
        letters <= BRIEF_LETTERS
    };
    parts.iter().take_while(fits).count().max(1)
}

/// A state that is read just after another, by what has changed.
pub fn place_after(naming: &Naming, from: &Place, to: &Place) -> Html {
    if is_composed(to) && (&from.parts, &from.values) == (&to.parts, &to.values) {
        in_words(naming, to, naming.after(from, to))
    } else {
        place(naming, to, &[from])
    }
}

fn is_composed(place: &Place) -> bool {
    place.parts.len() + place.values.len() > 1
}

fn in_words(naming: &Naming, place: &Place, words: String) -> Html {
    framed(naming, place, html! { <span class="of">{ words }</span> })
}

fn framed(naming: &Naming, place: &Place, content: Html) -> Html {
    let class = classes!("place", place.faulty.then_some("faulty"), is_composed(place).then_some("composed"));
    html! {
        <span {class} title={is_composed(place).then(|| naming.whole(place))}>
            { content }
            if place.faulty { <span class="spoken">{ " (faulty)" }</span> }
        </span>
    }
}

/// The first few states of the belief, as alternatives.
pub fn belief(trace: &Trace) -> Html {
    html! { <Belief listed={trace.belief.clone()} size={trace.belief_size} is_brief=false /> }
}

/// As many of them as fit a line.
pub fn belief_in_brief(trace: &Trace) -> Html {
    html! { <Belief listed={trace.belief.clone()} size={trace.belief_size} is_brief=true /> }
}

#[derive(PartialEq, Properties)]
struct BeliefProps {
    listed: Vec<Place>,
    size: Count,
    is_brief: bool,
}

#[component]
fn Belief(BeliefProps { listed, size, is_brief }: &BeliefProps) -> Html {
    let naming = use_naming();
    if *size > MOST_SAMPLED.into() && listed.iter().any(is_composed) {
        return html! { <span>{ format!("one of {}", amount(*size, "state")) }</span> };
    }
    let listed: Vec<&Place> = listed.iter().collect();
    let shown = if *is_brief { &listed[..fitting(&naming, &listed)] } else { &listed[..] };
    let alternative = |(at, state): (usize, &&Place)| {
        let before = match at {
            0 => "",
            _ if Count::from(at + 1) == *size || is_composed(state) => " or ",
            _ => ", ",
        };
        html! { <span class="alternative">{ before }{ place(&naming, state, &listed) }</span> }
    };
    let others = size.approximate() as usize - shown.len();
    // After `level = 0`, “or 1 more” would read as another value.
    let more = if listed.iter().any(|place| !place.values.is_empty()) {
        format!(", or in {}", amount(others.into(), "more state"))
    } else {
        format!(" or {} more", count(others))
    };
    html! {
        <span>
            { for shown.iter().enumerate().map(alternative) }
            if others > 0 { { more } }
        </span>
    }
}

fn fitting(naming: &Naming, listed: &[&Place]) -> usize {
    let fits = |&count: &usize| {
        let shown = &listed[..count];
        if shown.iter().any(|place| is_composed(place)) {
            shown.iter().map(|place| naming.name(place, listed).chars().count()).sum::<usize>() <= BRIEF_LETTERS
        } else {
            listed.iter().all(|place| place.name.len() <= SHORT_NAME)
        }
    };
    (2..=listed.len().min(MOST_IN_BRIEF)).rfind(fits).unwrap_or(listed.len().min(1))
}
