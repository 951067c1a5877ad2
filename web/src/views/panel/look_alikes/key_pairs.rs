//! The pairs that set the bounds.

use forewarn_core::{Distance, Interval, Naming, Time};
use forewarn_worker::{KeyPair, KeyPairs, Pair};
use yew::prelude::*;

use super::pairs::{Pairs, moment};
use crate::shared::Shared;
use crate::state::action::{LookAlikesAction, PanelAction};
use crate::state::panel::Panel;
use crate::views::kit::{self, Concept, Dispatch, Term, answered, count, counted, icon_button, icons};
use crate::views::kit::{use_answers, use_dispatch, use_naming, use_part};

#[component]
pub fn KeyPairsView() -> Html {
    let (dispatch, answers, naming) = (use_dispatch(), use_answers(), use_naming());
    let panel = use_part::<Shared<Panel>>();
    let pairs = Pairs { naming: &naming, dispatch: &dispatch, chosen: panel.look_alikes().pair() };
    let report = answers.summary().ok();
    answered(answers.key_pairs(), |found| {
        let states = counted(found.state_count as u64, "state");
        if found.pair_count == 0 {
            return html! {
                <div class="boxed">
                    <p class="lede"><b>{ "No two states look alike." }</b></p>
                    <p class="quiet">
                        { format!("The observations always tell the exact state, out of {states}. ") }
                        { "Whatever is uncertain about the fault lies in what the system does next." }
                    </p>
                </div>
            };
        }
        let census = format!("The plant has {} among {states}. ", counted(found.pair_count, "look-alike pair"));
        if found.rows.is_empty() {
            let why = match report.map(|report| report.min_distance) {
                Some(Time::Infinite) => "None sets a bound, since no fault can occur.",
                _ => "None sets a bound, since the fault can come before anything is observed.",
            };
            return html! { <div class="boxed"><p>{ census }{ why }</p></div> };
        }
        html! {
            <>
                <ul class="key-pairs">{ for found.rows.iter().map(|row| html! { <li>{ card(&pairs, row) }</li> }) }</ul>
                { paging(found, &dispatch) }
                <p class="quiet">
                    { census }
                    { "A prediction must hold for both states, so the widest pair that can fail in i observations " }
                    { "sets the bound " }<Term of={Concept::Bound}>{ "p[i]" }</Term>
                    { ". Click one to take the stepper there." }
                </p>
            </>
        }
    })
}

fn card(pairs: &Pairs, row: &KeyPair) -> Html {
    let (pair, joint) = (&row.pair, row.pair.joint());
    let shown = if pair.is_one_state() { 1 } else { 2 };
    let outlook = |own: &Interval| match (own.min, own.max) {
        (Distance::Infinite, _) => "never".to_owned(),
        (min, Distance::Infinite) => format!("{min}+ or never"),
        (min, max) if min == max => min.to_string(),
        (min, max) => format!("{min} to {max}"),
    };
    let outlooks = pair.intervals.iter().take(shown).map(|own| html! { <span>{ outlook(own) }</span> });
    let ties = (row.ties > 1).then(|| format!("One of {} such pairs. ", count(row.ties)));
    let alone = match (pair.is_one_state(), row.is_set_by_one) {
        (true, _) => Some("This state sets it alone."),
        (false, true) => Some("A single state sets it too."),
        (false, false) => None,
    };
    let content = html! {
        <>
            <span class="side">
                <b class="bound">{ format!("p[{}] = {}", joint.min, joint.max) }</b>
                { moment(&row.observation, row.observation_length) }
            </span>
            { comparison(pairs.naming, pair) }
            <span class="compared quiet"><span>{ "Fault in" }</span>{ for outlooks }</span>
            if ties.is_some() || alone.is_some() { <small>{ ties }{ alone }</small> }
        </>
    };
    pairs.button(pair, classes!("key-pair"), pairs.label(pair), content)
}

/// A line for each part in which the two states differ.
fn comparison(naming: &Naming, pair: &Pair) -> Html {
    let [p, q] = &pair.places;
    if pair.is_one_state() {
        return html! {
            <span class="compared"><span class="quiet">{ "State" }</span>{ kit::place(naming, p, &[]) }</span>
        };
    }
    let value = |place, value| html! { <b title={naming.whole(place)}>{ kit::name(value) }</b> };
    html! {
        for ((label, first), (_, second)) in naming.parts(p, &[q]).into_iter().zip(naming.parts(q, &[p])) {
            <span class="compared">
                <span class="quiet">{ if label.is_empty() { "State".into() } else { kit::name(label) } }</span>
                { value(p, first) }<i>{ "~" }</i>{ value(q, second) }
            </span>
        }
    }
}

fn paging(found: &KeyPairs, dispatch: &Dispatch) -> Html {
    let lead = |row: Option<&KeyPair>| row.and_then(|row| row.pair.joint().min.finite());
    let (Some(first), Some(last)) = (lead(found.rows.first()), lead(found.rows.last())) else { return Html::default() };
    let turn = |lead: u32| dispatch.to(PanelAction::LookAlikes(LookAlikesAction::TurnTo(lead)));
    let onwards = (last < found.last_lead).then(|| turn(last + KeyPairs::PAGE));
    html! {
        if found.last_lead > KeyPairs::PAGE {
            <div class="inline quiet">
                { icon_button(icons::BACK, "Shorter leads", (first > 1).then(|| turn(first - 1))) }
                { format!("Leads {} to {} of {}", count(first), count(last), count(found.last_lead)) }
                { icon_button(icons::FORWARD, "Longer leads", onwards) }
            </div>
        }
    }
}
