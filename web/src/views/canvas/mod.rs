//! The canvas: every automaton, what floats over them, and the pointer's events.

mod aids;
mod controls;
mod drawing;
mod floating;
mod graph;
pub mod input;
mod name_box;

use yew::prelude::*;

use super::kit::{use_dispatch, use_part};
use crate::editor::Editor;
use crate::shared::Shared;
use crate::state::action::CanvasAction;
use controls::Controls;
use drawing::Drawing;
use name_box::NameBox;

#[component]
pub fn Canvas() -> Html {
    let (dispatch, editor, node) = (use_dispatch(), use_part::<Shared<Editor>>(), use_node_ref());
    input::use_size(node.clone(), dispatch.on(CanvasAction::Resize));
    html! {
        <div class="board">
            <div ref={node} id="canvas" data-testid="canvas" data-cursor={aids::cursor(&editor)} tabindex="0"
                role="application"
                aria-label="Drawing. Press N to add a state, Space to select the next one, and ? for all keys."
                onpointerdown={input::press(&dispatch)}
                onpointermove={dispatch.on(|event| CanvasAction::PointerMove(input::pointer(event)))}
                onpointerup={dispatch.on(|event| CanvasAction::PointerUp(input::pointer(event)))}
                ondblclick={dispatch.to(CanvasAction::DoubleClick)}
                onpointercancel={dispatch.to(CanvasAction::PointerCancel)}
                onpointerleave={dispatch.to(CanvasAction::PointerLeave)}
                oncontextmenu={dispatch.on(input::right_click)} onwheel={input::wheel(&dispatch)}>
                <Drawing />
            </div>
            <Controls />
            <NameBox />
        </div>
    }
}
