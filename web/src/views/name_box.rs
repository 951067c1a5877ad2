//! The input that opens on a state or a label.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::canvas_controls::within;
use super::widgets::{self, typed};
use crate::drawing::rich;
use crate::editor::{Command, Named, keys};
use crate::page::Page;

pub fn view(page: &Page) -> Html {
    let editor = &page.editor;
    let Some(naming) = &editor.naming else { return Html::default() };
    let target = naming.target;
    let (centre, label) = match target {
        Named::State(state) => (editor.scene.node(state).map(|node| node.centre), "Name of the state"),
        Named::Arrow(link) => {
            (editor.scene.arrow(link).map(|arrow| arrow.label.center()), "Events, separated by commas")
        }
    };
    let width = (16.0 * rich::width(&naming.draft.replace(['_', '\\'], "n")) + 30.0).clamp(52.0, 340.0);
    let style = within(editor, editor.camera.on_canvas(centre.unwrap_or_default()) - (0.0, 16.0), (width, 32.0));

    let offer = |(event, draft): (&str, String)| {
        let accept = page.to(move |page| {
            page.editor.type_name(draft.clone());
            finish(page);
        });
        // On the press, and with its default prevented, so that the input does not close first.
        let onpointerdown = accept.reform(|event: PointerEvent| event.prevent_default());
        html! { <button type="button" class="chip" tabindex="-1" {onpointerdown}>{ widgets::name(event) }</button> }
    };
    // A closing input also loses the focus, perhaps after the next has opened.
    let onblur = page.to(move |page| {
        if page.editor.naming.as_ref().is_some_and(|naming| naming.target == target) {
            page.editor.finish_naming();
        }
    });
    html! {
        <div class="name-box" {style} key={format!("{target:?}")}>
            <NameInput {label} {width} value={naming.draft.clone()} selects={naming.replaces} {onblur} onkeydown={keys(page, naming.replaces)}
                oninput={page.on(|page, event: InputEvent| page.editor.type_name(typed(&event)))} />
            <div class="offers">{ for editor.offered_events().into_iter().map(offer) }</div>
        </div>
    }
}

fn finish(page: &mut Page) {
    page.editor.finish_naming();
    page.focus = Some("canvas");
}

/// Before anything is typed, keys with Ctrl act on the drawing.
fn keys(page: &Page, untouched: bool) -> Callback<KeyboardEvent> {
    let act = page.on(|page, command: Option<Command>| {
        command.into_iter().for_each(|command| page.run(command));
        if command.is_none() || page.editor.naming.is_none() {
            finish(page);
        }
    });
    let complete = page.to(|page| {
        let draft = page.editor.offered_events().into_iter().next().map(|(_, draft)| draft);
        draft.into_iter().for_each(|draft| page.editor.type_name(draft));
        finish(page);
    });
    Callback::from(move |event: KeyboardEvent| {
        let command =
            keys::command(&event.key(), &event.code(), event.ctrl_key() || event.meta_key(), event.shift_key());
        match command {
            _ if event.is_composing() => return,
            Some(Command::Rename) => act.emit(None),
            Some(Command::Escape) => act.emit(command),
            Some(Command::Undo | Command::AddConnected(_)) if untouched => act.emit(command),
            None if event.key() == "Tab" && !untouched => complete.emit(()),
            _ => return,
        }
        event.prevent_default();
    })
}

#[derive(PartialEq, Properties)]
struct Props {
    label: AttrValue,
    value: AttrValue,
    width: f64,
    selects: bool,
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
        <input ref={node} type="text" aria-label={&props.label} value={&props.value} style={format!("width: {:.0}px", props.width)}
            spellcheck="false" autocomplete="off" autocapitalize="off" enterkeyhint="done"
            oninput={&props.oninput} onkeydown={&props.onkeydown} onblur={&props.onblur} />
    }
}
