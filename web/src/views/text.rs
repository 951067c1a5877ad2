//! The automaton as text, with each error on its line.

use yew::prelude::*;

use super::widgets::typed;
use crate::page::Page;

pub fn view(page: &Page) -> Html {
    let Some(draft) = &page.study.text else {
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
    html! {
        <>
            <p class="quiet">
                { "One " }<code>{ "from event to" }</code>{ " a line. Lists: " }<code>{ "initial:" }</code>{ " " }<code>{ "faulty:" }</code>{ " " }
                <code>{ "unobservable:" }</code>{ " " }<code>{ "fault:" }</code>
            </p>
            <div class="text-pane">
                <div>
                    <div class="lines" aria-hidden="true">{ for draft.text.split('\n').zip(1..).map(line) }</div>
                    <textarea aria-label="The automaton as text" aria-invalid={(!draft.errors.is_empty()).to_string()} wrap="off"
                        spellcheck="false" autocapitalize="off" placeholder="idle start busy" value={draft.text.clone()}
                        oninput={page.on(|page, event: InputEvent| page.type_text(typed(&event)))} onblur={page.to(Page::stop_typing)} />
                </div>
            </div>
            <p role="status" class="obstacle pinned" data-testid="text-error">
                { draft.errors.first().map(|error| format!("Line {}: {}", error.line, error.message)) }
            </p>
        </>
    }
}
