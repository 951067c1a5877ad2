//! The `~` relation: the pairs that set the bounds, and the matrix of all of them.

mod cells;
mod drawn;
mod key_pairs;
mod matrix;
mod pairs;
mod tiles;

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::shared::Shared;
use crate::state::action::{LookAlikesAction, PanelAction, Sheet};
use crate::state::panel::Panel;
use crate::views::kit::{Concept, Term, use_answers, use_dispatch, use_document, use_part};

#[component]
pub fn LookAlikes() -> Html {
    let (act, document) = (use_dispatch().on(PanelAction::LookAlikes), use_document());
    let (panel, unlisted) = (use_part::<Shared<Panel>>(), use_answers().unlisted());
    let sheet = panel.look_alikes().sheet();
    let automata = document.model.automata.iter().enumerate();
    let included: Vec<_> = automata.filter(|(_, automaton)| !automaton.excluded).collect();
    let is_included = |wanted: usize| included.iter().any(|&(at, _)| at == wanted);
    let suggested = panel.look_alikes().automaton(&document.model, document.tab);

    let tab = |label: &'static str, shown: Sheet| {
        let is_pressed = std::mem::discriminant(&shown) == std::mem::discriminant(&sheet);
        let onclick = act.reform(move |_| LookAlikesAction::Show(shown));
        html! { <button type="button" aria-pressed={is_pressed.to_string()} {onclick}>{ label }</button> }
    };
    let chooser = |chosen: usize| {
        let onchange = act.reform(|event: Event| {
            let at = event.target_unchecked_into::<HtmlSelectElement>().value().parse().unwrap_or(0);
            LookAlikesAction::Show(Sheet::Automaton(at))
        });
        html! {
            <select aria-label="Automaton to compare" {onchange}>
                if !is_included(chosen) { <option selected=true disabled=true>{ "Choose an automaton" }</option> }
                for (at, automaton) in &included {
                    <option key={*at} value={at.to_string()} selected={*at == chosen}>{ &automaton.name }</option>
                }
            </select>
        }
    };
    html! {
        <>
            <p>
                { "Two states " }<Term of={Concept::LookAlike}>{ "look alike" }</Term>
                { ", written " }<b class="nowrap">{ "p ~ q" }</b>
                { ", when the same observations can lead to either." }
            </p>
            if let Some(size) = unlisted {
                if let Some(at) = suggested { { chooser(at) }<drawn::DrawnView /> }
                <p class="quiet" data-testid="unlisted">{ size.too_large_for("The matrix of all pairs") }</p>
            } else {
                <div class="sheets" role="group" aria-label="Pairs to show">
                    { tab("Key pairs", Sheet::KeyPairs) }
                    { tab("All pairs", Sheet::Plant) }
                    if let Some(at) = suggested.filter(|_| included.len() > 1) {
                        { tab("By automaton", Sheet::Automaton(at)) }
                    }
                </div>
                if let Sheet::Automaton(chosen) = sheet { { chooser(chosen) } }
                if sheet == Sheet::KeyPairs { <key_pairs::KeyPairsView /> } else { <matrix::MatrixView /> }
            }
        </>
    }
}
