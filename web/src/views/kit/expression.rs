//! A field for an expression, and an error at its place in one.

use yew::prelude::*;

use super::completion::use_completer;
use super::field::typed;
use super::words::sentence;
use crate::document::completion::Typing;
use crate::document::expressions::split_at_word;
use crate::document::label::on_one_line;
use crate::drawing::rich::shortened;

/// How many characters are shown on each side of an error.
const CONTEXT: usize = 24;

#[derive(PartialEq, Properties)]
pub struct ExpressionFieldProps {
    pub label: AttrValue,
    pub value: AttrValue,
    pub oncommit: Callback<String>,
    #[prop_or(Typing::Expression)]
    pub typing: Typing,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
    /// The offset and the cause of an error in `value`.
    #[prop_or_default]
    pub error: Option<(usize, String)>,
}

/// Like a `Field`, with completion. A browser sends no `change` for completed text, so it watches Enter and the focus.
#[component]
pub fn ExpressionField(props: &ExpressionFieldProps) -> Html {
    let draft = use_state_eq(|| None::<AttrValue>);
    let setter = draft.setter();
    use_effect_with(props.value.clone(), move |_| setter.set(None));
    let setter = draft.setter();
    let completer = use_completer(props.typing, Callback::from(move |text: String| setter.set(Some(text.into()))));

    let shown = AttrValue::from(on_one_line(&props.value));
    let (setter, oncommit, value, forget) = (draft.setter(), props.oncommit.clone(), shown.clone(), completer.forget());
    let commit = Callback::from(move |text: String| {
        if text != *value {
            oncommit.emit(text);
        }
        setter.set(None);
        forget.emit(());
    });
    let onblur = commit.reform(|event: FocusEvent| typed(&event));
    let (setter, keys) = (draft.setter(), completer.clone());
    let onkeydown = move |event: KeyboardEvent| match &event.key()[..] {
        _ if event.is_composing() || keys.take_key(&event) => {}
        "Enter" => commit.emit(typed(&event)),
        "Escape" => setter.set(None),
        _ => {}
    };
    html! {
        <div class="expression">
            <input type="text" aria-label={&props.label} value={draft.as_ref().unwrap_or(&shown)} title={&shown}
                placeholder={props.placeholder.clone()} aria-invalid={props.error.is_some().to_string()}
                spellcheck="false" autocomplete="off" autocapitalize="off"
                oninput={completer.oninput()} {onblur} {onkeydown} />
            { completer.chips() }
            if let Some((offset, cause)) = &props.error { { flaw(&props.value, *offset, cause) } }
        </div>
    }
}

/// The text round an error with its place marked, and the cause.
pub fn flaw(text: &str, offset: usize, cause: &str) -> Html {
    let mut cause = format!("{cause}.");
    if let Some(first) = cause.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    html! { <p class="flaw" role="status">{ excerpt(text, offset) }{ " " }{ sentence(&cause) }</p> }
}

pub fn excerpt(text: &str, offset: usize) -> Html {
    let [before, word, after] = split_at_word(text, offset);
    let start = before.char_indices().rev().nth(CONTEXT).map(|(at, _)| &before[at..]);
    let cut = start.map(|start| format!("…{}", start.split_once(' ').map_or(start, |(_, words)| words)));
    html! {
        <code class="excerpt">
            { cut.unwrap_or_else(|| before.to_owned()) }
            <mark>{ if word.is_empty() { "\u{a0}".to_owned() } else { shortened(word, 2 * CONTEXT) } }</mark>
            { shortened(after, CONTEXT) }
        </code>
    }
}
