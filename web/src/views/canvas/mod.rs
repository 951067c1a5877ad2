//! The automaton on the canvas. Each state and arrow is a component, so that a drag redraws only what moves.

mod aids;
mod controls;
mod floating;
mod input;
mod name_box;

use yew::prelude::*;

use super::kit::{svg, use_dispatch, use_part, use_stepping};
use crate::drawing::scene::{Arrow, Node};
use crate::drawing::shapes::{self, ArrowLook, NodeLook};
use crate::drawing::svg::xy;
use crate::editor::Editor;
use crate::shared::Shared;
use crate::state::action::CanvasAction;
use crate::state::highlight::Highlight;
use crate::state::looks::{Looks, Overlay};
use crate::state::panel::Panel;
use controls::Controls;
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
                oncontextmenu={dispatch.on(input::right_click)} onwheel={dispatch.on(input::wheel)}>
                <Drawing />
            </div>
            <Controls />
            <NameBox />
        </div>
    }
}

#[component]
fn Drawing() -> Html {
    let (editor, panel) = (use_part::<Shared<Editor>>(), use_part::<Shared<Panel>>());
    let (highlight, parts) = (use_part::<Highlight>(), use_stepping());
    let stepping = parts.get();
    let witness = stepping.answers.witness().ok().flatten().zip(panel.inquiry());
    let overlay = Overlay {
        spot: &highlight.spot,
        witness: witness.map(|(witness, inquiry)| (witness, inquiry.row_of(witness))),
        truth: stepping.true_run().and_then(|moves| moves.last()).map(|step| &step.to),
    };
    let looks = Looks::new(&editor, stepping.answers, overlay);
    let nodes: Vec<_> = editor.scene.nodes.iter().map(|node| (node, looks.of_node(node))).collect();
    let glows = nodes.iter().filter(|(_, look)| look.believed).map(|(node, _)| shapes::glow(node));
    let arcs = aids::look_alike_arcs(&editor, stepping.answers.look_alikes().unwrap_or_default());
    let arrows = |moving: bool| -> Html {
        let chosen = editor.scene.arrows.iter().filter(|arrow| editor.is_link_moving(arrow.link) == moving);
        let shape = |arrow: &Arrow| {
            let key = (arrow.link.0.index() as u64) << 32 | arrow.link.1.index() as u64;
            html! { <ArrowShape {key} arrow={arrow.clone()} look={looks.of_arrow(arrow)} /> }
        };
        chosen.map(shape).collect()
    };
    let states = |moving: bool| -> Html {
        let chosen = nodes.iter().filter(|(node, _)| editor.is_moving(node.id) == moving);
        chosen.map(|&(node, look)| html! { <StateShape key={node.id.index()} node={node.clone()} {look} /> }).collect()
    };
    // A browser paints a whole `<svg>` again for any change in it, so what changes apart lies in a layer apart.
    let transform = format!("translate({}) scale({:.4})", xy(editor.camera.offset.to_point()), editor.camera.zoom);
    let layer = |content: Html| {
        html! { <svg class="drawing" aria-hidden="true"><g transform={transform.clone()}>{ content }</g></svg> }
    };
    html! {
        <>
            { layer(glows.chain(arcs).map(svg).collect()) }
            { layer(arrows(false)) }
            { layer(states(false)) }
            { layer(arrows(true)) }
            { layer(states(true)) }
            { layer(aids::handles(&editor).into_iter().chain(aids::preview(&editor)).map(svg).collect()) }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct StateProps {
    node: Node,
    look: NodeLook,
}

#[component]
fn StateShape(StateProps { node, look }: &StateProps) -> Html {
    let entry = shapes::entry(node).map(svg);
    html! { <>{ entry }{ svg(shapes::state(node, *look).set("data-state", &node.name)) }</> }
}

#[derive(PartialEq, Properties)]
struct ArrowProps {
    arrow: Arrow,
    look: ArrowLook,
}

#[component]
fn ArrowShape(ArrowProps { arrow, look }: &ArrowProps) -> Html {
    svg(shapes::arrow(arrow, *look))
}
