//! The fault as a condition.

use forewarn_core::{Scope, Site};
use yew::prelude::*;

use crate::document::variables::VariableEdit;
use crate::views::kit::{ExpressionField, use_dispatch, use_document};

const LABEL: &str = "A fault when";

#[component]
pub fn FaultCondition() -> Html {
    let (dispatch, model) = (use_dispatch(), use_document().model);
    let error = Scope::new(&model).check_condition(&model.fault_condition).err();
    let error = error.map(|error| (error.offset, error.cause));
    html! {
        <div class="fault-condition">
            <b>{ LABEL }</b>
            <ExpressionField label={LABEL} value={model.fault_condition.clone()} placeholder="such as level > 8" {error}
                oncommit={dispatch.on(|typed| VariableEdit::Expression(Site::FaultCondition, typed))} />
        </div>
    }
}
