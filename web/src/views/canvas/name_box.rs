//! The input that opens on a state or a label.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::floating::within;
use crate::document::completion::Typing;
use crate::document::expressions::label_flaw;
use crate::document::label::has_clause;
use crate::drawing::rich;
use crate::editor::{Command, Editor, Named, keys};
use crate::shared::Shared;
use crate::state::action::CanvasAction;
use crate::views::kit::{self, Dispatch, use_completer, use_dispatch, use_part};

#[component]
pub fn NameBox() -> Html {
    let target = use_part::<Shared<Editor>>().naming.as_ref().map(|naming| naming.target);
    html! { if let Some(target) = target { <OpenBox key={format!("{target:?}")} /> } }
}

#[component]
fn OpenBox() -> Html {
    let (dispatch, editor) = (use_dispatch(), use_part::<Shared<Editor>>());
    let completer = use_completer(Typing::Label, dispatch.on(CanvasAction::TypeName));
    let Some(naming) = &editor.naming else { return Html::default() };
    let target = naming.target;
    let (centre, label) = match target {
        Named::State(state) => (editor.scene.node(state).map(|node| node.centre), "Name of the state"),
        Named::Arrow(link) => {
            (editor.scene.arrow(link).map(|arrow| arrow.label.center()), "Events, separated by commas")
        }
        Named::Note(index) => (editor.scene.notes.get(index).map(|note| note.rect.center()), "Text of the note"),
    };
    let has_clauses = matches!(target, Named::Arrow(_)) && has_clause(&naming.draft);
    let (width, height) = if has_clauses {
        let wanted = (8.6 * naming.draft.chars().count() as f64 + 30.0).clamp(352.0, 720.0);
        (wanted.min(editor.camera.size.width - 8.0), 110.0)
    } else {
        ((16.0 * rich::width(&naming.draft.replace(['_', '\\'], "n")) + 30.0).clamp(52.0, 340.0), 32.0)
    };
    let style = within(&editor, editor.camera.on_canvas(centre.unwrap_or_default()) - (0.0, 16.0), (width, height));
    let is_checked = has_clauses && !editor.document.automaton().excluded;
    let flaw = is_checked.then(|| label_flaw(editor.document.model(), &naming.draft)).flatten();
    let flaw = flaw.filter(|flaw| !completer.would_finish(flaw.offset));

    let (completes, keys, completing) =
        (editor.is_typing_clauses(), keys(&dispatch, naming.replaces), completer.clone());
    let onkeydown = move |event: KeyboardEvent| {
        if !(completes && completing.take_key(&event)) {
            keys.emit(event);
        }
    };

    let offer = |(event, draft): (&str, String)| {
        // On the press, and with its default prevented, so that the input does not close first.
        let accept = dispatch.to(CanvasAction::AcceptName(Some(draft)));
        let onpointerdown = accept.reform(|event: PointerEvent| event.prevent_default());
        html! { <button type="button" class="chip" tabindex="-1" {onpointerdown}>{ kit::name(event) }</button> }
    };
    html! {
        <div class="name-box" {style}>
            <NameInput {label} {width} value={naming.draft.clone()} selects={naming.replaces} {has_clauses}
                onblur={dispatch.to(CanvasAction::NameBlurred(target))} {onkeydown} oninput={completer.oninput()} />
            if completes {
                { completer.chips() }
            } else {
                <div class="offers">{ for editor.offered_events().into_iter().map(offer) }</div>
            }
            if let Some(flaw) = flaw { { kit::flaw(&naming.draft, flaw.offset, &flaw.cause) } }
        </div>
    }
}

/// Before anything is typed, keys with Ctrl act on the drawing.
fn keys(dispatch: &Dispatch, untouched: bool) -> Callback<KeyboardEvent> {
    let dispatch = dispatch.clone();
    Callback::from(move |event: KeyboardEvent| {
        let control = event.ctrl_key() || event.meta_key();
        let action = match keys::command(&event.key(), &event.code(), control, event.shift_key()) {
            _ if event.is_composing() => return,
            Some(Command::Rename) => CanvasAction::AcceptName(None),
            Some(Command::Escape) => CanvasAction::Press(Command::Escape),
            Some(command @ (Command::Undo | Command::AddConnected(_))) if untouched => CanvasAction::Press(command),
            None if event.key() == "Tab" && !untouched => CanvasAction::CompleteName,
            _ => return,
        };
        event.prevent_default();
        dispatch.send(action);
    })
}

#[derive(PartialEq, Properties)]
struct Props {
    label: AttrValue,
    value: AttrValue,
    width: f64,
    selects: bool,
    has_clauses: bool,
    oninput: Callback<InputEvent>,
    onkeydown: Callback<KeyboardEvent>,
    onblur: Callback<FocusEvent>,
}

#[component]
fn NameInput(props: &Props) -> Html {
    let node = use_node_ref();
    let untyped = props.selects.then(|| props.value.clone());
    use_effect_with(node.clone(), move |node| {
        if let Some(input) = node.cast::<HtmlInputElement>() {
            _ = input.focus();
            let selects = untyped.is_some_and(|untyped| untyped == input.value());
            _ = input.set_selection_range(if selects { 0 } else { u32::MAX }, u32::MAX);
        }
    });
    html! {
        <input ref={node} type="text" aria-label={&props.label} value={&props.value}
            class={props.has_clauses.then_some("clauses")} style={format!("width: {:.0}px", props.width)}
            spellcheck="false" autocomplete="off" autocapitalize="off" enterkeyhint="done"
            oninput={&props.oninput} onkeydown={&props.onkeydown} onblur={&props.onblur} />
    }
}
