//! What is odd about the model: where, what the analysis made of it, and the usual fix.

use forewarn_core::{Problem, ProblemKind, StateId};
use yew::prelude::*;

use super::widgets::{button, pointing, sentence};
use crate::document::fixes;
use crate::page::Page;
use crate::page::looks::Spot;

/// The automata that keep the analysis from starting.
pub fn without_start(page: &Page) -> impl Iterator<Item = usize> {
    let automata = &page.model().automata;
    (0..automata.len())
        .filter(|&tab| !automata[tab].excluded && !automata[tab].states.iter().any(|state| state.initial))
}

fn found(page: &Page) -> &[Problem] {
    page.answers.summary().map_or(&[], |summary| &summary.problems)
}

pub fn count(page: &Page) -> usize {
    let is_blank = page.model().automata.iter().all(|automaton| automaton.states.is_empty());
    found(page).len() + if is_blank { 0 } else { without_start(page).count() }
}

pub fn view(page: &Page) -> Html {
    if count(page) == 0 {
        let text = if page.answers.summary().is_ok() {
            "Nothing is odd: no dead end, no silent cycle, no unreachable state."
        } else {
            "Nothing is known yet."
        };
        return html! { <p class="quiet">{ text }</p> };
    }
    html! {
        <ul class="problems">
            { for without_start(page).map(|tab| no_start(page, tab)) }
            { for found(page).iter().map(|found| problem(page, found)) }
        </ul>
    }
}

fn no_start(page: &Page, tab: usize) -> Html {
    let automaton = &page.model().automata[tab];
    let fix = match automaton.states.first() {
        Some(first) => {
            let mark =
                page.to(move |page| page.editor.document.edit(|model, _| model.automata[tab].states[0].initial = true));
            button("outlined", format!("Make {} initial", first.name), mark)
        }
        None => button(
            "outlined",
            "Leave it out",
            page.to(move |page| page.editor.document.edit(|model, _| model.automata[tab].excluded = true)),
        ),
    };
    html! {
        <li>
            <p>{ sentence(&format!("`{}` has no initial state, so no run can start and nothing is analysed.", automaton.name)) }</p>
            <div class="inline">{ fix }{ button("link", "Show", page.to(move |page| page.editor.show(tab, Vec::new()))) }</div>
        </li>
    }
}

fn problem(page: &Page, problem: &Problem) -> Html {
    let (onmouseenter, onmouseleave) = pointing(page, Spot::States(problem.places.clone()));
    let places = problem.places.clone();
    let show = page.to(move |page| {
        let current = page.editor.document.tab();
        let tab = places.iter().map(|place| place.0).find(|&tab| tab == current).unwrap_or(places[0].0);
        let states: Vec<StateId> = places.iter().filter(|place| place.0 == tab).map(|place| place.1).collect();
        page.editor.show(tab, states);
    });
    let fix = match (problem.kind, fixes::label(problem.kind)) {
        (ProblemKind::NoFault | ProblemKind::UnreachableFault, _) => {
            Some(button("outlined", "Choose the fault", page.to(|page| page.ask_for_fault(Vec::new()))))
        }
        (_, label) => label.map(|label| {
            let problem = problem.clone();
            button("outlined", label, page.to(move |page| page.fix(&problem)))
        }),
    };
    html! {
        <li {onmouseenter} {onmouseleave}>
            <p>{ sentence(&problem.message) }</p>
            <div class="inline">{ fix }if !problem.places.is_empty() { { button("link", "Show", show) } }</div>
        </li>
    }
}
