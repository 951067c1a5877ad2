//! The automaton as text, with each error on its line.

use yew::prelude::*;

use crate::editor::text_pane::Draft;
use crate::shared::Shared;
use crate::state::action::CanvasAction;
use crate::views::kit::{typed, use_dispatch, use_part};

#[component]
pub fn TextPane() -> Html {
    let (dispatch, draft) = (use_dispatch(), use_part::<Option<Shared<Draft>>>());
    let Some(draft) = draft else {
        return html! { <p class="quiet">{ "This automaton is too large to edit as text." }</p> };
    };
    // The lines lie unseen under the text area, to size it and to put each message beside its own.
    let line = |(text, number): (&str, usize)| {
        let error = draft.errors.iter().find(|error| error.line == number);
        html! {
            <div class={error.map(|_| "wrong")} data-line={number.to_string()}>
                <span>{ text }{ " " }</span>
                if let Some(error) = error { <small>{ &error.message }</small> }
            </div>
        }
    };
    let lists = ["initial:", "faulty:", "unobservable:", "fault:"];
    html! {
        <>
            <p class="quiet">
                { "One " }<code>{ "from event to" }</code>{ " a line. Lists:" }
                { for lists.map(|list| html! { <>{ " " }<code>{ list }</code></> }) }
            </p>
            <div class="text-pane">
                <div>
                    <div class="lines" aria-hidden="true">{ for draft.text.split('\n').zip(1..).map(line) }</div>
                    <textarea aria-label="The automaton as text" aria-invalid={draft.is_unapplied().to_string()}
                        wrap="off" spellcheck="false" autocapitalize="off" placeholder="idle start busy"
                        value={draft.text.clone()} onblur={dispatch.to(CanvasAction::StopTyping)}
                        oninput={dispatch.on(|event: InputEvent| CanvasAction::TypeText(typed(&event)))} />
                </div>
            </div>
            <p role="status" class="obstacle pinned" data-testid="text-error">
                { draft.errors.first().map(|error| format!("Line {}: {}", error.line, error.message)) }
            </p>
        </>
    }
}
