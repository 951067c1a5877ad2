//! What the verdict offers while an expression is wrong: its place, and the variable that it lacks.

use forewarn_core::Site;
use yew::prelude::*;

use crate::document::expressions::text_at;
use crate::document::variables::{VariableEdit, undeclared};
use crate::runtime::browser;
use crate::state::action::{CanvasAction, PanelAction, View};
use crate::views::kit::{Retry, button, excerpt, use_dispatch, use_document};

/// For an analysis that has failed. If no expression is the cause, it can be tried again.
#[component]
pub fn Mistake() -> Html {
    let (dispatch, model) = (use_dispatch(), use_document().model);
    let errors = use_memo(model.clone(), |model| model.check_expressions());
    let Some(error) = errors.first() else { return html! { <Retry /> } };
    let show = match error.site {
        Site::Guard { automaton, clause } | Site::Update { automaton, clause } => {
            dispatch.to(CanvasAction::OpenClause(automaton, clause))
        }
        // The view does the same when it opens.
        _ => dispatch.on(|_| {
            browser::focus_first(super::WRONG);
            PanelAction::Show(View::Variables)
        }),
    };
    let declare = undeclared(&model, error.site).map(|name| {
        let (label, dispatch) = (format!("Add the variable {name}"), dispatch.clone());
        let onclick = move |_| {
            dispatch.send(VariableEdit::Declare(name.clone()));
            dispatch.send(PanelAction::Show(View::Variables));
        };
        button("outlined", label, onclick.into())
    });
    let text = text_at(&model, error.site);
    html! {
        <>
            if !text.is_empty() { <div>{ excerpt(text, error.offset) }</div> }
            <div class="inline wrap">{ declare }{ button("outlined", "Show the place", show) }</div>
        </>
    }
}
