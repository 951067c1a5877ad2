//! What stands in for an answer that has not come.

use yew::prelude::*;

use super::controls::button;
use super::hooks::{use_answers, use_dispatch};
use super::words::sentence;
use crate::work::answers::Missing;
use crate::work::scheduler::WorkAction;

/// The view of an answer, or of why there is none.
pub fn answered<T>(answer: Result<T, Missing>, view: impl FnOnce(T) -> Html) -> Html {
    match answer {
        Ok(answer) => view(answer),
        Err(Missing::Pending) => html! { <NoAnswer /> },
        Err(Missing::Failed(message)) => html! { <NoAnswer failure={message.to_owned()} /> },
    }
}

#[derive(PartialEq, Properties)]
struct NoAnswerProps {
    #[prop_or_default]
    failure: Option<AttrValue>,
}

#[component]
fn NoAnswer(NoAnswerProps { failure }: &NoAnswerProps) -> Html {
    let answers = use_answers();
    match failure.as_deref().map_or(Missing::Pending, Missing::Failed) {
        // The verdict has said it already.
        missing if answers.summary().err() == Some(missing) => Html::default(),
        Missing::Pending => html! { <p class="quiet late">{ "Working…" }</p> },
        Missing::Failed(message) => html! { <p class="quiet">{ sentence(message) }{ " " }<Retry /></p> },
    }
}

#[component]
pub fn Retry() -> Html {
    let dispatch = use_dispatch();
    button("link", "Try again", dispatch.on(|_| WorkAction::Retry))
}
