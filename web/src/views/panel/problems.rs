//! What is odd about the model: where, what the analysis made of it, and the usual fix.

use forewarn_core::{Automaton, Model, Problem, ProblemKind, StateId};
use yew::prelude::*;

use crate::document::edit::Edit;
use crate::document::fixes;
use crate::state::action::{CanvasAction, FileAction, Spot};
use crate::state::snapshot::OpenDocument;
use crate::views::kit::{Dispatch, button, sentence, use_answers, use_dispatch, use_document};
use crate::work::answers::Answers;

/// The automata that keep the analysis from starting.
pub fn without_start(model: &Model) -> impl Iterator<Item = (usize, &Automaton)> {
    let has_start = |automaton: &Automaton| automaton.states.iter().any(|state| state.initial);
    model.automata.iter().enumerate().filter(move |(_, automaton)| !automaton.excluded && !has_start(automaton))
}

fn found(answers: &Answers) -> &[Problem] {
    answers.summary().map_or(&[], |summary| &summary.problems)
}

pub fn count(document: &OpenDocument, answers: &Answers) -> usize {
    found(answers).len() + if document.is_blank() { 0 } else { without_start(&document.model).count() }
}

#[component]
pub fn Problems() -> Html {
    let (dispatch, document, answers) = (use_dispatch(), use_document(), use_answers());
    if count(&document, &answers) == 0 {
        let text = match answers.summary() {
            Ok(_) => "Nothing is odd: no dead end, no silent cycle, no unreachable state.",
            Err(_) => "Nothing is known yet.",
        };
        return html! { <p class="quiet">{ text }</p> };
    }
    html! {
        <ul class="problems">
            { for without_start(&document.model).map(|(index, automaton)| no_start(index, automaton, &dispatch)) }
            { for found(&answers).iter().map(|found| problem(found, &document, &dispatch)) }
        </ul>
    }
}

fn no_start(index: usize, automaton: &Automaton, dispatch: &Dispatch) -> Html {
    let (label, fix) = match automaton.states.first() {
        Some(first) => (format!("Make {} initial", first.name), Edit::MakeInitial(index, StateId::new(0))),
        None => ("Leave it out".to_owned(), Edit::ToggleExcluded(index)),
    };
    let message = format!("`{}` has no initial state, so no run can start and nothing is analysed.", automaton.name);
    html! {
        <li>
            <p>{ sentence(&message) }</p>
            <div class="inline">
                { button("outlined", label, dispatch.to(fix)) }
                { button("link", "Show", dispatch.to(CanvasAction::ShowStates(index, Vec::new()))) }
            </div>
        </li>
    }
}

/// The automaton on the canvas stays there if the problem has a place in it.
fn problem(problem: &Problem, document: &OpenDocument, dispatch: &Dispatch) -> Html {
    let (onmouseenter, onmouseleave) = dispatch.pointing(Spot::States(problem.places.clone()));
    let automata = || problem.places.iter().map(|place| place.0);
    let show = automata().find(|&index| index == document.tab).or(automata().next()).map(|index| {
        let states = problem.places.iter().filter(|place| place.0 == index).map(|place| place.1);
        button("link", "Show", dispatch.to(CanvasAction::ShowStates(index, states.collect())))
    });
    let fix = match problem.kind {
        ProblemKind::NoFault | ProblemKind::UnreachableFault => {
            Some(button("outlined", "Choose the fault", dispatch.to(FileAction::AskForFault(Vec::new()))))
        }
        _ if !fixes::suits(&document.model, problem) => None,
        kind => fixes::label(kind).map(|label| button("outlined", label, dispatch.to(Edit::Fix(problem.clone())))),
    };
    html! {
        <li {onmouseenter} {onmouseleave}>
            <p>{ sentence(&problem.message) }</p>
            <div class="inline">{ fix }{ show }</div>
        </li>
    }
}
