//! The staircase of predictable `(i, j)`, and the table `p[i]`.

use forewarn_core::{Bound, Distance, Property};
use web_sys::Element;
use yew::prelude::*;

use super::widgets::{answered, button, count, plain, pointing, svg};
use super::window;
use crate::drawing::staircase::{self, staircase};
use crate::page::Page;
use crate::page::looks::Spot;

const STAIRS_IN_VIEW: usize = 8;

pub fn view(page: &Page) -> Html {
    answered(page, page.answers.summary(), |summary| match (&summary.bounds[..], summary.min_distance) {
        ([], Distance::Infinite) => html! { <p class="quiet">{ "With no fault to predict, there are no bounds." }</p> },
        ([], _) => {
            html! { <p class="quiet">{ "The fault can come before the first observation, so there are no bounds." }</p> }
        }
        (rows, _) => {
            html! { <>{ stairs(page, rows) }{ window::rows(page, "Bounds", rows.len(), |shown| table(page, &rows[shown])) }</> }
        }
    })
}

fn stairs(page: &Page, rows: &[Bound]) -> Html {
    let first = page.study.scroll.0.min(rows.len().saturating_sub(STAIRS_IN_VIEW));
    let shown = &rows[first..rows.len().min(first + STAIRS_IN_VIEW)];
    let read = |cell: Bound| Some(staircase::sentence(cell, rows.get(cell.i.checked_sub(1)? as usize)?.j));
    let caption = page.study.pointed.or(page.study.chosen).and_then(read);
    let point = |page: &mut Page, cell: Option<Bound>| {
        (page.study.pointed, page.study.spot) = (cell, cell.map_or(Spot::Nothing, |cell| Spot::Lead(cell.i)));
    };
    let choose = page.on(choose);
    let onkeydown = Callback::from({
        let choose = choose.clone();
        move |event: KeyboardEvent| {
            if matches!(event.key().as_str(), "Enter" | " ") {
                event.prevent_default();
                choose.emit(cell_of(&event));
            }
        }
    });
    let turn = |label: &'static str, to: usize| button("link", label, page.to(move |page| page.study.scroll.0 = to));
    html! {
        <>
            <div class="stairs" {onkeydown} onclick={choose.reform(|event: MouseEvent| cell_of(&event))}
                onmouseover={page.on(point).reform(|event: MouseEvent| cell_of(&event))}
                onfocusin={page.on(point).reform(|event: FocusEvent| cell_of(&event))}
                onmouseleave={page.to(move |page| point(page, None))}>
                { svg(staircase(shown, page.study.chosen).element().set("role", "group")) }
            </div>
            if rows.len() > STAIRS_IN_VIEW {
                <p class="paging">
                    { format!("Leads {} to {} of {}", count(first + 1), count(first + shown.len()), count(rows.len())) }
                    if first > 0 { { turn("Shorter", first.saturating_sub(STAIRS_IN_VIEW)) } }
                    if first + shown.len() < rows.len() { { turn("Longer", first + STAIRS_IN_VIEW) } }
                </p>
            }
            <p class={classes!("caption", caption.is_none().then_some("quiet"))}>
                { caption.unwrap_or_else(|| "Shaded cells hold. Click one to see its alarm in the funnel, or a × to see why it fails.".to_owned()) }
            </p>
        </>
    }
}

fn cell_of(event: &Event) -> Option<Bound> {
    let cell = event.target_dyn_into::<Element>()?.closest("[data-cell]").ok()??.get_attribute("data-cell")?;
    let (i, j) = cell.split_once(',')?;
    Some(Bound { i: i.parse().ok()?, j: j.parse().ok().into() })
}

fn choose(page: &mut Page, cell: Option<Bound>) {
    let Some(cell @ Bound { i, j }) = cell else { return };
    match page.answers.summary().is_ok_and(|summary| summary.bounds.get(i as usize - 1).is_some_and(|row| j >= row.j)) {
        true => page.study.chosen = Some(cell).filter(|_| page.study.chosen != Some(cell)),
        false => page.ask_why(Property::Interval { i, j }, None),
    }
}

fn table(page: &Page, rows: &[Bound]) -> Html {
    let row = |&Bound { i, j }: &Bound| {
        let (onmouseenter, onmouseleave) = pointing(page, Spot::Lead(i));
        html! {
            <tr data-i={i.to_string()} data-j={plain(j)} {onmouseenter} {onmouseleave}>
                <th scope="row">{ i }</th>
                <td><b>{ j.to_string() }</b></td>
                <td class="quiet">
                    { match j.finite() {
                        Some(j) if j == i => "An exact warning".into(),
                        Some(j) => format!("Fault in {i} to {j}").into(),
                        None => html! { <>{ "No sure warning. " }{ button("link", "Why?", page.to(move |page| page.ask_why(Property::Lead(i), None))) }</> },
                    } }
                </td>
            </tr>
        }
    };
    html! {
        <table>
            <thead><tr><th scope="col">{ "Lead i" }</th><th scope="col">{ "p[i]" }</th><th scope="col">{ "The best promise" }</th></tr></thead>
            <tbody>{ for rows.iter().map(row) }</tbody>
        </table>
    }
}
