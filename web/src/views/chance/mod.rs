//! Chance, where it shows in the other views: the stepper's risk, the odds of a move, and the offer.

mod view;

use forewarn_core::{Time, risk_in_words};
use yew::prelude::*;

use super::kit::{Retry, button, number_field, sentence, use_answers, use_dispatch, use_document, use_part};
use crate::shared::Shared;
use crate::state::action::{ChanceAction, PanelAction, View};
use crate::state::panel::Panel;
use crate::words::percent;
use crate::work::answers::Missing;
pub use view::ChanceView;

const EQUALLY_LIKELY: &str = "No weight is set, so all moves are taken as equally likely.";

/// "68% within 5 observations", with the 5 as a field.
#[component]
pub fn RiskLine() -> Html {
    let (dispatch, answers, model) = (use_dispatch(), use_answers(), use_document().model);
    let settings = use_part::<Shared<Panel>>().chance();
    if !settings.is_shown(&model) || !model.has_fault() || answers.trace().is_err() {
        return Html::default();
    }
    if let Some(size) = answers.unlisted() {
        let note = html! { <p class="quiet" data-testid="no-risk">{ size.too_large_for("The risk") }</p> };
        return if model.has_weights() { note } else { Html::default() };
    }
    let curve = answers.risk().map(|risk| &risk.curve[..]);
    let words = match curve {
        Ok(curve @ [.., risk]) => html! {
            <b data-testid="risk" data-risk={risk.to_string()}>{ risk_in_words(*risk, curve.len() as u32 - 1) }</b>
        },
        Err(Missing::Failed(message)) => html! { <>{ "unknown. " }{ sentence(message) }{ " " }<Retry /></> },
        _ => "…".into(),
    };
    html! {
        <div class="risk-line">
            <p role="status">{ "Risk: " }{ words }</p>
            <label class="quiet">
                { "Horizon" }
                { number_field("Horizon", settings.simulation().horizon, 1, dispatch.on(ChanceAction::Horizon)) }
            </label>
            if !model.has_weights() { <small class="quiet">{ EQUALLY_LIKELY }</small> }
        </div>
    }
}

/// Shown where no warning is sure.
#[component]
pub fn ChanceOffer() -> Html {
    let (dispatch, answers) = (use_dispatch(), use_answers());
    let is_unsure =
        answers.summary().is_ok_and(|summary| summary.max_lead != Time::Infinite && !summary.alarm_before_fault);
    html! {
        if is_unsure && answers.unlisted().is_none() {
            <p>{ button("link", "What can an alarm still do?", dispatch.to(PanelAction::Show(View::Chance))) }</p>
        }
    }
}

/// The probability of one of these moves, while chance is shown.
pub fn odds(moves: Option<&Vec<f64>>, index: usize) -> Html {
    let probability = moves.and_then(|moves| moves.get(index));
    html! { if let Some(&probability) = probability { <small class="odds">{ percent(probability) }</small> } }
}
