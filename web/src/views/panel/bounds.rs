//! The staircase of predictable `(i, j)`, and the table `p[i]`.

use forewarn_core::{Bound, Distance, Property};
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
    let how = || button("link how", "How is this computed?", dispatch.to(PanelAction::Show(View::Lesson)));
    answered(answers.summary(), |summary| match (&summary.bounds[..], summary.min_distance) {
        ([], Distance::Infinite) if !has_fault => remark("The bounds appear here once a fault is marked."),
        ([], Distance::Infinite) => remark("With no fault to predict, there are no bounds."),
        ([], _) => {
            let why = remark("The fault can come before the first observation, so there are no bounds.");
            html! { <>{ why }{ how() }</> }
        }
        (rows, _) => {
            let start = rows.len().saturating_sub(STAIRS_IN_VIEW).min(*first);
            let end = rows.len().min(start + STAIRS_IN_VIEW);
            html! {
                <>
                    <Stairs rows={rows[start..end].to_vec()}>
                        if rows.len() > STAIRS_IN_VIEW { { paging(start, end, rows.len(), &first) } }
                    </Stairs>
                    { window::rows("Bounds", rows.len(), &first, |shown| table(&rows[shown], &dispatch)) }
                    { how() }
                </>
            }
        }
    })
}

fn paging(start: usize, end: usize, total: usize, first: &UseStateHandle<usize>) -> Html {
    let turn = |label: &'static str, to: usize| {
        let setter = first.setter();
        button("link", label, Callback::from(move |_| setter.set(to)))
    };
    html! {
        <p class="paging">
            { format!("Leads {} to {} of {}", count(start + 1), count(end), count(total)) }
            if start > 0 { { turn("Shorter", start.saturating_sub(STAIRS_IN_VIEW)) } }
            if end < total { { turn("Longer", end) } }
        </p>
    }
}

#[derive(PartialEq, Properties)]
struct StairsProps {
    rows: Vec<Bound>,
    /// What stands between the staircase and its caption.
    children: Html,
}

#[component]
fn Stairs(StairsProps { rows, children }: &StairsProps) -> Html {
    let (dispatch, pointed) = (use_dispatch(), use_state_eq(|| None::<Bound>));
    let chosen = use_part::<Shared<Stepper>>().chosen_alarm();
    let bound_for = |rows: &[Bound], cell: Bound| rows.iter().find(|row| row.i == cell.i).map(|row| row.j);
    let caption = pointed.or(chosen).and_then(|cell| Some(staircase::sentence(cell, bound_for(rows, cell)?)));
    let hint = if rows.iter().all(|row| row.j == Distance::Infinite) { HINT_WITH_NO_LEAD } else { HINT };

    let (setter, sender) = (pointed.setter(), dispatch.clone());
    let point = Callback::from(move |cell: Option<Bound>| {
        setter.set(cell);
        sender.send(cell.map_or(Spot::Nothing, |cell| Spot::Lead(cell.i)));
    });
    let shown = rows.clone();
    let choose = Callback::from(move |cell: Option<Bound>| match cell {
        Some(cell) if bound_for(&shown, cell).is_some_and(|least| cell.j >= least) => {
            dispatch.send(StepperAction::ChooseAlarm((chosen != Some(cell)).then_some(cell)));
        }
        Some(Bound { i, j }) => dispatch.send(PanelAction::AskWhy(Property::Interval { i, j }, None)),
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
                { svg(staircase(rows, chosen).element().set("role", "group")) }
            </div>
            { children.clone() }
            <p class={classes!("caption", caption.is_none().then_some("quiet"))}>
                { caption.as_deref().unwrap_or(hint) }
            </p>
        </>
    }
}

fn cell_of(event: &Event) -> Option<Bound> {
    let cell = event.target_dyn_into::<Element>()?.closest("[data-cell]").ok()??.get_attribute("data-cell")?;
    let (i, j) = cell.split_once(',')?;
    Some(Bound { i: i.parse().ok()?, j: j.parse().ok().into() })
}

fn table(rows: &[Bound], dispatch: &Dispatch) -> Html {
    let row = |&Bound { i, j }: &Bound| {
        let (onmouseenter, onmouseleave) = dispatch.pointing(Spot::Lead(i));
        let promise = match j.finite() {
            Some(j) if j == i => "An exact warning".into(),
            Some(j) => format!("Fault in {i} to {j}").into(),
            None => {
                let why = button("link", "Why?", dispatch.to(PanelAction::AskWhy(Property::Lead(i), None)));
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
                    <th scope="col">{ "Lead i" }</th>
                    <th scope="col"><Term of={Concept::Bound}>{ "p[i]" }</Term></th>
                    <th scope="col">{ "The best promise" }</th>
                </tr>
            </thead>
            <tbody>{ for rows.iter().map(row) }</tbody>
        </table>
    }
}
