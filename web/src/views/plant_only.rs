//! The switch that leaves out all requirements and supervisors.

use yew::prelude::*;

use super::kit::{count, switch, use_dispatch, use_document};
use crate::document::edit::Edit;
use crate::document::network::requirements;

const LABEL: &str = "Plant only";

/// Nothing for a model that has none.
#[component]
pub fn PlantOnly() -> Html {
    let (dispatch, model) = (use_dispatch(), use_document().model);
    let (total, is_on) = (requirements(&model).count(), requirements(&model).all(|excluded| excluded));
    html! {
        if total > 0 {
            <label class="plant-only">
                { switch(LABEL.to_owned(), is_on, dispatch.to(Edit::PlantOnly(!is_on))) }
                <span>
                    { LABEL }<small>{ format!(": no requirements or supervisors ({})", count(total)) }</small>
                </span>
            </label>
        }
    }
}
