//! The staircase of predictable `(i, j)`, and the table `p[i]`.

use std::ops::Range;

use forewarn_core::Time;
use forewarn_worker::{Measure, Promise};
use web_sys::Element;
use yew::prelude::*;

use crate::drawing::staircase::{self, staircase};
use crate::shared::Shared;
use crate::state::action::{PanelAction, Spot, StepperAction, View};
use crate::state::stepper::Stepper;
use crate::views::kit::{Concept, Dispatch, Term, answered, button, count, plain, svg, window};
use crate::views::kit::{use_answers, use_dispatch, use_document, use_part};

const STAIRS_IN_VIEW: usize = 8;
const HINT: &str = "Green cells hold. Click one to see its alarm in the funnel, or a × to see why it fails.";
const HINT_WITH_NO_LEAD: &str = "No warning so early has a deadline: ∞ promises nothing. Click a × to see why.";

#[component]
pub fn Bounds() -> Html {
    let (dispatch, answers, first) = (use_dispatch(), use_answers(), use_state_eq(|| 0));
    let has_fault = use_document().model.has_fault();
    let remark = |text: &'static str| html! { <p class="quiet">{ text }</p> };
    let how = || {
        let show = dispatch.to(PanelAction::Show(View::Lesson));
        answers.unlisted().is_none().then(|| button("link how", "How is this computed?", show))
    };
    answered(answers.summary(), |summary| match (&summary.bounds[..], summary.min_distance) {
        ([], Time::Infinite) if !has_fault => remark("The bounds appear here once a fault is marked."),
        ([], Time::Infinite) => remark("With no fault to predict, there are no bounds."),
        ([], _) => {
            let why = remark(staircase::no_bounds(&summary.measure));
            html! { <>{ why }{ how() }</> }
        }
        (rows, _) => {
            let measure = &summary.measure;
            let lead = summary.max_lead.finite().unwrap_or(0);
            let start = rows.len().saturating_sub(STAIRS_IN_VIEW).min(*first);
            let end = rows.len().min(start + STAIRS_IN_VIEW);
            html! {
                <>
                    <Stairs rows={rows[start..end].to_vec()} measure={measure.clone()}>
                        if rows.len() > STAIRS_IN_VIEW { { paging(start..end, rows, &first) } }
                    </Stairs>
                    { window::rows("Bounds", rows.len(), &first, |part| table(&rows[part], lead, measure, &dispatch)) }
                    { how() }
                </>
            }
        }
    })
}

fn paging(Range { start, end }: Range<usize>, rows: &[Promise], first: &UseStateHandle<usize>) -> Html {
    let (total, lead) = (rows.len(), |at: usize| count(rows[at].i));
    let turn = |label: &'static str, to: usize| {
        let setter = first.setter();
        button("link", label, Callback::from(move |_| setter.set(to)))
    };
    html! {
        <p class="paging">
            { format!("Leads {} to {} of {}", lead(start), lead(end - 1), lead(total - 1)) }
            if start > 0 { { turn("Shorter", start.saturating_sub(STAIRS_IN_VIEW)) } }
            if end < total { { turn("Longer", end) } }
        </p>
    }
}

#[derive(PartialEq, Properties)]
struct StairsProps {
    rows: Vec<Promise>,
    measure: Measure,
    /// What stands between the staircase and its caption.
    children: Html,
}

#[component]
fn Stairs(StairsProps { rows, measure, children }: &StairsProps) -> Html {
    let (dispatch, pointed) = (use_dispatch(), use_state_eq(|| None::<Promise>));
    let chosen = use_part::<Shared<Stepper>>().chosen_alarm();
    let bound_for = |rows: &[Promise], cell: Promise| rows.iter().find(|row| row.i == cell.i).map(|row| row.j);
    let caption = pointed.or(chosen).and_then(|cell| Some(staircase::sentence(cell, bound_for(rows, cell)?, measure)));
    let hint = if rows.iter().all(|row| row.j == Time::Infinite) { HINT_WITH_NO_LEAD } else { HINT };

    let (setter, sender) = (pointed.setter(), dispatch.clone());
    let point = Callback::from(move |cell: Option<Promise>| {
        setter.set(cell);
        sender.send(cell.map_or(Spot::Nothing, |cell| Spot::Lead(cell.i)));
    });
    let (shown, counted_in) = (rows.clone(), measure.clone());
    let choose = Callback::from(move |cell: Option<Promise>| match cell {
        Some(cell) if bound_for(&shown, cell).is_some_and(|least| cell.j >= least) => {
            dispatch.send(StepperAction::ChooseAlarm((chosen != Some(cell)).then_some(cell)));
        }
        Some(cell) => dispatch.send(PanelAction::AskWhy(counted_in.interval(cell), None)),
        None => {}
    });
    let onclick = choose.reform(|event: MouseEvent| cell_of(&event));
    let onkeydown = move |event: KeyboardEvent| {
        if matches!(event.key().as_str(), "Enter" | " ") {
            event.prevent_default();
            choose.emit(cell_of(&event));
        }
    };
    html! {
        <>
            <div class="stairs" {onkeydown} {onclick} onmouseleave={point.reform(|_| None)}
                onmouseover={point.reform(|event: MouseEvent| cell_of(&event))}
                onfocusin={point.reform(|event: FocusEvent| cell_of(&event))}>
                { svg(staircase(rows, chosen, measure).element().set("role", "group")) }
            </div>
            { children.clone() }
            <p class={classes!("caption", caption.is_none().then_some("quiet"))}>
                { caption.as_deref().unwrap_or(hint) }
            </p>
        </>
    }
}

fn cell_of(event: &Event) -> Option<Promise> {
    let cell = event.target_dyn_into::<Element>()?.closest("[data-cell]").ok()??.get_attribute("data-cell")?;
    let (i, j) = cell.split_once(',')?;
    Some(Promise { i: i.parse().ok()?, j: j.parse().ok().into() })
}

fn table(rows: &[Promise], lead: u64, measure: &Measure, dispatch: &Dispatch) -> Html {
    let row = |&Promise { i, j }: &Promise| {
        let (onmouseenter, onmouseleave) = dispatch.pointing(Spot::Lead(i));
        let promise = match staircase::best_promise(Promise { i, j }, measure) {
            Some(promise) => promise.into(),
            None => {
                // In time this row stands for all the leads that are too long, and the first has the telling witness.
                let too_long = measure.lead(if measure.is_time() { lead + 1 } else { i });
                let why = button("link", "Why?", dispatch.to(PanelAction::AskWhy(too_long, None)));
                html! { <>{ "No sure warning. " }{ why }</> }
            }
        };
        html! {
            <tr data-i={i.to_string()} data-j={plain(j)} {onmouseenter} {onmouseleave}>
                <th scope="row">{ i }</th>
                <td><b>{ j.to_string() }</b></td>
                <td class="quiet">{ promise }</td>
            </tr>
        }
    };
    html! {
        <table>
            <thead>
                <tr>
                    <th scope="col">{ staircase::lead_heading(measure) }</th>
                    <th scope="col"><Term of={Concept::Bound} in_time={measure.is_time()}>{ "p[i]" }</Term></th>
                    <th scope="col">{ "The best promise" }</th>
                </tr>
            </thead>
            <tbody>{ for rows.iter().map(row) }</tbody>
        </table>
    }
}
