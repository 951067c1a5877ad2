//! The automaton as text, with each error on its line.

use yew::prelude::*;

use crate::document::completion::Typing;
use crate::document::expressions::split_at_word;
use crate::document::text::flaws;
use crate::editor::text_pane::Draft;
use crate::shared::Shared;
use crate::state::action::CanvasAction;
use crate::views::kit::{sentence, typed, use_completer, use_dispatch, use_document, use_part};

#[component]
pub fn TextPane() -> Html {
    let (dispatch, draft) = (use_dispatch(), use_part::<Option<Shared<Draft>>>());
    let (document, completer) = (use_document(), use_completer(Typing::Lines, dispatch.on(CanvasAction::TypeText)));
    let Some(draft) = draft else {
        return html! { <p class="quiet">{ "This automaton is too large to edit as text." }</p> };
    };
    let flaws = if document.automaton().excluded { Vec::new() } else { flaws(&draft.text, &document.model) };
    // The lines lie unseen under the text area, to size it and to put each message beside its own.
    let line = |(text, number): (&str, usize)| {
        let error = draft.errors.iter().find(|error| error.line == number);
        let flaw = flaws.iter().find(|(line, _)| *line == number).map(|(_, flaw)| split_at_word(text, flaw.offset));
        html! {
            <div class={(error.is_some() || flaw.is_some()).then_some("wrong")} data-line={number.to_string()}>
                if let Some([before, word, after]) = flaw {
                    <span>{ before }<mark>{ if word.is_empty() { "_" } else { word } }</mark>{ after }</span>
                } else {
                    <span>{ text }{ " " }</span>
                }
                if let Some(error) = error { <small>{ &error.message }</small> }
            </div>
        }
    };
    let lists = ["initial:", "faulty:", "unobservable:", "fault:"];
    let has_expressions = document.model.has_expressions();
    let oninput = if has_expressions {
        completer.oninput()
    } else {
        dispatch.on(|event: InputEvent| CanvasAction::TypeText(typed(&event)))
    };
    let (keys, forget) = (completer.clone(), completer.forget());
    let onkeydown = move |event: KeyboardEvent| _ = keys.take_key(&event);
    let onblur = dispatch.on(move |_| {
        forget.emit(());
        CanvasAction::StopTyping
    });
    let first_error = draft.errors.first().map(|error| Html::from(format!("Line {}: {}", error.line, error.message)));
    let first_flaw = flaws.first().map(|(line, flaw)| sentence(&format!("Line {line}: {}", flaw.cause)));
    html! {
        <>
            <p class="quiet">
                { "One " }<code>{ "from event to" }</code>{ " a line" }
                if has_expressions { { ", then " }<code>{ "when guard do update" }</code> }
                { ". Lists:" }
                { for lists.map(|list| html! { <>{ " " }<code>{ list }</code></> }) }
            </p>
            <div class="text-pane">
                <div>
                    <div class="lines" aria-hidden="true">{ for draft.text.split('\n').zip(1..).map(line) }</div>
                    <textarea aria-label="The automaton as text" aria-invalid={draft.is_unapplied().to_string()}
                        wrap="off" spellcheck="false" autocapitalize="off" placeholder="idle start busy"
                        value={draft.text.clone()} {onblur} {oninput} {onkeydown} onclick={completer.forget()} />
                </div>
            </div>
            { completer.chips() }
            <p role="status" class="obstacle pinned" data-testid="text-error">
                { first_error.or(first_flaw) }
            </p>
        </>
    }
}
